"""Differential correction: Newton's method on what a propagation misses by."""

import logging
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from core.numerics.arrays import Array, norm, vector

_log = logging.getLogger(__name__)

# Shares of Newton's step, tried in turn until one lowers the miss.
_STEP_SHARES = (1.0, 0.5, 0.2, 0.05)
# Directions in which the controls have less hold than this share of the strongest are left alone.
_SINGULAR_SHARE = 1e-7


class Correction(NamedTuple):
    """The best controls found, and the length of their miss."""

    controls: Array
    miss: float


def correct(
    residual: Callable[[Array], Array],
    guess: Array,
    *,
    tolerance: float,
    probe: float = 1e-4,
    jacobian: Array | None = None,
    linear: bool = False,
    max_step: Callable[[Array], float] | None = None,
    max_iterations: int = 20,
    name: str | None = None,
) -> Correction:
    """Change the controls until the length of `residual(controls)` is within the tolerance.

    The Jacobian is taken by forward differences of size `probe`: at every iteration, or only once if the
    problem is nearly `linear`. A given `jacobian` serves throughout. `max_step` gives the longest step
    allowed from some controls. The iterations are logged if the problem has a `name`.

    It stops early when no share of a step helps, so the caller must look at the miss that comes back.
    """
    controls = vector(guess)
    miss = residual(controls)
    refresh = jacobian is None and not linear
    for iteration in range(1, max_iterations + 1):
        if not norm(miss) > tolerance:
            break
        if jacobian is None or refresh:
            columns = [residual(controls + probe * axis) - miss for axis in np.eye(len(controls))]
            jacobian = np.transpose(columns) / probe
        if not np.isfinite(jacobian).all():
            break
        step = np.linalg.lstsq(jacobian, -miss, rcond=_SINGULAR_SHARE)[0]
        if max_step is not None and norm(step) > max_step(controls):
            step *= max_step(controls) / norm(step)
        for share in _STEP_SHARES:
            trial = controls + share * step
            trial_miss = residual(trial)
            if norm(trial_miss) < norm(miss):
                break
        else:
            break
        controls = trial
        miss = trial_miss
        if name:
            _log.debug("%s: iteration %d misses by %.3g", name, iteration, norm(miss))
    return Correction(controls, norm(miss))
