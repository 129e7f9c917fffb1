"""Getting onto an ellipse by one impulse. The plan ends at the moment of entry."""

from dataclasses import replace

import numpy as np

from core.constraints.keep_out import KeepOut
from core.dynamics import Impulse
from core.messages import Message
from core.numerics import Array, norm
from core.numerics.corrector import correct, correct_scalar
from core.numerics.search import greatest, least
from core.orbit.rtn import rtn_axes
from core.plan import Plan
from core.plan.measures import sample_times
from core.plan.plan import Stage
from core.plan.zone import POINT, Zone
from core.planners.flyaround.clear_entry import EntryBurn, cheapest_clear, closing_impulse, ellipse_after
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.shared import closed_orbit as closed
from core.planners.shared.clear_ellipse import zone_clearance
from core.planners.shared.phase import Start
from core.planners.shared.safe.guard import Guard, guard_of
from core.planners.shared.safe.hops import are_clear
from core.planners.shared.targeting import NEGLIGIBLE_DV, after_impulse

_WAITS_PER_REV = 48  # the moments among which the cheapest is chosen
_PROBE_M_S = 1e-3  # the change of the radial impulse by which slopes are taken
_DESIGN_CENTRE_TOLERANCE_M = 1e-6
_FLOWN_CENTRE_TOLERANCE_M = 1e-3
_MAX_FLOWN_CENTRE_ITERATIONS = 2  # each flies nine revolutions or more
_EXTENT_TOLERANCE_M = 1e-6  # of the flown ellipse's two ends

# A chosen ellipse keeps this share of the zone's size and of the range from the zone, for the design model's
# error; but no more than that share of what the chaser has at the start.
_ROOM_OF_THE_ZONE = 0.1
_ROOM_OF_THE_RANGE = 0.01
_ROOM_OF_THE_START = 0.5
# With no zone, an ellipse that comes nearer than the first share of the range would rather keep the second,
# and may cost the third share of the cheapest to do so.
_CLOSE_SHARE = 0.25
_WANTED_SHARE = 0.3
_NEARLY_EQUAL = 1.01


def one_impulse_entry(phase: FlyaroundPhase, start: Start, method: str, entry: str) -> Plan:
    """The plan that closes the relative orbit where the chaser is.

    By Liu and Zhang (2015), eq. 5, ẏ = −2n x closes the orbit, and ẋ = n (y − centre)/2 centres it. It has a
    detour if another impulse than that was chosen, for an ellipse that is clear of the target.
    """
    centre = (phase.centre_m or 0.0) if entry == "centre" else phase.centre_m
    waits = np.zeros(1)
    if entry == "least-dv":
        waits = np.linspace(0.0, start.orbit.period, _WAITS_PER_REV, endpoint=False)
    # With an open centre the burn is made at once, unless that ellipse is not clear.
    unguarded = min(
        _design_burns(start, method, centre, waits[:1] if centre is None else waits),
        key=lambda burn: burn.dv_m_s,
    )
    direct = _plan_of(phase, start, method, unguarded, centre, is_unguarded=True)
    if entry == "no-radial" or _flies_clear(direct, start):
        return direct
    clear = _clear_burn(unguarded, start, method, centre, waits)
    return direct if clear is None else _plan_of(phase, start, method, clear, centre, is_unguarded=False)


def _plan_of(
    phase: FlyaroundPhase,
    start: Start,
    method: str,
    design: EntryBurn,
    centre: float | None,
    *,
    is_unguarded: bool,
) -> Plan:
    at = design.at
    burn = (_state_after_entry(phase, method, design, centre, is_unguarded) - at.chaser)[3:]
    return Plan(
        start_s=start.t_s,
        end_s=at.t_s,
        impulses=(Impulse(at.t_s, burn, Message("Enter the ellipse")),) if norm(burn) > NEGLIGIBLE_DV else (),
        stages=() if is_unguarded else (Stage("detour", start.t_s, at.t_s),),
        ellipse=ellipse_after(at, method, design.radial, design.cross_track),
        design_dv_m_s=design.dv_m_s,
    )


def _flies_clear(entry: Plan, start: Start) -> bool:
    """Whether there is a zone, and the flight and any drift from its wait keep the margin from it."""
    guard = guard_of(start, start.relative[:3])
    if guard.keep_out is None:
        return False
    period = start.orbit.period
    drift_s = guard.passive_safety.duration_s(period) if guard.passive_safety else 0.0
    plans = [replace(entry, end_s=entry.end_s + period + drift_s)]
    if drift_s and entry.end_s > start.t_s:
        plans.append(Plan(start_s=start.t_s, end_s=entry.end_s + drift_s))
    zone = guard.keep_out.zone.solid
    return all(start.fly(plan).least_clearance(zone).value >= guard.margin_m for plan in plans)


