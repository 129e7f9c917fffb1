"""The general leg solver: impulses of least Δv from one state to another, flown and within limits."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from core.dynamics import Impulse, propagate
from core.numerics import Array, norm
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.polish import polish
from core.planners.shared.impulsive.problem import Leg, Solution, angles_of
from core.planners.shared.impulsive.search import search
from core.planners.shared.impulsive.shooting import correct
from core.runtime.monitor import Monitor


@dataclass(frozen=True, eq=False)
class SolvedLeg:
    """`design` is the quick model's solution, and `impulses` are its burns after correction."""

    leg: Leg
    design: Solution
    impulses: list[Impulse]


def solve_leg(
    leg: Leg, monitor: Monitor, ending_at: Callable[[float], Leg] | None = None
) -> SolvedLeg | None:
    """The cheapest solution found, or None. With `ending_at`, the leg is cut short at its last burn."""
    if (idle := without_burns(leg)) is not None:
        return idle
    finish = monitor.part(0.85, 1.0)
    for solution in search(leg, monitor.part(0.0, 0.85))[:4]:
        left = leg.outputs(solution.burns)[model.TIME_LEFT]
        # The real last burn comes at a slightly different time, so it is given a little room.
        spare = left - 0.005 * model.nodal_period(leg.anchor, leg.j2)
        if ending_at is not None and spare > 1.0:
            shorter = retarget(ending_at(leg.end_s - spare), solution, finish)
            if shorter is not None and shorter.design.cost <= 1.003 * solution.cost:
                return shorter
        if (impulses := correct(leg, solution, finish)) is not None:
            return SolvedLeg(leg, solution, impulses)
    return None


def retarget(leg: Leg, known: Solution, monitor: Monitor) -> SolvedLeg | None:
    """Solve a leg from the burns of one that ends on nearly the same orbit."""
    seed = Solution(known.burns, _nearest_angles(leg, known.burns), leg.nearest_laps(known.burns))
    if (solution := polish(leg, seed)) is None or (impulses := correct(leg, solution, monitor)) is None:
        return None
    return SolvedLeg(leg, solution, impulses)


def _nearest_angles(leg: Leg, burns: Array) -> Array:
    constant, columns = leg.harmonics
    if not leg.free_angles:
        return np.zeros(0)
    gaps = (leg.outputs(burns)[:6] - constant)[:5]
    return angles_of(np.linalg.lstsq(columns[:5], gaps, rcond=1e-6)[0])


def without_burns(leg: Leg) -> SolvedLeg | None:
    """The chaser may be there already."""
    none = np.zeros((0, 4))
    idle = Solution(none, _nearest_angles(leg, none), 0)
    error = propagate(leg.chaser, leg.start_s, leg.end_s, leg.dynamics).final_state - leg.goal(idle.angles)
    return SolvedLeg(leg, idle, []) if norm(error[:3]) < 0.1 and norm(error[3:]) < 1e-4 else None
