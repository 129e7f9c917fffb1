"""Measurements on a flight, and the checks that every phase gets."""

from collections.abc import Callable

import numpy as np

from core.dynamics import Trajectory
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.plan.flight import Flight
from core.plan.verdict import Check

LOWEST_ALTITUDE = 100e3
ARRIVAL_DISTANCE, ARRIVAL_SPEED = 1.0, 1e-3
_SAMPLES_PER_REV = 48


def lowest(function: Callable[[Array], Array], times: Array, most: int = 24) -> tuple[float, float]:
    """The least value of a function of time, and when: the best sampled dips, each narrowed a millionfold."""
    values = function(times)
    padded = np.concatenate([[np.inf], values, [np.inf]])
    dips = np.flatnonzero((values <= padded[:-2]) & (values <= padded[2:]))
    dips = dips[np.argsort(values[dips])[:most]]
    low, high = times[np.maximum(dips - 1, 0)], times[np.minimum(dips + 1, len(times) - 1)]
    rows = np.arange(len(dips))
    for _ in range(6):
        grid = np.linspace(low, high, 21, axis=-1)
        values = function(grid)
        best = values.argmin(axis=1)
        low, high = grid[rows, np.maximum(best - 1, 0)], grid[rows, np.minimum(best + 1, 20)]
    return float(values.min()), float(grid.flat[values.argmin()])


def highest(function: Callable[[Array], Array], times: Array) -> float:
    return -lowest(lambda t: -function(t), times)[0]


def spans_below_zero(function: Callable[[Array], Array], times: Array) -> Array:
    """The spans (n, 2) in which a function of time is negative, with their edges found by bisection."""
    below = function(times) < 0.0
    changes = np.flatnonzero(np.diff(below))
    low, high = times[changes], times[changes + 1]
    for _ in range(20 if changes.size else 0):
        middle = 0.5 * (low + high)
        same = (function(middle) < 0.0) == below[changes]
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return np.concatenate([times[:1][below[:1]], high, times[-1:][below[-1:]]]).reshape(-1, 2)


def sample_times(
    flight: Flight, start: float | None = None, end: float | None = None, per_step: int = 4
) -> Array:
    """Times that resolve the flight; there are about 14 steps to a circular revolution."""
    plan = flight.plan
    span = (plan.start_s if start is None else start, plan.end_s if end is None else end)
    return flight.chaser.sample_times(per_step, *span)


def control_times(flight: Flight, count: int) -> Array:
    """About `count` or more times for a chart, with both sides of every impulse."""
    plan = flight.plan
    burns = [max(impulse.t_s - early, plan.start_s) for impulse in plan.impulses for early in (0.0, 1e-3)]
    return np.unique([*drawing_times(flight, 1500, count), *burns])


def drawing_times(flight: Flight, most: int = 6000, fewest: int = 400) -> Array:
    steps = len(sample_times(flight, per_step=1))
    times = sample_times(flight, per_step=max(min(8, most // steps), fewest // steps, 1))
    return np.append(times[: -1 : 1 + len(times) // (2 * most)], times[-1])


def ranges(flight: Flight, times: Array) -> Array:
    return np.linalg.norm((flight.chaser.states(times) - flight.target.states(times))[..., :3], axis=-1)


def lowest_perigee(trajectory: Trajectory) -> float:
    """The least osculating perigee radius on the way."""
    times = trajectory.sample_times(2, trajectory.start_s, trajectory.end_s)
    return lowest(lambda t: apsis_radii(trajectory.states(t))[0], times)[0]


def drift_per_rev(flight: Flight, start: float, period: float, revs: int) -> float:
    """The slope of the along-track position, averaged over each of two or more whole revolutions."""
    turns = np.arange(revs)[:, None] + (np.arange(_SAMPLES_PER_REV) + 0.5) / _SAMPLES_PER_REV
    centres = flight.relative_states(start + period * turns)[..., 1].mean(axis=1)
    return float(np.polyfit(np.arange(revs), centres, 1)[0])


def arrival_check(flight: Flight, *, required: bool = True) -> Check:
    assert flight.miss is not None
    distance, speed = flight.miss
    return Check(
        "arrival",
        distance <= ARRIVAL_DISTANCE and speed <= ARRIVAL_SPEED,
        f"misses by {distance:.3f} m and {speed * 1e3:.3f} mm/s (limits 1 m, 1 mm/s)",
        required,
    )


def arc_thrusts(flight: Flight) -> Array:
    """Each arc's force at its start. The mass must be known."""
    sizes = np.linalg.norm(np.reshape([arc.accel_m_s2 for arc in flight.plan.arcs], (-1, 3)), axis=1)
    return sizes * flight.masses_before[: len(sizes)]


def peak_thrust(flight: Flight) -> float:
    return float(arc_thrusts(flight).max(initial=0.0))


def thrust_check(flight: Flight, limit_n: float) -> Check:
    peak = peak_thrust(flight)
    return Check("thrust", peak <= limit_n * (1.0 + 1e-10), f"at most {peak:.4g} N (limit {limit_n:g} N)")


def common_checks(flight: Flight) -> list[Check]:
    """Both bodies stay in space, and the chaser has the propellant."""
    bodies = [flight.chaser] + [flight.target] * (
        flight.plan.target_pulses is None
    )  # debris is meant to fall

    def radii(t: Array) -> Array:
        return np.min([np.linalg.norm(body.states(t)[..., :3], axis=-1) for body in bodies], axis=0)

    radius, _ = lowest(radii, sample_times(flight, per_step=2))
    altitude = radius - EARTH_RADIUS
    detail = f"lowest {altitude / 1e3:,.1f} km (limit {LOWEST_ALTITUDE / 1e3:.0f} km)"
    checks = [Check("altitude", altitude >= LOWEST_ALTITUDE, detail)]
    dry, left = flight.spacecraft.dry_mass_kg, flight.mass_kg(flight.plan.end_s)
    if dry is not None and left is not None:
        short = next((m for m in flight.maneuvers if (m.mass_after_kg or 0.0) < dry), None)
        detail = f"{left - dry:,.2f} kg left"
        if short is not None:
            detail = f"runs out in “{short.label}” at {short.t_s:,.0f} s; {dry - left:,.2f} kg short"
        checks.append(Check("propellant", short is None, detail))
    return checks
