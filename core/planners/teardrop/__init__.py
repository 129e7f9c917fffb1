"""The `teardrop` phase: loops that return to one cusp."""
