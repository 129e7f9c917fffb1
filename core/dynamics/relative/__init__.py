"""Linear models of motion relative to the target, in its RTN frame."""
