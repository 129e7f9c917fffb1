"""A leg's controls as the solver varies them: an inertial Δv in each of some slots of time."""

import itertools
import math
from dataclasses import dataclass, replace

import numpy as np

from core.dynamics import Impulse, ThrustArc
from core.numerics import Array, Flags
from core.orbit.rtn import rtn_axes
from core.planners.shared.safe.leg import FreeLeg, Impulses, Thrust

# Burns may be added from so many revolutions before a breach, and in as many before the leg's end.
_LEAD_REVS = 1.5
_MOST_WINDOWS = 3
# The slots in a revolution, and the fewest in a window.
_IMPULSE_SLOTS = (8, 6)
_THRUST_SLOTS = (20, 24)
_MOST_SLOTS = 90
# A new slot for an impulse is no nearer to a planned burn than this share of the slots' spacing.
_CROWDED_SHARE = 0.3
# A slot is emptied if its Δv is under this share of the change that the solver has made.
_NEGLIGIBLE_SHARE = 0.02
_FEWEST_SLOTS = 3  # that are kept, as two burns have no freedom left once they arrive
# The share of the engine's thrust that is planned on. The rest is for the last corrections.
_USABLE_SHARE = 0.999


@dataclass(frozen=True, kw_only=True, eq=False)
class Controls:
    """An impulse's slot ends when it starts. `fixed` are the leg's thrust arcs outside the slots."""

    leg: FreeLeg
    starts: Array
    ends: Array
    dvs: Array
    fixed: tuple[ThrustArc, ...] = ()

    @property
    def sizes(self) -> Array:
        return np.asarray(np.linalg.norm(self.dvs, axis=1))

    def changed_by(self, changes: Array) -> "Controls":
        return replace(self, dvs=self.dvs + changes)

    def only(self, is_kept: Flags) -> "Controls":
        """These controls without the other slots."""
        return replace(self, starts=self.starts[is_kept], ends=self.ends[is_kept], dvs=self.dvs[is_kept])

    def caps(self) -> Array:
        """The greatest Δv to plan in each slot. It grows as the mass falls."""
        engine = self.leg.engine
        if isinstance(engine, Impulses):
            return np.full(len(self.starts), np.inf)
        caps = _USABLE_SHARE * engine.max_accel * (self.ends - self.starts)
        if engine.exhaust is None:
            return caps
        fixed_ends = [arc.end_s for arc in self.fixed]
        fixed_dvs = np.cumsum([0.0, *(arc.dv_m_s for arc in self.fixed)])
        spent = fixed_dvs[np.searchsorted(fixed_ends, self.starts, "right")]
        spent += np.cumsum(self.sizes) - self.sizes
        return np.asarray(caps * np.exp(spent / engine.exhaust))

    @property
    def is_over_a_cap(self) -> bool:
        """Whether some slot has used up half of the thrust that is kept for corrections."""
        return bool((self.sizes * _USABLE_SHARE > self.caps() * (1.0 + _USABLE_SHARE) / 2.0).any())

    def shares_before(self, times: Array) -> Array:
        """How much (times, slots) of each slot's Δv has been given just before each time."""
        elapsed = times[:, None] - self.starts
        if isinstance(self.leg.engine, Impulses):
            return (elapsed > 0.0).astype(float)
        return np.clip(elapsed / (self.ends - self.starts), 0.0, 1.0)

    def as_leg(self) -> FreeLeg:
        """The leg that these controls fly."""
        leg = self.leg
        used = np.flatnonzero(self.sizes).tolist()
        if isinstance(leg.engine, Thrust):
            arcs = [*self.fixed, *(self._arc(slot, leg.engine) for slot in used)]
            return leg.with_controls(leg.impulses, sorted(arcs, key=lambda arc: arc.start_s))
        labels = {impulse.t_s: impulse.label for impulse in leg.impulses}
        times = self.starts.tolist()
        return leg.with_controls(
            [Impulse(times[slot], self.dvs[slot], labels.get(times[slot], leg.label)) for slot in used],
            leg.arcs,
        )

    def _arc(self, slot: int, engine: Thrust) -> ThrustArc:
        """It takes the label of the leg's nearest arc, and so joins that row of the maneuver table."""
        start_s = float(self.starts[slot])
        end_s = float(self.ends[slot])
        nearest = min(self.leg.arcs, key=lambda arc: abs(arc.start_s - start_s), default=None)
        label = nearest.label if nearest else self.leg.label
        accel = self.dvs[slot] / (end_s - start_s)
        if engine.exhaust is None:
            return ThrustArc(start_s, end_s, accel, "inertial", label)
        depletion = float(np.linalg.norm(self.dvs[slot])) / engine.exhaust
        burnt_share = -math.expm1(-depletion)
        loss_rate = burnt_share / (end_s - start_s)
        return ThrustArc(start_s, end_s, accel * burnt_share / depletion, "inertial", label, loss_rate)

    def pruned(self, first: "Controls") -> "Controls":
        """Without the slots that are hardly used, and with no more impulses than the leg allows.

        `first` are the controls that the solver began with.
        """
        change = np.linalg.norm(self.dvs - first.dvs, axis=1).max()
        largest_first = np.argsort(-self.sizes)
        is_used = self.sizes > _NEGLIGIBLE_SHARE * min(change, self.sizes.max())
        engine = self.leg.engine
        if isinstance(engine, Thrust):
            return self.only(is_used | (self.sizes > 0.5 * self.caps()))
        is_kept = np.zeros(len(self.starts), dtype=bool)
        for slot in largest_first:
            is_crowded = (abs(self.starts[is_kept] - self.starts[slot]) < engine.spacing_s).any()
            is_wanted = is_used[slot] or is_kept.sum() < _FEWEST_SLOTS
            is_new = not first.sizes[slot]
            if is_wanted and is_kept.sum() < engine.max_burns and not (is_new and is_crowded):
                is_kept[slot] = True
        return self.only(is_kept)


