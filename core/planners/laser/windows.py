"""The geometry of a pass, and the search for cleaning windows.

The beam runs from the platform to the debris. A window needs it short enough, against the debris's
velocity (eq. 7, without the absolute value), near the debris's plane, clear of the Earth, and turning
slowly enough.
"""

import math

import numpy as np

from core.dynamics import Trajectory
from core.dynamics.propagation.integrator import row_at, state_at
from core.numerics import Array, kernel, vector
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.vectors import cross, dot, length, minus, position_of, scaled, velocity_of

# The five quantities of a beam, or the limits on them.
Five = tuple[float, float, float, float, float]
RANGE = 0  # its length, in metres; at most the limit
TO_VELOCITY = 1  # its angle to the debris's velocity; over the limit
OUT_OF_PLANE = 2  # its angle to the debris's orbit plane; at most the limit
BEAM_RADIUS = 3  # its least distance from the Earth's centre; at least the limit
SLEW = 4  # its rate of turn in the inertial frame, in rad/s; at most the limit
_QUANTITIES = 5

# The rows of a pair of inertial states (2, 6).
DEBRIS = 0
PLATFORM = 1

_MAX_RELATIVE_ACCEL = 2.02 * EARTH_MU / EARTH_RADIUS**2  # no two bodies' accelerations differ by more
# The search's steps, as the angle that the line of sight may turn in one.
_FINEST_TURN = 3e-4  # 1 ms of a head-on pass at 50 km
_COARSEST_TURN = 0.2  # beyond which the present rates say little
_RATE_MARGIN = 1.5  # a quantity may come to change this many times faster within a step
_SHORTEST_STEP_S = 1e-5
_EDGE_TOLERANCE_S = 1e-6


def limits_of(phase: LaserPhase) -> Five:
    """The phase's limits on the five quantities. The range is also limited to where the beam ablates."""
    ablation_range = phase.optics.ablation_range if phase.optics else math.inf
    return (
        min(1e3 * phase.max_range_km, ablation_range),
        0.5 * math.pi,
        math.radians(phase.max_out_of_plane_deg),
        EARTH_RADIUS + 1e3 * phase.min_beam_altitude_km,
        math.radians(phase.max_slew_deg_s or math.inf),
    )


@kernel
def geometry(pair: Array) -> Five:
    """The five quantities, for the inertial states (2, 6) of the debris and the platform."""
    position = position_of(pair, DEBRIS)
    velocity = velocity_of(pair, DEBRIS)
    orbit_normal = cross(position, velocity)
    beam = minus(position, position_of(pair, PLATFORM))
    relative_velocity = minus(velocity, velocity_of(pair, PLATFORM))

    distance = max(length(beam), 1e-3)
    cos_to_velocity = dot(beam, velocity) / (distance * length(velocity))
    sin_out_of_plane = abs(dot(beam, orbit_normal)) / (distance * length(orbit_normal))
    # The beam's lowest point lies this share of the way back from the debris to the platform.
    lowest_share = min(max(dot(position, beam) / distance**2, 0.0), 1.0)
    return (
        distance,
        math.acos(min(max(cos_to_velocity, -1.0), 1.0)),
        math.asin(min(sin_out_of_plane, 1.0)),
        length(minus(position, scaled(lowest_share, beam))),
        length(cross(beam, relative_velocity)) / distance**2,
    )


@kernel
def is_open(values: Five, limits: Five) -> bool:
    """Whether all five quantities are within their limits."""
    return (
        values[RANGE] <= limits[RANGE]
        and values[TO_VELOCITY] > limits[TO_VELOCITY]
        and values[OUT_OF_PLANE] <= limits[OUT_OF_PLANE]
        and values[BEAM_RADIUS] >= limits[BEAM_RADIUS]
        and values[SLEW] <= limits[SLEW]
    )


