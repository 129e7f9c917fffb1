"""First guesses whose places are given and whose impulses are fitted to the gaps by least squares."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.numerics import Array
from core.planners.shared.impulsive.candidates import final_revs
from core.planners.shared.impulsive.columns import BURN_COLUMNS, DV, GAP_COUNT, GAPS
from core.planners.shared.impulsive.problem import Leg, Solution

SCATTERED_SEEDS = 18  # how many are tried

_EVEN_SEEDS = 6  # so many of the first have evenly spaced burns; the rest have random places
_REFERENCES = 3  # the seeds take their phasing from so many of the best relaxed solutions in turn
_BURN_COUNTS = (2, 3, 4)  # and each of those gets these numbers of burns in turn
_FIT_ITERATIONS = 15
_RANDOM_SEED = 2
_DAMPING = 0.01  # Levenberg's, for gaps on which the burns have little hold
_MAX_STEP_SHARE = 0.08  # of the orbital speed: the trust region of each component of an impulse


def fit_impulses(leg: Leg, seed: Solution, axes: Array, iterations: int) -> Solution:
    """The seed after some damped least-norm steps towards closing the gaps. Its places stay.

    `axes` (burns, 3) is a mask of the components that may change. A step need not lower the miss, but none
    is taken that opens the orbit.
    """
    may_change = np.zeros(seed.burns.shape, dtype=bool)
    may_change[:, DV] = axes
    entries = may_change.ravel()
    for _ in range(iterations):
        jacobian = leg.jacobian(seed.burns)[GAPS, entries] * leg.weights[:, None]
        residuals = leg.residuals(seed)
        if not (np.isfinite(jacobian).all() and np.isfinite(residuals).all()):
            break
        damped = jacobian @ jacobian.T + _DAMPING * np.eye(GAP_COUNT)
        step = np.zeros(seed.burns.size)
        step[entries] = -jacobian.T @ np.linalg.solve(damped, residuals)
        step *= min(1.0, _MAX_STEP_SHARE * leg.speed / max(abs(step).max(), 1e-12))
        trial = replace(seed, burns=seed.burns + step.reshape(-1, BURN_COLUMNS))
        if not np.isfinite(leg.residuals(trial)).all():
            break
        seed = trial
    return seed


def scattered_seeds(leg: Leg, relaxed: list[Solution]) -> Iterator[Solution]:
    """Seeds with a few burns at even or random places that keep to the limits. They are the last resort."""
    random = np.random.default_rng(_RANDOM_SEED)
    limits = leg.limits
    for number in range(SCATTERED_SEEDS):
        reference = relaxed[number % min(_REFERENCES, len(relaxed))]
        count = min(leg.most_burns, _BURN_COUNTS[number // _REFERENCES % len(_BURN_COUNTS)])
        spare_revs = final_revs(leg, reference) - limits.first_revs - (count - 1) * limits.spacing_revs
        if not spare_revs > 0.0:
            continue
        shares = np.linspace(0.0, 1.0, count) if number < _EVEN_SEEDS else np.sort(random.random(count))
        places = limits.first_revs + spare_revs * shares + limits.spacing_revs * np.arange(count)
        seed = replace(reference, burns=np.column_stack([places, np.zeros((count, 3))]))
        yield fit_impulses(leg, seed, np.ones((count, 3), dtype=bool), _FIT_ITERATIONS)
