"""Flying a design, and correcting it until it arrives."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.dynamics import ThrustArc, propagate
from core.dynamics.forces.model import Forces
from core.dynamics.propagation.integrator import (
    STEP_COLUMNS,
    THRUST_COLUMNS,
    THRUST_INERTIAL,
    THRUST_MASS_LOSS,
    THRUST_START,
    integrate,
)
from core.numerics import Array, kernel, norm
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.rtn import from_rtn
from core.plan.measures import ARRIVAL_DISTANCE, ARRIVAL_SPEED, lowest_perigee
from core.planners.shared.impulsive.model import PHASE, gaps, unwrapped
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.impulsive.solver import without_burns
from core.planners.shared.low_thrust.design import Design, Engine, any_phase, blank_design, in_phase, settle
from core.runtime.monitor import Monitor

_WATCH_PERIGEE = 40e3


class ThrustLeg(NamedTuple):
    """`segments` are rows (start, end, ax, ay, az), with the inertial acceleration at each one's start."""

    design: Design
    segments: Array


def arcs_of(segments: Array, exhaust: float, label: str) -> list[ThrustArc]:
    """A coast of more than three hours starts a new row of the maneuver table."""
    numbers = np.cumsum(np.append(True, segments[1:, 0] - segments[:-1, 1] > 10800.0)).tolist()
    losses = (np.linalg.norm(segments[:, 2:], axis=1) / exhaust).tolist()
    return [
        ThrustArc(start, end, np.array(accel), "inertial", f"{label} {number}", loss)
        for (start, end, *accel), number, loss in zip(segments.tolist(), numbers, losses, strict=False)
    ]


@kernel
def _lateness(s: Array, mean: Array, j2: float) -> float:
    """The period of a true state over that of a mean orbit, by their energies to first order in J2."""
    r = math.sqrt(s[0] ** 2 + s[1] ** 2 + s[2] ** 2)
    oblate = j2 * (EARTH_RADIUS / r) ** 2 * (3.0 * (s[2] / r) ** 2 - 1.0)
    true = (2.0 - oblate) / r - (s[3] ** 2 + s[4] ** 2 + s[5] ** 2) / EARTH_MU
    cos, eta2 = 2.0 / (1.0 + mean[3] ** 2 + mean[4] ** 2) - 1.0, 1.0 - mean[1] ** 2 - mean[2] ** 2
    wanted = (1.0 + j2 * (EARTH_RADIUS / mean[0]) ** 2 * (1.5 * cos * cos - 0.5) / eta2**1.5) / mean[0]
    return np.sqrt(wanted / true) ** 3


@kernel
def _fly(
    s: Array, t: float, end: float, path: Array, edges: Array, kicks: Array, exhaust: float, forces: Forces
) -> Array:
    """Advance the state `s` to the end, and return the segments; those without thrust stay zero.

    The model's times are stretched to the flown period, so that each kick comes at its place on the orbit.
    It is aimed by the RTN frame in its segment's middle.
    """
    segments, table = np.zeros((len(kicks), 5)), np.empty((64, STEP_COLUMNS))
    thrust, none, done = np.zeros(THRUST_COLUMNS), np.zeros(THRUST_COLUMNS), 0
    for k in range(len(kicks)):
        size = math.sqrt(kicks[k, 0] ** 2 + kicks[k, 1] ** 2 + kicks[k, 2] ** 2)
        if size == 0.0:
            continue
        stretch = _lateness(s, path[k], forces.j2)
        start, span = t + stretch * (edges[k] - edges[done]), stretch * (edges[k + 1] - edges[k])
        if not (start + span <= end and span > 0.0):
            break
        while t < start:
            t = integrate(s, t, start, forces, none, table)[1]
        x, y, z, vx, vy, vz = state = (s[0], s[1], s[2], s[3], s[4], s[5])
        r2, rv = x * x + y * y + z * z, x * vx + y * vy + z * vz
        turn = 0.5 * span * math.sqrt(r2 * (vx * vx + vy * vy + vz * vz) - rv * rv) / (r2 + 0.5 * span * rv)
        loss = -math.expm1(-size / exhaust) / span
        flat = complex(kicks[k, 0], kicks[k, 1]) * complex(math.cos(turn), math.sin(turn))
        segments[k, 0], segments[k, 1], done = t, t + span, k + 1
        thrust[THRUST_MASS_LOSS] = loss
        thrust[THRUST_START] = t
        for axis, part in enumerate(from_rtn(state, flat.real, flat.imag, kicks[k, 2])):
            segments[k, 2 + axis] = thrust[THRUST_INERTIAL + axis] = part * loss * exhaust / size
        while t < segments[k, 1]:
            t = integrate(s, t, segments[k, 1], forces, thrust, table)[1]
    while t < end:
        t = integrate(s, t, end, forces, none, table)[1]
    return segments


