"""A tour's problem: the objects that it chooses from, and the time and fuel that it may spend."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.numerics import Array
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.catalogue import Catalogue
from core.orbit.constants import DAY, STANDARD_GRAVITY
from core.planners.shared.objects import states_at
from core.planners.tour.engines import Engines, charged_cost, mass_after_leg, shortfall
from core.planners.tour.estimate import first_leg, leg_cost
from core.planners.tour.orbit_table import fit_orbits
from core.planners.tour.parameters import MOST_OBJECTS, TourPhase
from core.planners.tour.pool import floor_radius, pool_rows, whole_ids
from core.runtime.monitor import Monitor

SHORTEST_LEG_S = 0.4 * DAY  # no leg between two objects is made shorter than this
# A tour that overdraws its fuel is followed down to this share of the dry mass, so that it can be priced.
_OVERDRAWN_MASS_SHARE = 0.5
_TYPICAL_DUTY = 0.5  # the share of a whole tour for which an electric engine can usefully be on
_BUDGET_BISECTIONS = 40
_SCORE_DECIMALS = 9  # rounding makes the same objects score the same in any order


class Tour(NamedTuple):
    """The stops in order: each one's row of the pool, and its time of arrival.

    Leg k is the one that ends at stop k, so leg 0 comes from the starting orbit.
    """

    objects: tuple[int, ...]
    times: tuple[float, ...]


class Rules(NamedTuple):
    """The phase's rules, in a form that kernels can take."""

    start_speed: float  # of the circular starting orbit
    stay_s: float
    latest_s: float  # the last arrival allowed


class FirstLegEstimate(NamedTuple):
    cost: float
    arrive_s: float


