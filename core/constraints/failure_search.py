"""The search over the moments at which thrust might be lost.

Two failures a little apart differ only by the thrust between them. Each drift that is flown comes with its
leeway, the change of velocity that could not bring it into the zone. Where the Δv up to the next moment tried
is within that leeway, every failure in between is safe, however thin an unsafe window might have been. Gaps
for which that cannot be shown are split, until it can be or an unsafe drift is found.
"""

import logging

import numpy as np

from core.numerics import Array, Flags, Indices
from core.plan.drifts import CLEARANCE, JUST_BEFORE_S, LEEWAY, OVERRUN_CLEARANCE, RANGE, Drifts
from core.plan.safety import Failures
from core.runtime.executor import in_parallel
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

# A row holds the columns of a drift, and then these.
_TIME, _OVERRUN = 4, 5

_BATCH = 128  # drifts in one task
_MAX_ROUNDS = 40
_MAX_PARTS = 8  # into which a gap is split in one round
_NARROWING_PARTS = 4  # into which one at an edge or a dip is

# Drifts of two revolutions under J2 that may be added: to rule out an entry, and then to sharpen the figures.
_PROOF_BUDGET = 40_000
_SHARPENING_BUDGET = 1_500
_FULL_MODEL_COST = 10.0

# The least clearance is shown to be right within the larger of these.
_TOLERANCE_SHARE = 0.02
_TOLERANCE_M = 0.01
# The lowest few dips are then narrowed for as long as that might gain this much.
_POLISHED_DIPS = 3
_POLISH_M = 1e-3

# The edges of so many unsafe stretches are placed this finely. A proof or a dip splits gaps further.
_PLACED_EDGES = 40
_EDGE_S = 5e-3
_SHORTEST_GAP_S = 2e-5


def search_failures(drifts: Drifts, count: int, monitor: Monitor) -> Failures:
    """Fly `count` evenly spread failures and each missed burn, and more until it is sure."""
    return _Search(drifts, monitor).run(count)


class _Search:
    def __init__(self, drifts: Drifts, monitor: Monitor) -> None:
        self._drifts = drifts
        self._monitor = monitor
        self._rows: Array = np.zeros((0, 6))
        flight = drifts.flight
        self._thrust_knots = _thrust_so_far(drifts)
        cost = max(1.0, 0.5 * drifts.duration_s / flight.target_period_s)
        self._cost = cost * (_FULL_MODEL_COST if flight.dynamics.name == "full" else 1.0)

    def run(self, count: int) -> Failures:
        times = self._first_times(count)
        self._fly(times, np.append(np.diff(times), 0.0))
        for number in range(_MAX_ROUNDS):
            spent = (len(self._rows) - len(times)) * self._cost
            gaps, parts = self._gaps_to_split(spent)
            _log.debug(
                "failure drifts: round %d has %d, with a least clearance of %.3f m; %d gaps to split",
                number,
                len(self._rows),
                self._rows[:, CLEARANCE].min(),
                len(gaps),
            )
            if not len(gaps):
                break
            self._split(gaps, parts)
        rows = self._rows
        is_exhaustive = not (self._is_open() & (self._floors() < 0.0)).any()
        return Failures(rows[:, _TIME], rows[:, RANGE], rows[:, CLEARANCE], is_exhaustive)

    def _first_times(self, count: int) -> Array:
        flight = self._drifts.flight
        plan = flight.plan
        times = [*np.linspace(plan.start_s, plan.end_s, count)]
        times += [impulse.t_s - early for impulse in plan.impulses for early in (0.0, JUST_BEFORE_S)]
        for row in flight.maneuvers:
            times += [row.t_s, min(row.t_s + row.duration_s, plan.end_s)]
        return np.unique(times)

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
        overrun_binds = self._rows[gaps, OVERRUN_CLEARANCE] < self._rows[gaps, CLEARANCE]
        owners, places = np.nonzero(np.arange(_MAX_PARTS) < parts[:, None])
        is_new = (places > 0) | overrun_binds[owners]
        owners = owners[is_new]
        self._fly(starts[owners] + places[is_new] * steps[owners], steps[owners])

    def _is_open(self) -> Flags:
        """Which gaps lie between two safe failures, other than the instant of an impulse."""
        is_safe = self._rows[:, CLEARANCE] >= 0.0
        return np.asarray(is_safe[:-1] & is_safe[1:] & (np.diff(self._rows[:, _TIME]) > 2.0 * JUST_BEFORE_S))

    def _leeway_used(self) -> Array:
        """The Δv over each gap, as a share of the leeway of the drift at its start."""
        dv = np.diff(np.interp(self._rows[:, _TIME], *self._thrust_knots))
        return dv / np.maximum(self._rows[:-1, LEEWAY], 1e-30)

    def _floors(self) -> Array:
        """A clearance that no failure within each gap can go under; only its sign counts, if negative."""
        rows = self._rows
        is_covered = rows[:-1, _OVERRUN] >= np.diff(rows[:, _TIME]) - JUST_BEFORE_S
        clearances = rows[:-1, OVERRUN_CLEARANCE]
        floors = np.where(clearances > 0.0, clearances * (1.0 - self._leeway_used()), clearances)
        return np.where(is_covered, floors, -np.inf)

    def _gaps_to_split(self, spent: float) -> tuple[Indices, Indices]:
        """The gaps that could still change the verdict or the figures, and into how many parts each goes."""
        rows = self._rows
        least = rows[:, CLEARANCE].min()
        widths = np.diff(rows[:, _TIME])
        floors = self._floors()
        is_proving = self._drifts.zone is not None and least >= 0.0
        unproven = self._is_open() & (floors < 0.0) & (widths > _SHORTEST_GAP_S)
        if is_proving and unproven.any():
            goal = 0.0
            doubtful = np.flatnonzero(unproven)
            budget = _PROOF_BUDGET - spent
        else:
            goal = max(least - max(_TOLERANCE_SHARE * least, _TOLERANCE_M), 0.0)
            is_settled = self._drifts.zone is None and goal == 0.0
            doubtful = np.flatnonzero(
                self._is_open() & (floors < goal) & (widths > _EDGE_S) & (not is_settled)
            )
            budget = _SHARPENING_BUDGET - spent
        doubtful = doubtful[np.argsort(floors[doubtful])]
        spare = np.maximum(
            1.0 - goal / np.maximum(rows[doubtful, OVERRUN_CLEARANCE], 1e-30), _TOLERANCE_SHARE
        )
        needed = np.clip(np.ceil(1.2 * self._leeway_used()[doubtful] / spare), 2, _MAX_PARTS).astype(int)
        affordable = np.cumsum(needed) * self._cost <= budget
        parts = np.zeros(len(widths), dtype=int)
        parts[self._edges(widths)] = _NARROWING_PARTS
        parts[self._dips(widths)] = _NARROWING_PARTS
        parts[doubtful[affordable]] = np.maximum(parts[doubtful[affordable]], needed[affordable])
        gaps = np.flatnonzero(parts)
        return gaps, parts[gaps]

    def _edges(self, widths: Array) -> Indices:
        """The gaps that hold an edge of an unsafe stretch, and do not yet place it finely."""
        gaps = np.flatnonzero(np.diff(self._rows[:, CLEARANCE] < 0.0))[:_PLACED_EDGES]
        return gaps[widths[gaps] > _EDGE_S]

    def _dips(self, widths: Array) -> list[int]:
        """The gaps beside the dips that may go lowest."""
        gaps = []
        is_instant = widths <= _SHORTEST_GAP_S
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
