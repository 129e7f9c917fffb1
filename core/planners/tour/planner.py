"""Planning a tour: search, solve and repair, unless a saved tour stands; then fly it."""

from dataclasses import replace
from typing import Any

import numpy as np

from core.errors import InfeasibleError, InputError
from core.planners.shared.phase import Outcome, Start
from core.planners.shared.tour_record import Attempt, Keeper, Record
from core.planners.tour.metrics import fly_tour
from core.planners.tour.parameters import TourPhase
from core.planners.tour.problem import make_problem
from core.planners.tour.solve import solve_tour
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
                solve_tour(problem, attempt, lambda: keeper.save(record), part.part(0.0, 0.97))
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
