"""Targeting at close range: a linear first guess, then shooting on the real dynamics."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.dynamics import Impulse, cw_transition, propagate, ya_transition
from core.errors import InfeasibleError
from core.messages import Message
from core.numerics import Array, norm
from core.numerics.corrector import correct
from core.orbit.rtn import rtn_axes
from core.planners.shared.phase import Start
from core.units import length_text

NEGLIGIBLE_DV = 1e-7  # m/s; a smaller impulse is left out of the plan
TRIM_LABEL = Message("Mid-course trim")

_SHOOTING_TOLERANCE_M = 1e-5  # what shooting aims for
_REACHED_M = 1e-3  # what it must achieve
_REACHED_SHARE = 1e-5  # of the distance to make up: the linear model's further allowance for rounding
_RANK_SHARE = 1e-7  # a singular value under this share of the largest counts as zero

# A burn's gain is the metres that it moves the end of the coast per m/s. Away from singular times it is
# about the duration or 1/n, whichever is less. A direction with under this share of that gain is weak.
_WEAK_GAIN_SHARE = 0.05
# What the first burn may leave to a trim: this share of the distance to make up, and this much besides.
_TRIMMED_SHARE = 0.02
_TRIMMED_M = 0.5
# The trim comes this long before arrival: a share of the period or of the hop, whichever is shorter.
_TRIM_LEAD_REVS = 0.25
_TRIM_LEAD_SHARE = 0.3
# Near a singular time, a burn is refused if it is over this many times n × the distance to make up.
_LARGEST_BURN_RATIO = 30.0

# The design path is drawn through a fixed number of points, and more for each revolution, up to a limit.
_PATH_POINTS = 24
_PATH_POINTS_PER_REV = 60
_MAX_EXTRA_PATH_POINTS = 2000


def transitions(start: Start, method: str, durations: Array | float) -> Array:
    """The RTN state transition matrices (..., 6, 6) from the start: CW's for "cw", else Yamanaka-Ankersen."""
    if method == "cw":
        return cw_transition(start.orbit.anomaly_rate, durations)
    return ya_transition(start.orbit.elements, durations)


def after_impulse(state: Array, dv: Array) -> Array:
    """The state just after an impulse that is given in the state's own frame."""
    return np.concatenate([state[:3], state[3:] + dv])


def linear_burns(matrices: Array, state: Array, goals: Array) -> tuple[Array, Array]:
    """The two RTN impulses that take a relative state to goal states; matrices and goals broadcast.

    Where a time is singular but the goal can still be reached, the first burn is the least that does it.
    Where it cannot be reached, the burns are infinite.
    """
    position_by_burn = matrices[..., :3, 3:]
    velocity_by_burn = matrices[..., 3:, 3:]
    coasted = matrices @ state
    gap = (goals[..., :3] - coasted[..., :3])[..., None]
    first = np.linalg.pinv(position_by_burn, rcond=_RANK_SHARE) @ gap
    second = goals[..., 3:] - coasted[..., 3:] - (velocity_by_burn @ first)[..., 0]

    miss = np.linalg.norm(position_by_burn @ first - gap, axis=(-2, -1))
    allowed_miss = _REACHED_M + _REACHED_SHARE * np.linalg.norm(gap, axis=(-2, -1))
    unreachable = (miss > allowed_miss)[..., None]
    return np.where(unreachable, np.inf, first[..., 0]), np.where(unreachable, np.inf, second)


def linear_end_state(start: Start, impulses: Sequence[Impulse], end_s: float) -> Array:
    """The RTN state that the Yamanaka-Ankersen model gives at a time, after some inertial impulses."""
    state = transitions(start, "elements", end_s - start.t_s) @ start.relative
    for impulse in impulses:
        at = start.later(impulse.t_s)
        state += transitions(at, "elements", end_s - at.t_s)[:, 3:] @ rtn_axes(at.target) @ impulse.dv_m_s
    return np.asarray(state)


class _BurnModes(NamedTuple):
    """The singular value decomposition of how a burn moves the end of a coast; each row is one mode."""

    end_directions: Array
    gains: Array
    burn_directions: Array
    is_weak: NDArray[np.bool_]


def _burn_modes(start: Start, transition: Array, duration: float) -> _BurnModes:
    end_directions, gains, burn_directions = np.linalg.svd(transition[:3, 3:])
    usual_gain = min(duration, 1.0 / start.orbit.anomaly_rate)
    return _BurnModes(end_directions.T, gains, burn_directions, gains < _WEAK_GAIN_SHARE * usual_gain)


def is_nearly_singular(start: Start, duration: float) -> bool:
    """Whether there is a direction in which a burn now can hardly move the end of a coast this long."""
    return bool(_burn_modes(start, transitions(start, "elements", duration), duration).is_weak.any())


def trim_lead_s(start: Start, duration: float) -> float:
    """How long before its end a hop of a singular duration is trimmed."""
    return min(_TRIM_LEAD_REVS * start.orbit.period, _TRIM_LEAD_SHARE * duration)


