"""Putting a chaser on an ellipse, by either method of Liu and Zhang (2015), and keeping it there.

The method "cw" takes the ellipse's state from the CW equations. The method "elements" turns it into
differences of mean elements, and so holds around an eccentric target too.
"""

import math
from dataclasses import replace

import numpy as np

from core.dynamics.secular import mean_orbit
from core.errors import InfeasibleError
from core.messages import Message, joined
from core.numerics import Array, norm, wrap
from core.numerics.corrector import correct_scalar
from core.orbit import state_mean_to_osculating, state_rtn_to_eci
from core.orbit.constants import TURN
from core.orbit.equinoctial import equinoctial_to_state, mirror, six, state_to_equinoctial
from core.plan import Check, Ellipse, Flight, Plan
from core.plan.measures import drift_per_rev
from core.planners.shared.ellipse_parameters import EllipseSpec
from core.planners.shared.phase import Start
from core.planners.shared.targeting import after_impulse

# Past either limit, CW's error in one revolution exceeds about 2 % of the ellipse.
_CW_ECCENTRICITY = 0.005
_CW_RANGE_SHARE = 0.01
_FARTHEST_SHARE = 0.1  # of the target's radius: the greatest range at which relative motion is used
_MATCH_REVS = 4  # over which the drift is measured
STILL_REVS = 2  # the same, for an ellipse that corrections look after
_DIFFERENCE_RANGE_M = 100.0  # a relative state is scaled to this range, where elements are linear in it

# `correct_scalar` takes one more step from within each tolerance, which leaves about a thousandth of it.
_ENERGY_TOLERANCE = 1e-10  # in Δa/a
_DRIFT_TOLERANCE_M = 1.0  # per revolution
_MAX_DRIFT_ITERATIONS = 4
_DELTA_A_PROBE_M = 0.1


def cw_validity(start: Start, reach_m: float) -> Check:
    """Whether the Clohessy-Wiltshire model holds for this target, out to a range. If not, it is a warning."""
    orbit = start.orbit.elements
    detail = Message(
        "target eccentricity {e:.4f} (limit {e_limit}), range {share:.2%} of the orbit's radius "
        "(limit {share_limit:.0%})",
        e=orbit.e,
        e_limit=_CW_ECCENTRICITY,
        share=reach_m / orbit.a,
        share_limit=_CW_RANGE_SHARE,
    )
    is_valid = orbit.e <= _CW_ECCENTRICITY and reach_m <= _CW_RANGE_SHARE * orbit.a
    if not is_valid:
        detail = joined("; ", [detail, Message('CW is outside its validity, so use method = "elements"')])
    return Check("CW validity", is_valid, detail, required=False)


def check_near(start: Start) -> None:
    """Refuse a start that is too far from the target to plan by relative motion."""
    distance = norm(start.relative[:3])
    if distance > _FARTHEST_SHARE * norm(start.target[:3]):
        raise InfeasibleError(
            Message(
                "the chaser is {distance:,.0f} km from the target; put a transfer phase first",
                distance=distance / 1e3,
            )
        )


def reach_of(spec: EllipseSpec) -> float:
    """How far from the target the ellipse goes, at most."""
    cross_track_m, _ = spec.cross_track()
    return math.hypot(spec.semi_major_m + abs(spec.offset_m), cross_track_m)


def choose_method(method: str, start: Start, reach_m: float) -> str:
    """The method asked for; for "auto", "cw" where it is valid and "elements" elsewhere."""
    if method != "auto":
        return method
    return "cw" if cw_validity(start, reach_m).ok else "elements"


def target_shape(start: Start, method: str) -> tuple[float, float]:
    """The target's eccentricity and true anomaly, as the method sees them."""
    orbit = start.orbit.elements
    return (orbit.e, orbit.true_anomaly) if method == "elements" else (0.0, 0.0)


def make_ellipse(spec: EllipseSpec, start: Start, method: str, phase: float, cross_phase: float) -> Ellipse:
    """The ellipse that begins at this moment, with the planner's choice of angles."""
    eccentricity, true_anomaly = target_shape(start, method)
    cross_track_m, _ = spec.cross_track()
    return Ellipse(
        semi_major_m=spec.semi_major_m,
        cross_track_m=cross_track_m,
        phase=phase % TURN,
        cross_track_phase=cross_phase % TURN,
        offset_m=spec.offset_m,
        eccentricity=eccentricity,
        true_anomaly=true_anomaly,
        is_safety_ellipse=spec.preset == "passively-safe",
    )


