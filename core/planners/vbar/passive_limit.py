"""How fast a V-bar approach may close and still be passively safe, on the CW model.

Thrust lost at distance y₀ and closing speed v gives the drift x = −(2v/n)(1 − cos τ),
y = y₀ − (v/n)(4 sin τ − 3τ), with τ = nt, which turns back where cos τ = 3/4 (Yang, Zhu and An 2006).
The limit drift of a speed is the one that just touches the keep-out zone.
"""

import math

import numpy as np

from core.numerics import Array
from core.plan.zone import Zone

_TURN_BACK_COSINE = 0.75
_TURN_BACK = math.acos(_TURN_BACK_COSINE)
_TOUCH_SAMPLES = 400  # of a drift, among which the point that touches an ellipsoid is sought
_DRAWN_ANGLE = 3.0 * _TURN_BACK  # the τ up to which a limit drift is drawn
_DRAWN_POINTS = 80

# A profile's speeds and the ends of its legs are chosen from geometric grids.
_SLOWEST_SHARE = 1e-5  # of the highest speed allowed
_SPEED_SAMPLES = 600
_DISTANCE_SAMPLES = 240
_WORTHWHILE_SHARE = 0.999  # a further leg must bring the time under this share of what it was


def _radial_drop(scale: Array | float, angle: Array) -> Array:
    """−x of the drift at τ = `angle`, where `scale` is v/n."""
    return 2.0 * scale * (1.0 - np.cos(angle))


def _advance(scale: Array | float, angle: Array) -> Array:
    """y₀ − y of the drift at τ = `angle`, where `scale` is v/n."""
    return scale * (4.0 * np.sin(angle) - 3.0 * angle)


def critical_speed(zone: Zone, mean_motion: float) -> float:
    """The speed whose limit drift turns back at the box's corner (eq. 14)."""
    half_height, _, _ = zone.half_m
    return 2.0 * mean_motion * float(half_height)


def safe_distance(zone: Zone, mean_motion: float, speed: Array) -> Array:
    """The least distance from the target at which each speed is still safe.

    For a box, the limit drift touches its face (type I, eq. 15) below the critical speed, and its corner
    (type II, eq. 16) above. For an ellipsoid, the touching point is searched for.
    """
    half_height, half_length, _ = zone.half_m
    scale = np.maximum(speed, 1e-12) / mean_motion
    # The danger ends when the drift has dropped clear of the zone, or has turned back.
    last_angle = np.arccos(np.maximum(1.0 - half_height / (2.0 * scale), _TURN_BACK_COSINE))
    if zone.is_box:
        return half_length + _advance(scale, last_angle)

    angles = np.multiply.outer(last_angle, np.linspace(0.0, 1.0, _TOUCH_SAMPLES))
    height_share = np.minimum(_radial_drop(scale[..., None], angles) / half_height, 1.0)
    surface = half_length * np.sqrt(1.0 - height_share**2)
    return (surface + _advance(scale[..., None], angles)).max(axis=-1)


def limit_drift(zone: Zone, mean_motion: float, speed: float, side: float) -> Array:
    """The RTN path (n, 3) of the drift that just touches the zone, from the side with that sign."""
    angles = np.linspace(0.0, _DRAWN_ANGLE, _DRAWN_POINTS)
    scale = speed / mean_motion
    radial = -_radial_drop(scale, angles)
    along_track = safe_distance(zone, mean_motion, np.array(speed)) - _advance(scale, angles)
    return side * np.column_stack([radial, along_track, np.zeros_like(angles)])


def fastest_steps(
    zone: Zone, mean_motion: float, far: float, near: float, caps: tuple[float, float], most: int
) -> list[tuple[float, float]]:
    """The (end distance, speed) of at most `most` legs that close from `far` to `near` in the least time.

    A leg is safe if its speed is safe at its end. `caps` limits every leg's speed, and the last one's.
    """
    speed_cap, last_speed_cap = caps
    _, half_length, _ = zone.half_m
    distances = half_length + np.geomspace(far - half_length, near - half_length, _DISTANCE_SAMPLES)
    speeds = speed_cap * np.geomspace(_SLOWEST_SHARE, 1.0, _SPEED_SAMPLES)
    safe_speeds = np.interp(distances, safe_distance(zone, mean_motion, speeds), speeds)
    safe_speeds[-1] = min(safe_speeds[-1], last_speed_cap)

    leg_lengths = distances[:, None] - distances
    leg_times = np.where(leg_lengths > 0.0, leg_lengths / safe_speeds, np.inf)
    return [(float(distances[end]), float(safe_speeds[end])) for end in _quickest_route(leg_times, most)]


def _quickest_route(leg_times: Array, max_legs: int) -> list[int]:
    """The nodes at which the legs from the first node to the last end, by dynamic programming.

    `leg_times[i, j]` is the time of one leg from node i to node j.
    """
    arrival_times = leg_times[0]
    predecessors = []  # for each leg after the first: the best node to come from, to each node
    for _ in range(max_legs - 1):
        with_another_leg = arrival_times[:, None] + leg_times
        if not with_another_leg[:, -1].min() < _WORTHWHILE_SHARE * arrival_times[-1]:
            break
        predecessors.append(with_another_leg.argmin(axis=0))
        arrival_times = with_another_leg.min(axis=0)

    ends = [len(leg_times) - 1]
    for predecessor in reversed(predecessors):
        ends.insert(0, int(predecessor[ends[0]]))
    return ends
