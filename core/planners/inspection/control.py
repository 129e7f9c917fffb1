"""Low-thrust control on the CW equations, as one constant RTN acceleration for each of many segments.

Inside, time is in radians of the orbit, so that every state and control is in metres. Accelerations come
in and go out in m/s².
"""

import math
from functools import cached_property
from typing import NamedTuple

import clarabel
import numpy as np
from scipy import sparse
from scipy.linalg import expm

from core.dynamics import cw_transition
from core.numerics import Array, Indices, norm
from core.numerics.cones import Part, solve_cones
from core.orbit.constants import TURN
from core.planners.inspection.models import DesignModel

_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(6)

# The CW equations at n = 1: the acceleration by position, and by velocity.
_GRAVITY_GRADIENT = np.diag([3.0, 0.0, -1.0])
_CORIOLIS = np.array([[0.0, 2.0, 0.0], [-2.0, 0.0, 0.0], [0.0, 0.0, 0.0]])

# The cone program's variables are (size, R, T, N) for each segment, and last the largest size. Their unit
# is the peak of the least-energy control.
_PER_SEGMENT = 4
_SIZES = slice(0, -1, _PER_SEGMENT)
_LARGEST_SIZE = -1
_SMOOTHING = 2e-3  # a little of the energy, so that the least-fuel answer is unique and refining converges
_HIGHEST_CAP = 1e3  # stands for no cap, as the solver needs finite bounds
_CAP_MARGIN = 1e-6  # the share by which the cap is lowered, to cover the solver's tolerance
_COASTING_SIZE = 1e-5  # a smaller least-fuel control is the solver's rounding of zero


class Walls(NamedTuple):
    """Half-spaces for the path: after `nodes[k]` segments, `normals[k]` · position ≥ `distances[k]`."""

    nodes: Indices
    normals: Array
    distances: Array


