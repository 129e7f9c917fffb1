"""The global search on the quick model: how many phasing revolutions, and which burns."""

import logging
import math
from functools import cached_property

import numpy as np

from core.orbit.constants import EARTH_MU
from core.planners.shared.impulsive.columns import A
from core.planners.shared.impulsive.cone import ConeProgram
from core.planners.shared.impulsive.growth import LARGE_SHARE, grow, try_lambert_arcs, try_nodal_seeds
from core.planners.shared.impulsive.lambert import is_scanned_closely
from core.planners.shared.impulsive.polish import prune
from core.planners.shared.impulsive.pool import Pool
from core.planners.shared.impulsive.problem import Leg, Solution, total_dv
from core.planners.shared.impulsive.relaxation import Reference, finished, relax_any_phase, relax_by_phasing
from core.planners.shared.impulsive.schedule import solve_scheduled
from core.planners.shared.impulsive.seeds import SCATTERED_SEEDS, scattered_seeds
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

LINEAR_SHARE = 0.1  # of the orbital speed: under this Δv, the cone programs' bound is trusted
_SETTLED = 1.004  # a solution within this factor of that bound needs no thorough search
_LAMBERT_CEILING = 1.5  # arcs are sought up to this many times the Δv of the quick search
_ARRIVED = 1.1  # a relaxed solution arrives if the penalty on its miss raises its Δv by no more
_ABSURD_SHARE = 2.0  # of the orbital speed: enough to reverse the orbit, so any more is no answer
# How many of the best go on from each stage.
_RELAXED_KEPT = 4
_PRUNED = 2
# Where stages start on the progress bar.
_BURNS_PROGRESS = 0.3
_LARGE_PROGRESS = 0.55
_SCATTERED_PROGRESS = 0.9


class Search:
    """The search for one leg's burns, which does each stage when it is first needed. It is repeatable."""

    def __init__(self, leg: Leg, monitor: Monitor) -> None:
        self.leg = leg
        self._monitor = monitor
        # The elements are not finite if one orbit is the other's exact reverse.
        self._is_possible = bool(np.isfinite([leg.start_orbit, leg.goal_orbit]).all())

    @cached_property
    def _absurd_dv(self) -> float:
        return _ABSURD_SHARE * math.sqrt(EARTH_MU / min(self.leg.start_orbit[A], self.leg.goal_orbit[A]))

    @cached_property
    def _any_phase(self) -> Solution:
        self._monitor.report(0.0, "Choosing the laps")
        return relax_any_phase(self.leg, self._monitor)

    @cached_property
    def _references(self) -> list[Reference]:
        return relax_by_phasing(self.leg, self._any_phase, self._monitor.part(0.0, _BURNS_PROGRESS))

    @property
    def estimate(self) -> float:
        """About the least Δv with any number of burns at any spacing, without choosing the burns."""
        return self._references[0].merit if self._is_possible else math.inf

    @property
    def relaxed_dv(self) -> float | None:
        """The same, but None unless its solution all but arrives."""
        if not self._is_possible:
            return None
        best = self._references[0]
        return best.cost if best.merit <= _ARRIVED * best.cost else None

    def solutions(self, thorough: bool = False) -> list[Solution]:
        """Solutions that meet every limit on the quick model, cheapest first.

        A `thorough` search also tries the Lambert arcs, and grows plans from them unless a bound shows that
        to be useless.
        """
        if not self._is_possible:
            return []
        if self.leg.limits.schedule:
            found = solve_scheduled(self.leg, self._any_phase, self._monitor.part(_BURNS_PROGRESS, 1.0))
        else:
            found = self._unscheduled(thorough)
        return self._sensible(found)

    def first_solutions(self) -> list[Solution]:
        """Those of the first stage that gives any, cheapest first. They show that the leg can be flown."""
        if not self._is_possible or self.leg.limits.schedule:
            return self.solutions()
        pool = Pool(self.leg, self._monitor)
        if self.leg.most_burns > 1:
            try_lambert_arcs(pool, self._any_phase, self._absurd_dv)
        if not pool.solutions:
            self._select_burns(self._any_phase, pool, is_quick=True)
        if not pool.solutions:
            try_nodal_seeds(pool)
        return self._sensible(pool.solutions)

    def _sensible(self, solutions: list[Solution]) -> list[Solution]:
        return sorted((one for one in solutions if one.cost < self._absurd_dv), key=lambda one: one.cost)

    def _unscheduled(self, thorough: bool) -> list[Solution]:
        """Solutions from the cone program's seeds; from other seeds too if those are dear or all fail."""
        leg = self.leg
        monitor = self._monitor
        pool = Pool(leg, monitor)
        bounds = []
        for number, reference in enumerate(self._references[:_RELAXED_KEPT]):
            share = number / _RELAXED_KEPT
            monitor.part(_BURNS_PROGRESS, _LARGE_PROGRESS).report(share, "Choosing the burns")
            if reference.is_finished or not pool.reaches(reference.cost):
                bounds.append(self._select_burns(finished(leg, reference, monitor), pool))

        is_settled = pool.least_cost <= min(_SETTLED * min(bounds), LINEAR_SHARE * leg.speed)
        if thorough and not is_settled:
            growing = monitor.part(_LARGE_PROGRESS, _SCATTERED_PROGRESS)
            ceiling = min(_LAMBERT_CEILING * pool.least_cost, self._absurd_dv)
            for solution in grow(leg, self._references, ceiling, growing):
                pool.add(solution)
        elif thorough and leg.most_burns > 1 and is_scanned_closely(leg):
            try_lambert_arcs(pool, self._references[0].solution, pool.least_cost)
        elif not pool.reaches(LARGE_SHARE * leg.speed):
            monitor.report(_LARGE_PROGRESS, "Trying large maneuvers")
            try_nodal_seeds(pool)

        if not pool.solutions:
            last_resort = monitor.part(_SCATTERED_PROGRESS, 1.0)
            relaxed = [reference.solution for reference in self._references]
            for number, seed in enumerate(scattered_seeds(leg, relaxed)):
                last_resort.report(number / SCATTERED_SEEDS, "Trying other burns")
                pool.try_seed(seed)

        found = pool.distinct()
        return [prune(leg, solution) for solution in found[:_PRUNED]] + found[_PRUNED:]

    def _select_burns(self, reference: Solution, pool: Pool, is_quick: bool = False) -> float:
        """Add to the pool the solutions about one relaxed reference, and return the bound on their Δv.

        None is sought if that bound shows that none is cheaper. A quick selection is one dive.
        """
        program = ConeProgram(self.leg, reference, self.leg.limits.spacing_revs)
        if not program.usable:
            return math.inf
        bound = total_dv(program.solve(reference.phasing_revs, ceiling=pool.least_cost).impulses)
        _log.debug("%d phasing revolutions: lower bound %.4f m/s", reference.phasing_revs, bound)
        if not pool.reaches(bound):
            pool.try_program(
                program, reference.phasing_revs, self.leg.most_burns, math.inf if is_quick else bound
            )
        return bound