def _clears_the_floor(design: Design, segments: Array) -> bool:
    leg, (a, ex, ey) = design.leg, design.path[:, :3].T
    if (a * (1.0 - np.hypot(ex, ey))).min() > leg.mean_floor + _WATCH_PERIGEE:
        return True
    arcs = arcs_of(segments, design.engine.exhaust, "")
    flown = propagate(leg.chaser, leg.start_s, leg.end_s, leg.dynamics, arcs=arcs)
    return lowest_perigee(flown) >= leg.limits.perigee_radius


def _correct(design: Design, monitor: Monitor) -> ThrustLeg | None:
    """Solve the model again with its defect against the flight added, until the flight arrives."""
    leg, engine, best, least = design.leg, design.engine, None, 0.3
    goal, forces = leg.goal(design.angles), leg.dynamics.kernel_forces(leg.end_s)
    goal_error = leg.goal_gaps(goal) - leg.wanted(design.angles, 0)
    for number in range(24):
        monitor.report(number / 24, "Correcting against the flight")
        state, kicks, exhaust = leg.chaser.copy(), design.kicks * [1.0, 1.0, leg.flip[1]], engine.exhaust
        segments = _fly(
            state, float(leg.start_s), float(leg.end_s), design.path, design.edges, kicks, exhaust, forces
        )
        used, spans = np.flatnonzero(segments[:, 1]), segments[:, 1] - segments[:, 0]
        miss = max(norm((state - goal)[:3]) / ARRIVAL_DISTANCE, norm((state - goal)[3:]) / ARRIVAL_SPEED)
        stretch = float((spans / np.diff(design.edges))[used].min(initial=1.0))
        design = replace(design, engine=engine._replace(accel=stretch * engine.accel))
        if miss < least and (design.sizes <= design.caps).all():
            best, least = ThrustLeg(design, segments[used]), miss
        late = segments[used[-1], 1] - leg.start_s - design.edges[used[-1] + 1] if used.size else 0.0
        expected = leg.anchor[5] + design.gaps[PHASE] - late * leg.speed / leg.anchor[0]
        flown = gaps(unwrapped(leg.mean(state), expected), leg.anchor)
        if least < 0.02 or not np.isfinite(flown).all():
            break
        design = replace(design, defect=np.array(flown) - design.gaps - goal_error)
        if not design.closes or not number:
            design = settle(design.resized(), monitor, 1e-3)
            if not design.closes:
                break
        for _ in range(2):
            design = design.stepped(None)
    return best if best and _clears_the_floor(*best) else None


def _finish(free: Design, monitor: Monitor) -> ThrustLeg | None:
    designs = in_phase(free, monitor) if free.closes else []
    return next(filter(None, (_correct(design, monitor) for design in designs)), None)


def least_fuel(leg: Leg, engine: Engine, monitor: Monitor) -> ThrustLeg | None:
    monitor.report(0.0, "Designing the thrust")
    if idle := without_burns(leg):
        return ThrustLeg(blank_design(leg, engine, idle.design.angles), np.zeros((0, 5)))
    with np.errstate(all="ignore"):  # a wild trial is dropped
        return _finish(any_phase(leg, engine, monitor), monitor.part(0.7, 1.0))


def least_time(
    ending_at: Callable[[float], Leg], latest: Leg, engine: Engine, monitor: Monitor
) -> ThrustLeg | None:
    """Bisect for the earliest arrival on the goal's orbit; then go later until the phase can be met too."""
    start, quiet = latest.start_s, Monitor(cancel=monitor.cancel)

    def bisect(
        low: float, high: float, works: Callable[[float], object], share: float
    ) -> tuple[float, float]:
        while high - low > share * (high - start) and high - start > 1.0:
            middle = 0.5 * (low + high)
            low, high = (low, middle) if works(middle) else (middle, high)
        return low, high

    found: dict[float, ThrustLeg] = {}

    def arrives(end: float) -> bool:
        monitor.report(0.6, "Seeking the earliest arrival")
        if solved := least_fuel(ending_at(end), engine, quiet):
            found[end] = solved
        return end in found

    monitor.report(0.0, "Seeking the earliest arrival")
    with np.errstate(all="ignore"):
        low, high = bisect(
            start, latest.end_s, lambda end: any_phase(ending_at(end), engine, quiet).closes, 0.005
        )
    step = 0.005 * (high - start)
    while not arrives(high):
        if high >= latest.end_s:
            return None
        low, high, step = high, min(high + step, latest.end_s), 1.5 * step
    return found[bisect(low, high, arrives, 0.005)[1]]
