"""Planning an inspection: choose the arrival and the ellipse, solve the approach, fly and measure it."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from core.errors import InfeasibleError, InputError
from core.numerics import Array, norm
from core.orbit.constants import TURN
from core.orbit.time import utc_texts
from core.plan import Aim, Check, Ellipse, Event, Flight, Plan
from core.plan.charts import Chart, Curve, limit_line, thrust_charts
from core.plan.display import Display, Preview
from core.plan.measures import arrival_check, drawing_times, highest, lowest, ranges, sample_times
from core.planners.inspection import lighting as light
from core.planners.inspection.approach import Approach, TooLittleThrustError
from core.planners.inspection.control import Control
from core.planners.inspection.metrics import design_elements, lighting, sun_chart
from core.planners.inspection.models import compare_models, design_model
from core.planners.inspection.parameters import InspectionPhase
from core.planners.shared import closed_orbit as closed
from core.planners.shared.guard import guarded_if_asked
from core.planners.shared.phase import Outcome, Start
from core.runtime.monitor import Monitor

_ARRIVALS = 8
_LONGEST_REVS = 40.0


def plan_inspection(phase: InspectionPhase, start: Start, monitor: Monitor) -> Outcome:
    closed.check_near(start)
    period = start.orbit.period
    if phase.approach_s is not None and phase.approach_s > _LONGEST_REVS * period:
        raise InputError(f"is over the limit of {_LONGEST_REVS:g} revolutions", field="approach_s")
    noons = light.sun_on_radial_times(start, _ARRIVALS) - start.t_s
    durations = [phase.approach_s] if phase.approach_s else noons[noons >= 0.25 * period].tolist()
    if not durations:
        raise InfeasibleError("the Sun does not come onto +R in the next revolutions; give approach_s")
    for duration in durations:
        try:
            outcome = _plan(phase, start, duration, monitor)
            break
        except TooLittleThrustError:
            if duration == durations[-1]:
                raise
    dates = utc_texts(start.epoch, start.t_s + noons)
    outcome.metrics["arrivals"] = [
        {"approach_s": s, "utc": utc} for s, utc in zip(noons.tolist(), dates, strict=True)
    ]
    return guarded_if_asked(phase, start, outcome, monitor)


def _control(
    phase: InspectionPhase, start: Start, duration: float, model: str, *, coarse: bool = False
) -> Control:
    """The closed form is flown in fine segments; a cone program's need be no finer than its switches."""
    closed_form = phase.objective == "energy" and phase.min_range_m is None
    sizes = (32, 96) if coarse else (240, 1500) if closed_form else (96, 600)
    return Control(design_model(start, model, phase.mu_correction), duration, *sizes)


def _best_lit(phase: InspectionPhase, arrival: Start, method: str, sun: light.SunTrack) -> Ellipse:
    spec = phase.ellipse
    psi = spec.cross_track()[1]
    thetas = np.radians(np.arange(360.0)) if spec.phase_deg is None else np.radians([spec.phase_deg])
    psis = np.arange(12) * TURN / 12 if psi is None else np.array([psi])
    largest = np.array(
        [sun.largest(closed.make_ellipse(spec, arrival, method, 0.0, float(p)), thetas) for p in psis]
    )
    row, column = np.unravel_index(largest.argmin(), largest.shape)
    return closed.make_ellipse(spec, arrival, method, float(thetas[column]), float(psis[row]))


def _plan(phase: InspectionPhase, start: Start, duration: float, monitor: Monitor) -> Outcome:
    arrival, limit = start.later(start.t_s + duration), math.radians(phase.max_sun_angle_deg)
    method = closed.choose_method("auto", arrival, closed.reach_of(phase.ellipse)) if phase.refine else "cw"
    track = light.real_sun(arrival, phase.revolutions)
    ellipse = _best_lit(phase, arrival, method, track[1])
    control = _control(phase, start, duration, phase.model)
    goal = designed = ellipse.state(control.rate)
    if phase.refine:
        goal = arrival.to_relative(
            closed.without_drift(arrival, closed.design_state(arrival, ellipse, method))
        )
    if phase.min_range_m and 1.003 * phase.min_range_m > (
        nearest := min(norm(goal[:3]), norm(start.relative[:3]))
    ):
        message = (
            f"min_range_m = {phase.min_range_m:g} binds: the approach starts or ends {nearest:,.0f} m away"
        )
        raise InfeasibleError(message)
    approach = Approach(phase, start, control, monitor)
    accels = approach.solve(goal, phase.refine)
    design = (
        control.optimal(control.gap(designed), phase.objective, phase.max_accel_m_s2)
        if phase.refine
        else accels
    )
    flight = start.fly(
        Plan(
            start_s=start.t_s,
            end_s=float(track[0][-1]),
            arcs=approach.arcs(accels),
            events=(Event(arrival.t_s, "On the ellipse"),),
            aim=Aim(arrival.t_s, goal),
            ellipse=ellipse,
            design_path=None if design is None else control.positions(design),
            design_dv_m_s=None if design is None else control.dv(design),
        )
    )
    monitor.report(0.7, "Measuring the light")
    metrics, checks, distance = _approach_report(phase, flight, arrival)
    lit_metrics, lit_checks, lit_charts, lit_phases = lighting(flight, arrival, track, limit, monitor)
    model_rows, model_charts = compare_models(start)
    rival_rows, rivals = _rivals(phase, start, arrival, ellipse, monitor)
    metrics |= lit_metrics | closed.element_differences(arrival, flight.chaser.states(arrival.t_s))
    metrics |= design_elements(arrival.orbit.elements, ellipse) | {
        "unrefined_plans": rival_rows,
        "model_errors": model_rows,
    }
    display = Display(
        (*lit_charts, *thrust_charts(flight), distance, *model_charts),
        lit_phases=lit_phases,
        rivals=rivals,
        preview=_previewer(phase, _control(phase, start, duration, phase.model, coarse=True), track),
    )
    return Outcome(flight, metrics, checks + lit_checks, display)


