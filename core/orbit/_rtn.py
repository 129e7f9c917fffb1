"""The rotating RTN frame: x radial out, y along track, z along the orbit normal."""

import math

import numpy as np
from numpy.typing import ArrayLike

from core._numeric import Array, kernel, vector


def _cross(a: Array, b: Array) -> Array:
    """np.cross, without its overhead on small arrays."""
    ax, ay, az, bx, by, bz = a[..., 0], a[..., 1], a[..., 2], b[..., 0], b[..., 1], b[..., 2]
    return np.stack([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx], axis=-1)


def rtn_axes(state: Array) -> Array:
    """Rows R, T and N as inertial unit vectors, for states (..., 6)."""
    radial = state[..., :3] / np.linalg.norm(state[..., :3], axis=-1, keepdims=True)
    normal = _cross(radial, state[..., 3:])
    normal /= np.linalg.norm(normal, axis=-1, keepdims=True)
    return np.stack([radial, _cross(normal, radial), normal], axis=-2)


@kernel
def from_rtn(
    state: tuple[float, ...], radial: float, along: float, normal: float
) -> tuple[float, float, float]:
    """The inertial vector with these components in a body's RTN frame."""
    x, y, z, vx, vy, vz = state
    hx, hy, hz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    r, h = math.sqrt(x * x + y * y + z * z), math.sqrt(hx * hx + hy * hy + hz * hz)
    radial, along, normal = radial / r, along / (r * h), normal / h
    return (
        radial * x + along * (hy * z - hz * y) + normal * hx,
        radial * y + along * (hz * x - hx * z) + normal * hy,
        radial * z + along * (hx * y - hy * x) + normal * hz,
    )


def _spin(target: Array, axes: Array, acceleration: ArrayLike | None) -> Array:
    """The frame's angular velocity in its own axes: (a_N / v_T, 0, v_T / r)."""
    along = np.sum(axes[..., 1, :] * target[..., 3:], axis=-1)
    spin = np.zeros((*along.shape, 3))
    spin[..., 2] = along / np.linalg.norm(target[..., :3], axis=-1)
    if acceleration is not None:
        spin[..., 0] = np.sum(axes[..., 2, :] * vector(acceleration), axis=-1) / along
    return spin


def state_eci_to_rtn(target: ArrayLike, chaser: ArrayLike, acceleration: ArrayLike | None = None) -> Array:
    """The chaser's rectilinear state in the target's RTN frame, for states (..., 6).

    A force out of the plane, such as J2's, rolls the frame. Give the target's inertial `acceleration`
    and the velocity is then the exact derivative of the position.
    """
    origin = vector(target)
    axes, offset = rtn_axes(origin), vector(chaser) - origin
    position = np.einsum("...ij,...j->...i", axes, offset[..., :3])
    velocity = np.einsum("...ij,...j->...i", axes, offset[..., 3:])
    return np.concatenate([position, velocity - _cross(_spin(origin, axes, acceleration), position)], axis=-1)


def state_rtn_to_eci(target: ArrayLike, relative: ArrayLike, acceleration: ArrayLike | None = None) -> Array:
    """The inverse of `state_eci_to_rtn`."""
    origin, state = vector(target), vector(relative)
    axes = rtn_axes(origin)
    velocity = state[..., 3:] + _cross(_spin(origin, axes, acceleration), state[..., :3])
    parts = [np.einsum("...ji,...j->...i", axes, part) for part in (state[..., :3], velocity)]
    return origin + np.concatenate(parts, axis=-1)
