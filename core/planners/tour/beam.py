"""Beam search over time. Each object keeps its few best partial tours for each step of a grid of arrivals.

Partial tours are ranked by their merit, which is their worth less a price times their Δv. Time needs no
price: only tours that arrive at the same step compete.

As in a shortest-path search, a partial tour is a *label* that points to the label it was extended from. The
labels of one object at one step are a *bucket*, sorted best first. All are in one array, where a label's
index is (step × objects + object) × width + rank.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from core.numerics import Array, Indices, kernel
from core.orbit.constants import DAY
from core.planners.tour.engines import Engines, quick_mass_after_leg, shortfall
from core.planners.tour.estimate import FIRST_LEG_S, first_leg, leg_cost, node_gap
from core.planners.tour.orbit_table import SIN_INCLINATION, SPEED
from core.planners.tour.problem import Problem, Rules, Tour
from core.runtime.monitor import Monitor

_LABEL = np.dtype(
    [
        ("merit", np.float64),  # −∞ in an empty label
        ("cost", np.float64),  # of all its legs
        ("worth", np.float64),
        ("mass", np.float64),  # after its last release
        ("count", np.int64),  # of its objects; zero in an empty label
        ("parent", np.int64),
        ("signature", np.int64),  # the sum of its objects' signatures, which is the same in any order
    ],
    align=True,
)
_Labels = np.recarray[Any, Any]
_NO_PARENT = -1
_SIGNATURE_RANGE = 1e12  # wide enough that two sets of objects hardly ever have the same sum

# The durations tried for a leg, in steps of the grid. They thin out as the cost grows less sensitive to time.
_LEG_STEPS = np.array([1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 19, 22, 25, 29, 33, 38, 44, 50])
_SHORTEST_STEP_S = 0.5 * DAY  # besides the stay
# One leg may cost this share of the fuel's Δv; or this many m/s, if that is more and the fuel gives it.
_MAX_LEG_SHARE = 0.2
_MAX_LEG_FLOOR_M_S = 450.0
_MAX_DRIFT_LEVERAGE = 10.0  # how many m/s of node a long leg's drift gives for one of Δv, at most
# A leg's cost at this share of a bucket's best label's mass is taken as a lower bound for the whole bucket.
_LIGHT_MASS_SHARE = 0.9
_LABELS_TRACED = 400  # so many labels of most worth are followed back into tours


class _Beam(NamedTuple):
    """The settings of one search."""

    objects: int
    width: int  # the labels in a bucket
    price: float  # the worth of 1 m/s
    max_leg_cost: float


class _Hop(NamedTuple):
    """A leg from one bucket to another."""

    origin: int
    destination: int
    leave_s: float
    arrive_s: float
    least_cost: float  # for any label of the origin's bucket


@kernel
def _bucket_of(beam: _Beam, step: int, row: int) -> int:
    """The index of the best label of an object at a step."""
    return (step * beam.objects + row) * beam.width


@kernel
def _signature_of(row: int) -> int:
    """A fixed pseudo-random number for an object."""
    return int(_SIGNATURE_RANGE * abs(math.sin(row + 1.0)))


@kernel
def _has_visited(labels: _Labels, beam: _Beam, index: int, row: int) -> bool:
    """Whether a label's partial tour holds an object."""
    while index != _NO_PARENT:
        if index // beam.width % beam.objects == row:
            return True
        index = labels[index].parent
    return False


@kernel
def _make_room(labels: _Labels, beam: _Beam, bucket: int, merit: float, signature: int) -> int:
    """The index at which a new label belongs in its bucket, now free; or −1 if it is not good enough.

    It displaces the label with the same set of objects, or else the worst.
    """
    index = bucket
    while index < bucket + beam.width - 1 and labels[index].signature != signature:
        index += 1
    if labels[index].merit >= merit:
        return -1
    while index > bucket and labels[index - 1].merit < merit:
        labels[index] = labels[index - 1]
        index -= 1
    return index


@kernel
def _extend_bucket(
    labels: _Labels,
    source: int,
    target: int,
    hop: _Hop,
    gain: float,
    signature: int,
    orbits: Array,
    budgets: Array,
    engines: Engines,
    beam: _Beam,
) -> None:
    """Offer each label of the source bucket, with one more leg, to the target bucket.

    `gain` and `signature` are those of the object that the leg reaches.
    """
    for parent_index in range(source, source + beam.width):
        parent = labels[parent_index]
        if parent.merit + gain - beam.price * hop.least_cost <= labels[target + beam.width - 1].merit:
            break  # the rest of the bucket is worse still
        cost = hop.least_cost
        if engines.thrust_n > 0.0:
            cost = leg_cost(
                orbits, engines, parent.mass, hop.origin, hop.destination, hop.leave_s, hop.arrive_s
            )
        if (
            shortfall(engines, parent.mass, cost, hop.arrive_s - hop.leave_s)
            or parent.cost + cost > budgets[parent.count + 1]
            or _has_visited(labels, beam, parent_index, hop.destination)
        ):
            continue
        merit = parent.merit + gain - beam.price * cost
        index = _make_room(labels, beam, target, merit, parent.signature + signature)
        if index < 0:
            continue
        label = labels[index]
        label.merit = merit
        label.cost = parent.cost + cost
        label.worth = parent.worth + gain
        label.mass = quick_mass_after_leg(engines, parent.mass, cost)
        label.count = parent.count + 1
        label.parent = parent_index
        label.signature = parent.signature + signature


