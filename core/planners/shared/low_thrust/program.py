"""The cone program of one step, solved through its dual, which has only a few unknowns.

    least  Σ (price |u| + |u − ū|² / 2s)  +  |Σ B (u − ū) − change|² / 2ε,   with every |u| within its limit.

The sums are over the segments. Here u is a segment's impulse, ū the last iterate's, B the outputs'
derivatives by it, and s its proximal step. Given the multipliers λ, the best u is ū + s Bᵀλ, shortened by
s × price and clipped to its limit: Bᵀλ is the primer vector. Outputs after the gaps are inequalities, which
may change by more than is asked for nothing.
"""

import math
from typing import NamedTuple

import numpy as np

from core.numerics import Array, kernel
from core.planners.shared.impulsive.columns import GAP_COUNT, GAPS

CUTS = slice(GAP_COUNT, None)  # the outputs and multipliers of the inequalities

_MAX_ITERATIONS = 80
# The dual is solved when its gradient is under this share of the change asked for, plus this share of ε.
_CHANGE_TOLERANCE = 1e-4
_SOFTNESS_TOLERANCE = 0.01
# Levenberg-Marquardt damping: its start, its least after a failed step, and where the search gives up.
_FIRST_DAMPING = 1e-3
_LEAST_DAMPING = 1e-6
_MOST_DAMPING = 1e3
_DAMPING_FALL = 5.0
_DAMPING_RISE = 8.0
# Near the optimum rounding hides the dual's rise. A step that cuts the gradient to this share is good too.
_GRADIENT_FALL = 1e-2
_TINY = 1e-300  # keeps a denominator from zero


class StepProgram(NamedTuple):
    """The program's data, with their symbols in the formula above."""

    sensitivities: Array  # B (segments, outputs, 3)
    reference: Array  # ū (segments, 3)
    change: Array  # wanted in each output
    proximal_steps: Array  # s: the larger, the further a segment's impulse may move
    max_sizes: Array  # the limit on each |u|
    dv_price: float
    softness: float  # ε: each output is left short by ε λ, so the program is always feasible


class Step(NamedTuple):
    """The program's optimum: the impulses u, and the multipliers λ."""

    impulses: Array
    multipliers: Array


class _DualPoint(NamedTuple):
    """The dual function at some multipliers. `curvature` is minus its Hessian."""

    multipliers: Array
    impulses: Array
    value: float
    gradient: Array
    curvature: Array


def solve_step(program: StepProgram, multipliers: Array) -> Step:
    """The optimum, or the nearest to it that damped, projected Newton steps reach from a guess of λ."""
    output_count = len(program.change)
    wanted = program.change + np.einsum("kji,ki->j", program.sensitivities, program.reference)
    scaled = program.sensitivities * np.sqrt(program.proximal_steps)[:, None, None]
    by_output = scaled.transpose(1, 0, 2).reshape(output_count, -1)
    full_curvature = by_output @ by_output.T  # as it would be with no impulse at zero or at its limit

    point = _dual_at(program, wanted, multipliers)
    damping = _FIRST_DAMPING
    for _ in range(_MAX_ITERATIONS):
        free = (point.multipliers > 0.0) | (point.gradient > 0.0)
        free[GAPS] = True
        steepest = abs(point.gradient[free]).max()
        tolerance = (
            _CHANGE_TOLERANCE * abs(program.change[free]).max() + _SOFTNESS_TOLERANCE * program.softness
        )
        if steepest < tolerance or damping > _MOST_DAMPING:
            break
        damped = point.curvature + damping * full_curvature
        stepped = point.multipliers.copy()
        stepped[free] += np.linalg.solve(damped[np.ix_(free, free)], point.gradient[free])
        stepped[CUTS] = np.maximum(stepped[CUTS], 0.0)
        trial = _dual_at(program, wanted, stepped)
        if trial.value > point.value or abs(trial.gradient[free]).max() < _GRADIENT_FALL * steepest:
            point = trial
            damping /= _DAMPING_FALL
        else:
            damping = max(_DAMPING_RISE * damping, _LEAST_DAMPING)
    return Step(point.impulses, point.multipliers)


def _dual_at(program: StepProgram, wanted: Array, multipliers: Array) -> _DualPoint:
    """The dual function and its derivatives. `wanted` is what Σ B u should come to."""
    impulses = np.empty_like(program.reference)
    value, achieved, curvature = _minimise_lagrangian(
        multipliers,
        program.sensitivities,
        program.reference,
        program.proximal_steps,
        program.max_sizes,
        program.dv_price,
        impulses,
    )
    softness = program.softness
    return _DualPoint(
        multipliers,
        impulses,
        value=value + float(multipliers @ (wanted - 0.5 * softness * multipliers)),
        gradient=wanted - achieved - softness * multipliers,
        curvature=curvature + softness * np.eye(len(wanted)),
    )


@kernel
def _minimise_lagrangian(
    multipliers: Array,
    b: Array,
    reference: Array,
    proximal_steps: Array,
    max_sizes: Array,
    dv_price: float,
    impulses: Array,
) -> tuple[float, Array, Array]:
    """Fill `impulses` with the best for these multipliers. `b` holds the sensitivities.

    Returns the part of the Lagrangian that depends on the impulses, Σ B u, and that sum's derivative by λ.
    """
    output_count = len(multipliers)
    value = 0.0
    achieved = np.zeros(output_count)
    curvature = np.zeros((output_count, output_count))
    b_along = np.empty(output_count)  # B times the impulse's direction
    for k in range(len(reference)):
        primer_r = primer_t = primer_n = 0.0
        for j in range(output_count):
            primer_r += multipliers[j] * b[k, j, 0]
            primer_t += multipliers[j] * b[k, j, 1]
            primer_n += multipliers[j] * b[k, j, 2]

        # The impulse without price or limit, then its size with them, and its direction (r, t, n).
        old_r, old_t, old_n = reference[k, 0], reference[k, 1], reference[k, 2]
        step = proximal_steps[k]
        r = old_r + step * primer_r
        t = old_t + step * primer_t
        n = old_n + step * primer_n
        length = math.sqrt(r * r + t * t + n * n) + _TINY
        size = min(max(length - step * dv_price, 0.0), max_sizes[k])
        r /= length
        t /= length
        n /= length
        impulses[k, 0] = size * r
        impulses[k, 1] = size * t
        impulses[k, 2] = size * n

        moved_squared = (size * r - old_r) ** 2 + (size * t - old_t) ** 2 + (size * n - old_n) ** 2
        switching = dv_price - primer_r * r - primer_t * t - primer_n * n
        value += size * switching + moved_squared / (2.0 * step + _TINY)
        if not size > 0.0:
            continue

        # How the impulse follows the primer vector: across its direction, and along it unless clipped.
        gain_across = step * size / length
        gain_along = step if size < max_sizes[k] else 0.0
        extra_along = gain_along - gain_across
        for j in range(output_count):
            b_along[j] = b[k, j, 0] * r + b[k, j, 1] * t + b[k, j, 2] * n
            achieved[j] += size * b_along[j]
            for i in range(j + 1):
                product = b[k, j, 0] * b[k, i, 0] + b[k, j, 1] * b[k, i, 1] + b[k, j, 2] * b[k, i, 2]
                curvature[j, i] += gain_across * product + extra_along * b_along[j] * b_along[i]
                curvature[i, j] = curvature[j, i]
    return value, achieved, curvature
