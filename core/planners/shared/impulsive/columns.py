"""The layout of the arrays that the leg solvers share. Kernels take plain arrays, so columns go by name."""

import numpy as np

from core.numerics import Array

# Mean equinoctial elements, as `core.orbit.equinoctial` defines them.
A, EX, EY, IX, IY, LONGITUDE = range(6)
ELEMENT_COUNT = 6

# A burn: the chaser's nodal revolutions since the leg's start, then the impulse in its RTN frame (m/s).
REVS, DV_R, DV_T, DV_N = range(4)
BURN_COLUMNS = 4
DV = slice(DV_R, BURN_COLUMNS)

# The gaps between an orbit and the goal's. The first five are in m/s, as the Δv that would close them:
# semi-major axis, eccentricity vector and inclination vector. The last is mean longitude, in radians.
GAP_A, GAP_EX, GAP_EY, GAP_IX, GAP_IY, GAP_PHASE = range(6)
GAP_COUNT = 6
GAPS = slice(0, GAP_COUNT)
ORBIT_GAPS = slice(0, GAP_PHASE)
PLANE_GAPS = slice(GAP_IX, GAP_PHASE)

# The impulsive model's outputs: the gaps at the leg's end, the seconds from the last burn to that end, and
# then a block for each burn.
TIME_LEFT = GAP_COUNT
FIRST_BLOCK = TIME_LEFT + 1
# A burn's block: the mean perigee radius, e cos M and e sin M, all just before it.
PERIGEE, E_COS, E_SIN = range(3)
BLOCK_SIZE = 3

# An orbit's shape: a, and a times the eccentricity vector. The perigee radius is the first less the length
# of the other two, so a floor under the perigee is a second-order cone in these.
SHAPE_A, SHAPE_X, SHAPE_Y = range(3)
SHAPE_SIZE = 3

# A table of sensitivities at one place. Its rows are the final gaps and then the shape just after the place.
SHAPE = slice(GAP_COUNT, GAP_COUNT + SHAPE_SIZE)
# Its columns are the derivatives by an impulse there in R, T and N, and then the value without one.
BY_R, BY_T, BY_N, NOMINAL = range(4)
BY_DV = slice(BY_R, NOMINAL)


def no_burns() -> Array:
    """An array of burns with no rows."""
    return np.zeros((0, BURN_COLUMNS))


def output_index(burn: int, entry: int) -> int:
    """Where an entry of one burn's block lies among the outputs. Burns count from 0."""
    return FIRST_BLOCK + BLOCK_SIZE * burn + entry


def burn_blocks(outputs: Array) -> Array:
    """A view of the outputs with a row for each burn's block."""
    return outputs[FIRST_BLOCK:].reshape(-1, BLOCK_SIZE)
