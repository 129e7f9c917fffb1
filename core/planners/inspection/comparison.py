"""The design models beside the real dynamics: how they coast, and where their uncorrected plans end."""

import math

import numpy as np

from core.constraints.lighting import largest_sun_angle
from core.dynamics import cw_transition, ya_transition
from core.messages import Message
from core.numerics import Array, norm
from core.orbit import state_to_elements
from core.plan import Ellipse
from core.plan.charts import Chart, Curve
from core.plan.display import Display
from core.plan.measures import drawing_times
from core.plan.metrics import Metrics, metric
from core.planners.inspection.approach import Approach
from core.planners.inspection.control import Control
from core.planners.inspection.models import design_model
from core.planners.inspection.parameters import InspectionPhase
from core.planners.shared import closed_orbit
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

_COASTED_REVS = 3.0
_COASTED_POINTS = 241


class ModelErrorRow(Metrics):
    model: str = metric("Model")
    max_radial_m: float = metric("Max radial")
    max_along_track_m: float = metric("Max along track")
    max_cross_track_m: float = metric("Max cross track")
    final_along_track_m: float = metric("Final along track")


class UnrefinedRow(Metrics):
    model: str = metric("Model")
    dv_m_s: float = metric("Δv")
    miss_m: float = metric("Miss under {model}")
    arrival_range_m: float = metric("Range on arrival")
    max_sun_angle_deg: float = metric("Max Sun angle")


class ModelComparison(Metrics):
    """Of an inspection, as planned."""

    unrefined_plans: list[UnrefinedRow] = metric(
        "Uncorrected plans", "Each model's plan, propagated as it is.", rows=UnrefinedRow
    )
    model_errors: list[ModelErrorRow] = metric(
        "Model errors", "Over three revolutions of coasting from the start.", rows=ModelErrorRow
    )


def compare_models(
    phase: InspectionPhase, start: Start, ellipse: Ellipse, controls: dict[str, Control], monitor: Monitor
) -> tuple[ModelComparison, Display]:
    """`controls` holds the approach on each model whose plan is to be flown, by the model's title."""
    error_rows, charts = _coasting_errors(start)
    plan_rows = []
    paths: dict[str, Array] = {}
    for title, control in controls.items():
        goal = ellipse.state(control.rate)
        accels = control.optimal(control.gap(goal), phase.objective, phase.max_accel_m_s2)
        if accels is None:
            continue
        flight = Approach(phase, start, control, monitor).fly(accels, phase.revolutions * start.orbit.period)
        arrival_s = start.t_s + control.duration
        reached = flight.relative_positions(arrival_s)
        plan_rows.append(
            UnrefinedRow(
                model=title,
                dv_m_s=control.dv(accels),
                miss_m=norm(reached - goal[:3]),
                arrival_range_m=norm(reached),
                max_sun_angle_deg=math.degrees(largest_sun_angle(start.epoch, flight, arrival_s).value),
            )
        )
        paths[Message("{model} plan", model=title)] = flight.relative_positions(drawing_times(flight, 1500))
    return ModelComparison(unrefined_plans=plan_rows, model_errors=error_rows), Display(charts, rivals=paths)


def _coasting_errors(start: Start) -> tuple[list[ModelErrorRow], tuple[Chart, ...]]:
    elapsed = np.linspace(0.0, _COASTED_REVS * start.orbit.period, _COASTED_POINTS)
    flown = closed_orbit.coast(start, start.chaser, _COASTED_REVS).relative_positions(start.t_s + elapsed)

    def error_of(model: str, mu_correction: str | None = None) -> Array:
        rate, state = design_model(start, model, mu_correction)
        return (cw_transition(rate, elapsed) @ state)[:, :3] - flown

    errors = {
        Message("CW"): error_of("cw"),
        Message("ICW, paper"): error_of("icw-paper"),
        Message("ICW"): error_of("icw"),
    }
    eccentric = (ya_transition(state_to_elements(start.target), elapsed) @ start.relative)[:, :3] - flown
    drawn = errors | {Message("Yamanaka-Ankersen"): eccentric}
    if start.dynamics.j2:
        errors[Message("ICW, μ by the potential")] = error_of("icw", "potential")
    rows = [_error_row(title, error) for title, error in (errors | drawn).items()]
    titles = (
        Message("Radial error when coasting (m)"),
        Message("Along-track error when coasting (m)"),
        Message("Cross-track error when coasting (m)"),
    )
    charts = tuple(
        Chart(group="Model errors", title=title, curves=_error_curves(drawn, start.t_s + elapsed, axis))
        for axis, title in enumerate(titles)
    )
    return rows, charts


def _error_row(title: str, error: Array) -> ModelErrorRow:
    radial, along, cross = abs(error).max(axis=0).tolist()
    return ModelErrorRow(
        model=title,
        max_radial_m=radial,
        max_along_track_m=along,
        max_cross_track_m=cross,
        final_along_track_m=float(abs(error[-1, 1])),
    )


def _error_curves(errors: dict[Message, Array], times: Array, axis: int) -> tuple[Curve, ...]:
    """Only the along-track chart has a legend. The last two curves often cover the first."""
    return tuple(
        Curve(title if axis == 1 else "", times, error[:, axis], "overlay" if number > 1 else "flown")
        for number, (title, error) in enumerate(errors.items())
    )
