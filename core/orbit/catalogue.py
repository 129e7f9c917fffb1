"""A catalogue of objects."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.numerics import Array
from core.orbit.constants import EARTH_J2, EARTH_MU
from core.orbit.mean import secular_rates, state_osculating_to_mean


@dataclass(frozen=True, eq=False)
class Catalogue:
    """Each object's osculating elements and state (n, 6) at its own epoch, a UTC modified Julian date.

    A reward is NaN where the file gives none. `digest` stands for the file and how it was read.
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
    def _rates(self) -> Array:
        mean = state_osculating_to_mean(self.states)
        sizes = 1.0 / (2.0 / np.linalg.norm(mean[:, :3], axis=1) - (mean[:, 3:] ** 2).sum(axis=1) / EARTH_MU)
        shapes = zip(sizes.tolist(), self.elements[:, 1:3].tolist(), strict=True)
        return np.array([secular_rates(a, e, math.cos(i), EARTH_J2) for a, (e, i) in shapes])

    def cloud(self, ages: Array) -> Array:
        """Positions (n, 3) some seconds after each object's epoch, by J2's mean drift: for drawing only."""
        a, e, i = self.elements[:, :3].T
        anomaly, perigee, node = self.elements[:, :2:-1].T + ages * self._rates.T
        eccentric = anomaly
        for _ in range(4):
            eccentric = anomaly + e * np.sin(eccentric)
        flat = (
            a * (np.cos(eccentric) - e + 1j * np.sqrt(1.0 - e * e) * np.sin(eccentric)) * np.exp(1j * perigee)
        )
        level = (flat.real + 1j * flat.imag * np.cos(i)) * np.exp(1j * node)
        return np.column_stack([level.real, level.imag, flat.imag * np.sin(i)])
