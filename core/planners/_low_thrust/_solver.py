"""Flying a design, and correcting it until it arrives."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core._monitor import Monitor
from core._numeric import Array, kernel, norm
from core.dynamics import ThrustArc, propagate
from core.dynamics._forces import Forces
from core.dynamics._integrator import STEP_COLUMNS, integrate
from core.orbit._rtn import from_rtn
from core.plan._measures import ARRIVAL_DISTANCE, ARRIVAL_SPEED, lowest_perigee
from core.planners._low_thrust._design import Design, Engine, any_phase, in_phase, settle
from core.planners._transfer._model import PHASE, gaps, unwrapped
from core.planners._transfer._problem import Leg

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
def _fly(s: Array, edges: Array, end: float, kicks: Array, exhaust: float, forces: Forces) -> Array:
    """Advance the state `s` to the end. Each kick is aimed by the RTN frame in its segment's middle."""
    segments, table = np.zeros((len(kicks), 5)), np.empty((64, STEP_COLUMNS))
    t, thrust, none = edges[0], np.zeros(8), np.zeros(8)
    for k in range(len(kicks)):
        size = math.sqrt(kicks[k, 0] ** 2 + kicks[k, 1] ** 2 + kicks[k, 2] ** 2)
        if size > 0.0:
            while t < edges[k]:
                t = integrate(s, t, edges[k], forces, none, table)[1]
            x, y, z, vx, vy, vz = state = (s[0], s[1], s[2], s[3], s[4], s[5])
            span, r2, rv = edges[k + 1] - t, x * x + y * y + z * z, x * vx + y * vy + z * vz
            turn = (
                0.5 * span * math.sqrt(r2 * (vx * vx + vy * vy + vz * vz) - rv * rv) / (r2 + 0.5 * span * rv)
            )
            loss = -math.expm1(-size / exhaust) / span
            flat = complex(kicks[k, 0], kicks[k, 1]) * complex(math.cos(turn), math.sin(turn))
            ax, ay, az = from_rtn(state, flat.real, flat.imag, kicks[k, 2])
            segments[k, 0], segments[k, 1], thrust[6], thrust[7] = t, edges[k + 1], loss, t
            for axis, part in enumerate((ax, ay, az)):
                segments[k, 2 + axis] = thrust[axis] = part * loss * exhaust / size
            while t < edges[k + 1]:
                t = integrate(s, t, edges[k + 1], forces, thrust, table)[1]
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
    leg, best, least = design.leg, None, 0.3
    goal, forces = leg.goal(design.angles), leg.dynamics._forces(leg.end_s)
    goal_error = leg.goal_gaps(goal) - leg.wanted(design.angles, 0)
    for number in range(24):
        monitor.report(number / 24, "Correcting against the flight")
        state, edges = leg.chaser.copy(), np.minimum(leg.start_s + design.edges, leg.end_s)
        kicks = design.kicks * [1.0, 1.0, leg.flip[1]] * (np.diff(edges) > 0.0)[:, None]
        segments = _fly(state, edges, float(leg.end_s), kicks, design.engine.exhaust, forces)
        miss = max(norm((state - goal)[:3]) / ARRIVAL_DISTANCE, norm((state - goal)[3:]) / ARRIVAL_SPEED)
        if miss < least and (design.sizes <= design.caps * np.diff(edges) / np.diff(design.edges)).all():
            best, least = ThrustLeg(design, segments[kicks.any(axis=1)]), miss
        flown = gaps(
            unwrapped(leg.mean(state), leg.anchor[5] + design.gaps[PHASE] + design.defect[PHASE]), leg.anchor
        )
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
