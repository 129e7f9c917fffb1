"""Steering a leg round the limits, by successive cone programs on their cuts.

Each iteration flies the controls on the real dynamics, takes every limit's cuts about that flight, and solves
for the cheapest change that arrives. Burns may appear in any slot at first. The slots that stay unused are
then dropped, and the rest are corrected until the flight arrives and keeps every limit.
"""

import logging
from collections.abc import Sequence

import numpy as np

from core.constraints import assess
from core.constraints.cuts import NO_CUTS, Cuts, Plannable, Side, all_of
from core.numerics import norm
from core.orbit.elements import OpenOrbitError
from core.planners.shared.safe.controls import Controls, controls_of
from core.planners.shared.safe.leg import Attempt, FreeLeg, cuts_on
from core.planners.shared.safe.program import linearise
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

_EXPLORING_ITERATIONS = 9
_SETTLING_ITERATIONS = 10
_ARRIVING_ITERATIONS = 5  # after those, in which the limits are left aside
# Exploring ends early once a step gains under this share of the Δv that safety has cost so far.
_LEAST_GAIN_SHARE = 0.05
# Each iteration shrinks the trust radius, and each settling one makes changes dearer.
_SHRINKING = 0.75
_STIFFENING = 4.0
_LEAST_CHANGE_STIFFNESS = 1e3  # at which the size of a change counts for more than its Δv
# The first trust radius is the largest burn, up to this. It is more if the breach is so deep that this many
# times its depth, over the leg's time scale, is.
_LARGEST_RADIUS_M_S = 5.0
_BREACH_RADII = 4.0

_ARRIVED_M = 1e-3
_ARRIVED_M_S = 1e-6
# While exploring, a breach counts as mended if it is under this share of what it first was.
_MENDED_SHARE = 0.02
# It is given up if it is still over this share after so many iterations.
_STUCK_SHARE = 0.9
_PATIENCE = 5
# For so many iterations a path inside the zone is pushed to the side that is being tried.
_SIDED_ITERATIONS = {Side.NEAREST: 0, Side.OPPOSITE: 1, Side.ACROSS_TRACK: 3, Side.SHORT: 4, Side.AROUND: 4}


def steer(leg: FreeLeg, limits: Sequence[Plannable], side: Side, monitor: Monitor) -> Attempt | None:
    """The leg flown so as to keep the limits, or as nearly as was found; None if nothing else arrives."""
    cuts = cuts_on(leg, limits)
    first = controls_of(leg, cuts.times[cuts.margins < 0.0])
    if len(first.dvs) < 2:
        return None
    rate = max(leg.start.orbit.anomaly_rate, _BREACH_RADII / leg.duration_s)
    radius = max(min(first.sizes.max(), _LARGEST_RADIUS_M_S), _BREACH_RADII * cuts.depth_m * rate)
    try:
        if not leg.is_solved:
            radius = max(radius, _arrival_radius(first))
        solver = _Solver([*limits, *leg.kept], radius, monitor)
        arriving = first
        if leg.arcs:  # averaging the thrust over the slots has moved the end
            arriving = first.changed_by(linearise(first, first.as_leg(), NO_CUTS).arrival_step())
        explored = solver.explore(arriving, side, cuts.depth_m)
        return solver.settle(explored.pruned(first)) if explored else None
    except (OpenOrbitError, np.linalg.LinAlgError):
        return None


def correct(controls: Controls, limits: Sequence[Plannable], monitor: Monitor) -> Attempt | None:
    """The least change of some controls that arrives and keeps the limits, as far as it can."""
    try:
        radius = max(controls.sizes.max(), _arrival_radius(controls))
        return _Solver(limits, radius, monitor).settle(controls, _LEAST_CHANGE_STIFFNESS)
    except (OpenOrbitError, np.linalg.LinAlgError):
        return None


def _arrival_radius(controls: Controls) -> float:
    """A trust radius within which the controls can arrive, even by a single burn."""
    step = linearise(controls, controls.as_leg(), NO_CUTS).arrival_step()
    return float(np.linalg.norm(step, axis=1).sum()) + _ARRIVED_M_S


