"""Numerical tools that know nothing of orbits."""

from core.numerics.arrays import Array, Indices, norm, vector, wrap
from core.numerics.kernels import fused_kernel, kernel

__all__ = ["Array", "Indices", "fused_kernel", "kernel", "norm", "vector", "wrap"]
