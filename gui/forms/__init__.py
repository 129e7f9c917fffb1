"""Forms made from the parameter models."""
