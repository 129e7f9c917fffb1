"""The search on estimated legs. What it finds is a preview until its legs have been solved."""

import logging
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from core.messages import Message
from core.planners.tour.problem import Problem, Tour
from core.planners.tour.search_task import Snapshot, TaskResult, run_task
from core.runtime.executor import Executor
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

_ELITE_SIZE = 12
_DISTINCT_ONE_IN = 3  # an elite tour has at least one object in so many that each better one lacks
_MIN_TASKS = 2  # however short the search time is
_MAX_FRUITLESS_TASKS = 4  # if so many find no tour at all, nothing is in reach
# With a fixed amount of work, one task in so many is in flight at once, and at least so many. More keeps more
# workers busy, but each task then starts from an older snapshot.
_IN_FLIGHT_ONE_IN = 16
_MIN_IN_FLIGHT = 4
# A task is submitted only if this share of the last one's turnaround is left, so that on average the search
# ends on time.
_TURNAROUND_SHARE = 0.5


class _Submitted(NamedTuple):
    at_s: float  # on the search's clock
    result: Callable[[], TaskResult]


@dataclass
class Search:
    """A search, with all that is needed to resume it. Its lists are replaced, never changed in place."""

    problem: Problem
    elapsed_s: float = 0.0
    tasks: int = 0  # finished
    elite: list[Tour] = field(default_factory=list)  # the best tours that differ enough, best first
    prices: list[tuple[float, float]] = field(default_factory=list)  # (relative price, score reached)
    history: list[tuple[float, float]] = field(default_factory=list)  # (seconds, best reward)

    def rank(self, tour: Tour) -> tuple[float, float]:
        """A key that is greater for the better tour: more worth, and then less estimated Δv."""
        return self.problem.score(tour), -sum(self.problem.estimates(tour))

    def snapshot(self) -> Snapshot:
        """What a task needs to know of the search so far."""
        return Snapshot(self.problem, self.elite, self.prices)

    def run(self, executor: Executor, monitor: Monitor, checkpoint: Callable[[], None]) -> None:
        """Go on until the time or the tasks are used up. `checkpoint` is called when there is news to save.

        Results are taken in order, and a task sees those up to a fixed number before its own. With a fixed
        amount of work that number does not depend on the workers, so neither does the outcome.
        """
        clock_origin = time.monotonic() - self.elapsed_s
        next_number = self.tasks
        turnaround_s = 0.0
        in_flight: deque[_Submitted] = deque()
        while True:
            limit = self._in_flight_limit(executor)
            while len(in_flight) < limit and self._may_submit(next_number, turnaround_s):
                result = executor.submit(run_task, self.snapshot(), next_number)
                in_flight.append(_Submitted(self.elapsed_s, result))
                next_number += 1
            if not in_flight:
                return

            self._report(monitor)
            oldest = in_flight.popleft()
            self._take(oldest.result())
            self.elapsed_s = time.monotonic() - clock_origin
            turnaround_s = self.elapsed_s - oldest.at_s
            if self.elite:
                reward = self.problem.reward(self.elite[0])
                _log.debug("%d tasks done in %.1f s: the best is %.2f m²", self.tasks, self.elapsed_s, reward)
                self.history = [*self.history, (self.elapsed_s, reward)]
                checkpoint()
            elif self.tasks >= _MAX_FRUITLESS_TASKS:
                _log.debug("%d tasks have found no tour", self.tasks)
                return

    def _in_flight_limit(self, executor: Executor) -> int:
        """How many tasks may be submitted and not yet taken."""
        fixed_tasks = self.problem.phase.search_tasks
        if fixed_tasks:
            return max(_MIN_IN_FLIGHT, fixed_tasks // _IN_FLIGHT_ONE_IN)
        return executor.width + 1

    def _may_submit(self, number: int, turnaround_s: float) -> bool:
        """Whether the task of this number is within the work or the time allowed."""
        fixed_tasks = self.problem.phase.search_tasks
        if fixed_tasks:
            return number < fixed_tasks
        in_time = self.elapsed_s + _TURNAROUND_SHARE * turnaround_s < self.problem.search_time_s
        return in_time or number < _MIN_TASKS

    def _report(self, monitor: Monitor) -> None:
        fixed_tasks = self.problem.phase.search_tasks
        if fixed_tasks:
            fraction = self.tasks / fixed_tasks
        else:
            fraction = self.elapsed_s / max(self.problem.search_time_s, 1.0)
        if self.history:
            _, reward = self.history[-1]
            best = Message("best so far {reward:,.2f} m² (a preview)", reward=reward)
        else:
            best = Message("no tour yet")
        monitor.report(min(fraction, 1.0), Message("Searching: {best}", best=best))

    def _take(self, result: TaskResult) -> None:
        """Count a finished task, and learn from its tour and its price."""
        self.tasks += 1
        if result.tour is None:
            return
        self.elite = self._best_distinct([*self.elite, result.tour])
        if result.relative_price is not None:
            self.prices = [*self.prices, (result.relative_price, self.problem.score(result.tour))]

    def _best_distinct(self, tours: list[Tour]) -> list[Tour]:
        """The best tours, best first, without those that are too like a better one."""
        kept: list[Tour] = []
        for tour in sorted(tours, key=self.rank, reverse=True):
            objects = set(tour.objects)
            differences = [len(objects - set(better.objects)) for better in kept]
            if all(_DISTINCT_ONE_IN * difference >= len(objects) for difference in differences):
                kept.append(tour)
        return kept[:_ELITE_SIZE]
