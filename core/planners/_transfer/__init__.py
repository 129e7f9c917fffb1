"""The `transfer` phase: far-range phasing to an ellipse, a hold point or a rendezvous."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from core._monitor import Monitor
from core.errors import InfeasibleError
from core.plan import Aim, Event, Plan
from core.plan._measures import arrival_check
from core.planners import _closed_orbit as closed
from core.planners._parameters import TransferPhase
from core.planners._phase import Outcome, Start
from core.planners._transfer._goal import Goal, wait_for_phase
from core.planners._transfer._limits import binding_limit, duration_of, limit_checks, make_limits, slots
from core.planners._transfer._problem import Leg, Limits
from core.planners._transfer._solver import SolvedLeg, retarget, solve_leg


@dataclass(frozen=True)
class _Request:
    """A transfer whose time of arrival is still open."""

    phase: TransferPhase
    start: Start
    method: str
    limits: Limits

    def goal(self, end_s: float, any_phase: bool = False) -> Goal:
        return Goal(self.phase, self.start.later(end_s), self.method, any_phase)

    def leg(self, end_s: float, any_phase: bool = False) -> Leg:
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

    def solve(self, end_s: float, monitor: Monitor) -> SolvedLeg | None:
        if self.phase.duration_days is not None:
            return solve_leg(self.leg(end_s), monitor)
        return self._join_then_wait(end_s, monitor) or solve_leg(self.leg(end_s), monitor, self.leg)

    def _join_then_wait(self, end_s: float, monitor: Monitor) -> SolvedLeg | None:
        """With time to spare, join the ellipse where that is cheapest and coast to the given phase."""
        spec, period = self.phase.ellipse, self.start.orbit.period
        if spec is None or spec.phase_deg is None or duration_of(self.phase) < 8.0 * period:
            return None
        joined = solve_leg(self.leg(end_s - period, True), monitor, partial(self.leg, any_phase=True))
        if joined is None:
            return None
        goal = self.goal(joined.leg.end_s, True)
        wait = wait_for_phase(goal, joined.design.angles, math.radians(spec.phase_deg))
        return retarget(self.leg(joined.leg.end_s + wait), joined.design, monitor.part(0.95, 1.0))


def plan_phase(phase: TransferPhase, start: Start, monitor: Monitor) -> Outcome:
    reach = closed.reach_of(phase.ellipse) if phase.ellipse else 0.0
    method = closed.choose_method(phase.method, start, reach)
    end = start.t_s + duration_of(phase)
    goal = Goal(phase, start.later(end), method, False)
    request = _Request(phase, start, method, make_limits(phase, start, goal(np.zeros(goal.free_angles))))
    solved = request.solve(end, monitor)
    if solved is None and phase.schedule:
        request = replace(request, limits=replace(request.limits, schedule=slots(phase, radial=True)))
        solved = request.solve(end, monitor)
    if solved is None:
        raise InfeasibleError(binding_limit(phase, request.leg(end), request.leg, monitor))
    end = solved.leg.end_s
    goal = request.goal(end)
    plan = Plan(
        start_s=start.t_s,
        end_s=end,
        impulses=tuple(solved.impulses),
        events=(Event(end, "Arrival"),),
        aim=Aim(end, goal.arrival.to_relative(goal(solved.design.angles))),
        ellipse=goal.ellipse(solved.design.angles),
        design_dv_m_s=solved.design.cost,
    )
    if phase.max_dv_m_s is not None and plan.dv_m_s > phase.max_dv_m_s:
        raise InfeasibleError(
            f"max_dv_m_s = {phase.max_dv_m_s:g} binds: the cheapest found takes {plan.dv_m_s:,.1f} m/s"
        )
    flight = start.fly(plan)
    assert flight.miss is not None
    metrics = {"burns": len(plan.impulses), "miss_m": flight.miss[0], "miss_m_s": flight.miss[1]}
    checks = [arrival_check(flight), *limit_checks(request.limits, flight)]
    if phase.ellipse is not None and method == "cw":
        checks.append(closed.cw_validity(start, reach))
    return Outcome(flight, metrics, checks)
