"""What is measured of a tour."""

from typing import NamedTuple

from core.messages import Message
from core.numerics import norm
from core.orbit.constants import DAY
from core.plan import Flight, Plan
from core.plan.display import Display
from core.plan.mass import MassHistory
from core.plan.metrics import Metrics, metric
from core.planners.shared.phase import Measurement, Start
from core.planners.shared.tour_record import Attempt
from core.planners.tour.charts import budget_charts, raan_chart, search_charts
from core.planners.tour.parameters import TourPhase
from core.planners.tour.problem import Problem
from core.runtime.monitor import Monitor


class SolvedTour(NamedTuple):
    """The objects that a tour chose from, and the record of how it was found."""

    problem: Problem
    attempt: Attempt


class Score(Metrics):
    """Of a tour."""

    j1_m2: float = metric("J1, reward", "The radar cross-sections of the objects met.")
    j2_days: float = metric("J2, time", "Until the last release.")
    j3_kg: float = metric("J3, fuel")
    objects: int = metric("Objects")


class TourLegRow(Metrics):
    leg: int = metric("Leg")
    id: str = metric("Id")
    name: str = metric("Name")
    reward_m2: float = metric("Reward")
    start_s: float = metric("Start")
    time_days: float = metric("Time")
    engine: str = metric("Engine")
    burns: int = metric("Burns")
    dv_m_s: float = metric("Δv")
    estimate_m_s: float = metric("Estimate", reference=True)
    miss_m: float = metric("Miss under {model}")
    mass_after_kg: float | None = metric("Mass after")


class Itinerary(Metrics):
    """Of a tour."""

    propulsion: str = metric("Propulsion")
    sequence: list[int] = metric("Sequence", "The objects' ids, in order.")
    legs: list[TourLegRow] = metric("Legs", rows=TourLegRow)


class PropulsionRow(Metrics):
    propulsion: str = metric("Propulsion")
    j1_m2: float | None = metric("J1, reward")
    j2_days: float | None = metric("J2, time")
    j3_kg: float | None = metric("J3, fuel")
    objects: int | None = metric("Objects")


class Propulsions(Metrics):
    """Of a tour with `propulsion = "best"`."""

    propulsions: list[PropulsionRow] = metric("Propulsions", "The best tour of each.", rows=PropulsionRow)


def score_of(problem: Problem, plan: Plan, mass: MassHistory) -> Score:
    """The competition's three figures of merit."""
    reward = sum(float(problem.rewards[problem.ids.index(stop.id)]) for stop in plan.stops)
    released = sum(released_kg for _, released_kg in plan.releases)
    final_mass = mass.at(plan.end_s)
    assert final_mass is not None
    return Score(
        j1_m2=round(reward, 9),
        j2_days=plan.end_s / DAY,
        j3_kg=problem.phase.mass_kg - released - final_mass,
        objects=len(plan.stops),
    )


def measure(
    phase: TourPhase, start: Start, flight: Flight, design: SolvedTour, monitor: Monitor
) -> Measurement:
    problem, attempt = design
    rows = [_leg_row(design, flight, index) for index in range(len(flight.plan.stops))]
    itinerary = Itinerary(
        propulsion=problem.propulsion, sequence=[stop.id for stop in flight.plan.stops], legs=rows
    )
    charts = (
        raan_chart(problem, flight),
        *budget_charts(problem, flight, [row.reward_m2 for row in rows]),
        *search_charts(attempt),
    )
    return Measurement([score_of(problem, flight.plan, flight.mass), itinerary], Display(charts))


def _leg_row(tour: SolvedTour, flight: Flight, index: int) -> TourLegRow:
    stop = flight.plan.stops[index]
    row = tour.problem.ids.index(stop.id)
    impulses = flight.plan.impulses[stop.impulses]
    arcs = flight.plan.arcs[stop.arcs]
    distance, _ = flight.stop_misses[index].tolist()
    return TourLegRow(
        leg=index + 1,
        id=str(stop.id),
        name=tour.problem.names[row],
        reward_m2=float(tour.problem.rewards[row]),
        start_s=stop.leave_s,
        time_days=(stop.arrive_s - stop.leave_s) / DAY,
        engine=Message("electric") if arcs else Message("impulsive"),
        burns=len(impulses) + len({arc.label for arc in arcs}),
        dv_m_s=sum(norm(impulse.dv_m_s) for impulse in impulses) + sum(arc.dv_m_s for arc in arcs),
        estimate_m_s=tour.attempt.visits[index].estimate_m_s,
        miss_m=distance,
        mass_after_kg=flight.mass_kg(stop.release_s),
    )
