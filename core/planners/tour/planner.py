"""Planning a tour: search, solve and repair, unless a kept tour stands."""

from dataclasses import replace

import numpy as np

from core.dynamics import Impulse, ThrustArc
from core.errors import InfeasibleError, InputError
from core.messages import Message
from core.numerics import vector
from core.plan import Event, Plan, Spacecraft
from core.plan.mass import MassHistory
from core.plan.plan import Stop
from core.planners.shared.low_thrust.solver import arcs_of
from core.planners.shared.phase import Proposal, Start
from core.planners.shared.tour_record import Attempt, Keeper, Record
from core.planners.tour.metrics import PropulsionRow, Propulsions, Score, SolvedTour, score_of
from core.planners.tour.parameters import TourPhase
from core.planners.tour.problem import Problem, make_problem
from core.planners.tour.solve import solve_tour
from core.runtime.monitor import Monitor

# The share of the work that goes to propagating the catalogue.
_SETUP_SHARE = 0.02


def plan(phase: TourPhase, start: Start, monitor: Monitor) -> Proposal:
    """A tour for each propulsion asked for; of those, the best by score, then time, then propellant."""
    if start.catalogue is None:
        raise InputError("a tour needs a catalogue file", field="catalogue")
    keeper = start.keeper or Keeper(Record(inputs=""), lambda _: None)
    pool = make_problem(phase, start.catalogue, start.epoch, monitor.part(0.0, _SETUP_SHARE))
    record = keeper.record
    if not all(attempt.ids <= set(pool.ids) for attempt in record.attempts.values()):
        record = Record(inputs=record.inputs)
    record.attempts = {name: record.attempts.get(name, Attempt()) for name in phase.propulsions}
    shares = np.linspace(_SETUP_SHARE, 1.0, len(record.attempts) + 1).tolist()
    proposals = {}
    scores: dict[str, Score] = {}
    for number, (name, attempt) in enumerate(record.attempts.items()):
        problem = replace(pool, propulsion=name)
        if not attempt.done:
            try:
                solve_tour(
                    problem, attempt, lambda: keeper.save(record), monitor.part(*shares[number : number + 2])
                )
            except InfeasibleError as error:
                attempt.failure = str(error)
            keeper.save(record)
        if attempt.visits:
            proposals[name], scores[name] = _proposal(problem, attempt, start)
    if not proposals:
        raise InfeasibleError(next(attempt.failure for attempt in record.attempts.values()))
    monitor.report(1.0, "Flying the tour")
    best = min(scores, key=lambda name: (-scores[name].j1_m2, scores[name].j2_days, scores[name].j3_kg))
    if len(record.attempts) == 1:
        return proposals[best]
    rows = [_propulsion_row(name, scores.get(name)) for name in record.attempts]
    return replace(proposals[best], metrics=[Propulsions(propulsions=rows)])


def _propulsion_row(name: str, score: Score | None) -> PropulsionRow:
    if score is None:
        return PropulsionRow(propulsion=name, j1_m2=None, j2_days=None, j3_kg=None, objects=None)
    return PropulsionRow(propulsion=name, **score.as_dict())


def _proposal(problem: Problem, attempt: Attempt, start: Start) -> tuple[Proposal, Score]:
    """A solved tour as a plan, from the starting orbit that it has chosen."""
    phase = problem.phase
    impulses: list[Impulse] = []
    arcs: list[ThrustArc] = []
    stops: list[Stop] = []
    for number, visit in enumerate(attempt.visits, start=1):
        name = Message("Leg {number} to {id}", number=number, id=visit.id)
        burns = [Impulse(t_s, np.array(dv), name) for t_s, *dv in visit.impulses]
        thrust = arcs_of(
            np.reshape(visit.segments, (-1, 5)), problem.exhaust, Message("{move}, thrust", move=name)
        )
        stops.append(
            Stop(
                id=visit.id,
                leave_s=stops[-1].release_s if stops else 0.0,
                arrive_s=visit.arrive_s,
                release_s=visit.arrive_s + problem.stay,
                object_state=problem.states[problem.ids.index(visit.id)],
                impulses=slice(len(impulses), len(impulses) + len(burns)),
                arcs=slice(len(arcs), len(arcs) + len(thrust)),
            )
        )
        impulses += burns
        arcs += thrust
    whole = Plan(
        start_s=0.0,
        end_s=stops[-1].release_s,
        impulses=tuple(impulses),
        arcs=tuple(arcs),
        releases=tuple((stop.release_s, phase.device_mass_kg) for stop in stops),
        stops=tuple(stops),
        events=tuple(Event(stop.arrive_s, Message("Arrival at {id}", id=stop.id)) for stop in stops),
    )
    spacecraft = Spacecraft(mass_kg=phase.mass_kg, dry_mass_kg=problem.dry_mass, isp_s=phase.isp_s)
    own_start = replace(start, chaser=vector(attempt.start), spacecraft=spacecraft)
    score = score_of(problem, whole, MassHistory(whole, spacecraft))
    return Proposal(whole, design=SolvedTour(problem, attempt), start=own_start), score
