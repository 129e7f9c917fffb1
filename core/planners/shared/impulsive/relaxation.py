"""The relaxed leg, which has no limit on the number or the spacing of its burns.

Its solutions choose the phasing revolutions, and are the references about which the burns are selected.
"""

import logging
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.numerics import norm
from core.planners.shared.impulsive.candidates import final_revs
from core.planners.shared.impulsive.columns import DV, GAPS, ORBIT_GAPS, REVS, no_burns
from core.planners.shared.impulsive.cone import ConeProgram, ConeSolution
from core.planners.shared.impulsive.problem import Leg, Solution, total_dv
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

MAX_PHASINGS = 7  # how many counts of phasing revolutions are tried

_MAX_ITERATIONS = 10
_MAX_BURNS = 14  # that one iteration hands to the next
_STEP_SHARES = (1.0, 0.5, 0.25, 0.1)  # of the way to the cone program's optimum; the best one is taken
# The Δv charged for each m/s of miss: in choosing among those steps, and in ranking solutions.
_STEP_PENALTY = 4.0
_RANKING_PENALTY = 3.0
# The iterations end at a miss of this share of the Δv, plus a little for a leg that needs none (m/s).
# The first is held to less, as its reference may have been far from the optimum.
_MISS_SHARE = 0.03
_FIRST_MISS_SHARE = 0.003
_MISS_FLOOR = 1e-6
# They also end when so many in a row leave a miss over these shares of the least so far and of the Δv.
_MAX_STALLS = 2
_PROGRESS_SHARE = 0.9
_FAR_SHARE = 0.1
_OVERRUN_REVS = 0.05  # a last burn this far past the end is left for the next iteration to move
# A phasing is left after one program if that costs so many times the best so far. That is done only while
# the best is under this share of the orbital speed, where one program is a fair guide.
_DEAR = 1.3
_NEARLY_LINEAR_SHARE = 0.1


class Reference(NamedTuple):
    """A relaxed solution, with the Δv that it stands for and its merit.

    One that was plainly too dear is not finished, and has its first cone program's Δv for both.
    """

    solution: Solution
    cost: float
    merit: float
    is_finished: bool


def merit(leg: Leg, solution: Solution) -> float:
    """The Δv plus a penalty on the miss, by which solutions that do not quite arrive are ranked."""
    penalised = solution.cost + _RANKING_PENALTY * norm(leg.residuals(solution))
    return float(np.nan_to_num(penalised, nan=np.inf))


def relax_any_phase(leg: Leg, monitor: Monitor) -> Solution:
    """The relaxed solution that reaches the goal's orbit, wherever on it that may be."""
    coasting = Solution(no_burns(), np.zeros(leg.free_angles), leg.nearest_phasing_revs(no_burns()))
    return _relax(leg, coasting, monitor, any_phase=True).solution


def relax_by_phasing(leg: Leg, any_phase: Solution, monitor: Monitor) -> list[Reference]:
    """Relaxed solutions for several counts of phasing revolutions, best first.

    The search starts about the count of the solution with a free phase, and goes on downhill.
    """
    found: dict[int, Reference] = {}
    seed = any_phase
    waiting = [seed.phasing_revs, seed.phasing_revs - 1, seed.phasing_revs + 1]
    while waiting and len(found) < MAX_PHASINGS:
        monitor.report(len(found) / MAX_PHASINGS, "Choosing the laps")
        revs = waiting.pop(0)
        best = min((reference.merit for reference in found.values()), default=math.inf)
        ceiling = _DEAR * best if best < _NEARLY_LINEAR_SHARE * leg.speed else math.inf
        found[revs] = _relax(leg, replace(seed, phasing_revs=revs), monitor, any_phase=False, ceiling=ceiling)
        miss = _miss(leg, found[revs].solution, any_phase=False)
        _log.debug("%d phasing revolutions: cost %.4f m/s, miss %.3g m/s", revs, found[revs].cost, miss)
        if not waiting:
            seed = min(found.values(), key=lambda reference: reference.merit).solution
            neighbours = (seed.phasing_revs - 1, seed.phasing_revs + 1)
            waiting = [neighbour for neighbour in neighbours if neighbour not in found]
    return sorted(found.values(), key=lambda reference: reference.merit)


