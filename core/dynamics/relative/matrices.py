"""Stacks of 6 × 6 matrices, written entry by entry as they are printed."""

import numpy as np

from core.numerics import Array

Entries = list[list[Array | float]]  # six rows of six; each entry is a number, or an array over the times


def stack_matrices(entries: Entries, shape: tuple[int, ...]) -> Array:
    """Return the matrices (*shape, 6, 6), where `shape` is that of the times."""
    matrices = np.empty((*shape, 6, 6))
    for i, row in enumerate(entries):
        for j, entry in enumerate(row):
            matrices[..., i, j] = entry
    return matrices
