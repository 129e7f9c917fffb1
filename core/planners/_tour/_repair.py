"""From previews to a flown tour: solve the legs, mend an overdraft, and spend what is left."""

import math
from collections.abc import Iterator

import numpy as np

from core._monitor import Monitor
from core.errors import InfeasibleError
from core.orbit._constants import DAY
from core.planners._tour._anneal import SHORTEST_LEG_S, retimed
from core.planners._tour._estimate import detours
from core.planners._tour._legs import Legs, keys_of
from core.planners._tour._parameters import MOST_OBJECTS
from core.planners._tour._problem import FIRST_LEG_S, Tour
from core.planners._tour._search import Search

_UNSOLVED_DV = 1e4
_SAME_DURATION = 1e-3  # the competition takes scores this close as equal


class Repair:
    """The number of legs solved is limited, in step with the search time."""

    def __init__(self, search: Search, monitor: Monitor) -> None:
        self._search, self._problem, self._monitor = search, search.problem, monitor
        self.legs = Legs(search.problem, monitor)
        self._allowance = 0
        self._best: Tour | None = None

    def _dvs(self, tour: Tour) -> list[float]:
        dvs = []
        for key in keys_of(tour):
            flown = (
                self._best and f", best flown {self._problem.rewards[list(self._best.objects)].sum():,.2f} m²"
            )
            self._monitor.report(
                min(len(self.legs.solved) / self._allowance, 1.0), f"Solving the legs{flown or ''}"
            )
            dvs.append(min(self.legs.dv(key), _UNSOLVED_DV * self._problem.phase.isp_s))
        return dvs

    def _spare(self, tour: Tour) -> float:
        """The Δv left when it is flown. A tour that has some is kept if it is the best by J1, J2, J3."""
        spare = self._problem.spare_dv(self._dvs(tour))
        if spare >= 0.0 and (self._best is None or self._rank(tour) > self._rank(self._best)):
            self._best = tour
        return spare

    def _rank(self, tour: Tour) -> tuple[float, float, float]:
        return self._problem.score(tour), -tour.times[-1], -sum(map(self.legs.dv, keys_of(tour)))

    def _expected(self, tour: Tour) -> list[float]:
        """Solved costs where they are known, and estimates elsewhere."""
        pairs = zip(keys_of(tour), self._problem.estimates(tour), strict=True)
        return [min(self.legs.dv(key), _UNSOLVED_DV) if key in self.legs.solved else dv for key, dv in pairs]

    @property
    def _may_go_on(self) -> bool:
        return len(self.legs.solved) < self._allowance

    def _nudged(self, tour: Tour) -> Tour:
        """Move the ends of the legs that most exceed their estimates, which is mostly ill luck in phase."""
        excess = np.array(self._dvs(tour)) - self._problem.estimates(tour)
        for k in [int(k) for k in np.argsort(-excess)[:5] if k and excess[k] > 4.0]:
            for end, days in ((k, 0.37), (k - 1, -0.37), (k, -0.61), (k - 1, 0.61)):
                times = list(tour.times)
                times[end] += round(days * DAY)
                roomy = (
                    np.diff(times).min() >= self._problem.stay + SHORTEST_LEG_S
                    and times[-1] <= self._problem.latest
                )
                trial = tour._replace(times=tuple(times))
                if (
                    end
                    and roomy
                    and self._may_go_on
                    and self._spare(tour) < 0.0
                    and sum(self._dvs(trial)) < sum(self._dvs(tour)) - 1.0
                ):
                    tour = trial
                    break
        return tour

    def _without_one(self, tour: Tour) -> Iterator[Tour]:
        for k in range(len(tour.objects)):
            times = tour.times[:k] + tour.times[k + 1 :]
            yield Tour(tour.objects[:k] + tour.objects[k + 1 :], (FIRST_LEG_S, *times[1:]))

    def _within_budget(self, tour: Tour) -> Tour | None:
        """Drop objects, the least worth that will do first, until the fuel lasts."""
        problem = self._problem
        if self._spare(tour) < 0.0:
            tour = self._nudged(tour)
        while (short := -self._spare(tour)) > 0.0:
            if len(tour.objects) == 1 or problem.phase.sequence:
                return None
            worth = problem.score(tour)

            def loss(trial: Tour, worth: float = worth, short: float = short) -> float:
                mended = min(short + problem.spare_dv(self._expected(trial)), short) / short
                return (worth - problem.score(trial)) / max(mended, 1e-3) ** 2

            tour = min(self._without_one(tour), key=loss)
        return tour

    def _richer(self, tour: Tour, spare: float) -> list[Tour]:
        """Tours with one object put in or replaced that the spare Δv should cover, most worth first."""
        problem, dvs, found = self._problem, self._dvs(tour), []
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
                costs = detours(problem.orbits, p, q, early, late, stay, times)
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
                trial = (
                    retimed(problem, tour, self._search.near, end)
                    if whole
                    else tour._replace(times=(*tour.times[:-1], end))
                )
                fits = trial is not None and sum(problem.estimates(trial)) <= allowed
                low, high, quicker = (low, end, trial) if fits else (end, high, quicker)
            if quicker is not None and quicker.times[-1] < (1.0 - _SAME_DURATION) * tour.times[-1]:
                self._spare(quicker)

    def run(self, previews: list[Tour]) -> Tour:
        problem, tour = self._problem, previews[0]
        random = np.random.default_rng(problem.phase.seed)
        self._allowance = 3 * len(tour.objects) + 10 + int(min(problem.phase.search_time_s, 120.0))
        for preview in previews:
            if self._best and (not self._may_go_on or problem.score(preview) <= problem.score(self._best)):
                break
            tour = preview
            for _ in range(5):
                if (flown := self._within_budget(tour)) is not None and not problem.phase.sequence:
                    self._spend(flown)
                # Search again near it, on the budget that its solved legs show there really is.
                estimated, spare = sum(problem.estimates(tour)), self._spare(tour)
                share = (estimated + max(spare, -0.1 * estimated)) / problem.budgets[len(tour.objects)]
                if problem.phase.sequence or len(self.legs.solved) + len(tour.objects) > self._allowance:
                    break
                tour = self._search.improved(
                    tour, random, Monitor(cancel=self._monitor.cancel), 0.998 * share, runs=6
                )
                if self._best and problem.score(tour) <= problem.score(self._best):
                    break
        if self._best is None:
            needed = sum(self._dvs(tour))
            cost = (
                f"takes {needed:,.0f} m/s"
                if needed < _UNSOLVED_DV and math.isfinite(needed)
                else "has a leg without a solution"
            )
            fuel = problem.budgets[len(tour.objects)]
            raise InfeasibleError(f"the fuel gives {fuel:,.0f} m/s, and the best tour found {cost}")
        self._hasten()
        return self._best
