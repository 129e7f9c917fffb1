"""Solving the tour of one propulsion: the search on estimated legs, and then the repair on solved ones."""

from collections.abc import Callable

import numpy as np

from core.errors import InfeasibleError
from core.messages import Message, joined
from core.planners.shared.tour_record import Attempt, Visit
from core.planners.tour.anneal import retimed
from core.planners.tour.legs import LegSolution
from core.planners.tour.problem import Problem, Tour
from core.planners.tour.repair import Repair
from core.planners.tour.search import Search
from core.runtime.executor import executor_for
from core.runtime.monitor import Monitor

# For the progress bar: the whole is expected to take this many times the search time, and these seconds more.
_TOTAL_TIME_FACTOR = 1.3
_REPAIR_BASE_S = 30.0


def solve_tour(problem: Problem, attempt: Attempt, save: Callable[[], None], monitor: Monitor) -> None:
    """Go on from the search that `attempt` holds, and leave the solved tour in it.

    `save` is called whenever the search has brought `attempt` up to date. Raises `InfeasibleError` if no tour
    is found.
    """
    search = _resumed_search(problem, attempt)
    search_share = problem.search_time_s / (_TOTAL_TIME_FACTOR * problem.search_time_s + _REPAIR_BASE_S)

    def checkpoint() -> None:
        _record_search(search, attempt)
        save()

    with executor_for(monitor) as executor:
        if problem.phase.sequence:
            search.elite = [_timed_sequence(problem)]
        else:
            search.run(executor, monitor.part(0.0, search_share), checkpoint)
        if not search.elite:
            raise InfeasibleError(
                Message(
                    "no object can be reached from the start in the time, with the {fuel:,.0f} m/s of fuel",
                    fuel=problem.fuel_dv,
                )
            )
        repair = Repair(search, executor, monitor.part(search_share, 1.0))
        tour = repair.run()
        solutions = repair.legs.of(tour)

    _check_included(problem, tour)
    attempt.start = solutions[0].start.tolist()
    attempt.visits = [_visit(problem, tour, stop, solution) for stop, solution in enumerate(solutions)]


def _resumed_search(problem: Problem, attempt: Attempt) -> Search:
    """The search as it was recorded. The record names objects by id, and the search by row of the pool."""
    elite = []
    for preview in attempt.previews:
        rows = tuple(problem.ids.index(object_id) for object_id, _ in preview)
        times = tuple(arrive_s for _, arrive_s in preview)
        elite.append(Tour(rows, times))
    return Search(
        problem,
        elapsed_s=attempt.elapsed_s,
        tasks=attempt.tasks,
        elite=elite,
        prices=attempt.prices,
        history=attempt.history,
    )


def _record_search(search: Search, attempt: Attempt) -> None:
    ids = search.problem.ids
    attempt.elapsed_s = search.elapsed_s
    attempt.tasks = search.tasks
    attempt.prices = search.prices
    attempt.history = search.history
    attempt.previews = [
        [(ids[row], arrive_s) for row, arrive_s in zip(tour.objects, tour.times, strict=True)]
        for tour in search.elite
    ]


def _timed_sequence(problem: Problem) -> Tour:
    """The user's own sequence, which is the whole pool in order, at the times of least estimated Δv."""
    count = len(problem.ids)
    evenly_timed = Tour(tuple(range(count)), tuple(np.linspace(0.0, problem.latest, count)))
    tour = retimed(problem, evenly_timed, problem.latest)
    if tour is None:
        raise InfeasibleError(
            Message(
                "duration_days = {days:g} is too short for {count} legs and stays",
                days=problem.phase.duration_days,
                count=count,
            )
        )
    return tour


def _check_included(problem: Problem, tour: Tour) -> None:
    """Refuse a tour that lacks an object which the user asked for."""
    visited = {problem.ids[row] for row in tour.objects}
    missed = sorted(set(problem.phase.include or ()) - visited)
    if missed:
        ids = joined(", ", map(str, missed))
        raise InfeasibleError(Message("include binds: no tour was found that also reaches {ids}", ids=ids))


def _visit(problem: Problem, tour: Tour, stop: int, solution: LegSolution) -> Visit:
    """A stop and the leg to it, as they are recorded."""
    is_electric = len(solution.segments) > 0
    impulses = []
    for impulse in solution.impulses:
        dvx, dvy, dvz = impulse.dv_m_s.tolist()
        impulses.append((impulse.t_s, dvx, dvy, dvz))
    return Visit(
        id=problem.ids[tour.objects[stop]],
        arrive_s=tour.times[stop],
        estimate_m_s=problem.estimate_dv(tour, stop, solution.mass, electric=is_electric),
        impulses=impulses,
        segments=solution.segments.tolist(),
    )
