"""The general leg solver: impulses of least Δv from one state to another, flown and within limits."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from core.dynamics import Impulse, propagate
from core.numerics import Array, norm
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.columns import ORBIT_GAPS, TIME_LEFT, no_burns
from core.planners.shared.impulsive.correction import correct
from core.planners.shared.impulsive.polish import polish
from core.planners.shared.impulsive.problem import Leg, Solution, angles_of
from core.planners.shared.impulsive.search import search
from core.runtime.monitor import Monitor

_SOLUTIONS_TRIED = 4  # so many of the search's cheapest are corrected in turn, until one arrives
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


def solve_leg(
    leg: Leg, monitor: Monitor, ending_at: Callable[[float], Leg] | None = None
) -> SolvedLeg | None:
    """The cheapest solution found, or None.

    `ending_at` gives the same leg with another time of arrival. With it, the leg that comes back is cut
    short just after its last burn, where that costs next to nothing.
    """
    coasting = without_burns(leg)
    if coasting is not None:
        return coasting
    correcting = monitor.part(_SEARCH_PROGRESS, 1.0)
    for solution in search(leg, monitor.part(0.0, _SEARCH_PROGRESS))[:_SOLUTIONS_TRIED]:
        solved = None if ending_at is None else _cut_short(leg, solution, ending_at, correcting)
        solved = solved or _corrected(leg, solution, correcting)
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
