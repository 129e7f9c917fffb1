"""Solving a tour's legs on the real dynamics, each only once."""

import itertools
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
from core.planners.tour.engines import OUT_OF_REACH
from core.planners.tour.orbit_table import NODE_RATE
from core.planners.tour.problem import Problem, Tour
from core.runtime.executor import Executor
from core.runtime.monitor import Monitor

J2 = ForceModel("j2")
START = -1  # stands for the starting orbit, where a row of the pool is expected

_MAX_BURNS = 6  # on an impulsive leg
_NO_SEGMENTS = np.zeros((0, 5))
# A hybrid that has an electric solution tries impulses too only if they cost less than this per m/s.
_COMPETITIVE_IMPULSE_WEIGHT = 2.0
_START_ORBIT_ITERATIONS = 4  # of the correction from mean to osculating elements

# The accelerations of an electric leg serve any lighter craft too, at less thrust. So a leg is solved for a
# little more than the mass expected, and stands when the legs before it change.
_MASS_MARGIN = 1.015  # the mass solved for, over the mass expected
_MAX_MASS_RATIO = 1.06  # beyond this ratio the lighter craft could do better, and the leg is solved again


class LegKey(NamedTuple):
    """What tells one leg from another: the rows of the pool at its ends, and the arrival at each."""

    origin: int
    destination: int
    origin_arrive_s: float
    arrive_s: float


class LegSolution(NamedTuple):
    """A leg's controls, by one engine. If no solution was found it has none, and costs `OUT_OF_REACH`."""

    cost: float
    mass: float  # the greatest starting mass for which the thrust is enough
    start: Array  # the inertial state on departure
    impulses: list[Impulse]
    segments: Array  # rows of (start, end, ax, ay, az)


def keys_of(tour: Tour) -> list[LegKey]:
    """The key of each leg, in order."""
    origins = (START, *tour.objects[:-1])
    origin_times = (0.0, *tour.times[:-1])
    return [LegKey(*ends) for ends in zip(origins, tour.objects, origin_times, tour.times, strict=True)]


def solve(problem: Problem, key: LegKey, mass: float, monitor: Monitor) -> LegSolution:
    """The cheapest solution found for a leg under J2.

    With both engines, the electric one is tried first, as it takes far less fuel.
    """
    leg = _boundary_problem(problem, key)
    best = LegSolution(OUT_OF_REACH, mass, leg.chaser, [], _NO_SEGMENTS)
    if problem.propulsion != "impulsive":
        electric = least_fuel(leg, Engine(problem.phase.thrust_n / mass, problem.exhaust), monitor)
        if electric:
            best = best._replace(cost=electric.design.cost, segments=electric.segments)

    if problem.propulsion == "electric":
        return best
    if best.cost == OUT_OF_REACH or problem.impulse_weight < _COMPETITIVE_IMPULSE_WEIGHT:
        impulsive = solve_leg(leg, monitor)
        if impulsive:
            cost = problem.impulse_weight * sum(norm(impulse.dv_m_s) for impulse in impulsive.impulses)
            if cost < best.cost:
                best = best._replace(cost=cost, impulses=impulsive.impulses, segments=_NO_SEGMENTS)
    return best


def _boundary_problem(problem: Problem, key: LegKey) -> Leg:
    """The leg as the solvers take it: from the release at its origin to its destination's state."""
    if key.origin == START:
        leave_s = 0.0
        start = _start_state(problem, key.destination, key.arrive_s)
    else:
        leave_s = key.origin_arrive_s + problem.stay
        arrival_state = coast_one(problem.states[key.origin], key.origin_arrive_s)
        start = propagate(arrival_state, key.origin_arrive_s, leave_s).final_state
    goal = coast_one(problem.states[key.destination], key.arrive_s)
    perigee_radius = EARTH_RADIUS + 1e3 * problem.phase.min_perigee_km
    limits = Limits(max_burns=_MAX_BURNS, first_revs=0.0, spacing_revs=0.0, perigee_radius=perigee_radius)
    return Leg(
        start_s=leave_s, end_s=key.arrive_s, chaser=start, goal=lambda _: goal, dynamics=J2, limits=limits
    )


