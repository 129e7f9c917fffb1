"""The rotating RTN frame: x radial out, y along track, z along the orbit normal."""

import math

import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, kernel, vector

Three = tuple[float, float, float]


@kernel
def axes_of(state: tuple[float, ...]) -> tuple[Three, Three, Three]:
    """R, T and N as inertial unit vectors."""
    x, y, z, vx, vy, vz = state
    r = math.sqrt(x * x + y * y + z * z)
    x, y, z = x / r, y / r, z / r
    hx, hy, hz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    h = math.sqrt(hx * hx + hy * hy + hz * hz)
    hx, hy, hz = hx / h, hy / h, hz / h
    return (x, y, z), (hy * z - hz * y, hz * x - hx * z, hx * y - hy * x), (hx, hy, hz)


@kernel
def from_rtn(state: tuple[float, ...], radial: float, along: float, normal: float) -> Three:
    """The inertial vector with these components in a body's RTN frame."""
    r, t, n = axes_of(state)
    return (
        radial * r[0] + along * t[0] + normal * n[0],
        radial * r[1] + along * t[1] + normal * n[1],
        radial * r[2] + along * t[2] + normal * n[2],
    )


@kernel
def _transforms(states: Array, accelerations: Array) -> Array:
    """Matrices (n, 6, 6) from an inertial offset to the relative state.

    The frame's angular velocity in its own axes is (a_N / v_T, 0, v_T / r).
    """
    result = np.zeros((len(states), 6, 6))
    for row in range(len(states)):
        s, a = states[row], accelerations[row]
        r, t, n = axes_of((s[0], s[1], s[2], s[3], s[4], s[5]))
        along = t[0] * s[3] + t[1] * s[4] + t[2] * s[5]
        roll, turn = (
            (n[0] * a[0] + n[1] * a[1] + n[2] * a[2]) / along,
            along / (r[0] * s[0] + r[1] * s[1] + r[2] * s[2]),
        )
        for k in range(3):
            for axis, value in enumerate((r[k], t[k], n[k])):
                result[row, axis, k] = result[row, 3 + axis, 3 + k] = value
            result[row, 3, k], result[row, 4, k], result[row, 5, k] = (
                turn * t[k],
                roll * n[k] - turn * r[k],
                -roll * t[k],
            )
    return result


def _transform(target: Array, acceleration: ArrayLike | None) -> Array:
    pulls = np.zeros((*target.shape[:-1], 3))
    if acceleration is not None:
        pulls += np.asarray(acceleration)
    return _transforms(target.reshape(-1, 6), pulls.reshape(-1, 3)).reshape(*target.shape, 6)


def rtn_axes(state: Array) -> Array:
    """Rows R, T and N as inertial unit vectors, for states (..., 6)."""
    return _transform(vector(state), None)[..., :3, :3]


def state_eci_to_rtn(target: ArrayLike, chaser: ArrayLike, acceleration: ArrayLike | None = None) -> Array:
    """The chaser's rectilinear state in the target's RTN frame, for states (..., 6).

    A force out of the plane, such as J2's, rolls the frame. Give the target's inertial `acceleration`
    and the velocity is then the exact derivative of the position.
    """
    origin = vector(target)
    return np.einsum("...ij,...j->...i", _transform(origin, acceleration), vector(chaser) - origin)


def state_rtn_to_eci(target: ArrayLike, relative: ArrayLike, acceleration: ArrayLike | None = None) -> Array:
    """The inverse of `state_eci_to_rtn`."""
    origin = vector(target)
    return origin + np.linalg.solve(_transform(origin, acceleration), vector(relative)[..., None])[..., 0]
