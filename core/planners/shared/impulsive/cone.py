"""The leg as a second-order cone program over candidate burn places, linearised about a reference."""

import math
from typing import NamedTuple

import clarabel
import numpy as np
from scipy import sparse

from core.numerics import Array, Indices, norm
from core.numerics.cones import Part, solve_cones
from core.orbit.constants import TURN
from core.planners.shared.impulsive.candidates import candidate_places
from core.planners.shared.impulsive.columns import (
    BY_DV,
    DV,
    GAP_COUNT,
    GAP_PHASE,
    GAPS,
    NOMINAL,
    ORBIT_GAPS,
    REVS,
    SHAPE,
    SHAPE_A,
    SHAPE_SIZE,
    SHAPE_X,
    SHAPE_Y,
)
from core.planners.shared.impulsive.primer import least_impulses
from core.planners.shared.impulsive.problem import Leg, Solution, angles_of, total_dv

# An impulse under this share of the total Δv is the interior-point method's noise, and no burn.
NEGLIGIBLE_SHARE = 1e-3

# A place's variables are a bound on its impulse's length, and then the impulse in R, T and N.
_PLACE_VARIABLES = 4
_SLACK_PRICE = 30.0  # of each m/s of gap left open, against 1 for Δv; the slack keeps the program feasible
# Many sets of burns tie. Prices that are a little uneven, and rise with time, pick an early and sparse one.
_PRICE_NOISE = 1e-4
_PRICE_RISE = 3e-4
_PRICE_SEED = 0
_FAVOURED_PRICE = 0.995  # draws the Δv of its neighbours into a place that has been chosen
# The floor's cones slow the program. They join it once a solution goes under by this share of its Δv.
_FLOOR_TOLERANCE = 0.01
_SMALLEST_SCALE = 1e-9  # m/s


class ConeSolution(NamedTuple):
    """An RTN impulse (places, 3) at every place, most of them next to zero, and the goal's free angles."""

    impulses: Array
    angles: Array


class _Layout(NamedTuple):
    """Where each group of variables lies in the program's vector."""

    impulses: slice  # those of each place in use
    pairs: slice  # the cosine and sine of each free angle
    slack: slice  # a bound on the length of the gaps left open, and then those gaps
    shapes: slice  # the change of shape so far, after each place; empty unless the floor binds

    @property
    def width(self) -> int:
        return int(self.shapes.stop)