def _start_state(problem: Problem, row: int, arrive_s: float) -> Array:
    """The inertial state on the starting circle from which a transfer at mid-leg meets the first object."""
    goal = mean_orbit(problem.states[row], J2)
    inclination, node, latitude = _plane_and_phase(goal.elements)
    osculating = Elements(
        a=problem.start_radius, e=0.0, i=inclination, raan=node, argp=0.0, mean_anomaly=latitude
    )
    for _ in range(_START_ORBIT_ITERATIONS):
        own = mean_orbit(elements_to_state(osculating), J2)
        # Start ahead by what the object gains, in node and in phase, before the transfer.
        node_gain = problem.orbits[row, NODE_RATE] * (1.0 - (goal.elements.a / own.elements.a) ** 3.5)
        phase_gain = goal.nodal_rate - own.nodal_rate
        wanted = _plane_and_phase(goal.elements) + 0.5 * arrive_s * np.array([0.0, node_gain, phase_gain])
        inclination_error, node_error, latitude_error = wrap(wanted - _plane_and_phase(own.elements))
        osculating = osculating._replace(
            i=osculating.i + inclination_error,
            raan=osculating.raan + node_error,
            mean_anomaly=osculating.mean_anomaly + latitude_error,
        )
    return elements_to_state(osculating)


def _plane_and_phase(elements: Elements) -> Array:
    """The inclination, the node and the mean argument of latitude."""
    return np.array([elements.i, elements.raan, elements.argp + elements.mean_anomaly])


class _Entry(NamedTuple):
    """What is known of one leg of a tour."""

    key: LegKey
    estimate: float
    mass: float  # on departure
    solution: LegSolution | None  # the cheapest so far that suits this mass

    @property
    def cost(self) -> float:
        """The solved cost if there is one, and otherwise the estimate."""
        return self.estimate if self.solution is None else self.solution.cost


class SolvedLegs:
    """The legs solved so far, which solves others when they are asked for.

    `count` is the number of solves made, and `report` is called after each.
    """

    def __init__(self, problem: Problem, executor: Executor, report: Callable[[], None]) -> None:
        self._problem = problem
        self._executor = executor
        self._report = report
        self._solutions: dict[LegKey, list[LegSolution]] = {}
        self._mass_matters = problem.propulsion != "impulsive"
        self.count = 0

    def of(self, tour: Tour) -> list[LegSolution]:
        """A solution for each leg. Solving changes the later masses, so it may take several passes."""
        entries = self._entries(tour)
        while any(entry.solution is None for entry in entries):
            self._solve_missing(entries)
            entries = self._refreshed(entries)
        return [entry.solution for entry in entries if entry.solution is not None]

    def costs(self, tour: Tour) -> list[float]:
        """The solved cost of each leg."""
        return [solution.cost for solution in self.of(tour)]

    def expected_costs(self, tour: Tour) -> list[float]:
        """Solved costs where they are known, and estimates elsewhere. Nothing is solved."""
        return [entry.cost for entry in self._entries(tour)]

    def around(self, stops: list[tuple[Tour, int]]) -> list[float]:
        """For each tour and one of its stops, the cost of just the legs to and from that stop."""
        pairs = [self._entries(tour)[stop : stop + 2] for tour, stop in stops]
        self._solve_missing(itertools.chain.from_iterable(pairs))
        return [sum(entry.cost for entry in self._refreshed(pair)) for pair in pairs]

    def _entries(self, tour: Tour) -> list[_Entry]:
        """What is known of each leg now."""
        legs = zip(keys_of(tour), self._problem.estimates(tour), strict=True)
        return self._look_up(legs, self._problem.phase.mass_kg)

    def _refreshed(self, entries: list[_Entry]) -> list[_Entry]:
        """The same consecutive legs from the same first mass, with the solutions found since."""
        return self._look_up([(entry.key, entry.estimate) for entry in entries], entries[0].mass)

    def _look_up(self, legs: Iterable[tuple[LegKey, float]], mass: float) -> list[_Entry]:
        """The entries of consecutive legs, given as keys with estimates. The first leaves at `mass`."""
        max_ratio = _MAX_MASS_RATIO if self._mass_matters else math.inf
        entries = []
        for key, estimate in legs:
            suitable = [
                found for found in self._solutions.get(key, ()) if mass <= found.mass <= max_ratio * mass
            ]
            entry = _Entry(key, estimate, mass, min(suitable, key=lambda found: found.cost, default=None))
            entries.append(entry)
            mass = self._problem.mass_after(mass, entry.cost if entry.cost < OUT_OF_REACH else estimate)
        return entries

    def _solve_missing(self, entries: Iterable[_Entry]) -> None:
        """Solve, in parallel, the legs that have no solution for their mass."""
        masses = {
            entry.key: entry.mass * _MASS_MARGIN if self._mass_matters else self._problem.phase.mass_kg
            for entry in entries
            if entry.solution is None
        }
        solutions = self._executor.map(solve, [(self._problem, key, mass) for key, mass in masses.items()])
        for key, solution in zip(masses, solutions, strict=True):
            self._solutions.setdefault(key, []).append(solution)
            self.count += 1
            self._report()
