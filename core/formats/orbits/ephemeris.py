"""An object from an OPM or an OEM, and the state that it has at another time."""

import datetime
import logging
import math
from dataclasses import dataclass, replace

import numpy as np

from core.dynamics import ForceModel, propagate
from core.dynamics.propagation.batch import BACKWARDS
from core.formats.orbits.contents import Item, Outline, to_the_minute
from core.formats.orbits.segment import Segment
from core.messages import Message
from core.numerics import Array, norm
from core.orbit import state_to_elements
from core.orbit.constants import DAY
from core.orbit.frames import has_orientation
from core.orbit.time import instant, utc_texts

_log = logging.getLogger(__name__)

# How far a state is propagated to reach the epoch, by dynamics; and the widest gap that is interpolated.
_FARTHEST_DAYS = {"two-body": 400, "j2": 400, "full": 30}
_WIDEST_GAP_DAYS = 30
# Times closer than this are one, as files give them to the microsecond.
_SAME_TIME_S = 1e-7
# A state this close to the epoch is not propagated.
_NEGLIGIBLE_S = 1e-9
# Shooting backwards ends when the state, flown forwards again, comes this close to the file's position.
_SHOOTING_TOLERANCE_M = 0.01
_MOST_SHOTS = 15
_MICROSECOND_DIGITS = 6


@dataclass(kw_only=True, eq=False)
class Ephemeris(Item):
    """One object's segments, in the file's order. An OPM has one segment of one state."""

    segments: list[Segment]

    def outline(self) -> Outline:
        try:
            orbit = state_to_elements(self.segments[0].inertial(0))
        except ValueError:
            return Outline(math.nan, math.nan, math.nan)
        return Outline(orbit.a, orbit.e, orbit.i)

    def days_from(self, epoch: str) -> float:
        """How far the epoch is outside the nearest segment; 0 inside one."""
        moment = to_the_minute(epoch)
        gaps = []
        for segment in self.segments:
            until_start = segment.useable.start.as_datetime() - moment
            since_stop = moment - segment.useable.stop.as_datetime()
            gaps.append(max(until_start, since_stop, datetime.timedelta()))
        return min(gaps).total_seconds() / DAY

    def starting_epoch(self) -> str:
        """The first useable time, converted from the file's time system to UTC."""
        first = self.segments[0]
        rough = super().starting_epoch()
        correction_s = first.seconds([first.useable.start], rough)
        return utc_texts(rough, correction_s, _MICROSECOND_DIGITS)[0].removesuffix(".000000")

    def caveat(self, epoch: str) -> str:
        if self.segments[0].frame == "ITRF" and not has_orientation(instant(epoch)):
            return Message(
                "the Earth's rotation is not yet known for this date, so an ITRF position may be 500 m off"
            )
        return ""

    def state(self, epoch: str, dynamics: ForceModel) -> Array:
        """The GCRS state at a UTC epoch, in m and m/s. Raises ValueError where there is none.

        Inside a segment it is interpolated; outside, it is propagated from the nearest useable state.
        """
        segment, t_s = self._nearest_useable(epoch)
        _check_no_maneuver(segment, t_s, epoch)
        state = _interpolate(segment, t_s, epoch)
        if abs(t_s) > _NEGLIGIBLE_S:
            return _propagate_to_epoch(state, t_s, epoch, dynamics)
        return state

    def _nearest_useable(self, epoch: str) -> tuple[Segment, float]:
        """The segment nearest the epoch, and its nearest useable time, in seconds after the epoch.

        At a break between segments the earlier one counts, as a plan starts before any impulse.
        """
        spans = [segment.seconds(segment.useable, epoch) for segment in self.segments]
        gaps = [max(start_s - _SAME_TIME_S, -stop_s - _SAME_TIME_S, 0.0) for start_s, stop_s in spans]
        nearest = int(np.argmin(gaps))
        start_s, stop_s = spans[nearest]
        return self.segments[nearest], float(np.clip(0.0, start_s, stop_s))