class ConeProgram:
    """Least Σ|Δv| that closes the linearised gaps, with any number of burns at any spacing.

    Each free angle's circle is relaxed to a disc, which makes the program convex. It is `usable` unless the
    reference opens the orbit. `effects` (places, 6, 3) holds the weighted gaps' derivatives by each impulse.
    """

    def __init__(self, leg: Leg, reference: Solution, spacing_revs: float) -> None:
        self._leg = leg
        self.places = candidate_places(leg, reference, spacing_revs)
        tables = leg.sensitivities(reference.burns, self.places)
        self.usable = bool(np.isfinite(tables).all())
        reference_impulses = np.zeros((len(self.places), 3))
        self.add_burns(reference_impulses, reference.burns[:, REVS], reference.burns[:, DV])

        self.effects = np.ascontiguousarray(tables[:, GAPS, BY_DV] * leg.weights[:, None])
        self._angle_effects = leg.harmonics.matrix * leg.weights[:, None]
        still_open = leg.weights * (leg.harmonics.constant - leg.outputs(reference.burns)[GAPS])
        self._required = np.einsum("nij,nj->i", self.effects, reference_impulses) + still_open

        # Shapes are multiplied by the mean motion, to be in m/s like the rest, and a counts from the floor.
        self._shape_effects = tables[:, SHAPE, BY_DV] * leg.mean_motion
        reference_shapes = tables[:, SHAPE, NOMINAL] * leg.mean_motion
        self._coasting_shapes = reference_shapes - self._shape_changes(reference_impulses)
        self._coasting_shapes[:, SHAPE_A] -= leg.mean_floor * leg.mean_motion

        self._optima: dict[tuple[int | None, float], ConeSolution] = {}

        noise = np.random.default_rng(_PRICE_SEED).random(len(self.places))
        lateness = np.linspace(0.0, 1.0, len(self.places))
        self._prices = 1.0 + _PRICE_NOISE * noise + _PRICE_RISE * lateness

    def add_burns(self, impulses: Array, revs: Array, dv: Array) -> None:
        """Add to the impulses at every place those of some burns that lie on the grid."""
        np.add.at(impulses, np.searchsorted(self.places, revs), dv)

    def largest_burns(self, impulses: Array, max_burns: int) -> Array:
        """The largest of the impulses that are not negligible, as burns in the order of their places."""
        sizes = np.linalg.norm(impulses, axis=1)
        largest = np.argsort(-sizes)[:max_burns]
        kept = np.sort(largest[sizes[largest] > NEGLIGIBLE_SHARE * sizes.sum()])
        return np.column_stack([self.places[kept], impulses[kept]])

    def required_change(self, phasing_revs: int, pairs: Array | None = None) -> Array:
        """The change in the weighted gaps that the burns must make.

        `pairs` are the free angles' cosines and sines. Without them it is to the centre of their circles.
        """
        required = self._required.copy()
        required[GAP_PHASE] += self._leg.weights[GAP_PHASE] * TURN * phasing_revs
        return required if pairs is None else required + self._angle_effects @ pairs

    def solve(
        self,
        phasing_revs: int | None,
        allowed: Array | None = None,
        favoured: tuple[int, ...] = (),
        ceiling: float = math.inf,
    ) -> ConeSolution:
        """The optimum. Without `phasing_revs` the phase on arrival is left free.

        `allowed` is a mask of the places that may be used, and the `favoured` ones are a little cheaper.
        If the Δv is over `ceiling` even without the perigee floor, the floor is left out.
        """
        if allowed is not None or favoured:
            return self._optimum(phasing_revs, allowed, favoured, ceiling)
        if (phasing_revs, ceiling) not in self._optima:
            self._optima[phasing_revs, ceiling] = self._optimum(phasing_revs, None, (), ceiling)
        return self._optima[phasing_revs, ceiling]

    def _optimum(
        self, phasing_revs: int | None, allowed: Array | None, favoured: tuple[int, ...], ceiling: float
    ) -> ConeSolution:
        used = np.arange(len(self.places)) if allowed is None else np.flatnonzero(allowed)
        prices = self._prices.copy()
        prices[list(favoured)] = _FAVOURED_PRICE
        solution = self._solve_dual(phasing_revs, used, prices[used])
        solution = solution or self._solve(phasing_revs, used, prices[used], with_floor=False)
        if total_dv(solution.impulses) < ceiling and self._breaks_floor(solution.impulses):
            solution = self._solve(phasing_revs, used, prices[used], with_floor=True)
        return solution

    def _solve_dual(self, phasing_revs: int | None, used: Indices, prices: Array) -> ConeSolution | None:
        """The optimum without the floor, by the quick method; None if that does not converge."""
        is_held = np.ones(GAP_COUNT)
        is_held[GAP_PHASE] = phasing_revs is not None
        required = self.required_change(phasing_revs or 0) * is_held
        scale = max(norm(required), norm(self._angle_effects), _SMALLEST_SCALE)
        effects = self.effects[used] * is_held[:, None]
        discs = self._angle_effects * is_held[:, None] / scale
        found, pairs, is_solved = least_impulses(effects, prices, discs, _SLACK_PRICE, required / scale)
        if not is_solved:
            return None
        impulses = np.zeros((len(self.places), 3))
        impulses[used] = scale * found
        return ConeSolution(impulses, angles_of(pairs))

    def _shape_changes(self, impulses: Array) -> Array:
        """The change of shape (places, 3) that the impulses have made, up to and including each place."""
        return np.cumsum(np.einsum("nij,nj->ni", self._shape_effects, impulses), axis=0)

    def _breaks_floor(self, impulses: Array) -> bool:
        shapes = self._coasting_shapes + self._shape_changes(impulses)
        clearance = shapes[:, SHAPE_A] - np.hypot(shapes[:, SHAPE_X], shapes[:, SHAPE_Y])
        return bool(clearance.min() < -_FLOOR_TOLERANCE * total_dv(impulses))

    def _layout(self, place_count: int, gap_count: int, with_floor: bool) -> _Layout:
        impulses = slice(0, _PLACE_VARIABLES * place_count)
        pairs = slice(impulses.stop, impulses.stop + 2 * self._leg.free_angles)
        slack = slice(pairs.stop, pairs.stop + 1 + gap_count)
        shape_count = SHAPE_SIZE * place_count if with_floor else 0
        return _Layout(impulses, pairs, slack, shapes=slice(slack.stop, slack.stop + shape_count))

    def _solve(
        self, phasing_revs: int | None, used: Indices, prices: Array, with_floor: bool
    ) -> ConeSolution:
        """Build and solve the program on the places in use. Its unit is about the Δv that is needed."""
        rows = ORBIT_GAPS if phasing_revs is None else GAPS
        required = self.required_change(phasing_revs or 0)[rows]
        scale = max(norm(required), norm(self._angle_effects), _SMALLEST_SCALE)
        gap_count = len(required)
        layout = self._layout(len(used), gap_count, with_floor)

        by_impulses = _with_length_column(self.effects[used, rows]).transpose(1, 0, 2).reshape(gap_count, -1)
        by_pairs = -self._angle_effects[rows] / scale
        by_slack = np.eye(gap_count, layout.width - layout.slack.start, k=1)
        closure = sparse.csr_matrix(np.hstack([by_impulses, by_pairs, by_slack]))
        parts = [(closure, required / scale, [clarabel.ZeroConeT(gap_count)]), *_length_cones(layout)]
        if with_floor:
            parts += self._floor_cones(layout, used, scale)

        cost = np.zeros(layout.width)
        cost[layout.impulses][::_PLACE_VARIABLES] = prices
        cost[layout.slack.start] = _SLACK_PRICE
        optimum, _ = solve_cones(cost, parts, rough=True)
        impulses = np.zeros((len(self.places), 3))
        impulses[used] = scale * optimum[layout.impulses].reshape(-1, _PLACE_VARIABLES)[:, 1:]
        return ConeSolution(impulses, angles_of(optimum[layout.pairs]))

    def _floor_cones(self, layout: _Layout, used: Indices, scale: float) -> list[Part]:
        """The constraints that keep the perigee above the floor after every place in use.

        Each change of shape is the one before it plus one impulse's, which keeps the matrix sparse.
        """
        size = SHAPE_SIZE * len(used)
        diagonal = np.arange(len(used) + 1)
        blocks = _with_length_column(self._shape_effects[used])
        by_impulses = sparse.bsr_matrix((blocks, diagonal[:-1], diagonal))
        by_others = sparse.csr_matrix((size, layout.shapes.start - layout.impulses.stop))
        by_shapes = sparse.eye(size, k=-SHAPE_SIZE) - sparse.eye(size)
        recurrence = sparse.hstack([by_impulses, by_others, by_shapes])
        shapes = -sparse.eye(size, layout.width, k=layout.shapes.start, format="csr")
        above_floor = [clarabel.SecondOrderConeT(SHAPE_SIZE)] * len(used)
        return [
            (recurrence, np.zeros(size), [clarabel.ZeroConeT(size)]),
            (shapes, self._coasting_shapes[used].ravel() / scale, above_floor),
        ]


def _with_length_column(derivatives: Array) -> Array:
    """Derivatives (places, rows, 3) by impulses, with zeros put first for the bounds on their lengths."""
    return np.pad(derivatives, ((0, 0), (0, 0), (1, 0)))


def _length_cones(layout: _Layout) -> list[Part]:
    """The constraints that hold each impulse and the slack within its bound, and each pair in its disc."""
    select = -sparse.eye(layout.width, format="csr")
    impulse_size = layout.impulses.stop
    impulse_cones = [clarabel.SecondOrderConeT(_PLACE_VARIABLES)] * (impulse_size // _PLACE_VARIABLES)
    slack_size = layout.slack.stop - layout.slack.start
    parts: list[Part] = [
        (select[layout.impulses], np.zeros(impulse_size), impulse_cones),
        (select[layout.slack], np.zeros(slack_size), [clarabel.SecondOrderConeT(slack_size)]),
    ]
    for pair in range(layout.pairs.start, layout.pairs.stop, 2):
        disc = sparse.vstack([sparse.csr_matrix((1, layout.width)), select[pair : pair + 2]])
        parts.append((disc, np.array([1.0, 0.0, 0.0]), [clarabel.SecondOrderConeT(3)]))
    return parts
