"""The objects that a tour chooses from, and what it may spend."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.errors import InfeasibleError, InputError
from core.numerics import Array, Indices
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.catalogue import Catalogue
from core.orbit.constants import DAY, STANDARD_GRAVITY
from core.orbit.elements import apsis_radii
from core.orbit.rtn import rtn_axes
from core.planners.shared.objects import states_at
from core.planners.tour.estimate import OUT_OF_REACH, Engines, first_leg, fit_orbits, leg_cost, shortfall
from core.planners.tour.parameters import MOST_OBJECTS, TourPhase
from core.runtime.monitor import Monitor

_POOL = 700  # the most rewarding objects; the rest add too little to be worth a leg
_ROUNDEST = 0.1
_PERIGEE_SWING = 30e3


class Tour(NamedTuple):
    """Rows of the pool in order, and the times of arrival."""

    objects: tuple[int, ...]
    times: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Problem:
    """The pool, best first. `worth` is the reward plus, for a forced object, a prize that outweighs all."""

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
        return self.phase.search_time_s / len(self.phase.propulsions)

    @property
    def dry_mass(self) -> float:
        return self.phase.dry_mass_kg + self.phase.second_engine_kg * (self.propulsion == "hybrid")

    @property
    def exhaust(self) -> float:
        """Of the engine whose Δv costs are counted in."""
        return STANDARD_GRAVITY * (
            self.phase.isp_s if self.propulsion == "impulsive" else self.phase.electric_isp_s
        )

    @property
    def impulse_weight(self) -> float:
        return (
            math.inf
            if self.propulsion == "electric"
            else self.exhaust / (STANDARD_GRAVITY * self.phase.isp_s)
        )

    @property
    def start_radius(self) -> float:
        return EARTH_RADIUS + 1e3 * self.phase.start_altitude_km

    @property
    def stay(self) -> float:
        return float(max(math.ceil(self.phase.stay_s), 1))

    @property
    def latest(self) -> float:
        """The last arrival. Times are whole seconds, so that the stay is exact in a file."""
        return math.floor(self.phase.duration_days * DAY) - self.stay

    @cached_property
    def rules(self) -> tuple[float, float, float]:
        """What the kernels are told: the speed of the starting orbit, the stay, and the last arrival."""
        return math.sqrt(EARTH_MU / self.start_radius), self.stay, self.latest

    @cached_property
    def engines(self) -> Engines:
        phase = self.phase
        thrust = 0.0 if self.propulsion == "impulsive" else phase.thrust_n
        return (
            self.impulse_weight,
            float(thrust),
            float(phase.mass_kg),
            self.exhaust,
            float(phase.device_mass_kg),
        )

    def masses(self, costs: list[float]) -> list[float]:
        """Before each leg, and at the end."""
        return list(itertools.accumulate(costs, self.mass_after, initial=self.engines[2]))

    def mass_after(self, mass: float, cost: float) -> float:
        """After a leg and its release.

        It stays above half the dry mass, so that an overdraft can be priced.
        """
        cost = cost if cost < 0.5 * OUT_OF_REACH else 0.0
        return max(mass * math.exp(-cost / self.exhaust) - self.phase.device_mass_kg, 0.5 * self.dry_mass)

    def first_leg(self, q: int) -> tuple[float, float]:
        return first_leg(self.orbits, self.engines, q, self.rules[0], self.latest)

    def estimate(self, tour: Tour, k: int, mass: float, electric: bool | None = None) -> float:
        """A leg's cost; or, given its engine, its Δv."""
        engines, q = self.engines, tour.objects[k]
        if electric is not None:
            engines = (math.inf if electric else 1.0, engines[1] * electric, *engines[2:])
        if not k:
            return first_leg(self.orbits, engines, q, self.rules[0], self.latest)[0]
        leave, arrive = tour.times[k - 1] + self.stay, float(tour.times[k])
        return leg_cost(self.orbits, engines, mass, tour.objects[k - 1], q, leave, arrive)

    def estimates(self, tour: Tour) -> list[float]:
        mass, costs = self.engines[2], []
        for k in range(len(tour.objects)):
            costs.append(self.estimate(tour, k, mass))
            mass = self.mass_after(mass, costs[-1])
        return costs

    def in_reach(self, tour: Tour) -> bool:
        """Whether the thrust seems enough for every leg."""
        costs = self.estimates(tour)
        legs = zip(self.masses(costs)[1:], costs[1:], np.diff(tour.times) - self.stay, strict=False)
        return not any(shortfall(self.engines, *leg) for leg in legs)

    def spare(self, costs: list[float]) -> float:
        """What is left after legs of these costs; negative if they overdraw the fuel."""
        device, mass = self.phase.device_mass_kg, self.phase.mass_kg
        for cost in costs:
            mass = mass * math.exp(-cost / self.exhaust) - device
        if mass < 0.5 * self.dry_mass:
            return min(float(self.budgets[len(costs)]) - sum(costs), -1.0)
        return self.exhaust * math.log((mass + device) / (self.dry_mass + device))

    @cached_property
    def budgets(self) -> Array:
        """The Δv for each number of objects, if it is spread evenly over the legs."""
        phase, counts = self.phase, np.arange(MOST_OBJECTS + 2)
        low, high = (
            np.zeros(len(counts)),
            np.full(len(counts), math.log(max(phase.mass_kg / self.dry_mass, 1.0))),
        )
        for _ in range(40):
            x = 0.5 * (low + high)
            carried = np.expm1(-x) / np.expm1(-x / np.maximum(counts, 1))
            fits = phase.mass_kg * np.exp(-x) - phase.device_mass_kg * carried >= self.dry_mass
            low, high = np.where(fits, x, low), np.where(fits, high, x)
        return low * self.exhaust * (counts <= MOST_OBJECTS)

    @property
    def usable_dv(self) -> float:
        """The budget; or, where time is shorter than fuel, a half of what the thrust gives in it."""
        most = 0.5 * self.phase.thrust_n * self.latest / self.phase.mass_kg
        return min(float(self.budgets[1]), most if self.propulsion == "electric" else math.inf)

    def reward(self, tour: Tour) -> float:
        return float(self.rewards[list(tour.objects)].sum())

    def score(self, tour: Tour) -> float:
        return round(float(self.worth[list(tour.objects)].sum()), 9)


