"""The thorough search: plans are grown from the best Lambert arcs, one burn at a time.

No step looks at `max_burns`, which only says where to stop. So the plans tried for some number of burns
include all those tried for fewer.
"""

import logging
from dataclasses import replace

import numpy as np

from core.planners.shared.impulsive.columns import REVS
from core.planners.shared.impulsive.cone import NEGLIGIBLE_SHARE, ConeProgram
from core.planners.shared.impulsive.lambert import lambert_seeds
from core.planners.shared.impulsive.large import nodal_seeds
from core.planners.shared.impulsive.polish import prune
from core.planners.shared.impulsive.pool import Pool
from core.planners.shared.impulsive.problem import Leg, Solution, total_dv
from core.planners.shared.impulsive.relaxation import Reference, merit
from core.planners.shared.impulsive.selection import dive
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

LARGE_SHARE = 0.15  # of the orbital speed: past this Δv, linearising may have missed the best plan

_LAMBERT_KEPT = 4
_NODAL_KEPT = 4
_PARENTS = 3  # so many of the cheapest plans get another burn
_REFERENCES = 2  # and so many of the relaxed solutions offer their own seeds
# A plan is worth growing, or an arc worth polishing, if it costs no more than this times the cheapest.
_PROMISING = 1.25
_NEW_BURNS = 2  # places tried for the burn that is added
_NEW_BURN_REVS = 0.05  # it is at least this far from the others
_NEW_BURN_SHARE = 0.02  # of the plan's Δv: its first size
_SPACING_SLACK_REVS = 0.05  # how much of a spacing the polish can be left to win back
_FEWEST_LEVELS = 6  # past so many burns, the search ends at the first that saves nothing


def grow(leg: Leg, references: list[Reference], ceiling: float, monitor: Monitor) -> list[Solution]:
    """Solutions of two burns and more, cheapest first. Arcs dearer than `ceiling` are not sought."""
    pool = Pool(leg, monitor)
    grower = _Grower(pool)
    max_burns = leg.most_burns
    for count in range(2, max_burns + 1):
        monitor.report((count - 2) / (max_burns - 1), "Trying other burns")
        cost_before = pool.least_cost
        if count == 2:
            try_lambert_arcs(pool, references[0].solution, ceiling)
        for parent in pool.distinct()[:_PARENTS] if count > 2 else ():
            if parent.cost < _PROMISING * pool.least_cost:
                grower.add_a_burn(parent, count)
        for reference in references[:_REFERENCES]:
            if not pool.reaches(reference.cost):
                grower.select_about(reference.solution, count)
        if count == 3 and not pool.reaches(LARGE_SHARE * leg.speed):
            try_nodal_seeds(pool)
        _log.debug("up to %d burns: cost %.4f m/s", count, pool.least_cost)
        if count >= _FEWEST_LEVELS and pool.least_cost >= cost_before:
            break
    return pool.solutions


def try_lambert_arcs(pool: Pool, reference: Solution, ceiling: float) -> None:
    """Add the cheapest Lambert arcs under the ceiling, with the free angles of a relaxed solution."""
    for seed in lambert_seeds(pool.leg, reference.angles, ceiling)[:_LAMBERT_KEPT]:
        if seed.cost < _PROMISING * pool.least_cost:
            pool.try_seed(seed)


def try_nodal_seeds(pool: Pool) -> None:
    """Add the best of the Hohmann and bi-elliptic transfers."""
    for seed in sorted(nodal_seeds(pool.leg), key=lambda seed: merit(pool.leg, seed))[:_NODAL_KEPT]:
        pool.try_seed(seed)


class _Grower:
    """Tries the seeds of cone programs, each of which it builds only once."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._leg = pool.leg
        self._programs: dict[Solution, ConeProgram] = {}
        self._grown: set[Solution] = set()

    def _program(self, about: Solution) -> ConeProgram:
        if about not in self._programs:
            self._programs[about] = ConeProgram(self._leg, about, self._leg.limits.spacing_revs)
        return self._programs[about]

    def select_about(self, reference: Solution, count: int) -> None:
        """Try so many burns about a relaxed solution, unless its bound shows that none is cheaper."""
        program = self._program(reference)
        if program.usable:
            bound = total_dv(program.solve(reference.phasing_revs).impulses)
            if not self._pool.reaches(bound):
                self._pool.try_program(program, reference.phasing_revs, count, bound)

    def add_a_burn(self, parent: Solution, count: int) -> None:
        """Try a plan with a burn added where the cone program about it wants one, and that program's dive."""
        if parent in self._grown:
            return
        self._grown.add(parent)
        parent = prune(self._leg, parent)
        program = self._program(parent)
        if not program.usable:
            return
        impulses = program.solve(parent.phasing_revs).impulses
        if self._pool.reaches(total_dv(impulses)):
            return
        spacing_revs = self._leg.limits.spacing_revs
        self._pool.try_seed(dive(program, parent.phasing_revs, count, spacing_revs))

        sizes = np.linalg.norm(impulses, axis=1)
        distances = abs(program.places[:, None] - parent.burns[:, REVS]).min(axis=1)
        sizes[distances < max(spacing_revs - _SPACING_SLACK_REVS, _NEW_BURN_REVS)] = 0.0
        for _ in range(_NEW_BURNS):
            largest = sizes.argmax()
            if not sizes[largest] > NEGLIGIBLE_SHARE * parent.cost:
                break
            place = program.places[largest]
            impulse = impulses[largest] * min(1.0, _NEW_BURN_SHARE * parent.cost / sizes[largest])
            row = np.searchsorted(parent.burns[:, REVS], place)
            self._pool.try_seed(
                replace(parent, burns=np.insert(parent.burns, row, [place, *impulse], axis=0))
            )
            sizes[abs(program.places - place) < _NEW_BURN_REVS] = 0.0
