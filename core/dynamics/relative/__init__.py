"""Motion relative to the target: linear models in its RTN frame, and other coordinates for it."""
