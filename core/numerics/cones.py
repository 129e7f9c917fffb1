"""Cone programs, through Clarabel."""

from typing import Any, NamedTuple

import clarabel
import numpy as np
from scipy import sparse

from core.numerics.arrays import Array

Part = tuple[Any, Array, list[Any]]  # a sparse matrix A, a vector b, and the cones that hold b − A x


class _Accuracy(NamedTuple):
    """How hard the solver tries."""

    tolerance: float  # on the duality gap and on feasibility
    max_iterations: int
    refines_linear_solves: bool


_PRECISE = _Accuracy(tolerance=1e-9, max_iterations=100, refines_linear_solves=True)
_ROUGH = _Accuracy(tolerance=1e-7, max_iterations=60, refines_linear_solves=False)
_SOLVED = ("Solved", "AlmostSolved")


def _settings(accuracy: _Accuracy) -> Any:
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.direct_solve_method = "qdldl"
    settings.max_iter = accuracy.max_iterations
    settings.iterative_refinement_enable = accuracy.refines_linear_solves
    settings.tol_gap_abs = accuracy.tolerance
    settings.tol_gap_rel = accuracy.tolerance
    settings.tol_feas = accuracy.tolerance
    return settings


def solve_cones(
    linear: Array, parts: list[Part], square: Array | None = None, *, rough: bool = False
) -> tuple[Array, bool]:
    """Return the x that minimises linear · x + ½ Σ square x² within all the parts, and whether it was found.

    If it was not, x is the solver's last iterate, made finite. A `rough` solution is quicker, and suits
    a step of an outer iteration.
    """
    matrices, bounds, cone_lists = zip(*parts, strict=True)
    constraints = sparse.vstack(matrices, format="csc")
    constraints.eliminate_zeros()
    hessian = sparse.diags(np.zeros_like(linear) if square is None else square, format="csc")
    hessian.eliminate_zeros()
    cones = [cone for cone_list in cone_lists for cone in cone_list]
    settings = _settings(_ROUGH if rough else _PRECISE)
    solution = clarabel.DefaultSolver(
        hessian, linear, constraints, np.concatenate(bounds), cones, settings
    ).solve()
    return np.nan_to_num(np.array(solution.x)), str(solution.status) in _SOLVED
