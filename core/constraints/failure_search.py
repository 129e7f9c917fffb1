"""The search over the moments at which thrust might be lost.

Two failures a little apart differ only by the thrust between them. Each drift that is flown comes with its
leeway, the change of velocity that could not bring it into the zone. Where the Δv up to the next moment tried
is within that leeway, every failure in between is safe, however thin an unsafe window might have been. Gaps
for which that cannot be shown are split, until it can be or an unsafe drift is found.
"""

import logging
from typing import NamedTuple

import numpy as np

from core.numerics import Array, Flags, Indices
from core.plan.drifts import (
    CLEARANCE,
    DEPTH_LEEWAY,
    DRIFT_COLUMNS,
    JUST_BEFORE_S,
    LEEWAY,
    OVERRUN_CLEARANCE,
    OVERRUN_RANGE,
    RANGE,
    RANGE_LEEWAY,
    Drifts,
)
from core.plan.safety import Failures
from core.runtime.executor import in_parallel
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

# A row holds the columns of a drift, and then these.
_TIME, _OVERRUN = DRIFT_COLUMNS, DRIFT_COLUMNS + 1

_BATCH = 128  # drifts in one task
_MAX_ROUNDS = 40
_MAX_PARTS = 8  # into which a gap is split in one round
_EXTRA_PARTS = 1.2  # times the number that would just do, so that one round is usually enough
_NARROWING_PARTS = 4  # into which one at an edge or a dip is

# Drifts of two revolutions under J2 that may be added: to rule out an entry, and then to sharpen the figures.
_PROOF_BUDGET = 40_000
_SHARPENING_BUDGET = 1_500
_FULL_MODEL_COST = 10.0

# The least range and clearance are shown to be right within the larger of these.
_TOLERANCE_SHARE = 0.02
_TOLERANCE_M = 0.01
# The lowest few dips are then narrowed for as long as that might gain this much.
_POLISHED_DIPS = 3
_POLISH_M = 1e-3

# The edges of so many unsafe stretches are placed this finely. A proof or a dip splits gaps further.
_PLACED_EDGES = 40
_EDGE_S = 5e-3
_SHORTEST_GAP_S = 1e-7


class _Gauge(NamedTuple):
    """A distance whose least value is sought: its columns, and what is added to make its limit zero."""

    value: int
    with_overrun: int
    leeway: int
    offset: float = 0.0


_RANGE = _Gauge(RANGE, OVERRUN_RANGE, RANGE_LEEWAY)
_CLEARANCE = _Gauge(CLEARANCE, OVERRUN_CLEARANCE, LEEWAY)


def search_failures(
    drifts: Drifts, count: int, monitor: Monitor, spans: Array | None = None, *, budget: float = np.inf
) -> Failures:
    """Fly `count` evenly spread failures and each missed burn, and more until it is sure.

    Only failures within the `spans` (n, 2) are tried; by default, those of the whole flight. A `budget` of
    added drifts makes it give up sooner.
    """
    plan = drifts.flight.plan
    times = _first_times(drifts, count)
    found = []
    for start_s, end_s in [(plan.start_s, plan.end_s)] if spans is None else spans:
        is_within = (times >= start_s - 2.0 * JUST_BEFORE_S) & (times <= end_s)
        found.append(_Search(drifts, monitor, budget).run(np.unique([start_s, *times[is_within], end_s])))
    moments, ranges, clearances, are_exhaustive = zip(*found, strict=True)
    return Failures(
        np.concatenate(moments), np.concatenate(ranges), np.concatenate(clearances), all(are_exhaustive)
    )


def _first_times(drifts: Drifts, count: int) -> Array:
    flight = drifts.flight
    plan = flight.plan
    times = [*np.linspace(plan.start_s, plan.end_s, count)]
    times += [impulse.t_s - early for impulse in plan.impulses for early in (0.0, JUST_BEFORE_S)]
    for row in flight.maneuvers:
        times += [row.t_s, min(row.t_s + row.duration_s, plan.end_s)]
    return np.unique(times)


