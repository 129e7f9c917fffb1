"""Getting onto the ellipse. Each function returns the plan up to the moment of entry."""

import math
from dataclasses import replace

import numpy as np

from core.dynamics import Impulse
from core.numerics import Array, norm
from core.orbit.constants import TURN
from core.orbit.rtn import rtn_axes
from core.plan import Aim, Ellipse, Plan
from core.plan.ellipse import ellipse_through
from core.plan.measures import highest, lowest, sample_times
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.shared import closed_orbit as closed
from core.planners.shared.ellipse_parameters import EllipseSpec
from core.planners.shared.phase import Start
from core.planners.shared.targeting import NEGLIGIBLE_DV, Hop, linear_burns, transitions

_PROBE_SPEED = 1e-3


def one_impulse_entry(phase: FlyaroundPhase, start: Start, method: str, entry: str) -> Plan:
    """Liu and Zhang (2015), eq. 5: ẏ = −2n x closes the orbit, and ẋ = n (y − centre)/2 centres it."""
    centre = (phase.centre_m or 0.0) if entry == "centre" else phase.centre_m
    at = start
    if entry == "least-dv" and centre is not None:
        waits = [
            start.later(start.t_s + wait) for wait in np.linspace(0.0, start.orbit.period, 48, endpoint=False)
        ]
        at = min(waits, key=lambda moment: norm(_design_burn(moment, method, centre)))
    design = _design_burn(at, method, centre)
    radial, along, _ = rtn_axes(at.chaser)
    if entry == "least-dv" and centre is None:
        along = at.chaser[3:] / norm(at.chaser[3:])

    def after(radial_dv: float) -> Array:
        state = at.chaser + np.concatenate([np.zeros(3), radial_dv * radial + design[1] * along])
        if phase.match_drift:
            return closed.without_drift(at, state, along)
        return closed.with_target_energy(at, state, along) if method == "elements" else state

    radial_dv = float(design[0])
    state = after(radial_dv)
    if phase.match_drift and centre is not None:
        slope = (_flown_centre(at, after(radial_dv + _PROBE_SPEED)) - _flown_centre(at, state)) / _PROBE_SPEED
        for _ in range(3):
            radial_dv -= (_flown_centre(at, state) - centre) / slope
            state = after(radial_dv)
    burn = (state - at.chaser)[3:]
    return Plan(
        start_s=start.t_s,
        end_s=at.t_s,
        impulses=(Impulse(at.t_s, burn, "Enter the ellipse"),) if norm(burn) > NEGLIGIBLE_DV else (),
        ellipse=_ellipse_after(at, method, design[0]),
        design_dv_m_s=norm(design),
    )


def _ellipse_after(at: Start, method: str, radial_dv: float) -> Ellipse:
    state = at.relative + radial_dv * np.eye(6)[3]
    return ellipse_through(state, at.orbit.anomaly_rate, *closed.target_shape(at, method))


def _design_burn(at: Start, method: str, centre: float | None) -> Array:
    """The design model's radial and along-track impulse."""
    radial = 0.0
    for _ in range(0 if centre is None else 4 if method == "elements" else 1):
        here, there = (_ellipse_after(at, method, radial + step).offset_m for step in (0.0, _PROBE_SPEED))
        radial += ((centre or 0.0) - here) * _PROBE_SPEED / (there - here)
    closing = _ellipse_after(at, method, radial).state(at.orbit.anomaly_rate)
    return np.array([radial, closing[4] - at.relative[4]])


def _flown_centre(at: Start, chaser: Array) -> float:
    flight = closed.coast(at, chaser, 1.0)
    times = sample_times(flight)

    def along(t: Array) -> Array:
        return flight.relative_states(t)[..., 1]

    return 0.5 * (highest(along, times) + lowest(along, times)[0])


def two_impulse_entry(phase: FlyaroundPhase, start: Start, method: str) -> Plan:
    """Go to the given ellipse, choosing the time and the angles that are left out for least Δv."""
    assert phase.ellipse is not None
    duration, theta, psi = _cheapest_entry(phase.ellipse, phase.entry_s, start, method)
    arrival = start.later(start.t_s + duration)
    ellipse = closed.make_ellipse(phase.ellipse, arrival, method, theta, psi)
    goal = closed.design_state(arrival, ellipse, method)
    if phase.match_drift:
        goal = closed.without_drift(arrival, goal)
    aim = arrival.to_relative(goal)
    hop = Hop(start, method, duration, aim[:3])
    impulses, reached = hop.fly("Leave for the ellipse")
    if norm(last := (goal - reached.chaser)[3:]) > NEGLIGIBLE_DV:
        impulses.append(Impulse(arrival.t_s, last, "Enter the ellipse"))
    designed = ellipse.state(start.orbit.anomaly_rate)[3:] - hop.arrival_velocity
    return Plan(
        start_s=start.t_s,
        end_s=arrival.t_s,
        impulses=tuple(impulses),
        aim=Aim(arrival.t_s, aim),
        ellipse=ellipse,
        design_path=hop.path(),
        design_dv_m_s=norm(hop.first_burn) + norm(designed),
    )


def _cheapest_entry(
    spec: EllipseSpec, duration: float | None, start: Start, method: str
) -> tuple[float, ...]:
    """Duration, θ and ψ by a grid search on the linear model, twice narrowed."""
    period = start.orbit.period
    given = (
        duration,
        None if spec.phase_deg is None else math.radians(spec.phase_deg),
        spec.cross_track()[1],
    )
    whole = (period * (np.arange(45) + 1.5) / 32.0, np.arange(24) * TURN / 24, np.arange(12) * TURN / 12)
    axes = [grid if value is None else np.array([value]) for value, grid in zip(given, whole, strict=True)]
    for _ in range(3):
        goals = np.array([_goal_states(spec, start, method, float(t), axes[1], axes[2]) for t in axes[0]])
        first, second = linear_burns(
            transitions(start, method, axes[0])[:, None, None], start.relative, goals
        )
        cost = np.linalg.norm(first, axis=-1) + np.linalg.norm(second, axis=-1)
        best = [
            float(axis[k]) for axis, k in zip(axes, np.unravel_index(cost.argmin(), cost.shape), strict=True)
        ]
        axes = [
            axis if len(axis) == 1 else value + (axis[1] - axis[0]) * np.linspace(-0.75, 0.75, 7)
            for axis, value in zip(axes, best, strict=True)
        ]
    return tuple(best)


def _goal_states(
    spec: EllipseSpec, start: Start, method: str, wait: float, thetas: Array, psis: Array
) -> Array:
    """Relative states (θ, ψ, 6) on the ellipse after a wait. The motion across track is independent."""
    orbit, rate = start.orbit.elements, start.orbit.anomaly_rate
    shape = closed.make_ellipse(spec, start, method, 0.0, 0.0)
    shape = replace(
        shape, true_anomaly=orbit._replace(mean_anomaly=orbit.mean_anomaly + rate * wait).true_anomaly
    )
    # First harmonics are exact for a circular target, and near enough to choose by for an eccentric one.
    east, north, west, south = (replace(shape, phase=k * TURN / 4).state(rate) for k in range(4))
    angles = thetas[:, None, None] + psis[None, :, None] * np.array([0, 0, 1, 0, 0, 1])
    return 0.5 * (east + west + (east - west) * np.cos(angles) + (north - south) * np.sin(angles))
