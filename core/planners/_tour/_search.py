"""The search on estimated legs. What it finds is a preview until its legs have been solved."""

import itertools
import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from core._monitor import Monitor
from core._parallel import in_parallel, worker_count
from core.planners._tour._anneal import anneal, neighbours
from core.planners._tour._beam import beam_search
from core.planners._tour._problem import Problem, Tour

_ELITE = 12
_MOVES = 1_000_000
_FIRST_PRICES = (0.6, 0.3, 1.0, 0.15)


@dataclass
class Progress:
    """All that is needed to resume. `prices` holds (price, worth reached), `history` (seconds, reward)."""

    elapsed_s: float = 0.0
    tasks: int = 0
    elite: list[Tour] = field(default_factory=list)
    prices: list[tuple[float, float]] = field(default_factory=list)
    history: list[tuple[float, float]] = field(default_factory=list)


class Search:
    def __init__(self, problem: Problem, progress: Progress) -> None:
        self.problem, self.progress, self.near = problem, progress, neighbours(problem)
        # A typical good reward, and what Δv would be worth if such rewards took 150 m/s each.
        top = np.sort(problem.rewards)[-max(len(problem.rewards) // 8, min(len(problem.rewards), 20)) :]
        self.reward = max(float(top.mean()), 1e-9)
        self._unit_price = self.reward / 150.0

    def rank(self, tour: Tour) -> tuple[float, float]:
        return self.problem.score(tour), -sum(self.problem.estimates(tour))

    @property
    def price(self) -> float:
        """The price of Δv that has led to the best tours."""
        best = sorted(self.progress.prices, key=lambda pair: -pair[1])[:3]
        return math.exp(np.log([price for price, _ in best]).mean()) if best else 0.6 * self._unit_price

    def improved(
        self, tour: Tour, random: np.random.Generator, monitor: Monitor, share: float = 1.0, runs: int = 2
    ) -> Tour:
        """A few coolings from random heats, on a share of the budget."""
        problem = self.problem
        moves = min(_MOVES, 4000 * len(problem.ids))
        for _ in range(runs):
            monitor.check()
            heat = (
                self.price * random.lognormal(0.0, 0.3),
                self.reward * 0.25 * random.lognormal(-0.5, 0.6),
                self.reward * 0.004,
            )
            tour = anneal(
                problem, tour, share * problem.budgets, self.near, heat, moves, int(random.integers(2**31))
            )
        return tour

    def _task(self, number: int, monitor: Monitor) -> tuple[list[Tour], tuple[float, float] | None]:
        """A fresh beam search at a price near the best so far, or more work on one of the best tours."""
        problem, elite = self.problem, self.progress.elite
        random = np.random.default_rng([problem.phase.seed, number])
        if elite and number >= len(_FIRST_PRICES) and number // 2 % 2:
            return [
                self.improved(elite[int(len(elite) * random.random() ** 2)], random, monitor, runs=3)
                for _ in range(2)
            ], None
        first = number < len(_FIRST_PRICES)
        price = self._unit_price * _FIRST_PRICES[number] if first else self.price * random.lognormal(0.0, 0.3)
        noise = np.ones(len(problem.ids)) if first else random.lognormal(0.0, 0.4, len(problem.ids))
        rows = np.argsort(-problem.worth * noise)[: int(random.integers(130, 280))]
        tours = beam_search(
            problem, rows, price, int(random.integers(100, 170)), 12, problem.budgets, monitor
        )
        return [self.improved(tour, random, monitor) for tour in tours[:2]], (
            price,
            problem.score(tours[0]) if tours else 0.0,
        )

    def _keep(self, tours: list[Tour]) -> None:
        """The best tours that differ in a third of their objects or more."""
        kept: list[Tour] = []
        for tour in sorted([*self.progress.elite, *tours], key=self.rank, reverse=True):
            objects = set(tour.objects)
            if all(3 * len(objects - set(other.objects)) >= len(objects) for other in kept):
                kept.append(tour)
        self.progress.elite = kept[:_ELITE]

    def run(self, monitor: Monitor, checkpoint: Callable[[], None]) -> None:
        """Go on until the search time is used up, but for one round at least."""
        progress, allowed, quiet = (
            self.progress,
            self.problem.phase.search_time_s,
            Monitor(cancel=monitor.cancel),
        )
        began, width = time.monotonic() - progress.elapsed_s, worker_count(monitor.workers)
        last_round = 0.0
        while not progress.tasks or progress.elapsed_s + 0.5 * last_round < allowed:
            best = (
                f"best so far {progress.history[-1][1]:,.2f} m² (a preview)"
                if progress.history
                else "no tour yet"
            )
            monitor.report(min(progress.elapsed_s / max(allowed, 1.0), 1.0), f"Searching: {best}")
            numbers = range(progress.tasks, progress.tasks + width)
            found = list(in_parallel(lambda number: self._task(number, quiet), numbers, width))
            self._keep(list(itertools.chain.from_iterable(tours for tours, _ in found)))
            progress.prices += [priced for _, priced in found if priced]
            last_round = time.monotonic() - began - progress.elapsed_s
            progress.tasks, progress.elapsed_s = numbers.stop, progress.elapsed_s + last_round
            if not progress.elite:
                return
            progress.history.append(
                (progress.elapsed_s, float(self.problem.rewards[list(progress.elite[0].objects)].sum()))
            )
            checkpoint()
