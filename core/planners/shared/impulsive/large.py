"""Seeds for transfers too large to linearise: three burns on the line where the two planes cross.

Bi-elliptic: raise the far side, turn the plane there, and settle on the near side. Hohmann: reach the goal's
orbit on the far side, and join it in two parts that are whole revolutions apart. States here are those of
the mean orbits, taken as Keplerian.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.numerics import Array, norm
from core.orbit import EARTH_MU, state_to_elements
from core.orbit.constants import TURN
from core.orbit.elements import anomaly_true_to_mean
from core.orbit.equinoctial import equinoctial_to_state
from core.orbit.rtn import rtn_axes
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.columns import REVS, TIME_LEFT, no_burns
from core.planners.shared.impulsive.problem import Leg, Solution

_BURNS = 3
_SAMPLES = 160
_RANDOM_SEED = 4
_EARLY_START_POWER = 3  # on a uniform number, so that most seeds start early
_MAX_APOGEE_RATIO = 8.0  # of a bi-elliptic seed's far side to the higher orbit
_MAX_EXTRA_REVS = 2  # between the two parts of a Hohmann seed's last burn
_COPLANAR = 0.02  # the sine of the angle under which two planes have no useful line of nodes
# The planes drift while the chaser goes to the crossing, so it is found again from a little before it.
_CROSSING_PASSES = 2
_LOOK_BACK_REVS = 0.1
# The next crossing is sought from a little short of the spacing, so that one just on it counts, but always
# from clear of the last burn.
_SPACING_SLACK_REVS = 0.01
_LEAST_SPACING_REVS = 0.05


class _Crossing(NamedTuple):
    """The chaser's passage through one end of the line of nodes."""

    revs: float
    direction: Array  # the inertial unit vector to that end
    state: Array
    goal: Array  # the goal's state at the same time


def nodal_seeds(leg: Leg) -> Iterator[Solution]:
    """Random members of both families that end in time. Their phase is left to chance and to the polish."""
    if leg.most_burns < _BURNS:
        return
    random = np.random.default_rng(_RANDOM_SEED)
    spare_revs = leg.duration / model.nodal_period(leg.start_orbit, leg.j2) - leg.limits.first_revs
    for number in range(_SAMPLES):
        side = random.choice([-1.0, 1.0])
        share = random.random()
        delay_revs = max(spare_revs - 1.0, 0.0) * random.random() ** _EARLY_START_POWER
        extra_revs = int(random.integers(_MAX_EXTRA_REVS + 1))
        with np.errstate(all="ignore"):
            try:
                first = _first_crossing(leg, leg.limits.first_revs + delay_revs, side)
                is_bielliptic = number % 2 == 1
                burns = (
                    _bielliptic(leg, first, share)
                    if is_bielliptic
                    else _hohmann(leg, first, share, extra_revs)
                )
            except ValueError:  # a burn opened the orbit
                continue
        if leg.outputs(burns)[TIME_LEFT] > 0.0:
            yield Solution(burns, np.zeros(leg.free_angles), leg.nearest_phasing_revs(burns))


def _bielliptic(leg: Leg, first: _Crossing, share: float) -> Array:
    """The burns of a bi-elliptic transfer. `share`, from 0 to 1, sets the far side's height."""
    near_side = first.direction
    higher = max(_radius_towards(first.goal, -near_side), norm(first.state[:3]))
    burns = _departure(first, far_radius=higher * _MAX_APOGEE_RATIO**share)

    second = _next_crossing(leg, burns, -near_side)
    speed = _apsis_speed(norm(second.state[:3]), _radius_towards(second.goal, near_side))
    radial, _, _ = rtn_axes(second.state)
    burns = _with_burn(burns, second, speed * _cross(_normal(second.goal), radial))

    third = _next_crossing(leg, burns, near_side)
    return _with_burn(burns, third, _velocity_towards(third.goal, near_side))


def _hohmann(leg: Leg, first: _Crossing, share: float, extra_revs: int) -> Array:
    """The burns of a Hohmann transfer. The second makes `share` of the arrival, and the third the rest."""
    far_side = -first.direction
    burns = _departure(first, far_radius=_radius_towards(first.goal, far_side))

    second = _next_crossing(leg, burns, far_side)
    velocity = second.state[3:]
    burns = _with_burn(
        burns, second, velocity + share * (_velocity_towards(second.goal, far_side) - velocity)
    )

    third = _next_crossing(leg, burns, far_side, extra_revs)
    return _with_burn(burns, third, _velocity_towards(third.goal, far_side))


