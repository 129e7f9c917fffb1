"""Local optimisation of a set of burns on the quick model, by sequential quadratic programming."""

import logging
import math
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize

from core.numerics import Array
from core.planners.shared.impulsive.columns import DV, GAP_COUNT, REVS
from core.planners.shared.impulsive.problem import Leg, Solution
from core.planners.shared.impulsive.program import EQUALITIES, FEASIBLE, INEQUALITIES, Program, violation_of

_log = logging.getLogger(__name__)

_MAX_ITERATIONS = 120
_COST_TOLERANCE = 1e-7  # as a share of the seed's Δv
# SLSQP is stopped when its scaled violation is over the first of these, and has not fallen to the second
# times its least for so many steps. Seeds with no solution near them would take most of the time otherwise.
_FAR_FROM_FEASIBLE = 0.02
_PROGRESS_SHARE = 0.8
_MAX_STALLS = 12
_SAME_PLACE_REVS = 2e-3  # burns that lie closer are joined
_TINY_SHARE = 5e-3  # of the Δv: a smaller burn is dropped
_PRUNING_ALLOWANCE = 1.0005  # the factor by which one burn fewer may raise the Δv


class _StalledError(Exception):
    """Ends SLSQP from its callback."""


def polish(
    leg: Leg, seed: Solution, defect: Array | None = None, iterations: int = _MAX_ITERATIONS
) -> Solution | None:
    """The local optimum near the seed that meets every limit, or None if none is found.

    `defect` is what the real flight adds to the model's outputs.
    """
    if not len(seed.burns) or not np.isfinite(leg.outputs(seed.burns)).all():
        return None
    program = Program(leg, seed, defect)
    with warnings.catch_warnings(), np.errstate(all="ignore"):  # a trial step may open the orbit
        warnings.simplefilter("ignore")
        x = program.start
        if len(x) >= GAP_COUNT:  # SLSQP refuses more equalities than variables
            x = _minimise(program, iterations)
        x = program.restore_feasibility(x)
        violation = program.violation(x)
        solution = program.solution(x)
        _log.debug(
            "polished %d burns: cost %.4f m/s, scaled miss %.3g", len(seed.burns), solution.cost, violation
        )
    return solution if violation < FEASIBLE else None


def _minimise(program: Program, iterations: int) -> Array:
    """The variables at which SLSQP stops, whether or not it has converged."""
    values = _remembering_last(program.constraints)
    jacobian = _remembering_last(program.jacobian)
    constraints = [
        {"type": "eq", "fun": lambda x: values(x)[EQUALITIES], "jac": lambda x: jacobian(x)[EQUALITIES]},
        {
            "type": "ineq",
            "fun": lambda x: values(x)[INEQUALITIES],
            "jac": lambda x: jacobian(x)[INEQUALITIES],
        },
    ]

    last_x = program.start
    least_violation = math.inf
    stalls = 0

    def watch(x: Array) -> None:
        nonlocal last_x, least_violation, stalls
        last_x = x.copy()
        violation = violation_of(values(x))
        if _log.isEnabledFor(logging.DEBUG):
            _log.debug("polish step: cost %.4f m/s, scaled miss %.3g", program.solution(x).cost, violation)
        stalls = 0 if violation < _PROGRESS_SHARE * least_violation else stalls + 1
        if not stalls:
            least_violation = violation
        if stalls > _MAX_STALLS and least_violation > _FAR_FROM_FEASIBLE:
            raise _StalledError

    with suppress(_StalledError):
        last_x = minimize(
            program.cost,
            program.start,
            jac=True,
            method="SLSQP",
            constraints=constraints,
            options={"maxiter": iterations, "ftol": _COST_TOLERANCE},
            callback=watch,
        ).x
    return last_x


def _remembering_last(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    """The function with its last value kept: SLSQP asks for equalities and inequalities separately."""
    last_key: bytes | None = None
    last_value: Array = np.zeros(0)

    def remembering(x: Array) -> Array:
        nonlocal last_key, last_value
        if x.tobytes() != last_key:
            last_value = function(x)
            last_key = x.tobytes()
        return last_value

    return remembering


def prune(leg: Leg, solution: Solution) -> Solution:
    """The solution with tiny burns dropped and coincident ones joined, where that costs next to nothing."""
    while len(solution.burns) > 1 and not leg.limits.schedule:
        burns = _one_burn_fewer(solution)
        if burns is None:
            break
        pruned = polish(leg, replace(solution, burns=burns))
        if pruned is None or pruned.cost > solution.cost * _PRUNING_ALLOWANCE:
            break
        solution = pruned
    return solution


def _one_burn_fewer(solution: Solution) -> Array | None:
    """The burns with two at the same place joined, or else a tiny one dropped; None if there is neither."""
    burns = solution.burns.copy()
    spacings = np.diff(burns[:, REVS])
    if spacings.min() < _SAME_PLACE_REVS:
        earlier = int(spacings.argmin())
        burns[earlier + 1, DV] += burns[earlier, DV]
        return np.delete(burns, earlier, axis=0)
    sizes = np.linalg.norm(burns[:, DV], axis=1)
    if sizes.min() > _TINY_SHARE * solution.cost:
        return None
    return np.delete(burns, sizes.argmin(), axis=0)
