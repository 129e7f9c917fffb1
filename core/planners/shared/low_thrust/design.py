"""Least fuel on the quick model, by successive cone programs."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.numerics import Array, norm
from core.orbit import EARTH_MU
from core.orbit.constants import TURN
from core.planners.shared.impulsive.model import PHASE, nodal_period
from core.planners.shared.impulsive.problem import Leg, angles_of
from core.planners.shared.low_thrust import model
from core.planners.shared.low_thrust.program import solve_step
from core.planners.shared.low_thrust.spiral import spiral_kicks
from core.runtime.monitor import Monitor

MOST_SEGMENTS = 200_000
DESIGN_THRUST = 0.997  # the rest is kept for the last corrections
_PER_REV, _FEWEST_SEGMENTS = 24, 48
_PERIGEE_MARGIN, _MOST_CUTS = 3e3, 24
_LARGEST_CHANGE = 0.06  # of the orbital speed, in one step


class Engine(NamedTuple):
    """The greatest acceleration at the leg's start, and the exhaust speed."""

    accel: float
    exhaust: float


def segment_share(leg: Leg) -> float:
    """Of a revolution. An eccentric orbit is swift at perigee, so it gets more segments."""
    e = max(math.hypot(*orbit[1:3]) for orbit in (leg.orbit, leg.anchor))
    period = max(nodal_period(orbit, leg.j2) for orbit in (leg.orbit, leg.anchor))
    per_rev = round(_PER_REV * min(math.sqrt(1.0 + e) / (1.0 - e) ** 1.2, 8.0))
    return min(1.0 / per_rev, (leg.end_s - leg.start_s) / period / _FEWEST_SEGMENTS)


@dataclass(frozen=True, eq=False)
class Design:
    """A trial. Without `laps` the phase on arrival is free. `defect` is the flight's gaps less the model's.

    `cuts` hold the perigee floor: each is a row of the path, and a direction of the eccentricity vector.
    """

    leg: Leg
    engine: Engine
    share: float
    kicks: Array
    cuts: Array
    angles: Array
    multipliers: Array
    defect: Array
    laps: int | None = None

    @cached_property
    def path(self) -> Array:
        return model.march(self.leg.orbit, self.leg.j2, self.share, self.kicks)

    @cached_property
    def edges(self) -> Array:
        """The segments' bounds, in seconds from the leg's start."""
        times = self.path[:, model.TIME]
        return np.concatenate([[0.0], 0.5 * (times[1:] + times[:-1])])

    @cached_property
    def sizes(self) -> Array:
        return np.sqrt(np.einsum("ki,ki->k", self.kicks, self.kicks))

    @property
    def cost(self) -> float:
        return float(self.sizes.sum())

    @cached_property
    def caps(self) -> Array:
        spent = np.cumsum(self.sizes) - self.sizes
        return self.engine.accel * np.diff(self.edges) * np.exp(spent / self.engine.exhaust)

    @cached_property
    def gaps(self) -> Array:
        return model.final_gaps(self.path[-1], *self.leg.arguments[1:])

    @cached_property
    def _weights(self) -> Array:
        return self.leg.weights * [1.0, 1.0, 1.0, 1.0, 1.0, self.laps is not None]

    @cached_property
    def _errors(self) -> Array:
        return self.gaps + self.defect - self.leg.wanted(self.angles, self.laps or 0)

    def _too_low(self, cuts: Array) -> tuple[Array, Array]:
        """In m/s of along-track Δv, and its derivatives. The two end orbits count as high enough."""
        leg, (a, ex, ey) = self.leg, self.path[cuts[:, 0].astype(int), :3].T
        own = [orbit[0] * (1.0 - math.hypot(*orbit[1:3])) - 500.0 for orbit in (leg.orbit, leg.anchor)]
        floor, scale = min(leg.mean_floor + _PERIGEE_MARGIN, *own), 0.5 * math.sqrt(EARTH_MU / min(own) ** 3)
        share, slopes = 1.0 - ex * cuts[:, 1] - ey * cuts[:, 2], np.zeros((len(cuts), 7))
        slopes[:, 0], slopes[:, 1:3] = share, -a[:, None] * cuts[:, 1:]
        return scale * (floor - a * share), scale * slopes

    @cached_property
    def _new_cuts(self) -> Array:
        """Where the perigee is furthest under the floor, in each of a few parts of the path."""
        apsis = np.arctan2(self.path[:, 2], self.path[:, 1])
        cuts = np.column_stack([np.arange(len(apsis)), np.cos(apsis), np.sin(apsis)])
        low = self._too_low(cuts)[0]
        worst = [part[low[part].argmax()] for part in np.array_split(np.arange(1, len(low)), 4) if part.size]
        return cuts[[row for row in worst if low[row] > 0.2]]

    @cached_property
    def miss(self) -> float:
        """What is left to be closed, in m/s; NaN if the orbit opens."""
        return norm(self._weights * self._errors) + max(
            self._too_low(self._new_cuts)[0].max(initial=0.0) - 0.5, 0.0
        )

    @property
    def turns(self) -> float:
        """How many revolutions ahead of the goal it arrives."""
        return float(self._errors[PHASE]) / TURN + (self.laps or 0)

    def resized(self) -> "Design":
        """With as many segments as fit in the time, once the phase has been mended."""
        duration, edges = self.leg.arguments[2], self.edges
        last = self.share * nodal_period(tuple(self.path[-1, :6]), self.leg.j2)
        room = (duration - edges[-1]) / last
        if self.laps is not None:
            room -= (self._errors - self.defect)[PHASE] / (TURN * self.share)
        elif room < 0.0:
            room = float(np.searchsorted(edges, duration) - len(edges)) + 0.3
        if 0.1 < room < 1.6 or not math.isfinite(room):
            return self
        count = min(max(len(self.kicks) + math.floor(room - 0.3), 1), MOST_SEGMENTS)
        more = max(count - len(self.kicks), 0)
        kicks = np.concatenate([self.kicks[:count], np.zeros((more, 3))])
        return replace(self, kicks=kicks, cuts=np.minimum(self.cuts, [count, 1.0, 1.0]))

    def stepped(self, boldness: float | None) -> "Design":
        """Solve the linearised problem. Without `boldness`, only trim the thrust that there is."""
        leg, trim = self.leg, boldness is None
        cuts = self.cuts[:0] if trim else np.concatenate([self.cuts, self._new_cuts])
        low, lifts = self._too_low(cuts)
        ends = np.vstack(
            [model.end_slopes(self.path[-1], *leg.arguments[1:]) * self._weights[:, None], lifts]
        )
        rows = np.append(np.full(6, len(self.kicks)), cuts[:, 0].astype(int))
        slopes = model.slopes(self.path, self.kicks, leg.j2, self.share, ends, rows)
        change = np.append(-self._weights * self._errors, low)
        change[:6] *= min(1.0, _LARGEST_CHANGE * leg.speed / (norm(change[:6]) + 1e-300))
        if boldness is None:
            caps, softness = (1.0 - 1e-4) * self.caps * (self.sizes > 0.0), 1e-9 * self.cost + 1e-300
            kicks, _ = solve_step(slopes, self.kicks, change, self.sizes, caps, 0.0, softness, np.zeros(6))
            return replace(self, kicks=kicks)
        scale = max(self.cost, norm(change[:6]), 1e-6)
        reach = boldness * scale * np.diff(self.edges) / self.edges[-1]
        guess = np.append(self.multipliers, np.zeros(len(self._new_cuts)))
        kicks, found = solve_step(
            slopes, self.kicks, change, reach, DESIGN_THRUST * self.caps, 1.0, 2e-4 * scale, guess
        )
        kept = np.sort(np.lexsort([-low, found[6:] == 0.0])[:_MOST_CUTS])
        return replace(self, kicks=kicks, multipliers=np.append(found[:6], found[6:][kept]), cuts=cuts[kept])

    @property
    def closes(self) -> bool:
        return self.miss < 4e-3 * self.cost + 1e-6


