"""Choosing a few well-spaced burns from the cone program's candidate places."""

import math

import numpy as np

from core.numerics import Array, Indices, kernel
from core.planners.shared.impulsive.columns import GAP_COUNT, REVS
from core.planners.shared.impulsive.cone import NEGLIGIBLE_SHARE, ConeProgram
from core.planners.shared.impulsive.primer import RIGHT_SIDE, solve_symmetric
from core.planners.shared.impulsive.problem import Solution, cos_sin

_SAME_BURN_REVS = 0.12  # impulses that lie closer are taken as one burn
_SPACING_SLACK_REVS = 0.05  # how much of a spacing the polish can be left to win back

# The exchange search. A linear problem needs no more impulses than it has gaps.
_MAX_EXCHANGED_BURNS = GAP_COUNT
_STARTS = 4
_FEW_BURNS = 3  # with no more than these there are many local optima, and each start is quick
_STARTS_FOR_FEW = 12
_RANDOM_SEED = 1
_RANDOM_PLACES = 200  # drawn for each start, of which the first that keep their spacing are used
_MAX_SWEEPS = 4
_STALLED = 0.998  # a sweep that leaves more than this share of the cost is the last

# Reweighted least squares.
_REWEIGHTINGS = 10
_LEAST_WEIGHT = 1e-9  # m/s; lets an impulse come back from zero
_REGULARISATION = 1e-5  # lets too few burns leave a gap open, at a price


def dive(program: ConeProgram, phasing_revs: int, max_burns: int, spacing_revs: float) -> Solution:
    """A seed by a diving heuristic: fix the largest burn, forbid its neighbours, solve again, and so on."""
    places = program.places
    allowed = np.ones(len(places), dtype=bool)
    chosen: list[int] = []
    optimum = program.solve(phasing_revs)
    while len(chosen) < max_burns:
        sizes = np.linalg.norm(optimum.impulses, axis=1)
        negligible = NEGLIGIBLE_SHARE * sizes.sum()
        for k in chosen:
            sizes[abs(places - places[k]) < _SAME_BURN_REVS] = 0.0
        if not sizes.max() > negligible:
            break
        largest = int(sizes.argmax())
        chosen.append(largest)
        allowed &= abs(places - places[largest]) >= spacing_revs - _SPACING_SLACK_REVS
        if len(chosen) == max_burns:
            allowed[:] = False
        allowed[chosen] = True
        if sizes[~allowed].sum() > negligible:
            optimum = program.solve(phasing_revs, allowed, favoured=tuple(chosen))
    return Solution(_gathered(places, optimum.impulses, chosen), optimum.angles, phasing_revs)


def _gathered(places: Array, impulses: Array, chosen: list[int]) -> Array:
    """Burns at the chosen places, each the sum of the impulses that lie nearest to it."""
    burn_places = places[sorted(chosen)]
    sums = np.zeros((len(chosen), 3))
    if chosen:
        nearest = abs(places[:, None] - burn_places).argmin(axis=1)
        np.add.at(sums, nearest, impulses)
    return np.column_stack([burn_places, sums])


def exchange(program: ConeProgram, seed: Solution, max_burns: int, spacing_revs: float) -> list[Solution]:
    """Seeds, cheapest first, that no move of a single burn improves. They ignore the perigee floor.

    The first start is from the seed's places, and the others are from random ones.
    """
    places = program.places
    required = program.required_change(seed.phasing_revs, cos_sin(seed.angles))
    count = min(max_burns, _MAX_EXCHANGED_BURNS)
    spacing = max(spacing_revs - _SPACING_SLACK_REVS, 1e-9)  # never zero: two burns may not share a place
    random = np.random.default_rng(_RANDOM_SEED)
    by_cost = {}
    for start in range(_STARTS if count > _FEW_BURNS else _STARTS_FOR_FEW):
        preferred = random.permutation(len(places))[:_RANDOM_PLACES]
        if start == 0:
            preferred = np.concatenate([np.searchsorted(places, seed.burns[:, REVS]), preferred])
        chosen = _first_spaced(places, preferred, count, spacing)
        impulses = np.zeros((len(chosen), 3))
        cost = _descend(program.effects, places, required, spacing, chosen, impulses)
        burns = np.column_stack([places[chosen], impulses])[np.argsort(chosen)]
        by_cost[cost] = Solution(burns, seed.angles, seed.phasing_revs)
    return [by_cost[cost] for cost in sorted(by_cost) if math.isfinite(cost)]


