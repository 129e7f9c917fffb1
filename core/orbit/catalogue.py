"""A catalogue of objects, each with its orbit at its own epoch."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.numerics import Array
from core.orbit.constants import EARTH_J2, EARTH_MU
from core.orbit.mean import secular_rates, state_osculating_to_mean

_KEPLER_PASSES = 4  # of fixed-point iteration; each gains a factor of e, which is enough for drawing


@dataclass(frozen=True, eq=False)
class Catalogue:
    """Each object's osculating elements and state (n, 6) at its own epoch, a UTC modified Julian date.

    The elements are in the order of `Elements`. A reward is NaN where the file gives none. `digest` stands
    for the file and how it was read, and `notes` are the reader's remarks for the user.
    """

    ids: list[str]
    names: list[str]
    epochs_mjd: Array
    elements: Array
    states: Array
    rewards: Array
    digest: str
    notes: tuple[str, ...] = ()

    @cached_property
    def _secular_rates(self) -> Array:
        """Each object's rates (n, 3) of the mean anomaly, the argument of perigee and the node."""
        means = state_osculating_to_mean(self.states)
        radii = np.linalg.norm(means[:, :3], axis=1)
        speeds2 = (means[:, 3:] ** 2).sum(axis=1)
        mean_axes = 1.0 / (2.0 / radii - speeds2 / EARTH_MU)
        _, eccentricities, inclinations, *_ = self.elements.T
        orbits = zip(mean_axes.tolist(), eccentricities.tolist(), inclinations.tolist(), strict=True)
        return np.array([secular_rates(a, e, math.cos(i), EARTH_J2) for a, e, i in orbits])

    def cloud(self, ages: Array) -> Array:
        """Return inertial positions (n, 3) so many seconds after each object's epoch, for drawing only.

        The elements just drift at J2's secular rates.
        """
        a, e, i, raan, argp, mean_anomaly = self.elements.T
        anomaly_rate, perigee_rate, node_rate = self._secular_rates.T
        raan = raan + ages * node_rate
        argp = argp + ages * perigee_rate
        mean_anomaly = mean_anomaly + ages * anomaly_rate

        eccentric = mean_anomaly
        for _ in range(_KEPLER_PASSES):
            eccentric = mean_anomaly + e * np.sin(eccentric)

        # Points of a plane are complex numbers here, so that a rotation is a product.
        perifocal = a * (np.cos(eccentric) - e + 1j * np.sqrt(1.0 - e * e) * np.sin(eccentric))
        from_node = perifocal * np.exp(1j * argp)
        equatorial = (from_node.real + 1j * from_node.imag * np.cos(i)) * np.exp(1j * raan)
        return np.column_stack([equatorial.real, equatorial.imag, from_node.imag * np.sin(i)])
