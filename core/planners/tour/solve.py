"""Solving the tour of one propulsion: the search on estimated legs, and then the repair on solved ones."""

from collections.abc import Callable

import numpy as np

from core.errors import InfeasibleError
from core.planners.shared.tour_record import Attempt, Visit
from core.planners.tour.anneal import retimed
from core.planners.tour.problem import Problem, Tour
from core.planners.tour.repair import Repair
from core.planners.tour.search import Search
from core.runtime.executor import executor_for
from core.runtime.monitor import Monitor


def solve_tour(problem: Problem, attempt: Attempt, save: Callable[[], None], monitor: Monitor) -> None:
    phase, ids = problem.phase, problem.ids
    previews = [
        Tour(tuple(ids.index(n) for n, _ in tour), tuple(t for _, t in tour)) for tour in attempt.previews
    ]
    search = Search(problem, attempt.elapsed_s, attempt.tasks, previews, attempt.prices, attempt.history)
    share = problem.search_time_s / (1.3 * problem.search_time_s + 30.0)

    def checkpoint() -> None:
        attempt.elapsed_s, attempt.tasks = search.elapsed_s, search.tasks
        attempt.prices, attempt.history = search.prices, search.history
        attempt.previews = [[(ids[row], t) for row, t in zip(*tour, strict=True)] for tour in search.elite]
        save()

    with executor_for(monitor) as executor:
        if phase.sequence:
            order = Tour(tuple(range(len(ids))), tuple(np.linspace(0.0, problem.latest, len(ids))))
            if (timed := retimed(problem, order, problem.latest)) is None:
                raise InfeasibleError(
                    f"duration_days = {phase.duration_days:g} is too short for {len(ids)} legs and stays"
                )
            search.elite = [timed]
        else:
            search.run(executor, monitor.part(0.0, share), checkpoint)
        if not search.elite:
            raise InfeasibleError(
                "no object can be reached from the start in the time, with the "
                f"{problem.budgets[1]:,.0f} m/s of fuel"
            )
        repair = Repair(search, executor, monitor.part(share, 1.0))
        tour = repair.run()
        legs = repair.legs.of(tour)
    if missed := sorted(set(phase.include or ()) - {ids[row] for row in tour.objects}):
        raise InfeasibleError(
            f"include binds: no tour was found that also reaches {', '.join(map(str, missed))}"
        )
    attempt.start = legs[0].start.tolist()
    attempt.visits = [
        Visit(
            id=ids[row],
            arrive_s=t,
            estimate_m_s=problem.estimate(tour, k, leg.mass, len(leg.segments) > 0),
            impulses=[(i.t_s, i.dv_m_s[0], i.dv_m_s[1], i.dv_m_s[2]) for i in leg.impulses],
            segments=leg.segments.tolist(),
        )
        for k, (row, t, leg) in enumerate(zip(*tour, legs, strict=True))
    ]