def settle(design: Design, monitor: Monitor, tolerance: float) -> Design:
    """Step until the cost changes by less than a share of itself, or the miss no longer shrinks."""
    boldness, least, stalled, best = 10.0, math.inf, 0, None
    for _ in range(120):
        monitor.check()
        trial = design.stepped(boldness)
        jolt = trial.miss / max(design.miss, 0.02 * trial.cost, 1e-9)
        boldness *= 1.5 if jolt < 0.5 else 1.0 if jolt < 1.0 else 0.4
        boldness = min(boldness, 300.0)
        if not jolt < 8.0:
            if boldness < 1e-3:
                break
            continue
        change, design = abs(trial.cost - design.cost), trial.resized()
        if design.closes:
            best = design
            if change < tolerance * design.cost:
                break
        least, stalled = (design.miss, 0) if design.miss < 0.97 * least else (least, stalled + 1)
        if stalled > 8:
            break
    return best or design


def blank_design(leg: Leg, engine: Engine, angles: Array) -> Design:
    none = np.zeros((0, 3))
    return Design(leg, engine, segment_share(leg), none, none, angles, np.zeros(6), np.zeros(6))


def any_phase(leg: Leg, engine: Engine, monitor: Monitor) -> Design:
    """The cheapest way onto the goal's orbit, and the angles of the goal that suit it."""
    design = blank_design(leg, engine, np.zeros(leg.free_angles))
    design = replace(design, kicks=spiral_kicks(leg, design.share))
    design = settle(design.resized(), monitor, 3e-3)
    if leg.free_angles:
        best = angles_of(-(design.multipliers[:5] @ leg.harmonics[1][:5]))
        design = settle(replace(design, angles=best), monitor, 3e-3)
    return design


def in_phase(design: Design, monitor: Monitor) -> list[Design]:
    """Those that close, with the laps just below and above the free design's, cheapest first."""
    turns = design.turns if math.isfinite(design.turns) else 0.0
    choices = [round(turns)] if abs(turns - round(turns)) < 0.15 else [math.floor(turns), math.ceil(turns)]
    found = [settle(replace(design, laps=laps).resized(), monitor, 3e-4) for laps in choices]
    return sorted((trial for trial in found if trial.closes), key=lambda trial: trial.cost)
