"""The cone program of one step, solved through its dual, which has only a few unknowns.

    least  Σ fuel |u| + |u − ū|²/2s  +  |Σ B u − wanted|²/2ε,   with every |u| within its cap.

Given the multipliers λ, each kick u is ū + s Bᵀλ, shortened by s × fuel and clipped. Bᵀλ is the primer
vector. Rows after the sixth are inequalities: they may be exceeded for nothing.
"""

import math

import numpy as np

from core.numerics import Array, kernel


@kernel
def _dual(
    multipliers: Array, slopes: Array, old: Array, reach: Array, caps: Array, fuel: float, kicks: Array
) -> tuple[float, Array, Array]:
    """Fill `kicks`; return the Lagrangian's part that depends on them, Σ B u, and its derivative by λ."""
    count = len(multipliers)
    value, done, curve, along = 0.0, np.zeros(count), np.zeros((count, count)), np.empty(count)
    for k in range(len(old)):
        px = py = pz = 0.0
        for j in range(count):
            m = multipliers[j]
            px, py, pz = px + m * slopes[k, j, 0], py + m * slopes[k, j, 1], pz + m * slopes[k, j, 2]
        s = reach[k]
        x, y, z = old[k, 0] + s * px, old[k, 1] + s * py, old[k, 2] + s * pz
        length = math.sqrt(x * x + y * y + z * z) + 1e-300
        size = min(max(length - s * fuel, 0.0), caps[k])
        x, y, z = x / length, y / length, z / length
        kicks[k, 0], kicks[k, 1], kicks[k, 2] = size * x, size * y, size * z
        moved = (size * x - old[k, 0]) ** 2 + (size * y - old[k, 1]) ** 2 + (size * z - old[k, 2]) ** 2
        value += size * (fuel - px * x - py * y - pz * z) + moved / (2.0 * s + 1e-300)
        if size > 0.0:
            across = s * size / length
            lengthwise = s * (size < caps[k]) - across
            for j in range(count):
                along[j] = slopes[k, j, 0] * x + slopes[k, j, 1] * y + slopes[k, j, 2] * z
                done[j] += size * along[j]
                for i in range(j + 1):
                    both = slopes[k, j, 0] * slopes[k, i, 0] + slopes[k, j, 1] * slopes[k, i, 1]
                    both += slopes[k, j, 2] * slopes[k, i, 2]
                    curve[j, i] += across * both + lengthwise * along[j] * along[i]
                    curve[i, j] = curve[j, i]
    return value, done, curve


def solve_step(
    slopes: Array,
    old: Array,
    change: Array,
    reach: Array,
    caps: Array,
    fuel: float,
    softness: float,
    multipliers: Array,
) -> tuple[Array, Array]:
    """The kicks that change the outputs by `change` less `softness` × λ, and λ, from a guess of it."""
    wanted, kicks = change + np.einsum("kji,ki->j", slopes, old), np.empty_like(old)
    flat = (slopes * np.sqrt(reach)[:, None, None]).transpose(1, 0, 2).reshape(len(change), -1)
    fullest = flat @ flat.T  # the curvature if every kick were free

    def evaluate(trial: Array) -> tuple[float, Array, Array]:
        value, done, curve = _dual(trial, slopes, old, reach, caps, fuel, kicks)
        value += trial @ (wanted - 0.5 * softness * trial)
        return value, wanted - done - softness * trial, curve + softness * np.eye(len(change))

    damping, (value, gradient, curve) = 1e-3, evaluate(multipliers)
    for _ in range(80):
        free = (np.arange(len(change)) < 6) | (multipliers > 0.0) | (gradient > 0.0)
        steepest = abs(gradient[free]).max()
        if steepest < 1e-4 * abs(change[free]).max() + 0.01 * softness or damping > 1e3:
            break
        trial = multipliers.copy()
        trial[free] += np.linalg.solve((curve + damping * fullest)[np.ix_(free, free)], gradient[free])
        trial[6:] = np.maximum(trial[6:], 0.0)
        found = evaluate(trial)
        if found[0] > value or abs(found[1][free]).max() < 1e-2 * steepest:
            multipliers, (value, gradient, curve), damping = trial, found, damping / 5.0
        else:
            damping = max(8.0 * damping, 1e-6)
    evaluate(multipliers)
    return kicks, multipliers
