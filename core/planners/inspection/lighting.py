"""The Sun angle: at the target, between the chaser and the Sun. Zero is light from behind the camera."""

import math
from dataclasses import dataclass

import numpy as np

from core.dynamics import propagate
from core.numerics import Array, wrap
from core.numerics.search import spans_below_zero
from core.orbit.constants import TURN
from core.orbit.elements import anomaly_mean_to_true
from core.orbit.rtn import rtn_axes
from core.orbit.sky import sun_position
from core.plan import Ellipse
from core.planners.shared.phase import Start

PHASES = np.radians(np.arange(-180.0, 181.0, 2.0))  # the angles θ of entry at which the light is tried

_OBLIQUITY = math.radians(23.4393)
_ECLIPTIC_POLE = np.array([0.0, -math.sin(_OBLIQUITY), math.cos(_OBLIQUITY)])
_SYNODIC_MARGIN = 1.02  # the Sun may take a little longer than a period to come round in RTN
_SUN_SAMPLES_PER_REV = 120
_MAX_SUN_SAMPLES = 1200


def _angles(positions: Array, sun: Array) -> Array:
    """The angles between vectors (..., 3) of any length."""
    lengths = np.sqrt(np.einsum("...i,...i", positions, positions) * np.einsum("...i,...i", sun, sun))
    cosines = np.einsum("...i,...i", positions, sun) / np.maximum(lengths, 1e-30)
    return np.arccos(np.clip(cosines, -1.0, 1.0))


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30))


def _sun_rtn(epoch: str, times: Array, target: Array) -> Array:
    """The Sun's position from the target, in the RTN frame of the target's inertial states."""
    return np.einsum("...ij,...j->...i", rtn_axes(target), sun_position(epoch, times) - target[..., :3])


def sun_on_radial_times(start: Start, count: int) -> Array:
    """The next `count` times at which the Sun, projected on the orbit plane, lies on +R."""
    end_s = start.t_s + _SYNODIC_MARGIN * (count + 1) * start.orbit.period
    target = propagate(start.target, start.t_s, end_s, start.target_dynamics)

    def sun_along_track(t_s: Array) -> Array:
        return _sun_rtn(start.epoch, t_s, target.states(t_s))[..., 1]

    # The Sun passes from ahead of the target to behind it at local noon.
    noons = spans_below_zero(sun_along_track, target.sample_times(1, start.t_s, end_s))[:, 0]
    return noons[noons > start.t_s][:count]


def highest_declination(start: Start) -> float:
    """The greatest angle between the Sun and the orbit plane in a year, if the plane stands still."""
    _, _, orbit_normal = rtn_axes(start.target)
    return math.acos(abs(float(orbit_normal @ _ECLIPTIC_POLE)))


@dataclass(frozen=True, eq=False)
class SunTrack:
    """The Sun's RTN direction (..., n, 3) as the target's true anomaly advances by `swept` (n)."""

    swept: Array
    sun: Array

    def angles(self, ellipse: Ellipse) -> Array:
        """The Sun angle (..., n) along the track, for a chaser on the ellipse."""
        return _angles(ellipse.positions(ellipse.phase + self.swept), self.sun)

    def largest(self, ellipse: Ellipse, phases: Array) -> Array:
        """The largest Sun angle (phases, ...) for each phase at which the ellipse might be entered."""
        directions = _unit(ellipse.positions(phases[:, None] + self.swept))
        cosines = np.einsum("pni,...ni->p...n", directions, _unit(self.sun))
        return np.arccos(np.clip(cosines.min(axis=-1), -1.0, 1.0))

    def lit_phases(self, ellipse: Ellipse, limit: float) -> Array:
        """The spans (n, 2) of phase that keep the angle under the limit. One may run on past π."""

        def excess(phases: Array) -> Array:
            largest = self.largest(ellipse, phases.ravel())
            return largest.reshape(*phases.shape, -1).max(axis=-1) - limit

        spans = spans_below_zero(excess, PHASES[::2])  # the search adds the midpoints
        wraps_round = len(spans) > 1 and spans[0, 0] == PHASES[0] and spans[-1, 1] == PHASES[-1]
        if wraps_round:
            spans[-1, 1] = spans[0, 1] + TURN
            return spans[1:]
        return spans


def real_sun(arrival: Start, revolutions: float) -> tuple[Array, SunTrack]:
    """Times over the fly-around, and the Sun's track at them."""
    intervals = min(_SUN_SAMPLES_PER_REV * math.ceil(revolutions), _MAX_SUN_SAMPLES)
    times = arrival.t_s + np.linspace(0.0, revolutions * arrival.orbit.period, intervals + 1)
    target = propagate(arrival.target, arrival.t_s, float(times[-1]), arrival.target_dynamics)

    orbit = arrival.orbit.elements
    mean_anomalies = orbit.mean_anomaly + arrival.orbit.anomaly_rate * (times - arrival.t_s)
    true_anomalies = np.array([anomaly_mean_to_true(mean, orbit.e) for mean in mean_anomalies.tolist()])
    sun = _sun_rtn(arrival.epoch, times, target.states(times))
    return times, SunTrack(true_anomalies - orbit.true_anomaly, sun)


def fixed_sun(declinations: Array, points: int = 180) -> SunTrack:
    """The track of a Sun that stands still for one revolution and starts over +R, at each declination."""
    swept = np.linspace(0.0, TURN, points, endpoint=False)
    radial = np.outer(np.cos(declinations), np.cos(swept))
    along_track = -np.outer(np.cos(declinations), np.sin(swept))
    cross_track = np.outer(np.sin(declinations), np.ones(points))
    return SunTrack(swept, np.stack([radial, along_track, cross_track], axis=-1))


def widest_degrees(spans: Array) -> list[float] | None:
    """The ends of the widest span in degrees, the first within ±180°; None if there are no spans."""
    if not len(spans):
        return None
    low, high = spans[np.diff(spans).argmax()]
    return [math.degrees(wrap(low)), math.degrees(wrap(low) + high - low)]