class _Search:
    def __init__(self, drifts: Drifts, monitor: Monitor, budget: float) -> None:
        self._drifts = drifts
        self._monitor = monitor
        self._budget = budget
        self._rows: Array = np.zeros((0, _OVERRUN + 1))
        flight = drifts.flight
        self._thrust_knots = _thrust_so_far(drifts)
        cost = max(1.0, 0.5 * drifts.duration_s / flight.target_period_s)
        self._cost = cost * (_FULL_MODEL_COST if flight.dynamics.name == "full" else 1.0)

    def run(self, times: Array) -> Failures:
        self._fly(times, np.append(np.diff(times), 0.0))
        for number in range(_MAX_ROUNDS):
            spent = (len(self._rows) - len(times)) * self._cost
            parts = self._parts(spent)
            gaps = np.flatnonzero(parts)
            _log.debug(
                "failure drifts: round %d has %d, with a least clearance of %.3f m; %d gaps to split",
                number,
                len(self._rows),
                self._rows[:, CLEARANCE].min(),
                len(gaps),
            )
            if not len(gaps):
                break
            self._split(gaps, parts[gaps])
        rows = self._rows
        is_exhaustive = not self._is_unproven().any()
        return Failures(rows[:, _TIME], rows[:, RANGE], rows[:, CLEARANCE], is_exhaustive)

    def _fly(self, times: Array, gaps_s: Array) -> None:
        """Add rows for failures at these times. Each drift overruns by its gap, to stand for all of it."""
        overruns = np.minimum(gaps_s, self._drifts.longest_overrun_s)

        def fly_batch(batch: slice) -> Array:
            self._monitor.check()
            found = self._drifts.approaches(*self._drifts.failed_at(times[batch]), overruns[batch])
            return np.column_stack([found, times[batch], overruns[batch]])

        if len(times) <= _BATCH // 4:
            parts = [fly_batch(slice(None))]
        else:
            size = min(_BATCH, len(times) // 2 + 1)
            batches = [slice(first, first + size) for first in range(1, len(times), size)]
            first = fly_batch(slice(1))  # any compiling happens here, where it is reported
            parts = [first, *in_parallel(fly_batch, batches, self._monitor.workers)]
        rows = np.concatenate([*parts, self._rows])
        self._rows = rows[np.unique(rows[:, _TIME], return_index=True)[1]]

    def _split(self, gaps: Indices, parts: Indices) -> None:
        """Fly failures evenly within the gaps, and again at the start of one whose overrun was too long."""
        starts = self._rows[gaps, _TIME]
        steps = (self._rows[gaps + 1, _TIME] - starts) / parts
        first_rows = self._rows[gaps]
        shortfalls = first_rows[:, [RANGE, CLEARANCE]] - first_rows[:, [OVERRUN_RANGE, OVERRUN_CLEARANCE]]
        overrun_binds = np.maximum(*shortfalls.T) > 0.0
        owners, places = np.nonzero(np.arange(_MAX_PARTS) < parts[:, None])
        is_new = (places > 0) | overrun_binds[owners]
        owners = owners[is_new]
        self._fly(starts[owners] + places[is_new] * steps[owners], steps[owners])

    def _leeway_used(self, gauge: _Gauge) -> Array:
        """The Δv over each gap, as a share of the leeway of the drift at its start."""
        dv = np.diff(np.interp(self._rows[:, _TIME], *self._thrust_knots))
        return dv / np.maximum(self._rows[:-1, gauge.leeway], 1e-30)

    def _floors(self, gauge: _Gauge) -> Array:
        """A reading that no failure within each gap can go under; only its sign counts, if negative."""
        rows = self._rows
        is_covered = rows[:-1, _OVERRUN] >= np.diff(rows[:, _TIME]) - JUST_BEFORE_S
        readings = rows[:-1, gauge.with_overrun] + gauge.offset
        floors = np.where(readings > 0.0, readings * (1.0 - self._leeway_used(gauge)), readings)
        return np.where(is_covered, floors, -np.inf)

    def _is_unproven(self) -> Flags:
        """Which gaps lie between two safe failures, and may yet hold an unsafe one."""
        is_safe = self._rows[:, CLEARANCE] >= 0.0
        is_between_safe = is_safe[:-1] & is_safe[1:] & ~self._is_across_an_impulse()
        return np.asarray(is_between_safe & (self._floors(_CLEARANCE) < 0.0))

    def _is_across_an_impulse(self) -> Flags:
        """Which gaps lie between a missed burn and the same burn made. There is no failure in between."""
        times = self._rows[:, _TIME]
        burn_times = [impulse.t_s for impulse in self._drifts.flight.plan.impulses]
        return np.isin(times[1:], burn_times) & (np.diff(times) <= 2.0 * JUST_BEFORE_S)

    def _parts(self, spent: float) -> Indices:
        """Into how many parts each gap is split: 0 if it can change neither the verdict nor the figures."""
        widths = np.diff(self._rows[:, _TIME])
        parts = np.zeros(len(widths), dtype=int)
        parts[self._edges(widths)] = _NARROWING_PARTS
        is_long = (widths > _SHORTEST_GAP_S) & ~self._is_across_an_impulse()
        parts[self._dips(~is_long)] = _NARROWING_PARTS
        zone = self._drifts.zone
        is_safe = self._rows[:, CLEARANCE].min() >= 0.0
        unproven = self._is_unproven() & is_long
        if zone and is_safe and unproven.any():
            budget = min(_PROOF_BUDGET, self._budget) - spent
            return np.maximum(parts, self._parts_to_show(_CLEARANCE, 0.0, unproven, budget))

        gauges = [_RANGE]
        if zone:
            depth = _Gauge(CLEARANCE, OVERRUN_CLEARANCE, DEPTH_LEEWAY, float(zone.half_m.min()))
            gauges.append(_CLEARANCE if is_safe else depth)
        budget = min(_SHARPENING_BUDGET, self._budget) - spent
        wanted = np.zeros_like(parts)
        for gauge in gauges:
            least = self._rows[:, gauge.value].min()
            goal = least + gauge.offset - max(_TOLERANCE_SHARE * abs(least), _TOLERANCE_M)
            if goal > 0.0:
                is_doubtful = is_long & (self._floors(gauge) < goal)
                wanted = np.maximum(wanted, self._parts_to_show(gauge, goal, is_doubtful, budget))
        if zone and not wanted.any():  # the rest of the budget goes to finding further unsafe stretches
            wanted = self._parts_to_show(_CLEARANCE, 0.0, unproven & (widths > _EDGE_S), budget)
        return np.maximum(parts, wanted)

    def _parts_to_show(self, gauge: _Gauge, goal: float, is_doubtful: Flags, budget: float) -> Indices:
        """The parts for each doubtful gap's floor to reach a goal; the lowest first, within the budget."""
        gaps = np.flatnonzero(is_doubtful)
        gaps = gaps[np.argsort(self._floors(gauge)[gaps])]
        readings = np.maximum(self._rows[gaps, gauge.with_overrun] + gauge.offset, 1e-30)
        spare_share = np.maximum(1.0 - goal / readings, _TOLERANCE_SHARE)
        needed = np.ceil(_EXTRA_PARTS * self._leeway_used(gauge)[gaps] / spare_share)
        needed = np.clip(needed, 2, _MAX_PARTS)
        is_affordable = np.cumsum(needed) * self._cost <= budget
        parts = np.zeros(len(is_doubtful), dtype=int)
        parts[gaps[is_affordable]] = needed[is_affordable]
        return parts

    def _edges(self, widths: Array) -> Indices:
        """The gaps that hold an edge of an unsafe stretch, and do not yet place it finely."""
        gaps = np.flatnonzero(np.diff(self._rows[:, CLEARANCE] < 0.0))[:_PLACED_EDGES]
        return gaps[widths[gaps] > _EDGE_S]

    def _dips(self, is_instant: Flags) -> list[int]:
        """The gaps beside the dips that may go lowest."""
        gaps = []
        for column in (RANGE, CLEARANCE):
            values = self._rows[:, column]
            rises = np.diff(values)
            dips = 1 + np.flatnonzero((rises[:-1] < 0.0) & (rises[1:] >= 0.0))
            # A jump at an impulse says nothing of a dip's depth.
            slopes = np.where(is_instant, 0.0, abs(rises))
            floors = values[dips] - np.maximum(slopes[dips - 1], slopes[dips])
            for index in np.argsort(floors)[:_POLISHED_DIPS]:
                if floors[index] < values.min() - _POLISH_M:
                    gaps += [dips[index] - 1, dips[index]]
        return [gap for gap in gaps if not is_instant[gap]]


def _thrust_so_far(drifts: Drifts) -> tuple[Array, Array]:
    """Times, and the Δv that the thrust arcs have given by each."""
    plan = drifts.flight.plan
    arcs = sorted(plan.arcs, key=lambda arc: arc.start_s)
    times = [plan.start_s, *(t_s for arc in arcs for t_s in (arc.start_s, arc.end_s))]
    gains = [0.0, *(dv for arc in arcs for dv in (0.0, arc.dv_m_s))]
    return np.array(times), np.cumsum(gains)
