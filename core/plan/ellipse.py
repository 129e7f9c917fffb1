"""The closed relative orbit of a fly-around."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from core.numerics import Array, vector
from core.orbit.constants import TURN

_THETAS = np.linspace(0.0, TURN, 360, endpoint=False)  # at which an eccentric orbit's extents are measured
_CENTRING_ROUNDS = 8


class _Amplitudes(NamedTuple):
    """The constants b, y₀ and c of the closed orbit's equations, in metres."""

    b: float
    y0: float
    c: float


class _UnitShape(NamedTuple):
    """Of the closed orbit with b = c = 1: the y₀ that centres it, and its half extents along T and N."""

    centring_y0: float
    half_length: float
    half_width: float


class _TargetMotion(NamedTuple):
    """The target's df/dt, ρ = 1 + e cos f and dρ/df at one true anomaly f."""

    anomaly_rate: float
    rho: float
    rho_slope: float


@dataclass(frozen=True, kw_only=True)
class Ellipse:
    """x = b cos θ, y = offset − 2b sin θ, z = c cos(θ + ψ) in RTN. Angles are in radians.

    θ starts at `phase`, and ψ is `cross_track_phase`. `eccentricity` and `true_anomaly` are the target's at
    the start. One that `is_safety_ellipse` was asked for as passively safe, and is meant to stay so.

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
    is_safety_ellipse: bool = False

    @cached_property
    def _amplitudes(self) -> _Amplitudes:
        shape = _unit_shape(self)
        b = self.semi_major_m / shape.half_length
        y0 = b * shape.centring_y0 + self.offset_m * (1.0 - self.eccentricity**2)
        return _Amplitudes(b, y0, self.cross_track_m / shape.half_width)

    def positions(self, theta: ArrayLike) -> Array:
        """RTN positions (..., 3) at the angles θ."""
        angle = vector(theta)
        b, y0, c = self._amplitudes
        rho = _rho(self, angle)
        x = b * np.cos(angle)
        y = (y0 - b * (1.0 + rho) * np.sin(angle)) / rho
        z = c * np.cos(angle + self.cross_track_phase) / rho
        return np.stack([x, y, z], axis=-1)

    def state(self, mean_motion: float) -> Array:
        """The RTN state at the start, for a target of this mean motion."""
        b, _, c = self._amplitudes
        x, y, z = self.positions(self.phase)
        anomaly_rate, rho, rho_slope = _target_motion(mean_motion, self.eccentricity, self.true_anomaly)
        dx_df = -b * math.sin(self.phase)
        dy_df = (rho_slope * (dx_df - y) - (1.0 + rho) * x) / rho
        dz_df = (-c * math.sin(self.phase + self.cross_track_phase) - rho_slope * z) / rho
        return np.array([x, y, z, anomaly_rate * dx_df, anomaly_rate * dy_df, anomaly_rate * dz_df])


def ellipse_through(state: Array, mean_motion: float, eccentricity: float, true_anomaly: float) -> Ellipse:
    """The closed orbit that shares all of an RTN state but its along-track velocity."""
    x, y, z, vx, _, vz = state
    anomaly_rate, rho, rho_slope = _target_motion(mean_motion, eccentricity, true_anomaly)
    in_plane = complex(x, -vx / anomaly_rate)  # b exp(iθ)
    cross_track = complex(rho * z, -rho * vz / anomaly_rate - rho_slope * z)  # c exp(i(θ + ψ))
    y0 = rho * y + (1.0 + rho) * in_plane.imag

    phase = float(np.angle(in_plane))
    unsized = Ellipse(
        semi_major_m=0.0,
        phase=phase % TURN,
        cross_track_phase=float(np.angle(cross_track) - phase) % TURN,
        eccentricity=eccentricity,
        true_anomaly=true_anomaly,
    )
    shape = _unit_shape(unsized)
    return replace(
        unsized,
        semi_major_m=abs(in_plane) * shape.half_length,
        cross_track_m=abs(cross_track) * shape.half_width,
        offset_m=float(y0 - abs(in_plane) * shape.centring_y0) / (1.0 - eccentricity**2),
    )


def _target_motion(mean_motion: float, eccentricity: float, true_anomaly: float) -> _TargetMotion:
    rho = 1.0 + eccentricity * math.cos(true_anomaly)
    anomaly_rate = mean_motion * rho**2 / (1.0 - eccentricity * eccentricity) ** 1.5
    return _TargetMotion(anomaly_rate, rho, -eccentricity * math.sin(true_anomaly))


def _rho(ellipse: Ellipse, theta: Array) -> Array:
    """The target's 1 + e cos f when the chaser is at the angles θ."""
    return 1.0 + ellipse.eccentricity * np.cos(theta - ellipse.phase + ellipse.true_anomaly)


def _unit_shape(ellipse: Ellipse) -> _UnitShape:
    """The shape that the ellipse's angles and eccentricity give, whatever its size and offset."""
    if not ellipse.eccentricity:
        return _UnitShape(centring_y0=0.0, half_length=2.0, half_width=1.0)
    inverse_rho = 1.0 / _rho(ellipse, _THETAS)
    uncentred = -np.sin(_THETAS) * (1.0 + inverse_rho)
    y0 = 0.0
    for _ in range(_CENTRING_ROUNDS):  # centring the two ends moves them along the orbit
        y = uncentred + y0 * inverse_rho
        ends = [y.argmax(), y.argmin()]
        y0 -= y[ends].sum() / inverse_rho[ends].sum()
    z = np.cos(_THETAS + ellipse.cross_track_phase) * inverse_rho
    return _UnitShape(float(y0), float(np.ptp(y)) / 2.0, float(np.abs(z).max()))
