"""Defect correction of a low-thrust design against the real dynamics."""

import logging
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.numerics import Array
from core.planners.shared.impulsive.columns import GAP_PHASE, LONGITUDE
from core.planners.shared.impulsive.defects import arrival_at
from core.planners.shared.impulsive.model import gaps, unwrapped
from core.planners.shared.low_thrust.design import Design
from core.planners.shared.low_thrust.optimise import optimise, trimmed
from core.planners.shared.low_thrust.segments import END, START, fly_design
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

_MAX_ITERATIONS = 24
# Misses, as shares of the arrival tolerance: the most that is accepted, and one that ends the iterations.
_ACCEPTED_MISS = 0.3
_CONVERGED_MISS = 0.02
_COST_TOLERANCE = 1e-3  # of the optimisation after a large defect, as a share of the Δv
_TRIMS = 2  # after each flight; the second takes out the first one's error of linearisation


class ThrustLeg(NamedTuple):
    """`segments` are rows (start, end, ax, ay, az), with the inertial acceleration at each one's start."""

    design: Design
    segments: Array


def correct(design: Design, monitor: Monitor) -> ThrustLeg | None:
    """Thrust within the engine's limit that arrives on the real dynamics, or None if none is found."""
    engine = design.engine
    arrival = arrival_at(design.leg, design.angles)
    best = None
    best_miss = _ACCEPTED_MISS
    for iteration in range(1, _MAX_ITERATIONS + 1):
        monitor.report((iteration - 1) / _MAX_ITERATIONS, "Correcting against the flight")
        final_state, segments = fly_design(design)
        miss = arrival.miss(final_state)
        _log.debug(
            "defect correction %d: cost %.4f m/s, miss %.3g of the tolerance", iteration, design.cost, miss
        )

        # A segment that is flown in less time than the model's needs more thrust, so the engine is derated.
        thrusting = np.flatnonzero(segments[:, END])
        stretches = (segments[:, END] - segments[:, START]) / np.diff(design.edges)
        derating = float(stretches[thrusting].min(initial=1.0))
        design = replace(design, engine=engine._replace(accel=derating * engine.accel))
        if miss < best_miss and (design.sizes <= design.max_sizes).all():
            best = ThrustLeg(design, segments[thrusting])
            best_miss = miss
        if best_miss < _CONVERGED_MISS:
            break

        flown_gaps = _flown_gaps(design, final_state, segments)
        if not np.isfinite(flown_gaps).all():
            break
        design = replace(design, defect=flown_gaps - design.gaps - arrival.fit_error)
        if iteration == 1 or not design.is_converged:
            design = optimise(design.resized(), monitor, _COST_TOLERANCE)
            if not design.is_converged:
                break
        for _ in range(_TRIMS):
            design = trimmed(design)
    return best


def _flown_gaps(design: Design, final_state: Array, segments: Array) -> Array:
    """The gaps of a flight's final state.

    The whole turns in its phase are the model's, less those lost by how late the flight's last thrust ended.
    """
    leg = design.leg
    thrusting = np.flatnonzero(segments[:, END])
    lateness = 0.0
    if thrusting.size:
        last = thrusting[-1]
        lateness = segments[last, END] - leg.start_s - design.edges[last + 1]
    expected = leg.goal_orbit[LONGITUDE] + design.gaps[GAP_PHASE] - lateness * leg.mean_motion
    return np.array(gaps(unwrapped(leg.mean_elements(final_state), expected), leg.goal_orbit))
