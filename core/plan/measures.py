"""Measurements on a flight, and the times at which to take them."""

from collections.abc import Callable
from functools import partial

import numpy as np

from core.dynamics import Trajectory
from core.dynamics.relative.curvilinear import CurvilinearFrame
from core.numerics import Array
from core.numerics.search import Extreme, greatest, least, spans_below_zero
from core.orbit.elements import apsis_radii
from core.plan.flight import Flight
from core.plan.plan import Stage
from core.runtime.monitor import Monitor

LOWEST_ALTITUDE = 100e3
# A flight has arrived if it is this near to its aim.
ARRIVAL_DISTANCE = 1.0
ARRIVAL_SPEED = 1e-3

# The searches find distances and angles to within these.
DISTANCE_TOLERANCE = 1e-4
ANGLE_TOLERANCE = 1e-7

_SAMPLES_PER_REV = 48
# Between two of `sight_times` the line of sight turns by no more than this, outside the nearest range.
_SIGHT_TURN = 0.2
_NEAREST_SIGHT_M = 0.02
_LOOK_AHEAD_BLOCK_REVS = 40.0


def sample_times(
    flight: Flight, start: float | None = None, end: float | None = None, per_step: int = 2
) -> Array:
    """Times that resolve the flight, every change of control among them. A circular orbit has 14 steps."""
    start = flight.plan.start_s if start is None else start
    end = flight.plan.end_s if end is None else end
    return flight.chaser.sample_times(per_step, start, end)


def sight_times(flight: Flight, start: float | None = None, end: float | None = None) -> Array:
    """Times that also resolve the line of sight, which can swing round within a second of a close pass."""
    times = sample_times(flight, start, end)
    positions = flight.relative_positions(times)
    while True:
        distances = np.maximum(np.linalg.norm(positions, axis=1), _NEAREST_SIGHT_M)
        chords = np.linalg.norm(np.diff(positions, axis=0), axis=1)
        is_coarse = chords > _SIGHT_TURN * np.minimum(distances[:-1], distances[1:])
        coarse = np.flatnonzero(is_coarse & (np.diff(times) > 1e-5))
        if not coarse.size:
            return times
        added = np.linspace(times[coarse], times[coarse + 1], 5, axis=-1)[:, 1:-1]
        places = np.repeat(coarse + 1, added.shape[1])
        times = np.insert(times, places, added.ravel())
        positions = np.insert(positions, places, flight.relative_positions(added.ravel()), axis=0)


def control_times(flight: Flight, count: int) -> Array:
    """About `count` or more times for a chart, with both sides of every impulse."""
    plan = flight.plan
    burns = [max(impulse.t_s - early, plan.start_s) for impulse in plan.impulses for early in (0.0, 1e-3)]
    return np.unique([*drawing_times(flight, 1500, count), *burns])


