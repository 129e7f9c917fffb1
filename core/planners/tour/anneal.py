"""Improving a tour by simulated annealing on estimated legs (Kirkpatrick, Gelatt and Vecchi, 1983).

The merit of a tour is its worth less a price on its Δv. The walk may pass through tours that overdraw the
fuel or the thrust, at a higher price, but such a tour is returned only if no better one was met.
"""

import math
from typing import NamedTuple

import numpy as np

from core.numerics import Array, Indices, kernel
from core.planners.tour.engines import MAX_DUTY, Engines, quick_mass_after_leg, shortfall
from core.planners.tour.estimate import first_leg, leg_cost
from core.planners.tour.moves import NO_MOVE, STOP, Neighbours, Stops, make_move, neighbours_among
from core.planners.tour.parameters import MOST_OBJECTS
from core.planners.tour.problem import SHORTEST_LEG_S, Problem, Rules, Tour

_DV_WEIGHT = 0.6  # all Δv is charged at this share of the price, so that saving some pays within the budget
_OVERDRAFT_WEIGHT = 3.0  # Δv beyond the budget or the thrust is charged this many times the price on top

# The mass hardly changes an electric leg's cost, so a cost is used again while the mass is within this share
# of what it was; but not if the leg needs more than this share of the greatest duty.
_MASS_TOLERANCE = 0.015
_NEAR_THRUST_LIMIT = 0.97

_SHORTEST_GIVEN_LEG_S = 1.0  # the starting tour is taken as it is, even with legs under `SHORTEST_LEG_S`
_NOT_FOUND = -1
_TINY = 1e-300  # keeps zero out of a logarithm

# Retiming cannot change the worth, so its price is 1 and its temperatures are in m/s.
_RETIMING_FIRST_TEMPERATURE = 20.0
_RETIMING_LAST_TEMPERATURE = 0.02
_RETIMING_MOVES_PER_STOP = 6000
_ROUNDING_S = 1.0  # leaves room for times to be rounded to whole seconds


class Cooling(NamedTuple):
    """One run of annealing. The temperature, in units of worth, falls geometrically from first to last."""

    price: float  # the worth of 1 m/s
    first_temperature: float
    last_temperature: float
    moves: int
    seed: int


class _Appraisal(NamedTuple):
    worth: float
    cost: float  # of all legs; infinite if one of them is too short
    shortfall: float  # the Δv that the thrust cannot give


@kernel
def _find_same_leg(trial: Stops, stop: int, current: Stops, current_count: int) -> int:
    """The stop of the current tour whose leg is the trial's leg to `stop`, or `_NOT_FOUND`.

    One move puts a leg at most one place from where it was.
    """
    for old in range(max(stop - 1, 1), min(stop + 2, current_count)):
        if (
            current[old].arrive_s == trial[stop].arrive_s
            and current[old - 1].arrive_s == trial[stop - 1].arrive_s
            and current[old].row == trial[stop].row
            and current[old - 1].row == trial[stop - 1].row
        ):
            return old
    return _NOT_FOUND


@kernel
def _cost_holds(engines: Engines, cost: float, costed_mass: float, mass: float, duration_s: float) -> bool:
    """Whether a leg's cost, which was estimated at one mass, will do at another."""
    if engines.thrust_n == 0.0:
        return True
    near_limit = cost * mass > _NEAR_THRUST_LIMIT * MAX_DUTY * engines.thrust_n * duration_s
    tolerance = 0.0 if near_limit else _MASS_TOLERANCE * mass
    return abs(mass - costed_mass) <= tolerance


@kernel
def _appraise(
    trial: Stops,
    count: int,
    current: Stops,
    current_count: int,
    orbits: Array,
    worth: Array,
    engines: Engines,
    rules: Rules,
    shortest_leg_s: float,
) -> _Appraisal:
    """The trial tour's totals. Its first arrival and the costs of its legs are filled in.

    Most legs are as they were in the current tour, and their costs are taken from there.
    """
    first_row = trial[0].row
    total_cost, trial[0].arrive_s = first_leg(orbits, engines, first_row, rules.start_speed, rules.latest_s)
    total_worth = worth[first_row]
    total_shortfall = 0.0
    mass = quick_mass_after_leg(engines, engines.start_mass_kg, total_cost)
    for stop in range(1, count):
        origin = trial[stop - 1]
        destination = trial[stop]
        interval_s = destination.arrive_s - origin.arrive_s
        if interval_s < rules.stay_s + shortest_leg_s:
            total_cost = math.inf
            break
        duration_s = interval_s - rules.stay_s

        old = _find_same_leg(trial, stop, current, current_count)
        if old != _NOT_FOUND and _cost_holds(
            engines, current[old].cost, current[old].costed_mass, mass, duration_s
        ):
            destination.cost = current[old].cost
            destination.costed_mass = current[old].costed_mass
        else:
            leave_s = origin.arrive_s + rules.stay_s
            destination.cost = leg_cost(
                orbits, engines, mass, origin.row, destination.row, leave_s, destination.arrive_s
            )
            destination.costed_mass = mass

        total_cost += destination.cost
        total_worth += worth[destination.row]
        if engines.thrust_n > 0.0:  # the cost of impulses does not depend on the mass
            total_shortfall += shortfall(engines, mass, destination.cost, duration_s)
            mass = quick_mass_after_leg(engines, mass, destination.cost)
    return _Appraisal(total_worth, total_cost, total_shortfall)


