"""States from an OPM or an OEM, and the state that they give at another time."""

import datetime
import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from core.dynamics import ForceModel, propagate
from core.dynamics.propagation.batch import BACKWARDS
from core.formats.orbits.block import TIME_SYSTEMS, Block, Clock, as_datetime
from core.formats.orbits.contents import Item
from core.numerics import Array, norm
from core.orbit import EARTH_RADIUS, state_to_elements
from core.orbit.constants import DAY
from core.orbit.elements import apsis_radii
from core.orbit.frames import FRAMES, frame_named, has_orientation, state_to_gcrs
from core.orbit.time import instant, instants, utc_texts

_FARTHEST_DAYS = {"two-body": 400, "j2": 400, "full": 30}


class Segment:
    """States in km and km/s, at clock readings of its time system.

    `burns` holds an OPM's lines and ignitions.
    """

    def __init__(self, block: Block, clocks: list[Clock], states: list[list[float]]) -> None:
        block.one_of("CENTER_NAME", ("EARTH",))
        self.block, self.clocks, self.states = block, clocks, np.array(states)
        self.system, self.frame = (
            block.one_of("TIME_SYSTEM", TIME_SYSTEMS),
            frame_named(block.text("REF_FRAME")),
        )
        if self.frame not in FRAMES:
            raise block.fault("REF_FRAME", f"“{self.frame[:40]}” is not supported; only {', '.join(FRAMES)}")
        self.fixed_at = block.clock("REF_FRAME_EPOCH") if block.text("REF_FRAME_EPOCH", "") else None
        early, late = (
            block.clock(key) if block.text(key, "") else None
            for key in ("USEABLE_START_TIME", "USEABLE_STOP_TIME")
        )
        self.useable = [
            min(max(clock, clocks[0]), clocks[-1]) for clock in (early or clocks[0], late or clocks[-1])
        ]
        self.burns: list[tuple[int, Clock]] = []

    def seconds(self, clocks: list[Clock], epoch: str) -> Array:
        return np.array((instants(clocks, self.system) - instant(epoch)).sec)

    def inertial(self, row: int) -> Array:
        """Raises ValueError unless it is on a closed orbit."""
        fixed = self.fixed_at and self.frame != "ITRF"
        time: Any = instants([self.fixed_at if fixed and self.fixed_at else self.clocks[row]], self.system)[0]
        state = state_to_gcrs(1e3 * self.states[row], self.frame, time)
        with np.errstate(all="ignore"):
            perigee, apogee = apsis_radii(state)
        if not (norm(state[:3]) > EARTH_RADIUS and perigee > 0.5 * EARTH_RADIUS and apogee < 1e9):
            raise ValueError(
                f"the state at {as_datetime(self.clocks[row])} is on no closed orbit above the ground"
            )
        return state


def _coasted(state: Array, seconds: float, dynamics: str) -> Array:
    flip = BACKWARDS if seconds < 0.0 else 1.0
    return flip * propagate(flip * state, 0.0, abs(seconds), dynamics).final_state


def _carried(state: Array, t: float, epoch: str, dynamics: ForceModel) -> Array:
    """From `t` seconds after the epoch to the epoch.

    The full model only runs forwards, so back is by shooting.
    """
    if abs(t) > _FARTHEST_DAYS[dynamics.name] * DAY:
        limit = f"over the limit of {_FARTHEST_DAYS[dynamics.name]} under {dynamics.name} dynamics"
        raise ValueError(
            f"its nearest state is {abs(t) / DAY:,.0f} days from the epoch, {limit}; change the epoch"
        )
    if dynamics.name != "full":
        return _coasted(state, -t, dynamics.name)
    if t <= 0.0:
        return propagate(state, 0.0, -t, replace(dynamics, epoch=utc_texts(epoch, t, 6)[0])).final_state
    guess = wanted = _coasted(state, -t, "j2")
    for _ in range(15):
        reached = propagate(guess, 0.0, t, dynamics).final_state
        if norm((reached - state)[:3]) < 0.01:
            return guess
        guess = guess + wanted - _coasted(reached, -t, "j2")
    raise ValueError(
        f"its state cannot be carried {t / DAY:.1f} days back under full dynamics; change the epoch"
    )


@dataclass(kw_only=True, eq=False)
class Ephemeris(Item):
    segments: list[Segment]

    def outline(self) -> tuple[float, float, float]:
        try:
            a, e, i, *_ = state_to_elements(self.segments[0].inertial(0))
        except ValueError:
            return math.nan, math.nan, math.nan
        return a, e, i

    def days_from(self, epoch: str) -> float:
        moment = datetime.datetime.fromisoformat(epoch[:16])
        spans = [[(as_datetime(c) - moment).total_seconds() / DAY for c in s.useable] for s in self.segments]
        return min(max(early, -late, 0.0) for early, late in spans)

    def starting_epoch(self) -> str:
        first, rough = self.segments[0], super().starting_epoch()
        return utc_texts(rough, first.seconds(first.useable[:1], rough), 6)[0].removesuffix(".000000")

    def caveat(self, epoch: str) -> str:
        if self.segments[0].frame == "ITRF" and not has_orientation(instant(epoch)):
            return "the Earth's rotation is not yet known for this date, so an ITRF position may be 500 m off"
        return ""

    def state(self, epoch: str, dynamics: ForceModel) -> Array:
        """Between two states, a J2 coast from the first is bent by a cubic to meet the second.

        Unlike a polynomial through the states, that holds however far apart they are. At a break between
        segments the earlier one counts, as a plan starts before any impulse.
        """
        spans = [segment.seconds(segment.useable, epoch) for segment in self.segments]
        nearest = int(np.argmin([max(early - 1e-7, -late - 1e-7, 0.0) for early, late in spans]))
        segment, at = self.segments[nearest], float(np.clip(0.0, *spans[nearest]))
        for line, clock in segment.burns:
            if min(at, 0.0) - 1e-7 <= segment.seconds([clock], epoch)[0] < max(at, 0.0) - 1e-7:
                raise ValueError(
                    f"line {line}: a maneuver lies between the state and the epoch; change the epoch"
                )
        times = segment.seconds(segment.clocks, epoch)
        row = max(int(np.searchsorted(times, at, "right")) - 1, 0)
        first, since = segment.inertial(row), at - times[row]
        state = _coasted(first, since, "j2")
        if since > 0.0 and row + 1 < len(times):
            span = times[row + 1] - times[row]
            if span > 30 * DAY:
                raise ValueError("its states are more than 30 days apart at the epoch")
            (off, slip), u = (
                (segment.inertial(row + 1) - _coasted(first, span, "j2")).reshape(2, 3),
                since / span,
            )
            state[:3] += u * u * ((3.0 - 2.0 * u) * off + (u - 1.0) * span * slip)
            state[3:] += u * (6.0 * (1.0 - u) * off / span + (3.0 * u - 2.0) * slip)
        return _carried(state, at, epoch, dynamics) if abs(at) > 1e-9 else state