class Control:
    """The control problem of one duration, cut into `per_rev` segments a revolution, and `most` at most.

    `rate` is the model's mean motion, `count` the number of segments and `elapsed` their edges in seconds.
    An RTN state divided by `units` is in the units used inside.
    """

    def __init__(self, model: DesignModel, duration: float, per_rev: int, most: int) -> None:
        self.rate = model.mean_motion
        self.duration = duration
        fewest = per_rev // 3
        self.count = min(max(math.ceil(per_rev * self.rate * duration / TURN), fewest), most)
        self.elapsed = np.linspace(0.0, duration, self.count + 1)
        self.units = np.repeat([1.0, self.rate], 3)

        self._initial_state = model.state / self.units
        self._segment_angle = self.rate * duration / self.count
        self._transitions = cw_transition(1.0, self.rate * self.elapsed)
        # The state (6, 3) per unit of a segment's control, k segments after that segment's end.
        self._responses = self._transitions[:-1] @ _segment_response(self._segment_angle)
        # The same at the very end, for each segment in turn.
        self._final_responses = self._responses[::-1]

    def gap(self, goal: Array) -> Array:
        """What the thrust must add to the coast to end in an RTN state, in the units used inside."""
        return goal / self.units - self._transitions[-1] @ self._initial_state

    def positions(self, accels: Array) -> Array:
        """The model's RTN positions at the start and at each segment's end."""
        changes = np.einsum("nij,nj->ni", self._initial_responses, accels / self.rate**2)
        equivalent_states = self._initial_state + np.cumsum(np.vstack([np.zeros(6), changes]), axis=0)
        return np.einsum("nij,nj->ni", self._transitions[:, :3], equivalent_states)

    def dv(self, accels: Array) -> float:
        """The Δv of the accelerations, in m/s."""
        return float(np.linalg.norm(accels, axis=1).sum() * self.duration / self.count)

    def least_energy(self, gap: Array) -> Array:
        """The accelerations of least ∫|u|² dt: the closed form u = Bᵀ Φᵀ λ (eq. 52), averaged by segment."""
        costate = np.linalg.solve(self._gramian, gap)
        return np.einsum("nij,i->nj", self._final_responses, costate) * self.rate**2 / self._segment_angle

    def optimal(
        self, gap: Array, objective: str, cap: float | None, walls: Walls | None = None
    ) -> Array | None:
        """The accelerations of least "energy", "fuel" or "peak", under the cap and behind the walls.

        None comes back if there are none.
        """
        unconstrained = self.least_energy(gap)
        peak = float(np.linalg.norm(unconstrained, axis=1).max())
        is_allowed = walls is None and peak <= (cap or math.inf)
        if not norm(gap) or (objective == "energy" and is_allowed):
            return unconstrained

        unit_m = peak / self.rate**2
        size_cap = min((cap or math.inf) / peak, _HIGHEST_CAP) * (1.0 - _CAP_MARGIN)
        constraints = [self._arrival_constraint(gap, unit_m), *self._size_constraints(objective, size_cap)]
        if walls is not None:
            constraints += self._wall_constraints(walls, unit_m)
        linear_cost, square_cost = self._costs(objective, size_cap)
        variables, is_solved = solve_cones(linear_cost, constraints, square_cost)
        if not is_solved:
            return None

        accels = peak * variables[:_LARGEST_SIZE].reshape(-1, _PER_SEGMENT)[:, 1:]
        if objective == "fuel":
            accels[np.linalg.norm(accels, axis=1) <= _COASTING_SIZE * peak] = 0.0
        return accels

    @cached_property
    def _initial_responses(self) -> Array:
        """For each segment, the change of the initial state (6, 3) that does what its control does."""
        return cw_transition(1.0, -self.rate * self.elapsed[1:]) @ self._responses[0]

    @cached_property
    def _gramian(self) -> Array:
        """The controllability Gramian, from the exponential of the Hamiltonian matrix (eqs. 48 to 51)."""
        zero = np.zeros((3, 3))
        system = np.block([[zero, np.eye(3)], [_GRAVITY_GRADIENT, _CORIOLIS]])
        steering = np.block([[zero, zero], [zero, np.eye(3)]])  # B Bᵀ
        hamiltonian = np.block([[system, steering], [np.zeros((6, 6)), -system.T]])
        state_by_costate = expm(hamiltonian * self.rate * self.duration)[:6, 6:]
        return np.asarray(state_by_costate @ self._transitions[-1].T)

    @property
    def _variable_count(self) -> int:
        return _PER_SEGMENT * self.count + 1

    def _as_rows(self, responses: Array) -> Array:
        """The responses (segments, rows, 3) to the first segments' controls, as rows over all variables."""
        segments, rows, _ = responses.shape
        by_segment = np.zeros((rows, self.count, _PER_SEGMENT))
        by_segment[:, :segments, 1:] = responses.transpose(1, 0, 2)
        return np.hstack([by_segment.reshape(rows, -1), np.zeros((rows, 1))])

    def _arrival_constraint(self, gap: Array, unit_m: float) -> Part:
        """The controls make up the gap. The Gramian whitens the six rows, whose scales differ widely."""
        whitening = np.linalg.inv(np.linalg.cholesky(0.5 * (self._gramian + self._gramian.T)))
        rows = whitening @ self._as_rows(self._final_responses)
        return sparse.csr_matrix(rows), whitening @ gap / unit_m, [clarabel.ZeroConeT(6)]

    def _size_constraints(self, objective: str, size_cap: float) -> list[Part]:
        """Each size is at most the cap, or for "peak" the largest size; each control is within its size."""
        identity = sparse.eye(self._variable_count, format="csr")
        if objective == "peak":
            rows = identity[_SIZES] - identity[[_LARGEST_SIZE] * self.count]
            bounds = np.zeros(self.count)
        else:
            rows = identity[_SIZES]
            bounds = np.full(self.count, size_cap)
        cones = [clarabel.SecondOrderConeT(_PER_SEGMENT)] * self.count
        return [
            (rows, bounds, [clarabel.NonnegativeConeT(self.count)]),
            (-identity[:_LARGEST_SIZE], np.zeros(_PER_SEGMENT * self.count), cones),
        ]

    def _wall_constraints(self, walls: Walls, unit_m: float) -> list[Part]:
        """At each wall, the controls before it take no more room than the coast has there."""
        constraints: list[Part] = []
        for node, normal, distance in zip(*walls, strict=True):
            row = self._as_rows(normal[None] @ self._responses[:node, :3][::-1])
            room = (normal @ self._transitions[node, :3] @ self._initial_state - distance) / unit_m
            constraints.append((sparse.csr_matrix(-row), np.array([room]), [clarabel.NonnegativeConeT(1)]))
        return constraints

    def _costs(self, objective: str, size_cap: float) -> tuple[Array, Array]:
        """The weights of each variable, and of its square."""
        linear = np.zeros(self._variable_count)
        if objective == "energy":
            energy_weight = 1.0
        elif objective == "fuel":
            linear[_SIZES] = 1.0
            energy_weight = _SMOOTHING * min(1.0, 1.0 / size_cap)
        else:
            linear[_LARGEST_SIZE] = self.count
            energy_weight = _SMOOTHING
        square = np.full(self._variable_count, energy_weight)
        square[_SIZES] = 0.0
        square[_LARGEST_SIZE] = 0.0 if objective == "peak" else 1.0  # where it is unused, this pins it at 0
        return linear, square


def _segment_response(angle: float) -> Array:
    """The state (6, 3) at the end of a segment this long per unit of its control, by Gauss quadrature."""
    transitions = cw_transition(1.0, angle * (_GAUSS_NODES + 1.0) / 2.0)
    return np.asarray(0.5 * angle * np.einsum("k,kij->ij", _GAUSS_WEIGHTS, transitions)[:, 3:])
