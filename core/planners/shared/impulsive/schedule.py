"""The search for a leg whose burns the user has scheduled, each in a given revolution."""

import logging
from dataclasses import replace

import numpy as np

from core.numerics import Array, wrap
from core.orbit.constants import TURN
from core.planners.shared.impulsive.columns import (
    BURN_COLUMNS,
    BY_N,
    DV_N,
    DV_T,
    E_COS,
    E_SIN,
    GAP_A,
    PLANE_GAPS,
    REVS,
    burn_blocks,
    no_burns,
)
from core.planners.shared.impulsive.polish import polish
from core.planners.shared.impulsive.problem import Leg, Slot, Solution
from core.planners.shared.impulsive.program import CIRCULAR
from core.planners.shared.impulsive.relaxation import MAX_PHASINGS
from core.planners.shared.impulsive.seeds import fit_impulses
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

_ATTEMPTS = 5  # random starts for each count of phasing revolutions
_RANDOM_SEED = 3
_PLACING_ROUNDS = 4  # fitting the impulses moves the apsides, so placing and fitting take turns
_POLISH_ITERATIONS = 80
_CROSSING_SAMPLES = 72  # places tried in a revolution for a burn that only turns the plane


def solve_scheduled(leg: Leg, any_phase: Solution, monitor: Monitor) -> list[Solution]:
    """The solutions, in no order, from a few random starts for each phasing that the schedule can span."""
    random = np.random.default_rng(_RANDOM_SEED)
    raising_dv = -leg.outputs(no_burns())[GAP_A]
    choices = _phasing_choices(leg, raising_dv, any_phase.phasing_revs)
    found = []
    for number, phasing_revs in enumerate(choices):
        _log.debug("scheduled burns: trying %d phasing revolutions", phasing_revs)
        for attempt in range(_ATTEMPTS):
            monitor.report((number + attempt / _ATTEMPTS) / len(choices), "Solving the scheduled burns")
            seed = _random_seed(leg, raising_dv, phasing_revs, random)
            solution = polish(leg, seed, iterations=_POLISH_ITERATIONS)
            if solution is not None:
                found.append(solution)
    return found


def _phasing_choices(leg: Leg, raising_dv: float, preferred: int) -> list[int]:
    """The counts of phasing revolutions to try, nearest to the preferred one first.

    The extremes come from changing the semi-major axis all at the first slot, or all at the last.
    """
    extremes = []
    for slot in (leg.limits.schedule[0], leg.limits.schedule[-1]):
        burn = np.zeros((1, BURN_COLUMNS))
        burn[0, REVS] = slot.rev + 0.5
        burn[0, DV_T] = raising_dv
        extremes.append(leg.nearest_phasing_revs(burn))
    fewest, most = sorted(extremes)
    centre = min(max(preferred, fewest), most)
    return sorted(range(fewest - 1, most + 2), key=lambda revs: abs(revs - centre))[:MAX_PHASINGS]


def _random_seed(leg: Leg, raising_dv: float, phasing_revs: int, random: np.random.Generator) -> Solution:
    """A seed that starts from random places in the slots, with the raising shared evenly among them."""
    slots = leg.limits.schedule
    axes = np.array([slot.axes for slot in slots])
    along_track = np.array([slot.axes.along for slot in slots])
    burns = np.zeros((len(slots), BURN_COLUMNS))
    burns[:, REVS] = np.sort([slot.rev + random.random() for slot in slots])
    burns[:, DV_T] = raising_dv * along_track / max(along_track.sum(), 1)
    seed = Solution(burns, TURN * random.random(leg.free_angles), phasing_revs)
    for _ in range(_PLACING_ROUNDS):
        seed = fit_impulses(leg, _placed(leg, seed), axes, iterations=1)
    return _placed(leg, seed)


def _placed(leg: Leg, seed: Solution) -> Solution:
    """The seed with each burn moved in turn, within its revolution, to its apsis or a plane crossing."""
    burns = seed.burns.copy()
    for k, slot in enumerate(leg.limits.schedule):
        if slot.fixes_anomaly:
            burns[k, REVS] += _revs_to_anomaly(burn_blocks(leg.outputs(burns))[k], slot.anomaly)
        elif not slot.axes.along:
            burns[k, DV_N] = 0.0
            burns[k, REVS], burns[k, DV_N] = _plane_change(leg, replace(seed, burns=burns), slot)
        burns[k, REVS] = slot.rev + burns[k, REVS] % 1.0
    return replace(seed, burns=burns)


def _revs_to_anomaly(block: Array, anomaly: float) -> float:
    """The shortest move from the burn with this block of outputs to a mean anomaly; none on a circle."""
    if not np.hypot(block[E_COS], block[E_SIN]) > CIRCULAR:
        return 0.0
    return float(wrap(anomaly - np.arctan2(block[E_SIN], block[E_COS])) / TURN)


def _plane_change(leg: Leg, solution: Solution, slot: Slot) -> tuple[float, float]:
    """The place in the slot where a positive normal impulse closes most of the plane's gap, and its size."""
    places = slot.rev + (np.arange(_CROSSING_SAMPLES) + 0.5) / _CROSSING_SAMPLES
    effects = leg.sensitivities(solution.burns, places)[:, PLANE_GAPS, BY_N]
    impulses = -effects @ leg.residuals(solution)[PLANE_GAPS] / (effects**2).sum(axis=1)
    gap_closed = np.nan_to_num(impulses) * np.linalg.norm(effects, axis=1)
    best = int(np.argmax(gap_closed))
    return places[best], impulses[best]