def _approach_report(
    phase: InspectionPhase, flight: Flight, arrival: Start
) -> tuple[dict[str, Any], list[Check], Chart]:
    assert flight.miss is not None
    plan, times = flight.plan, drawing_times(flight, 1500)
    peak = max((norm(arc.accel_m_s2) for arc in plan.arcs), default=0.0)
    nearest = lowest(lambda t: ranges(flight, t), sample_times(flight, end=arrival.t_s))[0]
    metrics = {
        "approach_s": arrival.t_s - plan.start_s,
        "miss_m": flight.miss[0],
        "miss_m_s": flight.miss[1],
        "arrival_range_m": norm(flight.relative_states(arrival.t_s)[:3]),
        "min_approach_range_m": nearest,
        "peak_accel_m_s2": peak,
    }
    checks, curves = (
        [arrival_check(flight, required=phase.refine)],
        [Curve("", times, ranges(flight, times) / 1e3)],
    )
    if (cap := phase.max_accel_m_s2) is not None:
        checks.append(Check("acceleration", peak <= cap, f"up to {peak:.4g} m/s² (limit {cap:g})"))
    if (keep := phase.min_range_m) is not None:
        checks.append(Check("least range", nearest >= keep, f"{nearest:,.0f} m (limit {keep:,.0f} m)"))
        curves.append(limit_line(times, keep / 1e3))
    return metrics, checks, Chart(group="Thrust", title="Range (km)", curves=tuple(curves))


def _rivals(
    phase: InspectionPhase, start: Start, arrival: Start, ellipse: Ellipse, monitor: Monitor
) -> tuple[list[dict[str, Any]], dict[str, Array]]:
    """The CW plan and the ICW plan, flown without refining."""
    rows, paths = [], {}
    for title, model in (("CW", "cw"), ("ICW", "icw-paper" if phase.model == "icw-paper" else "icw")):
        control = _control(phase, start, arrival.t_s - start.t_s, model)
        goal = ellipse.state(control.rate)
        if (accels := control.optimal(control.gap(goal), phase.objective, phase.max_accel_m_s2)) is None:
            continue
        flight = Approach(phase, start, control, monitor).fly(
            accels, phase.revolutions * arrival.orbit.period
        )
        reached = flight.relative_states(arrival.t_s)[:3]
        angle = highest(partial(light.sun_angles, start.epoch, flight), sample_times(flight, arrival.t_s))
        rows.append(
            {
                "model": title,
                "dv_m_s": control.dv(accels),
                "miss_m": norm(reached - goal[:3]),
                "arrival_range_m": norm(reached),
                "max_sun_angle_deg": math.degrees(angle),
            }
        )
        paths[f"{title} plan"] = flight.relative_states(drawing_times(flight, 1500))[:, :3]
    return rows, paths


def _previewer(
    phase: InspectionPhase, control: Control, track: tuple[Array, light.SunTrack]
) -> Callable[[Ellipse], Preview | None]:
    def preview(ellipse: Ellipse) -> Preview | None:
        accels = control.optimal(
            control.gap(ellipse.state(control.rate)), phase.objective, phase.max_accel_m_s2
        )
        angles = np.degrees(track[1].angles(ellipse))
        cost = "too little thrust" if accels is None else f"Δv {control.dv(accels):.2f} m/s"
        chart = sun_chart(
            track[0], math.radians(phase.max_sun_angle_deg), (Curve("design", track[0], angles, "design"),)
        )
        path = np.zeros((0, 3)) if accels is None else control.positions(accels)
        return Preview(path, f"Design: {cost}, Sun angle up to {angles.max():.1f}°", chart)

    return preview
