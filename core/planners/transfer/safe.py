"""A solved transfer, planned round the safety limits."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

from core.constraints import Constraint
from core.constraints.altitude import PerigeeFloor
from core.constraints.burns import BurnSpacing, FirstBurn
from core.constraints.thrust import ThrustLimit
from core.dynamics import propagate
from core.dynamics.secular import mean_orbit
from core.orbit import EARTH_RADIUS
from core.orbit.constants import STANDARD_GRAVITY
from core.plan import Aim, Plan
from core.plan.plan import Stage
from core.planners.shared import closed_orbit
from core.planners.shared.clear_ellipse import is_usable, with_usable_phase
from core.planners.shared.safe.guard import Guard, guard_of
from core.planners.shared.safe.leg import FreeLeg, Impulses, Thrust
from core.planners.shared.safe.search import is_safe, safe_leg
from core.planners.transfer.goal import fixed_goal
from core.planners.transfer.other_ways import Planner, by_the_corridor, earlier_transfers
from core.planners.transfer.parameters import TransferPhase
from core.planners.transfer.request import Request, make_request
from core.runtime.monitor import Monitor

# Unless max_burns is given, safety may add so many burns.
_ADDED_BURNS = 3
# Where the time of arrival is open, these delays are tried, in revolutions. They keep an ellipse's phase.
_DELAYS_REVS = (1.0,)
# The chaser's revolutions are within this share of the target's, as it nears it.
_PERIOD_ALLOWANCE = 1.02
_SAME_TIME_S = 1e-3
# Where no burn can be added, each of the last two is moved by so many revolutions in turn.
_MOVES_REVS = (-0.015, 0.015, -0.05, 0.05)
# A safe transfer that costs more than this share of the cheapest, and this much besides, is no answer.
_DEAREST_SHARE = 2.0
_DEAREST_M_S = 10.0


def with_clear_ellipse(request: Request, plan: Plan) -> TransferPhase | None:
    """The keys with a ψ given whose ellipse is clear of the zone; None if the plan's own ψ will do."""
    spec = request.phase.ellipse
    if spec is None or plan.ellipse is None or plan.aim is None:
        return None
    guard = guard_of(request.start, plan.aim.relative_state[:3])
    if is_usable(plan.ellipse, spec, request.start, guard):
        return None
    clear = with_usable_phase(plan.ellipse, spec, request.start, guard)
    return request.phase.model_copy(update={"ellipse": clear})


def as_detour(plan: Plan) -> Plan:
    """The plan, marked as one that safety has changed throughout."""
    return replace(plan, stages=(Stage("detour", plan.start_s, plan.end_s), *plan.stages))


def safe_transfer(request: Request, plan: Plan, solve: Planner, monitor: Monitor) -> Plan:
    """The plan itself if it is safe; else the cheapest safe one found, or the nearest miss.

    `solve` plans other keys from the same start, with safety left aside.
    """
    direct = _free_leg(request, plan)
    ellipse = request.phase.ellipse
    guard = guard_of(request.start, direct.goal[:3], ellipse.least_range_m if ellipse else math.inf)

    def at_other_times(_: Guard) -> Iterator[FreeLeg]:
        yield from _with_burns_moved(direct)
        for revs in _DELAYS_REVS:
            end_s = plan.end_s + revs * request.start.orbit.period
            if end_s <= request.latest_s:
                yield _arriving_at(request, direct, end_s)

    def solve_safely(keys: TransferPhase) -> Plan:
        return safe_transfer(make_request(keys, request.start), solve(keys), solve, monitor)

    leg = safe_leg(direct, guard, monitor, at_other_times, thorough=True)
    if not is_safe(leg, guard):
        others = by_the_corridor(request, plan, guard, solve_safely, monitor)
        if not plan.arcs:  # each electric transfer takes seconds
            others = itertools.chain(others, earlier_transfers(request, plan, solve))
        for other in others:
            other_leg = _free_leg(request, other)
            if request.phase.duration_days is not None and other.end_s < plan.end_s - _SAME_TIME_S:
                other_leg = _arriving_at(request, other_leg, plan.end_s)
            other_leg = safe_leg(other_leg, guard, monitor)
            if is_safe(other_leg, guard) and other_leg.dv_m_s <= _DEAREST_SHARE * plan.dv_m_s + _DEAREST_M_S:
                return _flown_as(request, other, other_leg)
    return plan if leg is direct else _flown_as(request, plan, leg)


