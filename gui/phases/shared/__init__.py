"""What the kinds' views are made of."""
