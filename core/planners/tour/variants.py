"""Tours near a solved one that the repair may try: with an object fewer, more worth, or an earlier end.

They are proposed on estimates. Nothing here solves a leg.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from core.planners.tour.anneal import retimed
from core.planners.tour.estimate import FIRST_LEG_S, detours
from core.planners.tour.parameters import MOST_OBJECTS
from core.planners.tour.problem import Problem, Tour
from core.runtime.monitor import Monitor

_DETOUR_TIMES = 12  # the arrivals tried for a new object, evenly spaced between its neighbours'
_ROUNDING_S = 1.0  # leaves room for those times to be rounded to whole seconds
_ESTIMATE_MARGIN = 1.02  # a detour is expected to cost this times its estimate
_DEVICE_DV_M_S = 3.0  # about what the fuel displaced by one more device would have given
_END_BISECTIONS = 10  # they find the earliest end to a thousandth of the range


class _Proposal(NamedTuple):
    gain: float  # of worth
    extra_cost: float
    tour: Tour


def without_one_stop(tour: Tour) -> Iterator[Tour]:
    """Each tour that leaves out one stop and keeps the other times."""
    for stop in range(len(tour.objects)):
        objects = tour.objects[:stop] + tour.objects[stop + 1 :]
        times = tour.times[:stop] + tour.times[stop + 1 :]
        yield Tour(objects, times)


def richer_tours(
    problem: Problem, tour: Tour, costs: list[float], spare: float, monitor: Monitor
) -> list[Tour]:
    """Tours with one object put in or replaced that the spare Δv should cover, most worth first.

    `costs` are those of the solved legs. The first and the last stop stay.
    """
    count = len(tour.objects)
    if count == MOST_OBJECTS:
        return []
    proposals: list[_Proposal] = []
    for stop in range(1, count):
        monitor.check()
        proposals += _detours_between(problem, tour, costs, stop - 1, stop, spare - _DEVICE_DV_M_S)
        if stop + 1 < count:
            proposals += _detours_between(problem, tour, costs, stop - 1, stop + 1, spare)
    proposals.sort(key=lambda proposal: (-proposal.gain, proposal.extra_cost, proposal.tour))
    return [proposal.tour for proposal in proposals]


def _detours_between(
    problem: Problem, tour: Tour, costs: list[float], before: int, after: int, spare: float
) -> list[_Proposal]:
    """The gainful ways, within `spare`, to have just one new object between two stops."""
    early_s = tour.times[before]
    late_s = tour.times[after]
    clearance_s = problem.least_interval + _ROUNDING_S
    if late_s - early_s < 2.0 * clearance_s:
        return []
    times = np.linspace(early_s + clearance_s, late_s - clearance_s, _DETOUR_TIMES).round()
    new_stop = before + 1
    detour_costs = detours(
        problem.orbits,
        problem.engines,
        problem.masses(costs)[new_stop],
        tour.objects[before],
        tour.objects[after],
        early_s,
        late_s,
        problem.stay,
        times,
    )
    extra_costs = _ESTIMATE_MARGIN * detour_costs.min(axis=1) - sum(costs[new_stop : after + 1])
    gains = problem.worth - problem.worth[list(tour.objects[new_stop:after])].sum()
    gains[list(tour.objects)] = 0.0

    proposals = []
    for row in np.flatnonzero((gains > 0.0) & (extra_costs < spare)).tolist():
        arrive_s = float(times[detour_costs[row].argmin()])
        objects = (*tour.objects[:new_stop], row, *tour.objects[after:])
        arrivals = (*tour.times[:new_stop], arrive_s, *tour.times[after:])
        proposals.append(_Proposal(gains[row], extra_costs[row], Tour(objects, arrivals)))
    return proposals


def with_all_legs_hastened(problem: Problem, tour: Tour, max_cost: float, monitor: Monitor) -> Tour | None:
    """The same order, retimed to end as early as an estimated `max_cost` allows; None if no earlier."""

    def ending_at(end_s: float) -> Tour | None:
        return retimed(problem, tour, end_s)

    return _earliest(problem, ending_at, FIRST_LEG_S, tour.times[-1], max_cost, monitor)


def with_last_leg_hastened(problem: Problem, tour: Tour, max_cost: float, monitor: Monitor) -> Tour | None:
    """The tour with its last leg as short as an estimated `max_cost` in all allows; None if no shorter."""

    def ending_at(end_s: float) -> Tour:
        return tour._replace(times=(*tour.times[:-1], end_s))

    return _earliest(
        problem, ending_at, tour.times[-2] + problem.least_interval, tour.times[-1], max_cost, monitor
    )


def _earliest(
    problem: Problem,
    ending_at: Callable[[float], Tour | None],
    early_s: float,
    late_s: float,
    max_cost: float,
    monitor: Monitor,
) -> Tour | None:
    """The affordable tour with the earliest end that bisection finds between two times, if any."""
    earliest = None
    for _ in range(_END_BISECTIONS):
        monitor.check()
        end_s = float(round(0.5 * (early_s + late_s)))
        trial = ending_at(end_s)
        if trial is not None and sum(problem.estimates(trial)) <= max_cost and problem.in_reach(trial):
            earliest = trial
            late_s = end_s
        else:
            early_s = end_s
    return earliest
