"""The leg as a second-order cone program over candidate burn places, linearised about a reference."""

import math

import clarabel
import numpy as np
from scipy import sparse

from core.numerics import Array, Indices, norm
from core.numerics.cones import solve_cones
from core.orbit.constants import TURN
from core.orbit.elements import anomaly_true_to_mean
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.problem import REV_MARGIN, Leg, Solution, angles_of

_PLACES = 440
_SPREAD_REVS = 22
_SLACK_PRICE = 30.0


class ConeProgram:
    """Least Σ|Δv| that closes the gaps, with the goal's free angles relaxed to discs."""

    def __init__(self, leg: Leg, reference: Solution, spacing: float) -> None:
        self.leg, self.reference = leg, reference
        burns = reference.burns
        self.places = np.unique(np.concatenate([_candidates(leg, reference, spacing), burns[:, 0]]))
        table = model.influences(*leg.arguments, burns, self.places)
        self.usable = bool(np.isfinite(table).all())
        old = np.zeros((len(self.places), 3))
        np.add.at(old, np.searchsorted(self.places, burns[:, 0]), burns[:, 1:])
        self.effects = np.ascontiguousarray(table[:, :6, :3] * leg.weights[:, None])
        constant, columns = leg.harmonics
        self._discs = columns * leg.weights[:, None]
        self._need = np.einsum("nij,nj->i", self.effects, old) + leg.weights * (
            constant - leg.outputs(burns)[:6]
        )
        per_metre = leg.speed / leg.anchor[0]
        self._shapes = table[:, 6:, :3] * per_metre
        self._bare = table[:, 6:, 3] * per_metre - np.cumsum(
            np.einsum("nij,nj->ni", self._shapes, old), axis=0
        )
        self._bare[:, 0] -= leg.mean_floor * per_metre
        self.perigee_binds = False
        # Many burn sets tie. Slightly uneven prices, rising with time, pick an early and sparse one.
        noise = np.random.default_rng(0).random(len(self.places))
        self._prices = 1.0 + 1e-4 * noise + 3e-4 * np.linspace(0.0, 1.0, len(self.places))

    def need(self, laps: int | None, pairs: Array | None = None) -> Array:
        """The weighted change that the burns must make, given the free angles' cosines and sines."""
        need = self._need + self.leg.weights * TURN * (laps or 0) * np.eye(6)[model.PHASE]
        return need if pairs is None else need + self._discs @ pairs

    def solve(
        self, laps: int | None, allowed: Array | None = None, favoured: tuple[int, ...] = ()
    ) -> tuple[Array, Array]:
        """An impulse at each place, and the free angles. Without `laps` the phase is left free."""
        used = np.arange(len(self.places)) if allowed is None else np.flatnonzero(allowed)
        prices = self._prices.copy()
        prices[list(favoured)] = 0.995
        impulses, pairs = self._solve(laps, used, prices[used])
        if not self.perigee_binds:
            shape = self._bare + np.cumsum(np.einsum("nij,nj->ni", self._shapes, impulses), axis=0)
            room = shape[:, 0] - np.hypot(shape[:, 1], shape[:, 2])
            if room.min() < -0.01 * np.linalg.norm(impulses, axis=1).sum():
                self.perigee_binds = True
                impulses, pairs = self._solve(laps, used, prices[used])
        return impulses, angles_of(pairs)

    def _solve(self, laps: int | None, used: Indices, prices: Array) -> tuple[Array, Array]:
        # Variables: (size, R, T, N) for each place; the discs' pairs; a slack (size, gaps) on the gaps; and,
        # once the perigee binds, the change in the orbit's shape so far after each place.
        rows = slice(0, 5 if laps is None else 6)
        need = self.need(laps)[rows]
        scale = max(norm(need), norm(self._discs), 1e-9)
        count, free, gaps = 4 * len(used), self._discs.shape[1], len(need)
        slack, shapes = count + free, count + free + 1 + gaps
        width = shapes + 3 * len(used) * self.perigee_binds
        effects = (
            np.pad(self.effects[used, rows], ((0, 0), (0, 0), (1, 0))).transpose(1, 0, 2).reshape(gaps, count)
        )
        blocks = [effects, -self._discs[rows] / scale, np.eye(gaps, width - slack, 1)]
        identity = -sparse.eye(width, format="csr")
        parts = [
            (sparse.csr_matrix(np.hstack(blocks)), need / scale, [clarabel.ZeroConeT(gaps)]),
            (identity[:count], np.zeros(count), [clarabel.SecondOrderConeT(4)] * len(used)),
            (identity[slack:shapes], np.zeros(1 + gaps), [clarabel.SecondOrderConeT(1 + gaps)]),
        ]
        for k in range(count, slack, 2):
            disc = sparse.vstack([sparse.csr_matrix((1, width)), identity[k : k + 2]])
            parts.append((disc, np.array([1.0, 0.0, 0.0]), [clarabel.SecondOrderConeT(3)]))
        if self.perigee_binds:
            size, index = width - shapes, np.arange(len(used) + 1)
            jumps = sparse.bsr_matrix(
                (np.pad(self._shapes[used], ((0, 0), (0, 0), (1, 0))), index[:-1], index)
            )
            steps = sparse.eye(size, k=-3) - sparse.eye(size)
            chain = sparse.hstack([jumps, sparse.csr_matrix((size, shapes - count)), steps])
            parts.append((chain, np.zeros(size), [clarabel.ZeroConeT(size)]))
            parts.append(
                (
                    identity[shapes:],
                    self._bare[used].ravel() / scale,
                    [clarabel.SecondOrderConeT(3)] * len(used),
                )
            )
        cost = np.zeros(width)
        cost[:count:4], cost[slack] = prices, _SLACK_PRICE
        x, _ = solve_cones(cost, parts, rough=True)
        impulses = np.zeros((len(self.places), 3))
        impulses[used] = scale * x[:count].reshape(-1, 4)[:, 1:]
        return impulses, x[count:slack]

    def burns(self, impulses: Array, most: int = 10) -> Array:
        """The largest impulses as model burns."""
        sizes = np.linalg.norm(impulses, axis=1)
        kept = np.sort([k for k in np.argsort(-sizes)[:most] if sizes[k] > 1e-3 * sizes.sum()]).astype(int)
        return np.column_stack([self.places[kept], impulses[kept]])


