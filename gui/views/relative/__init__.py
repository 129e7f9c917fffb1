"""Motion relative to the target, in its RTN frame."""
