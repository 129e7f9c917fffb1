"""The cone program without a perigee floor, solved through its dual by a barrier method.

The dual has only six unknowns, the gaps' multipliers λ. It makes `required` · λ greatest while the primer
vector Bᵀλ is nowhere longer than the price of an impulse, where B holds the effects of an impulse at a place.
The impulses lie along the primer vector, where it touches that bound.
"""

import math

import numpy as np

from core.numerics import Array, kernel
from core.planners.shared.impulsive.columns import GAP_COUNT

RIGHT_SIDE = GAP_COUNT  # the last column of a linear system, which ends up holding its solution

# The barrier's weight, for a program whose Δv is about 1: the first, the factor on it, and how many are used.
_FIRST_WEIGHT = 3e-3
_WEIGHT_FACTOR = 0.2
_WEIGHTS = 11
_MAX_NEWTON_STEPS = 60  # for each weight
_MAX_HALVINGS = 40
_SUFFICIENT_DECREASE = 0.2  # Armijo's share of the decrease that a step promises
# Newton's decrement, squared and over the weight, at which a weight is done with; and the last weight.
_CENTRED = 0.3
_CONVERGED = 1e-4


@kernel
def least_impulses(
    effects: Array, prices: Array, discs: Array, slack_price: float, required: Array
) -> tuple[Array, Array, bool]:
    """The impulses (places, 3) of least price, a point in each unit disc, and whether they were found.

    They make `required` plus `discs` (6, 2 × discs) times those points. What they leave open of that is
    charged at `slack_price`.
    """
    multipliers = np.zeros(GAP_COUNT)
    trial = np.zeros(GAP_COUNT)
    gradient = np.zeros(GAP_COUNT)
    system = np.zeros((GAP_COUNT, GAP_COUNT + 1))
    impulses = np.zeros((len(effects), 3))
    pairs = np.zeros(discs.shape[1])
    weight = _FIRST_WEIGHT
    decrement = math.inf
    for stage in range(_WEIGHTS):
        tolerance = weight * (_CONVERGED if stage == _WEIGHTS - 1 else _CENTRED)
        value = _barrier(effects, prices, discs, slack_price, required, weight, multipliers)
        for _ in range(_MAX_NEWTON_STEPS):
            _start_system(slack_price, required, weight, multipliers, system)
            _add_places(effects, prices, weight, multipliers, system)
            _add_discs(discs, weight, multipliers, system, pairs)
            for i in range(GAP_COUNT):
                gradient[i] = -system[i, RIGHT_SIDE]
            solve_symmetric(system)
            decrement = 0.0
            for i in range(GAP_COUNT):
                decrement -= gradient[i] * system[i, RIGHT_SIDE]
            if not decrement > tolerance:
                break
            share = 1.0
            trial_value = math.inf
            for _halving in range(_MAX_HALVINGS):
                for i in range(GAP_COUNT):
                    trial[i] = multipliers[i] + share * system[i, RIGHT_SIDE]
                trial_value = _barrier(effects, prices, discs, slack_price, required, weight, trial)
                if trial_value < value - _SUFFICIENT_DECREASE * share * decrement:
                    break
                share *= 0.5
            if not trial_value < value:
                break
            multipliers, trial = trial, multipliers
            value = trial_value
        if not abs(decrement) <= tolerance:
            return impulses, pairs, False
        if stage < _WEIGHTS - 1:
            weight *= _WEIGHT_FACTOR
    _finish_impulses(effects, prices, weight, multipliers, system[:, RIGHT_SIDE].copy(), impulses)
    return impulses, pairs, True


@kernel
def _finish_impulses(
    effects: Array, prices: Array, weight: float, multipliers: Array, step: Array, impulses: Array
) -> None:
    """Fill in the impulses, to first order in the last Newton step. They then close the gaps exactly."""
    for n in range(len(effects)):
        primer = _primer(effects, n, multipliers)
        change = _primer(effects, n, step)
        room = prices[n] ** 2 - primer[0] ** 2 - primer[1] ** 2 - primer[2] ** 2
        growth = 2.0 * (primer[0] * change[0] + primer[1] * change[1] + primer[2] * change[2]) / room
        for axis in range(3):
            impulses[n, axis] = 2.0 * weight / room * (primer[axis] * (1.0 + growth) + change[axis])


@kernel
def _along(matrix: Array, column: int, multipliers: Array) -> float:
    """One column of a matrix (6, n), times the multipliers."""
    total = 0.0
    for i in range(GAP_COUNT):
        total += matrix[i, column] * multipliers[i]
    return total


