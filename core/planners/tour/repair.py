"""From previews to a flown tour: solve the legs, mend an overdraft, and spend what is left."""

from collections.abc import Iterator

import numpy as np

from core.errors import InfeasibleError
from core.orbit.constants import DAY
from core.planners.tour.anneal import SHORTEST_LEG_S, retimed
from core.planners.tour.estimate import FIRST_LEG_S, OUT_OF_REACH, detours
from core.planners.tour.legs import Legs
from core.planners.tour.parameters import MOST_OBJECTS
from core.planners.tour.problem import Tour
from core.planners.tour.search import Search
from core.runtime.executor import Executor
from core.runtime.monitor import Monitor

_SAME_DURATION = 1e-3  # the competition takes scores this close as equal
_TASK_S = 2.0  # what a search task counts as, where the work is fixed


class Repair:
    """The number of legs solved is limited, in step with the search time."""

    def __init__(self, search: Search, executor: Executor, monitor: Monitor) -> None:
        self._search, self._problem, self._executor, self._monitor = search, search.problem, executor, monitor
        problem, tasks = search.problem, search.problem.phase.search_tasks
        self.legs = Legs(problem, executor, self._report)
        self._random = np.random.default_rng(problem.phase.seed)
        seconds = _TASK_S * tasks if tasks else problem.search_time_s
        more = min(2.0 * seconds, 600.0) if problem.propulsion == "impulsive" else min(3.0 * seconds, 1200.0)
        self._allowance = 4 * len(search.elite[0].objects) + 10 + int(more)
        self._best: Tour | None = None

    def _report(self) -> None:
        flown = f", best flown {self._problem.reward(self._best):,.2f} m²" if self._best else ""
        self._monitor.report(min(self.legs.count / self._allowance, 1.0), f"Solving the legs{flown}")

    def _costs(self, tour: Tour) -> list[float]:
        return [leg.cost for leg in self.legs.of(tour)]

    def _spare(self, tour: Tour) -> float:
        """The Δv left when it is flown. A tour that has some is kept if it is the best by J1, J2, J3."""
        spare = self._problem.spare(self._costs(tour))
        if spare >= 0.0 and (self._best is None or self._rank(tour) > self._rank(self._best)):
            self._best = tour
        return spare

    def _rank(self, tour: Tour) -> tuple[float, float, float]:
        return self._problem.score(tour), -tour.times[-1], -sum(self._costs(tour))

    @property
    def _may_go_on(self) -> bool:
        return self.legs.count < self._allowance

    def _moved(self, tour: Tour, k: int, by: float) -> Tour | None:
        times = (*tour.times[:k], tour.times[k] + round(by), *tour.times[k + 1 :])
        roomy = np.diff(times).min(initial=np.inf) >= self._problem.stay + SHORTEST_LEG_S
        return (
            tour._replace(times=times)
            if roomy and times[0] >= FIRST_LEG_S and times[-1] <= self._problem.latest
            else None
        )

    def _nudged(self, tour: Tour, most: int) -> Tour:
        """Try other times at the stops whose legs most exceed their estimates, which is mostly ill luck
        in phase.
        """
        costs, estimates = np.array(self._costs(tour)), np.array(self._problem.estimates(tour))
        excess = np.append(costs - 0.95 * estimates, 0.0)
        spans = np.diff([0.0, *tour.times, np.inf])
        stops: list[int] = []
        for k in np.argsort(
            -(excess[:-1] + excess[1:]) * self._random.lognormal(0.0, 0.7, len(costs))
        ).tolist():
            if len(stops) < most and not {k - 1, k + 1} & set(stops):
                stops.append(k)
        trials = []
        for k in stops:
            by = (0.2 * DAY + 0.04 * min(spans[k : k + 2])) * self._random.lognormal(0.0, 0.6)
            trials += [(trial, k) for sign in (1.0, -1.0) if (trial := self._moved(tour, k, sign * by))]
        times, least = list(tour.times), {k: costs[k : k + 2].sum() for k in stops}
        for (trial, k), cost in zip(trials, self.legs.around(trials), strict=True):
            if cost < least[k] - 0.1:
                times[k], least[k] = trial.times[k], cost
        return tour._replace(times=tuple(times))

    def _tuned(self, tour: Tour, solves: float) -> Tour:
        """Nudge it with about so many solutions, and with more while a leg has none."""
        until, most = self.legs.count + solves, min(max(int(solves / 16), 2), 8)
        for mending in range(int(solves) + 4):
            broken = max(self._costs(tour)) >= OUT_OF_REACH and mending < 4 + solves / 16
            if not (broken or self.legs.count < until):
                break
            tour = self._nudged(tour, most)
        return tour

    def _without_one(self, tour: Tour) -> Iterator[Tour]:
        for k in range(len(tour.objects)):
            times = tour.times[:k] + tour.times[k + 1 :]
            yield Tour(tour.objects[:k] + tour.objects[k + 1 :], times)

    def _within_budget(self, tour: Tour) -> Tour | None:
        """Drop objects, the least worth that will do first, until the fuel lasts."""
        problem = self._problem
        while (short := -self._spare(tour)) > 0.0:
            if len(tour.objects) == 1 or problem.phase.sequence:
                return None
            worth = problem.score(tour)

            def loss(trial: Tour, worth: float = worth, short: float = short) -> float:
                mended = min(short + problem.spare(self.legs.expected(trial)), short) / short
                return (worth - problem.score(trial)) / max(mended, 1e-3) ** 2

            tour = min(self._without_one(tour), key=loss)
        return tour

    def _richer(self, tour: Tour, spare: float) -> list[Tour]:
        """Tours with one object put in or replaced that the spare Δv should cover, most worth first."""
        problem, dvs, found = self._problem, self._costs(tour), []
        masses = problem.masses(dvs)
        stay, least = problem.stay, problem.stay + SHORTEST_LEG_S
        for k in range(1, len(tour.objects)):
            self._monitor.check()
            for after in (k, k + 1)[: len(tour.objects) - k]:  # the object at k stays, or is replaced
                p, q, early, late = (
                    tour.objects[k - 1],
                    tour.objects[after],
                    tour.times[k - 1],
                    tour.times[after],
                )
                if late - early < 2.0 * least + 2.0 or len(tour.objects) == MOST_OBJECTS:
                    continue
                times = np.linspace(early + least + 1.0, late - least - 1.0, 12).round()
                costs = detours(problem.orbits, problem.engines, masses[k], p, q, early, late, stay, times)
                gains = problem.worth - problem.worth[list(tour.objects[k:after])].sum()
                gains[list(tour.objects)] = 0.0
                extra = 1.02 * costs.min(axis=1) - sum(dvs[k : after + 1])
                for new in np.flatnonzero((gains > 0.0) & (extra < spare - 3.0 * (after == k))).tolist():
                    time = float(times[costs[new].argmin()])
                    trial = Tour(
                        (*tour.objects[:k], new, *tour.objects[after:]),
                        (*tour.times[:k], time, *tour.times[after:]),
                    )
                    found.append((-gains[new], extra[new], trial))
        return [trial for *_, trial in sorted(found)]

    def _spend(self, tour: Tour) -> None:
        while self._may_go_on:
            trials = self._richer(tour, self._spare(tour))[:4]
            if (
                better := next((t for t in trials if self._may_go_on and self._spare(t) >= 0.0), None)
            ) is None:
                return
            tour = better

    def _hasten(self) -> None:
        """With J1 settled, turn spare fuel into an earlier end: by retiming all legs, then the last alone."""
        problem = self._problem
        for whole, share in ((True, 0.85), (True, 0.5), (False, 0.8), (False, 0.5), (False, 0.5)):
            tour = self._best
            if tour is None or len(tour.objects) == 1:
                return
            spare = self._spare(tour)
            allowed, quicker = sum(problem.estimates(tour)) + share * spare, None
            low, high = (
                FIRST_LEG_S if whole else tour.times[-2] + problem.stay + SHORTEST_LEG_S,
                tour.times[-1],
            )
            for _ in range(10 if not whole or spare > 0.05 * allowed else 0):
                self._monitor.check()
                end = float(round(0.5 * (low + high)))
                trial = retimed(problem, tour, end) if whole else tour._replace(times=(*tour.times[:-1], end))
                fits = (
                    trial is not None and sum(problem.estimates(trial)) <= allowed and problem.in_reach(trial)
                )
                low, high, quicker = (low, end, trial) if fits else (end, high, quicker)
            if quicker is not None and quicker.times[-1] < (1.0 - _SAME_DURATION) * tour.times[-1]:
                self._spare(quicker)

    def _searched_again(self, tour: Tour) -> Tour:
        """Near a tour, on the budget that its solved legs show there really is, or a little more."""
        problem, estimates = self._problem, self._problem.estimates(tour)
        real = [e if c >= OUT_OF_REACH else c for c, e in zip(self._costs(tour), estimates, strict=True)]
        budget = sum(estimates) + max(problem.spare(real), -0.1 * sum(estimates))
        share = budget / problem.budgets[len(real)] * self._random.uniform(0.985, 1.005)
        calls = [(self._search, tour, seed, share) for seed in self._random.integers(2**31, size=2).tolist()]
        return max(self._executor.map(Search.improved, calls), key=self._search.rank)

    def _attempt(self, tour: Tour, solves: float) -> Tour:
        """Tune it, for longer while a small overdraft stands; make it fit; spend the rest.

        Returns it as tuned.
        """
        tuned = self._tuned(tour, solves)
        for _ in range(2):
            if self._may_go_on and -0.012 * self._problem.usable_dv < self._spare(tuned) < 0.0:
                tuned = self._tuned(tuned, solves)
        if (flown := self._within_budget(tuned)) is not None and not self._problem.phase.sequence:
            self._spend(flown)
        return tuned

    def run(self) -> Tour:
        problem, (tour, *others) = self._problem, self._search.elite
        solves, idle = max((self._allowance - 3 * len(tour.objects)) / 16.0, 8.0), 0
        tuned = self._attempt(tour, solves)
        while not problem.phase.sequence and idle < 2 + solves / 8:
            best = problem.score(self._best) if self._best else 0.0
            if self._best and self.legs.count + len(tuned.objects) > self._allowance:
                break
            tour = self._searched_again(tuned)
            if others and problem.score(others[0]) > max(problem.score(tour), best):
                tour = others.pop(0)
            if problem.score(tour) > best:
                tuned = self._attempt(tour, solves)
            idle = 0 if self._best and problem.score(self._best) > best else idle + 1
        if self._best is None:
            needed, fuel = sum(self._costs(tuned)), problem.budgets[len(tuned.objects)]
            cost = f"takes {needed:,.0f} m/s" if needed < OUT_OF_REACH else "has a leg without a solution"
            raise InfeasibleError(f"the fuel gives {fuel:,.0f} m/s, and the best tour found {cost}")
        if self._may_go_on and not problem.phase.sequence:
            last = self._tuned(self._best, min(self._allowance - self.legs.count, 2.0 * solves))
            if self._spare(last) >= 0.0:
                self._spend(last)
        self._hasten()
        return self._best
