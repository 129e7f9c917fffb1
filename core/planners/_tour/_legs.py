"""Solving a tour's legs on the real dynamics, each only once."""

import math
from typing import NamedTuple

import numpy as np

from core._monitor import Monitor
from core._numeric import Array, norm, wrap
from core.dynamics import ForceModel, Impulse, propagate
from core.dynamics._batch import coast_one
from core.dynamics._secular import mean_orbit
from core.orbit import EARTH_RADIUS, Elements, elements_to_state
from core.planners._tour._estimate import NODE_RATE
from core.planners._tour._problem import Problem, Tour
from core.planners._transfer._problem import Leg, Limits
from core.planners._transfer._solver import solve_leg

J2 = ForceModel("j2")
Key = tuple[int, int, float, float]  # from (−1 for the start), to, and the arrivals at both


class FlownLeg(NamedTuple):
    start: Array
    impulses: list[Impulse]

    @property
    def dv(self) -> float:
        return sum(norm(impulse.dv_m_s) for impulse in self.impulses)


def keys_of(tour: Tour) -> list[Key]:
    return list(zip((-1, *tour.objects), tour.objects, (0.0, *tour.times), tour.times, strict=False))


class Legs:
    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem, self._monitor = problem, Monitor(cancel=monitor.cancel)
        self.solved: dict[Key, FlownLeg | None] = {}

    def dv(self, key: Key) -> float:
        """Infinite for a leg that has no solution."""
        if key not in self.solved:
            self.solved[key] = self._solve(*key)
        leg = self.solved[key]
        return math.inf if leg is None else leg.dv

    def _solve(self, p: int, q: int, met: float, arrive: float) -> FlownLeg | None:
        problem = self._problem
        goal, leave = coast_one(problem.states[q], arrive), 0.0 if p < 0 else met + problem.stay
        start = (
            self._launch(q, arrive)
            if p < 0
            else propagate(coast_one(problem.states[p], met), met, leave).final_state
        )
        floor = EARTH_RADIUS + 1e3 * problem.phase.min_perigee_km
        limits = Limits(max_burns=6, first_revs=0.0, spacing_revs=0.0, perigee_radius=floor)
        leg = Leg(start_s=leave, end_s=arrive, chaser=start, goal=lambda _: goal, dynamics=J2, limits=limits)
        found = solve_leg(leg, self._monitor)
        return None if found is None else FlownLeg(start, found.impulses)

    def _launch(self, q: int, arrive: float) -> Array:
        """The circular orbit from which a transfer half-way through the first leg meets the object."""
        problem = self._problem
        goal = mean_orbit(problem.states[q], J2)
        guess = Elements(problem.start_radius, 0.0, *goal.elements[2:4], 0.0, sum(goal.elements[4:]))
        for _ in range(4):
            own = mean_orbit(elements_to_state(guess), J2)
            slower = problem.orbits[q, NODE_RATE] * (1.0 - (goal.elements.a / own.elements.a) ** 3.5)
            wanted = np.array([goal.elements.i, goal.elements.raan, sum(goal.elements[4:])])
            wanted += 0.5 * arrive * np.array([0.0, slower, goal.nodal_rate - own.nodal_rate])
            tilt, node, along = wrap(wanted - [own.elements.i, own.elements.raan, sum(own.elements[4:])])
            guess = guess._replace(
                i=guess.i + tilt, raan=guess.raan + node, mean_anomaly=guess.mean_anomaly + along
            )
        return elements_to_state(guess)
