"""Passive safety: losing all thrust at any moment does not lead into the keep-out zone."""

from dataclasses import dataclass, replace

import numpy as np

from core.constraints.assessment import Finding
from core.constraints.cuts import NO_CUTS, Cuts, Side, planes_about_vbar, planes_round, planes_short_of
from core.constraints.failure_search import search_failures
from core.errors import InputError
from core.messages import Message, joined
from core.numerics import Array, norm
from core.numerics.search import spans_below_zero
from core.plan import Check, Flight
from core.plan.charts import Chart, Curve, limit_line
from core.plan.display import Display
from core.plan.drifts import Drifts
from core.plan.measures import ranges, sight_times
from core.plan.metrics import Metrics, metric
from core.plan.safety import Failures, Safety
from core.plan.verdict import NotChecked
from core.plan.zone import Zone
from core.runtime.monitor import Monitor

_DEFAULT_DRIFT_REVS = 2.0
_LISTED_STRETCHES = 20
# The chart of ranges that reach this far is logarithmic, down to this.
_LOGARITHMIC_SPAN_M = 50e3
_LEAST_DRAWN_M = 1.0
# A hold at the very mouth of a corridor counts as within it.
_LENGTH_ALLOWANCE_M = 1.0

# For a planner, the failures under thrust are searched with so few drifts, and so many of the worst are cut.
_PLANNING_MOMENTS = 48
_PLANNING_BUDGET = 250
_WORST_MOMENTS = 12
_MOMENTS_IN_A_STRETCH = 4
_MOST_BURN_MOMENTS = 32
_DRIFT_SAMPLES = 24
_MOST_CUTS = 80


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

    A failure within the zone's docking corridor is left out: there the approach relies on an abort burn.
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
        return Drifts(flight, self.zone and self.zone.solid, self.duration_s(flight.target_period_s))

    def duration_s(self, period_s: float) -> float:
        """How long each drift lasts, about a target of this period."""
        return self.drift_s or _DEFAULT_DRIFT_REVS * period_s

    def watched_spans(self, flight: Flight) -> Array:
        """The spans (n, 2) in which the flight is outside the docking corridor, if there is one."""
        corridor = self.zone.corridor if self.zone else None
        if corridor is None:
            return np.array([[flight.plan.start_s, flight.plan.end_s]])

        def depths(t_s: Array) -> Array:
            positions = flight.relative_positions(t_s)
            within_length = _LENGTH_ALLOWANCE_M + corridor.length_m - np.linalg.norm(positions, axis=-1)
            return np.minimum(corridor.depths(positions), within_length)

        return spans_below_zero(depths, sight_times(flight))

    def cuts(self, flight: Flight, burn_times: Array, side: Side) -> Cuts:
        """On the state at each failure: just before each possible burn, and the worst under thrust."""
        spans = self.watched_spans(flight)
        if self.zone is None or not len(spans):
            return NO_CUTS
        drifts = self.drifts(flight)
        stride = 1 + len(burn_times) // _MOST_BURN_MOMENTS
        moments = [*burn_times[::-stride], *spans[:, 1], *_worst_under_thrust(drifts, spans)]
        times = np.unique(moments)
        is_watched = ((times[:, None] > spans[:, 0]) & (times[:, None] <= spans[:, 1])).any(axis=1)
        times = times[is_watched]
        if not len(times):
            return NO_CUTS
        samples = _DRIFT_SAMPLES if side in (Side.SHORT, Side.AROUND) else 0
        dips = drifts.dips(times, flight.chaser.states(times, before=True), samples)
        planes = planes_round(self.zone, flight, dips.times, dips.states, side)
        if side is Side.SHORT:
            planes = planes_short_of(self.zone, flight, dips.states[:, :3], planes)
        elif side is Side.AROUND:
            planes = planes_about_vbar(self.zone, flight, dips.times, dips.states[:, :3], planes)
        gradients = np.einsum("ni,nij->nj", planes.normals, dips.sensitivities)
        return Cuts(times[dips.drifts], gradients, planes.margins, planes.spares).lowest(_MOST_CUTS)

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        monitor.report(0.0, "Flying the failure drifts")
        drifts = self.drifts(flight)
        spans = self.watched_spans(flight)
        is_whole = spans.tolist() == [[flight.plan.start_s, flight.plan.end_s]]
        # The least range is that of any failure, even one in a corridor.
        anywhere = search_failures(drifts if is_whole else replace(drifts, zone=None), self.moments, monitor)
        metrics: list[Metrics] = [FailureMetrics(failure_min_range_m=float(anywhere.ranges.min()))]
        metrics += self._abort(drifts)
        not_checked = []
        if not is_whole:
            text = Message(
                "passive safety within the docking corridor, where it takes an abort burn to stay clear"
            )
            not_checked.append(NotChecked(text, asked=False))
        if self.zone is None or not len(spans):
            safety = Safety(replace(drifts, zone=None), anywhere)
            return Finding([], not_checked, metrics, Display((_chart(anywhere, False),), safety=safety))

        failures = anywhere if is_whole else search_failures(drifts, self.moments, monitor, spans)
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
            detail = _unsafe_detail(rows[0], len(stretches))
            t_s = rows[0].start_s
        else:
            detail = _safe_detail(failures, is_whole)
            t_s = max(float(failures.times[failures.clearances.argmin()]), flight.plan.start_s)
        if not rows and not failures.is_exhaustive:
            text = Message(
                "passive safety between the moments tried; a shorter drift_s or phase would allow it"
            )
            not_checked.append(NotChecked(text, self.required))
        check = Check("passive safety", not rows, detail, self.required, t_s)
        display = Display((_chart(failures, True),), safety=Safety(drifts, failures))
        return Finding([check], not_checked, metrics, display)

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


