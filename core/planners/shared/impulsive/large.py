"""Seeds for transfers too large to linearise: three burns on the line where the two planes cross."""

import math
from collections.abc import Iterator

import numpy as np

from core.numerics import Array, norm
from core.orbit import EARTH_MU, state_to_elements
from core.orbit.constants import TURN
from core.orbit.elements import anomaly_true_to_mean
from core.orbit.equinoctial import equinoctial_to_state
from core.orbit.rtn import rtn_axes
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.problem import Leg, Solution

_SAMPLES = 160
_COPLANAR = 0.02


def nodal_seeds(leg: Leg) -> Iterator[Solution]:
    """Random members of two families, whose phase is left to chance and to the polish.

    Bi-elliptic: raise the far side, turn the plane there, and settle on the near side. Hohmann: reach the
    goal's orbit on the far side and join it in two parts, whole revolutions apart.
    """
    random, none = np.random.default_rng(4), np.zeros((0, 4))
    spare = leg.outputs(none)[model.TIME_LEFT] / model.nodal_period(leg.orbit, leg.j2) - leg.limits.first_revs
    for number in range(_SAMPLES):
        side, share = random.choice([-1.0, 1.0]), random.random()
        wait = leg.limits.first_revs + max(spare - 1.0, 0.0) * random.random() ** 3
        with np.errstate(all="ignore"):
            try:
                burns = _three_burns(leg, side, share, wait, bool(number % 2), int(random.integers(3)))
            except ValueError:  # a burn opened the orbit
                continue
        if leg.outputs(burns)[model.TIME_LEFT] > 0.0:
            yield Solution(burns, np.zeros(leg.free_angles), leg.nearest_laps(burns))


def _three_burns(leg: Leg, side: float, share: float, wait: float, bielliptic: bool, extra: int) -> Array:
    line: Array = np.zeros(3)
    burns, revs = np.zeros((0, 4)), wait
    for step in range(3):
        for _ in range(2):  # the planes drift while the chaser goes to the crossing
            state, goal = _states(leg, burns, revs)
            if step == 0:
                line = side * _crossing(state, goal)
            direction = line if step == 0 or (step == 2 and bielliptic) else -line
            place = revs + _revs_to(state, direction)
            revs = max(revs, place - 0.1)
        state, goal = _states(leg, burns, place)
        r, own, other = norm(state[:3]), rtn_axes(state), rtn_axes(goal)[2]
        if step == 0:
            far = max(_passing(goal, -line)[0], r) * 8.0**share if bielliptic else _passing(goal, -line)[0]
            velocity = _apsis_speed(r, far) * own[1]
        elif step == 1 and bielliptic:
            velocity = _apsis_speed(r, _passing(goal, line)[0]) * _cross(other, own[0])
        else:
            velocity = _passing(goal, direction)[1]
            velocity = velocity if step == 2 else state[3:] + share * (velocity - state[3:])
        burns = np.vstack([burns, [place, *(own @ (velocity - state[3:]))]])
        revs = place + max(leg.limits.spacing_revs - 0.01, 0.05) + (extra if step and not bielliptic else 0)
    return burns


def _states(leg: Leg, burns: Array, revs: float) -> tuple[Array, Array]:
    """The chaser's mean state after so many revolutions, and the goal's at that time."""
    orbit, elapsed, _ = model.orbit_at(leg.orbit, leg.j2, burns, float(revs))
    goal = model.drift(leg.anchor, elapsed - (leg.end_s - leg.start_s), leg.j2)
    return np.array(equinoctial_to_state(orbit)), np.array(equinoctial_to_state(goal))


def _cross(a: Array, b: Array) -> Array:
    """np.cross takes ten times as long on one pair."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def _eccentricity_vector(state: Array) -> Array:
    return _cross(state[3:], _cross(state[:3], state[3:])) / EARTH_MU - state[:3] / norm(state[:3])


def _crossing(state: Array, goal: Array) -> Array:
    """The line of nodes or, for orbits in one plane, the line along which their shapes differ."""
    line = _cross(rtn_axes(state)[2], rtn_axes(goal)[2])
    if norm(line) < _COPLANAR:
        line = _eccentricity_vector(goal) - _eccentricity_vector(state) + 1e-9 * state[:3] / norm(state[:3])
    return line / norm(line)


def _revs_to(state: Array, direction: Array) -> float:
    orbit, (x, y, _) = state_to_elements(state), rtn_axes(state) @ direction
    true = orbit.true_anomaly + math.atan2(y, x) % TURN
    return (anomaly_true_to_mean(true, orbit.e) - orbit.mean_anomaly) / TURN


def _passing(state: Array, direction: Array) -> tuple[float, Array]:
    """The radius and velocity of an orbit in a direction."""
    momentum, e = _cross(state[:3], state[3:]), _eccentricity_vector(state)
    p = float(momentum @ momentum) / EARTH_MU
    return p / (1.0 + float(e @ direction)), _cross(momentum, e + direction) / p


def _apsis_speed(radius: float, opposite: float) -> float:
    return math.sqrt(2.0 * EARTH_MU * opposite / (radius * (radius + opposite)))
