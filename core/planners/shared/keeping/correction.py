"""One correction of an ellipse: the impulses, within one revolution, that lead to a given state.

They are chosen on the Yamanaka-Ankersen model about the flown coast, so that the drift after any of them
stays clear of some obstacles, and are then corrected on the real dynamics.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.dynamics import Impulse, propagate
from core.numerics import Array, norm
from core.numerics.corrector import correct
from core.orbit.rtn import rtn_axes
from core.plan import Plan
from core.plan.mean_ellipse import curved_positions, mean_ellipse
from core.plan.zone import Zone
from core.planners.shared.keeping.program import Bounds, cheapest_impulses
from core.planners.shared.phase import Start
from core.planners.shared.targeting import NEGLIGIBLE_DV, transitions

_SAMPLES_PER_REV = 48
# The samples at which there may be an impulse. The first is left to whatever came before.
_SLOTS = np.arange(2, _SAMPLES_PER_REV + 1, 2)
# The first slot comes twice this long after the start, and the last is at the end.
LEAD_REVS = 0.5 * float(_SLOTS[0]) / _SAMPLES_PER_REV
_IS_BURNT = np.tri(len(_SLOTS))  # by the end of one slot (row), the impulse of another (column)
# A drift is bounded for at least one revolution, and for no more than so many.
_LONGEST_DRIFT_REVS = 6
_TANGENT_ROUNDS = 3  # where an obstacle is in the way, its tangents are taken anew about each design
_PROBE_M = 0.01  # for the slope of a clearance
_CENTRE_SAMPLES = 5
# The prices of a metre of breach, in metres of impulse.
_CENTRE_PRICE = 2.0
_CLEARANCE_PRICE = 20.0

# The impulses have no useful hold on a direction of the final state in which their gain is under this. Where
# the chaser must arrive, the slots a quarter of a revolution before the end and at the end then trim it.
_WEAK_GAIN = 0.2
_TRIM_SLOTS = [-7, -1]
_ARRIVED_M = 1e-4
_NEAR_ENOUGH_SHARE = 1e-3  # of the gap, where the next correction takes up the rest


class Obstacle(NamedTuple):
    """No drift may come nearer to the zone than `clearance_m`, or than the coast does at the same time."""

    zone: Zone
    clearance_m: float


class Corrected(NamedTuple):
    """The impulses, both bodies at the end of the revolution, and which obstacles were in the way."""

    impulses: list[Impulse]
    arrival: Start
    were_in_the_way: list[bool]


class Correction:
    """The revolution from a start to `end_s`, and how impulses change it and their drifts of `drift_s`."""

    def __init__(self, start: Start, drift_s: float, end_s: float) -> None:
        period = end_s - start.t_s
        self._start = start
        self._drift_samples = _SAMPLES_PER_REV * min(max(math.ceil(drift_s / period), 1), _LONGEST_DRIFT_REVS)
        revs = np.arange(_SAMPLES_PER_REV + self._drift_samples + 1) / _SAMPLES_PER_REV
        self._times = start.t_s + period * revs
        self._times[_SAMPLES_PER_REV] = end_s
        self.end_s = end_s
        self.coast = start.fly(Plan(start_s=start.t_s, end_s=self._times[-1]))
        self.uncorrected = replace(
            start,
            t_s=self.end_s,
            target=self.coast.target.states(self.end_s),
            chaser=self.coast.chaser.states(self.end_s),
        )

        self._rate = start.orbit.anomaly_rate
        self._to_metres = np.repeat([1.0, 1.0 / self._rate], 3)
        matrices = transitions(start, "elements", period * revs)
        from_slots = self._rate * np.linalg.inv(matrices[_SLOTS])[:, :, 3:]
        # By sample, component of the state, slot and component of the impulse; all in metres.
        self._effects = np.einsum("i,tij,sjk->tisk", self._to_metres, matrices, from_slots)

    def to(
        self,
        goal: Array,
        label: str,
        obstacles: Sequence[Obstacle],
        *,
        centre_span: tuple[float, float] | None = None,
        must_arrive: bool = False,
    ) -> Corrected:
        """The correction that ends in an inertial state. The ellipse's centre stays in the span meanwhile."""
        aim = self.uncorrected.to_relative(goal)
        gap = self._to_metres * (aim - self.uncorrected.relative)
        on_the_centre = [] if centre_span is None else [self._centre_bounds(*centre_span)]
        design: Array = np.zeros((len(_SLOTS), 3))
        were_in_the_way = np.zeros(len(obstacles), dtype=bool)
        for _ in range(_TANGENT_ROUNDS):
            bounds = [self._clearance_bounds(obstacle, design) for obstacle in obstacles]
            design, were_binding = cheapest_impulses(
                self._effects[_SAMPLES_PER_REV].reshape(6, -1), gap, bounds + on_the_centre
            )
            were_in_the_way = np.array(were_binding[: len(obstacles)], dtype=bool)
            if not were_in_the_way.any():
                break
        tolerance = _ARRIVED_M if must_arrive else max(_NEAR_ENOUGH_SHARE * norm(gap), _ARRIVED_M)
        impulses = self._flown(design, aim, label, tolerance, must_arrive)
        return Corrected(impulses, self._after(impulses), were_in_the_way.tolist())

    def _clearance_bounds(self, obstacle: Obstacle, design: Array) -> Bounds:
        """On the drift after each slot, by tangents about the drifts of a design.

        The distance from a zone is convex, so a tangent is a safe bound wherever it is taken.
        """
        samples = _SLOTS[:, None] + np.arange(self._drift_samples + 1)
        coasted = curved_positions(self.coast, self._times)[samples]
        effects = self._effects[samples, :3] * _IS_BURNT[:, None, None, :, None]
        positions = coasted + np.einsum("atisk,sk->ati", effects, design)
        clearances = obstacle.zone.clearance(positions)
        probed = obstacle.zone.clearance(positions[..., None, :] + _PROBE_M * np.eye(3))
        normals = (probed - clearances[..., None]) / _PROBE_M
        slopes = np.einsum("ati,atisk->atsk", normals, effects).reshape(*samples.shape, -1)
        wanted = np.minimum(obstacle.clearance_m, obstacle.zone.clearance(coasted))
        return Bounds(slopes, wanted - clearances + slopes @ design.ravel(), _CLEARANCE_PRICE)

    def _centre_bounds(self, lowest_m: float, highest_m: float) -> Bounds:
        """On the centre just after each slot, and just before the next."""
        samples = np.minimum(_SLOTS[:, None] + [0, _SLOTS[0]], _SAMPLES_PER_REV)
        measured_at = np.linspace(0.0, 1.0, _CENTRE_SAMPLES)
        times = np.linspace(self._start.t_s, self.end_s, _CENTRE_SAMPLES)
        measured = [mean_ellipse(self.coast, t_s).offset_m for t_s in times.tolist()]
        centres = np.polyval(np.polyfit(measured_at, measured, 3), samples / _SAMPLES_PER_REV)

        # The centre is the mean along-track position of the next revolution, less half of that one's drift.
        along_track = self._effects[:, 1]
        means = along_track[samples[..., None] + np.arange(_SAMPLES_PER_REV)].mean(axis=2)
        drifts = along_track[samples + _SAMPLES_PER_REV] - along_track[samples]
        effects = (means - 0.5 * (1.0 - 1.0 / _SAMPLES_PER_REV) * drifts) * _IS_BURNT[:, None, :, None]
        slopes = effects.reshape(*samples.shape, -1)
        floors = [min(lowest_m, measured[0]) - centres, centres - max(highest_m, measured[0])]
        return Bounds(np.concatenate([slopes, -slopes], axis=1), np.hstack(floors), _CENTRE_PRICE)

    def _flown(
        self, design: Array, aim: Array, label: str, tolerance: float, must_arrive: bool
    ) -> list[Impulse]:
        """The design's impulses, changed as little as brings the real flight to an RTN state."""
        is_used = np.linalg.norm(design, axis=1) > 0.0
        if must_arrive and len(self._strong_directions(is_used)) < len(aim):
            is_used[_TRIM_SLOTS] = True
        directions = np.eye(6) if must_arrive else self._strong_directions(is_used)
        times = self._times[_SLOTS[is_used]].tolist()
        axes = [rtn_axes(self.coast.target.states(t_s)) for t_s in times]

        def impulses_of(controls: Array) -> list[Impulse]:
            dvs = [self._rate * row @ frame for row, frame in zip(controls.reshape(-1, 3), axes, strict=True)]
            return [
                Impulse(t_s, dv, label)
                for t_s, dv in zip(times, dvs, strict=True)
                if norm(dv) > NEGLIGIBLE_DV
            ]

        def miss(controls: Array) -> Array:
            return np.asarray(
                directions @ (self._to_metres * (self._after(impulses_of(controls)).relative - aim))
            )

        jacobian = directions @ self._effects[_SAMPLES_PER_REV][:, is_used].reshape(6, -1)
        guess = design[is_used].ravel()
        corrected = correct(miss, guess, tolerance=tolerance, jacobian=jacobian, name="ellipse correction")
        return impulses_of(corrected.controls)

    def _strong_directions(self, is_used: Array) -> Array:
        """As rows, the directions of the final state on which the impulses in some slots have a hold."""
        effects = self._effects[_SAMPLES_PER_REV][:, is_used].reshape(6, -1)
        directions, gains, _ = np.linalg.svd(effects, full_matrices=False)
        return np.asarray(directions.T[gains > _WEAK_GAIN])

    def _after(self, impulses: Sequence[Impulse]) -> Start:
        start = self._start
        path = propagate(start.chaser, start.t_s, self.end_s, start.dynamics, impulses=impulses)
        return replace(self.uncorrected, chaser=path.final_state)