@kernel
def _copy_stops(source: Stops, target: Stops, count: int) -> None:
    for stop in range(count):
        target[stop] = source[stop]


@kernel
def _anneal(
    best: Stops,
    best_count: int,
    orbits: Array,
    worth: Array,
    budgets: Array,
    neighbours: Neighbours,
    engines: Engines,
    rules: Rules,
    cooling: Cooling,
    end_s: float,
    only_times: bool,
) -> int:
    """Walk from the tour in `best`, leave the best tour met there, and return its length.

    The best is the least overdrawn, then that of most worth, and then the cheapest.
    """
    np.random.seed(cooling.seed)
    best_rank = (-math.inf, -math.inf, -math.inf)
    trial = best.copy()
    current = best.copy()
    current_count = 0
    current_merit = -math.inf
    temperature = cooling.first_temperature
    decay = (cooling.last_temperature / cooling.first_temperature) ** (1.0 / cooling.moves)
    for move in range(cooling.moves):
        temperature *= decay
        if move == 0:  # the first trial is the starting tour itself
            count = best_count
            shortest_leg_s = _SHORTEST_GIVEN_LEG_S
        else:
            _copy_stops(current, trial, current_count)
            count = make_move(trial, current_count, neighbours, end_s, only_times)
            shortest_leg_s = SHORTEST_LEG_S
        if count == NO_MOVE:
            continue

        totals = _appraise(
            trial, count, current, current_count, orbits, worth, engines, rules, shortest_leg_s
        )
        overdraft = max(totals.cost - budgets[count], 0.0) + totals.shortfall
        rank = (-overdraft, totals.worth, -totals.cost)
        if totals.cost < math.inf and rank > best_rank:
            best_rank = rank
            best_count = count
            _copy_stops(trial, best, count)

        merit = totals.worth - cooling.price * (_DV_WEIGHT * totals.cost + _OVERDRAFT_WEIGHT * overdraft)
        if merit > current_merit + temperature * math.log(np.random.random() + _TINY):  # Metropolis's rule
            current, trial = trial, current
            current_count = count
            current_merit = merit
    return best_count


def _run(
    problem: Problem,
    tour: Tour,
    budgets: Array,
    candidates: Indices,
    cooling: Cooling,
    *,
    end_s: float,
    only_times: bool,
) -> Tour:
    """The kernel's best tour, with its times rounded to whole seconds."""
    count = len(tour.objects)
    stops = np.zeros(MOST_OBJECTS + 1, dtype=STOP).view(np.recarray)
    stops.row[:count] = tour.objects
    stops.arrive_s[:count] = tour.times
    count = _anneal(
        stops,
        count,
        problem.orbits,
        problem.worth,
        budgets,
        neighbours_among(problem, candidates),
        problem.engines,
        problem.rules,
        cooling,
        float(end_s),
        only_times,
    )
    return Tour(tuple(stops.row[:count].tolist()), tuple(stops.arrive_s[:count].round().tolist()))


def anneal(problem: Problem, tour: Tour, budgets: Array, candidates: Indices, cooling: Cooling) -> Tour:
    """The best tour met in one run from `tour`.

    New objects come from the `candidates` rows of the pool. `budgets` is the Δv for each number of objects.
    """
    return _run(problem, tour, budgets, candidates, cooling, end_s=problem.latest, only_times=False)


def retimed(problem: Problem, tour: Tour, end_s: float) -> Tour | None:
    """The same order at the times of least estimated Δv that end at `end_s`, or None if it cannot fit."""
    count = len(tour.objects)
    least_interval_s = problem.least_interval + _ROUNDING_S
    first_s = problem.first_leg(tour.objects[0]).arrive_s
    slack_s = end_s - first_s - (count - 1) * least_interval_s
    if slack_s < 0.0:
        return None
    if count == 1:
        return Tour(tour.objects, (first_s,))

    # Start with the slack shared among the legs in the proportions that they have now.
    slack_so_far = np.cumsum([0.0, *np.maximum(np.diff(tour.times) - least_interval_s, _ROUNDING_S)])
    times = first_s + least_interval_s * np.arange(count) + slack_s * slack_so_far / slack_so_far[-1]
    start = Tour(tour.objects, tuple(times))
    cooling = Cooling(
        price=1.0,
        first_temperature=_RETIMING_FIRST_TEMPERATURE,
        last_temperature=_RETIMING_LAST_TEMPERATURE,
        moves=_RETIMING_MOVES_PER_STOP * count,
        seed=0,
    )
    unused_candidates = np.arange(1)
    return _run(problem, start, problem.budgets, unused_candidates, cooling, end_s=end_s, only_times=True)
