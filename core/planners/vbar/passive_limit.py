"""How fast a V-bar approach may close and still be passively safe, on the CW model.

Thrust lost at distance y₀ and closing speed v gives the drift x = −(2v/n)(1 − cos τ),
y = y₀ − (v/n)(4 sin τ − 3τ), which turns back where cos τ = 3/4 (Yang, Zhu and An 2006).
"""

import math

import numpy as np

from core.numerics import Array
from core.plan.zone import Zone

_TURN_BACK = math.acos(0.75)


def critical_speed(zone: Zone, mean_motion: float) -> float:
    """The speed whose limit drift turns back at the box's corner (eq. 14)."""
    return 2.0 * mean_motion * float(zone.half_m[0])


def safe_distance(zone: Zone, mean_motion: float, speed: Array) -> Array:
    """The nearest point at which each speed is still safe.

    For a box, the limit drift touches its face (type I, eq. 15) below the critical speed, and its corner
    (type II, eq. 16) above. For an ellipsoid, the touching point is searched for.
    """
    (height, length, _), scale = zone.half_m, np.maximum(speed, 1e-12) / mean_motion
    last = np.arccos(np.maximum(1.0 - height / (2.0 * scale), 0.75))
    if zone.is_box:
        return length + scale * (4.0 * np.sin(last) - 3.0 * last)
    angle = np.multiply.outer(last, np.linspace(0.0, 1.0, 400))
    drop = np.minimum(2.0 * scale[..., None] * (1.0 - np.cos(angle)) / height, 1.0)
    return (length * np.sqrt(1.0 - drop**2) + scale[..., None] * (4.0 * np.sin(angle) - 3.0 * angle)).max(
        axis=-1
    )


def limit_drift(zone: Zone, mean_motion: float, speed: float, side: float) -> Array:
    """The RTN path of the drift that just touches the zone, from the side with that sign."""
    angle, scale = np.linspace(0.0, 3.0 * _TURN_BACK, 80), speed / mean_motion
    along = safe_distance(zone, mean_motion, np.array(speed)) - scale * (4.0 * np.sin(angle) - 3.0 * angle)
    return side * np.column_stack([-2.0 * scale * (1.0 - np.cos(angle)), along, np.zeros_like(angle)])


def fastest_steps(
    zone: Zone, mean_motion: float, far: float, near: float, caps: tuple[float, float], most: int
) -> list[tuple[float, float]]:
    """The (end distance, speed) of the legs that take least time, by dynamic programming.

    A leg is safe if its speed is safe at its end. `caps` limits every leg's speed, and the last one's.
    """
    speeds = caps[0] * np.geomspace(1e-5, 1.0, 600)
    distances = safe_distance(zone, mean_motion, speeds)
    edge = float(zone.half_m[1])
    places = edge + np.geomspace(far - edge, near - edge, 240)
    allowed = np.interp(places, distances, speeds)
    allowed[-1] = min(allowed[-1], caps[1])
    lengths = places[:, None] - places
    times = np.where(lengths > 0.0, lengths / allowed, np.inf)
    best, choices = times[0], []
    for _ in range(most - 1):
        totals = best[:, None] + times
        if not totals[:, -1].min() < 0.999 * best[-1]:
            break
        choices.append(totals.argmin(axis=0))
        best = totals.min(axis=0)
    ends = [len(places) - 1]
    for choice in reversed(choices):
        ends.insert(0, int(choice[ends[0]]))
    return [(float(places[end]), float(allowed[end])) for end in ends]