def _design_burns(start: Start, method: str, centre: float | None, waits: Array) -> list[EntryBurn]:
    """The impulse after each wait that closes the orbit, about the along-track centre if one is given."""
    moments = [start.later(start.t_s + wait) if wait else start for wait in waits.tolist()]
    return [
        closing_impulse(at, method, 0.0 if centre is None else _centring_dv(at, method, centre))
        for at in moments
    ]


def _centring_dv(at: Start, method: str, centre: float) -> float:
    """The radial impulse that puts the design's centre there."""
    correction = correct(
        lambda dv: np.array([ellipse_after(at, method, dv.item()).offset_m - centre]),
        np.zeros(1),
        tolerance=_DESIGN_CENTRE_TOLERANCE_M,
        probe=_PROBE_M_S,
    )
    return float(correction.controls.item())


def _clear_burn(
    unguarded: EntryBurn, start: Start, method: str, centre: float | None, waits: Array
) -> EntryBurn | None:
    """The impulse to take instead of one that enters the zone or passes close, if there is one."""
    guard = guard_of(start, start.relative[:3])
    ellipse = ellipse_after(unguarded.at, method, unguarded.radial)

    def cheapest(zone: Zone, room_m: float, waits: Array) -> EntryBurn | None:
        burns = _design_burns(start, method, centre, waits)
        return cheapest_clear(burns, method, zone, room_m, is_centre_open=centre is None)

    if guard.prefers_clear and zone_clearance(ellipse, POINT) < _CLOSE_SHARE * start.range_m:
        room_m = _WANTED_SHARE * start.range_m
        wait_guard = Guard(keep_out=KeepOut(Zone(np.full(3, room_m))))
        clear = cheapest(POINT, room_m, _safe_waits(start, wait_guard, waits))
        return clear if clear is not None and clear.dv_m_s <= _NEARLY_EQUAL * unguarded.dv_m_s else None
    if guard.keep_out is None:
        return None
    zone = guard.keep_out.zone.solid
    room_m = guard.margin_m + _ROOM_OF_THE_ZONE * zone.half_m.min() + _ROOM_OF_THE_RANGE * start.range_m
    room_m = min(room_m, _ROOM_OF_THE_START * float(zone.clearance(start.relative)))
    safe_waits = _safe_waits(start, replace(guard, cone=None), waits)
    return cheapest(zone, room_m, safe_waits) if room_m > 0.0 else None


def _safe_waits(start: Start, guard: Guard, waits: Array) -> Array:
    """Those through which a coast keeps the limits. To burn at once is always among them."""
    return np.asarray(waits[(waits == 0.0) | are_clear(start, guard, np.zeros((len(waits), 3)), waits)])


def _state_after_entry(
    phase: FlyaroundPhase, method: str, design: EntryBurn, centre: float | None, is_unguarded: bool
) -> Array:
    """The chaser's inertial state after the design's impulse, corrected as far as the phase asks."""
    at = design.at
    radial, along, normal = rtn_axes(at.chaser)
    if centre is None and is_unguarded:
        # Only the energy must change, and that is cheapest along the velocity.
        along = at.chaser[3:] / norm(at.chaser[3:])

    def closed_state(radial_dv: float) -> Array:
        dv = radial_dv * radial + design.along_track * along + design.cross_track * normal
        state = after_impulse(at.chaser, dv)
        if phase.match_drift:
            return closed.without_drift(at, state, along)
        if method == "elements":
            return closed.with_target_energy(at, state, along)
        return state

    if centre is None or not phase.match_drift:
        return closed_state(design.radial)
    centring_dv = correct_scalar(
        lambda radial_dv: _flown_centre(at, closed_state(radial_dv)) - centre,
        design.radial,
        tolerance=_FLOWN_CENTRE_TOLERANCE_M,
        probe=_PROBE_M_S,
        max_iterations=_MAX_FLOWN_CENTRE_ITERATIONS,
        name="fly-around centre",
    )
    return closed_state(centring_dv)


def _flown_centre(at: Start, chaser: Array) -> float:
    """The along-track position half way between the two ends of one flown revolution."""
    flight = closed.coast(at, chaser, 1.0)
    times = sample_times(flight)

    def along_track(t_s: Array) -> Array:
        return flight.relative_states(t_s)[..., 1]

    front = greatest(along_track, times, _EXTENT_TOLERANCE_M)
    back = least(along_track, times, _EXTENT_TOLERANCE_M)
    return 0.5 * (front.value + back.value)
