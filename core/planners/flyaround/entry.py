"""Getting onto the ellipse, by one impulse or two. Either way, the plan ends at the moment of entry."""

import logging
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.dynamics import Impulse
from core.numerics import Array, norm
from core.numerics.corrector import correct, correct_scalar
from core.numerics.search import greatest, least
from core.orbit.constants import TURN
from core.orbit.rtn import rtn_axes
from core.plan import Aim, Ellipse, Plan
from core.plan.ellipse import ellipse_through
from core.plan.measures import sample_times
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.shared import closed_orbit as closed
from core.planners.shared.ellipse_parameters import EllipseSpec
from core.planners.shared.phase import Start
from core.planners.shared.targeting import NEGLIGIBLE_DV, Hop, after_impulse, linear_burns, transitions

_log = logging.getLogger(__name__)

_WAITS_PER_REV = 48  # the moments among which a single impulse's cheapest is chosen
_PROBE_M_S = 1e-3  # the change of the radial impulse by which slopes are taken
_DESIGN_CENTRE_TOLERANCE_M = 1e-6
_FLOWN_CENTRE_TOLERANCE_M = 1e-3
_MAX_FLOWN_CENTRE_ITERATIONS = 2  # each flies nine revolutions or more
_EXTENT_TOLERANCE_M = 1e-6  # of the flown ellipse's two ends

# The first grid of a two-impulse entry. Its durations, up to 1.42 revolutions, straddle the singular ones.
_DURATIONS_REVS = (np.arange(45) + 1.5) / 32.0
_PHASES = np.arange(24) * TURN / 24
_CROSS_TRACK_PHASES = np.arange(12) * TURN / 12
_GRID_ROUNDS = 3
_FINER_GRID = np.linspace(-0.75, 0.75, 7)  # about the best point, in steps of the grid before

_IS_CROSS_TRACK = np.array([0, 0, 1, 0, 0, 1])  # of an RTN state's components


class _DesignBurn(NamedTuple):
    """The design model's impulse, in m/s."""

    radial: float
    along_track: float


class _Entry(NamedTuple):
    """The time that a two-impulse entry takes, and the angles θ and ψ at which it joins the ellipse."""

    duration: float
    phase: float
    cross_track_phase: float


def one_impulse_entry(phase: FlyaroundPhase, start: Start, method: str, entry: str) -> Plan:
    """The plan that closes the relative orbit where the chaser is; `entry` is "centre" or "least-dv".

    By Liu and Zhang (2015), eq. 5, ẏ = −2n x closes the orbit, and ẋ = n (y − centre)/2 centres it.
    """
    centre = (phase.centre_m or 0.0) if entry == "centre" else phase.centre_m
    at = start
    if entry == "least-dv" and centre is not None:
        at = _cheapest_moment(start, method, centre)
    design = _design_burn(at, method, centre)
    burn = (_state_after_entry(phase, at, method, design, centre) - at.chaser)[3:]
    return Plan(
        start_s=start.t_s,
        end_s=at.t_s,
        impulses=(Impulse(at.t_s, burn, "Enter the ellipse"),) if norm(burn) > NEGLIGIBLE_DV else (),
        ellipse=_ellipse_after(at, method, design.radial),
        design_dv_m_s=norm(design),
    )


def _cheapest_moment(start: Start, method: str, centre: float) -> Start:
    """Both bodies at the moment of the next revolution at which the design's impulse is least."""
    waits = np.linspace(0.0, start.orbit.period, _WAITS_PER_REV, endpoint=False)
    moments = (start.later(start.t_s + wait) for wait in waits)
    return min(moments, key=lambda moment: norm(_design_burn(moment, method, centre)))


def _ellipse_after(at: Start, method: str, radial_dv: float) -> Ellipse:
    """The design's ellipse after a radial impulse, and the along-track one that then closes the orbit."""
    state = after_impulse(at.relative, np.array([radial_dv, 0.0, 0.0]))
    return ellipse_through(state, at.orbit.anomaly_rate, *closed.target_shape(at, method))


def _design_burn(at: Start, method: str, centre: float | None) -> _DesignBurn:
    """The impulse that closes the orbit on the design model, about the along-track centre if one is given."""
    radial_dv = 0.0
    if centre is not None:
        correction = correct(
            lambda dv: np.array([_ellipse_after(at, method, dv.item()).offset_m - centre]),
            np.zeros(1),
            tolerance=_DESIGN_CENTRE_TOLERANCE_M,
            probe=_PROBE_M_S,
        )
        radial_dv = correction.controls.item()
    on_ellipse = _ellipse_after(at, method, radial_dv).state(at.orbit.anomaly_rate)
    _, along_track_dv, _ = on_ellipse[3:] - at.relative[3:]
    return _DesignBurn(radial_dv, along_track_dv)


