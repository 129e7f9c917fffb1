"""From previews to a tour that can be flown: solve the legs, mend an overdraft, and spend what is left.

Tours are ranked by the competition's scores: the most reward (J1), then the earliest end (J2), and then the
least fuel (J3).
"""

import logging

import numpy as np

from core.errors import InfeasibleError
from core.messages import Message, joined
from core.planners.tour.engines import OUT_OF_REACH
from core.planners.tour.legs import SolvedLegs
from core.planners.tour.problem import Problem, Tour
from core.planners.tour.search import Search
from core.planners.tour.search_task import SEED_RANGE, reheated
from core.planners.tour.tuning import tuned
from core.planners.tour.variants import (
    richer_tours,
    with_all_legs_hastened,
    with_last_leg_hastened,
    without_one_stop,
)
from core.runtime.executor import Executor
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

# The allowance is the number of leg solves that the repair may make: a base, some for each stop of the best
# preview, and more in step with the search time. Electric legs get more, as a change of mass voids them.
_BASE_SOLVES = 10
_SOLVES_PER_STOP = 4
_IMPULSIVE_SOLVES_PER_SECOND = 2.0
_IMPULSIVE_MAX_EXTRA_SOLVES = 600.0
_ELECTRIC_SOLVES_PER_SECOND = 3.0
_ELECTRIC_MAX_EXTRA_SOLVES = 1200.0
_TASK_S = 2.0  # what a search task counts as, where the work is fixed

# One tuning gets a part of the allowance, after some solves for each stop are set aside for whole tours.
_RESERVED_SOLVES_PER_STOP = 3
_TUNINGS_IN_ALLOWANCE = 16.0
_MIN_TUNING_SOLVES = 8.0
_FINAL_TUNING_FACTOR = 2.0  # the best tour's last tuning gets this many times as much
# An overdraft within this share of the usable Δv earns so many more tunings before an object is dropped.
_SMALL_OVERDRAFT_SHARE = 0.012
_EXTRA_TUNINGS = 2

_LEAST_MENDED_SHARE = 1e-3  # of an overdraft; it stands in where dropping an object mends nothing
_RICHER_TOURS_TRIED = 4  # if none of so many can be flown, the spare Δv buys no more objects

# Searching again: so many runs, each on the budget that the solved legs show times a uniform factor.
_REHEATS = 2
_BUDGET_FACTOR_RANGE = (0.985, 1.005)
_MAX_BUDGET_CUT = 0.1  # of the tour's estimated cost, however large its overdraft is
# It stops after so many rounds without a better tour, and one more for every so many solves of a tuning.
_IDLE_ROUNDS = 2
_TUNING_SOLVES_PER_IDLE_ROUND = 8

# The shares of the spare Δv that are offered in turn for an earlier end. The rest is a margin for error.
_ALL_LEGS_SPARE_SHARES = (0.85, 0.5)
_LAST_LEG_SPARE_SHARES = (0.8, 0.5, 0.5)
_MIN_SPARE_TO_RETIME = 0.05  # of the Δv; retiming gives up the tuned phases, which a small spare cannot repay
_SAME_DURATION = 1e-3  # the competition takes durations this close as equal


def _allowance(problem: Problem, stops: int) -> int:
    """The number of leg solves after which the repair starts nothing new."""
    fixed_tasks = problem.phase.search_tasks
    search_s = _TASK_S * fixed_tasks if fixed_tasks else problem.search_time_s
    if problem.propulsion == "impulsive":
        extra = min(_IMPULSIVE_SOLVES_PER_SECOND * search_s, _IMPULSIVE_MAX_EXTRA_SOLVES)
    else:
        extra = min(_ELECTRIC_SOLVES_PER_SECOND * search_s, _ELECTRIC_MAX_EXTRA_SOLVES)
    return _BASE_SOLVES + _SOLVES_PER_STOP * stops + int(extra)


