"""Numerical integration of one body, and of many at once."""