def _candidates(leg: Leg, reference: Solution, spacing: float) -> Array:
    """Places to burn: every revolution of a short leg; of a long one, both ends and a spread between."""
    first = leg.limits.first_revs + REV_MARGIN * (leg.limits.first_revs > 0)
    last = float(np.fmax(last_revs(leg, reference), first + 1e-3))
    starts = np.arange(first, last)
    if len(starts) > _SPREAD_REVS:
        steps = np.array([0.0, 1.0, *(k * max(spacing, 1.0) + j for k in (1, 2) for j in (0.0, 1.0))])
        starts = np.concatenate([first + steps, last - 1.0 - steps, np.linspace(first, last - 1.0, 12)])
        starts = np.unique(first + np.round(starts - first))
        starts = np.concatenate([starts[(starts >= first) & (starts < last - 1.0)], [last - 1.0]])
    count = min(_PLACES // len(starts), max(48, int(48 / (last - first))))
    places = [np.array([first, last])]
    for number, start in enumerate(starts):
        grid = (np.arange(count) + number * 0.618 % 1.0) / count
        orbit = model.orbit_at(leg.orbit, leg.j2, reference.burns, float(start + 0.5))[0]
        e = math.hypot(orbit[1], orbit[2])
        if 0.1 < e < 1.0:  # crowd them towards perigee, where much happens in little time
            anomaly = (orbit[5] - math.atan2(orbit[2], orbit[1])) / TURN - 0.5
            even = np.arange(count) / count
            grid = (np.array([anomaly_true_to_mean(TURN * g, 0.75 * e) for g in even]) / TURN - anomaly) % 1.0
        places.append(start + grid)
    everywhere = np.concatenate(places)
    return everywhere[everywhere <= last]


def last_revs(leg: Leg, reference: Solution) -> float:
    """The revolutions made by the end, once the reference has been corrected to its laps."""
    burns, out = reference.burns, leg.outputs(reference.burns)
    done = float(burns[-1, 0]) if len(burns) else 0.0
    period = model.nodal_period(model.orbit_at(leg.orbit, leg.j2, burns, done)[0], leg.j2)
    return float(done + out[model.TIME_LEFT] / period + reference.laps - out[model.PHASE] / TURN)
