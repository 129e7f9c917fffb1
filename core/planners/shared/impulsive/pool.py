"""The solutions that a search has found, and the seeds that a cone program offers it."""

import math

import numpy as np

from core.planners.shared.impulsive.cone import ConeProgram
from core.planners.shared.impulsive.polish import polish
from core.planners.shared.impulsive.problem import Leg, Solution
from core.planners.shared.impulsive.selection import dive, exchange
from core.runtime.monitor import Monitor

NEAR_BOUND = 1.002  # a solution within this factor of a lower bound ends the search under that bound

_EXCHANGED_KEPT = 3
_SAME_COST = 1e-4  # solutions whose costs are within this share of each other are taken as one
_SMALLEST_SPACING_REVS = 1e-3  # stands for no limit, in counting the burns that fit


class Pool:
    """Solutions that meet every limit on the quick model, cheapest first."""

    def __init__(self, leg: Leg, monitor: Monitor) -> None:
        self.leg = leg
        self.solutions: list[Solution] = []
        self._monitor = monitor
        self._tried: set[tuple[int, bytes]] = set()

    @property
    def least_cost(self) -> float:
        """The Δv of the cheapest; infinite while there is none."""
        return self.solutions[0].cost if self.solutions else math.inf

    def reaches(self, bound: float) -> bool:
        """Whether some solution costs hardly more than this Δv."""
        return self.least_cost <= NEAR_BOUND * bound

    def distinct(self) -> list[Solution]:
        """The solutions without those that repeat the one before."""
        costs = [0.0, *(solution.cost for solution in self.solutions)]
        return [one for one, before in zip(self.solutions, costs, strict=False) if _differs(one.cost, before)]

    def add(self, solution: Solution) -> None:
        self.solutions = sorted([*self.solutions, solution], key=lambda one: one.cost)

    def try_seed(self, seed: Solution) -> None:
        """Polish a seed that has not been tried, and keep the result if it meets every limit."""
        self._monitor.check()
        key = (seed.phasing_revs, seed.burns.tobytes())
        solution = None if key in self._tried else polish(self.leg, seed)
        self._tried.add(key)
        if solution is not None:
            self.add(solution)

    def try_program(self, program: ConeProgram, phasing_revs: int, max_burns: int, bound: float) -> None:
        """Try a cone program's seeds of up to so many burns, until one reaches the program's bound."""
        spacing_revs = self.leg.limits.spacing_revs
        burns_that_fit = 1 + int(np.ptp(program.places) / max(spacing_revs, _SMALLEST_SPACING_REVS))
        max_burns = min(max_burns, burns_that_fit)
        seed = dive(program, phasing_revs, max_burns, spacing_revs)
        self.try_seed(seed)
        if self.reaches(bound):
            return
        for other in exchange(program, seed, max_burns, spacing_revs)[:_EXCHANGED_KEPT]:
            self.try_seed(other)


def _differs(cost: float, lower_cost: float) -> bool:
    return cost > (1.0 + _SAME_COST) * lower_cost
