"""The search on estimated legs. What it finds is a preview until its legs have been solved."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from core.numerics import Indices
from core.planners.tour.anneal import anneal
from core.planners.tour.beam import beam_search
from core.planners.tour.problem import Problem, Tour
from core.runtime.executor import Executor
from core.runtime.monitor import Monitor

_ELITE = 12
_MOST_MOVES = 2_500_000
_Found = tuple[list[Tour], tuple[float, float] | None]


@dataclass
class Search:
    """All that is needed to resume. `prices` holds (price, worth reached), `history` (seconds, reward)."""

    problem: Problem
    elapsed_s: float = 0.0
    tasks: int = 0
    elite: list[Tour] = field(default_factory=list)
    prices: list[tuple[float, float]] = field(default_factory=list)
    history: list[tuple[float, float]] = field(default_factory=list)

    @property
    def _typical(self) -> tuple[float, float]:
        """The reward of an object that is worth a leg, and the reward that one m/s brings."""
        problem = self.problem
        budget = max(problem.usable_dv, 1.0)
        if self.elite and problem.reward(self.elite[0]) > 0.0:
            rewards = problem.rewards[list(self.elite[0].objects)]
            return float(rewards @ rewards / rewards.sum()), float(rewards.sum()) / budget
        count = min(6.0 * (budget / 150.0) ** 0.44, len(problem.ids))  # a guess, until there is a tour
        reward = max(float(np.sort(problem.rewards)[-math.ceil(3.0 * count) :].mean()), 1e-9)
        return reward, reward * count / budget

    @property
    def _price(self) -> float:
        """The price of Δv, as a share of what it brings, that has led to the best tours."""
        best = sorted(self.prices, key=lambda pair: -pair[1])[:4]
        return math.exp(np.log([0.2, *(price for price, _ in best)]).mean())

    def rank(self, tour: Tour) -> tuple[float, float]:
        return self.problem.score(tour), -sum(self.problem.estimates(tour))

    def _pool(self, random: np.random.Generator, low: int, high: int) -> Indices:
        """Some hundreds of the best objects, with a few surprises."""
        noise = random.lognormal(0.0, 0.3, len(self.problem.ids))
        return np.argsort(-self.problem.worth * noise)[: int(random.integers(low, high))]

    def _cooled(
        self,
        tour: Tour,
        random: np.random.Generator,
        price: float,
        heats: Iterable[float],
        share: float,
        monitor: Monitor,
    ) -> Tour:
        """Anneal from each heat in turn, which are shares of a typical reward.

        The cooler, the more objects.
        """
        problem, (reward, brings) = self.problem, self._typical
        moves = min(_MOST_MOVES, 20_000 * len(problem.ids), max(int(problem.latest / 12.0), 200_000))
        for hot in heats:
            monitor.check()
            rows = self._pool(random, 110, 190) if hot > 0.15 else self._pool(random, 200, 700)
            heat = (price * brings, hot * reward, 0.06 * hot * reward)
            tour = anneal(
                problem, tour, share * problem.budgets, rows, heat, moves, int(random.integers(2**31))
            )
        return tour

    def improved(self, tour: Tour, seed: int, share: float, monitor: Monitor) -> Tour:
        """Warm it again by a random amount, and cool it on a share of the budget."""
        random = np.random.default_rng(seed)
        price, hot = self._price * random.lognormal(0.0, 0.3), 0.15 * random.lognormal(0.0, 0.6)
        return self._cooled(tour, random, price, (hot, 0.04), share, monitor)

    def _task(self, number: int, monitor: Monitor) -> _Found:
        """Anneal a beam search's tour, or a single object, or one of the best tours so far."""
        problem, elite = self.problem, self.elite
        random = np.random.default_rng([problem.phase.seed, number])
        if elite and number % 3 == 2:
            chosen = elite[int(len(elite) * random.random() ** 3)]
            return [self.improved(chosen, int(random.integers(2**31)), 1.0, monitor)], None
        price = self._price * random.lognormal(0.0, 0.35)
        if number % 12 == 0 or not elite:
            rows, steps = self._pool(random, 130, 280), int(random.integers(100, 170))
            starts = beam_search(problem, rows, 2.5 * price * self._typical[1], steps, 12, monitor)[:1]
        else:
            first = int(self._pool(random, 60, 61)[int(random.integers(min(60, len(problem.ids))))])
            cost, time = problem.first_leg(first)
            starts = [Tour((first,), (time,))] * bool(cost <= problem.budgets[1])
        tours = [self._cooled(start, random, price, (0.35, 0.06), 1.0, monitor) for start in starts]
        return tours, (price, problem.score(tours[0])) if tours else None

    def _keep(self, tours: list[Tour]) -> None:
        """The best tours that differ in a third of their objects or more."""
        kept: list[Tour] = []
        for tour in sorted([*self.elite, *tours], key=self.rank, reverse=True):
            objects = set(tour.objects)
            if all(3 * len(objects - set(other.objects)) >= len(objects) for other in kept):
                kept.append(tour)
        self.elite = kept[:_ELITE]

    def run(self, executor: Executor, monitor: Monitor, checkpoint: Callable[[], None]) -> None:
        """Go on until the time or the tasks are used up, but for two tasks at least.

        Results are taken in order, and a task sees those up to a fixed number before its own. With a fixed
        amount of work that number does not depend on the workers, so neither does the outcome.
        """
        allowed, count = self.problem.search_time_s, self.problem.phase.search_tasks
        began, number = time.monotonic() - self.elapsed_s, self.tasks
        running: deque[tuple[float, Callable[[], _Found]]] = deque()
        took = 0.0
        while True:
            ahead = max(4, count // 16) if count else executor.width + 1
            while len(running) < ahead and (
                number < count if count else number < 2 or self.elapsed_s + took < allowed
            ):
                running.append((self.elapsed_s, executor.submit(Search._task, replace(self), number)))
                number += 1
            if not running:
                return
            best = f"best so far {self.history[-1][1]:,.2f} m² (a preview)" if self.history else "no tour yet"
            done = self.tasks / count if count else self.elapsed_s / max(allowed, 1.0)
            monitor.report(min(done, 1.0), f"Searching: {best}")
            submitted, result = running.popleft()
            tours, priced = result()
            self._keep(tours)
            self.prices = [*self.prices, priced] if priced else self.prices
            self.tasks, self.elapsed_s = self.tasks + 1, time.monotonic() - began
            took = 0.5 * (self.elapsed_s - submitted)
            if not self.elite:
                if self.tasks > 3:
                    return
                continue
            self.history = [*self.history, (self.elapsed_s, self.problem.reward(self.elite[0]))]
            checkpoint()
