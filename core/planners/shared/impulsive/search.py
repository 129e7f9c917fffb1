"""The global search on the quick model: how many phasing revolutions, and which burns."""

import logging

import numpy as np

from core.orbit.constants import EARTH_MU
from core.planners.shared.impulsive.columns import A
from core.planners.shared.impulsive.cone import ConeProgram
from core.planners.shared.impulsive.large import nodal_seeds
from core.planners.shared.impulsive.polish import polish, prune
from core.planners.shared.impulsive.problem import Leg, Solution, total_dv
from core.planners.shared.impulsive.relaxation import merit, relax_any_phase, relax_by_phasing
from core.planners.shared.impulsive.schedule import solve_scheduled
from core.planners.shared.impulsive.seeds import SCATTERED_SEEDS, scattered_seeds
from core.planners.shared.impulsive.selection import dive, exchange
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

_NEAR_BOUND = 1.002  # a solution within this factor of a lower bound ends the search under that bound
_LARGE_SHARE = 0.15  # of the orbital speed: past this Δv, linearising may have missed the best plan
_ABSURD_SHARE = 2.0  # of the orbital speed: enough to reverse the orbit, so any more is no answer
# How many of the best go on from each stage.
_RELAXED_KEPT = 4
_EXCHANGED_KEPT = 3
_NODAL_KEPT = 4
_PRUNED = 2
_SMALLEST_SPACING_REVS = 1e-3  # stands for no limit, in counting the burns that fit
# Where stages start on the progress bar: the choice of burns within the search, and the others within that.
_BURNS_PROGRESS = 0.3
_LARGE_PROGRESS = 0.8
_SCATTERED_PROGRESS = 0.85


def search(leg: Leg, monitor: Monitor) -> list[Solution]:
    """Solutions that meet every limit on the quick model, cheapest first. It is repeatable."""
    if not np.isfinite([leg.start_orbit, leg.goal_orbit]).all():  # one is the other's exact reverse
        return []
    monitor.report(0.0, "Choosing the laps")
    any_phase = relax_any_phase(leg, monitor)
    choosing_burns = monitor.part(_BURNS_PROGRESS, 1.0)
    if leg.limits.schedule:
        found = solve_scheduled(leg, any_phase, choosing_burns)
    else:
        relaxed = relax_by_phasing(leg, any_phase, monitor.part(0.0, _BURNS_PROGRESS))
        found = _solve_unscheduled(leg, relaxed, choosing_burns)
    fastest = np.sqrt(EARTH_MU / min(leg.start_orbit[A], leg.goal_orbit[A]))
    sensible = [solution for solution in found if solution.cost < _ABSURD_SHARE * fastest]
    return sorted(sensible, key=lambda solution: solution.cost)


class _Pool:
    """The solutions found so far."""

    def __init__(self, leg: Leg, monitor: Monitor) -> None:
        self._leg = leg
        self._monitor = monitor
        self.solutions: list[Solution] = []

    def try_seed(self, seed: Solution) -> None:
        """Polish a seed, and keep the result if it meets every limit."""
        self._monitor.check()
        solution = polish(self._leg, seed)
        if solution is not None:
            self.solutions.append(solution)

    def reaches(self, bound: float) -> bool:
        """Whether some solution costs hardly more than this Δv."""
        return any(solution.cost <= _NEAR_BOUND * bound for solution in self.solutions)


def _solve_unscheduled(leg: Leg, relaxed: list[Solution], monitor: Monitor) -> list[Solution]:
    """Solutions from the cone program's seeds; from other seeds too if those are dear or all fail."""
    pool = _Pool(leg, monitor)
    for number, reference in enumerate(relaxed[:_RELAXED_KEPT]):
        monitor.report(_LARGE_PROGRESS * number / _RELAXED_KEPT, "Choosing the burns")
        _select_burns(leg, reference, pool)

    if not pool.reaches(_LARGE_SHARE * leg.speed):
        monitor.report(_LARGE_PROGRESS, "Trying large maneuvers")
        for seed in sorted(nodal_seeds(leg), key=lambda seed: merit(leg, seed))[:_NODAL_KEPT]:
            pool.try_seed(seed)

    if not pool.solutions:
        last_resort = monitor.part(_SCATTERED_PROGRESS, 1.0)
        for number, seed in enumerate(scattered_seeds(leg, relaxed)):
            last_resort.report(number / SCATTERED_SEEDS, "Trying other burns")
            pool.try_seed(seed)

    found = sorted(pool.solutions, key=lambda solution: solution.cost)
    return [prune(leg, solution) for solution in found[:_PRUNED]] + found[_PRUNED:]


def _select_burns(leg: Leg, reference: Solution, pool: _Pool) -> None:
    """Add to the pool the solutions about one relaxed reference, unless its bound shows none is cheaper."""
    spacing_revs = leg.limits.spacing_revs
    program = ConeProgram(leg, reference, spacing_revs)
    if not program.usable:
        return
    bound = total_dv(program.solve(reference.phasing_revs).impulses)
    _log.debug("%d phasing revolutions: lower bound %.4f m/s", reference.phasing_revs, bound)
    if pool.reaches(bound):
        return
    burns_that_fit = 1 + int(np.ptp(program.places) / max(spacing_revs, _SMALLEST_SPACING_REVS))
    max_burns = min(leg.limits.max_burns, burns_that_fit)
    seed = dive(program, reference.phasing_revs, max_burns, spacing_revs)
    pool.try_seed(seed)
    if pool.reaches(bound):
        return
    for other in exchange(program, seed, max_burns, spacing_revs)[:_EXCHANGED_KEPT]:
        pool.try_seed(other)