@kernel
def _primer(effects: Array, place: int, multipliers: Array) -> tuple[float, float, float]:
    radial = along = normal = 0.0
    for i in range(GAP_COUNT):
        radial += effects[place, i, 0] * multipliers[i]
        along += effects[place, i, 1] * multipliers[i]
        normal += effects[place, i, 2] * multipliers[i]
    return radial, along, normal


@kernel
def _barrier(
    effects: Array,
    prices: Array,
    discs: Array,
    slack_price: float,
    required: Array,
    weight: float,
    multipliers: Array,
) -> float:
    """The function that Newton's method lowers; infinite outside the bounds."""
    value = 0.0
    room = slack_price**2
    for i in range(GAP_COUNT):
        value -= required[i] * multipliers[i]
        room -= multipliers[i] ** 2
    if not room > 0.0:
        return math.inf
    product = room  # of the rooms, as a logarithm is slow
    for n in range(len(effects)):
        radial, along, normal = _primer(effects, n, multipliers)
        room = prices[n] ** 2 - radial**2 - along**2 - normal**2
        if not room > 0.0:
            return math.inf
        product *= room
        if product < 1e-200:
            value -= weight * math.log(product)
            product = 1.0
    value -= weight * math.log(product)
    for k in range(0, discs.shape[1], 2):
        length = math.sqrt(
            weight**2 + _along(discs, k, multipliers) ** 2 + _along(discs, k + 1, multipliers) ** 2
        )
        value += length - weight * math.log(weight + length)
    return value


@kernel
def _start_system(
    slack_price: float, required: Array, weight: float, multipliers: Array, system: Array
) -> None:
    """Fill Newton's system with the terms of the objective and of the slack."""
    room = slack_price**2
    for i in range(GAP_COUNT):
        room -= multipliers[i] ** 2
    gain = 2.0 * weight / room
    for i in range(GAP_COUNT):
        system[i, RIGHT_SIDE] = required[i] - gain * multipliers[i]
        for j in range(i, GAP_COUNT):
            system[i, j] = 2.0 * gain / room * multipliers[i] * multipliers[j]
        system[i, i] += gain


@kernel
def _add_places(effects: Array, prices: Array, weight: float, multipliers: Array, system: Array) -> None:
    """Add the places' terms to Newton's system."""
    made = np.empty(GAP_COUNT)  # the change in the gaps that an impulse equal to the primer vector makes
    for n in range(len(effects)):
        radial, along, normal = _primer(effects, n, multipliers)
        room = prices[n] ** 2 - radial**2 - along**2 - normal**2
        gain = 2.0 * weight / room
        for i in range(GAP_COUNT):
            made[i] = effects[n, i, 0] * radial + effects[n, i, 1] * along + effects[n, i, 2] * normal
            system[i, RIGHT_SIDE] -= gain * made[i]
        curvature = 2.0 / room
        for i in range(GAP_COUNT):
            for j in range(i, GAP_COUNT):
                term = curvature * made[i] * made[j]
                for axis in range(3):
                    term += effects[n, i, axis] * effects[n, j, axis]
                system[i, j] += gain * term


@kernel
def _add_discs(discs: Array, weight: float, multipliers: Array, system: Array, pairs: Array) -> None:
    """Add the discs' terms to Newton's system, and fill in the points that the multipliers imply."""
    for k in range(0, discs.shape[1], 2):
        x = _along(discs, k, multipliers)
        y = _along(discs, k + 1, multipliers)
        length = math.sqrt(weight**2 + x**2 + y**2)
        gain = 1.0 / (weight + length)
        pairs[k] = -gain * x
        pairs[k + 1] = -gain * y
        for i in range(GAP_COUNT):
            moved = discs[i, k] * pairs[k] + discs[i, k + 1] * pairs[k + 1]
            system[i, RIGHT_SIDE] += moved
            for j in range(i, GAP_COUNT):
                system[i, j] += gain * (discs[i, k] * discs[j, k] + discs[i, k + 1] * discs[j, k + 1])
                system[i, j] -= moved * (discs[j, k] * pairs[k] + discs[j, k + 1] * pairs[k + 1]) / length


@kernel
def solve_symmetric(system: Array) -> None:
    """Gaussian elimination in place on the upper triangle. The solution replaces the right side."""
    for i in range(GAP_COUNT):
        for row in range(i + 1, GAP_COUNT):
            factor = system[i, row] / system[i, i]
            for j in range(row, RIGHT_SIDE + 1):
                system[row, j] -= factor * system[i, j]
    for i in range(GAP_COUNT - 1, -1, -1):
        for j in range(i + 1, GAP_COUNT):
            system[i, RIGHT_SIDE] -= system[i, j] * system[j, RIGHT_SIDE]
        system[i, RIGHT_SIDE] /= system[i, i]
