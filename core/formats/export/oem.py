"""Either body's flight as a CCSDS orbit ephemeris message."""

import itertools
import math
from functools import partial

import numpy as np

from core.dynamics import Trajectory, propagate
from core.dynamics.propagation.trajectory import join
from core.errors import InputError
from core.formats.export.export_format import ExportFormat
from core.formats.export.odm import TIME_DECIMALS, flight_of, header_lines, metadata_lines
from core.messages import Message
from core.numerics import Array
from core.orbit.constants import TURN
from core.orbit.time import utc_texts
from core.plan import Flight, MissionResult

_STATES_PER_REV = 64
_INTERPOLATION_DEGREE = 7
_MOST_STATES = 2_000_000
# A segment's swiftest part is looked for among this many of the integrator's steps.
_MOST_PROBES = 20_000
# Times are written to a microsecond, so steps are ten at least, and a segment of two or less is left out.
_MOST_STEPS_PER_S = 1e5
_SHORTEST_SEGMENT_S = 2e-6
# With more switches of thrust than this, they start no segments.
_MOST_THRUST_BREAKS = 200
# An impulse this near the end is followed by a coast, or no state would show it.
_AT_THE_END_S = 1.0
_LAST_COAST_S = 10.0
_STATE_LINE = "%s" + " %.9f" * 3 + " %.12f" * 3


def oem_text(result: MissionResult, role: str) -> str:
    """The ephemeris of the "target" or the "chaser", with a new segment wherever its path is not smooth."""
    flight = flight_of(result)
    path = _path_of(flight, role)
    edges = np.unique([0.0, path.end_s, *_breaks(result, flight, role)]).tolist()
    segments = [
        _segment_times(path, start_s, end_s)
        for start_s, end_s in itertools.pairwise(edges)
        if end_s - start_s > _SHORTEST_SEGMENT_S
    ]
    if sum(map(len, segments)) > _MOST_STATES:
        raise InputError(
            Message("the OEM would hold more than the limit of {most:,} states", most=_MOST_STATES)
        )
    stamps = iter(utc_texts(result.epoch, np.concatenate(segments).round(TIME_DECIMALS), TIME_DECIMALS))
    lines = header_lines("OEM", result)
    for times in segments:
        lines += _segment_lines(path, role, times, list(itertools.islice(stamps, len(times))))
    return "\n".join(lines)


def _path_of(flight: Flight, role: str) -> Trajectory:
    """The body's path, with a short coast added after an impulse at the very end."""
    path = flight.chaser if role == "chaser" else flight.target
    dynamics = flight.dynamics if role == "chaser" else flight.target_dynamics
    end_s = flight.plan.end_s
    if any(impulse.t_s > end_s - _AT_THE_END_S for impulse in flight.plan.impulses):
        return join([path, propagate(path.final_state, end_s, end_s + _LAST_COAST_S, dynamics)])
    return path


def _breaks(result: MissionResult, flight: Flight, role: str) -> list[float]:
    """The times of impulses and laser pulses, of a tour's changes of object, and of switches of thrust."""
    times = []
    for phase in result.phases:
        for stop in phase.plan.stops:
            times += [stop.arrive_s, stop.release_s]
    if role == "target":
        pulses = flight.plan.target_pulses
        return times if pulses is None else times + pulses[:, 0].tolist()
    times += [impulse.t_s for impulse in flight.plan.impulses]
    if flight.thrust_spans.size <= _MOST_THRUST_BREAKS:
        times += flight.thrust_spans.ravel().tolist()
    return times


def _segment_times(path: Trajectory, start_s: float, end_s: float) -> Array:
    """Even steps that suit the swiftest part, and enough of them to interpolate."""
    probes = np.append(path.sample_times(1, start_s, end_s)[:_MOST_PROBES], end_s)
    states = path.states(probes)
    angular_rate = (np.linalg.norm(states[:, 3:], axis=1) / np.linalg.norm(states[:, :3], axis=1)).max()
    duration_s = end_s - start_s
    wanted = max(math.ceil(duration_s * angular_rate * _STATES_PER_REV / TURN), _INTERPOLATION_DEGREE)
    possible = max(round(duration_s * _MOST_STEPS_PER_S), 1)
    return np.linspace(start_s, end_s, min(wanted, possible, _MOST_STATES) + 1)


def _segment_lines(path: Trajectory, role: str, times: Array, stamps: list[str]) -> list[str]:
    """One segment's metadata and states. It ends before any impulse at its last time."""
    states = path.states(times)
    states[-1] = path.states(times[-1], before=True)
    rounding_s = times.round(TIME_DECIMALS) - times
    states[:, :3] += states[:, 3:] * rounding_s[:, None]  # to where the body is at the time as written
    states_km = (states / 1e3).tolist()
    return [
        "META_START",
        *metadata_lines(role),
        f"START_TIME = {stamps[0]}",
        f"STOP_TIME = {stamps[-1]}",
        "INTERPOLATION = LAGRANGE",
        f"INTERPOLATION_DEGREE = {min(_INTERPOLATION_DEGREE, len(times) - 1)}",
        "META_STOP",
        "",
        *(_STATE_LINE % (stamp, *state) for stamp, state in zip(stamps, states_km, strict=True)),
        "",
    ]


FORMATS = (
    ExportFormat(
        title=Message("Chaser's ephemeris"), ending=".oem", content=partial(oem_text, role="chaser")
    ),
    ExportFormat(
        title=Message("Target's ephemeris"),
        ending=".target.oem",
        content=partial(oem_text, role="target"),
        pattern=r"(?:.*\.)?target\.oem",
    ),
)
