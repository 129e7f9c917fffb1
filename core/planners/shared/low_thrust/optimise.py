"""Least fuel on the quick model, by successive cone programs in a trust region.

The trust region is a soft one: a proximal term charges each impulse for moving. `trust` is the sum of the
proximal steps over the segments, in units of the design's Δv.
"""

import logging
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.numerics import Array, norm
from core.planners.shared.impulsive.columns import GAP_COUNT, GAPS, ORBIT_GAPS
from core.planners.shared.impulsive.problem import Leg, angles_of
from core.planners.shared.low_thrust import floor, model
from core.planners.shared.low_thrust.design import Design, Engine, blank_design
from core.planners.shared.low_thrust.program import CUTS, StepProgram, solve_step
from core.planners.shared.low_thrust.spiral import spiral_impulses
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

_MAX_ITERATIONS = 120
# The iterations end when the Δv changes by less than this share of itself: with a free phase, which is only
# a start, and with a fixed one.
_ANY_PHASE_TOLERANCE = 3e-3
_PHASED_TOLERANCE = 3e-4
_NEARLY_WHOLE_REVS = 0.15  # a free phase this near a whole number of revolutions is only rounded to it

# The trust region's first size, its greatest, and the one under which the search gives up.
_FIRST_TRUST = 10.0
_MOST_TRUST = 300.0
_LEAST_TRUST = 1e-3
# It grows when a step cuts the miss to under the good ratio, and shrinks when the miss grows.
_GOOD_RATIO = 0.5
_TRUST_GROWTH = 1.5
_TRUST_SHRINKAGE = 0.4
_REJECTED_RATIO = 8.0  # a step that multiplies the miss by this is not taken
_HARMLESS_MISS_SHARE = 0.02  # of the Δv: in that ratio, a smaller miss before the step counts as this one
# The search has stalled when so many steps in a row fail to cut the least miss to this share.
_MAX_STALLS = 8
_PROGRESS_SHARE = 0.97

_MAX_CHANGE_SHARE = 0.06  # of the orbital speed: the most of the gaps that one step is asked to close
_MAX_CUTS = 24  # kept from one step to the next
_SMALLEST_SCALE = 1e-6  # m/s
# The share of the thrust that a step may use. A design keeps some back for the trims that follow it.
_DESIGN_THRUST = 0.997
_TRIM_THRUST = 1.0 - 1e-4
# The softness of the gaps, as a share of the Δv.
_DESIGN_SOFTNESS = 2e-4
_TRIM_SOFTNESS = 1e-9
_TINY = 1e-300  # keeps a denominator from zero


class _Linearised(NamedTuple):
    """The weighted gaps and then the cuts' clearances: their derivatives, and the change wanted in each."""

    sensitivities: Array
    change: Array


def design_any_phase(leg: Leg, engine: Engine, monitor: Monitor) -> Design:
    """The cheapest way onto the goal's orbit, with the free angles that suit it. It may not converge."""
    design = blank_design(leg, engine, np.zeros(leg.free_angles))
    design = replace(design, impulses=spiral_impulses(leg, design.segment_revs))
    design = optimise(design.resized(), monitor, _ANY_PHASE_TOLERANCE)
    if not leg.free_angles:
        return design
    # The multipliers are the Δv's derivatives by the gaps, so they point to each circle's cheapest side.
    downhill = -(design.multipliers[ORBIT_GAPS] @ leg.harmonics.matrix[ORBIT_GAPS])
    return optimise(replace(design, angles=angles_of(downhill)), monitor, _ANY_PHASE_TOLERANCE)


def designs_in_phase(any_phase: Design, monitor: Monitor) -> list[Design]:
    """The converged designs whose phasing revolutions lie next to the free design's, cheapest first."""
    revs = any_phase.revs_ahead if math.isfinite(any_phase.revs_ahead) else 0.0
    is_nearly_whole = abs(revs - round(revs)) < _NEARLY_WHOLE_REVS
    choices = [round(revs)] if is_nearly_whole else [math.floor(revs), math.ceil(revs)]
    found = []
    for phasing_revs in choices:
        design = optimise(replace(any_phase, phasing_revs=phasing_revs).resized(), monitor, _PHASED_TOLERANCE)
        _log.debug(
            "%d phasing revolutions: cost %.4f m/s, miss %.3g m/s", phasing_revs, design.cost, design.miss
        )
        if design.is_converged:
            found.append(design)
    return sorted(found, key=lambda design: design.cost)


