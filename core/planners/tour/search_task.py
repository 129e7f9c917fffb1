"""One task of the search: choose a tour to start from and a price for Δv, and anneal it.

A task depends only on its number and on the snapshot that it is given, so it may run on any worker.
"""

import logging
import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from core.numerics import Indices
from core.planners.tour.anneal import Cooling, anneal
from core.planners.tour.beam import beam_search
from core.planners.tour.problem import Problem, Tour
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

# Where a task starts. Those that do neither of these start from a single object.
_REHEAT_EVERY = 3  # the last of every so many tasks reheats one of the elite tours
_BEAM_EVERY = 12  # the first of every so many starts from a beam search, as all do until there is a tour
_ELITE_BIAS = 3  # the rank of the tour to reheat is a uniform draw to this power, which favours the best
_FIRST_OBJECT_CHOICES = 60  # a single object is drawn from about so many of the best

# Ranges are (least, one more than the most), and a task draws from them uniformly.
_BEAM_OBJECTS = (130, 280)
_BEAM_STEPS = (100, 170)
_BEAM_WIDTH = 12
_BEAM_PRICE_FACTOR = 2.5  # the beam has no penalty for an overdraft to hold it back, so its Δv is dearer

# A relative price is a share of the reward that 1 m/s brings on average. A spread is the σ of a lognormal.
_PRIOR_RELATIVE_PRICE = 0.2
_PRICES_AVERAGED = 4  # the prices of so many of the best tasks are averaged with the prior
_FRESH_PRICE_SPREAD = 0.35
_REHEAT_PRICE_SPREAD = 0.3

# A heat is the first temperature of a run of annealing, as a share of a typical object's reward.
_FRESH_HEATS = (0.35, 0.06)  # one run to find the outline of a tour, and one to fill it in
_REHEAT = 0.15  # the median heat of the first run on a tour that is already good
_REHEAT_SPREAD = 0.6
_POLISH_HEAT = 0.04  # of the second run on such a tour
_LAST_TEMPERATURE_SHARE = 0.06  # a run's last temperature over its first

# A hot run would not hold on to small objects, so it is offered only the large ones.
_HOT_ABOVE = 0.15
_HOT_CANDIDATES = (110, 190)
_COOL_CANDIDATES = (200, 700)
_WORTH_SPREAD = 0.3  # noise on the worth when candidates are chosen, so that some lesser objects get a turn

# The moves in one run grow with the tour's duration, within these limits.
_TOUR_SECONDS_PER_MOVE = 12.0
_MIN_MOVES = 200_000
_MAX_MOVES = 2_500_000
_MAX_MOVES_PER_OBJECT = 20_000  # a small pool is soon exhausted

# Until there is a tour, its number of objects is guessed by a power law in the Δv, and their reward as the
# mean over some times that number of the best objects.
_GUESS_OBJECTS = 6.0
_GUESS_DV_M_S = 150.0
_GUESS_EXPONENT = 0.44
_GUESS_CHOICE = 3.0
_LEAST_REWARD = 1e-9  # keeps the temperatures positive when no object has a reward

SEED_RANGE = 2**31


class Snapshot(NamedTuple):
    """What the search had found when a task was submitted."""

    problem: Problem
    elite: list[Tour]  # best first
    prices: list[tuple[float, float]]  # the relative price of each fresh start, and the score that it reached


class TaskResult(NamedTuple):
    tour: Tour | None  # None if no object was in reach
    relative_price: float | None  # None for a reheated tour, whose score says little about the price


class RewardScale(NamedTuple):
    """The scales that make prices and temperatures independent of the catalogue's units."""

    per_object: float  # the reward of an object that is worth a leg
    per_dv: float  # the reward that 1 m/s brings


def reward_scale(problem: Problem, elite: list[Tour]) -> RewardScale:
    """The scales of the best tour so far, or a guess if there is none with a reward."""
    usable_dv = max(problem.usable_dv, 1.0)
    if elite and problem.reward(elite[0]) > 0.0:
        rewards = problem.rewards[list(elite[0].objects)]
        weighted_mean = float(rewards @ rewards / rewards.sum())
        return RewardScale(per_object=weighted_mean, per_dv=float(rewards.sum()) / usable_dv)
    count = min(_GUESS_OBJECTS * (usable_dv / _GUESS_DV_M_S) ** _GUESS_EXPONENT, len(problem.ids))
    best_rewards = np.sort(problem.rewards)[-math.ceil(_GUESS_CHOICE * count) :]
    reward = max(float(best_rewards.mean()), _LEAST_REWARD)
    return RewardScale(per_object=reward, per_dv=reward * count / usable_dv)


