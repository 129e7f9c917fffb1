"""The `transfer` phase: far-range phasing to an ellipse, a hold point or a rendezvous."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from core.errors import InfeasibleError
from core.numerics import Array
from core.plan import Aim, Event, Plan
from core.plan.charts import thrust_charts
from core.plan.display import Display
from core.plan.measures import arrival_check, peak_thrust, thrust_check
from core.planners.shared import closed_orbit as closed
from core.planners.shared.impulsive.problem import Leg, Limits
from core.planners.shared.impulsive.solver import SolvedLeg, retarget, solve_leg
from core.planners.shared.phase import Outcome, Start
from core.planners.transfer.goal import Goal, wait_for_phase
from core.planners.transfer.limits import binding_limit, duration_of, limit_checks, make_limits, slots
from core.planners.transfer.parameters import TransferPhase
from core.runtime.monitor import Monitor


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

    def plan(self, end_s: float, angles: Array, design_dv: float) -> Plan:
        """All but the controls."""
        goal = self.goal(end_s)
        return Plan(
            start_s=self.start.t_s,
            end_s=end_s,
            events=(Event(end_s, "Arrival"),),
            aim=Aim(end_s, goal.arrival.to_relative(goal(angles))),
            ellipse=goal.ellipse(angles),
            design_dv_m_s=design_dv,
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


def _impulsive(request: _Request, end: float, monitor: Monitor) -> Plan:
    phase = request.phase
    solved = request.solve(end, monitor)
    if solved is None and phase.schedule:
        request = replace(request, limits=replace(request.limits, schedule=slots(phase, radial=True)))
        solved = request.solve(end, monitor)
    if solved is None:
        raise InfeasibleError(binding_limit(phase, request.leg(end), request.leg, monitor))
    plan = request.plan(solved.leg.end_s, solved.design.angles, solved.design.cost)
    return replace(plan, impulses=tuple(solved.impulses))


def _electric(request: _Request, end: float, monitor: Monitor) -> Plan:
    from core.planners.transfer.electric import solve_transfer

    design, arcs = solve_transfer(request.phase, request.start.spacecraft, request.leg, end, monitor)
    return replace(request.plan(design.leg.end_s, design.angles, design.cost), arcs=tuple(arcs))


def plan_phase(phase: TransferPhase, start: Start, monitor: Monitor) -> Outcome:
    reach = closed.reach_of(phase.ellipse) if phase.ellipse else 0.0
    method = closed.choose_method(phase.method, start, reach)
    end = start.t_s + duration_of(phase)
    goal = Goal(phase, start.later(end), method, False)
    request = _Request(phase, start, method, make_limits(phase, start, goal(np.zeros(goal.free_angles))))
    plan = (_electric if phase.propulsion == "electric" else _impulsive)(request, end, monitor)
    if phase.max_dv_m_s is not None and plan.dv_m_s > phase.max_dv_m_s:
        raise InfeasibleError(
            f"max_dv_m_s = {phase.max_dv_m_s:g} binds: the cheapest found takes {plan.dv_m_s:,.1f} m/s"
        )
    flight = start.fly(plan)
    assert flight.miss is not None
    metrics = {"burns": len(flight.maneuvers), "miss_m": flight.miss[0], "miss_m_s": flight.miss[1]}
    checks = [arrival_check(flight), *limit_checks(request.limits, flight)]
    if phase.ellipse is not None and method == "cw":
        checks.append(closed.cw_validity(start, reach))
    if phase.thrust_n is None:
        return Outcome(flight, metrics, checks)
    metrics |= {
        "peak_thrust_n": peak_thrust(flight),
        "thrust_time_s": sum(a.end_s - a.start_s for a in plan.arcs),
    }
    return Outcome(
        flight, metrics, [*checks, thrust_check(flight, phase.thrust_n)], Display(thrust_charts(flight))
    )