def optimise(design: Design, monitor: Monitor, tolerance: float) -> Design:
    """The last iterate that converged or, if none did, the last of all.

    It steps until the Δv changes by less than `tolerance` times itself, or the miss no longer shrinks.
    """
    trust = _FIRST_TRUST
    converged = None
    least_miss = math.inf
    stalls = 0
    for iteration in range(1, _MAX_ITERATIONS + 1):
        monitor.check()
        trial = _step(design, trust)
        cost = trial.cost
        _log.debug(
            "cone program %d: cost %.4f m/s, miss %.3g m/s, trust %.3g", iteration, cost, trial.miss, trust
        )
        miss_ratio = trial.miss / max(design.miss, _HARMLESS_MISS_SHARE * cost, 1e-9)
        trust = _next_trust(trust, miss_ratio)
        if not miss_ratio < _REJECTED_RATIO:
            if trust < _LEAST_TRUST:
                break
            continue

        cost_change = abs(cost - design.cost)
        design = trial.resized()
        if design.is_converged:
            converged = design
            if cost_change < tolerance * design.cost:
                break
        if design.miss < _PROGRESS_SHARE * least_miss:
            least_miss = design.miss
            stalls = 0
        else:
            stalls += 1
        if stalls > _MAX_STALLS:
            break
    return converged or design


def trimmed(design: Design) -> Design:
    """The design with the least relative change to its thrust that closes the gaps. Coasts stay coasts."""
    sensitivities, change = _linearise(design, cuts=np.zeros((0, floor.CUT_COLUMNS)))
    program = StepProgram(
        sensitivities,
        design.impulses,
        change,
        proximal_steps=design.sizes,
        max_sizes=np.where(design.sizes > 0.0, _TRIM_THRUST * design.max_sizes, 0.0),
        dv_price=0.0,
        softness=_TRIM_SOFTNESS * design.cost + _TINY,
    )
    return replace(design, impulses=solve_step(program, np.zeros(GAP_COUNT)).impulses)


def _next_trust(trust: float, miss_ratio: float) -> float:
    """The trust region's size after a step that multiplied the miss by this ratio, which may be NaN."""
    if miss_ratio < _GOOD_RATIO:
        return min(trust * _TRUST_GROWTH, _MOST_TRUST)
    return trust if miss_ratio < 1.0 else trust * _TRUST_SHRINKAGE


def _step(design: Design, trust: float) -> Design:
    """The optimum of the cone program about a design, with the cuts that are worth keeping."""
    cuts = np.concatenate([design.cuts, design.new_cuts])
    sensitivities, change = _linearise(design, cuts)
    scale = max(design.cost, norm(change[GAPS]), _SMALLEST_SCALE)
    program = StepProgram(
        sensitivities,
        design.impulses,
        change,
        proximal_steps=trust * scale * np.diff(design.edges) / design.edges[-1],
        max_sizes=_DESIGN_THRUST * design.max_sizes,
        dv_price=1.0,
        softness=_DESIGN_SOFTNESS * scale,
    )
    guess = np.append(design.multipliers, np.zeros(len(design.new_cuts)))
    impulses, multipliers = solve_step(program, guess)

    is_slack = multipliers[CUTS] == 0.0
    binding_then_deepest = np.lexsort([-change[CUTS], is_slack])
    kept = np.sort(binding_then_deepest[:_MAX_CUTS])
    multipliers = np.append(multipliers[GAPS], multipliers[CUTS][kept])
    return replace(design, impulses=impulses, multipliers=multipliers, cuts=cuts[kept])


def _linearise(design: Design, cuts: Array) -> _Linearised:
    """The cone program's outputs about a design."""
    leg = design.leg
    shortfalls = floor.shortfalls(leg, design.path, cuts)
    gap_gradients = model.final_gap_gradients(design.path[-1], leg.goal_orbit, leg.duration, leg.j2)
    gradients = np.vstack([gap_gradients * design.weights[:, None], shortfalls.gradients])
    rows = np.append(np.full(GAP_COUNT, len(design.impulses)), floor.rows_of(cuts))
    sensitivities = model.sensitivities(
        design.path, design.impulses, leg.j2, design.segment_revs, gradients, rows
    )

    gap_change = -design.weights * design.open_gaps
    gap_change *= min(1.0, _MAX_CHANGE_SHARE * leg.speed / (norm(gap_change) + _TINY))
    return _Linearised(sensitivities, np.append(gap_change, shortfalls.values))