def _with_burns_moved(leg: FreeLeg) -> Iterator[FreeLeg]:
    """First guesses at the same burns at other times, if the leg may have no more burns than it has."""
    engine = leg.engine
    if not isinstance(engine, Impulses) or not engine.may_add or len(leg.impulses) < engine.max_burns:
        return
    for revs, moved in itertools.product(_MOVES_REVS, leg.impulses[-2:]):
        t_s = moved.t_s + revs * leg.start.orbit.period
        if leg.start.t_s <= t_s <= leg.end_s:
            impulses = [replace(one, t_s=t_s) if one is moved else one for one in leg.impulses]
            yield replace(leg, impulses=impulses, engine=engine._replace(may_add=False), is_solved=False)


def _flown_as(request: Request, plan: Plan, leg: FreeLeg) -> Plan:
    """The plan with a leg's controls and its time of arrival."""
    ellipse = plan.ellipse
    if ellipse is not None and leg.end_s != plan.end_s:
        arrival = request.start.later(leg.end_s)
        ellipse = replace(ellipse, true_anomaly=closed_orbit.target_shape(arrival, request.method)[1])
    stages = [stage._replace(start_s=leg.end_s, end_s=leg.end_s) for stage in plan.stages]
    return replace(
        plan,
        end_s=leg.end_s,
        impulses=tuple(leg.impulses),
        arcs=tuple(leg.arcs),
        events=tuple(replace(event, t_s=leg.end_s) for event in plan.events),
        stages=(Stage("detour", plan.start_s, leg.end_s), *stages),
        aim=Aim(leg.end_s, leg.goal),
        ellipse=ellipse,
    )


def _free_leg(request: Request, plan: Plan) -> FreeLeg:
    assert plan.aim is not None
    phase = request.phase
    start = request.start
    floor = PerigeeFloor(request.limits.perigee_radius - EARTH_RADIUS)
    rules: list[Constraint] = [floor]
    engine: Impulses | Thrust
    if phase.thrust_n is None:
        longest_period = _PERIOD_ALLOWANCE * max(start.orbit.period, _chaser_period(request))
        engine = Impulses(
            max_burns=phase.max_burns or len(plan.impulses) + _ADDED_BURNS,
            may_add=not phase.schedule,
            spacing_s=phase.min_spacing_revs * longest_period,
            earliest_s=start.t_s + phase.first_burn_after_revs * longest_period,
        )
        rules += [FirstBurn(phase.first_burn_after_revs), BurnSpacing(phase.min_spacing_revs)]
    else:
        mass_kg = start.spacecraft.mass_kg or math.nan
        isp_s = phase.electric_isp_s or start.spacecraft.isp_s or math.nan
        engine = Thrust(phase.thrust_n / mass_kg, isp_s * STANDARD_GRAVITY)
        rules.append(ThrustLimit(phase.thrust_n, "thrust_n"))
    return FreeLeg(
        start=start,
        end_s=plan.end_s,
        goal=plan.aim.relative_state,
        engine=engine,
        impulses=plan.impulses,
        arcs=plan.arcs,
        kept=[floor],
        rules=rules,
    )


def _chaser_period(request: Request) -> float:
    return mean_orbit(request.start.chaser, request.start.dynamics).period


def _arriving_at(request: Request, leg: FreeLeg, end_s: float) -> FreeLeg:
    """The same controls, as a first guess at a later arrival. On an ellipse, that is where they coast to."""
    start = request.start
    if request.phase.ellipse is None:
        goal = fixed_goal(request.phase, start.later(end_s))
    else:
        coast = propagate(leg.inertial_goal, leg.end_s, end_s, start.dynamics)
        goal = start.later(end_s).to_relative(coast.final_state)
    return replace(leg, end_s=end_s, goal=goal, is_solved=False)