@dataclass(frozen=True, eq=False)
class Problem:
    """The pool of objects, best first, and one propulsion to visit them with.

    `states` are inertial, at the start of the phase, and `orbits` is the table of `fit_orbits`. `worth` is
    what the search maximises: the reward plus, for a forced object, a prize that outweighs all rewards.
    Costs are in m/s of the main engine, as `engines.py` explains.
    """

    phase: TourPhase
    ids: list[int]
    names: list[str]
    states: Array
    rewards: Array
    worth: Array
    orbits: Array
    propulsion: str

    @property
    def search_time_s(self) -> float:
        """This propulsion's share of the search time."""
        return self.phase.search_time_s / len(self.phase.propulsions)

    @property
    def dry_mass(self) -> float:
        """With the second engine, on a hybrid."""
        if self.propulsion == "hybrid":
            return self.phase.dry_mass_kg + self.phase.second_engine_kg
        return self.phase.dry_mass_kg

    @property
    def exhaust(self) -> float:
        """The exhaust speed of the main engine."""
        isp_s = self.phase.isp_s if self.propulsion == "impulsive" else self.phase.electric_isp_s
        return STANDARD_GRAVITY * isp_s

    @property
    def impulse_weight(self) -> float:
        """The cost of an impulse of 1 m/s; infinite without an impulsive engine."""
        if self.propulsion == "electric":
            return math.inf
        return self.exhaust / (STANDARD_GRAVITY * self.phase.isp_s)

    @property
    def start_radius(self) -> float:
        return EARTH_RADIUS + 1e3 * self.phase.start_altitude_km

    @property
    def stay(self) -> float:
        """From an arrival to its release. Times are whole seconds, so that the stay is exact in a file."""
        return float(max(math.ceil(self.phase.stay_s), 1))

    @property
    def latest(self) -> float:
        """The time of the last arrival allowed."""
        return math.floor(self.phase.duration_days * DAY) - self.stay

    @property
    def least_interval(self) -> float:
        """The shortest time from one arrival to the next."""
        return self.stay + SHORTEST_LEG_S

    @cached_property
    def rules(self) -> Rules:
        start_speed = math.sqrt(EARTH_MU / self.start_radius)
        return Rules(start_speed=start_speed, stay_s=self.stay, latest_s=self.latest)

    @cached_property
    def engines(self) -> Engines:
        return Engines(
            impulse_weight=self.impulse_weight,
            thrust_n=0.0 if self.propulsion == "impulsive" else float(self.phase.thrust_n),
            start_mass_kg=float(self.phase.mass_kg),
            exhaust_m_s=self.exhaust,
            device_mass_kg=float(self.phase.device_mass_kg),
        )

    def reward(self, tour: Tour) -> float:
        """The sum of the objects' rewards: J1, in m²."""
        return float(self.rewards[list(tour.objects)].sum())

    def score(self, tour: Tour) -> float:
        """The sum of the objects' worth, by which tours are compared."""
        return round(float(self.worth[list(tour.objects)].sum()), _SCORE_DECIMALS)

    def first_leg(self, row: int) -> FirstLegEstimate:
        """The estimated cost of starting with this object, and the earliest arrival there."""
        cost, arrive_s = first_leg(self.orbits, self.engines, row, self.rules.start_speed, self.latest)
        return FirstLegEstimate(cost, arrive_s)

    def estimate(self, tour: Tour, leg: int, mass: float) -> float:
        """The estimated cost of one leg that begins at this mass."""
        return self._estimate(tour, leg, mass, self.engines)

    def estimate_dv(self, tour: Tour, leg: int, mass: float, *, electric: bool) -> float:
        """The estimated Δv of one leg by a given engine."""
        if electric:
            engines = self.engines._replace(impulse_weight=math.inf)
        else:
            engines = self.engines._replace(impulse_weight=1.0, thrust_n=0.0)
        return self._estimate(tour, leg, mass, engines)

    def _estimate(self, tour: Tour, leg: int, mass: float, engines: Engines) -> float:
        destination = tour.objects[leg]
        if leg == 0:
            cost, _ = first_leg(self.orbits, engines, destination, self.rules.start_speed, self.latest)
            return cost
        origin = tour.objects[leg - 1]
        leave_s = tour.times[leg - 1] + self.stay
        return leg_cost(self.orbits, engines, mass, origin, destination, leave_s, float(tour.times[leg]))

    def estimates(self, tour: Tour) -> list[float]:
        """The estimated cost of each leg, at the mass that the estimates before it leave."""
        mass = self.engines.start_mass_kg
        costs = []
        for leg in range(len(tour.objects)):
            cost = self.estimate(tour, leg, mass)
            costs.append(cost)
            mass = self.mass_after(mass, cost)
        return costs

    def in_reach(self, tour: Tour) -> bool:
        """Whether the thrust seems enough for every leg between two objects."""
        costs = self.estimates(tour)
        masses = self.masses(costs)
        for leg in range(1, len(costs)):
            duration_s = tour.times[leg] - tour.times[leg - 1] - self.stay
            if shortfall(self.engines, masses[leg], costs[leg], duration_s):
                return False
        return True

    def mass_after(self, mass: float, cost: float) -> float:
        """The mass at which to price the next leg. It stays sensible even if this one cannot be paid for."""
        remaining = mass_after_leg(self.engines, mass, charged_cost(cost))
        return max(remaining, _OVERDRAWN_MASS_SHARE * self.dry_mass)

    def masses(self, costs: list[float]) -> list[float]:
        """The mass before each leg of these costs, and then the mass at the end."""
        return list(itertools.accumulate(costs, self.mass_after, initial=self.engines.start_mass_kg))

    def spare(self, costs: list[float]) -> float:
        """The Δv that the last leg could still spend after these costs; negative if they overdraw the fuel.

        Here every cost is paid in full, so a leg that is out of reach is a large overdraft.
        """
        mass = self.engines.start_mass_kg
        for cost in costs:
            mass = mass_after_leg(self.engines, mass, cost)
        if mass < _OVERDRAWN_MASS_SHARE * self.dry_mass:  # the logarithm may not exist
            return min(float(self.budgets[len(costs)]) - sum(costs), -1.0)
        device = self.engines.device_mass_kg
        return self.exhaust * math.log((mass + device) / (self.dry_mass + device))

    @cached_property
    def budgets(self) -> Array:
        """The Δv that the fuel gives, indexed by the number of objects, if all legs cost the same.

        The last entry, for one object more than a tour may have, is zero.
        """
        phase = self.phase
        counts = np.arange(MOST_OBJECTS + 2)
        # Bisect on the Δv over the exhaust speed.
        low = np.zeros(len(counts))
        high = np.full(len(counts), math.log(max(phase.mass_kg / self.dry_mass, 1.0)))
        for _ in range(_BUDGET_BISECTIONS):
            middle = 0.5 * (low + high)
            # Each device lowers the final mass by its own over the mass ratio of the legs after it.
            devices = np.expm1(-middle) / np.expm1(-middle / np.maximum(counts, 1))
            fits = phase.mass_kg * np.exp(-middle) - phase.device_mass_kg * devices >= self.dry_mass
            low = np.where(fits, middle, low)
            high = np.where(fits, high, middle)
        return np.where(counts <= MOST_OBJECTS, low * self.exhaust, 0.0)

    @property
    def fuel_dv(self) -> float:
        """The Δv that the fuel gives with one device on board."""
        return float(self.budgets[1])

    @property
    def usable_dv(self) -> float:
        """The Δv that a tour can expect to spend: the fuel's, or less if thrust alone has not the time."""
        if self.propulsion != "electric":
            return self.fuel_dv
        thrust_dv = _TYPICAL_DUTY * self.phase.thrust_n * self.latest / self.phase.mass_kg
        return min(self.fuel_dv, thrust_dv)


def make_problem(phase: TourPhase, catalogue: Catalogue, epoch: str, monitor: Monitor) -> Problem:
    """The problem for the phase's first propulsion, with the pool chosen and carried to `epoch`."""
    ids = whole_ids(catalogue)
    rows = pool_rows(phase, catalogue, ids)
    states = states_at(catalogue, epoch, 0.0, monitor.part(0.0, 0.5), rows)
    rewards = catalogue.rewards[rows]

    forced_count = len(phase.sequence or phase.include or ())
    prize = 1.0 + np.sort(rewards)[-MOST_OBJECTS:].sum()
    worth = rewards.copy()
    worth[:forced_count] += prize
    return Problem(
        phase=phase,
        ids=[ids[row] for row in rows],
        names=[catalogue.names[row] for row in rows],
        states=states,
        rewards=rewards,
        worth=worth,
        orbits=fit_orbits(states, phase.duration_days * DAY, floor_radius(phase), monitor.part(0.5, 1.0)),
        propulsion=phase.propulsions[0],
    )
