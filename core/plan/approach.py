"""The search for a closest approach, to the target or to a zone about it.

Flights, failure drifts, Monte Carlo samples and laser passes all use it. It is the search of
`core.numerics.search`, compiled, and with a true bound. The relative path is smooth within an integration
step, however fast the pass, so a few samples of each step bound its acceleration. The distance from a convex
zone is convex along a straight line, and bends downwards by no more than that acceleration.
"""

import math

import numpy as np

from core.dynamics import Trajectory
from core.dynamics.propagation.integrator import STEP_START, STEP_STATE, row_at, state_at
from core.numerics import Array, kernel
from core.numerics.search import Extreme, cell_floor
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.rtn import axes_of
from core.plan.zone import Zone, corridor_depth, solid_distance

# The least distance is found to within these, added together.
TOLERANCE_M = 1e-4
_TOLERANCE_SHARE = 1e-7

# The columns of a sampled path. The bound on the acceleration holds from that sample to the next but one.
TIME, RADIAL, ALONG, NORMAL, ACCELERATION = range(5)
_SAMPLES_PER_STEP = 4
# An acceleration that changes evenly over a step is at most twice the largest that its samples show.
_ACCELERATION_FACTOR = 2.0
# The RTN frame turns with the target, so a step is cut where the target would go further, in radians.
_LONGEST_TURN = 0.6
_MAX_DEPTH = 48
# A waiting cell holds three things at its start, middle and end: the time, and the two parts of the distance.
_SPAN, _SOLID, _CORRIDOR, _CELL_COLUMNS = 0, 3, 6, 9

_GOLDEN_SHARE = (3.0 - math.sqrt(5.0)) / 2.0
_GOLDEN_SECTIONS = 22  # which narrow a bracket of minutes to milliseconds

NO_PULSES = np.zeros((2, 0))


def pulse_totals(pulses: Array | None) -> Array:
    """For pushes on the target as rows (t, dvx, dvy, dvz): their times, and the Δv so far, as (2, n)."""
    if pulses is None:
        return NO_PULSES
    ordered = pulses[np.argsort(pulses[:, 0], kind="stable")]
    return np.array([ordered[:, 0], np.cumsum(np.linalg.norm(ordered[:, 1:], axis=1))])


@kernel
def _relative_position(target: Array, chaser: Array, t: float, states: Array) -> tuple[float, float, float]:
    """The chaser's RTN position at a time, from both step tables. `states` (2, 6) is room to work in."""
    state_at(target, row_at(target, t), t, states, 0)
    state_at(chaser, row_at(chaser, t), t, states, 1)
    own = states[0]
    radial, along, normal = axes_of((own[0], own[1], own[2], own[3], own[4], own[5]))
    x = states[1, 0] - own[0]
    y = states[1, 1] - own[1]
    z = states[1, 2] - own[2]
    return (
        radial[0] * x + radial[1] * y + radial[2] * z,
        along[0] * x + along[1] * y + along[2] * z,
        normal[0] * x + normal[1] * y + normal[2] * z,
    )


@kernel
def _step_end(target: Array, chaser: Array, t: float, end: float) -> float:
    """Until when, after a time, the relative path is one smooth and short piece."""
    row = row_at(chaser, t)
    if row + 1 < len(chaser):
        end = min(end, chaser[row + 1, STEP_START])
    step = target[row_at(target, t)]
    radius = math.sqrt(step[STEP_STATE] ** 2 + step[STEP_STATE + 1] ** 2 + step[STEP_STATE + 2] ** 2)
    if not radius > EARTH_RADIUS:
        radius = EARTH_RADIUS
    return min(end, t + _LONGEST_TURN * math.sqrt(radius**3 / EARTH_MU))


