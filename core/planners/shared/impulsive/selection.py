"""Choosing a few well-spaced burns from the cone program's candidates."""

import math

import numpy as np

from core.numerics import Array, Indices, kernel
from core.planners.shared.impulsive.cone import ConeProgram
from core.planners.shared.impulsive.problem import Solution, circle

_NEAR_REVS = 0.12  # closer candidates are taken as one burn
_REACH_REVS = 0.05  # how much of a spacing the polish can be left to win back


def dive(program: ConeProgram, laps: int, count: int, spacing: float) -> Solution:
    """Keep the largest burn, forbid its neighbours, solve again, and so on."""
    places = program.places
    allowed = np.ones(len(places), dtype=bool)
    chosen: tuple[int, ...] = ()
    impulses, angles = program.solve(laps)
    while len(chosen) < count:
        sizes = np.linalg.norm(impulses, axis=1)
        total = sizes.sum()
        for k in chosen:
            sizes[abs(places - places[k]) < _NEAR_REVS] = 0.0
        if not sizes.max() > 1e-3 * total:
            break
        chosen = (*chosen, int(sizes.argmax()))
        distance = abs(places - places[chosen[-1]])
        allowed &= distance >= spacing - _REACH_REVS
        if len(chosen) == count:
            allowed[:] = False
        allowed[list(chosen)] = True
        if sizes[~allowed].sum() > 1e-3 * total:
            impulses, angles = program.solve(laps, allowed, chosen)
    kept = np.sort(chosen).astype(int)
    merged = np.zeros((len(kept), 3))
    if len(kept):
        np.add.at(merged, abs(places[:, None] - places[kept]).argmin(axis=1), impulses)
    return Solution(np.column_stack([places[kept], merged]), angles, laps)


def exchange(program: ConeProgram, seed: Solution, count: int, spacing: float, tries: int) -> list[Solution]:
    """Burn sets, cheapest first, that no move of a single burn improves. It ignores the perigee."""
    places, need = program.places, program.need(seed.laps, circle(seed.angles))
    random, found = np.random.default_rng(1), {}
    gap = max(spacing - _REACH_REVS, 1e-9)
    for attempt in range(tries):
        chosen: list[int] = []
        wishes = np.searchsorted(places, seed.burns[: 0 if attempt else None, 0])
        for k in [*wishes, *random.permutation(len(places))[:200]]:
            if len(chosen) < count and all(abs(places[k] - places[j]) >= gap for j in chosen):
                chosen.append(int(k))
        picks, impulses = np.array(chosen), np.zeros((len(chosen), 3))
        cost = _descend(program.effects, places, need, gap, picks, impulses)
        order = np.argsort(picks)
        found[cost] = Solution(np.column_stack([places[picks], impulses])[order], seed.angles, seed.laps)
    return [found[cost] for cost in sorted(found) if math.isfinite(cost)]


@kernel
def _least_sum(effects: Array, need: Array, picks: Indices, impulses: Array, work: Array) -> float:
    """Least Σ|Δv| at the picked places, by reweighted least squares; a gap left open is charged for."""
    count, total = len(picks), 0.0
    for k in range(count):
        impulses[k, 0], impulses[k, 1], impulses[k, 2] = 1.0, 0.0, 0.0
    for _ in range(10):
        for i in range(6):
            for j in range(6):
                work[i, j] = 0.0
            work[i, 6] = need[i]
        for k in range(count):
            weight = math.sqrt(impulses[k, 0] ** 2 + impulses[k, 1] ** 2 + impulses[k, 2] ** 2) + 1e-9
            b = effects[picks[k]]
            for i in range(6):
                work[i, i] += 1e-5 * weight
                for j in range(i, 6):
                    work[i, j] += weight * (b[i, 0] * b[j, 0] + b[i, 1] * b[j, 1] + b[i, 2] * b[j, 2])
        for i in range(6):  # symmetric elimination on the upper triangle; column 6 becomes the multipliers
            for row in range(i + 1, 6):
                factor = work[i, row] / work[i, i]
                for j in range(row, 7):
                    work[row, j] -= factor * work[i, j]
        for i in range(5, -1, -1):
            for j in range(i + 1, 6):
                work[i, 6] -= work[i, j] * work[j, 6]
            work[i, 6] /= work[i, i]
        total = pull = 0.0
        for i in range(6):
            pull += work[i, 6] ** 2
        for k in range(count):
            weight = math.sqrt(impulses[k, 0] ** 2 + impulses[k, 1] ** 2 + impulses[k, 2] ** 2) + 1e-9
            for axis in range(3):
                impulses[k, axis] = 0.0
                for i in range(6):
                    impulses[k, axis] += weight * effects[picks[k], i, axis] * work[i, 6]
            total += math.sqrt(impulses[k, 0] ** 2 + impulses[k, 1] ** 2 + impulses[k, 2] ** 2)
            total += 1e-5 * weight * pull
    return total


@kernel
def _descend(
    effects: Array, places: Array, need: Array, gap: float, picks: Indices, impulses: Array
) -> float:
    work = np.empty((6, 7))
    best = _least_sum(effects, need, picks, impulses, work)
    for _ in range(4):
        before = best
        for k in range(len(picks)):
            keep = picks[k]
            for place in range(len(places)):
                clear = True
                for other in range(len(picks)):
                    clear &= other == k or abs(places[place] - places[picks[other]]) >= gap
                if clear:
                    picks[k] = place
                    cost = _least_sum(effects, need, picks, impulses, work)
                    if cost < best:
                        best, keep = cost, place
            picks[k] = keep
        if best > 0.998 * before:
            break
    return _least_sum(effects, need, picks, impulses, work)
