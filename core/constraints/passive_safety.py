"""Passive safety: losing all thrust at any moment does not lead into the keep-out zone."""

from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.constraints.failure_search import search_failures
from core.errors import InputError
from core.messages import Message, joined
from core.numerics import norm
from core.plan import Check, Flight
from core.plan.charts import Chart, Curve, limit_line
from core.plan.display import Display
from core.plan.drifts import Drifts
from core.plan.measures import ranges
from core.plan.metrics import Metrics, metric
from core.plan.safety import Failures, Safety
from core.plan.verdict import NotChecked
from core.plan.zone import Zone
from core.runtime.monitor import Monitor

_DEFAULT_DRIFT_REVS = 2.0
_LISTED_STRETCHES = 20


class FailureMetrics(Metrics):
    """Of a close-range phase, and of any other with a safety key."""

    failure_min_range_m: float = metric(
        "Free-drift closest approach", "If all thrust is lost at the worst moment."
    )


class UnsafeStretch(Metrics):
    start_s: float = metric("Start")
    end_s: float = metric("End")
    start_range_m: float = metric("Start range")
    end_range_m: float = metric("End range")
    clearance_m: float = metric("Clearance")
    abort_dv_m_s: float = metric("Abort Δv")


class PassiveSafetyMetrics(Metrics):
    """With a keep-out zone."""

    failure_clearance_m: float = metric(
        "Free-drift clearance", "The least of any drift; negative inside the zone."
    )
    first_unsafe_m: float | None = metric("Range when first unsafe", "Null if no failure is unsafe.")
    unsafe_stretches: list[UnsafeStretch] = metric(
        "Unsafe stretches", "The first 20 spans in which a failure leads into the zone.", rows=UnsafeStretch
    )


class AbortMetrics(Metrics):
    """With `abort_at_s`."""

    abort_dv_rtn_m_s: list[float] = metric("Abort burn in R, T, N")
    abort_clearance_m: float = metric("Clearance after the abort")


@dataclass(frozen=True, kw_only=True)
class PassiveSafety:
    """Each drift lasts `drift_s`, by default two revolutions. Without a zone they are only measured.

    `abort_at_s` counts from the phase's start. One that is `inherited` from the mission may be past its end.
    """

    zone: Zone | None
    required: bool = True
    drift_s: float | None = None
    moments: int = 200
    abort_at_s: float | None = None
    abort_is_inherited: bool = False

    def drifts(self, flight: Flight) -> Drifts:
        """The free drifts that are judged."""
        return Drifts(flight, self.zone, self.drift_s or _DEFAULT_DRIFT_REVS * flight.target_period_s)

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        monitor.report(0.0, "Flying the failure drifts")
        drifts = self.drifts(flight)
        failures = search_failures(drifts, self.moments, monitor)
        metrics: list[Metrics] = [FailureMetrics(failure_min_range_m=float(failures.ranges.min()))]
        metrics += self._abort(drifts)
        display = Display((self._chart(failures),), safety=Safety(drifts, failures))
        if self.zone is None:
            return Finding(metrics=metrics, display=display)
        stretches = failures.unsafe_stretches()
        rows = [_stretch_row(drifts, failures, stretch) for stretch in stretches[:_LISTED_STRETCHES]]
        metrics.append(
            PassiveSafetyMetrics(
                failure_clearance_m=float(failures.clearances.min()),
                first_unsafe_m=rows[0].start_range_m if rows else None,
                unsafe_stretches=rows,
            )
        )
        if rows:
            check = Check(
                "passive safety",
                False,
                _unsafe_detail(rows[0], len(stretches)),
                self.required,
                rows[0].start_s,
            )
            return Finding([check], [], metrics, display)
        return Finding(*self._safe_verdict(flight, failures), metrics, display)

    def _safe_verdict(self, flight: Flight, failures: Failures) -> tuple[list[Check], list[NotChecked]]:
        clearance = float(failures.clearances.min())
        t_s = max(float(failures.times[failures.clearances.argmin()]), flight.plan.start_s)
        if failures.is_exhaustive:
            detail = Message(
                "every failure drift clears the zone, the nearest by {clearance:,.2f} m", clearance=clearance
            )
            return [Check("passive safety", True, detail, self.required, t_s)], []
        detail = Message(
            "the drifts from {count:,} moments clear the zone, the nearest by {clearance:,.2f} m",
            count=len(failures.times),
            clearance=clearance,
        )
        text = Message("passive safety between the moments tried; a shorter drift_s or phase would allow it")
        return [Check("passive safety", True, detail, self.required, t_s)], [NotChecked(text, self.required)]

    def _abort(self, drifts: Drifts) -> list[Metrics]:
        if self.abort_at_s is None:
            return []
        plan = drifts.flight.plan
        duration = plan.end_s - plan.start_s
        if self.abort_at_s > duration:
            if self.abort_is_inherited:
                return []
            raise InputError(
                Message("the phase lasts only {duration:,.1f} s", duration=duration), field="abort_at_s"
            )
        abort = drifts.abort_at(plan.start_s + self.abort_at_s)
        return [AbortMetrics(abort_dv_rtn_m_s=abort.dv_rtn_m_s.tolist(), abort_clearance_m=abort.clearance_m)]

    def _chart(self, failures: Failures) -> Chart:
        curves = [Curve("range", failures.times, failures.ranges)]
        if self.zone is not None:
            curves += [
                Curve("clearance", failures.times, failures.clearances),
                limit_line(failures.times, 0.0),
            ]
        return Chart(
            group="Safety", title="Closest approach if thrust fails at this time (m)", curves=tuple(curves)
        )


def _stretch_row(drifts: Drifts, failures: Failures, stretch: slice) -> UnsafeStretch:
    flight = drifts.flight
    ends = np.maximum(failures.times[[stretch.start, stretch.stop - 1]], flight.plan.start_s)
    start_s, end_s = ends.tolist()
    start_range, end_range = ranges(flight, ends).tolist()
    return UnsafeStretch(
        start_s=start_s,
        end_s=end_s,
        start_range_m=start_range,
        end_range_m=end_range,
        clearance_m=float(failures.clearances[stretch].min()),
        abort_dv_m_s=norm(drifts.abort_at(start_s).dv_rtn_m_s),
    )


def _unsafe_detail(first: UnsafeStretch, count: int) -> Message:
    detail = Message(
        "a failure from {start:,.1f} to {end:,.1f} s ({start_range:,.2f} to {end_range:,.2f} m away) "
        "drifts into the zone",
        start=first.start_s,
        end=first.end_s,
        start_range=first.start_range_m,
        end_range=first.end_range_m,
    )
    if count == 1:
        return detail
    return joined(", ", [detail, Message("as in {count} more stretches", count=count - 1)])