def _worst_under_thrust(drifts: Drifts, spans: Array) -> Array:
    """Under thrust: the moments of the clearance's lowest dips, and some in each unsafe stretch."""
    if not drifts.flight.plan.arcs:
        return np.zeros(0)
    failures = search_failures(drifts, _PLANNING_MOMENTS, Monitor(workers=1), spans, budget=_PLANNING_BUDGET)
    rises = np.diff([np.inf, *failures.clearances, np.inf])
    lows = np.flatnonzero((rises[:-1] < 0.0) & (rises[1:] >= 0.0))
    worst = failures.times[lows[np.argsort(failures.clearances[lows])[:_WORST_MOMENTS]]]
    spread = [
        np.linspace(failures.times[stretch.start], failures.times[stretch.stop - 1], _MOMENTS_IN_A_STRETCH)
        for stretch in failures.unsafe_stretches()[:_WORST_MOMENTS]
    ]
    return np.concatenate([worst, *spread])


def _chart(failures: Failures, has_zone: bool) -> Chart:
    curves = [Curve("range", failures.times, failures.ranges)]
    if has_zone:
        curves += [Curve("clearance", failures.times, failures.clearances), limit_line(failures.times, 0.0)]
    title = "Closest approach if thrust fails at this time (m)"
    if failures.ranges.max() > _LOGARITHMIC_SPAN_M:  # as on a transfer; a clearance can be negative
        curves = [Curve("range", failures.times, np.maximum(failures.ranges, _LEAST_DRAWN_M))]
        return Chart(group="Safety", title=title, curves=tuple(curves), log_y=True)
    return Chart(group="Safety", title=title, curves=tuple(curves))


def _safe_detail(failures: Failures, is_whole: bool) -> Message:
    clearance = float(failures.clearances.min())
    if not failures.is_exhaustive:
        return Message(
            "the drifts from {count:,} moments clear the zone, the nearest by {clearance:,.2f} m",
            count=len(failures.times),
            clearance=clearance,
        )
    if is_whole:
        return Message(
            "every failure drift clears the zone, the nearest by {clearance:,.2f} m", clearance=clearance
        )
    return Message(
        "every drift from outside the corridor clears the zone, the nearest by {clearance:,.2f} m",
        clearance=clearance,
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
