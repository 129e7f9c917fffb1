"""Planning an inspection: choose the arrival and the ellipse, and solve the approach."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from core.constraints.keep_out import KeepOut
from core.constraints.thrust import AccelerationLimit
from core.errors import InfeasibleError, InputError
from core.messages import Message
from core.numerics import Array, norm
from core.orbit.constants import TURN
from core.orbit.time import utc_texts
from core.plan import Aim, Ellipse, Event, Plan
from core.plan.charts import Curve
from core.plan.display import Display, Preview, merged
from core.plan.metrics import Metrics, metric
from core.plan.plan import Stage
from core.plan.zone import Zone
from core.planners.inspection import lighting
from core.planners.inspection.approach import Approach, TooLittleThrustError
from core.planners.inspection.comparison import compare_models
from core.planners.inspection.control import Control
from core.planners.inspection.design import design_elements, lit_phases
from core.planners.inspection.metrics import sun_chart
from core.planners.inspection.models import design_model
from core.planners.inspection.parameters import InspectionPhase
from core.planners.shared import closed_orbit
from core.planners.shared.clear_ellipse import is_usable, usable_cross_track_phases
from core.planners.shared.phase import Proposal, Start
from core.planners.shared.safe.guard import guard_of
from core.planners.shared.safe.leg import FreeLeg, Thrust
from core.planners.shared.safe.search import safe_leg
from core.runtime.monitor import Monitor

_LISTED_ARRIVALS = 8
_CROSS_TRACK_PHASES = np.arange(12) * TURN / 12
_SHORTEST_REVS = 0.25
_LONGEST_REVS = 40.0
# The approach keeps a little further out than its least range, so its ends must be further out too.
_RANGE_MARGIN = 1.003

# Thrust segments in a revolution, and in all. The closed form is flown in fine ones, a cone program's need
# be no finer than its switches, and a preview must follow the mouse.
_CLOSED_FORM_SEGMENTS = (240, 1500)
_CONE_PROGRAM_SEGMENTS = (96, 600)
_PREVIEW_SEGMENTS = (32, 96)


class ArrivalRow(Metrics):
    approach_s: float = metric("Approach time")
    utc: str = metric("UTC")


class Arrivals(Metrics):
    """Of an inspection, as planned."""

    arrivals: list[ArrivalRow] = metric("Arrivals with the Sun on +R", "The next eight.", rows=ArrivalRow)


def plan(phase: InspectionPhase, start: Start, monitor: Monitor) -> Proposal:
    """Arrive at the given time, or else at the first with the Sun on +R that the thrust allows."""
    closed_orbit.check_near(start)
    period = start.orbit.period
    if phase.approach_s is not None and phase.approach_s > _LONGEST_REVS * period:
        raise InputError(
            Message("is over the limit of {limit:g} revolutions", limit=_LONGEST_REVS), field="approach_s"
        )
    noons = lighting.sun_on_radial_times(start, _LISTED_ARRIVALS) - start.t_s
    durations = [phase.approach_s] if phase.approach_s else noons[noons >= _SHORTEST_REVS * period].tolist()
    if not durations:
        raise InfeasibleError("the Sun does not come onto +R in the next revolutions; give approach_s")
    for duration in durations:
        try:
            proposal = _plan_arrival(phase, start, duration, monitor)
            break
        except TooLittleThrustError:
            if duration == durations[-1]:
                raise
    dates = utc_texts(start.epoch, start.t_s + noons)
    rows = [
        ArrivalRow(approach_s=seconds, utc=utc) for seconds, utc in zip(noons.tolist(), dates, strict=True)
    ]
    return replace(proposal, metrics=[*proposal.metrics, Arrivals(arrivals=rows)])


def _plan_arrival(phase: InspectionPhase, start: Start, duration: float, monitor: Monitor) -> Proposal:
    arrival = start.later(start.t_s + duration)
    method = (
        closed_orbit.choose_method("auto", arrival, closed_orbit.reach_of(phase.ellipse))
        if phase.refine
        else "cw"
    )
    times, sun = lighting.real_sun(arrival, phase.revolutions)
    ellipse = _best_lit(phase, arrival, method, sun, _CROSS_TRACK_PHASES)
    guard = guard_of(start, ellipse.positions(ellipse.phase))
    detours = []
    if not is_usable(ellipse, phase.ellipse, arrival, guard):
        ellipse = _best_lit(
            phase, arrival, method, sun, usable_cross_track_phases(phase.ellipse, arrival, guard)
        )
        detours.append(Stage("detour", start.t_s, arrival.t_s))
    approach = _solve_approach(phase, start, arrival, ellipse, method, monitor)
    end_s = float(times[-1])
    unguarded = replace(approach, end_s=end_s)
    if phase.refine:
        approach = _safe_approach(phase, start, approach, monitor.part(0.6, 0.7))
    whole = replace(
        approach,
        end_s=end_s,
        events=(Event(arrival.t_s, Message("On the ellipse")),),
        stages=(
            *(approach.stages or detours),
            Stage("ellipse", arrival.t_s, end_s),
        ),
    )
    monitor.report(0.7, "Measuring the light")
    light_metrics, light_display = lit_phases(arrival, ellipse, sun, phase.max_sun_angle_deg)
    improved = "icw-paper" if phase.model == "icw-paper" else "icw"
    rivals: dict[str, Control] = {
        Message("CW"): _control(phase, start, duration, "cw"),
        Message("ICW"): _control(phase, start, duration, improved),
    }
    comparison, comparison_display = compare_models(phase, start, ellipse, rivals, monitor)
    preview = _previewer(phase, _control(phase, start, duration, phase.model, _PREVIEW_SEGMENTS), times, sun)
    return Proposal(
        whole,
        [light_metrics, design_elements(arrival.orbit.elements, ellipse), comparison],
        merged(light_display, comparison_display, Display(preview=preview)),
        design=_design_sun_curve(times, sun, ellipse),
        unguarded=None if detours else unguarded,
    )


def _safe_approach(phase: InspectionPhase, start: Start, approach: Plan, monitor: Monitor) -> Plan:
    """The approach itself if it is safe; else the cheapest safe one found, or the nearest miss."""
    assert approach.aim is not None
    cap = phase.max_accel_m_s2
    direct = FreeLeg(
        start=start,
        end_s=approach.end_s,
        goal=approach.aim.relative_state,
        engine=Thrust(cap or np.inf, objective=phase.objective),
        arcs=approach.arcs,
        kept=[KeepOut(Zone(np.full(3, phase.min_range_m)))] if phase.min_range_m else [],
        rules=[AccelerationLimit(cap)] if cap else [],
    )
    guard = guard_of(start, direct.goal[:3], phase.ellipse.least_range_m)
    leg = safe_leg(direct, guard, monitor, thorough=True)
    if leg is direct:
        return approach
    return replace(approach, arcs=tuple(leg.arcs), stages=(Stage("detour", start.t_s, approach.end_s),))


def _solve_approach(
    phase: InspectionPhase, start: Start, arrival: Start, ellipse: Ellipse, method: str, monitor: Monitor
) -> Plan:
    """The plan up to the arrival on the ellipse."""
    control = _control(phase, start, arrival.t_s - start.t_s, phase.model)
    design_goal = ellipse.state(control.rate)
    goal = design_goal
    if phase.refine:
        on_ellipse = closed_orbit.design_state(arrival, ellipse, method)
        goal = arrival.to_relative(closed_orbit.without_drift(arrival, on_ellipse))
    nearest = min(norm(goal[:3]), start.range_m)
    if phase.min_range_m and _RANGE_MARGIN * phase.min_range_m > nearest:
        raise InfeasibleError(
            Message(
                "min_range_m = {limit:g} binds: the approach starts or ends {distance:,.0f} m away",
                limit=phase.min_range_m,
                distance=nearest,
            )
        )
    approach = Approach(phase, start, control, monitor)
    accels = approach.solve(goal, phase.refine)
    design: Array | None = accels
    if phase.refine:
        design = control.optimal(control.gap(design_goal), phase.objective, phase.max_accel_m_s2)
    return Plan(
        start_s=start.t_s,
        end_s=arrival.t_s,
        arcs=approach.arcs(accels),
        aim=Aim(arrival.t_s, goal),
        ellipse=ellipse,
        design_path=None if design is None else control.positions(design),
        design_dv_m_s=None if design is None else control.dv(design),
    )


def _control(
    phase: InspectionPhase, start: Start, duration: float, model: str, segments: tuple[int, int] | None = None
) -> Control:
    has_closed_form = phase.objective == "energy" and phase.min_range_m is None
    segments = segments or (_CLOSED_FORM_SEGMENTS if has_closed_form else _CONE_PROGRAM_SEGMENTS)
    return Control(design_model(start, model, phase.mu_correction), duration, *segments)


def _best_lit(
    phase: InspectionPhase, arrival: Start, method: str, sun: lighting.SunTrack, open_psis: Array
) -> Ellipse:
    """The ellipse with the least largest Sun angle: θ to a degree, and ψ among some, where they are open."""
    spec = phase.ellipse
    given_psi = spec.cross_track()[1]
    thetas = np.radians(np.arange(360.0) if spec.phase_deg is None else [spec.phase_deg]).tolist()
    psis = open_psis.tolist() if given_psi is None else [given_psi]
    shapes = [closed_orbit.make_ellipse(spec, arrival, method, 0.0, psi) for psi in psis]
    largest = np.array([sun.largest(shape, np.array(thetas)) for shape in shapes])
    row, column = np.unravel_index(largest.argmin(), largest.shape)
    return closed_orbit.make_ellipse(spec, arrival, method, thetas[column], psis[row])


def _design_sun_curve(times: Array, sun: lighting.SunTrack, ellipse: Ellipse) -> Curve:
    return Curve("design", times, np.degrees(sun.angles(ellipse)), "design")


def _previewer(
    phase: InspectionPhase, control: Control, times: Array, sun: lighting.SunTrack
) -> Callable[[Ellipse], Preview | None]:
    """The function that gives the design model's approach to another ellipse."""

    def preview(ellipse: Ellipse) -> Preview | None:
        accels = control.optimal(
            control.gap(ellipse.state(control.rate)), phase.objective, phase.max_accel_m_s2
        )
        curve = _design_sun_curve(times, sun, ellipse)
        if accels is None:
            cost = Message("too little thrust")
            path: Array = np.zeros((0, 3))
        else:
            cost = Message("Δv {dv:.2f} m/s", dv=control.dv(accels))
            path = control.positions(accels)
        caption = Message("Design: {cost}, Sun angle up to {angle:.1f}°", cost=cost, angle=curve.y.max())
        return Preview(path, caption, sun_chart(times, phase.max_sun_angle_deg, (curve,)))

    return preview
