"""Thrust arcs that follow a relative path, or make a hop, under the real dynamics."""

import itertools
import logging
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core.dynamics import ForceModel, ThrustArc, cw_transition, propagate
from core.errors import InfeasibleError
from core.messages import Message
from core.numerics import Array, norm
from core.numerics.corrector import correct
from core.orbit import state_rtn_to_eci
from core.orbit.rtn import rtn_axes
from core.planners.shared.phase import Start
from core.planners.shared.targeting import TRIM_LABEL, is_nearly_singular, singular_time_error, trim_lead_s
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

Path = Callable[[Array], Array]  # seconds from its start to RTN states (n, 6), or accelerations (n, 3)

# The flight may stray from the path by a distance or by a share of the range, whichever is more.
_ON_PATH_M = 0.03
_ON_PATH_SHARE = 2e-5
# Its final velocity may be off by a speed plus a share of the path's own.
_END_SPEED_M_S = 3e-5
_END_SPEED_SHARE = 1e-3
_COASTING_M = 1e-3  # a coast that strays by less needs no thrust
_SAMPLES_PER_ARC = 5  # at which the flight is compared with the path

_FIRST_ARCS_PER_REV = 3.0
_MAX_ARCS = 3000
# The number of arcs grows by the factor that the errors ask for, with a margin, and within two bounds.
_GROWTH_MARGIN = 1.1
_MIN_GROWTH = 1.3
_MAX_GROWTH = 8.0
_ARC_TOLERANCE_M = 2e-5
_MAX_ARC_ITERATIONS = 9
_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(6)

# A finite hop's miss is its error in position, together with that in velocity times the hop's duration.
_HOP_TOLERANCE_M = 1e-4  # what the corrector aims for
_HOP_REACHED_M = 1e-2  # what it must achieve
_HOP_PROBE_M_S = 1e-6
_MAX_HOP_ITERATIONS = 25
# One iteration may change the burns by this share of their size, plus this speed.
_HOP_STEP_SHARE = 0.5
_HOP_STEP_M_S = 1e-3
_COSTLY_RATIO = 1.1  # near a singular time, a trim is tried if two burns cost this many times the impulses
_IMPULSIVE_SHARE = 1e-3  # burns that take this share of the hop, or of a revolution, act as impulses


class _PathErrors(NamedTuple):
    """The greatest distance of a flight from its path, and the error in velocity at its end."""

    distance: float
    end_speed: float


def following_arcs(
    start: Start, duration: float, path: Path, design: Path, label: str, monitor: Monitor
) -> list[ThrustArc]:
    """As few equal arcs of constant RTN thrust as keep the flight within a few centimetres of the path.

    `design` gives the acceleration that the linear model asks for, which is each arc's first guess.
    """
    end_s = start.t_s + duration
    target = propagate(start.target, start.t_s, end_s, start.target_dynamics)

    def inertial_path(times: Array) -> Array:
        targets = target.states(times)
        target_accelerations = start.target_dynamics.acceleration(times, targets)
        return state_rtn_to_eci(targets, path(times - start.t_s), target_accelerations)

    def errors_of(arcs: list[ThrustArc], intervals: int) -> _PathErrors:
        times = np.linspace(start.t_s, end_s, _SAMPLES_PER_ARC * intervals + 1)
        flown = propagate(start.chaser, start.t_s, end_s, start.dynamics, arcs=arcs)
        errors = flown.states(times) - inertial_path(times)
        return _PathErrors(float(np.linalg.norm(errors[:, :3], axis=1).max()), norm(errors[-1, 3:]))

    initial_offset = norm(start.relative[:3] - path(np.zeros(1))[0, :3])
    count = min(math.ceil(_FIRST_ARCS_PER_REV * duration / start.orbit.period), _MAX_ARCS)
    if errors_of([], 4 * count).distance < initial_offset + _COASTING_M:
        return []

    allowed = _allowed_errors(start, duration, path, initial_offset)
    while True:
        edges = np.linspace(start.t_s, end_s, count + 1)
        ends = edges[1:]
        guesses = design(0.5 * (ends + edges[:-1]) - start.t_s)
        arcs = _march(start, edges, target.states(ends), inertial_path(ends), guesses, label, monitor)
        errors = errors_of(arcs, count)
        _log.debug("%s: %d arcs stray by %.3g m and end %.3g m/s off", label, count, *errors)
        refinement = _refinement(errors, allowed)
        if refinement <= 1.0 or count == _MAX_ARCS:
            return arcs
        growth = min(max(_GROWTH_MARGIN * refinement, _MIN_GROWTH), _MAX_GROWTH)
        count = min(math.ceil(count * growth), _MAX_ARCS)


