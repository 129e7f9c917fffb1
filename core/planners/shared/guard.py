"""The safety metrics and checks of a flown phase."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from core.errors import InputError
from core.numerics import norm
from core.plan import Check
from core.plan.charts import Chart, Curve, limit_line
from core.plan.measures import highest, lowest, ranges, sample_times
from core.plan.safety import Drifts, Safety, unsafe_stretches
from core.planners.shared.phase import Outcome, Start
from core.planners.shared.safety_parameters import GuardedPhase
from core.runtime.monitor import Monitor

_DEFAULT_DRIFT_REVS = 2.0


def check_start(phase: GuardedPhase, start: Start) -> None:
    if phase.keep_out is not None and phase.keep_out.zone().clearance(start.relative) < 0.0:
        place = ", ".join(f"{value:z.1f}" for value in start.relative[:3])
        raise InputError(f"the chaser starts inside the keep-out zone, at ({place}) m", field="keep_out")


def guarded_if_asked(phase: GuardedPhase, start: Start, outcome: Outcome, monitor: Monitor) -> Outcome:
    asked = (phase.keep_out, phase.approach_cone, phase.drift_s, phase.abort_at_s)
    return guarded(phase, start, outcome, monitor) if any(key is not None for key in asked) else outcome


def guarded(phase: GuardedPhase, start: Start, outcome: Outcome, monitor: Monitor) -> Outcome:
    """The outcome with its safety analysis added."""
    flight, zone = outcome.flight, phase.keep_out.zone() if phase.keep_out else None
    drifts = Drifts(flight, zone, phase.drift_s or _DEFAULT_DRIFT_REVS * start.orbit.period)
    monitor.report(0.6, "Flying the failure drifts")
    safety = Safety(drifts, drifts.survey(phase.failure_drifts, monitor))
    failures, times = safety.failures, sample_times(flight, per_step=8)
    metrics: dict[str, Any] = {"failure_min_range_m": float(failures.ranges.min())}
    checks, cone = [], None
    curves = [Curve("range", failures.times, failures.ranges)]
    if zone is not None:
        clearance, when = lowest(lambda t: zone.clearance(flight.relative_states(t)), times)
        detail = (
            f"clears it by {clearance:,.2f} m"
            if clearance >= 0.0
            else f"the flight is inside it at {when:,.0f} s"
        )
        metrics |= {"clearance_m": clearance, **_unsafe_metrics(safety)}
        checks += [Check("keep-out", clearance >= 0.0, detail), _passive_check(phase, metrics)]
        curves += [
            Curve("clearance", failures.times, failures.clearances),
            limit_line(failures.times, 0.0),
        ]
    if phase.approach_cone is not None:
        cone = phase.approach_cone.cone(flight.relative_states(times)[:, :3])
        angle = math.degrees(highest(lambda t: cone.angles(flight.relative_states(t)), times))
        limit = phase.approach_cone.half_angle_deg
        metrics["max_cone_angle_deg"] = angle
        checks.append(
            Check("approach cone", angle <= limit, f"up to {angle:.2f}° off its axis (limit {limit:g}°)")
        )
    if phase.abort_at_s is not None:
        duration = flight.plan.end_s - start.t_s
        if phase.abort_at_s > duration:
            raise InputError(f"the phase lasts only {duration:,.1f} s", field="abort_at_s")
        abort = drifts.abort_at(start.t_s + phase.abort_at_s)
        metrics |= {"abort_dv_rtn_m_s": abort.dv_rtn_m_s.tolist(), "abort_clearance_m": abort.clearance_m}
    chart = Chart(
        group="Safety", title="Closest approach if thrust fails at this time (m)", curves=tuple(curves)
    )
    return replace(
        outcome,
        metrics=outcome.metrics | metrics,
        checks=outcome.checks + checks,
        display=replace(outcome.display, charts=(*outcome.display.charts, chart), safety=safety, cone=cone),
    )


def _unsafe_metrics(safety: Safety) -> dict[str, Any]:
    failures, flight, rows = safety.failures, safety.drifts.flight, []
    for stretch in unsafe_stretches(failures)[:20]:
        ends = np.maximum(failures.times[[stretch.start, stretch.stop - 1]], flight.plan.start_s)
        first, last = ranges(flight, ends).tolist()
        rows.append(
            {
                "start_s": float(ends[0]),
                "end_s": float(ends[1]),
                "start_range_m": first,
                "end_range_m": last,
                "clearance_m": float(failures.clearances[stretch].min()),
                "abort_dv_m_s": norm(safety.drifts.abort_at(float(ends[0])).dv_rtn_m_s),
            }
        )
    return {
        "failure_clearance_m": float(failures.clearances.min()),
        "first_unsafe_m": rows[0]["start_range_m"] if rows else None,
        "unsafe_stretches": rows,
    }


def _passive_check(phase: GuardedPhase, metrics: dict[str, Any]) -> Check:
    stretches = metrics["unsafe_stretches"]
    detail = f"every failure drift clears the zone by {metrics['failure_clearance_m']:,.2f} m or more"
    if stretches:
        detail = (
            "a failure from {start_s:,.0f} to {end_s:,.0f} s ({start_range_m:,.2f} to {end_range_m:,.2f} m "
            "away) drifts into the zone"
        ).format(**stretches[0])
        detail += f", as in {len(stretches) - 1} more stretches" if len(stretches) > 1 else ""
    return Check("passive safety", not stretches, detail, phase.require_passive_safety)
