"""The Sun angle: at the target, between the chaser and the Sun. Zero is light from behind the camera."""

import math
from dataclasses import dataclass

import numpy as np

from core.dynamics import propagate
from core.numerics import Array, wrap
from core.orbit.constants import TURN
from core.orbit.elements import anomaly_mean_to_true
from core.orbit.rtn import rtn_axes
from core.orbit.sky import sun_position
from core.plan import Ellipse, Flight
from core.plan.measures import spans_below_zero
from core.planners.shared.phase import Start

_OBLIQUITY = math.radians(23.4393)
_ECLIPTIC_POLE = np.array([0.0, -math.sin(_OBLIQUITY), math.cos(_OBLIQUITY)])
PHASES = np.radians(np.arange(-180.0, 181.0, 2.0))


def _angles(positions: Array, sun: Array) -> Array:
    lengths = np.sqrt(np.einsum("...i,...i", positions, positions) * np.einsum("...i,...i", sun, sun))
    return np.arccos(np.clip(np.einsum("...i,...i", positions, sun) / np.maximum(lengths, 1e-30), -1.0, 1.0))


def _sun_rtn(epoch: str, times: Array, target: Array) -> Array:
    return np.einsum("...ij,...j->...i", rtn_axes(target), sun_position(epoch, times) - target[..., :3])


def sun_angles(epoch: str, flight: Flight, times: Array) -> Array:
    target = flight.target.states(times)[..., :3]
    return _angles(flight.chaser.states(times)[..., :3] - target, sun_position(epoch, times) - target)


def sun_on_radial_times(start: Start, count: int) -> Array:
    """The next times at which the Sun, seen in the orbit plane, lies on +R."""
    end = start.t_s + 1.02 * (count + 1) * start.orbit.period
    target = propagate(start.target, start.t_s, end, start.target_dynamics)
    times = target.sample_times(1, start.t_s, end)
    evenings = spans_below_zero(lambda t: _sun_rtn(start.epoch, t, target.states(t))[..., 1], times)[:, 0]
    return evenings[evenings > start.t_s][:count]


def highest_declination(start: Start) -> float:
    """How far from the orbit plane the Sun gets in a year, if the plane stands still."""
    return math.acos(abs(float(rtn_axes(start.target)[2] @ _ECLIPTIC_POLE)))


@dataclass(frozen=True, eq=False)
class SunTrack:
    """The Sun's RTN direction (..., n, 3) as the target's true anomaly advances by `swept` (n)."""

    swept: Array
    sun: Array

    def angles(self, ellipse: Ellipse) -> Array:
        return _angles(ellipse.positions(ellipse.phase + self.swept), self.sun)

    def largest(self, ellipse: Ellipse, phases: Array) -> Array:
        """The largest Sun angle (phases, ...) for each phase at which the ellipse might be entered."""
        positions = ellipse.positions(phases[:, None] + self.swept)
        positions /= np.maximum(np.linalg.norm(positions, axis=-1, keepdims=True), 1e-30)
        sun = self.sun / np.linalg.norm(self.sun, axis=-1, keepdims=True)
        return np.arccos(np.clip(np.einsum("pni,...ni->p...n", positions, sun).min(axis=-1), -1.0, 1.0))

    def lit_phases(self, ellipse: Ellipse, limit: float) -> Array:
        """The spans (n, 2) of phase that keep the angle under the limit. One may run on past π."""

        def excess(phases: Array) -> Array:
            return self.largest(ellipse, phases).reshape(len(phases), -1).max(axis=1) - limit

        spans = spans_below_zero(excess, PHASES)
        if len(spans) > 1 and spans[0, 0] == PHASES[0] and spans[-1, 1] == PHASES[-1]:
            spans[-1, 1] = spans[0, 1] + TURN
            spans = spans[1:]
        return spans


def real_sun(arrival: Start, revolutions: float) -> tuple[Array, SunTrack]:
    """Times over the fly-around, and the Sun on its date."""
    times = arrival.t_s + np.linspace(
        0.0, revolutions * arrival.orbit.period, min(120 * math.ceil(revolutions), 1200) + 1
    )
    target = propagate(arrival.target, arrival.t_s, float(times[-1]), arrival.target_dynamics).states(times)
    orbit = arrival.orbit.elements
    means = orbit.mean_anomaly + arrival.orbit.anomaly_rate * (times - arrival.t_s)
    swept = np.array([anomaly_mean_to_true(mean, orbit.e) for mean in means.tolist()]) - orbit.true_anomaly
    return times, SunTrack(swept, _sun_rtn(arrival.epoch, times, target))


def fixed_sun(declinations: Array, points: int = 180) -> SunTrack:
    """The paper's Sun, at each declination: still for one revolution, and on +R at its start."""
    swept = np.linspace(0.0, TURN, points, endpoint=False)
    level, north = np.cos(declinations)[:, None], np.sin(declinations)[:, None]
    return SunTrack(
        swept, np.stack([level * np.cos(swept), -level * np.sin(swept), north + 0.0 * swept], axis=-1)
    )


def widest_degrees(spans: Array) -> list[float] | None:
    if not len(spans):
        return None
    low, high = spans[np.diff(spans).argmax()]
    return [math.degrees(wrap(low)), math.degrees(wrap(low) + high - low)]
