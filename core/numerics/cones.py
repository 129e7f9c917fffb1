"""Cone programs, through Clarabel."""

from typing import Any

import clarabel
import numpy as np
from scipy import sparse

from core.numerics import Array

Part = tuple[Any, Array, list[Any]]  # a sparse matrix A, a vector b, and the cones that hold b − A x


def solve_cones(
    linear: Array, parts: list[Part], square: Array | None = None, *, rough: bool = False
) -> tuple[Array, bool]:
    """The x of least linear · x + ½ Σ square x², and whether it was found."""
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.direct_solve_method = False, "qdldl"
    settings.max_iter, settings.iterative_refinement_enable = (60, False) if rough else (100, True)
    settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = 1e-7 if rough else 1e-9
    matrices, bounds, cones = zip(*parts, strict=True)
    matrix = sparse.vstack(matrices, format="csc")
    matrix.eliminate_zeros()
    curvature = sparse.diags(np.zeros_like(linear) if square is None else square, format="csc")
    curvature.eliminate_zeros()
    all_cones = [cone for some in cones for cone in some]
    answer = clarabel.DefaultSolver(
        curvature, linear, matrix, np.concatenate(bounds), all_cones, settings
    ).solve()
    return np.nan_to_num(np.array(answer.x)), str(answer.status) in ("Solved", "AlmostSolved")
