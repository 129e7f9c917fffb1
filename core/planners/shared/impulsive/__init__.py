"""The solver of impulsive legs, for transfers and tours."""
