"""Thrust arcs that really follow a relative path, or really make a hop, under the real dynamics."""

import math
from collections.abc import Callable

import numpy as np

from core.dynamics import ThrustArc, cw_transition, propagate
from core.errors import InfeasibleError
from core.numerics import Array, norm
from core.orbit import state_rtn_to_eci
from core.orbit.rtn import rtn_axes
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

Path = Callable[[Array], Array]  # seconds from its start to RTN states (n, 6), or accelerations (n, 3)
_ON_PATH_M, _ON_PATH_SHARE = 0.03, 2e-5
_MOST_ARCS = 3000
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


def following_arcs(
    start: Start, duration: float, path: Path, design: Path, label: str, monitor: Monitor
) -> list[ThrustArc]:
    """As few constant arcs as keep the flight within a few centimetres of the path."""
    end = start.t_s + duration
    target = propagate(start.target, start.t_s, end, start.target_dynamics)

    def wanted(times: Array) -> Array:
        states = target.states(times)
        return state_rtn_to_eci(
            states, path(times - start.t_s), start.target_dynamics.acceleration(times, states)
        )

    def errors(arcs: list[ThrustArc], count: int) -> tuple[float, float]:
        """The greatest distance from the path, and the error in velocity at its end."""
        times = np.linspace(start.t_s, end, 5 * count + 1)
        flown = propagate(start.chaser, start.t_s, end, start.dynamics, arcs=arcs).states(times)
        error = flown - wanted(times)
        return float(np.linalg.norm(error[:, :3], axis=1).max()), norm(error[-1, 3:])

    already = norm(start.relative[:3] - path(np.zeros(1))[0, :3])
    allowed = 1.5 * already + max(_ON_PATH_M, _ON_PATH_SHARE * norm(start.relative[:3]))
    allowed_speed = 1e-3 * norm(path(np.array([duration]))[0, 3:]) + 3e-5 + 2.0 * already / duration
    count = min(math.ceil(3.0 * duration / start.orbit.period), _MOST_ARCS)
    if errors([], 4 * count)[0] < already + 1e-3:
        return []
    while True:
        times = np.linspace(start.t_s, end, count + 1)
        guesses = design(0.5 * (times[1:] + times[:-1]) - start.t_s)
        arcs = _march(start, times, target.states(times[1:]), wanted(times[1:]), guesses, label, monitor)
        distance, speed = errors(arcs, count)
        # They go as the cube and the square of an arc's length.
        excess = np.nan_to_num(
            np.maximum((distance / allowed) ** (1 / 3), (speed / allowed_speed) ** 0.5), nan=8.0
        )
        if excess <= 1.0 or count == _MOST_ARCS:
            return arcs
        count = min(math.ceil(count * min(max(1.1 * excess, 1.3), 8.0)), _MOST_ARCS)


def _march(
    start: Start, times: Array, targets: Array, goals: Array, guesses: Array, label: str, monitor: Monitor
) -> list[ThrustArc]:
    """Each arc zeroes error + ½h × its rate, so that the next can zero both; the last zeroes the error."""
    h, state, arcs = times[1] - times[0], start.chaser, []
    axes = rtn_axes(targets)
    rates = np.einsum("nj,nj->n", axes[:, 1], targets[:, 3:]) / np.linalg.norm(targets[:, :3], axis=1)
    response = (
        0.5
        * h
        * np.einsum("k,kij->ij", _WEIGHTS, cw_transition(float(np.median(rates)), 0.5 * h * (_NODES + 1.0)))[
            :, 3:
        ]
    )
    for k, accel in enumerate(guesses):
        monitor.check()
        lead = 0.5 * h * (k < len(guesses) - 1)
        gain = np.linalg.inv(response[:3] + lead * response[3:])
        for _ in range(10):
            arc = ThrustArc(float(times[k]), float(times[k + 1]), accel, label=label)
            reached = propagate(state, arc.start_s, arc.end_s, start.dynamics, arcs=[arc]).final_state
            position, velocity = (reached - goals[k]).reshape(2, 3) @ axes[k].T
            error = position + lead * (velocity + rates[k] * np.array([position[1], -position[0], 0.0]))
            if not norm(error) > 2e-5:
                break
            accel = accel - gain @ error
        state = reached
        arcs.append(arc)
    return arcs


def finite_burns(
    start: Start, end_s: float, goal: Array, burns: Array, accel: float, labels: tuple[str, str]
) -> list[ThrustArc]:
    """Two burns at a given acceleration, one from now and one up to `end_s`, that give an inertial state.

    `burns` (2, 3) holds the impulsive RTN burns to start from.
    """
    duration = end_s - start.t_s

    def arcs_of(values: Array) -> list[ThrustArc]:
        first, second = values.reshape(2, 3)
        early, late = (min(norm(burn) / accel, duration) for burn in (first, second))
        spans = [
            (start.t_s, min(start.t_s + early, end_s), first),
            (max(end_s - late, start.t_s), end_s, second),
        ]
        return [
            ThrustArc(low, high, accel * burn / norm(burn), label=label)
            for (low, high, burn), label in zip(spans, labels, strict=True)
            if high > low
        ]

    def error(values: Array) -> Array:
        miss = (
            propagate(start.chaser, start.t_s, end_s, start.dynamics, arcs=arcs_of(values)).final_state - goal
        )
        return miss * np.repeat([1.0, duration], 3)

    values = burns.ravel()
    for _ in range(25):
        miss = error(values)
        if not norm(miss) > 1e-4:
            break
        slopes = np.array([error(values + 1e-6 * axis) - miss for axis in np.eye(6)]).T / 1e-6
        step = np.linalg.lstsq(slopes, -miss, rcond=1e-8)[0]
        values = values + step * min(1.0, 0.5 * norm(values) / max(norm(step), 1e-300) + 1e-3)
    burning = sum(arc.end_s - arc.start_s for arc in arcs_of(values))
    if not (norm(error(values)) <= 1e-2 and burning <= duration):
        needed = np.linalg.norm(burns, axis=1).sum() / accel
        raise InfeasibleError(
            f"burn_accel_m_s2 = {accel:g} binds: no two finite burns were found for the hop of "
            f"{duration:,.0f} s (its impulses alone would take {needed:,.0f} s); raise it or the time"
        )
    return arcs_of(values)