def design_state(start: Start, ellipse: Ellipse, method: str) -> Array:
    """The chaser's inertial state at the start of the ellipse, as the method gives it."""
    if method == "cw":
        return start.to_inertial(ellipse.state(start.orbit.anomaly_rate))
    return drifting_state(start, ellipse, 0.0)


def drifting_state(start: Start, ellipse: Ellipse, delta_a_m: float) -> Array:
    """The chaser's inertial state at the start of the ellipse by the method "elements", with a mean Δa."""
    orbit = start.orbit
    mean_state = _with_element_differences(orbit.state, ellipse.state(orbit.elements.mean_motion), delta_a_m)
    return state_mean_to_osculating(mean_state, start.dynamics.j2)


def _with_element_differences(target: Array, relative: Array, delta_a_m: float) -> Array:
    """The inertial state whose elements differ from the target's as an RTN state implies, but for Δa.

    The linear map from a relative state to element differences (Liu and Zhang 2015, eq. 7) is taken by
    central differences, in equinoctial elements, which are regular for circular and equatorial orbits.
    """
    reflection = mirror(target)

    def elements_at(offset: Array) -> Array:
        return np.array(state_to_equinoctial(six(reflection * state_rtn_to_eci(target, offset))))

    scale = _DIFFERENCE_RANGE_M / max(norm(relative[:3]), 1e-3)
    differences = wrap(elements_at(scale * relative) - elements_at(-scale * relative)) / (2.0 * scale)
    differences[0] = delta_a_m
    elements = elements_at(np.zeros(6)) + differences
    return reflection * np.array(equinoctial_to_state(six(elements)))


def coast(start: Start, chaser: Array, revs: float) -> Flight:
    """The flight without control from an inertial state of the chaser, for some of the target's periods."""
    plan = Plan(start_s=start.t_s, end_s=start.t_s + revs * start.orbit.period)
    return replace(start, chaser=chaser).fly(plan)


def after(start: Start, plan: Plan) -> Start:
    """Both bodies at the end of a plan."""
    flight = start.fly(plan)
    return replace(start, t_s=plan.end_s, target=flight.target.final_state, chaser=flight.chaser.final_state)


def flown_drift(start: Start, chaser: Array, revs: int = _MATCH_REVS) -> float:
    """The along-track drift of a coast under the real dynamics, in metres per revolution."""
    return drift_per_rev(coast(start, chaser, revs), start.t_s, start.orbit.period, revs)


def with_target_energy(start: Start, chaser: Array, direction: Array) -> Array:
    """The inertial state after the burn along a unit vector that makes the mean Δa zero."""
    target = start.orbit.elements

    def energy_excess(dv: float) -> float:
        orbit = mean_orbit(after_impulse(chaser, dv * direction), start.dynamics)
        return 1.0 - target.a / orbit.elements.a

    vis_viva_slope = 2.0 * float(chaser[3:] @ direction) / (target.mean_motion * target.a) ** 2
    dv = correct_scalar(energy_excess, 0.0, tolerance=_ENERGY_TOLERANCE, slope=vis_viva_slope)
    return after_impulse(chaser, dv * direction)


def without_drift(start: Start, chaser: Array, direction: Array | None = None) -> Array:
    """The inertial state after the small burn, by default along the velocity, that stops the flown drift.

    The transfer's optimiser takes differences of this, so it must stay a smooth function of the state.
    """
    along = chaser[3:] / norm(chaser[3:]) if direction is None else direction
    matched = with_target_energy(start, chaser, along)

    def drift(dv: float) -> float:
        return flown_drift(start, after_impulse(matched, dv * along))

    dv = correct_scalar(drift, 0.0, tolerance=_DRIFT_TOLERANCE_M, max_iterations=_MAX_DRIFT_ITERATIONS)
    return after_impulse(matched, dv * along)


def still_state(start: Start, ellipse: Ellipse) -> Array:
    """The chaser's inertial state on the ellipse, with the mean Δa that stops the flown drift.

    Unlike `without_drift` it leaves the size alone, which matters where drag asks for a large Δa.
    """

    def drift(delta_a_m: float) -> float:
        return flown_drift(start, drifting_state(start, ellipse, delta_a_m), STILL_REVS)

    delta_a_m = correct_scalar(
        drift, 0.0, tolerance=_DRIFT_TOLERANCE_M, probe=_DELTA_A_PROBE_M, max_iterations=_MAX_DRIFT_ITERATIONS
    )
    return drifting_state(start, ellipse, delta_a_m)
