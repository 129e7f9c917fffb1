"""The force models."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from core.dynamics.forces.atmosphere import density
from core.dynamics.forces.geopotential import harmonics
from core.numerics import Array, kernel, vector
from core.orbit import EARTH_J2, EARTH_MU, EARTH_RADIUS
from core.orbit.constants import EARTH_SPIN
from core.orbit.sky import MOON, SUN, body_position, discs, earth_axis, sky_table

_J2 = {"two-body": 0.0, "j2": EARTH_J2, "full": EARTH_J2}
_SUN_MU, _MOON_MU = 1.32712440041939e20, 4.902800066e12
_SUNLIGHT = 4.56e-6 * 149597870700.0**2  # radiation pressure, times the square of the distance
# What a kernel is told of a model: J2, the drag and radiation factors in m²/kg, and the sky table, which
# is None unless the model is the full one. numba then leaves the full model out, and compiles far less.
Forces = tuple[float, float, float, Array | None]


@dataclass(frozen=True)
class ForceModel:
    """The forces on one body: `"two-body"`, `"j2"` or `"full"`. Only the last uses the other fields."""

    name: str = "j2"
    epoch: str | None = None
    area_to_mass_m2_kg: float = 0.01
    drag_coefficient: float = 2.2
    reflectivity: float = 1.3

    def __post_init__(self) -> None:
        if self.name not in _J2:
            raise ValueError(f"dynamics must be one of {', '.join(_J2)}, not {self.name!r}")
        if self.name == "full" and self.epoch is None:
            raise ValueError('the full dynamics must have an epoch: use ForceModel("full", epoch)')

    @cached_property
    def j2(self) -> float:
        """The J2 that its mean elements are made with."""
        return _J2[self.name]

    def kernel_forces(self, until_s: float) -> Forces:
        sky = sky_table(self.epoch, until_s) if self.name == "full" and self.epoch else None
        ratio = float(self.area_to_mass_m2_kg)
        return self.j2, ratio * self.drag_coefficient, ratio * self.reflectivity, sky

    def acceleration(self, t_s: ArrayLike, states: ArrayLike) -> Array:
        """Without thrust, at times (...) for inertial states (..., 6)."""
        rows = vector(states)
        times = vector(np.broadcast_to(vector(t_s), rows.shape[:-1])).ravel()
        forces = self.kernel_forces(times.max(initial=0.0))
        return _accelerations(times, rows.reshape(-1, 6), forces).reshape(*rows.shape[:-1], 3)


def force_model(dynamics: str | ForceModel) -> ForceModel:
    return ForceModel(dynamics) if isinstance(dynamics, str) else dynamics


@kernel
def gravity(x: float, y: float, z: float, j2: float) -> tuple[float, float, float]:
    """The pull of a point mass, with J2 about the z axis."""
    inverse2 = 1.0 / (x * x + y * y + z * z)
    central = -EARTH_MU * inverse2 * math.sqrt(inverse2)
    oblate = 1.5 * j2 * EARTH_RADIUS**2 * inverse2
    planar = central * (1.0 + oblate * (1.0 - 5.0 * z * z * inverse2))
    return planar * x, planar * y, (planar + 2.0 * central * oblate) * z


@kernel
def _lit_share(own: float, earth: float, apart: float) -> float:
    """The share of the Sun's disc that the Earth's leaves uncovered."""
    if apart >= own + earth:
        return 1.0
    if apart <= abs(earth - own):
        return max(1.0 - (earth / own) ** 2, 0.0)
    near = (apart * apart + own * own - earth * earth) / (2.0 * apart)
    chord = math.sqrt(max(own * own - near * near, 0.0))
    covered = (
        own * own * math.atan2(chord, near) + earth * earth * math.atan2(chord, apart - near) - apart * chord
    )
    return 1.0 - covered / (math.pi * own * own)


@kernel
def beyond_j2(
    t: float, state: tuple[float, ...], j2: float, drag: float, radiation: float, sky: Array | None
) -> tuple[float, float, float]:
    """What the full model adds to `gravity`."""
    if sky is None:
        return 0.0, 0.0, 0.0
    x, y, z, vx, vy, vz = state
    i, j, k = earth_axis(sky, 0, t), earth_axis(sky, 1, t), earth_axis(sky, 2, t)
    fx, fy, fz = (
        i[0] * x + i[1] * y + i[2] * z,
        j[0] * x + j[1] * y + j[2] * z,
        k[0] * x + k[1] * y + k[2] * z,
    )
    gx, gy, gz = harmonics(fx, fy, fz)
    point, oblate = gravity(x, y, z, 0.0), gravity(x, y, z, j2)
    ax = gx * i[0] + gy * j[0] + gz * k[0] + point[0] - oblate[0]
    ay = gx * i[1] + gy * j[1] + gz * k[1] + point[1] - oblate[1]
    az = gx * i[2] + gy * j[2] + gz * k[2] + point[2] - oblate[2]
    sun = body_position(sky, SUN, t)
    own, earth, apart = discs(x, y, z, sun)
    push = radiation * _SUNLIGHT * _lit_share(own, earth, apart)
    for (bx, by, bz), mu, outward in ((sun, _SUN_MU, push), (body_position(sky, MOON, t), _MOON_MU, 0.0)):
        on_body = (mu - outward) / ((bx - x) ** 2 + (by - y) ** 2 + (bz - z) ** 2) ** 1.5
        on_earth = mu / (bx * bx + by * by + bz * bz) ** 1.5
        ax, ay, az = (
            ax + on_body * (bx - x) - on_earth * bx,
            ay + on_body * (by - y) - on_earth * by,
            az + on_body * (bz - z) - on_earth * bz,
        )
    sx, sy, sz = sun
    air = density(
        fx,
        fy,
        fz,
        i[0] * sx + i[1] * sy + i[2] * sz,
        j[0] * sx + j[1] * sy + j[2] * sz,
        k[0] * sx + k[1] * sy + k[2] * sz,
    )
    wx = vx - EARTH_SPIN * (k[1] * z - k[2] * y)  # through air that turns with the Earth
    wy = vy - EARTH_SPIN * (k[2] * x - k[0] * z)
    wz = vz - EARTH_SPIN * (k[0] * y - k[1] * x)
    braking = 0.5 * drag * air * math.sqrt(wx * wx + wy * wy + wz * wz)
    return ax - braking * wx, ay - braking * wy, az - braking * wz


@kernel
def time_to_shadow_edge(t: float, s: Array, sky: Array | None) -> float:
    """A step that does not jump over the penumbra, where radiation pressure changes abruptly."""
    if sky is None:
        return math.inf
    sun = body_position(sky, SUN, t)
    own, earth, apart = discs(s[0], s[1], s[2], sun)
    r, speed = math.sqrt(s[0] ** 2 + s[1] ** 2 + s[2] ** 2), math.sqrt(s[3] ** 2 + s[4] ** 2 + s[5] ** 2)
    _, earth_then, apart_then = discs(s[0] + s[3], s[1] + s[4], s[2] + s[5], sun)
    if apart > earth + own and apart_then - earth_then > apart - earth:
        return math.inf
    rate = 1.1 * speed / r + 1.5 * abs(earth_then - earth)
    return max(abs(apart - earth) - own, own) / rate


@kernel
def _accelerations(times: Array, states: Array, forces: Forces) -> Array:
    result = np.empty((len(states), 3))
    for n in range(len(states)):
        x, y, z, vx, vy, vz = (
            states[n, 0],
            states[n, 1],
            states[n, 2],
            states[n, 3],
            states[n, 4],
            states[n, 5],
        )
        ax, ay, az = gravity(x, y, z, forces[0])
        bx, by, bz = beyond_j2(times[n], (x, y, z, vx, vy, vz), *forces)
        result[n, 0], result[n, 1], result[n, 2] = ax + bx, ay + by, az + bz
    return result