def _allowed_errors(start: Start, duration: float, path: Path, initial_offset: float) -> _PathErrors:
    """The limits on the errors, widened by what it takes to steer out an initial offset from the path."""
    distance = max(_ON_PATH_M, _ON_PATH_SHARE * norm(start.relative[:3]))
    end_speed = _END_SPEED_SHARE * norm(path(np.array([duration]))[0, 3:]) + _END_SPEED_M_S
    return _PathErrors(distance + 1.5 * initial_offset, end_speed + 2.0 * initial_offset / duration)


def _refinement(errors: _PathErrors, allowed: _PathErrors) -> float:
    """How many times shorter the arcs must be: the errors go as the cube and the square of their length."""
    by_distance = (errors.distance / allowed.distance) ** (1 / 3)
    by_speed = (errors.end_speed / allowed.end_speed) ** 0.5
    return float(np.nan_to_num(np.maximum(by_distance, by_speed), nan=_MAX_GROWTH))


class _ArcGoal(NamedTuple):
    """The inertial state in which an arc should end, and the RTN frame's axes and rate of turn then."""

    state: Array
    axes: Array
    frame_rate: float
    lead_s: float

    def miss(self, reached: Array) -> Array:
        """The RTN error in position, extrapolated by `lead_s` at its rate in the rotating frame."""
        position, velocity = (reached - self.state).reshape(2, 3) @ self.axes.T
        radial, along_track, _ = position
        rate = velocity + self.frame_rate * np.array([along_track, -radial, 0.0])
        return np.asarray(position + self.lead_s * rate)


def _march(
    start: Start, edges: Array, targets: Array, goals: Array, guesses: Array, label: str, monitor: Monitor
) -> list[ThrustArc]:
    """The arcs between evenly spaced times, each corrected in turn from where the one before really ends.

    `targets` and `goals` are the inertial states of the target and of the path at each arc's end.

    Three controls cannot null six errors, and nulling the position alone makes the velocity ring. So each
    arc nulls the error extrapolated by half an arc, from which the next can null both position and
    velocity. The last one nulls the position.
    """
    length_s = float(edges[1] - edges[0])
    axes = rtn_axes(targets)
    along_track_speeds = np.einsum("nj,nj->n", axes[:, 1], targets[:, 3:])
    frame_rates = along_track_speeds / np.linalg.norm(targets[:, :3], axis=1)
    response = _cw_thrust_response(float(np.median(frame_rates)), length_s)

    state = start.chaser
    arcs = []
    for index, (start_s, end_s) in enumerate(itertools.pairwise(edges.tolist())):
        monitor.check()
        is_last = index == len(guesses) - 1
        lead_s = 0.0 if is_last else 0.5 * length_s
        goal = _ArcGoal(goals[index], axes[index], frame_rates[index], lead_s)
        jacobian = response[:3] + lead_s * response[3:]
        guess = ThrustArc(start_s, end_s, guesses[index], label=label)
        arc, state = _corrected_arc(guess, state, start.dynamics, goal, jacobian)
        arcs.append(arc)
    return arcs


def _cw_thrust_response(mean_motion: float, length_s: float) -> Array:
    """The change (6, 3) in the RTN state at an arc's end per unit of its acceleration, on the CW model."""
    transitions = cw_transition(mean_motion, 0.5 * length_s * (_GAUSS_NODES + 1.0))
    return np.asarray(0.5 * length_s * np.einsum("k,kij->ij", _GAUSS_WEIGHTS, transitions)[:, 3:])


def _corrected_arc(
    guess: ThrustArc, state: Array, dynamics: ForceModel, goal: _ArcGoal, jacobian: Array
) -> tuple[ThrustArc, Array]:
    """The arc that meets its goal from an inertial state, and the state in which it ends."""
    flown: dict[bytes, tuple[ThrustArc, Array]] = {}  # by acceleration, so that the best is not flown again

    def miss(accel: Array) -> Array:
        arc = ThrustArc(guess.start_s, guess.end_s, accel, label=guess.label)
        reached = propagate(state, arc.start_s, arc.end_s, dynamics, arcs=[arc]).final_state
        flown[accel.tobytes()] = (arc, reached)
        return goal.miss(reached)

    correction = correct(
        miss,
        guess.accel_m_s2,
        tolerance=_ARC_TOLERANCE_M,
        jacobian=jacobian,
        max_iterations=_MAX_ARC_ITERATIONS,
    )
    return flown[correction.controls.tobytes()]


def finite_burns(
    start: Start, end_s: float, goal: Array, burns: Array, accel: float, labels: tuple[str, str]
) -> list[ThrustArc]:
    """Two burns at a given acceleration, one from now and one up to `end_s`, that give an inertial state.

    `burns` (2, 3) holds the impulsive RTN burns to start from. Where two burns fail, as near a singular
    time, there is a third between them: the mid-course trim that an impulsive hop gets.
    """
    hop = _FiniteHop(start, end_s, goal, accel, labels)
    arcs = hop.solve(burns)
    if arcs is None:
        raise hop.refusal(burns)
    return arcs


