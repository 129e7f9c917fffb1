"""Differential correction: Newton's method on what a propagation misses by."""

import logging
from collections.abc import Callable
from contextlib import suppress
from functools import cache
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
    distance = norm(miss)
    refresh = jacobian is None and not linear
    inverse = None
    for iteration in range(1, max_iterations + 1):
        if not distance > tolerance:
            break
        if inverse is None or refresh:
            slopes = _differences(residual, controls, miss, probe) if jacobian is None else jacobian
            if not np.isfinite(slopes).all():
                break
            inverse = _pseudo_inverse(slopes)
        step = -(inverse @ miss)
        if max_step is not None and norm(step) > max_step(controls):
            step *= max_step(controls) / norm(step)
        for share in _STEP_SHARES:
            trial = controls + share * step
            trial_miss = residual(trial)
            trial_distance = norm(trial_miss)
            if trial_distance < distance:
                break
        else:
            break
        controls = trial
        miss = trial_miss
        distance = trial_distance
        if name:
            _log.debug("%s: iteration %d misses by %.3g", name, iteration, distance)
    return Correction(controls, distance)


def correct_scalar(
    residual: Callable[[float], float],
    guess: float,
    *,
    tolerance: float,
    probe: float = 1e-4,
    slope: float | None = None,
    max_iterations: int = 20,
    name: str | None = None,
) -> float:
    """The root of a nearly linear function of one control, by `correct` with one slope throughout.

    Once the residual is within the tolerance, one more step is taken and not checked. It costs no
    evaluation and leaves far less than the tolerance, so the root hardly jumps where a change of the
    problem changes the number of iterations. An optimiser can therefore take differences of it.
    """
    miss_at = cache(residual)
    if slope is None:
        slope = (miss_at(guess + probe) - miss_at(guess)) / probe
    correction = correct(
        lambda controls: np.array([miss_at(controls.item())]),
        np.array([guess]),
        tolerance=tolerance,
        jacobian=np.array([[slope]]),
        max_iterations=max_iterations,
        name=name,
    )
    control = float(correction.controls.item())
    return control - miss_at(control) / slope if slope else control


def _differences(residual: Callable[[Array], Array], controls: Array, miss: Array, probe: float) -> Array:
    """The Jacobian by forward differences from some controls, whose miss is known."""
    columns = [residual(controls + probe * axis) - miss for axis in np.eye(len(controls))]
    return np.transpose(columns) / probe


def _pseudo_inverse(jacobian: Array) -> Array:
    """The matrix that gives the least-squares step of least length.

    For a square matrix that is well conditioned this is the plain inverse, which is much quicker to find.
    """
    rows, columns = jacobian.shape
    if rows == columns:
        with suppress(np.linalg.LinAlgError):
            inverse = np.linalg.inv(jacobian)
            condition_bound = norm(jacobian) * norm(inverse)
            if condition_bound * _SINGULAR_SHARE < 1.0:
                return inverse
    return np.linalg.pinv(jacobian, rcond=_SINGULAR_SHARE)
