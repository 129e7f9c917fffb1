"""Tuning a tour's arrival times on solved legs.

The estimate does not know the phase along the orbit. A leg that costs much more than its estimate, or has no
solution, has mostly had ill luck in phase, which a shift of some hours at either end can mend.
"""

import logging

import numpy as np

from core.numerics import Array
from core.orbit.constants import DAY
from core.planners.tour.engines import OUT_OF_REACH
from core.planners.tour.estimate import FIRST_LEG_S
from core.planners.tour.legs import SolvedLegs
from core.planners.tour.problem import Problem, Tour

_log = logging.getLogger(__name__)

# A round shifts one stop for every so many solves allowed, within these limits. Each takes four solves.
_SOLVES_PER_SHIFTED_STOP = 16
_MIN_SHIFTED_STOPS = 2
_MAX_SHIFTED_STOPS = 8
# While a leg has no solution the rounds go on: so many, and one more for every so many solves allowed.
_MENDING_ROUNDS = 4
_SOLVES_PER_MENDING_ROUND = 16

_LUCKY_COST_SHARE = 0.95  # what a leg with a good phase costs, as a share of its estimate
_PRIORITY_SPREAD = 0.7  # the σ of lognormal noise on a stop's excess cost, so that others get a turn
# The median shift is this time plus this share of the shorter interval beside the stop.
_BASE_SHIFT_S = 0.2 * DAY
_SHIFT_INTERVAL_SHARE = 0.04
_SHIFT_SPREAD = 0.6  # the σ of its lognormal
_LEAST_SAVING_M_S = 0.1  # a shift that saves less is not made


def tuned(problem: Problem, legs: SolvedLegs, tour: Tour, solves: float, random: np.random.Generator) -> Tour:
    """The same order at cheaper times, after about so many solves, or more while a leg has no solution."""
    last_solve = legs.count + solves
    stops_per_round = min(max(int(solves / _SOLVES_PER_SHIFTED_STOP), _MIN_SHIFTED_STOPS), _MAX_SHIFTED_STOPS)
    mending_rounds = _MENDING_ROUNDS + solves / _SOLVES_PER_MENDING_ROUND
    for number in range(int(solves) + _MENDING_ROUNDS):
        costs = np.array(legs.costs(tour))
        unsolved = np.count_nonzero(costs >= OUT_OF_REACH)
        solved_cost = costs[costs < OUT_OF_REACH].sum()
        _log.debug("tuning round %d: %.1f m/s, and %d legs without a solution", number, solved_cost, unsolved)
        is_mending = unsolved > 0 and number < mending_rounds
        if legs.count >= last_solve and not is_mending:
            break
        stops = _costliest_stops(problem, tour, costs, stops_per_round, random)
        tour = _with_best_shifts(problem, legs, tour, costs, stops, random)
    return tour


def _costliest_stops(
    problem: Problem, tour: Tour, costs: Array, most: int, random: np.random.Generator
) -> list[int]:
    """The stops whose two legs most exceed their estimates. No two share a leg, so each can move alone."""
    excess_inbound = costs - _LUCKY_COST_SHARE * np.array(problem.estimates(tour))
    excess_onward = np.append(excess_inbound[1:], 0.0)
    priority = (excess_inbound + excess_onward) * random.lognormal(0.0, _PRIORITY_SPREAD, len(costs))
    stops: list[int] = []
    for stop in np.argsort(-priority).tolist():
        if len(stops) < most and stop - 1 not in stops and stop + 1 not in stops:
            stops.append(stop)
    return stops


def _with_best_shifts(
    problem: Problem,
    legs: SolvedLegs,
    tour: Tour,
    costs: Array,
    stops: list[int],
    random: np.random.Generator,
) -> Tour:
    """The tour with each of these stops a random time later, as much earlier, or unmoved: the cheapest."""
    intervals = np.diff([0.0, *tour.times, np.inf])
    trials = []
    for stop in stops:
        median_shift_s = _BASE_SHIFT_S + _SHIFT_INTERVAL_SHARE * min(intervals[stop], intervals[stop + 1])
        shift_s = median_shift_s * random.lognormal(0.0, _SHIFT_SPREAD)
        for signed_shift_s in (shift_s, -shift_s):
            trial = _shifted(problem, tour, stop, signed_shift_s)
            if trial is not None:
                trials.append((trial, stop))

    times = list(tour.times)
    least_costs = {stop: costs[stop : stop + 2].sum() for stop in stops}
    for (trial, stop), cost in zip(trials, legs.around(trials), strict=True):
        if cost < least_costs[stop] - _LEAST_SAVING_M_S:
            times[stop] = trial.times[stop]
            least_costs[stop] = cost
    return tour._replace(times=tuple(times))


def _shifted(problem: Problem, tour: Tour, stop: int, shift_s: float) -> Tour | None:
    """The tour with one arrival moved, or None if a leg would be too short or the end too late."""
    times = list(tour.times)
    times[stop] += round(shift_s)
    if times[0] < FIRST_LEG_S or times[-1] > problem.latest:
        return None
    if np.diff(times).min(initial=np.inf) < problem.least_interval:
        return None
    return tour._replace(times=tuple(times))