def run_task(snapshot: Snapshot, number: int, monitor: Monitor) -> TaskResult:
    """The tour that this task anneals from an elite tour, a beam search's tour or a single object."""
    problem = snapshot.problem
    elite = snapshot.elite
    random = np.random.default_rng([problem.phase.seed, number])
    if elite and number % _REHEAT_EVERY == _REHEAT_EVERY - 1:
        rank = int(len(elite) * random.random() ** _ELITE_BIAS)
        _log.debug("task %d reheats elite tour %d", number, rank)
        seed = int(random.integers(SEED_RANGE))
        return TaskResult(reheated(snapshot, elite[rank], seed, 1.0, monitor), None)

    relative_price = _best_relative_price(snapshot) * random.lognormal(0.0, _FRESH_PRICE_SPREAD)
    if number % _BEAM_EVERY == 0 or not elite:
        _log.debug("task %d starts from a beam search, at a relative price of %.3f", number, relative_price)
        start = _beam_start(snapshot, relative_price, random, monitor)
    else:
        _log.debug("task %d starts from one object, at a relative price of %.3f", number, relative_price)
        start = _single_object_start(problem, random)
    if start is None:
        return TaskResult(None, None)
    tour = _annealed(snapshot, start, relative_price, _FRESH_HEATS, 1.0, random, monitor)
    return TaskResult(tour, relative_price)


def reheated(snapshot: Snapshot, tour: Tour, seed: int, budget_share: float, monitor: Monitor) -> Tour:
    """The tour after it is warmed by a random amount, and cooled on this share of the Δv budget."""
    random = np.random.default_rng(seed)
    relative_price = _best_relative_price(snapshot) * random.lognormal(0.0, _REHEAT_PRICE_SPREAD)
    heat = _REHEAT * random.lognormal(0.0, _REHEAT_SPREAD)
    return _annealed(snapshot, tour, relative_price, (heat, _POLISH_HEAT), budget_share, random, monitor)


def _best_relative_price(snapshot: Snapshot) -> float:
    """The geometric mean of the prior and of the relative prices that have led to the best tours."""

    def score_reached(trial: tuple[float, float]) -> float:
        _, score = trial
        return score

    best = sorted(snapshot.prices, key=score_reached, reverse=True)[:_PRICES_AVERAGED]
    return math.exp(np.log([_PRIOR_RELATIVE_PRICE, *(price for price, _ in best)]).mean())


def _draw_candidates(problem: Problem, count_range: tuple[int, int], random: np.random.Generator) -> Indices:
    """A random number of rows of the pool: those of most worth, after noise."""
    noise = random.lognormal(0.0, _WORTH_SPREAD, len(problem.ids))
    count = int(random.integers(*count_range))
    return np.argsort(-problem.worth * noise)[:count]


def _beam_start(
    snapshot: Snapshot, relative_price: float, random: np.random.Generator, monitor: Monitor
) -> Tour | None:
    """The best tour of a beam search on a random grid, or None if it reaches nothing."""
    problem = snapshot.problem
    rows = _draw_candidates(problem, _BEAM_OBJECTS, random)
    steps = int(random.integers(*_BEAM_STEPS))
    price = _BEAM_PRICE_FACTOR * relative_price * reward_scale(problem, snapshot.elite).per_dv
    tours = beam_search(problem, rows, price, steps, _BEAM_WIDTH, monitor)
    return tours[0] if tours else None


def _single_object_start(problem: Problem, random: np.random.Generator) -> Tour | None:
    """A tour of one of the best objects, or None if the fuel does not reach the one drawn."""
    choices = _draw_candidates(problem, (_FIRST_OBJECT_CHOICES, _FIRST_OBJECT_CHOICES + 1), random)
    row = int(choices[random.integers(len(choices))])
    first_leg = problem.first_leg(row)
    return Tour((row,), (first_leg.arrive_s,)) if first_leg.cost <= problem.fuel_dv else None


def _annealed(
    snapshot: Snapshot,
    tour: Tour,
    relative_price: float,
    heats: Iterable[float],
    budget_share: float,
    random: np.random.Generator,
    monitor: Monitor,
) -> Tour:
    """The tour after a run of annealing from each heat in turn."""
    problem = snapshot.problem
    scale = reward_scale(problem, snapshot.elite)
    moves = max(int(problem.latest / _TOUR_SECONDS_PER_MOVE), _MIN_MOVES)
    moves = min(moves, _MAX_MOVES, _MAX_MOVES_PER_OBJECT * len(problem.ids))
    for heat in heats:
        monitor.check()
        candidates = _draw_candidates(
            problem, _HOT_CANDIDATES if heat > _HOT_ABOVE else _COOL_CANDIDATES, random
        )
        cooling = Cooling(
            price=relative_price * scale.per_dv,
            first_temperature=heat * scale.per_object,
            last_temperature=_LAST_TEMPERATURE_SHARE * heat * scale.per_object,
            moves=moves,
            seed=int(random.integers(SEED_RANGE)),
        )
        tour = anneal(problem, tour, budget_share * problem.budgets, candidates, cooling)
        _log.debug(
            "annealed from heat %.3f: %d objects, %.2f m²", heat, len(tour.objects), problem.reward(tour)
        )
    return tour