def _state_after_entry(
    phase: FlyaroundPhase, at: Start, method: str, design: _DesignBurn, centre: float | None
) -> Array:
    """The chaser's inertial state after the design's impulse, corrected as far as the phase asks."""
    radial, along, _ = rtn_axes(at.chaser)
    if centre is None:  # only the energy must change, and that is cheapest along the velocity
        along = at.chaser[3:] / norm(at.chaser[3:])

    def closed_state(radial_dv: float) -> Array:
        state = after_impulse(at.chaser, radial_dv * radial + design.along_track * along)
        if phase.match_drift:
            return closed.without_drift(at, state, along)
        if method == "elements":
            return closed.with_target_energy(at, state, along)
        return state

    if centre is None or not phase.match_drift:
        return closed_state(design.radial)
    centring_dv = correct_scalar(
        lambda radial_dv: _flown_centre(at, closed_state(radial_dv)) - centre,
        design.radial,
        tolerance=_FLOWN_CENTRE_TOLERANCE_M,
        probe=_PROBE_M_S,
        max_iterations=_MAX_FLOWN_CENTRE_ITERATIONS,
        name="fly-around centre",
    )
    return closed_state(centring_dv)


def _flown_centre(at: Start, chaser: Array) -> float:
    """The along-track position half way between the two ends of one flown revolution."""
    flight = closed.coast(at, chaser, 1.0)
    times = sample_times(flight)

    def along_track(t_s: Array) -> Array:
        return flight.relative_states(t_s)[..., 1]

    front = greatest(along_track, times, _EXTENT_TOLERANCE_M)
    back = least(along_track, times, _EXTENT_TOLERANCE_M)
    return 0.5 * (front.value + back.value)


def two_impulse_entry(phase: FlyaroundPhase, start: Start, method: str) -> Plan:
    """The plan that hops to the given ellipse. A time or an angle that is left out is chosen for least Δv."""
    assert phase.ellipse is not None
    entry = _cheapest_entry(phase.ellipse, phase.entry_s, start, method)
    arrival = start.later(start.t_s + entry.duration)
    ellipse = closed.make_ellipse(phase.ellipse, arrival, method, entry.phase, entry.cross_track_phase)
    goal = closed.design_state(arrival, ellipse, method)
    if phase.match_drift:
        goal = closed.without_drift(arrival, goal)
    aim = arrival.to_relative(goal)

    hop = Hop(start, method, entry.duration, aim[:3])
    impulses, reached = hop.fly("Leave for the ellipse")
    last_burn = (goal - reached.chaser)[3:]
    if norm(last_burn) > NEGLIGIBLE_DV:
        impulses.append(Impulse(arrival.t_s, last_burn, "Enter the ellipse"))
    designed_last_burn = ellipse.state(start.orbit.anomaly_rate)[3:] - hop.arrival_velocity
    return Plan(
        start_s=start.t_s,
        end_s=arrival.t_s,
        impulses=tuple(impulses),
        aim=Aim(arrival.t_s, aim),
        ellipse=ellipse,
        design_path=hop.path(),
        design_dv_m_s=norm(hop.first_burn) + norm(designed_last_burn),
    )


def _cheapest_entry(spec: EllipseSpec, duration: float | None, start: Start, method: str) -> _Entry:
    """The entry of least Δv on the linear model, by a search on ever finer grids of what is not given."""
    _, given_psi = spec.cross_track()
    durations = start.orbit.period * _DURATIONS_REVS if duration is None else np.array([duration])
    thetas = _PHASES if spec.phase_deg is None else np.array([math.radians(spec.phase_deg)])
    psis = _CROSS_TRACK_PHASES if given_psi is None else np.array([given_psi])
    for _ in range(_GRID_ROUNDS):
        goals = np.array(
            [_goal_states(spec, start, method, wait, thetas, psis) for wait in durations.tolist()]
        )
        matrices = transitions(start, method, durations)[:, None, None]
        first, second = linear_burns(matrices, start.relative, goals)
        dvs = np.linalg.norm(first, axis=-1) + np.linalg.norm(second, axis=-1)
        duration_index, theta_index, psi_index = np.unravel_index(dvs.argmin(), dvs.shape)
        best = _Entry(float(durations[duration_index]), float(thetas[theta_index]), float(psis[psi_index]))
        _log.debug("fly-around entry: %s takes %.6g m/s", best, dvs.min())
        durations = _finer_grid(durations, best.duration)
        thetas = _finer_grid(thetas, best.phase)
        psis = _finer_grid(psis, best.cross_track_phase)
    return best


def _finer_grid(grid: Array, centre: float) -> Array:
    """The next grid about the best value of this one. A single, given value stays."""
    if len(grid) == 1:
        return grid
    return np.asarray(centre + (grid[1] - grid[0]) * _FINER_GRID)


def _goal_states(
    spec: EllipseSpec, start: Start, method: str, wait: float, thetas: Array, psis: Array
) -> Array:
    """RTN states (θ, ψ, 6) on the ellipse after a wait, from the first harmonic of the state in θ.

    That is exact for a circular target, and near enough to choose by for an eccentric one. The motion
    across track is independent, and ψ only shifts its angle.
    """
    orbit = start.orbit.elements
    rate = start.orbit.anomaly_rate
    true_anomaly = orbit._replace(mean_anomaly=orbit.mean_anomaly + rate * wait).true_anomaly
    ellipse = replace(closed.make_ellipse(spec, start, method, 0.0, 0.0), true_anomaly=true_anomaly)
    top, back, bottom, front = (
        replace(ellipse, phase=quarter * TURN / 4).state(rate) for quarter in range(4)
    )
    angles = thetas[:, None, None] + psis[None, :, None] * _IS_CROSS_TRACK
    return 0.5 * (top + bottom + (top - bottom) * np.cos(angles) + (back - front) * np.sin(angles))