class _Solver:
    def __init__(self, limits: Sequence[Plannable], radius: float, monitor: Monitor) -> None:
        self._limits = limits
        self._radius = radius
        self._monitor = monitor

    def _cuts(self, controls: Controls, flown: FreeLeg, side: Side) -> Cuts:
        self._monitor.check()
        return all_of([limit.cuts(flown.flight, controls.ends, side) for limit in self._limits])

    def explore(self, controls: Controls, side: Side, first_depth_m: float) -> Controls | None:
        """The controls after so many steps that it is plain which slots are wanted.

        It is None if the breach does not give way.
        """
        first_dv = controls.sizes.sum()
        sided_iterations = _SIDED_ITERATIONS[side]
        radius = self._radius
        depths_m = []
        model = None
        step = None
        for iteration in range(sided_iterations + _EXPLORING_ITERATIONS):
            flown = controls.as_leg()
            cuts = self._cuts(controls, flown, side if iteration < sided_iterations else Side.NEAREST)
            model = linearise(controls, flown, cuts).remembering(model if flown.arcs else None, step)
            _log_iteration("exploring", iteration, flown, model.cuts)
            depths_m.append(model.cuts.depth_m)
            is_out_of_patience = iteration == _PATIENCE + sided_iterations // 2
            if is_out_of_patience and min(depths_m[1:]) > _STUCK_SHARE * first_depth_m > 0.0:
                return None
            step = model.safest_step(radius)
            if step is None:
                break
            dv = controls.sizes.sum()
            controls = controls.changed_by(step)
            has_settled = abs(dv - controls.sizes.sum()) <= _LEAST_GAIN_SHARE * abs(dv - first_dv)
            is_mended = depths_m[-1] <= _MENDED_SHARE * first_depth_m
            if iteration >= max(sided_iterations, 1) and has_settled and is_mended:
                break
            radius *= _SHRINKING
        return controls

    def settle(self, controls: Controls, stiffness: float = 1.0) -> Attempt | None:
        """A flight that arrives and keeps the limits; failing that, one that arrives, or None."""
        model = None
        step = None
        for iteration in range(_SETTLING_ITERATIONS + _ARRIVING_ITERATIONS):
            flown = controls.as_leg()
            cuts = self._cuts(controls, flown, Side.NEAREST)
            model = linearise(controls, flown, cuts).remembering(model if flown.arcs else None, step)
            _log_iteration("settling", iteration, flown, model.cuts)
            is_clear = model.cuts.depth_m == 0.0
            has_given_up = iteration >= _SETTLING_ITERATIONS
            if (is_clear or has_given_up) and _has_arrived(flown) and _keeps_its_rules(flown, self._monitor):
                return Attempt(flown, cuts.depth_m)
            step = model.arrival_step()
            has_only_to_arrive = has_given_up or (is_clear and iteration > 0)
            if not has_only_to_arrive or controls.changed_by(step).is_over_a_cap:
                safest = model.safest_step(self._radius, stiffness)
                step = step if safest is None else safest
                stiffness = min(_STIFFENING * stiffness, _LEAST_CHANGE_STIFFNESS)
            controls = controls.changed_by(step)
        return None


def _has_arrived(leg: FreeLeg) -> bool:
    assert leg.flight.miss is not None
    distance, speed = leg.flight.miss
    return distance <= _ARRIVED_M and speed <= _ARRIVED_M_S


def _keeps_its_rules(leg: FreeLeg, monitor: Monitor) -> bool:
    return assess(leg.flight, leg.rules, monitor).verdict.level != "fail"


def _log_iteration(stage: str, iteration: int, leg: FreeLeg, cuts: Cuts) -> None:
    if _log.isEnabledFor(logging.DEBUG):
        _log.debug(
            "safe leg, %s: iteration %d takes %.6g m/s, misses by %.3g m and breaks a limit by %.3g m",
            stage,
            iteration + 1,
            leg.dv_m_s,
            norm((leg.flight.chaser.final_state - leg.inertial_goal)[:3]),
            cuts.depth_m,
        )
