"""Putting a chaser on an ellipse, by either method of Liu and Zhang (2015), and keeping it there."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from core.dynamics.secular import mean_orbit
from core.errors import InfeasibleError
from core.numerics import Array, norm, wrap
from core.orbit import state_mean_to_osculating, state_rtn_to_eci
from core.orbit.constants import TURN
from core.orbit.equinoctial import equinoctial_to_state, mirror, six, state_to_equinoctial
from core.plan import Check, Ellipse, Flight, Plan
from core.plan.measures import drift_per_rev, sample_times, spans_below_zero
from core.planners.shared.ellipse_parameters import EllipseSpec
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

# Past either limit, CW's error in one revolution exceeds about 2 % of the ellipse.
_CW_ECCENTRICITY = 0.005
_CW_RANGE_SHARE = 0.01
_FARTHEST_SHARE = 0.1
_MATCH_REVS = 4
_WATCH_REVS = 40.0
_PROBE_SPEED = 1e-4


def cw_validity(start: Start, reach_m: float) -> Check:
    orbit = start.orbit.elements
    detail = (
        f"target eccentricity {orbit.e:.4f} (limit {_CW_ECCENTRICITY}), range {reach_m / orbit.a:.2%} "
        f"of the orbit's radius (limit {_CW_RANGE_SHARE:.0%})"
    )
    valid = orbit.e <= _CW_ECCENTRICITY and reach_m <= _CW_RANGE_SHARE * orbit.a
    advice = "" if valid else '; CW is outside its validity, so use method = "elements"'
    return Check("CW validity", valid, detail + advice, required=False)


def check_near(start: Start) -> None:
    """Relative motion is no way to plan from far off."""
    if (distance := norm(start.relative[:3])) > _FARTHEST_SHARE * norm(start.target[:3]):
        raise InfeasibleError(
            f"the chaser is {distance / 1e3:,.0f} km from the target; put a transfer phase first"
        )


def reach_of(spec: EllipseSpec) -> float:
    """How far from the target the ellipse goes, at most."""
    return math.hypot(spec.semi_major_m + abs(spec.offset_m), spec.cross_track()[0])


def choose_method(method: str, start: Start, reach_m: float) -> str:
    return method if method != "auto" else "cw" if cw_validity(start, reach_m).ok else "elements"


def target_shape(start: Start, method: str) -> tuple[float, float]:
    """The target's eccentricity and true anomaly, as the method sees them."""
    orbit = start.orbit.elements
    return (orbit.e, orbit.true_anomaly) if method == "elements" else (0.0, 0.0)


def make_ellipse(spec: EllipseSpec, start: Start, method: str, phase: float, cross_phase: float) -> Ellipse:
    """The ellipse that begins at this moment, with the planner's choice of angles."""
    eccentricity, anomaly = target_shape(start, method)
    return Ellipse(
        semi_major_m=spec.semi_major_m,
        cross_track_m=spec.cross_track()[0],
        phase=phase % TURN,
        cross_track_phase=cross_phase % TURN,
        offset_m=spec.offset_m,
        eccentricity=eccentricity,
        true_anomaly=anomaly,
    )


def design_state(start: Start, ellipse: Ellipse, method: str) -> Array:
    """The chaser's inertial state at the start of the ellipse, as the method gives it."""
    orbit = start.orbit
    relative = ellipse.state(orbit.anomaly_rate if method == "cw" else orbit.elements.mean_motion)
    if method == "cw":
        return start.to_inertial(relative)
    # The linear map from a relative state to element differences (the paper's eq. 7), taken by differences
    # in elements that are regular for circular and equatorial orbits.
    flip, shrink = mirror(orbit.state), 100.0 / max(norm(relative[:3]), 1e-3)
    own, ahead, behind = (
        np.array(state_to_equinoctial(six(flip * state_rtn_to_eci(orbit.state, sign * shrink * relative))))
        for sign in (0.0, 1.0, -1.0)
    )
    difference = wrap(ahead - behind) / (2.0 * shrink)
    difference[0] = 0.0
    mean = flip * np.array(equinoctial_to_state(six(own + difference)))
    return state_mean_to_osculating(mean, start.dynamics.j2)


def coast(start: Start, chaser: Array, revs: float) -> Flight:
    plan = Plan(start_s=start.t_s, end_s=start.t_s + revs * start.orbit.period)
    return replace(start, chaser=chaser).fly(plan)


def flown_drift(start: Start, chaser: Array, revs: int = _MATCH_REVS) -> float:
    return drift_per_rev(coast(start, chaser, revs), start.t_s, start.orbit.period, revs)


def with_target_energy(start: Start, chaser: Array, direction: Array) -> Array:
    """The state after the burn along a direction that makes the mean Δa zero."""
    state, goal = chaser.copy(), start.orbit.elements
    for _ in range(3):
        excess = 1.0 - goal.a / mean_orbit(state, start.dynamics).elements.a
        state[3:] -= direction * excess * (goal.mean_motion * goal.a) ** 2 / (2.0 * (state[3:] @ direction))
    return state


def without_drift(start: Start, chaser: Array, direction: Array | None = None) -> Array:
    """The state after the small burn, by default along the velocity, that stops the flown drift."""
    along = chaser[3:] / norm(chaser[3:]) if direction is None else direction
    push = np.concatenate([np.zeros(3), along])
    state = with_target_energy(start, chaser, along)
    drift = flown_drift(start, state)
    slope = (flown_drift(start, state + _PROBE_SPEED * push) - drift) / _PROBE_SPEED
    for _ in range(5):
        state = state - push * drift / slope
        if abs(drift) < 1.0:  # what is left after a step this small is below a millimetre
            break
        drift = flown_drift(start, state)
    return state


def element_differences(entry: Start, chaser: Array) -> dict[str, float]:
    """Chaser minus target, in mean elements."""
    own, other = mean_orbit(chaser, entry.dynamics).elements, entry.orbit.elements
    if math.sin(own.i) < 1e-7:  # its node is rounding noise, so take the target's
        own = own._replace(raan=other.raan, argp=own.argp + math.cos(own.i) * (own.raan - other.raan))
    a, e, *angles = np.subtract(own, other)
    names = ("delta_i_deg", "delta_raan_deg", "delta_argp_deg", "delta_mean_anomaly_deg")
    degrees = {name: math.degrees(wrap(value)) for name, value in zip(names, angles, strict=True)}
    return {"delta_a_m": float(a), "delta_e": float(e), **degrees}


def first_exit(
    room: Callable[[Flight, Array], Array], at: Start, chaser: Array, duration: float, monitor: Monitor
) -> float | None:
    """Coast, a block of revolutions at a time, until `room` is first negative."""
    end = at.t_s + duration
    while end - at.t_s > 1.0:
        monitor.check()
        flight = coast(at, chaser, min(_WATCH_REVS, (end - at.t_s) / at.orbit.period))
        times = sample_times(flight, per_step=16)
        if (outside := np.flatnonzero(room(flight, times) < 0.0)).size:
            bracket = times[max(outside[0] - 1, 0) : outside[0] + 1]
            return float(spans_below_zero(partial(room, flight), bracket)[0, 0])
        at, chaser = (
            replace(at, t_s=flight.plan.end_s, target=flight.target.final_state),
            flight.chaser.final_state,
        )
    return None
