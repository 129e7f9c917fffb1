"""The random changes that annealing makes to a tour: retime, replace, swap, insert, relocate and remove.

The tour is the first `count` records of an array of `STOP`, and is changed in place. The random numbers are
numba's own, which the caller seeds.
"""

from typing import Any, NamedTuple

import numpy as np

from core.numerics import Indices, kernel
from core.orbit.constants import DAY, TURN
from core.planners.tour.orbit_table import NODE, NODE_RATE
from core.planners.tour.parameters import MOST_OBJECTS
from core.planners.tour.problem import Problem

STOP = np.dtype(
    [
        ("row", np.int64),  # of the pool
        ("arrive_s", np.float64),
        ("cost", np.float64),  # of the leg to this stop, when it was last estimated
        ("costed_mass", np.float64),  # the mass at which that was
    ],
    align=True,
)
Stops = np.recarray[Any, Any]
NO_MOVE = 0  # in place of a tour's length: the move came to nothing
_NO_OBJECT = -1

# One uniform draw picks the move. Each has the range from the limit before it up to its own.
_SHIFT_ONE = 0.25  # shift one arrival
_SHIFT_RUN = 0.4  # shift a run of arrivals alike
_SHIFT_TAPERED = 0.5  # shift a run, less and less along it; the moves up to here change only times
_REPLACE = 0.68  # put a neighbour in an object's place
_SWAP = 0.74  # exchange an object with one of the next two
_INSERT = 0.9  # add a neighbour
_RELOCATE = 0.95  # move an object to another place in the order; above this, remove it

# A shift in time is normal. Its scale is log-uniform, so that one run does both coarse and fine work.
_LEAST_SHIFT_SHARE = 0.0004  # the least scale, as a share of the tour's duration
_SHIFT_SCALE_RANGE = 80.0  # the greatest scale over the least
_RELOCATION_SPREAD = 2.0  # the standard deviation of the number of places by which an object moves

_NEIGHBOUR_BIN_S = 4.0 * DAY  # the order of the nodes is worked out once for each such span
# A neighbour is a normal number of places away in that order. The standard deviation is this many places,
# plus this share of the candidates.
_NEIGHBOUR_SPREAD = 3.0
_NEIGHBOUR_SPREAD_SHARE = 0.02


class Neighbours(NamedTuple):
    """Which objects have nodes near one another. Both tables have a row for each bin of time."""

    order: Indices  # the candidates' rows of the pool, by rising node
    places: Indices  # for every object of the pool, where its node falls in that order


def neighbours_among(problem: Problem, candidates: Indices) -> Neighbours:
    """The tables from which moves draw new objects, out of these rows of the pool."""
    bins = int(problem.latest / _NEIGHBOUR_BIN_S) + 1
    times = (np.arange(bins) + 0.5) * _NEIGHBOUR_BIN_S
    nodes = (problem.orbits[:, NODE] + np.outer(times, problem.orbits[:, NODE_RATE])) % TURN
    order = candidates[np.argsort(nodes[:, candidates], axis=1)]
    places = [
        np.searchsorted(bin_nodes[rows], bin_nodes) for bin_nodes, rows in zip(nodes, order, strict=True)
    ]
    return Neighbours(np.ascontiguousarray(order), np.array(places))


@kernel
def _draw_neighbour(stops: Stops, count: int, neighbours: Neighbours, row: int, t_s: float) -> int:
    """A random candidate whose node is near that of `row` at a time, or `_NO_OBJECT` if the tour has it."""
    bins, candidates = neighbours.order.shape
    time_bin = min(max(int(t_s / _NEIGHBOUR_BIN_S), 0), bins - 1)
    spread = _NEIGHBOUR_SPREAD + _NEIGHBOUR_SPREAD_SHARE * candidates
    place = neighbours.places[time_bin, row] + round(spread * np.random.standard_normal())
    neighbour = neighbours.order[time_bin, place % candidates]
    for stop in range(count):
        if stops[stop].row == neighbour:
            return _NO_OBJECT
    return int(neighbour)


