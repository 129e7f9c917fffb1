"""Finding when something happens on a free flight: an apsis, a node, a range, or a crossing of an axis.

Each event is a change of sign of some length, found by the search that cannot step over a brief one.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal

import numpy as np

from core.numerics import Array
from core.numerics.search import spans_below_zero
from core.orbit import EARTH_RADIUS
from core.plan.flight import Flight
from core.plan.measures import LOWEST_ALTITUDE, curvilinear_positions, ranges
from core.runtime.monitor import Monitor

# Given a flight, a function of time that is zero at the event.
Signal = Callable[[Flight], Callable[[Array], Array]]
Direction = Literal["rising", "falling", "either"]

# A flight that starts this near to an event is at it, and must first get further away than this.
AT_THE_EVENT_M = 0.01
# A radial speed counts as the length that it covers in this time.
_RADIAL_SPEED_SCALE_S = 100.0
# Of the turning points of the radius within this many revolutions of the next one, the extreme is the apsis.
_APSIS_WINDOW_REVS = 0.9
_SAMPLES_PER_STEP = 4
# The flight is searched in blocks, which double in length up to this many of the target's revolutions.
_LONGEST_BLOCK_REVS = 32.0
# The along-track position jumps on the far side of the orbit. At a true crossing it is within this of zero.
_JUMP_M = 1000.0
# Rounding makes the sign flutter at a slow crossing. A stretch that stays so near to zero has no sign.
_ROUNDING_M = 1e-6
_STRETCH_SAMPLES = 5


class Search:
    """The events on the coast that follows a flight, up to a time.

    The search ends sooner if a body comes down, and `reentry_s` then says when.
    """

    def __init__(self, flight: Flight, until_s: float, monitor: Monitor) -> None:
        self._flight = flight
        self._until_s = until_s
        self._monitor = monitor
        self.reentry_s: float | None = None

    def crossings(self, signal: Signal, direction: Direction = "either") -> Iterator[float]:
        """The times at which the signal changes sign, in order."""
        return (t_s for t_s, _ in self._crossings(signal, direction))

    def apsides(self, is_perigee: bool, period_s: float) -> Iterator[float]:
        """The times of the chaser's least radius in each revolution, or of its greatest.

        J2 gives a nearly circular orbit two dips and two humps in a revolution. The lesser is passed over.
        """
        sign = 1.0 if is_perigee else -1.0
        rivals: list[tuple[float, float]] = []
        for t_s, state in self._crossings(_radial_speed, "rising" if is_perigee else "falling"):
            if rivals and t_s - rivals[0][1] > _APSIS_WINDOW_REVS * period_s:
                _, apsis_s = min(rivals)
                yield apsis_s
                rivals = [rival for rival in rivals if rival[1] > apsis_s]
            rivals.append((sign * float(np.linalg.norm(state[:3])), t_s))
        if rivals:
            yield min(rivals)[1]

    def reentry(self) -> float | None:
        """When a body first comes down, if one does."""
        for _ in self._blocks():
            pass
        return self.reentry_s

    def _crossings(self, signal: Signal, direction: Direction) -> Iterator[tuple[float, Array]]:
        """Each crossing's time, with the chaser's inertial state then."""
        was_below: bool | None = None  # unknown until the signal has left zero
        for block, times in self._blocks():
            function = signal(block)
            if was_below is None:
                away = spans_below_zero(partial(_nearness, function), times)
                if not len(away):
                    continue
                times = np.concatenate([away[0, :1], times[times > away[0, 0]]])
                was_below = bool(function(times[:1])[0] < 0.0)
            # The first time is among the edges, as the sign may change just where two blocks meet.
            edges = np.unique([times[0], *spans_below_zero(function, times).ravel()])
            ends = np.append(edges[1:], times[-1])
            stretches = function(np.linspace(edges, ends, _STRETCH_SAMPLES, endpoint=False, axis=-1))
            has_sign = abs(stretches).max(axis=1) > _ROUNDING_M
            for t_s, value in zip(edges[has_sign].tolist(), stretches[has_sign, 0].tolist(), strict=True):
                if (value < 0.0) == was_below:
                    continue
                was_below = value < 0.0
                if direction in ("either", "falling" if was_below else "rising") and abs(value) < _JUMP_M:
                    yield t_s, block.chaser.states(t_s)

    def _blocks(self) -> Iterator[tuple[Flight, Array]]:
        """The coast in parts, each with times that resolve both bodies' motion."""
        flight = self._flight
        start_s = flight.plan.end_s
        period_s = flight.target_period_s
        block_revs = 1.0
        while flight.plan.end_s < self._until_s and self.reentry_s is None:
            self._monitor.report(
                (flight.plan.end_s - start_s) / (self._until_s - start_s), "Seeking the event"
            )
            end_s = min(flight.plan.end_s + block_revs * period_s, self._until_s)
            flight = flight.coast_after(max(end_s - flight.plan.end_s, 1e-6))
            block_revs = min(2.0 * block_revs, _LONGEST_BLOCK_REVS)
            bodies = (flight.chaser, flight.target)
            span = (flight.plan.start_s, flight.plan.end_s)
            times = max((body.sample_times(_SAMPLES_PER_STEP, *span) for body in bodies), key=len)
            radii = np.min([np.linalg.norm(body.states(times)[:, :3], axis=1) for body in bodies], axis=0)
            fallen = np.flatnonzero(~(radii >= EARTH_RADIUS + LOWEST_ALTITUDE))
            if fallen.size:
                self.reentry_s = float(times[fallen[0]])
                times = times[: fallen[0] + 1]
            if len(times) > 1:
                yield flight, times


def _nearness(function: Callable[[Array], Array], t_s: Array) -> Array:
    """Negative where the function is clearly not zero."""
    return AT_THE_EVENT_M - abs(function(t_s))


def _radial_speed(flight: Flight) -> Callable[[Array], Array]:
    def radial_speed(t_s: Array) -> Array:
        states = flight.chaser.states(t_s)
        speeds = np.vecdot(states[..., :3], states[..., 3:]) / np.linalg.norm(states[..., :3], axis=-1)
        return np.asarray(_RADIAL_SPEED_SCALE_S * speeds)

    return radial_speed


def height_above_equator(flight: Flight) -> Callable[[Array], Array]:
    """The chaser's, which rises through zero at its ascending node."""
    return lambda t_s: flight.chaser.states(t_s)[..., 2]


def range_beyond(range_m: float) -> Signal:
    """The distance between the two bodies, less a range."""
    return lambda flight: lambda t_s: ranges(flight, t_s) - range_m


def coordinate_beyond(axis: int, value_m: float, is_curvilinear: bool) -> Signal:
    """One of the chaser's RTN coordinates, less a value."""

    def signal(flight: Flight) -> Callable[[Array], Array]:
        if not is_curvilinear:
            return lambda t_s: flight.relative_positions(t_s)[..., axis] - value_m
        positions = curvilinear_positions(flight, flight.plan.start_s, flight.plan.end_s)
        return lambda t_s: positions(t_s)[..., axis] - value_m

    return signal
