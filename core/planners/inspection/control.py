"""Low-thrust control on the CW equations, as one constant RTN acceleration for each of many segments.

Inside, time is in radians of the orbit, so that every state and control is in metres.
"""

import math
from functools import cached_property

import clarabel
import numpy as np
from scipy import sparse
from scipy.linalg import expm

from core.dynamics import cw_transition
from core.numerics import Array, Indices, norm
from core.numerics.cones import solve_cones
from core.orbit.constants import TURN
from core.planners.inspection.models import DesignModel

_SMOOTHING = 2e-3  # a little of the energy, so that the least-fuel answer is unique and refining converges
Walls = tuple[Indices, Array, Array]  # at the ends of these segments, normal · position ≥ distance


class Control:
    def __init__(self, model: DesignModel, duration: float, per_rev: int, most: int) -> None:
        self.rate, self.duration = model.mean_motion, duration
        self.count = min(max(math.ceil(per_rev * self.rate * duration / TURN), per_rev // 3), most)
        self.elapsed = np.linspace(0.0, duration, self.count + 1)
        self.units = np.repeat([1.0, self.rate], 3)
        self._state = model.state / self.units
        self._step = self.rate * duration / self.count
        self._coasts = cw_transition(1.0, self.rate * self.elapsed)
        nodes, weights = np.polynomial.legendre.leggauss(6)
        within = np.einsum("k,kij->ij", weights, cw_transition(1.0, self._step * (nodes + 1.0) / 2.0))
        # What a segment's control has done k segments after its end, and what each has done at the very end.
        self._after = self._coasts[:-1] @ (0.5 * self._step * within[:, 3:])
        self._final = self._after[::-1]

    def gap(self, goal: Array) -> Array:
        """What the thrust must add to the coast to end in an RTN state."""
        return goal / self.units - self._coasts[-1] @ self._state

    def positions(self, accels: Array) -> Array:
        """At the start and at each segment's end."""
        undone = np.einsum("nij,nj->ni", self._undoing, accels / self.rate**2)
        states = self._state + np.cumsum(np.vstack([np.zeros(6), undone]), axis=0)
        return np.einsum("nij,nj->ni", self._coasts[:, :3], states)

    @cached_property
    def _undoing(self) -> Array:
        return cw_transition(1.0, -self.rate * self.elapsed[1:]) @ self._after[0]

    def dv(self, accels: Array) -> float:
        return float(np.linalg.norm(accels, axis=1).sum() * self.duration / self.count)

    @cached_property
    def _gramian(self) -> Array:
        """From the exponential of the Hamiltonian matrix (eqs. 48 to 51)."""
        system = np.zeros((12, 12))
        system[:3, 3:6] = system[3:6, 9:] = np.eye(3)
        system[3, 0], system[3, 4], system[4, 3], system[5, 2] = 3.0, 2.0, -2.0, -1.0
        system[6:, 6:] = -system[:6, :6].T
        return np.asarray(expm(system * self.rate * self.duration)[:6, 6:] @ self._coasts[-1].T)

    def least_energy(self, gap: Array) -> Array:
        """The paper's closed form, u = Bᵀ Φᵀ λ (eq. 52), averaged over each segment."""
        costate = np.linalg.solve(self._gramian, gap)
        return np.einsum("nij,i->nj", self._final, costate) * self.rate**2 / self._step

    def optimal(
        self, gap: Array, objective: str, cap: float | None, walls: Walls | None = None
    ) -> Array | None:
        """Least "energy", "fuel" or "peak" under the cap and behind the walls; None if there is none."""
        smooth = self.least_energy(gap)
        peak = float(np.linalg.norm(smooth, axis=1).max())
        if not norm(gap) or (objective == "energy" and walls is None and peak <= (cap or math.inf)):
            return smooth
        # Variables, in units of that peak: (size, R, T, N) for each segment, then the largest size.
        width, metres = 4 * self.count + 1, peak / self.rate**2

        def spread(blocks: Array) -> Array:
            rows = np.pad(blocks, ((0, self.count - len(blocks)), (0, 0), (1, 0))).transpose(1, 0, 2)
            return np.pad(rows.reshape(blocks.shape[1], -1), ((0, 0), (0, 1)))

        identity = sparse.eye(width, format="csr")
        whiten = np.linalg.inv(np.linalg.cholesky(0.5 * (self._gramian + self._gramian.T)))
        ceiling = identity[:-1:4] - identity[[-1] * self.count] * (objective == "peak")
        highest = 0.0 if objective == "peak" else min((cap or math.inf) / peak, 1e3) * (1.0 - 1e-6)
        parts = [
            (sparse.csr_matrix(whiten @ spread(self._final)), whiten @ gap / metres, [clarabel.ZeroConeT(6)]),
            (ceiling, np.full(self.count, highest), [clarabel.NonnegativeConeT(self.count)]),
            (-identity[:-1], np.zeros(width - 1), [clarabel.SecondOrderConeT(4)] * self.count),
        ]
        for node, normal, distance in zip(*walls, strict=True) if walls else ():
            row = spread(normal[None] @ self._after[:node, :3][::-1])
            room = (normal @ self._coasts[node, :3] @ self._state - distance) / metres
            parts.append((sparse.csr_matrix(-row), np.array([room]), [clarabel.NonnegativeConeT(1)]))
        linear, square = np.zeros(width), np.zeros(width)
        square[:-1] = np.tile([0.0, 1.0, 1.0, 1.0], self.count) * (
            1.0 if objective == "energy" else _SMOOTHING
        )
        square *= min(1.0, 1.0 / highest) if objective == "fuel" else 1.0
        linear[:-1:4], linear[-1] = objective == "fuel", self.count * (objective == "peak")
        square[-1] = objective != "peak"
        x, found = solve_cones(linear, parts, square)
        if not found:
            return None
        accels = peak * x[:-1].reshape(-1, 4)[:, 1:]
        return accels * (np.linalg.norm(accels, axis=1, keepdims=True) > 1e-5 * peak * (objective == "fuel"))
