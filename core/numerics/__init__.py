"""Numerical tools that know nothing of orbits."""

from core.numerics.arrays import Array, Flags, Indices, norm, vector, wrap
from core.numerics.kernels import fused_kernel, kernel

__all__ = ["Array", "Flags", "Indices", "fused_kernel", "kernel", "norm", "vector", "wrap"]
