"""Whether a fly-around needs station keeping, and its plan with it."""

from dataclasses import replace
from typing import Literal

from core.constraints.ellipse import EllipseClearance
from core.messages import Message
from core.plan import Plan
from core.plan.mean_ellipse import mean_ellipse
from core.plan.plan import Stage
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.shared import closed_orbit
from core.planners.shared.clear_ellipse import zone_clearance
from core.planners.shared.keeping.course import Course
from core.planners.shared.keeping.keeper import Keeper
from core.planners.shared.phase import Start
from core.planners.shared.safe.guard import guard_of
from core.runtime.monitor import Monitor

# What a coast comes to: it enters the zone, or a safety ellipse loses its clearance, or J2 only shears that
# one out of its size. Station keeping is not begun for the last.
Threat = Literal["zone", "decay", "shear"]

_SHEARED_SHARE = 0.1  # of the cross-track amplitude
# In so many revolutions J2 turns ψ by under 20° on any orbit, and it takes about 50° to halve a clearance.
_HARMLESS_REVS = 10.0


def threat_to(coast: Plan, start: Start, monitor: Monitor) -> Threat | None:
    """What goes wrong on a coast that its ellipse's design does not show, and that corrections could mend."""
    (stage,) = coast.stages_of("ellipse")
    ellipse = coast.ellipse
    period = start.orbit.period
    if ellipse is None or stage.end_s - stage.start_s < period:
        return None
    guard = guard_of(start, start.relative[:3])
    is_just_entered = coast.aim is not None and stage.end_s - stage.start_s < _HARMLESS_REVS * period
    may_decay = ellipse.is_safety_ellipse and (start.dynamics.name == "full" or not is_just_entered)
    zone = guard.keep_out.zone if guard.keep_out else None
    if zone is not None and zone_clearance(ellipse, zone) <= 0.0:
        zone = None
    if not may_decay and zone is None:
        return None
    flight = start.fly(coast)
    if may_decay and not all(check.ok for check in EllipseClearance().judge(flight, monitor).checks):
        return "decay"
    if zone is not None:
        drift_s = guard.passive_safety.duration_s(period) if guard.passive_safety else 0.0
        clearance_m, _ = flight.extended(coast.end_s + drift_s).least_clearance(zone.solid, stage.start_s)
        if clearance_m < 0.0:
            return "zone"
    growth_m = mean_ellipse(flight, stage.end_s).cross_track_m - ellipse.cross_track_m
    return "shear" if may_decay and abs(growth_m) > _SHEARED_SHARE * ellipse.cross_track_m else None


def needs_keeping(threat: Threat | None) -> bool:
    """Whether station keeping is begun for it, where the user has left that open."""
    return threat in ("zone", "decay")


def kept(phase: FlyaroundPhase, start: Start, coast: Plan, monitor: Monitor) -> Plan:
    """The coast, with the corrections that hold its ellipse. Without one, it is the one being flown."""
    (stage,) = coast.stages_of("ellipse")
    to_entry = replace(coast, end_s=stage.start_s)
    ellipse = coast.ellipse or mean_ellipse(start.fly(to_entry), stage.start_s)
    course = Course(
        first=ellipse,
        last=ellipse,
        start_s=stage.start_s,
        end_s=stage.end_s,
        period_s=start.orbit.period,
        tolerances=phase.kept_within.tolerances(ellipse),
    )
    keeper = Keeper(closed_orbit.after(start, to_entry), course, guard_of(start, start.relative[:3]), monitor)
    keeper.keep_until(stage.end_s, Message("Station keeping"))
    stages = [*coast.stages, stage._replace(kind="keeping")]
    if keeper.has_detoured:
        stages.append(Stage("detour", stage.start_s, stage.end_s))
    return replace(
        coast,
        impulses=(*coast.impulses, *keeper.impulses),
        stages=tuple(stages),
        ellipse=ellipse,
        design_dv_m_s=None if keeper.impulses else coast.design_dv_m_s,
    )
