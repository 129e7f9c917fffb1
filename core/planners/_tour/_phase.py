"""Planning a tour: search, solve and repair, unless a saved tour stands; then fly it."""

import numpy as np

from core._monitor import Monitor
from core.errors import InfeasibleError, InputError
from core.planners._phase import Outcome, Start
from core.planners._tour._anneal import retimed
from core.planners._tour._flight import fly_tour
from core.planners._tour._legs import keys_of
from core.planners._tour._parameters import TourPhase
from core.planners._tour._problem import Problem, Tour, make_problem
from core.planners._tour._record import Keeper, Record, Visit
from core.planners._tour._repair import Repair
from core.planners._tour._search import Progress, Search


def plan_tour(phase: TourPhase, start: Start, monitor: Monitor) -> Outcome:
    if start.catalogue is None:
        raise InputError("a tour needs a catalogue file", field="catalogue")
    keeper = start.keeper or Keeper(Record(inputs=""), lambda _: None)
    problem, record = (
        make_problem(phase, start.catalogue, start.epoch, monitor.part(0.0, 0.02)),
        keeper.record,
    )
    if not {visit.id for visit in record.visits} | {n for tour in record.previews for n, _ in tour} <= set(
        problem.ids
    ):
        record = Record(inputs=record.inputs)
    if not record.visits:
        _compute(problem, Keeper(record, keeper.save), monitor.part(0.02, 0.98))
    monitor.report(0.98, "Flying the tour")
    return fly_tour(problem, record, monitor)


def _compute(problem: Problem, keeper: Keeper, monitor: Monitor) -> None:
    record, phase, ids = keeper.record, problem.phase, problem.ids
    previews = [
        Tour(tuple(ids.index(n) for n, _ in tour), tuple(t for _, t in tour)) for tour in record.previews
    ]
    progress = Progress(record.elapsed_s, record.tasks, previews, record.prices, record.history)
    search, share = Search(problem, progress), phase.search_time_s / (1.3 * phase.search_time_s + 30.0)

    def checkpoint() -> None:
        record.elapsed_s, record.tasks = progress.elapsed_s, progress.tasks
        record.prices, record.history = progress.prices, progress.history
        record.previews = [[(ids[row], t) for row, t in zip(*tour, strict=True)] for tour in progress.elite]
        keeper.save(record)

    if phase.sequence:
        order = Tour(tuple(range(len(ids))), tuple(np.linspace(0.0, problem.latest, len(ids))))
        if (timed := retimed(problem, order, search.near, problem.latest)) is None:
            raise InfeasibleError(
                f"duration_days = {phase.duration_days:g} is too short for {len(ids)} legs and stays"
            )
        progress.elite = [timed]
    else:
        search.run(monitor.part(0.0, share), checkpoint)
    if not progress.elite:
        raise InfeasibleError(
            f"no object can be reached from the start with the {problem.budgets[1]:,.0f} m/s of fuel"
        )
    repair = Repair(search, monitor.part(share, 1.0))
    tour = repair.run(progress.elite)
    if missed := sorted(set(phase.include or ()) - {ids[row] for row in tour.objects}):
        raise InfeasibleError(
            f"include binds: no tour was found that also reaches {', '.join(map(str, missed))}"
        )
    legs = [leg for key in keys_of(tour) if (leg := repair.legs.solved[key])]
    record.start = legs[0].start.tolist()
    record.visits = [
        Visit(
            id=ids[row],
            arrive_s=t,
            estimate_m_s=estimate,
            impulses=[(i.t_s, i.dv_m_s[0], i.dv_m_s[1], i.dv_m_s[2]) for i in leg.impulses],
        )
        for row, t, estimate, leg in zip(*tour, problem.estimates(tour), legs, strict=True)
    ]
    checkpoint()