def whole_ids(catalogue: Catalogue) -> list[int]:
    """The ids as sc.txt needs them. Every object must have a reward too."""
    seen: dict[int, str] = {}
    for text, reward in zip(catalogue.ids, catalogue.rewards.tolist(), strict=True):
        if not (text.isascii() and text.isdigit() and len(text) < 16 and int(text)):
            raise InputError(
                f"id “{text[:40]}” is not a positive whole number, as a tour needs", field="catalogue"
            )
        if seen.setdefault(int(text), text) != text:
            raise InputError(f"ids {seen[int(text)]} and {text} are the same number", field="catalogue")
        if math.isnan(reward):
            raise InputError(f"object {text} has no reward in an rcs_m2 column", field="catalogue")
    return list(seen)


def _chosen_rows(phase: TourPhase, catalogue: Catalogue, ids: list[int]) -> Indices:
    rows = {number: row for row, number in enumerate(ids)}
    perigee, apogee = apsis_radii(catalogue.states)
    altitude = (0.5 * (perigee + apogee) - EARTH_RADIUS) / 1e3
    tilt = np.degrees(np.arccos(np.clip(rtn_axes(catalogue.states)[:, 2, 2], -1.0, 1.0)))
    usable = (perigee > EARTH_RADIUS + 1e3 * phase.min_perigee_km + _PERIGEE_SWING) & (
        apogee - perigee < _ROUNDEST * (apogee + perigee)
    )
    for key in ("include", "exclude", "sequence"):
        for number in getattr(phase, key) or []:
            if number not in rows:
                raise InputError(f"id {number} is not in the catalogue", field=key)
            if key != "exclude" and not usable[rows[number]]:
                raise InfeasibleError(
                    f"object {number} is too near min_perigee_km, or its eccentricity is over {_ROUNDEST}"
                )
    if phase.sequence:
        return np.array([rows[number] for number in phase.sequence])
    usable &= (catalogue.rewards > 0.0) & (catalogue.rewards >= (phase.min_reward_m2 or 0.0))
    for values, low, high in (
        (altitude, phase.min_altitude_km, phase.max_altitude_km),
        (tilt, phase.min_inclination_deg, phase.max_inclination_deg),
    ):
        usable &= (values >= (low or 0.0)) & (values <= (math.inf if high is None else high))
    forced = [rows[number] for number in phase.include or []]
    usable[[*forced, *(rows[number] for number in phase.exclude or [])]] = False
    others = np.flatnonzero(usable)
    if not (forced or others.size):
        raise InfeasibleError(
            "no object with a reward passes the filters, min_perigee_km and the eccentricity limit"
        )
    return np.array([*forced, *others[np.argsort(-catalogue.rewards[others], kind="stable")][:_POOL]])


def make_problem(phase: TourPhase, catalogue: Catalogue, epoch: str, monitor: Monitor) -> Problem:
    ids = whole_ids(catalogue)
    rows = _chosen_rows(phase, catalogue, ids)
    states, rewards = states_at(catalogue, epoch, 0.0, monitor.part(0.0, 0.5), rows), catalogue.rewards[rows]
    forced = np.arange(len(rows)) < len(phase.sequence or phase.include or ())
    worth = rewards + forced * (1.0 + np.sort(rewards)[-MOST_OBJECTS:].sum())
    floor = EARTH_RADIUS + 1e3 * phase.min_perigee_km + _PERIGEE_SWING
    orbits = fit_orbits(states, phase.duration_days * DAY, floor, monitor.part(0.5, 1.0))
    return Problem(
        phase,
        [ids[row] for row in rows],
        [catalogue.names[row] for row in rows],
        states,
        rewards,
        worth,
        orbits,
        phase.propulsions[0],
    )
