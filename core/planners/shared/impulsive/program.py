"""The leg as a nonlinear program on the quick model, for a fixed number of burns whose places are free."""

import math

import numpy as np

from core.numerics import Array, kernel, wrap
from core.orbit.constants import TURN
from core.planners.shared.impulsive.columns import (
    BLOCK_SIZE,
    BURN_COLUMNS,
    DV,
    DV_N,
    DV_R,
    DV_T,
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
        self._free = np.flatnonzero(np.append(is_free, np.full(leg.free_angles, defect is None)))
        units = np.full((count, BURN_COLUMNS), self._scale)
        units[:, REVS] = 1.0 / TURN
        self._units = np.append(units, np.ones(leg.free_angles))[self._free]
        self._origin = np.append(seed.burns, seed.angles)
        self.start: Array = np.zeros(len(self._free))

        # The orbit after the last burn is the goal's, and only drag changes that before the first.
        perigee_rows = [output_index(k, PERIGEE) for k in range(0 if leg.has_drag else 1, count)]
        perigee_weight = leg.mean_motion / _PERIGEE_PER_DV / max(self._scale, 1.0)
        # The gaps, the time left and the perigees are held by rows of the outputs, each with a weight.
        self._rows = np.array([*range(GAP_COUNT), TIME_LEFT, *perigee_rows])
        perigee_weights = [perigee_weight] * len(perigee_rows)
        self._weights = np.array([*leg.weights / self._scale, leg.mean_motion, *perigee_weights])
        self._offsets = self._defect[self._rows]
        self._offsets[TIME_LEFT + 1 :] -= leg.limits.perigee_radius
        self._anomaly_slots = [(k, slot) for k, slot in enumerate(leg.limits.schedule) if slot.fixes_anomaly]

        self._place_matrix, self._place_bounds = _place_limits(leg.limits, count)
        self._place_jacobian = np.zeros((len(self._place_matrix), len(self._origin)))
        self._place_jacobian[:, REVS : seed.burns.size : BURN_COLUMNS] = TURN * self._place_matrix

    def _burns_in(self, entries: Array) -> Array:
        """A view, shaped as burns, of the burns' part of a vector over all entries, free or not."""
        return entries[: self._seed.burns.size].reshape(-1, BURN_COLUMNS)

    def solution(self, x: Array) -> Solution:
        """The solution that the variables stand for."""
        entries = self._origin.copy()
        entries[self._free] += x * self._units
        return Solution(self._burns_in(entries), entries[self._seed.burns.size :], self._seed.phasing_revs)

    def cost(self, x: Array) -> tuple[float, Array]:
        """The scaled Δv and its gradient."""
        gradient = np.zeros(len(self._origin))
        cost = _smoothed_dv(self.solution(x).burns, self._scale, self._burns_in(gradient))
        return cost, gradient[self._free]

    def constraints(self, x: Array) -> Array:
        """The scaled gaps, then the room in each limit: the end, perigees, burns' places, and anomalies."""
        solution = self.solution(x)
        outputs = self._leg.outputs(solution.burns)
        outputs[GAPS] -= self._leg.wanted_gaps(solution.angles, solution.phasing_revs)
        on_outputs = (outputs[self._rows] + self._offsets) * self._weights
        on_places = TURN * (self._place_matrix @ solution.burns[:, REVS] - self._place_bounds)
        values = np.concatenate([on_outputs, on_places, self._anomaly_constraints(outputs)])
        values[~np.isfinite(values)] = -_OPEN_ORBIT_VIOLATION
        return values

    def jacobian(self, x: Array) -> Array:
        """The derivatives of the constraints by the variables."""
        solution = self.solution(x)
        by_entries = self._leg.jacobian(solution.burns)
        if self._leg.free_angles:
            cos_terms = self._leg.harmonics.matrix[:, ::2]
            sin_terms = self._leg.harmonics.matrix[:, 1::2]
            by_angles = np.zeros((len(by_entries), self._leg.free_angles))
            by_angles[GAPS] = cos_terms * np.sin(solution.angles) - sin_terms * np.cos(solution.angles)
            by_entries = np.concatenate([by_entries, by_angles], axis=1)
        parts = [by_entries[self._rows] * self._weights[:, None], self._place_jacobian]
        if self._anomaly_slots:
            parts.append(self._anomaly_jacobian(self._leg.outputs(solution.burns)) @ by_entries)
        jacobian = np.concatenate(parts)[:, self._free] * self._units
        jacobian[~np.isfinite(jacobian)] = 0.0
        return np.asarray(jacobian)

    def violation(self, x: Array) -> float:
        """The most by which any scaled constraint is broken."""
        return violation_of(self.constraints(x))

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

    def _eccentricity_at(self, burn: int, outputs: Array) -> tuple[float, float]:
        """e cos M and e sin M at a burn, with the defect added."""
        cos_row = output_index(burn, E_COS)
        sin_row = output_index(burn, E_SIN)
        return outputs[cos_row] + self._defect[cos_row], outputs[sin_row] + self._defect[sin_row]

    def _anomaly_constraints(self, outputs: Array) -> list[float]:
        """The room on either side of each burn that is tied to an apsis."""
        rooms = []
        for k, slot in self._anomaly_slots:
            e_cos, e_sin = self._eccentricity_at(k, outputs)
            is_circular = e_cos * e_cos + e_sin * e_sin <= CIRCULAR**2
            offset = 0.0 if is_circular else wrap(np.arctan2(e_sin, e_cos) - slot.anomaly)
            rooms += [slot.leeway - offset, slot.leeway + offset]
        return rooms

    def _anomaly_jacobian(self, outputs: Array) -> Array:
        """The derivatives of `_anomaly_constraints` by the outputs."""
        rows = []
        for k, _ in self._anomaly_slots:
            e_cos, e_sin = self._eccentricity_at(k, outputs)
            e_squared = e_cos * e_cos + e_sin * e_sin
            anomaly_gradient = np.zeros(len(outputs))
            if e_squared > CIRCULAR**2:
                anomaly_gradient[output_index(k, E_COS)] = -e_sin / e_squared
                anomaly_gradient[output_index(k, E_SIN)] = e_cos / e_squared
            rows += [-anomaly_gradient, anomaly_gradient]
        return np.array(rows)


def violation_of(constraints: Array) -> float:
    """The most by which any of a program's constraints is broken, from their values."""
    return float(max(abs(constraints[EQUALITIES]).max(), -constraints[INEQUALITIES].min()))


@kernel
def _smoothed_dv(burns: Array, scale: float, gradient: Array) -> float:
    """The Δv in units of `scale`. Fills `gradient`, shaped as burns, with its derivatives in those units."""
    total = 0.0
    for k in range(len(burns)):
        squared = burns[k, DV_R] ** 2 + burns[k, DV_T] ** 2 + burns[k, DV_N] ** 2
        size = math.sqrt(squared / scale**2 + _SMOOTHING)
        total += size
        for column in range(DV_R, BURN_COLUMNS):
            gradient[k, column] = burns[k, column] / scale / size
    return total


def _perigee_defect(leg: Leg, burn_count: int) -> Array:
    """The defect to expect before any flight: only that of the osculating perigee against the mean one."""
    defect = np.zeros(FIRST_BLOCK + BLOCK_SIZE * burn_count)
    burn_blocks(defect)[:, PERIGEE] = leg.limits.perigee_radius - leg.mean_floor - leg.perigee_margin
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