def controls_of(leg: FreeLeg, breach_times: Array) -> Controls:
    """The leg's own controls, with empty slots added ahead of its end and of the times of its breaches."""
    windows = _windows(leg, breach_times)
    if isinstance(leg.engine, Impulses):
        return _impulse_slots(leg, leg.engine, windows)
    return _thrust_slots(leg, windows)


def _windows(leg: FreeLeg, breach_times: Array) -> list[tuple[float, float]]:
    """Spans that do not overlap, in order. The last ends with the leg."""
    lead_s = _LEAD_REVS * leg.start.orbit.period
    windows: list[tuple[float, float]] = []
    for t_s in sorted([*breach_times.tolist(), leg.end_s], reverse=True):
        start_s = max(t_s - lead_s, leg.start.t_s)
        if windows and t_s >= windows[0][0]:
            windows[0] = (start_s, windows[0][1])
        elif len(windows) < _MOST_WINDOWS:
            windows.insert(0, (start_s, t_s))
    return windows


def _grids(leg: FreeLeg, windows: list[tuple[float, float]], per_rev: int, fewest: int) -> list[Array]:
    """Evenly spread times in each window, both ends included."""
    revs = np.diff(windows).ravel() / leg.start.orbit.period
    counts = np.maximum(np.ceil(min(per_rev, _MOST_SLOTS / revs.sum()) * revs), fewest).astype(int)
    return [np.linspace(*window, count + 1) for window, count in zip(windows, counts, strict=True)]


def _impulse_slots(leg: FreeLeg, engine: Impulses, windows: list[tuple[float, float]]) -> Controls:
    planned = np.array([impulse.t_s for impulse in leg.impulses])
    added = []
    for grid in _grids(leg, windows, *_IMPULSE_SLOTS) if engine.may_add else []:
        gaps = abs(grid[:, None] - planned).min(axis=1, initial=np.inf)
        least_gap = max(engine.spacing_s, _CROWDED_SHARE * (grid[1] - grid[0]))
        added += grid[(gaps >= least_gap) & (grid >= engine.earliest_s)].tolist()
    times = np.unique([*planned, *added])
    dvs = np.zeros((len(times), 3))
    for impulse in leg.impulses:
        dvs[np.searchsorted(times, impulse.t_s)] += impulse.dv_m_s
    return Controls(leg=leg, starts=times, ends=times, dvs=dvs)


def _thrust_slots(leg: FreeLeg, windows: list[tuple[float, float]]) -> Controls:
    """Each window grows to hold whole arcs, whose thrust is then averaged over its slots."""
    arc_starts = np.array([arc.start_s for arc in leg.arcs])
    arc_ends = np.array([arc.end_s for arc in leg.arcs])
    whole_windows: list[tuple[float, float]] = []
    is_replaced = np.zeros(len(leg.arcs), dtype=bool)
    for start_s, end_s in windows:
        overlaps = (arc_starts < end_s) & (arc_ends > start_s)
        is_replaced |= overlaps
        start_s = arc_starts[overlaps].min(initial=start_s)
        if whole_windows and start_s <= whole_windows[-1][1]:
            start_s = whole_windows.pop()[0]
        whole_windows.append((start_s, arc_ends[overlaps].max(initial=end_s)))
    grids = _grids(leg, whole_windows, *_THRUST_SLOTS)
    starts = np.concatenate([grid[:-1] for grid in grids])
    ends = np.concatenate([grid[1:] for grid in grids])
    dvs = np.zeros((len(starts), 3))
    for arc in itertools.compress(leg.arcs, is_replaced):
        accel = arc.accel_m_s2
        if arc.frame == "rtn":
            accel = accel @ rtn_axes(leg.flight.chaser.states(0.5 * (arc.start_s + arc.end_s)))
        overlaps_s = np.minimum(ends, arc.end_s) - np.maximum(starts, arc.start_s)
        dvs += np.outer(np.maximum(overlaps_s, 0.0), accel)
    fixed = tuple(arc for arc, replaced in zip(leg.arcs, is_replaced, strict=True) if not replaced)
    return Controls(leg=leg, starts=starts, ends=ends, dvs=dvs, fixed=fixed)
