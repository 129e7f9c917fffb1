"""The leg as a nonlinear program on the quick model, for a fixed number of burns whose places are free."""

from dataclasses import replace

import numpy as np

from core.numerics import Array, wrap
from core.orbit.constants import TURN
from core.planners.shared.impulsive.columns import (
    BLOCK_SIZE,
    BURN_COLUMNS,
    DV,
    E_COS,
    E_SIN,
    FIRST_BLOCK,
    GAP_COUNT,
    GAPS,
    PERIGEE,
    REVS,
    TIME_LEFT,
    burn_blocks,
    output_index,
)
from core.planners.shared.impulsive.problem import (
    ALL_AXES,
    REV_MARGIN,
    Leg,
    Limits,
    Solution,
    with_rev_margin,
)

CIRCULAR = 1e-5  # below this eccentricity every point is an apsis
FEASIBLE = 1e-5  # the violation of a scaled constraint that still counts as meeting it
# The constraints: the gaps, which must be zero, and then the limits, which must not be negative.
EQUALITIES = GAPS
INEQUALITIES = slice(GAP_COUNT, None)

_SMALLEST_SCALE = 1e-3  # m/s
_SMOOTHING = 1e-7  # under the root in |Δv|, which then has a derivative at zero
_OPEN_ORBIT_VIOLATION = 1e3  # stands for a constraint that is NaN
_PERIGEE_PER_DV = 4.0  # an impulse Δv at apogee moves the perigee by 4 Δv / n
_RESTORATION_STEPS = 4
_ACTIVE = 1e-7  # a limit with less room than this is held as an equality in those steps
_SINGULAR_SHARE = 1e-10  # weaker directions than this share of the strongest are left alone