def _first_spaced(places: Array, preferred: Indices, count: int, spacing: float) -> Indices:
    """The first `count` of the preferred indices whose places keep their spacing from those before."""
    chosen: list[int] = []
    for k in preferred:
        if len(chosen) == count:
            break
        if all(abs(places[k] - places[other]) >= spacing for other in chosen):
            chosen.append(int(k))
    return np.array(chosen)


@kernel
def _descend(
    effects: Array, places: Array, required: Array, spacing: float, chosen: Indices, impulses: Array
) -> float:
    """Move each chosen burn in turn to its best place. Fills `chosen` and `impulses`; returns the cost."""
    equations = np.empty((GAP_COUNT, GAP_COUNT + 1))
    best_cost = _least_dv(effects, required, chosen, impulses, equations)
    for _ in range(_MAX_SWEEPS):
        cost_before = best_cost
        for k in range(len(chosen)):
            best_place = chosen[k]
            for place in range(len(places)):
                is_spaced = True
                for other in range(len(chosen)):
                    is_spaced &= other == k or abs(places[place] - places[chosen[other]]) >= spacing
                if not is_spaced:
                    continue
                chosen[k] = place
                cost = _least_dv(effects, required, chosen, impulses, equations)
                if cost < best_cost:
                    best_cost = cost
                    best_place = place
            chosen[k] = best_place
        if best_cost > _STALLED * cost_before:
            break
    return _least_dv(effects, required, chosen, impulses, equations)


@kernel
def _least_dv(effects: Array, required: Array, chosen: Indices, impulses: Array, equations: Array) -> float:
    """The least Σ|Δv| at the chosen places, plus a charge for any gap left open. Fills `impulses`.

    It is found by iteratively reweighted least squares. Each impulse is its last length times the primer
    vector Bᵀλ, where B holds its effects and λ the gaps' multipliers. `equations` is scratch space.
    """
    for k in range(len(chosen)):  # any unit vectors, for equal weights
        impulses[k, 0] = 1.0
        impulses[k, 1] = 0.0
        impulses[k, 2] = 0.0
    cost = 0.0
    for _ in range(_REWEIGHTINGS):
        _fill_normal_equations(effects, required, chosen, impulses, equations)
        solve_symmetric(equations)
        multipliers_squared = 0.0
        for i in range(GAP_COUNT):
            multipliers_squared += equations[i, RIGHT_SIDE] ** 2
        cost = 0.0
        for k in range(len(chosen)):
            weight = _length(impulses, k) + _LEAST_WEIGHT
            for axis in range(3):
                component = 0.0
                for i in range(GAP_COUNT):
                    component += weight * effects[chosen[k], i, axis] * equations[i, RIGHT_SIDE]
                impulses[k, axis] = component
            cost += _length(impulses, k)
            cost += _REGULARISATION * weight * multipliers_squared
    return cost


@kernel
def _length(vectors: Array, row: int) -> float:
    return math.sqrt(vectors[row, 0] ** 2 + vectors[row, 1] ** 2 + vectors[row, 2] ** 2)


@kernel
def _fill_normal_equations(
    effects: Array, required: Array, chosen: Indices, impulses: Array, equations: Array
) -> None:
    """Put the upper triangle of Σ |Δv| (B Bᵀ + regularisation) in `equations`, beside the required change."""
    for i in range(GAP_COUNT):
        for j in range(GAP_COUNT):
            equations[i, j] = 0.0
        equations[i, RIGHT_SIDE] = required[i]
    for k in range(len(chosen)):
        weight = _length(impulses, k) + _LEAST_WEIGHT
        b = effects[chosen[k]]
        for i in range(GAP_COUNT):
            equations[i, i] += _REGULARISATION * weight
            for j in range(i, GAP_COUNT):
                equations[i, j] += weight * (b[i, 0] * b[j, 0] + b[i, 1] * b[j, 1] + b[i, 2] * b[j, 2])
