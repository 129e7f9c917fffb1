"""Edits by hand: the plan that they make, and how far they move its end."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from core.constraints import Finding
from core.dynamics import Impulse, ThrustArc
from core.errors import InputError
from core.messages import Message, as_message, joined
from core.numerics import Array, norm, vector
from core.orbit.rtn import rtn_axes
from core.plan import Check, Flight, Maneuver, Plan
from core.plan.common_metrics import BurnCount
from core.plan.display import Display
from core.plan.measures import ARRIVAL_DISTANCE, ARRIVAL_SPEED, drawing_times
from core.plan.metrics import Metrics, metric
from core.planners.shared.edit_parameters import BurnEdit
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor
from core.units import length_text

# A time that was rounded for display may be this much past the phase's end.
_ROUNDING_S = 1e-3
# An arc that is made stronger by hand burns no more than this share of the mass.
_MOST_BURNT = 0.9

# For each control: the number of its planned burn or, negated, that of the edit that added it. It is 0
# for one that retargeting has added.
Origins = dict[Impulse | ThrustArc, int]


class EditMetrics(Metrics):
    """Of a phase with edits."""

    edit_dv_m_s: float = metric("Δv added by the edits")
    edit_shift_m: list[float] = metric("End moved by the edits, R, T, N")
    edit_shift_m_s: list[float] = metric("End velocity changed by the edits")


@dataclass(frozen=True, eq=False)
class EditedEnd:
    """A constraint: an edited flight ends where the planned one did, to within the limits of an arrival."""

    planned: Flight
    origins: Origins
    retargeting_failed: bool = False

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        end_s = flight.plan.end_s
        shift = flight.relative_states(end_s) - self.planned.relative_states(end_s)
        added_dv = flight.plan.dv_m_s - self.planned.plan.dv_m_s
        detail = Message(
            "the end moves by {distance}, and Δv changes by {dv:+z,.4f} m/s",
            distance=length_text(norm(shift[:3])),
            dv=added_dv,
        )
        if self.retargeting_failed:
            detail = joined("; ", [detail, Message("no later burns could rejoin the plan")])
        is_in_place = norm(shift[:3]) <= ARRIVAL_DISTANCE and norm(shift[3:]) <= ARRIVAL_SPEED
        return Finding(
            checks=[Check("edited by hand", is_in_place, detail, required=False, at_s=end_s)],
            metrics=[
                BurnCount(burns=len(flight.maneuvers)),
                EditMetrics(
                    edit_dv_m_s=added_dv, edit_shift_m=shift[:3].tolist(), edit_shift_m_s=shift[3:].tolist()
                ),
            ],
            display=Display(
                unedited=self.planned.relative_positions(drawing_times(self.planned)),
                origins=tuple(self.origins[row.controls[0]] for row in flight.maneuvers),
            ),
        )


class _RtnImpulse(NamedTuple):
    """An impulse in the chaser's RTN frame, which is known only once all before it have been flown."""

    t_s: float
    dv_rtn_m_s: Array
    label: str
    origin: int


def apply_edits(
    edits: list[BurnEdit], start: Start, plan: Plan, monitor: Monitor, *, retarget: bool = False
) -> tuple[Plan, EditedEnd]:
    """The plan after the edits, with its aim and stages as they were; and the constraint on its end."""
    planned = start.fly(plan)
    rows = planned.maneuvers
    edited_burns = {edit.burn for edit in edits}
    origins: Origins = {
        control: number
        for number, row in enumerate(rows, start=1)
        for control in row.controls
        if number not in edited_burns
    }
    impulses = []
    for number, edit in enumerate(edits, start=1):
        _check_edit(edit, number, planned)
        t_s = min(plan.start_s + (edit.at_s or 0.0), plan.end_s)
        if edit.burn is None:
            impulses.append(_RtnImpulse(t_s, vector(edit.dv_rtn_m_s), Message("Added by hand"), -number))
        elif not edit.remove:
            row = rows[edit.burn - 1]
            dv = vector(row.dv_rtn_m_s if edit.dv_rtn_m_s is None else edit.dv_rtn_m_s)
            if row.duration_s:
                origins |= dict.fromkeys(_changed_thrust(planned, row, dv), edit.burn)
            else:
                label = Message("{burn}, edited", burn=as_message(row.label))
                impulses.append(_RtnImpulse(row.t_s if edit.at_s is None else t_s, dv, label, edit.burn))
    for impulse in sorted(impulses, key=lambda impulse: impulse.t_s):
        chaser = start.fly(_with_controls(plan, origins)).chaser.states(impulse.t_s, before=True)
        origins[Impulse(impulse.t_s, impulse.dv_rtn_m_s @ rtn_axes(chaser), impulse.label)] = impulse.origin
    rejoined = None
    if retarget:
        from core.analysis.retargeting import retargeted  # its solver is slow to import

        after_s = max(_last_moment(edit, planned) for edit in edits)
        rejoined = retargeted(start, planned, _with_controls(plan, origins), after_s, monitor)
    if rejoined is not None:
        controls: list[Impulse | ThrustArc] = [*rejoined.impulses, *rejoined.arcs]
        origins = {control: _origin_of(control, origins) for control in controls}
    return _with_controls(plan, origins), EditedEnd(planned, origins, retarget and rejoined is None)