class Program:
    """Least Δv under every limit. The variables `x` are scaled changes from the seed, so they start at zero.

    They are each burn's place in radians and the allowed components of its impulse in units of the seed's
    Δv, and then the goal's free angles. `defect` is what the real flight adds to the model's outputs. It
    holds for one goal only, so with it the free angles are fixed.
    """

    def __init__(self, leg: Leg, seed: Solution, defect: Array | None = None) -> None:
        self._leg = leg
        self._seed = seed
        count = len(seed.burns)
        self._scale = max(seed.cost, _SMALLEST_SCALE)
        self._defect = _perigee_defect(leg, count) if defect is None else defect

        is_free = np.ones((count, BURN_COLUMNS), dtype=bool)
        is_free[:, DV] = [slot.axes for slot in leg.limits.schedule] or ALL_AXES
        self._is_free = np.append(is_free, np.full(leg.free_angles, defect is None))
        units = np.full((count, BURN_COLUMNS), self._scale)
        units[:, REVS] = 1.0 / TURN
        self._units = np.append(units, np.ones(leg.free_angles))
        self._origin = np.append(seed.burns, seed.angles)
        self.start = np.zeros(self._is_free.sum())

        self._place_matrix, self._place_bounds = _place_limits(leg.limits, count)
        # The orbit after the last burn is the goal's, whose perigee is not the solver's to change.
        self._perigee_rows = np.array([output_index(k, PERIGEE) for k in range(count - 1)], dtype=int)
        self._perigee_weight = leg.mean_motion / _PERIGEE_PER_DV / max(self._scale, 1.0)
        self._anomaly_slots = [(k, slot) for k, slot in enumerate(leg.limits.schedule) if slot.fixes_anomaly]

    def _burns_in(self, entries: Array) -> Array:
        """A view, shaped as burns, of the burns' part of a vector over all entries, free or not."""
        return entries[: self._seed.burns.size].reshape(-1, BURN_COLUMNS)

    def solution(self, x: Array) -> Solution:
        """The solution that the variables stand for."""
        entries = self._origin.copy()
        entries[self._is_free] += x * self._units[self._is_free]
        return replace(self._seed, burns=self._burns_in(entries), angles=entries[self._seed.burns.size :])

    def cost(self, x: Array) -> tuple[float, Array]:
        """The scaled Δv and its gradient."""
        impulses = self.solution(x).burns[:, DV] / self._scale
        sizes = np.sqrt((impulses**2).sum(axis=1) + _SMOOTHING)
        gradient = np.zeros(len(self._origin))
        self._burns_in(gradient)[:, DV] = impulses / sizes[:, None]
        return float(sizes.sum()), gradient[self._is_free]

    def constraints(self, x: Array) -> Array:
        """The scaled gaps, then the room in each limit: the end, perigees, anomalies, and burns' places."""
        solution = self.solution(x)
        on_outputs = self._output_constraints(self._outputs(solution))
        on_places = TURN * (self._place_matrix @ solution.burns[:, REVS] - self._place_bounds)
        values = np.concatenate([on_outputs, on_places])
        return np.where(np.isfinite(values), values, -_OPEN_ORBIT_VIOLATION)

    def jacobian(self, x: Array) -> Array:
        """The derivatives of the constraints by the variables."""
        solution = self.solution(x)
        by_burns = self._leg.jacobian(solution.burns)
        cos_terms = self._leg.harmonics.matrix[:, ::2]
        sin_terms = self._leg.harmonics.matrix[:, 1::2]
        by_angles = np.zeros((len(by_burns), self._leg.free_angles))
        by_angles[GAPS] = cos_terms * np.sin(solution.angles) - sin_terms * np.cos(solution.angles)
        on_outputs = self._output_jacobian(self._outputs(solution)) @ np.hstack([by_burns, by_angles])

        on_places = np.zeros((len(self._place_matrix), len(self._origin)))
        on_places[:, REVS : solution.burns.size : BURN_COLUMNS] = TURN * self._place_matrix
        return np.nan_to_num(np.vstack([on_outputs, on_places]) * self._units)[:, self._is_free]

    def violation(self, x: Array) -> float:
        """The most by which any scaled constraint is broken."""
        values = self.constraints(x)
        return float(max(abs(values[EQUALITIES]).max(), -values[INEQUALITIES].min()))

    def restore_feasibility(self, x: Array) -> Array:
        """The variables after least-norm Newton steps on the gaps and the active limits, while those help."""
        for _ in range(_RESTORATION_STEPS):
            values = self.constraints(x)
            active = values < _ACTIVE
            active[EQUALITIES] = True
            trial = x - np.linalg.lstsq(self.jacobian(x)[active], values[active], rcond=_SINGULAR_SHARE)[0]
            if not self.violation(trial) < self.violation(x):
                break
            x = trial
        return x

    def _outputs(self, solution: Solution) -> Array:
        """The model's outputs with the defect added, and with the gaps counted from the wanted ones."""
        outputs = self._leg.outputs(solution.burns) + self._defect
        outputs[GAPS] -= self._leg.wanted_gaps(solution.angles, solution.phasing_revs)
        return outputs

    def _output_constraints(self, outputs: Array) -> Array:
        """The constraints that depend on the model's outputs."""
        leg = self._leg
        gaps = outputs[GAPS] * leg.weights / self._scale
        angle_left = outputs[TIME_LEFT] * leg.mean_motion
        perigees = (outputs[self._perigee_rows] - leg.limits.perigee_radius) * self._perigee_weight
        anomalies = []
        for k, slot in self._anomaly_slots:
            e_cos = outputs[output_index(k, E_COS)]
            e_sin = outputs[output_index(k, E_SIN)]
            is_circular = e_cos * e_cos + e_sin * e_sin <= CIRCULAR**2
            offset = 0.0 if is_circular else wrap(np.arctan2(e_sin, e_cos) - slot.anomaly)
            anomalies += [slot.leeway - offset, slot.leeway + offset]
        return np.concatenate([gaps, [angle_left], perigees, anomalies])

    def _output_jacobian(self, outputs: Array) -> Array:
        """The derivatives of `_output_constraints` by the outputs."""
        identity = np.eye(len(outputs))
        rows = [
            identity[GAPS] * self._leg.weights[:, None] / self._scale,
            identity[TIME_LEFT] * self._leg.mean_motion,
            identity[self._perigee_rows] * self._perigee_weight,
        ]
        for k, _ in self._anomaly_slots:
            cos_row = output_index(k, E_COS)
            sin_row = output_index(k, E_SIN)
            e_squared = outputs[cos_row] * outputs[cos_row] + outputs[sin_row] * outputs[sin_row]
            anomaly_gradient = np.zeros(len(outputs))
            if e_squared > CIRCULAR**2:
                anomaly_gradient[cos_row] = -outputs[sin_row] / e_squared
                anomaly_gradient[sin_row] = outputs[cos_row] / e_squared
            rows += [-anomaly_gradient, anomaly_gradient]
        return np.vstack(rows)


def _perigee_defect(leg: Leg, burn_count: int) -> Array:
    """The defect to expect before any flight: only that of the osculating perigee against the mean one."""
    defect = np.zeros(FIRST_BLOCK + BLOCK_SIZE * burn_count)
    burn_blocks(defect)[:, PERIGEE] = leg.limits.perigee_radius - leg.mean_floor
    return defect


def _place_limits(limits: Limits, burn_count: int) -> tuple[Array, Array]:
    """A matrix and bounds such that `matrix @ places ≥ bounds` keeps the wait, the spacing and the slots."""
    identity = np.eye(burn_count)
    rows = [identity - np.eye(burn_count, k=-1)]
    bounds = [with_rev_margin(limits.first_revs)]
    bounds += [with_rev_margin(limits.spacing_revs)] * (burn_count - 1)
    if limits.schedule:
        rows += [identity, -identity]
        bounds += [slot.rev + REV_MARGIN for slot in limits.schedule]
        bounds += [REV_MARGIN - slot.rev - 1.0 for slot in limits.schedule]
    return np.vstack(rows), np.array(bounds)
