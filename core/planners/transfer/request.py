"""A transfer as its solvers take it, with the time of arrival still open."""

from dataclasses import dataclass

import numpy as np

from core.messages import Message
from core.numerics import Array
from core.plan import Aim, Event, Plan
from core.plan.plan import Stage
from core.planners.shared import closed_orbit
from core.planners.shared.impulsive.problem import Leg, Limits
from core.planners.shared.phase import Start
from core.planners.transfer.goal import Goal
from core.planners.transfer.limits import latest_arrival, make_limits
from core.planners.transfer.parameters import TransferPhase


@dataclass(frozen=True)
class Request:
    """`method` designs the ellipse, if the goal is one."""

    phase: TransferPhase
    start: Start
    method: str
    limits: Limits
    latest_s: float  # the latest time of arrival

    def goal(self, end_s: float, any_phase: bool = False) -> Goal:
        """The goal at a time of arrival; with `any_phase`, anywhere on its ellipse."""
        return Goal(self.phase, self.start.later(end_s), self.method, any_phase)

    def leg(self, end_s: float, any_phase: bool = False) -> Leg:
        """The problem of reaching that goal."""
        goal = self.goal(end_s, any_phase)
        return Leg(
            start_s=self.start.t_s,
            end_s=end_s,
            chaser=self.start.chaser,
            goal=goal,
            free_angles=goal.free_angles,
            dynamics=self.start.dynamics,
            limits=self.limits,
        )

    def plan(self, end_s: float, angles: Array, design_dv: float) -> Plan:
        """The plan of an arrival with the solver's choice of the free angles, but without its controls."""
        goal = self.goal(end_s)
        ellipse = goal.ellipse(angles)
        return Plan(
            start_s=self.start.t_s,
            end_s=end_s,
            events=(Event(end_s, Message("Arrival")),),
            stages=(Stage("ellipse", end_s, end_s),) if ellipse else (),
            aim=Aim(end_s, goal.arrival.to_relative(goal(angles))),
            ellipse=ellipse,
            design_dv_m_s=design_dv,
        )


def make_request(phase: TransferPhase, start: Start) -> Request:
    """Raises InfeasibleError for what can be seen to be impossible without a search."""
    reach = closed_orbit.reach_of(phase.ellipse) if phase.ellipse else 0.0
    method = closed_orbit.choose_method(phase.method, start, reach)
    arrival = latest_arrival(phase, start)
    goal = Goal(phase, arrival, method, False)
    return Request(
        phase, start, method, make_limits(phase, start, goal(np.zeros(goal.free_angles))), arrival.t_s
    )
