"""The spacecraft as the search sees it: what its engines can give, and how its mass falls.

A leg's *cost* is in m/s of the main engine, which is the electric one if there is one. On a hybrid an impulse
costs more than its Δv, by the ratio of the exhaust speeds, so that equal costs burn equal fuel.
"""

import math
from typing import NamedTuple

from core.numerics import kernel

OUT_OF_REACH = 1e6  # the cost of a leg that cannot be flown
# A leg's duty is its Δv over what the electric engine gives if it never stops. Beyond this duty the
# low-thrust solver is not expected to find a leg.
MAX_DUTY = 0.8
_LEAST_MASS_SHARE = 1e-3  # of the starting mass; it keeps the mass positive in a tour far over its budget


class Engines(NamedTuple):
    """The propulsion and the masses, in a form that kernels can take. Every field must be a float."""

    impulse_weight: float  # the cost of an impulse of 1 m/s; infinite without an impulsive engine
    thrust_n: float  # zero without an electric engine
    start_mass_kg: float
    exhaust_m_s: float  # of the main engine
    device_mass_kg: float  # left at each object


@kernel
def shortfall(engines: Engines, mass: float, cost: float, duration_s: float) -> float:
    """The Δv of a leg that the thrust cannot give in the time. It is zero if impulses can step in."""
    if engines.impulse_weight != math.inf:
        return 0.0
    return max(cost - MAX_DUTY * engines.thrust_n * duration_s / mass, 0.0)


@kernel
def charged_cost(cost: float) -> float:
    """The cost that the mass pays: none for a leg out of reach, so that later legs keep a sensible mass."""
    return cost if cost < 0.5 * OUT_OF_REACH else 0.0


def mass_after_leg(engines: Engines, mass: float, cost: float) -> float:
    """The mass after a leg and the release that ends it, by the rocket equation. It has no floor."""
    return mass * math.exp(-cost / engines.exhaust_m_s) - engines.device_mass_kg


@kernel
def quick_mass_after_leg(engines: Engines, mass: float, cost: float) -> float:
    """`mass_after_leg` of the charged cost, kept positive, for the searches' inner loops.

    A cubic stands in for the exponential. It is good to a part in 10,000 for a cost of up to a fifth of the
    exhaust speed.
    """
    exponent = charged_cost(cost) / engines.exhaust_m_s
    mass_ratio = 1.0 + exponent * (1.0 + exponent * (0.5 + exponent / 6.0))
    return max(mass / mass_ratio - engines.device_mass_kg, _LEAST_MASS_SHARE * engines.start_mass_kg)