@kernel
def _begin_tours(
    labels: _Labels,
    step: int,
    times: Array,
    orbits: Array,
    worth: Array,
    budgets: Array,
    engines: Engines,
    rules: Rules,
    beam: _Beam,
) -> None:
    """Give a label of its own to each object that a first leg reaches by this step and no earlier one."""
    for row in range(beam.objects):
        cost, arrive_s = first_leg(orbits, engines, row, rules.start_speed, rules.latest_s)
        arrives_now = arrive_s <= times[step] and (step == 0 or arrive_s > times[step - 1])
        if arrives_now and cost <= budgets[1]:
            label = labels[_bucket_of(beam, step, row)]
            label.merit = worth[row] - beam.price * cost
            label.cost = cost
            label.worth = worth[row]
            label.mass = quick_mass_after_leg(engines, engines.start_mass_kg, cost)
            label.count = 1
            label.parent = _NO_PARENT
            label.signature = _signature_of(row)


@kernel
def _extend_tours(
    labels: _Labels,
    step: int,
    times: Array,
    orbits: Array,
    worth: Array,
    budgets: Array,
    engines: Engines,
    rules: Rules,
    beam: _Beam,
) -> None:
    """Fill this step's buckets with the best extensions of the labels of earlier steps."""
    arrive_s = times[step]
    for destination in range(beam.objects):
        target = _bucket_of(beam, step, destination)
        gain = worth[destination]
        signature = _signature_of(destination)
        dv_per_radian = orbits[destination, SPEED] * orbits[destination, SIN_INCLINATION]
        widest_gap = _MAX_DRIFT_LEVERAGE * beam.max_leg_cost / dv_per_radian
        for origin in range(beam.objects):
            if origin == destination or abs(node_gap(orbits, origin, destination, arrive_s)) > widest_gap:
                continue
            for leg_steps in _LEG_STEPS:
                if leg_steps > step:
                    break
                source = _bucket_of(beam, step - leg_steps, origin)
                if labels[source].merit + gain <= labels[target + beam.width - 1].merit:
                    continue  # not even a free leg would earn a place
                leave_s = times[step - leg_steps] + rules.stay_s
                light_mass = _LIGHT_MASS_SHARE * labels[source].mass
                least_cost = leg_cost(orbits, engines, light_mass, origin, destination, leave_s, arrive_s)
                best_merit = labels[source].merit + gain - beam.price * least_cost
                if least_cost <= beam.max_leg_cost and best_merit > labels[target + beam.width - 1].merit:
                    hop = _Hop(origin, destination, leave_s, arrive_s, least_cost)
                    _extend_bucket(
                        labels, source, target, hop, gain, signature, orbits, budgets, engines, beam
                    )


def beam_search(
    problem: Problem, rows: Indices, price: float, steps: int, width: int, monitor: Monitor
) -> list[Tour]:
    """The tour of most worth among these rows of the pool, then the best ones that end at other objects.

    `price` is the worth of 1 m/s, `steps` the most arrival times on the grid, and `width` the number of
    partial tours kept for each object at each of them. The list is empty if no object is in reach.
    """
    steps = max(2, min(steps, int(problem.latest / (problem.stay + _SHORTEST_STEP_S))))
    times = np.linspace(FIRST_LEG_S, problem.latest, steps)
    max_leg_cost = max(_MAX_LEG_SHARE * problem.fuel_dv, min(_MAX_LEG_FLOOR_M_S, problem.fuel_dv))
    beam = _Beam(objects=len(rows), width=width, price=float(price), max_leg_cost=max_leg_cost)
    orbits = problem.orbits[rows]
    worth = problem.worth[rows]

    labels = np.zeros(steps * len(rows) * width, dtype=_LABEL).view(np.recarray)
    labels["merit"] = -np.inf
    for step in range(steps):
        monitor.check()
        _begin_tours(
            labels, step, times, orbits, worth, problem.budgets, problem.engines, problem.rules, beam
        )
        _extend_tours(
            labels, step, times, orbits, worth, problem.budgets, problem.engines, problem.rules, beam
        )

    by_worth_then_cost = np.lexsort([labels["cost"], -labels["worth"]])
    by_last_object: dict[int, Tour] = {}
    for index in by_worth_then_cost[:_LABELS_TRACED].tolist():
        if labels["count"][index] > 0:
            tour = _trace_back(labels["parent"], index, width, rows, times)
            by_last_object.setdefault(tour.objects[-1], tour)
    return list(by_last_object.values())


def _trace_back(parents: Indices, index: int, width: int, rows: Indices, times: Array) -> Tour:
    """The tour that a label stands for."""
    objects = []
    arrivals = []
    while index != _NO_PARENT:
        step, row = divmod(index // width, len(rows))
        objects.append(int(rows[row]))
        arrivals.append(float(times[step]))
        index = int(parents[index])
    return Tour(tuple(reversed(objects)), tuple(reversed(arrivals)))
