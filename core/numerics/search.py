"""The search for a function's least value, and for the spans in which it is negative.

Time is cut into cells, and the function is taken at both ends and in the middle of each. Those three values
and a bound on how the function bends give a floor that it cannot go under in the cell. Only cells whose
floor could change the answer are split, and every such cell is: wide dips never crowd out a narrow one.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from core.numerics.arrays import Array
from core.numerics.kernels import kernel

Function = Callable[[Array], Array]

_PARTS = 4  # into which a doubtful cell is split
_MAX_ROUNDS = 24
_SHORTEST_CELL = 2e-6  # a jump, as at an impulse, must lie within a cell this short
# A function that its samples resolve has a few doubtful cells for each dip. Rounding noise has more at every
# split, without end, so splitting stops once a round has this many beyond `_PARTS` for each of the times.
_MAX_EXTRA_CELLS = 50_000
# A smooth function that its samples resolve bends by less than this many second differences.
_BEND_FACTOR = 1.0


class Extreme(NamedTuple):
    """A least or greatest value, and where it is."""

    value: float
    at: float


@kernel
def cell_floor(first: float, middle: float, last: float, sag: float) -> float:
    """A value that a function cannot go under in a cell, from its values at the ends and in the middle.

    A convex function lies above each of its chords produced, however sharp its dip. `sag` allows for one
    that is not quite convex: it is the most that its second derivative goes below zero, times the square
    of half the cell's length.
    """
    return min(middle, 2.0 * middle - first, 2.0 * middle - last) - sag


def _floors(values: Array) -> Array:
    """`cell_floor` for cells (n, 3), with each one's sag taken from its own second difference."""
    first, middle, last = values.T
    sag = _BEND_FACTOR * abs(first - 2.0 * middle + last)
    return np.minimum(middle, 2.0 * middle - np.maximum(first, last)) - sag


def _cells(samples: Array) -> Array:
    """Rows of an odd number of samples, as cells (n, 3) that share their ends."""
    return np.stack([samples[..., :-2:2], samples[..., 1::2], samples[..., 2::2]], axis=-1).reshape(-1, 3)


def _refined(
    function: Function, times: Array, is_doubtful: Callable[[Array, float], ArrayLike]
) -> tuple[Array, Array]:
    """Every time tried and its value, in no order.

    `is_doubtful` picks the cells to split, from their values (n, 3) and the least value so far.
    """
    grid: Array = np.empty(2 * len(times) - 1)
    grid[::2] = times
    grid[1::2] = 0.5 * (times[1:] + times[:-1])
    all_times = []
    all_values = []
    lowest = np.inf
    for _ in range(_MAX_ROUNDS):
        values = function(grid)
        all_times.append(grid.ravel())
        all_values.append(values.ravel())
        lowest = min(lowest, values.min())
        cells = _cells(grid)
        is_long = cells[:, 2] - cells[:, 0] > _SHORTEST_CELL
        cells = cells[np.logical_and(is_doubtful(_cells(values), lowest), is_long)]
        if not 0 < len(cells) <= _PARTS * len(times) + _MAX_EXTRA_CELLS:
            break
        grid = np.linspace(cells[:, 0], cells[:, 2], 2 * _PARTS + 1, axis=-1)
    return np.concatenate(all_times), np.concatenate(all_values)


def least(function: Function, times: Array, tolerance: float) -> Extreme:
    """The least value between the first and the last of the times, to within the tolerance.

    The function takes an array of any shape. Between two of the times it must be convex, or smooth and
    resolved by them.
    """
    tried, values = _refined(function, times, lambda cells, lowest: _floors(cells) < lowest - tolerance)
    best = values.argmin()
    return Extreme(float(values[best]), float(tried[best]))


def greatest(function: Function, times: Array, tolerance: float) -> Extreme:
    """The greatest value; as `least` in all else."""
    value, at = least(lambda t: -function(t), times, tolerance)
    return Extreme(-value, at)


def spans_below_zero(function: Function, times: Array) -> Array:
    """The spans (n, 2) in which the function is negative, even between two of the times.

    Each edge is the first time tried after the sign has changed, which is less than a microsecond late.
    """

    def may_hold_a_crossing(cells: Array, _: float) -> Array:
        return np.logical_and(_floors(cells) < 0.0, -_floors(-cells) >= 0.0)

    tried, values = _refined(function, times, may_hold_a_crossing)
    order = np.argsort(tried)
    tried = tried[order]
    below = values[order] < 0.0
    crossings = tried[1:][np.diff(below)]
    opening = tried[:1][below[:1]]
    closing = tried[-1:][below[-1:]]
    return np.concatenate([opening, crossings, closing]).reshape(-1, 2)