@dataclass(frozen=True, eq=False)
class _FiniteHop:
    """A hop's boundary-value problem. Each burn is an RTN Δv, flown at `accel` for as long as it takes."""

    start: Start
    end_s: float
    goal: Array
    accel: float
    labels: tuple[str, str]

    @property
    def duration(self) -> float:
        return self.end_s - self.start.t_s

    def solve(self, impulses: Array) -> list[ThrustArc] | None:
        """The arcs that make the hop, from the two impulses that would; None if none are found."""
        plain = self._corrected(impulses)
        if plain is not None:
            is_costly = _dv(plain) > _COSTLY_RATIO * np.linalg.norm(impulses, axis=1).sum()
            if not (is_costly and is_nearly_singular(self.start, self.duration)):
                return plain
        # Long burns act from their middles, so they can be singular at a duration at which impulses are not.
        trimmed = self._corrected(np.vstack([impulses, np.zeros(3)]))
        return min((arcs for arcs in (plain, trimmed) if arcs is not None), key=_dv, default=None)

    def refusal(self, impulses: Array) -> InfeasibleError:
        """Why `solve` found nothing. The acceleration is blamed only if a higher one does make the hop."""
        dv = float(np.linalg.norm(impulses, axis=1).sum())
        impulsive_accel = dv / (_IMPULSIVE_SHARE * min(self.duration, self.start.orbit.period))
        if impulsive_accel > self.accel and replace(self, accel=impulsive_accel).solve(impulses) is not None:
            return InfeasibleError(
                Message(
                    "burn_accel_m_s2 = {accel:g} binds: no two finite burns were found for the hop of "
                    "{duration:,.0f} s (its impulses alone would take {needed:,.0f} s); raise it or the time",
                    accel=self.accel,
                    duration=self.duration,
                    needed=dv / self.accel,
                )
            )
        if is_nearly_singular(self.start, self.duration):
            return singular_time_error(self.start, self.duration)
        return InfeasibleError(
            Message(
                "no finite burns, however short, were found for the hop of {duration:,.0f} s; "
                "change the time or the point",
                duration=self.duration,
            )
        )

    def _corrected(self, guess: Array) -> list[ThrustArc] | None:
        """The arcs of the burns that reach the goal from a guess, unless they miss it or overlap."""
        correction = correct(
            self._miss,
            guess.ravel(),
            tolerance=_HOP_TOLERANCE_M,
            probe=_HOP_PROBE_M_S,
            max_step=lambda burns: _HOP_STEP_SHARE * norm(burns) + _HOP_STEP_M_S,
            max_iterations=_MAX_HOP_ITERATIONS,
            name="finite hop",
        )
        arcs = self._arcs(correction.controls)
        overlap = any(earlier.end_s > later.start_s for earlier, later in itertools.pairwise(arcs))
        return arcs if correction.miss <= _HOP_REACHED_M and not overlap else None

    def _miss(self, burns: Array) -> Array:
        start = self.start
        flown = propagate(start.chaser, start.t_s, self.end_s, start.dynamics, arcs=self._arcs(burns))
        return (flown.final_state - self.goal) * np.repeat([1.0, self.duration], 3)

    def _arcs(self, burns: Array) -> list[ThrustArc]:
        """The arcs, in order of time, for the Δv of the departure, the arrival and any trim, end to end."""
        departure, arrival, *trims = burns.reshape(-1, 3)
        departure_label, arrival_label = self.labels
        arcs = [self._arc(departure, self.start.t_s, 0.0, departure_label)]
        for trim in trims:
            trim_s = self.end_s - trim_lead_s(self.start, self.duration)
            arcs.append(self._arc(trim, trim_s, 0.5, TRIM_LABEL))
        arcs.append(self._arc(arrival, self.end_s, 1.0, arrival_label))
        return [arc for arc in arcs if arc is not None]

    def _arc(self, dv: Array, t_s: float, share_before: float, label: str) -> ThrustArc | None:
        """The arc of one burn, with a share of it before a time and cut to the hop; None if it is empty."""
        length_s = norm(dv) / self.accel
        start_s = max(t_s - share_before * length_s, self.start.t_s)
        end_s = min(t_s + (1.0 - share_before) * length_s, self.end_s)
        if not end_s > start_s:
            return None
        return ThrustArc(start_s, end_s, self.accel * dv / norm(dv), label=label)


def _dv(arcs: list[ThrustArc]) -> float:
    return sum(norm(arc.accel_m_s2) * (arc.end_s - arc.start_s) for arc in arcs)
