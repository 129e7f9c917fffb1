"""Planning a transfer, on impulses or on electric thrust."""

import math
from dataclasses import replace
from functools import partial

from core.errors import InfeasibleError
from core.messages import Message
from core.plan import Plan
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.impulsive.solver import Attempt, SolvedLeg, retarget, solve_thoroughly
from core.planners.shared.phase import Proposal, Start
from core.planners.transfer.goal import wait_for_phase
from core.planners.transfer.limits import slots
from core.planners.transfer.parameters import TransferPhase
from core.planners.transfer.refusal import binding_limit, not_corrected, refuse_if_hopeless
from core.planners.transfer.request import Request, make_request
from core.planners.transfer.safe import as_detour, safe_transfer, with_clear_ellipse
from core.runtime.monitor import Monitor

# A transfer of so many revolutions can spare the last one for coasting round to a given phase angle.
_REVS_TO_SPARE_ONE = 8.0


def plan(phase: TransferPhase, start: Start, monitor: Monitor) -> Proposal:
    """The cheapest transfer found within the limits."""
    request = make_request(phase, start)
    unguarded = _unguarded(request, monitor)
    if (to_a_clear_ellipse := with_clear_ellipse(request, unguarded)) is not None:
        return Proposal(as_detour(plan(to_a_clear_ellipse, start, monitor).plan), unguarded=unguarded)
    last_part = monitor.part(0.95, 1.0)
    solved = safe_transfer(
        request, unguarded, lambda keys: _unguarded(make_request(keys, start), last_part), last_part
    )
    if phase.max_dv_m_s is not None and unguarded.dv_m_s <= phase.max_dv_m_s < solved.dv_m_s:
        if not start.safety.has_limits:  # staying clear was only a preference
            return Proposal(unguarded)
        raise InfeasibleError(
            Message(
                "max_dv_m_s = {limit:g} binds: keeping to the safety limits takes {dv:,.1f} m/s",
                limit=phase.max_dv_m_s,
                dv=solved.dv_m_s,
            )
        )
    if phase.max_dv_m_s is not None and solved.dv_m_s > phase.max_dv_m_s:
        raise InfeasibleError(
            Message(
                "max_dv_m_s = {limit:g} binds: the cheapest found takes {dv:,.1f} m/s",
                limit=phase.max_dv_m_s,
                dv=solved.dv_m_s,
            )
        )
    return Proposal(solved, unguarded=unguarded)


def _unguarded(request: Request, monitor: Monitor) -> Plan:
    """The cheapest transfer if the safety limits are left aside."""
    latest = request.leg(request.latest_s)
    refuse_if_hopeless(request.phase, latest, monitor)
    solve = _electric if request.phase.propulsion == "electric" else _impulsive
    return solve(request, latest, monitor)


def _electric(request: Request, latest: Leg, monitor: Monitor) -> Plan:
    from core.planners.transfer.electric import solve_transfer  # an impulsive transfer need not import it

    design, arcs = solve_transfer(request.phase, request.start.spacecraft, request.leg, latest, monitor)
    return replace(request.plan(design.leg.end_s, design.angles, design.cost), arcs=tuple(arcs))


def _impulsive(request: Request, latest: Leg, monitor: Monitor) -> Plan:
    """A schedule's burns are given radial parts only if there is no plan without."""
    phase = request.phase
    solved, design_dv = _solve(request, latest, monitor)
    if solved is None and phase.schedule:
        request = replace(request, limits=replace(request.limits, schedule=slots(phase, radial=True)))
        latest = replace(latest, limits=request.limits)
        solved, design_dv = _solve(request, latest, monitor)
    if solved is None and math.isfinite(design_dv):
        raise InfeasibleError(not_corrected(design_dv))
    if solved is None:
        raise InfeasibleError(binding_limit(phase, latest, request.leg, monitor))
    bare = request.plan(solved.leg.end_s, solved.design.angles, solved.design.cost)
    return replace(bare, impulses=tuple(solved.impulses))


def _solve(request: Request, latest: Leg, monitor: Monitor) -> Attempt:
    if request.phase.duration_days is not None:
        return solve_thoroughly(latest, monitor)
    joined = _join_then_wait(request, monitor)
    if joined is not None:
        return Attempt(joined, joined.design.cost)
    return solve_thoroughly(latest, monitor, request.leg)


def _join_then_wait(request: Request, monitor: Monitor) -> SolvedLeg | None:
    """With time to spare, join the ellipse where that is cheapest and coast to the given phase angle."""
    spec = request.phase.ellipse
    period = request.start.orbit.period
    if (
        spec is None
        or spec.phase_deg is None
        or request.latest_s - request.start.t_s < _REVS_TO_SPARE_ONE * period
    ):
        return None
    anywhere = partial(request.leg, any_phase=True)
    joining = solve_thoroughly(anywhere(request.latest_s - period), monitor, anywhere).solved
    if joining is None:
        return None
    goal = request.goal(joining.leg.end_s, any_phase=True)
    wait = wait_for_phase(goal, joining.design.angles, math.radians(spec.phase_deg))
    return retarget(request.leg(joining.leg.end_s + wait), joining.design, monitor.part(0.95, 1.0))
