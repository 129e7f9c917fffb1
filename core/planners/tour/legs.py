"""Solving a tour's legs on the real dynamics, each only once."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from core.dynamics import ForceModel, Impulse, propagate
from core.dynamics.propagation.batch import coast_one
from core.dynamics.secular import mean_orbit
from core.numerics import Array, norm, wrap
from core.orbit import EARTH_RADIUS, Elements, elements_to_state
from core.planners.shared.impulsive.problem import Leg, Limits
from core.planners.shared.impulsive.solver import solve_leg
from core.planners.shared.low_thrust.design import Engine
from core.planners.shared.low_thrust.solver import least_fuel
from core.planners.tour.estimate import NODE_RATE, OUT_OF_REACH
from core.planners.tour.problem import Problem, Tour
from core.runtime.executor import Executor
from core.runtime.monitor import Monitor

J2 = ForceModel("j2")
Key = tuple[int, int, float, float]  # from (−1 for the start), to, and the arrivals at both
# The accelerations of an electric leg serve any lighter craft too, at less thrust. So a leg is solved for a
# little more than the mass expected, and stands when the legs before it change.
_MASS_MARGIN, _MASS_SLACK = 1.015, 1.06


class FlownLeg(NamedTuple):
    """`cost` is Δv as the problem counts it. `segments` are rows (start, end, ax, ay, az)."""

    cost: float
    mass: float
    start: Array
    impulses: list[Impulse]
    segments: Array


_Row = tuple[Key, float, float, FlownLeg | None]


def keys_of(tour: Tour) -> list[Key]:
    return list(zip((-1, *tour.objects), tour.objects, (0.0, *tour.times), tour.times, strict=False))


def solve(problem: Problem, key: Key, mass: float, monitor: Monitor) -> FlownLeg:
    """With both engines, the electric one is tried first, as it takes far less fuel."""
    p, q, met, arrive = key
    goal, leave = coast_one(problem.states[q], arrive), 0.0 if p < 0 else met + problem.stay
    start = (
        _launch(problem, q, arrive)
        if p < 0
        else propagate(coast_one(problem.states[p], met), met, leave).final_state
    )
    floor = EARTH_RADIUS + 1e3 * problem.phase.min_perigee_km
    limits = Limits(max_burns=6, first_revs=0.0, spacing_revs=0.0, perigee_radius=floor)
    leg = Leg(start_s=leave, end_s=arrive, chaser=start, goal=lambda _: goal, dynamics=J2, limits=limits)
    best = FlownLeg(OUT_OF_REACH, mass, start, [], np.zeros((0, 5)))
    engine = Engine(problem.phase.thrust_n / mass, problem.exhaust)
    if problem.propulsion != "impulsive" and (thrust := least_fuel(leg, engine, monitor)):
        best = best._replace(cost=thrust.design.cost, segments=thrust.segments)
    weight = problem.impulse_weight
    if (
        weight < math.inf
        and (best.cost == OUT_OF_REACH or weight < 2.0)
        and (found := solve_leg(leg, monitor))
    ):
        cost = weight * sum(norm(impulse.dv_m_s) for impulse in found.impulses)
        if cost < best.cost:
            best = FlownLeg(cost, mass, start, found.impulses, np.zeros((0, 5)))
    return best


def _launch(problem: Problem, q: int, arrive: float) -> Array:
    """The circular orbit from which a transfer half-way through the first leg meets the object."""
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


class Legs:
    """`report` is called after each leg that is solved."""

    def __init__(self, problem: Problem, executor: Executor, report: Callable[[], None]) -> None:
        self._problem, self._executor, self._report = problem, executor, report
        self._solved: dict[Key, list[FlownLeg]] = {}
        self.count = 0

    def _known(self, tour: Tour) -> list[_Row]:
        """Each leg's key, the mass before it, its cost as far as known, and a solution that suits the
        mass.
        """
        problem, rows = self._problem, []
        mass, slack = problem.phase.mass_kg, math.inf if problem.propulsion == "impulsive" else _MASS_SLACK
        for key, estimate in zip(keys_of(tour), problem.estimates(tour), strict=True):
            fitting = [leg for leg in self._solved.get(key, ()) if mass <= leg.mass <= slack * mass]
            leg = min(fitting, key=lambda leg: leg.cost, default=None)
            cost = estimate if leg is None else leg.cost
            rows.append((key, mass, cost, leg))
            mass = problem.mass_after(mass, cost if cost < OUT_OF_REACH else estimate)
        return rows

    def expected(self, tour: Tour) -> list[float]:
        """Solved costs where they are known, and estimates elsewhere."""
        return [cost for _, _, cost, _ in self._known(tour)]

    def _solve(self, rows: Iterable[_Row]) -> bool:
        """Whether any was still to be solved."""
        problem, electric = self._problem, self._problem.propulsion != "impulsive"
        wanted = {
            key: mass * _MASS_MARGIN if electric else problem.phase.mass_kg
            for key, mass, _, leg in rows
            if leg is None
        }
        found = self._executor.map(solve, [(problem, key, mass) for key, mass in wanted.items()])
        for key, leg in zip(wanted, found, strict=True):
            self._solved.setdefault(key, []).append(leg)
            self.count += 1
            self._report()
        return bool(wanted)

    def of(self, tour: Tour) -> list[FlownLeg]:
        while self._solve(rows := self._known(tour)):
            pass
        return [leg for *_, leg in rows if leg]

    def around(self, stops: list[tuple[Tour, int]]) -> list[float]:
        """For each tour, the cost of just the legs to and from one of its stops."""
        self._solve(row for tour, k in stops for row in self._known(tour)[k : k + 2])
        return [sum(self.expected(tour)[k : k + 2]) for tour, k in stops]
