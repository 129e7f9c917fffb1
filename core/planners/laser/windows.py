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

Five = tuple[float, float, float, float, float]
RANGE, TO_VELOCITY, OUT_OF_PLANE, BEAM_RADIUS, SLEW = range(5)
_PULL = 2.02 * EARTH_MU / EARTH_RADIUS**2  # no two bodies' accelerations differ by more
_FINEST = 3e-4  # radians that the line of sight may turn unwatched: 1 ms of a head-on pass at 50 km


def limits_of(phase: LaserPhase) -> Five:
    reach = min(1e3 * phase.max_range_km, phase.optics.ablation_range if phase.optics else math.inf)
    slew = math.radians(phase.max_slew_deg_s or math.inf)
    return (
        reach,
        0.5 * math.pi,
        math.radians(phase.max_out_of_plane_deg),
        EARTH_RADIUS + 1e3 * phase.min_beam_altitude_km,
        slew,
    )


@kernel
def geometry(pair: Array) -> Five:
    """The five quantities, for the states (2, 6) of the debris and the platform."""
    x, y, z, vx, vy, vz = pair[0, 0], pair[0, 1], pair[0, 2], pair[0, 3], pair[0, 4], pair[0, 5]
    dx, dy, dz = x - pair[1, 0], y - pair[1, 1], z - pair[1, 2]
    ux, uy, uz = vx - pair[1, 3], vy - pair[1, 4], vz - pair[1, 5]
    hx, hy, hz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    distance = max(math.sqrt(dx * dx + dy * dy + dz * dz), 1e-3)
    ahead = (dx * vx + dy * vy + dz * vz) / (distance * math.sqrt(vx * vx + vy * vy + vz * vz))
    aside = abs(dx * hx + dy * hy + dz * hz) / (distance * math.sqrt(hx * hx + hy * hy + hz * hz))
    back = min(max((x * dx + y * dy + z * dz) / distance**2, 0.0), 1.0)
    lowest = math.sqrt((x - back * dx) ** 2 + (y - back * dy) ** 2 + (z - back * dz) ** 2)
    turning = math.sqrt((dy * uz - dz * uy) ** 2 + (dz * ux - dx * uz) ** 2 + (dx * uy - dy * ux) ** 2)
    return (
        distance,
        math.acos(min(max(ahead, -1.0), 1.0)),
        math.asin(min(aside, 1.0)),
        lowest,
        turning / distance**2,
    )


@kernel
def is_open(values: Five, limits: Five) -> bool:
    return (
        values[0] <= limits[0]
        and values[1] > limits[1]
        and values[2] <= limits[2]
        and values[3] >= limits[3]
        and values[4] <= limits[4]
    )


@kernel
def _look(debris: Array, platform: Array, t: float, limits: Five, pair: Array) -> tuple[bool, float]:
    """Whether the window is open, and a time within which that cannot change."""
    state_at(debris, row_at(debris, t), t, pair, 0)
    state_at(platform, row_at(platform, t), t, pair, 1)
    values = geometry(pair)
    closing = speed2 = r2 = own2 = 0.0
    for k in range(3):
        closing -= (pair[0, k] - pair[1, k]) * (pair[0, 3 + k] - pair[1, 3 + k]) / values[0]
        speed2, r2, own2 = (
            speed2 + (pair[0, 3 + k] - pair[1, 3 + k]) ** 2,
            r2 + pair[0, k] ** 2,
            own2 + pair[0, 3 + k] ** 2,
        )
    own = math.sqrt(own2)
    orbit_rate = max(own / math.sqrt(r2), EARTH_MU / (r2 * own))
    speed = math.sqrt(speed2) + orbit_rate * values[0]
    rate = speed / values[0] + orbit_rate
    spare = limits[0] - values[0]
    if spare < 0.0:  # the range cannot fall faster than this parabola
        return False, max((math.sqrt(closing**2 - 2.0 * _PULL * spare) - closing) / _PULL, _FINEST / rate)
    # Each margin, over half as much again as the fastest that it can now change.
    margins = (
        spare / speed,
        (values[1] - limits[1]) / rate,
        (limits[2] - values[2]) / rate if limits[2] < 0.5 * math.pi else math.inf,
        (values[3] - limits[3]) / (own + speed),
        (limits[4] - values[4]) / (2.0 * rate * rate),
    )
    return is_open(values, limits), min(max(abs(min(margins)) / 1.5, _FINEST / rate), 0.2 / rate)


@kernel
def next_edge(debris: Array, platform: Array, start: float, end: float, limits: Five) -> tuple[bool, float]:
    """Whether the window is open at `start`, and the first time at which that has changed, or `end`."""
    pair, t = np.empty((2, 6)), start
    was_open, step = _look(debris, platform, t, limits, pair)
    while t < end:
        high = t + max(step, 1e-5) if t + step < end else end
        now_open, step = _look(debris, platform, high, limits, pair)
        if now_open != was_open:
            while high - t > 1e-6:
                middle = 0.5 * (t + high)
                t, high = (
                    (middle, high)
                    if _look(debris, platform, middle, limits, pair)[0] == was_open
                    else (t, middle)
                )
            return was_open, min(high, end)
        t = high
    return was_open, end


def find_windows(debris: Trajectory, platform: Trajectory, limits: Five) -> Array:
    """Spans (n, 2), with edges good to a microsecond."""
    t, spans = debris.start_s, []
    while t < debris.end_s:
        was_open, edge = next_edge(debris.steps, platform.steps, t, debris.end_s, limits)
        if was_open:
            spans.append((t, edge))
        t = edge
    return np.array(spans).reshape(-1, 2)


@kernel
def _geometries(pairs: Array) -> Array:
    result = np.empty((len(pairs), 5))
    for n in range(len(pairs)):
        result[n, 0], result[n, 1], result[n, 2], result[n, 3], result[n, 4] = geometry(pairs[n])
    return result


def geometries(debris: Trajectory, platform: Trajectory, times: Array) -> Array:
    """The five quantities (..., 5) at the times."""
    pairs = vector(np.stack([debris.states(times), platform.states(times)], axis=-2))
    return _geometries(pairs.reshape(-1, 2, 6)).reshape(*np.shape(times), 5)


def nearest_ranges(debris: Trajectory, platform: Trajectory, spans: Array) -> Array:
    """The least range within each span."""
    low, high, rows = spans[:, 0], spans[:, 1], np.arange(len(spans))
    for _ in range(4):
        grid = np.linspace(low, high, 33, axis=-1)
        distances = geometries(debris, platform, grid)[..., RANGE]
        best = distances.argmin(axis=1)
        low, high = grid[rows, np.maximum(best - 1, 0)], grid[rows, np.minimum(best + 1, 32)]
    return distances.min(axis=1)
