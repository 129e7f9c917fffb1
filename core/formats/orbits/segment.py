"""A run of states from an OPM or an OEM, in one frame and one time system."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core.formats.orbits.block import Block
from core.formats.orbits.values import Clock
from core.messages import Message
from core.numerics import Array, norm
from core.orbit import EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.orbit.frames import FRAMES, frame_named, state_to_gcrs
from core.orbit.time import instant, instants

TIME_SYSTEMS = ("UTC", "TAI", "TT", "GPS", "TDB")
# The orbits that can be propagated at all. The scenario has stricter limits for the state at its epoch.
_LOWEST_PERIGEE_M = 0.5 * EARTH_RADIUS
_HIGHEST_APOGEE_M = 1e9


class Span(NamedTuple):
    start: Clock
    stop: Clock


class Ignition(NamedTuple):
    """The start of an OPM's maneuver, and the line that gives it."""

    line: int
    clock: Clock


class Segment:
    """States (n, 6) in km and km/s in the file's `frame`, at `clocks` of its `time_system`.

    `useable` is the span that the file vouches for. Making one raises InputError for unsupported metadata.
    """

    def __init__(self, block: Block, clocks: list[Clock], states: list[list[float]]) -> None:
        block.one_of("CENTER_NAME", ("EARTH",))
        self.block = block
        self.clocks = clocks
        self.states = np.array(states)
        self.time_system = block.one_of("TIME_SYSTEM", TIME_SYSTEMS)
        self.frame = frame_named(block.text("REF_FRAME"))
        if self.frame not in FRAMES:
            raise block.unsupported("REF_FRAME", self.frame, FRAMES)
        self.frame_epoch = block.optional_clock("REF_FRAME_EPOCH")
        start = block.optional_clock("USEABLE_START_TIME") or clocks[0]
        stop = block.optional_clock("USEABLE_STOP_TIME") or clocks[-1]
        self.useable = Span(self._within_states(start), self._within_states(stop))
        self.ignitions: list[Ignition] = []

    def _within_states(self, clock: Clock) -> Clock:
        return min(max(clock, self.clocks[0]), self.clocks[-1])

    def seconds(self, clocks: Sequence[Clock], epoch: str) -> Array:
        """Readings of the segment's time system, as seconds after a UTC epoch."""
        return np.array((instants(list(clocks), self.time_system) - instant(epoch)).sec)

    def inertial(self, row: int) -> Array:
        """One state in GCRS, in m and m/s. Raises ValueError unless it is on a closed orbit."""
        frame_clock = self.clocks[row]
        if self.frame_epoch is not None and self.frame != "ITRF":  # which turns with the Earth regardless
            frame_clock = self.frame_epoch
        frame_time = instants([frame_clock], self.time_system)[0]
        state = state_to_gcrs(1e3 * self.states[row], self.frame, frame_time)
        with np.errstate(all="ignore"):
            perigee, apogee = apsis_radii(state)
        is_above_ground = norm(state[:3]) > EARTH_RADIUS
        if not (is_above_ground and perigee > _LOWEST_PERIGEE_M and apogee < _HIGHEST_APOGEE_M):
            time = self.clocks[row].as_datetime()
            raise ValueError(Message("the state at {time} is on no closed orbit above the ground", time=time))
        return state