def _last_moment(edit: BurnEdit, planned: Flight) -> float:
    """When an edit is over. A burn that was removed or moved counts from where it is left."""
    plan = planned.plan
    if edit.at_s is not None and not edit.remove:
        return min(plan.start_s + edit.at_s, plan.end_s)
    assert edit.burn is not None
    row = planned.maneuvers[edit.burn - 1]
    last = row.controls[-1]
    return last.t_s if isinstance(last, Impulse) else last.end_s


def _origin_of(control: Impulse | ThrustArc, origins: Origins) -> int:
    """That of the control which a retargeted one stands for; 0 for an impulse that retargeting has added."""
    if control in origins:
        return origins[control]
    if isinstance(control, Impulse):
        same_time = (one for one in origins if isinstance(one, Impulse) and one.t_s == control.t_s)
        return next((origins[one] for one in same_time), 0)
    arcs = [one for one in origins if isinstance(one, ThrustArc)]
    nearest = min(arcs, key=lambda arc: abs(arc.start_s - control.start_s), default=None)
    return origins[nearest] if nearest else 0


def _check_edit(edit: BurnEdit, number: int, planned: Flight) -> None:
    """Raise InputError for an edit that does not fit the plan."""
    rows = planned.maneuvers
    duration = planned.plan.end_s - planned.plan.start_s
    if (edit.burn or 0) > len(rows):
        raise InputError(
            Message("the phase has only {count} burns", count=len(rows)), field=f"edits[{number}].burn"
        )
    if (edit.at_s or 0.0) > duration + _ROUNDING_S:
        raise InputError(
            Message("the phase lasts only {duration:,.1f} s", duration=duration),
            field=f"edits[{number}].at_s",
        )
    if edit.burn and not edit.remove and edit.at_s is not None and rows[edit.burn - 1].duration_s:
        raise InputError("only an impulse can be moved", field=f"edits[{number}].at_s")


def _with_controls(plan: Plan, origins: Origins) -> Plan:
    impulses = sorted((one for one in origins if isinstance(one, Impulse)), key=lambda impulse: impulse.t_s)
    arcs = sorted((one for one in origins if isinstance(one, ThrustArc)), key=lambda arc: arc.start_s)
    return replace(plan, impulses=tuple(impulses), arcs=tuple(arcs), design_dv_m_s=None)


def _changed_thrust(planned: Flight, row: Maneuver, dv_rtn: Array) -> list[ThrustArc]:
    """The arcs of a stretch of thrust, with the change of its Δv spread evenly over them."""
    added = (dv_rtn - row.dv_rtn_m_s) / sum(arc.end_s - arc.start_s for arc in row.controls)
    frames = rtn_axes(planned.chaser.states([0.5 * (arc.start_s + arc.end_s) for arc in row.controls]))
    arcs = []
    for arc, axes in zip(row.controls, frames, strict=True):
        acceleration = arc.accel_m_s2 + (added if arc.frame == "rtn" else added @ axes)
        loss_rate = 0.0
        if arc.mass_loss_per_s:
            loss_rate = arc.mass_loss_per_s * norm(acceleration) / norm(arc.accel_m_s2)
            loss_rate = min(loss_rate, _MOST_BURNT / (arc.end_s - arc.start_s))
        arcs.append(replace(arc, accel_m_s2=acceleration, mass_loss_per_s=loss_rate))
    return arcs
