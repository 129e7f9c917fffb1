"""The force models: which forces act on a body, and their sum."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from core.dynamics.forces.drag import drag
from core.dynamics.forces.geopotential import geopotential
from core.dynamics.forces.gravity import gravity
from core.dynamics.forces.radiation import radiation_pressure
from core.dynamics.forces.third_body import MOON_MU, SUN_MU, third_body
from core.messages import Message, joined
from core.numerics import Array, kernel, vector
from core.orbit import EARTH_J2
from core.orbit.rtn import Three
from core.orbit.sky import MOON, SUN, body_position, earth_axes, sky_table

_J2_OF_MODEL = {"two-body": 0.0, "j2": EARTH_J2, "full": EARTH_J2}


class Forces(NamedTuple):
    """A force model, in the form that kernels take."""

    j2: float
    drag_m2_kg: float  # the drag coefficient, times the area over the mass
    radiation_m2_kg: float  # the reflectivity coefficient, times the area over the mass
    sky: Array | None  # the Sun, the Moon and the Earth's orientation; None unless the model is the full one


@dataclass(frozen=True)
class ForceModel:
    """The forces on one body: `"two-body"`, `"j2"` or `"full"`. Only the last uses the other fields.

    `"j2"` takes the inertial z axis as the pole. `"full"` has the gravity field, the Sun, the Moon,
    radiation pressure and drag, and counts time from `epoch`, an ISO 8601 UTC text.
    """

    name: str = "j2"
    epoch: str | None = None
    area_to_mass_m2_kg: float = 0.01
    drag_coefficient: float = 2.2
    reflectivity: float = 1.3

    def __post_init__(self) -> None:
        if self.name not in _J2_OF_MODEL:
            names = joined(", ", _J2_OF_MODEL)
            raise ValueError(
                Message("dynamics must be one of {names}, not {name!r}", names=names, name=self.name)
            )
        if self.name == "full" and self.epoch is None:
            raise ValueError('the full dynamics must have an epoch: use ForceModel("full", epoch)')

    @cached_property
    def j2(self) -> float:
        """The J2 that this model's mean elements are made with."""
        return _J2_OF_MODEL[self.name]

    def kernel_forces(self, until_s: float) -> Forces:
        """Return the model as kernels take it, valid from the epoch until a time."""
        sky = sky_table(self.epoch, until_s) if self.name == "full" and self.epoch else None
        area_to_mass = float(self.area_to_mass_m2_kg)
        return Forces(self.j2, area_to_mass * self.drag_coefficient, area_to_mass * self.reflectivity, sky)

    def acceleration(self, t_s: ArrayLike, states: ArrayLike) -> Array:
        """Return the inertial accelerations (..., 3), without thrust, at times (...) and states (..., 6)."""
        rows = vector(states)
        shape = rows.shape[:-1]
        times = vector(np.broadcast_to(vector(t_s), shape)).ravel()
        forces = self.kernel_forces(times.max(initial=0.0))
        return _accelerations(times, rows.reshape(-1, 6), forces).reshape(*shape, 3)


def force_model(dynamics: str | ForceModel) -> ForceModel:
    """Return the model that a name stands for, or the model itself."""
    return ForceModel(dynamics) if isinstance(dynamics, str) else dynamics


@kernel
def beyond_j2(t: float, state: tuple[float, ...], forces: Forces, sky: Array | None) -> Three:
    """Return the inertial acceleration that the full model adds to `gravity`, or zeros under another model.

    `sky` is `forces.sky`. Only when an argument itself is None does numba drop the code after the test, and
    so compile none of these forces for the simpler models.
    """
    if sky is None:
        return 0.0, 0.0, 0.0
    position = (state[0], state[1], state[2])
    velocity = (state[3], state[4], state[5])
    earth = earth_axes(sky, t)
    sun = body_position(sky, SUN, t)
    moon = body_position(sky, MOON, t)
    terms = (
        geopotential(position, earth, forces.j2),
        third_body(position, sun, SUN_MU),
        third_body(position, moon, MOON_MU),
        radiation_pressure(position, sun, forces.radiation_m2_kg),
        drag(position, velocity, earth, sun, forces.drag_m2_kg),
    )
    ax = ay = az = 0.0
    for term in terms:
        ax += term[0]
        ay += term[1]
        az += term[2]
    return ax, ay, az


@kernel
def _accelerations(times: Array, states: Array, forces: Forces) -> Array:
    """Return the total accelerations (n, 3) at times (n) and states (n, 6)."""
    result = np.empty((len(states), 3))
    for n in range(len(states)):
        x, y, z = states[n, 0], states[n, 1], states[n, 2]
        vx, vy, vz = states[n, 3], states[n, 4], states[n, 5]
        central = gravity(x, y, z, forces.j2)
        perturbing = beyond_j2(times[n], (x, y, z, vx, vy, vz), forces, forces.sky)
        result[n, 0] = central[0] + perturbing[0]
        result[n, 1] = central[1] + perturbing[1]
        result[n, 2] = central[2] + perturbing[2]
    return result