def finished(leg: Leg, reference: Reference, monitor: Monitor) -> Solution:
    """A reference's solution, after the iterations that it may have been spared."""
    if reference.is_finished:
        return reference.solution
    return _relax(leg, reference.solution, monitor, any_phase=False).solution


def _miss(leg: Leg, solution: Solution, any_phase: bool) -> float:
    """The length of the gaps left open, in m/s; infinite if the orbit opens."""
    residuals = leg.residuals(solution)[ORBIT_GAPS if any_phase else GAPS]
    return float(np.nan_to_num(norm(residuals), nan=np.inf))


def _relax(
    leg: Leg, solution: Solution, monitor: Monitor, *, any_phase: bool, ceiling: float = math.inf
) -> Reference:
    """The last iterate of successive cone programs, each linearised about the one before. It may miss.

    It is the given solution, unfinished, if the first program costs more than `ceiling`.
    """
    least_miss = math.inf
    stalls = 0
    for iteration in range(1, _MAX_ITERATIONS + 1):
        monitor.check()
        solution = _within_the_leg(leg, solution)
        program = ConeProgram(leg, solution, spacing_revs=0.0)
        if not program.usable:
            break
        optimum = program.solve(None if any_phase else solution.phasing_revs, ceiling=ceiling)
        cost = total_dv(optimum.impulses)
        if cost > ceiling:
            return Reference(solution, cost, cost, is_finished=False)
        ceiling = math.inf
        trial = _line_search(leg, program, optimum, solution, any_phase)
        miss = _miss(leg, trial, any_phase)
        _log.debug("cone program %d: cost %.4f m/s, miss %.3g m/s", iteration, trial.cost, miss)
        if not math.isfinite(miss):
            break
        solution = trial
        share = _FIRST_MISS_SHARE if iteration == 1 else _MISS_SHARE
        if miss < share * solution.cost + _MISS_FLOOR and _within_the_leg(leg, solution) is solution:
            break
        stalls = stalls + 1 if miss > max(_PROGRESS_SHARE * least_miss, _FAR_SHARE * solution.cost) else 0
        least_miss = min(least_miss, miss)
        if stalls == _MAX_STALLS:
            break
    solution = _within_the_leg(leg, solution)
    return Reference(solution, solution.cost, merit(leg, solution), is_finished=True)


def _line_search(
    leg: Leg, program: ConeProgram, optimum: ConeSolution, reference: Solution, any_phase: bool
) -> Solution:
    """The best, on the nonlinear model, of a few blends of the reference with the program's optimum."""
    trials = []
    for share in _STEP_SHARES:
        blend = share * optimum.impulses
        program.add_burns(blend, reference.burns[:, REVS], (1.0 - share) * reference.burns[:, DV])
        burns = program.largest_burns(blend, _MAX_BURNS)
        phasing_revs = leg.nearest_phasing_revs(burns) if any_phase else reference.phasing_revs
        trials.append(Solution(burns, optimum.angles, phasing_revs))
    return min(trials, key=lambda trial: trial.cost + _STEP_PENALTY * _miss(leg, trial, any_phase))


def _within_the_leg(leg: Leg, solution: Solution) -> Solution:
    """The solution with its burns brought forward by whole revolutions, if the last is past the end.

    That happens when a step raises the orbit, which then makes fewer revolutions. Otherwise, or if the move
    would open the orbit, the very same object comes back.
    """
    if not len(solution.burns):
        return solution
    last = solution.burns[-1, REVS]
    excess = np.ceil(last - final_revs(leg, solution) - _OVERRUN_REVS)
    if not excess > 0.0:
        return solution
    burns = solution.burns.copy()
    burns[:, REVS] -= np.round(excess * burns[:, REVS] / max(last, 1e-9))
    burns[:, REVS] = np.maximum(burns[:, REVS], leg.limits.first_revs)
    moved = replace(solution, burns=burns[np.argsort(burns[:, REVS])])
    return moved if np.isfinite(leg.outputs(moved.burns)).all() else solution