def _departure(crossing: _Crossing, far_radius: float) -> Array:
    """One burn that makes the crossing an apsis, with the opposite apsis at a given radius."""
    _, along, _ = rtn_axes(crossing.state)
    return _with_burn(no_burns(), crossing, _apsis_speed(norm(crossing.state[:3]), far_radius) * along)


def _with_burn(burns: Array, crossing: _Crossing, velocity: Array) -> Array:
    """The burns and one more, which gives the chaser an inertial velocity at the crossing."""
    impulse = rtn_axes(crossing.state) @ (velocity - crossing.state[3:])
    return np.vstack([burns, [crossing.revs, *impulse]])


def _first_crossing(leg: Leg, revs: float, side: float) -> _Crossing:
    """The first passage after so many revolutions through the end of the line that `side`, ±1, picks."""
    for _ in range(_CROSSING_PASSES):
        state, goal = _states(leg, no_burns(), revs)
        direction = side * _line_of_nodes(state, goal)
        place = revs + _revs_to(state, direction)
        revs = max(revs, place - _LOOK_BACK_REVS)
    return _Crossing(place, direction, *_states(leg, no_burns(), place))


def _next_crossing(leg: Leg, burns: Array, direction: Array, extra_revs: int = 0) -> _Crossing:
    """The first passage through a direction that keeps its spacing, and `extra_revs`, from the last burn."""
    spacing = max(leg.limits.spacing_revs - _SPACING_SLACK_REVS, _LEAST_SPACING_REVS)
    revs = burns[-1, REVS] + spacing + extra_revs
    for _pass in range(_CROSSING_PASSES):
        state, _ = _states(leg, burns, revs)
        place = revs + _revs_to(state, direction)
        revs = max(revs, place - _LOOK_BACK_REVS)
    return _Crossing(place, direction, *_states(leg, burns, place))


def _states(leg: Leg, burns: Array, revs: float) -> tuple[Array, Array]:
    """The chaser's mean state after so many revolutions, and the goal's at that time."""
    orbit, elapsed = leg.orbit_at(burns, revs)
    goal = model.drift(leg.goal_orbit, elapsed - leg.duration, leg.j2)
    return np.array(equinoctial_to_state(orbit)), np.array(equinoctial_to_state(goal))


def _cross(a: Array, b: Array) -> Array:
    """The cross product; `np.cross` takes ten times as long on one pair."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def _normal(state: Array) -> Array:
    return rtn_axes(state)[-1]


def _momentum(state: Array) -> Array:
    return _cross(state[:3], state[3:])


def _eccentricity_vector(state: Array) -> Array:
    return _cross(state[3:], _momentum(state)) / EARTH_MU - state[:3] / norm(state[:3])


def _semi_latus_rectum(state: Array) -> float:
    momentum = _momentum(state)
    return float(momentum @ momentum) / EARTH_MU


def _line_of_nodes(state: Array, goal: Array) -> Array:
    """A unit vector along the line where the planes cross or, in one plane, where the shapes differ most."""
    line = _cross(_normal(state), _normal(goal))
    if norm(line) < _COPLANAR:
        tie_break = 1e-9 * state[:3] / norm(state[:3])  # for two circles
        line = _eccentricity_vector(goal) - _eccentricity_vector(state) + tie_break
    return line / norm(line)


def _revs_to(state: Array, direction: Array) -> float:
    """The share of a period until an orbit next passes through a direction."""
    orbit = state_to_elements(state)
    radial, along, _ = rtn_axes(state) @ direction
    true_anomaly = orbit.true_anomaly + math.atan2(along, radial) % TURN
    return (anomaly_true_to_mean(true_anomaly, orbit.e) - orbit.mean_anomaly) / TURN


def _radius_towards(state: Array, direction: Array) -> float:
    """The radius of a state's orbit where it passes through a direction."""
    return _semi_latus_rectum(state) / (1.0 + float(_eccentricity_vector(state) @ direction))


def _velocity_towards(state: Array, direction: Array) -> Array:
    """The velocity of a state's orbit where it passes through a direction."""
    return _cross(_momentum(state), _eccentricity_vector(state) + direction) / _semi_latus_rectum(state)


def _apsis_speed(radius: float, opposite_radius: float) -> float:
    """The speed at one apsis of an orbit, from the radii of both."""
    return math.sqrt(2.0 * EARTH_MU * opposite_radius / (radius * (radius + opposite_radius)))