@kernel
def _look(debris: Array, platform: Array, t: float, limits: Five, pair: Array) -> tuple[bool, float]:
    """Whether the window is open, and a time within which that cannot change.

    `debris` and `platform` are step tables, and `pair` is room for their two states.
    """
    state_at(debris, row_at(debris, t), t, pair, DEBRIS)
    state_at(platform, row_at(platform, t), t, pair, PLATFORM)
    values = geometry(pair)
    distance = values[RANGE]
    position = position_of(pair, DEBRIS)
    velocity = velocity_of(pair, DEBRIS)
    relative_velocity = minus(velocity, velocity_of(pair, PLATFORM))

    # Bounds on how fast the debris's frame turns, the beam's end moves in it, and the beam turns in it.
    debris_speed = length(velocity)
    frame_rate = max(debris_speed / length(position), EARTH_MU / (dot(position, position) * debris_speed))
    relative_speed = length(relative_velocity) + frame_rate * distance
    turn_rate = relative_speed / distance + frame_rate
    finest_step = _FINEST_TURN / turn_rate

    range_margin = limits[RANGE] - distance
    if range_margin < 0.0:  # the range cannot fall faster than under the greatest relative acceleration
        beam = minus(position, position_of(pair, PLATFORM))
        closing_speed = -dot(beam, relative_velocity) / distance
        speed_at_limit = math.sqrt(closing_speed**2 - 2.0 * _MAX_RELATIVE_ACCEL * range_margin)
        return False, max((speed_at_limit - closing_speed) / _MAX_RELATIVE_ACCEL, finest_step)

    # The least time in which each quantity can reach its limit, negative if it is beyond it. The least of
    # them is thus the first that could close an open window, or the last that must open a closed one.
    has_plane_limit = limits[OUT_OF_PLANE] < 0.5 * math.pi
    time_to_limit = min(
        range_margin / relative_speed,
        (values[TO_VELOCITY] - limits[TO_VELOCITY]) / turn_rate,
        (limits[OUT_OF_PLANE] - values[OUT_OF_PLANE]) / turn_rate if has_plane_limit else math.inf,
        (values[BEAM_RADIUS] - limits[BEAM_RADIUS]) / (debris_speed + relative_speed),
        (limits[SLEW] - values[SLEW]) / (2.0 * turn_rate * turn_rate),
    )
    step = max(abs(time_to_limit) / _RATE_MARGIN, finest_step)
    return is_open(values, limits), min(step, _COARSEST_TURN / turn_rate)


@kernel
def next_edge(debris: Array, platform: Array, start: float, end: float, limits: Five) -> tuple[bool, float]:
    """Whether the window is open at `start`, and the first time at which that has changed, or `end`.

    `debris` and `platform` are the step tables of the two trajectories.
    """
    pair = np.empty((2, 6))
    was_open, step = _look(debris, platform, start, limits, pair)
    before = start
    while before < end:
        after = before + max(step, _SHORTEST_STEP_S) if before + step < end else end
        now_open, step = _look(debris, platform, after, limits, pair)
        if now_open == was_open:
            before = after
            continue
        while after - before > _EDGE_TOLERANCE_S:
            middle = 0.5 * (before + after)
            now_open, _ = _look(debris, platform, middle, limits, pair)
            if now_open == was_open:
                before = middle
            else:
                after = middle
        return was_open, min(after, end)
    return was_open, end


def find_windows(debris: Trajectory, platform: Trajectory, limits: Five) -> Array:
    """The windows as spans of time (n, 2), with edges good to a microsecond."""
    spans = []
    t = debris.start_s
    while t < debris.end_s:
        was_open, edge = next_edge(debris.steps, platform.steps, t, debris.end_s, limits)
        if was_open:
            spans.append((t, edge))
        t = edge
    return np.array(spans).reshape(-1, 2)


@kernel
def _geometries(pairs: Array) -> Array:
    table = np.empty((len(pairs), _QUANTITIES))
    for row in range(len(pairs)):
        values = geometry(pairs[row])
        for quantity in range(_QUANTITIES):
            table[row, quantity] = values[quantity]
    return table


def geometries(debris: Trajectory, platform: Trajectory, times: Array) -> Array:
    """The five quantities (..., 5) at the times."""
    pairs = vector(np.stack([debris.states(times), platform.states(times)], axis=-2))
    return _geometries(pairs.reshape(-1, 2, 6)).reshape(*np.shape(times), _QUANTITIES)