def drawing_times(flight: Flight, most: int = 6000, fewest: int = 400) -> Array:
    """Times for drawing the flight as a line: roughly from `fewest` to `most` of them."""
    steps = len(sample_times(flight, per_step=1))
    per_step = max(min(8, most // steps), fewest // steps, 1)
    times = sample_times(flight, per_step=per_step)
    stride = 1 + len(times) // (2 * most)
    return np.append(times[:-1:stride], times[-1])


def ranges(flight: Flight, times: Array) -> Array:
    """The distance between the two bodies at each time."""
    return np.linalg.norm((flight.chaser.states(times) - flight.target.states(times))[..., :3], axis=-1)


def _distances(flight: Flight, axes: str, point: Array | float) -> Callable[[Array], Array]:
    columns = ["RTN".index(axis) for axis in axes]
    return lambda t: np.linalg.norm((flight.relative_positions(t) - point)[..., columns], axis=-1)


def farthest(
    flight: Flight, axes: str, start: float, end: float | None = None, point: Array | float = 0.0
) -> Extreme:
    """The greatest distance from an RTN point, counted along some axes only: "RT" is within the plane."""
    return greatest(_distances(flight, axes, point), sample_times(flight, start, end), DISTANCE_TOLERANCE)


def curvilinear_positions(flight: Flight, start: float, end: float) -> Callable[[Array], Array]:
    """The chaser's curvilinear positions (..., 3), as a function of the times in a span."""
    frame = CurvilinearFrame(flight.target.states(start), start, end, flight.target_dynamics)
    return lambda t: frame.positions(t, flight.chaser.states(t))


def farthest_from_hold(flight: Flight, hold: Stage) -> Extreme:
    """The greatest distance from a hold's point, which moves in RTN if it is curvilinear."""
    assert hold.point_m is not None
    if not hold.is_curvilinear:
        return farthest(flight, "RTN", hold.start_s, hold.end_s, hold.point_m)
    target = flight.target.states(hold.start_s)
    frame = CurvilinearFrame(target, hold.start_s, hold.end_s, flight.target_dynamics, abs(hold.point_m[1]))
    at_rest = np.concatenate([hold.point_m, np.zeros(3)])

    def distances(t: Array) -> Array:
        return np.linalg.norm((flight.chaser.states(t) - frame.to_inertial(t, at_rest))[..., :3], axis=-1)

    return greatest(distances, sample_times(flight, hold.start_s, hold.end_s), DISTANCE_TOLERANCE)


def vbar_clearance(flight: Flight, start: float, end: float | None = None) -> Extreme:
    """The least distance from the V-bar, and when."""
    return least(_distances(flight, "RN", 0.0), sample_times(flight, start, end), DISTANCE_TOLERANCE)


def perigee_minimum(trajectory: Trajectory) -> Extreme:
    """The least osculating perigee radius on the way, and when."""
    times = trajectory.sample_times(1, trajectory.start_s, trajectory.end_s)
    return least(lambda t: apsis_radii(trajectory.states(t))[0], times, 10.0 * DISTANCE_TOLERANCE)


def lowest_perigee(trajectory: Trajectory) -> float:
    """The least osculating perigee radius on the way."""
    return perigee_minimum(trajectory).value


def drift_per_rev(flight: Flight, start: float, period: float, revs: int) -> float:
    """The slope of the along-track position, averaged over each of two or more whole revolutions."""
    turns = np.arange(revs)[:, None] + (np.arange(_SAMPLES_PER_REV) + 0.5) / _SAMPLES_PER_REV
    centres = flight.relative_positions(start + period * turns)[..., 1].mean(axis=1)
    return float(np.polyfit(np.arange(revs), centres, 1)[0])


def first_exit(
    margin: Callable[[Flight, Array], Array], flight: Flight, start: float, until: float, monitor: Monitor
) -> float | None:
    """When a margin is first negative: on the flight from `start`, or on a coast after it up to `until`."""
    block_s = _LOOK_AHEAD_BLOCK_REVS * flight.target_period_s
    while True:
        monitor.check()
        times = sample_times(flight, start, per_step=4)
        outside = spans_below_zero(partial(margin, flight), times)
        if len(outside):
            return float(outside[0, 0])
        start = flight.plan.end_s
        if until - start < 1.0:
            return None
        flight = flight.coast_after(min(block_s, until - start))


def peak_acceleration(flight: Flight) -> float:
    """The greatest acceleration of any thrust arc."""
    count = len(flight.plan.arcs)
    mass_left = 1.0 - flight.mass.loss_rates[:count] * flight.mass.durations_s[:count]
    return float((_arc_accelerations(flight) / mass_left).max(initial=0.0))


def arc_thrusts(flight: Flight) -> Array:
    """Each arc's force at its start, which is its greatest. The mass must be known."""
    return _arc_accelerations(flight) * flight.mass.before_each[: len(flight.plan.arcs)]


def peak_thrust(flight: Flight) -> float:
    """The greatest force of any thrust arc. The mass must be known."""
    return float(arc_thrusts(flight).max(initial=0.0))


def _arc_accelerations(flight: Flight) -> Array:
    return np.linalg.norm(np.reshape([arc.accel_m_s2 for arc in flight.plan.arcs], (-1, 3)), axis=1)
