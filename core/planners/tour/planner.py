"""Planning a tour: search, solve and repair, unless a saved tour stands; then fly it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from core.errors import InfeasibleError, InputError
from core.planners.shared.phase import Outcome, Start
from core.planners.shared.tour_record import Attempt, Keeper, Record, Visit
from core.planners.tour.anneal import retimed
from core.planners.tour.metrics import fly_tour
from core.planners.tour.parameters import TourPhase
from core.planners.tour.problem import Problem, Tour, make_problem
from core.planners.tour.repair import Repair
from core.planners.tour.search import Search
from core.runtime.executor import executor_for
from core.runtime.monitor import Monitor

_SCORES = ("j1_m2", "j2_days", "j3_kg", "objects")


def plan_tour(phase: TourPhase, start: Start, monitor: Monitor) -> Outcome:
    if start.catalogue is None:
        raise InputError("a tour needs a catalogue file", field="catalogue")
    keeper = start.keeper or Keeper(Record(inputs=""), lambda _: None)
    pool, record = make_problem(phase, start.catalogue, start.epoch, monitor.part(0.0, 0.02)), keeper.record
    if not all(attempt.ids <= set(pool.ids) for attempt in record.attempts.values()):
        record = Record(inputs=record.inputs)
    record.attempts = {name: record.attempts.get(name, Attempt()) for name in phase.propulsions}
    edges, outcomes = np.linspace(0.02, 1.0, len(record.attempts) + 1).tolist(), {}
    for number, (name, attempt) in enumerate(record.attempts.items()):
        problem, part = replace(pool, propulsion=name), monitor.part(*edges[number : number + 2])
        if not attempt.done:
            try:
                _compute(problem, attempt, lambda: keeper.save(record), part.part(0.0, 0.97))
            except InfeasibleError as error:
                attempt.failure = str(error)
            keeper.save(record)
        if attempt.visits:
            part.report(0.97, "Flying the tour")
            outcomes[name] = fly_tour(problem, attempt, monitor)
    if not outcomes:
        raise InfeasibleError(next(attempt.failure for attempt in record.attempts.values()))
    best = min(
        outcomes.values(), key=lambda o: (-o.metrics["j1_m2"], o.metrics["j2_days"], o.metrics["j3_kg"])
    )
    if len(record.attempts) > 1:
        scores: dict[str, dict[str, Any]] = {name: outcome.metrics for name, outcome in outcomes.items()}
        best.metrics["propulsions"] = [
            {"propulsion": name} | {key: scores.get(name, {}).get(key) for key in _SCORES}
            for name in record.attempts
        ]
    return best


def _compute(problem: Problem, attempt: Attempt, save: Callable[[], None], monitor: Monitor) -> None:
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
