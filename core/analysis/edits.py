"""Flying a plan again after edits by hand, and measuring what they do."""

from dataclasses import replace
from typing import Any

from core.dynamics import Impulse, ThrustArc
from core.errors import InputError
from core.numerics import Array, norm, vector
from core.orbit.rtn import rtn_axes
from core.plan import Check, Flight, Maneuver, PhaseResult, Plan
from core.plan.charts import thrust_charts
from core.plan.display import Display
from core.plan.measures import arrival_check, drawing_times, lowest, ranges, sample_times
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.shared.edit_parameters import BurnEdit, BurningPhase
from core.planners.shared.guard import guarded_if_asked
from core.planners.shared.phase import Outcome, Start
from core.planners.shared.safety_parameters import GuardedPhase
from core.runtime.monitor import Monitor

_ALWAYS_REPEATED = {"altitude", "propellant"}


def _pushed(flight: Flight, row: Maneuver, wanted: Array) -> list[ThrustArc]:
    """A stretch of thrust, with the change of Δv spread evenly over it."""
    arcs: list[Any] = list(row.controls)
    extra = (wanted - row.dv_rtn_m_s) / sum(arc.end_s - arc.start_s for arc in arcs)
    axes, pushed = rtn_axes(flight.chaser.states([0.5 * (arc.start_s + arc.end_s) for arc in arcs])), []
    for arc, frame in zip(arcs, axes, strict=True):
        accel = arc.accel_m_s2 + (extra if arc.frame == "rtn" else extra @ frame)
        loss = arc.mass_loss_per_s and arc.mass_loss_per_s * norm(accel) / norm(arc.accel_m_s2)
        pushed.append(
            replace(arc, accel_m_s2=accel, mass_loss_per_s=min(loss, 0.9 / (arc.end_s - arc.start_s)))
        )
    return pushed


def _edited(edits: list[BurnEdit], start: Start, planned: Flight) -> tuple[Plan, dict[Any, int]]:
    """The plan; and for each control, the number of its planned burn or, negated, that of the edit
    adding it.
    """
    rows, plan, steered = planned.maneuvers, planned.plan, []
    origins = {control: number for number, row in enumerate(rows, start=1) for control in row.controls}
    for number, edit in enumerate(edits, start=1):
        if (edit.burn or 0) > len(rows):
            raise InputError(f"the phase has only {len(rows)} burns", field=f"edits[{number}].burn")
        if (edit.at_s or 0.0) > plan.end_s - plan.start_s + 1e-3:
            raise InputError(
                f"the phase lasts only {plan.end_s - plan.start_s:,.1f} s", field=f"edits[{number}].at_s"
            )
        row = rows[edit.burn - 1] if edit.burn else None
        origins = {control: origin for control, origin in origins.items() if origin != edit.burn}
        wanted = vector(row.dv_rtn_m_s if row and edit.dv_rtn_m_s is None else edit.dv_rtn_m_s)
        if edit.remove:
            continue
        if row and row.duration_s:
            if edit.at_s is not None:
                raise InputError("only an impulse can be moved", field=f"edits[{number}].at_s")
            origins |= dict.fromkeys(_pushed(planned, row, wanted), edit.burn or 0)
        else:
            t = row.t_s if row and edit.at_s is None else min(plan.start_s + (edit.at_s or 0.0), plan.end_s)
            steered.append(
                (t, wanted, f"{row.label}, edited" if row else "Added by hand", edit.burn or -number)
            )

    def so_far() -> Plan:
        impulses = sorted((c for c in origins if isinstance(c, Impulse)), key=lambda c: c.t_s)
        arcs = sorted((c for c in origins if isinstance(c, ThrustArc)), key=lambda c: c.start_s)
        return replace(plan, impulses=tuple(impulses), arcs=tuple(arcs), design_dv_m_s=None)

    for t, dv, label, origin in sorted(steered, key=lambda burn: burn[0]):  # each turns the frame of the next
        origins[Impulse(t, dv @ rtn_axes(start.fly(so_far()).chaser.states(t, before=True)), label)] = origin
    return so_far(), origins


def fly_edits(phase: BurningPhase, start: Start, planned: PhaseResult, monitor: Monitor) -> Outcome:
    """Of the planner's own metrics and checks, only those that can be measured again are kept."""
    plan, origins = _edited(phase.edits or [], start, planned.flight)
    flight, before = start.fly(plan), planned.flight
    moved = flight.relative_states(plan.end_s) - before.relative_states(plan.end_s)
    metrics: dict[str, Any] = {
        "burns": len(flight.maneuvers),
        "edit_dv_m_s": plan.dv_m_s - before.plan.dv_m_s,
        "edit_shift_m": moved[:3].tolist(),
        "edit_shift_m_s": moved[3:].tolist(),
        "min_range_m": lowest(lambda t: ranges(flight, t), sample_times(flight))[0],
    }
    checks = []
    if flight.miss is not None:
        metrics |= {"miss_m": flight.miss[0], "miss_m_s": flight.miss[1]}
        checks.append(arrival_check(flight))
    if isinstance(phase, FlyaroundPhase):
        from core.planners.flyaround.metrics import survey

        figures, verdicts = survey(phase, flight, start.later(plan.events[0].t_s), monitor)
        metrics, checks = metrics | figures, checks + verdicts
    display = Display(
        thrust_charts(flight),
        unedited=before.relative_states(drawing_times(before))[:, :3],
        origins=tuple(origins[row.controls[0]] for row in flight.maneuvers),
    )
    outcome = Outcome(flight, metrics, checks, display)
    outcome = guarded_if_asked(phase, start, outcome, monitor) if isinstance(phase, GuardedPhase) else outcome
    repeated = _ALWAYS_REPEATED | {check.name for check in outcome.checks}
    dropped = [check.name for check in planned.checks if check.required and check.name not in repeated]
    detail = (
        f"the end moves by {norm(moved[:3]):,.3f} m, and Δv changes by {metrics['edit_dv_m_s']:+,.4f} m/s"
    )
    detail += f"; not checked again: {', '.join(dropped)}" * bool(dropped)
    return replace(outcome, checks=[Check("edited by hand", False, detail, required=False), *outcome.checks])