@kernel
def sample_path(target: Array, chaser: Array, start: float, end: float) -> Array:
    """The relative path between two times, from both step tables, with the columns named above."""
    steps = 0
    t = start
    while t < end:
        t = _step_end(target, chaser, t, end)
        steps += 1
    path = np.zeros((_SAMPLES_PER_STEP * steps + 1, 5))
    states = np.empty((2, 6))
    path[0, TIME] = start
    path[0, RADIAL], path[0, ALONG], path[0, NORMAL] = _relative_position(target, chaser, start, states)
    for first in range(0, len(path) - 1, _SAMPLES_PER_STEP):
        step_end = _step_end(target, chaser, path[first, TIME], end)
        spacing = (step_end - path[first, TIME]) / _SAMPLES_PER_STEP
        last = first + _SAMPLES_PER_STEP
        for k in range(first + 1, last + 1):
            t = step_end - (last - k) * spacing
            path[k, TIME] = t
            path[k, RADIAL], path[k, ALONG], path[k, NORMAL] = _relative_position(target, chaser, t, states)
        largest = 0.0
        for k in range(first + 1, last):
            square = 0.0
            for axis in range(RADIAL, NORMAL + 1):
                square += (path[k - 1, axis] - 2.0 * path[k, axis] + path[k + 1, axis]) ** 2
            largest = max(largest, square)
        for k in range(first, last):
            path[k, ACCELERATION] = _ACCELERATION_FACTOR * math.sqrt(largest) / spacing**2
    return path


@kernel
def _pulsed_by(pulses: Array, t: float) -> float:
    """The Δv that the target has been given by a time."""
    low = 0
    high = pulses.shape[1]
    while low < high:
        middle = (low + high) // 2
        if pulses[0, middle] <= t:
            low = middle + 1
        else:
            high = middle
    return pulses[1, low - 1] if low else 0.0


@kernel
def _sag(start: float, end: float, acceleration: float, pulses: Array) -> float:
    """How far from convex a distance can be in a cell, by the path's curve and by its kinks at pulses."""
    half = 0.5 * (end - start)
    return half * (half * acceleration + _pulsed_by(pulses, end) - _pulsed_by(pulses, start))


