"""Three-vectors as tuples, which kernels can work with without allocating."""

import math

from core.numerics import Array, kernel

Vector = tuple[float, float, float]


@kernel
def position_of(states: Array, row: int) -> Vector:
    """The position in one row of states (n, 6)."""
    return states[row, 0], states[row, 1], states[row, 2]


@kernel
def velocity_of(states: Array, row: int) -> Vector:
    """The velocity in one row of states (n, 6)."""
    return states[row, 3], states[row, 4], states[row, 5]


@kernel
def plus(a: Vector, b: Vector) -> Vector:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@kernel
def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@kernel
def scaled(factor: float, a: Vector) -> Vector:
    return factor * a[0], factor * a[1], factor * a[2]


@kernel
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@kernel
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@kernel
def length(a: Vector) -> float:
    return math.sqrt(dot(a, a))
