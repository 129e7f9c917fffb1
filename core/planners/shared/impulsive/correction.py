"""Defect correction of a quick-model solution against the real dynamics."""

import logging
import math
from typing import NamedTuple

import numpy as np

from core.dynamics import Impulse, propagate
from core.dynamics.propagation.batch import coast_one
from core.messages import Message
from core.numerics import Array
from core.orbit.constants import DAY, EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.orbit.equinoctial import Six
from core.orbit.rtn import rtn_axes
from core.plan.measures import lowest_perigee
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.columns import DV, GAPS, LONGITUDE, PERIGEE, REVS, TIME_LEFT, burn_blocks
from core.planners.shared.impulsive.defects import Arrival, arrival_at, is_near_floor
from core.planners.shared.impulsive.polish import polish
from core.planners.shared.impulsive.problem import Leg, Solution
from core.planners.shared.impulsive.program import FEASIBLE, INEQUALITIES, Program
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

_MAX_ITERATIONS = 14
# These iterations optimise again: the first two, whose defects change most, and one more in case the rest
# have stalled. The others only restore feasibility, which converges faster.
_OPTIMISING_ITERATIONS = (1, 2, 8)
_POLISH_ITERATIONS = 60
# Misses, as shares of the arrival tolerance: the most that is accepted, and one that ends the iterations.
_ACCEPTED_MISS = 0.5
_CONVERGED_MISS = 2e-3
_PERIGEE_ROUNDING = 1e-3  # m: how far a flown perigee may be short of half its margin above the floor
_LATE_BURN_S = 1e-4  # a last burn no later than this after the end is taken to be at the end
_LONGEST_COAST = 2.0  # in durations of the leg; a longer one shows a wild solution, which is not flown
_ROUND_ORBIT = 0.8  # the least ratio of perigee to apogee radius that suits the fixed-step propagator


class _Flown(NamedTuple):
    """A solution on the real dynamics. It has no impulses if it could not be flown."""

    impulses: list[Impulse]
    outputs: Array  # the model's outputs, as measured on the flight
    miss: float  # as a share of the arrival tolerance
    clears_floor: bool = False


def correct(leg: Leg, solution: Solution, monitor: Monitor) -> list[Impulse] | None:
    """Inertial impulses that arrive within the limits on the real dynamics, or None if none are found."""
    arrival = arrival_at(leg, solution.angles)
    best_impulses = None
    best_miss = _ACCEPTED_MISS
    for iteration in range(1, _MAX_ITERATIONS + 1):
        monitor.report((iteration - 1) / _MAX_ITERATIONS, "Correcting against the flight")
        flown = _fly(leg, solution, arrival)
        _log.debug(
            "defect correction %d: cost %.4f m/s, miss %.3g of the tolerance",
            iteration,
            solution.cost,
            flown.miss,
        )
        defect = flown.outputs - leg.outputs(solution.burns)
        defect[GAPS] -= arrival.fit_error
        if not (flown.impulses and np.isfinite(defect).all()):
            break

        program = Program(leg, solution, defect)
        keeps_limits = program.constraints(program.start)[INEQUALITIES].min() > -FEASIBLE
        if keeps_limits and flown.clears_floor and flown.miss < best_miss:
            best_impulses = flown.impulses
            best_miss = flown.miss
        if best_miss < _CONVERGED_MISS:
            break

        optimised = None
        if iteration in _OPTIMISING_ITERATIONS:
            optimised = polish(leg, solution, defect, _POLISH_ITERATIONS)
        solution = optimised or program.solution(program.restore_feasibility(program.start))
    return best_impulses


def _fly(leg: Leg, solution: Solution, arrival: Arrival) -> _Flown:
    """Fly burns that are placed by revolutions. Each coast is timed by the flown orbit's own period."""
    outputs = leg.outputs(solution.burns)
    perigees = burn_blocks(outputs)[:, PERIGEE]
    state = leg.chaser
    orbit = leg.start_orbit
    t_s = leg.start_s
    revs = 0.0
    impulses = []
    lowest = math.inf
    for k, burn in enumerate(solution.burns):
        coast = model.coast_time(orbit, max(burn[REVS] - revs, 0.0), leg.j2, leg.decay)
        if not coast < _LONGEST_COAST * leg.duration:
            return _Flown([], outputs, math.inf)
        if (k > 0 or leg.has_drag) and is_near_floor(leg, perigees[k]):
            trajectory = propagate(state, t_s, t_s + coast, leg.dynamics)
            flown_perigee = lowest_perigee(trajectory)
            lowest = min(lowest, flown_perigee)
            perigees[k] = flown_perigee - leg.perigee_margin
            state = trajectory.final_state.copy()
        else:
            state = _state_after_coast(leg, state, t_s, t_s + coast)
        t_s += coast
        revs = burn[REVS]

        dv = (burn[DV] * leg.rtn_signs) @ rtn_axes(state)
        impulses.append(Impulse(min(t_s, leg.end_s), dv, Message("Burn {number}", number=k + 1)))
        state[3:] += dv
        longitude = model.coast(orbit, coast, leg.j2, leg.decay)[LONGITUDE]
        orbit = model.unwrapped(leg.mean_elements(state), longitude)

    final_orbit, miss = _final_coast(leg, state, orbit, t_s, arrival)
    outputs[GAPS] = model.gaps(final_orbit, leg.goal_orbit)
    outputs[TIME_LEFT] = leg.end_s - t_s
    clears_floor = lowest > leg.limits.perigee_radius + 0.5 * leg.perigee_margin - _PERIGEE_ROUNDING
    return _Flown(impulses, outputs, miss, clears_floor)


def _final_coast(leg: Leg, state: Array, orbit: Six, t_s: float, arrival: Arrival) -> tuple[Six, float]:
    """The mean elements at the leg's end and the miss, from the state and elements after the last burn.

    If that burn is past the end, the elements are the model's, run backwards, and the miss is infinite.
    """
    time_left = leg.end_s - t_s
    final_orbit = model.coast(orbit, time_left, leg.j2, leg.decay)
    if not time_left > -_LATE_BURN_S:
        return final_orbit, math.inf
    state = _state_after_coast(leg, state, t_s, max(t_s, leg.end_s))
    if time_left > 0.0:
        final_orbit = model.unwrapped(leg.mean_elements(state), final_orbit[LONGITUDE])
    else:
        state[:3] += state[3:] * time_left
    return final_orbit, arrival.miss(state)


def _state_after_coast(leg: Leg, state: Array, start_s: float, end_s: float) -> Array:
    """A new array with the state at the end. The fixed-step propagator is quicker for long, round orbits."""
    perigee, apogee = apsis_radii(state)
    is_round = perigee > EARTH_RADIUS and perigee > _ROUND_ORBIT * apogee
    if leg.dynamics.name == "j2" and end_s - start_s > DAY and is_round:
        return coast_one(state, end_s - start_s)
    return propagate(state, start_s, end_s, leg.dynamics).final_state