class Repair:
    """The repair of a search's previews, of which there must be at least one. `legs` holds what it solves."""

    def __init__(self, search: Search, executor: Executor, monitor: Monitor) -> None:
        self._search = search
        self._problem = search.problem
        self._executor = executor
        self._monitor = monitor
        self._random = np.random.default_rng(search.problem.phase.seed)
        self._order_is_fixed = bool(search.problem.phase.sequence)
        self._best: Tour | None = None  # the best tour so far whose solved legs the fuel covers

        stops = len(search.elite[0].objects)
        self._allowance = _allowance(search.problem, stops)
        unreserved = self._allowance - _RESERVED_SOLVES_PER_STOP * stops
        self._tuning_solves = max(unreserved / _TUNINGS_IN_ALLOWANCE, _MIN_TUNING_SOLVES)
        self.legs = SolvedLegs(search.problem, executor, self._report)

    def run(self) -> Tour:
        """The best tour found whose solved legs the fuel covers. Raises `InfeasibleError` if none is."""
        last_tried = self._repair_preview(self._search.elite[0])
        if not self._order_is_fixed:
            last_tried = self._repair_other_previews(last_tried)
        if self._best is None:
            raise InfeasibleError(self._why_infeasible(last_tried))
        if self._has_solves_left and not self._order_is_fixed:
            self._polish(self._best)
        self._hasten()
        _log.debug("repair done after %d of %d solves", self.legs.count, self._allowance)
        return self._best

    @property
    def _has_solves_left(self) -> bool:
        return self.legs.count < self._allowance

    @property
    def _best_score(self) -> float:
        return 0.0 if self._best is None else self._problem.score(self._best)

    def _report(self) -> None:
        text = Message("Solving the legs")
        if self._best is not None:
            best = Message("best flown {reward:,.2f} m²", reward=self._problem.reward(self._best))
            text = joined(", ", [text, best])
        self._monitor.report(min(self.legs.count / self._allowance, 1.0), text)

    def _rank(self, tour: Tour) -> tuple[float, float, float]:
        """A key that is greater for the better tour."""
        return self._problem.score(tour), -tour.times[-1], -sum(self.legs.costs(tour))

    def _evaluate(self, tour: Tour) -> float:
        """Solve a tour's legs, keep it if it is the best that the fuel covers, and return its spare Δv."""
        spare = self._problem.spare(self.legs.costs(tour))
        if spare >= 0.0 and (self._best is None or self._rank(tour) > self._rank(self._best)):
            self._best = tour
            reward = self._problem.reward(tour)
            _log.debug("best so far: %.2f m² by %.0f s, with %.1f m/s spare", reward, tour.times[-1], spare)
        return spare

    def _tuned(self, tour: Tour, solves: float) -> Tour:
        return tuned(self._problem, self.legs, tour, solves, self._random)

    def _repair_preview(self, preview: Tour) -> Tour:
        """Tune a preview, drop objects until it fits, and spend the rest. Returns it as it was when tuned."""
        _log.debug(
            "repairing a preview of %d objects, %.2f m²", len(preview.objects), self._problem.reward(preview)
        )
        tour = self._tuned(preview, self._tuning_solves)
        small_overdraft = _SMALL_OVERDRAFT_SHARE * self._problem.usable_dv
        for _ in range(_EXTRA_TUNINGS):
            if self._has_solves_left and -small_overdraft < self._evaluate(tour) < 0.0:
                tour = self._tuned(tour, self._tuning_solves)
        affordable = self._within_budget(tour)
        if affordable is not None and not self._order_is_fixed:
            self._spend_spare(affordable)
        return tour

    def _repair_other_previews(self, last_tried: Tour) -> Tour:
        """Repair previews that promise more than the best tour, while that pays. Returns the last one tried.

        Each is the next of the elite or the result of searching again near the last, whichever scores more.
        """
        score = self._problem.score
        waiting = self._search.elite[1:]
        max_idle_rounds = _IDLE_ROUNDS + self._tuning_solves / _TUNING_SOLVES_PER_IDLE_ROUND
        idle_rounds = 0
        while idle_rounds < max_idle_rounds:
            if self._best is not None and self.legs.count + len(last_tried.objects) > self._allowance:
                break
            score_to_beat = self._best_score
            preview = self._searched_again(last_tried)
            if waiting and score(waiting[0]) > max(score(preview), score_to_beat):
                preview = waiting.pop(0)
            if score(preview) > score_to_beat:
                last_tried = self._repair_preview(preview)
            idle_rounds = 0 if self._best_score > score_to_beat else idle_rounds + 1
        return last_tried

    def _searched_again(self, tour: Tour) -> Tour:
        """A preview near a tour, on the budget that its solved legs show there really is."""
        problem = self._problem
        estimates = problem.estimates(tour)
        costs = [
            cost if cost < OUT_OF_REACH else estimate
            for cost, estimate in zip(self.legs.costs(tour), estimates, strict=True)
        ]
        budget = sum(estimates) + max(problem.spare(costs), -_MAX_BUDGET_CUT * sum(estimates))
        budget_share = budget / problem.budgets[len(costs)] * self._random.uniform(*_BUDGET_FACTOR_RANGE)
        _log.debug("searching again on %.3f of the budget", budget_share)
        seeds = self._random.integers(SEED_RANGE, size=_REHEATS).tolist()
        calls = [(self._search.snapshot(), tour, seed, budget_share) for seed in seeds]
        return max(self._executor.map(reheated, calls), key=self._search.rank)

    def _within_budget(self, tour: Tour) -> Tour | None:
        """The tour with objects dropped until the fuel lasts, or None if that cannot be done."""
        overdraft = -self._evaluate(tour)
        while overdraft > 0.0:
            if len(tour.objects) == 1 or self._order_is_fixed:
                return None
            _log.debug(
                "dropping one of %d objects, for an overdraft of %.1f m/s", len(tour.objects), overdraft
            )
            tour = self._without_least_useful(tour, overdraft)
            overdraft = -self._evaluate(tour)
        return tour

    def _without_least_useful(self, tour: Tour, overdraft: float) -> Tour:
        """The tour less one object: that with the least worth over the squared share of overdraft mended."""
        problem = self._problem
        score = problem.score(tour)

        def loss(trial: Tour) -> float:
            saving = overdraft + problem.spare(self.legs.expected_costs(trial))
            mended_share = min(saving, overdraft) / overdraft
            return (score - problem.score(trial)) / max(mended_share, _LEAST_MENDED_SHARE) ** 2

        return min(without_one_stop(tour), key=loss)

    def _spend_spare(self, tour: Tour) -> None:
        """Put in or replace one object after another, while the fuel and the allowance last."""
        while self._has_solves_left:
            spare = self._evaluate(tour)
            trials = richer_tours(self._problem, tour, self.legs.costs(tour), spare, self._monitor)
            _log.debug("%.1f m/s spare may cover any of %d richer tours", spare, len(trials))
            for trial in trials[:_RICHER_TOURS_TRIED]:
                if self._has_solves_left and self._evaluate(trial) >= 0.0:
                    tour = trial
                    break
            else:
                return

    def _polish(self, tour: Tour) -> None:
        """Tune a tour once more with solves that are left, and spend what that saves."""
        solves = min(self._allowance - self.legs.count, _FINAL_TUNING_FACTOR * self._tuning_solves)
        tour = self._tuned(tour, solves)
        if self._evaluate(tour) >= 0.0:
            self._spend_spare(tour)

    def _hasten(self) -> None:
        """With J1 settled, turn spare fuel into an earlier end: by retiming all legs, then the last alone."""
        for share in _ALL_LEGS_SPARE_SHARES:
            self._try_earlier_end(share, all_legs=True)
        for share in _LAST_LEG_SPARE_SHARES:
            self._try_earlier_end(share, all_legs=False)

    def _try_earlier_end(self, spare_share: float, *, all_legs: bool) -> None:
        """Evaluate the best tour at the earliest end that this share of its spare Δv is estimated to buy."""
        tour = self._best
        if tour is None or len(tour.objects) == 1:
            return
        spare = self._evaluate(tour)
        max_cost = sum(self._problem.estimates(tour)) + spare_share * spare
        if all_legs and spare <= _MIN_SPARE_TO_RETIME * max_cost:
            return
        hastened = with_all_legs_hastened if all_legs else with_last_leg_hastened
        earlier = hastened(self._problem, tour, max_cost, self._monitor)
        if earlier is not None and earlier.times[-1] < (1.0 - _SAME_DURATION) * tour.times[-1]:
            _log.debug("trying to end at %.0f s instead of %.0f s", earlier.times[-1], tour.times[-1])
            self._evaluate(earlier)

    def _why_infeasible(self, tour: Tour) -> Message:
        """What the fuel gives, and why that is not enough for this tour."""
        fuel = float(self._problem.budgets[len(tour.objects)])
        needed = sum(self.legs.costs(tour))
        if needed < OUT_OF_REACH:
            cost = Message("takes {needed:,.0f} m/s", needed=needed)
        else:
            cost = Message("has a leg without a solution")
        return Message("the fuel gives {fuel:,.0f} m/s, and the best tour found {cost}", fuel=fuel, cost=cost)
