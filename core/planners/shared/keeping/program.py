"""The cone program of one correction: few and small impulses that arrive, within linear bounds.

An impulse is counted in metres here, as its Δv over the mean motion.
"""

from collections.abc import Sequence
from typing import NamedTuple

import clarabel
import numpy as np
from scipy import sparse

from core.numerics import Array, Flags, norm
from core.numerics.cones import Part, solve_cones

# Bounds are added only as they are broken, the worst of each slot at a time, for at most so many rounds.
_BOUND_ROUNDS = 8
_BROKEN_SHARE = 1e-3  # of the correction's size
# An interior-point method spreads an impulse over all the slots that are as good. It is gathered by solving
# again with a surcharge on every slot but those that were used more than their neighbours, and than a share
# of the most used.
_GATHERING_SURCHARGES = (0.1, 0.6)
_LITTLE_USED_SHARE = 0.1
_UNUSED_SHARE = 5e-3


class Bounds(NamedTuple):
    """`slopes` (slot, bound, 3 × slots) times the impulses must be at least `floors` (slot, bound).

    They may be broken, at a `price` in metres of impulse for each metre of the worst breach.
    """

    slopes: Array
    floors: Array
    price: float


class Solution(NamedTuple):
    """The impulses (slots, 3), which are zero in the unused slots; and which of the bounds had a say."""

    impulses: Array
    were_binding: list[bool]


def cheapest_impulses(effects: Array, gap: Array, bounds: Sequence[Bounds]) -> Solution:
    """The impulses that make up a gap (6) in the final state, on which they have `effects` (6, 3 × slots)."""
    slots = effects.shape[1] // 3
    scale = max(norm(gap), 1e-9)
    scaled = [bound._replace(floors=bound.floors / scale) for bound in bounds]
    in_force = [np.zeros(bound.floors.shape, dtype=bool) for bound in bounds]
    impulses = _within_bounds(effects, gap / scale, np.ones(slots), scaled, in_force)
    for surcharge in _GATHERING_SURCHARGES:
        sizes = np.linalg.norm(impulses, axis=1)
        neighbours = np.maximum(np.append(0.0, sizes[:-1]), np.append(sizes[1:], 0.0))
        is_peak = sizes >= np.maximum(neighbours, _LITTLE_USED_SHARE * sizes.max())
        prices = np.where(is_peak, 1.0, 1.0 + surcharge)
        impulses = _within_bounds(effects, gap / scale, prices, scaled, in_force)
    sizes = np.linalg.norm(impulses, axis=1)
    impulses[sizes < _UNUSED_SHARE * sizes.max()] = 0.0
    return Solution(scale * impulses, [bool(flags.any()) for flags in in_force])


def _within_bounds(
    effects: Array, gap: Array, prices: Array, bounds: Sequence[Bounds], in_force: list[Flags]
) -> Array:
    """Solve, and put into force the bounds that the answer breaks, until it breaks no new one."""
    for _ in range(_BOUND_ROUNDS):
        impulses = _solve(effects, gap, prices, bounds, in_force)
        is_settled = True
        for bound, flags in zip(bounds, in_force, strict=True):
            breaches = bound.floors - bound.slopes @ impulses.ravel()
            allowed = breaches[flags].max(initial=0.0) + _BROKEN_SHARE
            broken = np.flatnonzero(breaches.max(axis=1) > allowed)
            flags[broken, breaches.argmax(axis=1)[broken]] = True
            is_settled = is_settled and not broken.size
        if is_settled:
            break
    return impulses


def _solve(
    effects: Array, gap: Array, prices: Array, bounds: Sequence[Bounds], in_force: list[Flags]
) -> Array:
    """The unknowns are each slot's size and three components, and then each kind of bound's breach."""
    slots = len(prices)
    count = 4 * slots + len(bounds)
    is_component = np.append(np.tile([False, True, True, True], slots), np.zeros(len(bounds), dtype=bool))

    def on_components(slopes: Array) -> Array:
        rows = np.zeros((len(slopes), count))
        rows[:, is_component] = slopes
        return rows

    cones = [clarabel.SecondOrderConeT(4)] * slots + [clarabel.NonnegativeConeT(1)] * len(bounds)
    parts: list[Part] = [
        (sparse.csc_matrix(on_components(effects)), gap, [clarabel.ZeroConeT(len(gap))]),
        (-sparse.identity(count, format="csc"), np.zeros(count), cones),
    ]
    for number, (bound, flags) in enumerate(zip(bounds, in_force, strict=True)):
        if flags.any():
            rows = on_components(bound.slopes[flags])
            rows[:, 4 * slots + number] = 1.0
            parts.append(
                (sparse.csc_matrix(-rows), -bound.floors[flags], [clarabel.NonnegativeConeT(len(rows))])
            )
    costs = np.append(np.outer(prices, [1.0, 0.0, 0.0, 0.0]), [bound.price for bound in bounds])
    solution, _ = solve_cones(costs, parts, rough=True)
    return solution[is_component].reshape(slots, 3)