def _check_no_maneuver(segment: Segment, t_s: float, epoch: str) -> None:
    """Raise ValueError if a maneuver starts between the epoch and `t_s` seconds after it."""
    earlier_s = min(t_s, 0.0) - _SAME_TIME_S
    later_s = max(t_s, 0.0) - _SAME_TIME_S
    for ignition in segment.ignitions:
        if earlier_s <= segment.seconds([ignition.clock], epoch)[0] < later_s:
            message = Message(
                "line {line}: a maneuver lies between the state and the epoch; change the epoch",
                line=ignition.line,
            )
            raise ValueError(message)


def _interpolate(segment: Segment, t_s: float, epoch: str) -> Array:
    """The GCRS state at `t_s` seconds after the epoch, which must be inside the segment.

    A J2 coast from the state before is bent by a cubic Hermite polynomial to meet the state after. Unlike a
    polynomial through the states, that holds however far apart they are.
    """
    times_s = segment.seconds(segment.clocks, epoch)
    row = max(int(np.searchsorted(times_s, t_s, "right")) - 1, 0)
    before = segment.inertial(row)
    elapsed_s = t_s - times_s[row]
    state = _coast(before, elapsed_s, "j2")
    if elapsed_s <= 0.0 or row + 1 == len(times_s):
        return state

    gap_s = times_s[row + 1] - times_s[row]
    if gap_s > _WIDEST_GAP_DAYS * DAY:
        raise ValueError(
            Message("its states are more than {days} days apart at the epoch", days=_WIDEST_GAP_DAYS)
        )
    residual = segment.inertial(row + 1) - _coast(before, gap_s, "j2")
    position_residual = residual[:3]
    velocity_residual = residual[3:]
    u = elapsed_s / gap_s
    state[:3] += u * u * ((3.0 - 2.0 * u) * position_residual + (u - 1.0) * gap_s * velocity_residual)
    state[3:] += u * (6.0 * (1.0 - u) * position_residual / gap_s + (3.0 * u - 2.0) * velocity_residual)
    return state


def _coast(state: Array, seconds: float, dynamics: str) -> Array:
    """The state some seconds later or earlier, under dynamics that are the same backwards in time."""
    reversal = BACKWARDS if seconds < 0.0 else 1.0
    return reversal * propagate(reversal * state, 0.0, abs(seconds), dynamics).final_state


def _propagate_to_epoch(state: Array, t_s: float, epoch: str, dynamics: ForceModel) -> Array:
    """The state at the epoch, from the one `t_s` seconds after it. Raises ValueError."""
    limit_days = _FARTHEST_DAYS[dynamics.name]
    if abs(t_s) > limit_days * DAY:
        message = Message(
            "its nearest state is {days:,.0f} days from the epoch, over the limit of {limit} under "
            "{dynamics} dynamics; change the epoch",
            days=abs(t_s) / DAY,
            limit=limit_days,
            dynamics=dynamics.name,
        )
        raise ValueError(message)
    if dynamics.name != "full":
        return _coast(state, -t_s, dynamics.name)
    if t_s > 0.0:
        return _shoot_backwards(state, t_s, dynamics)
    own_epoch = utc_texts(epoch, t_s, _MICROSECOND_DIGITS)[0]
    return propagate(state, 0.0, -t_s, replace(dynamics, epoch=own_epoch)).final_state


def _shoot_backwards(state: Array, t_s: float, dynamics: ForceModel) -> Array:
    """The state at the epoch that reaches `state` after `t_s` seconds. Raises ValueError.

    The full model only runs forwards, so each shot's miss is carried back to the epoch under J2.
    """
    wanted_under_j2 = _coast(state, -t_s, "j2")
    guess = wanted_under_j2
    for _ in range(_MOST_SHOTS):
        reached = propagate(guess, 0.0, t_s, dynamics).final_state
        miss_m = norm((reached - state)[:3])
        _log.debug("shooting back to the epoch misses by %.3g m", miss_m)
        if miss_m < _SHOOTING_TOLERANCE_M:
            return guess
        guess = guess + wanted_under_j2 - _coast(reached, -t_s, "j2")
    message = Message(
        "its state cannot be carried {days:.1f} days back under full dynamics; change the epoch",
        days=t_s / DAY,
    )
    raise ValueError(message)