def singular_time_error(start: Start, duration: float) -> InfeasibleError:
    """The refusal of a hop whose duration puts its point out of reach."""
    return InfeasibleError(
        Message(
            "a hop cannot reach that point in {duration:,.0f} s ({revolutions:.3f} revolutions): the problem "
            "is singular at whole revolutions, near 1.41, 2.45 and so on, and across track at half ones; "
            "change the time",
            duration=duration,
            revolutions=duration / start.orbit.period,
        )
    )


class Hop:
    """A coast to an RTN point in a given time, as the linear model designs it.

    `first_burn` and `arrival_velocity` are the design's, in RTN.

    Near whole revolutions, and across track near half ones, a burn has no hold on where the coast ends.
    If the coast nearly gets there anyway, a later trim does the rest; if not, the time is refused.
    """

    def __init__(self, start: Start, method: str, duration: float, point: Array) -> None:
        self._start = start
        self._method = method
        self.duration = duration
        self.point = point

        transition = transitions(start, method, duration)
        modes = _burn_modes(start, transition, duration)
        is_singular = bool(modes.is_weak.any())
        gap = self.gap()
        gap_by_mode = modes.end_directions @ gap
        weak_gap = norm(gap_by_mode[modes.is_weak])
        self._needs_trim = is_singular and weak_gap < _TRIMMED_SHARE * norm(gap) + _TRIMMED_M

        burn_by_mode = gap_by_mode / np.maximum(modes.gains, 1e-30)
        if self._needs_trim:
            burn_by_mode[modes.is_weak] = 0.0
        self._burn = burn_by_mode @ modes.burn_directions
        self.first_burn = self.in_rtn(self._burn)
        largest_burn = _LARGEST_BURN_RATIO * start.orbit.anomaly_rate * norm(gap)
        if is_singular and not norm(self.first_burn) <= largest_burn:
            raise singular_time_error(start, duration)

        self.arrival_velocity = self.states_after(self._burn, np.array(duration))[3:]

    def gap(self) -> Array:
        """How far the point is from where a coast would end, in the model's coordinates."""
        return self.point - self.states_after(np.zeros(3), np.array(self.duration))[:3]

    def in_rtn(self, burn: Array) -> Array:
        """A first burn that is given in the model's coordinates."""
        return burn

    def states_after(self, burn: Array, elapsed: Array) -> Array:
        """The model's RTN states so many seconds after a first burn."""
        return transitions(self._start, self._method, elapsed) @ after_impulse(self._start.relative, burn)

    def path(self) -> Array:
        """RTN positions (n, 3) along the designed coast, for drawing."""
        extra_points = int(_PATH_POINTS_PER_REV * self.duration / self._start.orbit.period)
        times = np.linspace(0.0, self.duration, _PATH_POINTS + min(extra_points, _MAX_EXTRA_PATH_POINTS))
        return self.states_after(self._burn, times)[:, :3]

    def fly(self, label: str) -> tuple[list[Impulse], Start]:
        """The impulses that really get there, and both bodies on arrival, before any burn."""
        start = self._start
        end_s = start.t_s + self.duration
        burn: Array = self.first_burn @ rtn_axes(start.target)
        if not self._needs_trim:
            burn = self._shoot(burn)

        impulses = []
        departure = start
        if norm(burn) > NEGLIGIBLE_DV:
            impulses.append(Impulse(start.t_s, burn, label))
            departure = replace(start, chaser=after_impulse(start.chaser, burn))
        if not self._needs_trim:
            return impulses, departure.later(end_s)

        lead_s = trim_lead_s(start, self.duration)
        last_stretch = Hop(departure.later(end_s - lead_s), "elements", lead_s, self.point)
        trims, arrival = last_stretch.fly(TRIM_LABEL)
        return impulses + trims, arrival

    def _shoot(self, guess: Array) -> Array:
        """The inertial impulse that reaches the point under the real dynamics."""
        start = self._start
        end_s = start.t_s + self.duration
        goal = start.later(end_s).to_inertial(np.concatenate([self.point, np.zeros(3)]))

        def position_miss(burn: Array) -> Array:
            coast = propagate(after_impulse(start.chaser, burn), start.t_s, end_s, start.dynamics)
            return coast.final_state[:3] - goal[:3]

        correction = correct(position_miss, guess, tolerance=_SHOOTING_TOLERANCE_M, name="hop")
        if correction.miss <= _REACHED_M:
            return correction.controls
        if is_nearly_singular(start, self.duration):
            raise singular_time_error(start, self.duration)
        raise InfeasibleError(
            Message(
                "no burn was found for the hop of {duration:,.0f} s: the linear model's is too far from the "
                "real dynamics to be corrected, and the best misses by {miss}; use a nearer point, a shorter "
                "time or a transfer phase",
                duration=self.duration,
                miss=length_text(correction.miss),
            )
        )