@kernel
def least_distance(
    target: Array, chaser: Array, path: Array, shape: Array, pulses: Array, enough: float
) -> tuple[float, float, Array]:
    """The least distance of a sampled path from a zone, its time, and a floor for each pair of intervals.

    Distances above `enough` are not narrowed down: with 0, only the answer's sign can be relied on.
    """
    solid = np.empty(len(path))
    corridor = np.empty(len(path))
    best = math.inf
    best_time = path[0, TIME]
    for k in range(len(path)):
        solid[k] = solid_distance(path[k, RADIAL], path[k, ALONG], path[k, NORMAL], shape)
        corridor[k] = corridor_depth(path[k, RADIAL], path[k, ALONG], path[k, NORMAL], shape)
        if max(solid[k], corridor[k]) < best:
            best = max(solid[k], corridor[k])
            best_time = path[k, TIME]
    floors = np.empty(len(path) // 2)
    states = np.empty((2, 6))
    waiting = np.empty((_MAX_DEPTH, _CELL_COLUMNS))
    for cell in range(len(floors)):
        k = 2 * cell
        _put(waiting, 0, _SPAN, path[k, TIME], path[k + 1, TIME], path[k + 2, TIME])
        _put(waiting, 0, _SOLID, solid[k], solid[k + 1], solid[k + 2])
        _put(waiting, 0, _CORRIDOR, corridor[k], corridor[k + 1], corridor[k + 2])
        count = 1
        floors[cell] = math.inf
        while count:
            count -= 1
            start, centre, end = _take(waiting, count, _SPAN)
            solids = _take(waiting, count, _SOLID)
            depths = _take(waiting, count, _CORRIDOR)
            # The depth in a corridor is concave along a straight line, so it is least at an end.
            floor = max(cell_floor(solids[0], solids[1], solids[2], 0.0), min(depths))
            floor -= _sag(start, end, path[k, ACCELERATION], pulses)
            goal = min(best - TOLERANCE_M - _TOLERANCE_SHARE * abs(best), enough)
            if not floor < goal or not start < centre < end or count + 2 > _MAX_DEPTH:
                floors[cell] = min(floors[cell], floor)
                continue
            for first, low, high in ((1, centre, end), (0, start, centre)):
                t = 0.5 * (low + high)
                x, y, z = _relative_position(target, chaser, t, states)
                distance = solid_distance(x, y, z, shape)
                depth = corridor_depth(x, y, z, shape)
                if max(distance, depth) < best:
                    best = max(distance, depth)
                    best_time = t
                _put(waiting, count, _SPAN, low, t, high)
                _put(waiting, count, _SOLID, solids[first], distance, solids[first + 1])
                _put(waiting, count, _CORRIDOR, depths[first], depth, depths[first + 1])
                count += 1
    return best, best_time, floors


@kernel
def _put(cells: Array, row: int, column: int, first: float, middle: float, last: float) -> None:
    cells[row, column] = first
    cells[row, column + 1] = middle
    cells[row, column + 2] = last


@kernel
def _take(cells: Array, row: int, column: int) -> tuple[float, float, float]:
    return cells[row, column], cells[row, column + 1], cells[row, column + 2]


@kernel
def dip_times(target: Array, chaser: Array, path: Array, shape: Array) -> Array:
    """The time of each local minimum of a sampled path's distance from a zone, after its start.

    A planner needs every dip, but none of them exactly: each is narrowed by golden sections.
    """
    distances = np.full(len(path) + 1, math.inf)
    for k in range(len(path)):
        distances[k] = solid_distance(path[k, RADIAL], path[k, ALONG], path[k, NORMAL], shape)
    times = np.empty(len(path))
    count = 0
    states = np.empty((2, 6))
    for k in range(len(path)):
        if distances[k] > distances[k + 1] or (k and distances[k] >= distances[k - 1]):
            continue
        low = path[max(k - 1, 0), TIME]
        high = path[min(k + 1, len(path) - 1), TIME]
        inner = low + _GOLDEN_SHARE * (high - low)
        x, y, z = _relative_position(target, chaser, inner, states)
        inner_distance = solid_distance(x, y, z, shape)
        for _ in range(_GOLDEN_SECTIONS):
            trial = low + high - inner
            x, y, z = _relative_position(target, chaser, trial, states)
            distance = solid_distance(x, y, z, shape)
            if distance < inner_distance:
                inner, trial = trial, inner
                inner_distance = distance
            if trial < inner:
                low = trial
            else:
                high = trial
        if low > path[0, TIME]:
            times[count] = inner
            count += 1
    return times[:count]


def dips(target: Trajectory, chaser: Trajectory, start_s: float, end_s: float, zone: Zone) -> Array:
    """The times after the first, in order, at which the distance from a zone has a local minimum.

    Two dips between the same samples may show as one, but the lowest of all is always there.
    """
    path = sample_path(target.steps, chaser.steps, float(start_s), float(end_s))
    times = dip_times(target.steps, chaser.steps, path, zone.shape)
    _, lowest_s, _ = least_distance(target.steps, chaser.steps, path, zone.shape, NO_PULSES, math.inf)
    return np.sort(np.append(times, lowest_s)) if lowest_s > start_s else times


def closest_approach(
    target: Trajectory,
    chaser: Trajectory,
    start_s: float,
    end_s: float,
    zone: Zone,
    pulses: Array = NO_PULSES,
) -> Extreme:
    """The chaser's least distance from a zone about the target between two times, and when.

    If the target is pushed, `pulses` must come from `pulse_totals`.
    """
    path = sample_path(target.steps, chaser.steps, float(start_s), float(end_s))
    distance, t_s, _ = least_distance(target.steps, chaser.steps, path, zone.shape, pulses, math.inf)
    return Extreme(distance, t_s)
