"""The rotating RTN frame: x radial out, y along track, z along the orbit normal."""

import math

import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, kernel, vector

Three = tuple[float, float, float]  # a vector inside a kernel, where a tuple needs no allocation


@kernel
def axes_of(state: tuple[float, ...]) -> tuple[Three, Three, Three]:
    """Return the R, T and N of an inertial state, as inertial unit vectors."""
    x, y, z, vx, vy, vz = state
    r = math.sqrt(x * x + y * y + z * z)
    rx, ry, rz = x / r, y / r, z / r
    hx = ry * vz - rz * vy
    hy = rz * vx - rx * vz
    hz = rx * vy - ry * vx
    h = math.sqrt(hx * hx + hy * hy + hz * hz)
    nx, ny, nz = hx / h, hy / h, hz / h
    along = (ny * rz - nz * ry, nz * rx - nx * rz, nx * ry - ny * rx)
    return (rx, ry, rz), along, (nx, ny, nz)


@kernel
def from_rtn(state: tuple[float, ...], radial: float, along: float, normal: float) -> Three:
    """Return the inertial vector that has these components in the RTN frame of a state."""
    r, t, n = axes_of(state)
    return (
        radial * r[0] + along * t[0] + normal * n[0],
        radial * r[1] + along * t[1] + normal * n[1],
        radial * r[2] + along * t[2] + normal * n[2],
    )


@kernel
def _transform_rows(states: Array, accelerations: Array) -> Array:
    """Return the matrices (n, 6, 6) from an inertial offset to the relative state.

    The frame's angular velocity in its own axes is (a_N / v_T, 0, v_T / r).
    """
    result = np.zeros((len(states), 6, 6))
    for row in range(len(states)):
        x, y, z = states[row, 0], states[row, 1], states[row, 2]
        vx, vy, vz = states[row, 3], states[row, 4], states[row, 5]
        ax, ay, az = accelerations[row, 0], accelerations[row, 1], accelerations[row, 2]
        r, t, n = axes_of((x, y, z, vx, vy, vz))
        along_speed = t[0] * vx + t[1] * vy + t[2] * vz
        roll_rate = (n[0] * ax + n[1] * ay + n[2] * az) / along_speed
        orbit_rate = along_speed / (r[0] * x + r[1] * y + r[2] * z)
        for k in range(3):
            # The rotation, which acts on the position and on the velocity alike.
            for axis, value in enumerate((r[k], t[k], n[k])):
                result[row, axis, k] = value
                result[row, 3 + axis, 3 + k] = value
            # The rates of the axes, by which the position adds to the relative velocity.
            result[row, 3, k] = orbit_rate * t[k]
            result[row, 4, k] = roll_rate * n[k] - orbit_rate * r[k]
            result[row, 5, k] = -roll_rate * t[k]
    return result


def _transforms(target: Array, acceleration: ArrayLike | None) -> Array:
    """Return the matrices (..., 6, 6) of `_transform_rows` for target states (..., 6)."""
    accelerations = np.zeros((*target.shape[:-1], 3))
    if acceleration is not None:
        accelerations += np.asarray(acceleration)
    return _transform_rows(target.reshape(-1, 6), accelerations.reshape(-1, 3)).reshape(*target.shape, 6)


def rtn_axes(state: Array) -> Array:
    """Return matrices (..., 3, 3) whose rows are R, T and N as inertial unit vectors, for states (..., 6)."""
    return _transforms(vector(state), None)[..., :3, :3]


def state_eci_to_rtn(target: ArrayLike, chaser: ArrayLike, acceleration: ArrayLike | None = None) -> Array:
    """Return the chaser's rectilinear state in the target's RTN frame, for inertial states (..., 6).

    A force out of the plane, such as J2's, rolls the frame. Give the target's inertial `acceleration`
    and the velocity is then the exact derivative of the position.
    """
    origin = vector(target)
    return np.einsum("...ij,...j->...i", _transforms(origin, acceleration), vector(chaser) - origin)


def state_rtn_to_eci(target: ArrayLike, relative: ArrayLike, acceleration: ArrayLike | None = None) -> Array:
    """Return the chaser's inertial state: the inverse of `state_eci_to_rtn`."""
    origin = vector(target)
    offset = np.linalg.solve(_transforms(origin, acceleration), vector(relative)[..., None])
    return origin + offset[..., 0]
