"""The coefficients of Gauss-Legendre collocation for a second-order equation.

Over a step, with τ going from 0 to 1, the acceleration is the sum of its values at the nodes times their
Lagrange polynomials. Each polynomial's first integral weighs a node in the velocity, and its second in the
position. The arithmetic is in exact fractions until the end: rounding here would make the energy creep.
"""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.polynomial import legendre, polynomial
from numpy.typing import NDArray

from core.numerics import Array

STAGES = 8

_Polynomial = NDArray[Any]  # fractions, by rising power of u = 2τ − 1

_ROOTS = np.array([Fraction(root) for root in legendre.leggauss(STAGES)[0]])  # the nodes' u


def _lagrange_polynomial(node: int) -> _Polynomial:
    """Return the polynomial that is one at a node and zero at the others."""
    product = np.array([Fraction(1)])
    for other in np.delete(_ROOTS, node):
        product = np.convolve(product, np.array([-other, 1]) / (_ROOTS[node] - other))
    return product


def _integral(integrand: _Polynomial) -> _Polynomial:
    """Return the integral over τ from the start of the step."""
    integral = np.concatenate([[0], integrand / (2 * np.arange(1, len(integrand) + 1))])
    integral[0] = -polynomial.polyval(-1, integral)
    return integral


def _at_nodes(polynomials: list[_Polynomial]) -> Array:
    return np.array([[polynomial.polyval(root, each) for each in polynomials] for root in _ROOTS], float)


def _at_end(polynomials: list[_Polynomial]) -> Array:
    return np.array([each.sum() for each in polynomials], float)


_FIRST_INTEGRALS = [_integral(_lagrange_polynomial(node)) for node in range(STAGES)]
_SECOND_INTEGRALS = [_integral(first) for first in _FIRST_INTEGRALS]

NODES = np.array((_ROOTS + 1) / 2, float)  # each node's τ
# [m]: the weight of node m at the end of the step.
END_VELOCITY_WEIGHTS = _at_end(_FIRST_INTEGRALS)
END_POSITION_WEIGHTS = _at_end(_SECOND_INTEGRALS)
# [j, m]: the weight of node m at node j.
NODE_VELOCITY_WEIGHTS = _at_nodes(_FIRST_INTEGRALS)
NODE_POSITION_WEIGHTS = _at_nodes(_SECOND_INTEGRALS)
# [m, power]: the weight of node m anywhere in the step, as a polynomial in u.
VELOCITY_POLYNOMIALS = np.array(_FIRST_INTEGRALS, float)
POSITION_POLYNOMIALS = np.array(_SECOND_INTEGRALS, float)
