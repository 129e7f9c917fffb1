"""What the close-range phases share: their keys, routes, straight legs, metrics and constraints."""
