"""The closed relative orbit of a fly-around."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, vector
from core.orbit.constants import TURN

_GRID = np.linspace(0.0, TURN, 360, endpoint=False)


@dataclass(frozen=True, kw_only=True)
class Ellipse:
    """x = b cos θ, y = offset − 2b sin θ, z = c cos(θ + ψ), where θ starts at `phase`. Angles in radians.

    Around an eccentric target θ advances with the true anomaly f and, with ρ = 1 + e cos f, the closed
    orbit is x = b cos θ, y = y₀/ρ − b (1 + 1/ρ) sin θ, z = c cos(θ + ψ)/ρ. It is scaled and centred so
    that `semi_major_m` and `cross_track_m` are still its extents; the offset is then the mean one.
    """

    semi_major_m: float
    cross_track_m: float = 0.0
    phase: float = 0.0
    cross_track_phase: float = 0.0
    offset_m: float = 0.0
    eccentricity: float = 0.0
    true_anomaly: float = 0.0

    def _rho(self, theta: Array) -> Array:
        return 1.0 + self.eccentricity * np.cos(theta - self.phase + self.true_anomaly)

    @cached_property
    def _unit_shape(self) -> tuple[float, float, float]:
        """For b = c = 1: the y₀ that centres it, its half length, and its cross-track extent."""
        if not self.eccentricity:
            return 0.0, 2.0, 1.0
        inverse = 1.0 / self._rho(_GRID)
        centre, along = 0.0, -np.sin(_GRID) * (1.0 + inverse)
        for _ in range(8):
            y = along + centre * inverse
            ends = [y.argmax(), y.argmin()]
            centre -= y[ends].sum() / inverse[ends].sum()
        height = np.abs(np.cos(_GRID + self.cross_track_phase) * inverse).max()
        return float(centre), float(np.ptp(y)) / 2.0, float(height)

    @property
    def _amplitudes(self) -> tuple[float, float, float]:
        """b, y₀ and c."""
        centre, length, height = self._unit_shape
        b = self.semi_major_m / length
        return b, b * centre + self.offset_m * (1.0 - self.eccentricity**2), self.cross_track_m / height

    def positions(self, theta: ArrayLike) -> Array:
        """RTN positions (..., 3) at the angles θ."""
        angle = vector(theta)
        (b, y0, c), rho = self._amplitudes, self._rho(angle)
        along = (y0 - b * (1.0 + rho) * np.sin(angle)) / rho
        return np.stack([b * np.cos(angle), along, c * np.cos(angle + self.cross_track_phase) / rho], axis=-1)

    def _anomaly_rate(self, mean_motion: float) -> tuple[float, float, float]:
        """df/dt, ρ and dρ/df at the start."""
        e = self.eccentricity
        rho = 1.0 + e * math.cos(self.true_anomaly)
        return mean_motion * rho**2 / (1.0 - e * e) ** 1.5, rho, -e * math.sin(self.true_anomaly)

    def state(self, mean_motion: float) -> Array:
        """The RTN state at the start."""
        (b, _, c), (x, y, z) = self._amplitudes, self.positions(self.phase)
        rate, rho, slope = self._anomaly_rate(mean_motion)
        dx = -b * math.sin(self.phase)
        dy = (slope * (dx - y) - (1.0 + rho) * x) / rho
        dz = (-c * math.sin(self.phase + self.cross_track_phase) - slope * z) / rho
        return np.array([x, y, z, rate * dx, rate * dy, rate * dz])


def ellipse_through(state: Array, mean_motion: float, eccentricity: float, true_anomaly: float) -> Ellipse:
    """The closed orbit that shares all of a relative state but its along-track speed."""
    blank = Ellipse(semi_major_m=0.0, eccentricity=eccentricity, true_anomaly=true_anomaly)
    rate, rho, slope = blank._anomaly_rate(mean_motion)
    x, y, z = state[:3]
    in_plane, across = complex(x, -state[3] / rate), complex(rho * z, -rho * state[5] / rate - slope * z)
    phase = float(np.angle(in_plane))
    shape = replace(blank, phase=phase % TURN, cross_track_phase=float(np.angle(across) - phase) % TURN)
    centre, length, height = shape._unit_shape
    y0 = rho * y + (1.0 + rho) * in_plane.imag
    return replace(
        shape,
        semi_major_m=abs(in_plane) * length,
        cross_track_m=abs(across) * height,
        offset_m=float(y0 - abs(in_plane) * centre) / (1.0 - eccentricity**2),
    )
