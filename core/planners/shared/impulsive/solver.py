"""The general leg solver: impulses of least Δv from one state to another, flown and within limits."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.dynamics import Impulse, propagate
from core.numerics import Array, norm
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.arrivals import earlier_searches
from core.planners.shared.impulsive.columns import ORBIT_GAPS, TIME_LEFT, no_burns
from core.planners.shared.impulsive.correction import correct
from core.planners.shared.impulsive.polish import polish
from core.planners.shared.impulsive.problem import Leg, Solution, angles_of, total_dv
from core.planners.shared.impulsive.search import Search
from core.runtime.monitor import Monitor

_SOLUTIONS_TRIED = 4  # so many of the search's cheapest are corrected in turn, until one arrives
_ARRIVALS_TRIED = 4  # so many times of arrival are solved, at most
_WORTH_SOLVING = 0.998  # the share of the best Δv so far that another arrival's estimate must be under
_SEARCH_PROGRESS = 0.85  # the search's share of the progress bar
# A leg that is cut short keeps a little room after its last burn, as the flown one comes at another time.
_ROOM_REVS = 0.005
_LEAST_SAVING_S = 1.0  # it is not cut for less
_SHORTENING_ALLOWANCE = 1.003  # the factor by which cutting it may raise the Δv
# A coast that ends this near the goal (m, m/s) needs no burn.
_THERE_DISTANCE = 0.1
_THERE_SPEED = 1e-4
_SINGULAR_SHARE = 1e-6  # a free angle with less effect than this share of the strongest is not fitted


@dataclass(frozen=True, eq=False)
class SolvedLeg:
    """`design` is the quick model's solution, and `impulses` are its burns after correction, inertial."""

    leg: Leg
    design: Solution
    impulses: list[Impulse]

    @property
    def cost(self) -> float:
        """The Δv that is flown."""
        return total_dv(np.reshape([impulse.dv_m_s for impulse in self.impulses], (-1, 3)))


class Attempt(NamedTuple):
    """The cheapest solution found, or None; and the least Δv of any design, flown or not."""

    solved: SolvedLeg | None
    design_dv: float = math.inf


def solve_leg(leg: Leg, monitor: Monitor) -> SolvedLeg | None:
    """The cheapest solution that the quick search finds, or None. It suits the many legs of a tour."""
    coasting = without_burns(leg)
    if coasting is not None:
        return coasting
    solutions = Search(leg, monitor.part(0.0, _SEARCH_PROGRESS)).solutions()
    return _first_flown(leg, solutions, None, monitor.part(_SEARCH_PROGRESS, 1.0))


def solve_thoroughly(leg: Leg, monitor: Monitor, ending_at: Callable[[float], Leg] | None = None) -> Attempt:
    """What the thorough search finds.

    `ending_at` gives the same leg with another time of arrival. With it, the leg that comes back may be any
    shorter one, and ends just after its last burn where that costs next to nothing.
    """
    coasting = without_burns(leg)
    if coasting is not None:
        return Attempt(coasting, 0.0)
    quiet = Monitor(cancel=monitor.cancel)
    searches = [Search(leg, monitor.part(0.0, _SEARCH_PROGRESS))]
    if ending_at is not None:
        searches += earlier_searches(searches[0], ending_at, quiet)
    is_alone = len(searches) == 1
    if not is_alone:
        searches.sort(key=lambda search: search.estimate)
    correcting = monitor.part(_SEARCH_PROGRESS, 1.0) if is_alone else quiet

    best = None
    design_dv = math.inf
    for search in searches[:_ARRIVALS_TRIED]:
        if best is not None and search.estimate > _WORTH_SOLVING * best.cost:
            break
        solutions = search.solutions(thorough=True)
        design_dv = min([design_dv, *(solution.cost for solution in solutions)])
        solved = _first_flown(search.leg, solutions, ending_at, correcting)
        if solved is not None and (best is None or solved.cost < best.cost):
            best = solved
    return Attempt(best, design_dv)


def _first_flown(
    leg: Leg, solutions: list[Solution], ending_at: Callable[[float], Leg] | None, monitor: Monitor
) -> SolvedLeg | None:
    """The first of the solutions that can be corrected, cut short if `ending_at` allows it; or None."""
    for solution in solutions[:_SOLUTIONS_TRIED]:
        solved = None if ending_at is None else _cut_short(leg, solution, ending_at, monitor)
        solved = solved or _corrected(leg, solution, monitor)
        if solved is not None:
            return solved
    return None


def retarget(leg: Leg, known: Solution, monitor: Monitor) -> SolvedLeg | None:
    """The leg solved from the burns of one that ends on nearly the same orbit, or None if that fails."""
    seed = Solution(known.burns, _nearest_angles(leg, known.burns), leg.nearest_phasing_revs(known.burns))
    solution = polish(leg, seed)
    return None if solution is None else _corrected(leg, solution, monitor)


def without_burns(leg: Leg) -> SolvedLeg | None:
    """The leg as a plain coast, or None unless that ends at the goal."""
    coasting = Solution(no_burns(), _nearest_angles(leg, no_burns()), phasing_revs=0)
    final_state = propagate(leg.chaser, leg.start_s, leg.end_s, leg.dynamics).final_state
    error = final_state - leg.goal(coasting.angles)
    is_there = norm(error[:3]) < _THERE_DISTANCE and norm(error[3:]) < _THERE_SPEED
    return SolvedLeg(leg, coasting, []) if is_there else None


def _corrected(leg: Leg, solution: Solution, monitor: Monitor) -> SolvedLeg | None:
    impulses = correct(leg, solution, monitor)
    return None if impulses is None else SolvedLeg(leg, solution, impulses)


def _cut_short(
    leg: Leg, solution: Solution, ending_at: Callable[[float], Leg], monitor: Monitor
) -> SolvedLeg | None:
    """The leg that ends just after the solution's last burn, or None if it is no shorter or is dearer."""
    room = _ROOM_REVS * model.nodal_period(leg.goal_orbit, leg.j2)
    saving = leg.outputs(solution.burns)[TIME_LEFT] - room
    if not saving > _LEAST_SAVING_S:
        return None
    shorter = retarget(ending_at(leg.end_s - saving), solution, monitor)
    if shorter is None or shorter.design.cost > _SHORTENING_ALLOWANCE * solution.cost:
        return None
    return shorter


def _nearest_angles(leg: Leg, burns: Array) -> Array:
    """The free angles that put the goal nearest to the orbit on which the burns end."""
    if not leg.free_angles:
        return np.zeros(0)
    constant, matrix = leg.harmonics
    gaps = leg.outputs(burns)[ORBIT_GAPS] - constant[ORBIT_GAPS]
    return angles_of(np.linalg.lstsq(matrix[ORBIT_GAPS], gaps, rcond=_SINGULAR_SHARE)[0])