@kernel
def _shift_run(stops: Stops, count: int, first: int, shift_s: float, tapered: bool) -> None:
    """Shift the arrivals from `first` to a random later stop."""
    last = min(first + int(np.random.random() * count), count - 1)
    for stop in range(first, last + 1):
        share = (last + 1.0 - stop) / (last + 1.0 - first) if tapered else 1.0
        stops[stop].arrive_s += shift_s * share


@kernel
def _swap_with_later(stops: Stops, count: int, stop: int) -> None:
    """Exchange an object with the next one or, less often, the one after. The times stay."""
    other = min(stop + 1 + int(2.0 * np.random.random() ** 2), count - 1)
    stops[stop].row, stops[other].row = stops[other].row, stops[stop].row


@kernel
def _remove(stops: Stops, count: int, stop: int) -> int:
    """Take a stop out, and return the new length."""
    for later in range(stop, count - 1):
        stops[later] = stops[later + 1]
    return count - 1


@kernel
def _draw_time_before(stops: Stops, count: int, stop: int, end_s: float) -> float:
    """A uniform time between a stop's arrival and the one before. `stop` may be one past the last."""
    early_s = stops[stop - 1].arrive_s if stop > 0 else 0.0
    late_s = stops[stop].arrive_s if stop < count else end_s
    return early_s + (late_s - early_s) * np.random.random()


@kernel
def _insert(stops: Stops, count: int, stop: int, row: int, arrive_s: float, room_s: float) -> int:
    """Put an object in as this stop, push the arrivals beside it away by `room_s`, and return the length."""
    for later in range(count, stop, -1):
        stops[later] = stops[later - 1]
    stops[stop].row = row
    stops[stop].arrive_s = arrive_s
    if stop > 0:
        stops[stop - 1].arrive_s -= room_s
    if stop < count:
        stops[stop + 1].arrive_s += room_s
    return count + 1


@kernel
def make_move(stops: Stops, count: int, neighbours: Neighbours, end_s: float, only_times: bool) -> int:
    """Make one random move, and return the tour's new length or `NO_MOVE`. The last arrival is at `end_s`."""
    draw = np.random.random() * (_SHIFT_TAPERED if only_times else 1.0)
    stop = int(np.random.random() * count)
    shift_scale_s = end_s * _LEAST_SHIFT_SHARE * _SHIFT_SCALE_RANGE ** np.random.random()
    shift_s = shift_scale_s * np.random.standard_normal()

    if draw < _SHIFT_ONE:
        stops[stop].arrive_s += shift_s
    elif draw < _SHIFT_TAPERED:
        _shift_run(stops, count, stop, shift_s, draw >= _SHIFT_RUN)
    elif draw < _REPLACE:
        row = _draw_neighbour(stops, count, neighbours, stops[stop].row, stops[stop].arrive_s)
        if row == _NO_OBJECT:
            return NO_MOVE
        stops[stop].row = row
        stops[stop].arrive_s += shift_s
    elif draw < _SWAP:
        _swap_with_later(stops, count, stop)
        stops[stop].arrive_s += shift_s
    elif draw > _INSERT and count > 1:
        row = stops[stop].row
        count = _remove(stops, count, stop)
        stop = min(max(stop + round(_RELOCATION_SPREAD * np.random.standard_normal()), 0), count)
        if draw < _RELOCATE:
            arrive_s = _draw_time_before(stops, count, stop, end_s)
            count = _insert(stops, count, stop, row, arrive_s, abs(shift_s))
    elif draw < _RELOCATE:  # a tour of one object inserts instead of relocating
        if np.random.random() < 0.5:  # after the stop as often as before it
            stop += 1
        arrive_s = _draw_time_before(stops, count, stop, end_s)
        row = _draw_neighbour(stops, count, neighbours, stops[min(stop, count - 1)].row, arrive_s)
        if row == _NO_OBJECT or count == MOST_OBJECTS:
            return NO_MOVE
        count = _insert(stops, count, stop, row, arrive_s, abs(shift_s))

    if count > 0:
        stops[count - 1].arrive_s = end_s
    return count
