"""Correcting a quick-model solution against the real dynamics."""

from dataclasses import dataclass

import numpy as np

from core.dynamics import Impulse, propagate
from core.dynamics.propagation.batch import coast_one
from core.numerics import Array, norm
from core.orbit.constants import DAY, EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.orbit.rtn import rtn_axes
from core.plan.measures import ARRIVAL_DISTANCE, ARRIVAL_SPEED, lowest_perigee
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.polish import Program, polish
from core.planners.shared.impulsive.problem import Leg, Solution
from core.runtime.monitor import Monitor

_PERIGEE_MARGIN = 20.0
_WATCH_PERIGEE = 40e3  # a mean perigee nearer than this to the floor has its osculating one measured


@dataclass(frozen=True, eq=False)
class _Shot:
    """A flown solution. `miss` is the larger of its two errors, as a share of what an arrival allows."""

    impulses: list[Impulse]
    outputs: Array
    miss: float


def _coasted(leg: Leg, state: Array, start_s: float, end_s: float) -> Array:
    """The fixed-step kernel is the quicker one for a long coast on a round orbit."""
    perigee, apogee = apsis_radii(state)
    if leg.dynamics.name == "j2" and end_s - start_s > DAY and EARTH_RADIUS < perigee > 0.8 * apogee:
        return coast_one(state, end_s - start_s)
    return propagate(state, start_s, end_s, leg.dynamics).final_state


def _fly(leg: Leg, solution: Solution, goal: Array) -> _Shot:
    """Fly burns that are placed by revolutions, and measure the model's outputs on the flight."""
    out = leg.outputs(solution.burns)
    state, orbit, t, revs, impulses = leg.chaser, leg.orbit, leg.start_s, 0.0, []
    for k, (place, radial, along, normal) in enumerate(solution.burns):
        wait = max(place - revs, 0.0) * model.nodal_period(orbit, leg.j2)
        if not wait < 2.0 * (leg.end_s - leg.start_s):
            return _Shot([], out, np.inf)
        perigee = model.PER_BURN + 3 * (k - 1)
        if k and out[perigee] < leg.mean_floor + _WATCH_PERIGEE:
            out[perigee] = lowest_perigee(propagate(state, t, t + wait, leg.dynamics)) - _PERIGEE_MARGIN
        state, t, revs = _coasted(leg, state, t, t + wait), t + wait, place
        dv = np.array([radial, along, normal * leg.flip[1]]) @ rtn_axes(state)
        impulses.append(Impulse(min(t, leg.end_s), dv, f"Burn {k + 1}"))
        state[3:] += dv
        orbit = model.unwrapped(leg.mean(state), model.drift(orbit, wait, leg.j2)[5])
    left = leg.end_s - t
    orbit, miss = model.drift(orbit, left, leg.j2), np.inf
    if left > -1e-4:
        state = _coasted(leg, state, t, max(t, leg.end_s))
        state[:3] += state[3:] * min(left, 0.0)
        orbit = model.unwrapped(leg.mean(state), orbit[5]) if left > 0.0 else orbit
        miss = max(norm((state - goal)[:3]) / ARRIVAL_DISTANCE, norm((state - goal)[3:]) / ARRIVAL_SPEED)
    out[:6], out[model.TIME_LEFT] = model.gaps(orbit, leg.anchor), left
    return _Shot(impulses, out, miss)


def correct(leg: Leg, solution: Solution, monitor: Monitor) -> list[Impulse] | None:
    """Solve the model again with its defect against the flight added, until the flight arrives."""
    goal = leg.goal(solution.angles)
    goal_error = leg.goal_gaps(goal) - leg.wanted(solution.angles, 0)
    best = None
    for number in range(14):
        monitor.report(number / 14, "Correcting against the flight")
        shot = _fly(leg, solution, goal)
        defect = shot.outputs - leg.outputs(solution.burns)
        defect[:6] -= goal_error
        if not (shot.impulses and np.isfinite(defect).all()):
            break
        program = Program(leg, solution, defect)
        within = program.constraints(program.start)[6:].min() > -1e-5
        if within and shot.miss < (best.miss if best else 0.5):
            best = shot
        if best and best.miss < 2e-3:
            break
        improved = polish(leg, solution, defect, iterations=60) if number < 2 or number == 7 else None
        solution = improved or program.solution(program.restore(program.start))
    return best.impulses if best else None
