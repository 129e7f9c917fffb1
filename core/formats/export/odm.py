"""Writing CCSDS orbit data messages in KVN: an OEM of either body, and an OPM of the chaser's maneuvers."""

import datetime
import itertools
import math
import unicodedata

import numpy as np

from core.dynamics import Trajectory, propagate
from core.dynamics.propagation.trajectory import join
from core.errors import InputError
from core.formats.orbits.keywords import AXES
from core.numerics import Array
from core.orbit.constants import TURN
from core.orbit.time import utc_texts
from core.plan import Flight, MissionResult

_PER_REV, _DEGREE, _MOST_STATES = 64, 7, 2_000_000
_MOST_THRUST_BREAKS, _LAST_COAST_S = 200, 10.0


def _plain(text: str) -> str:
    """The standard allows only printable ASCII."""
    return " ".join("".join(c for c in unicodedata.normalize("NFKD", text) if " " <= c <= "~").split())[:200]


def _header(kind: str, result: MissionResult) -> list[str]:
    now = datetime.datetime.now(datetime.UTC)
    comment = f"COMMENT {_plain(result.name) or 'A plan'}, flown under {result.dynamics} dynamics"
    return [
        f"CCSDS_{kind}_VERS = 2.0",
        comment,
        f"CREATION_DATE = {now:%Y-%m-%dT%H:%M:%S}",
        "ORIGINATOR = HILLFRAME",
        "",
    ]


def _metadata(role: str) -> list[str]:
    keys = {"OBJECT_NAME": role.upper(), "OBJECT_ID": role.upper(), "CENTER_NAME": "EARTH"}
    return [f"{key} = {value}" for key, value in (keys | {"REF_FRAME": "GCRF", "TIME_SYSTEM": "UTC"}).items()]


def _flight(result: MissionResult) -> Flight:
    if result.flight is None or not result.duration_s:
        raise InputError("there is no flight to export")
    return result.flight


def _breaks(result: MissionResult, role: str) -> list[float]:
    """Where the path is not smooth: impulses, a tour's changes of object, and a few switches of thrust."""
    flight = _flight(result)
    times = [
        t for phase in result.phases for stop in phase.plan.stops for t in (stop.arrive_s, stop.release_s)
    ]
    if role == "target":
        pulses = [phase.plan.target_pulses for phase in result.phases]
        return times + [t for rows in pulses if rows is not None for t in rows[:, 0].tolist()]
    switches = flight.thrust_spans.ravel().tolist()
    return times + [i.t_s for i in flight.plan.impulses] + switches * (len(switches) <= _MOST_THRUST_BREAKS)


def _segment_times(path: Trajectory, start: float, end: float) -> Array:
    """Even steps that suit the swiftest part, and enough of them to interpolate."""
    states = path.states(np.append(path.sample_times(1, start, end)[:20_000], end))
    rate = (np.linalg.norm(states[:, 3:], axis=1) / np.linalg.norm(states[:, :3], axis=1)).max()
    steps = max(math.ceil((end - start) * rate * _PER_REV / TURN), _DEGREE)
    return np.linspace(start, end, min(steps, round((end - start) * 1e5) or 1, _MOST_STATES) + 1)


def oem_text(result: MissionResult, role: str) -> str:
    """A new segment starts at each impulse. One at the very end is followed by a short coast, to show it."""
    flight, end = _flight(result), result.duration_s
    path: Trajectory = getattr(flight, role)
    if any(impulse.t_s > end - 1.0 for impulse in flight.plan.impulses):
        dynamics = flight.dynamics if role == "chaser" else flight.target_dynamics
        path = join([path, propagate(path.final_state, end, end + _LAST_COAST_S, dynamics)])
    edges = np.unique([0.0, path.end_s, *_breaks(result, role)])
    grids = [
        _segment_times(path, *span) for span in itertools.pairwise(edges.tolist()) if span[1] - span[0] > 2e-6
    ]
    if sum(map(len, grids)) > _MOST_STATES:
        raise InputError(f"the OEM would hold more than the limit of {_MOST_STATES:,} states")
    texts = iter(utc_texts(result.epoch, np.concatenate(grids).round(6), 6))
    lines, form = _header("OEM", result), "%s" + " %.9f" * 3 + " %.12f" * 3
    for times in grids:
        states, stamps = path.states(times), list(itertools.islice(texts, len(times)))
        states[-1] = path.states(times[-1], before=True)
        # Times are written to a microsecond.
        states[:, :3] += states[:, 3:] * (times.round(6) - times)[:, None]
        lines += ["META_START", *_metadata(role), f"START_TIME = {stamps[0]}", f"STOP_TIME = {stamps[-1]}"]
        lines += [
            "INTERPOLATION = LAGRANGE",
            f"INTERPOLATION_DEGREE = {min(_DEGREE, len(times) - 1)}",
            "META_STOP",
            "",
        ]
        lines += [
            form % (stamp, *state) for stamp, state in zip(stamps, (states / 1e3).tolist(), strict=True)
        ]
        lines.append("")
    return "\n".join(lines)


def opm_text(result: MissionResult) -> str:
    """Every impulse and every arc is a maneuver, in the frame in which it is constant."""
    flight = _flight(result)
    plan, craft = flight.plan, flight.spacecraft
    lines = [
        *_header("OPM", result),
        *_metadata("chaser"),
        "",
        f"EPOCH = {utc_texts(result.epoch, 0.0, 6)[0]}",
    ]
    for k, value in enumerate((result.initial_chaser / 1e3).tolist()):
        lines.append(f"{AXES[k]} = {value:.12f} [{'km' if k < 3 else 'km/s'}]")
    lines += [f"MASS = {craft.mass_kg:.6f} [kg]"] if craft.mass_kg else []
    # Rows: time, duration, label, frame and Δv, in the order of the flight's controls.
    rows = [
        (
            a.start_s,
            a.end_s - a.start_s,
            a.label,
            a.frame,
            a.accel_m_s2 * a.dv_m_s / (np.linalg.norm(a.accel_m_s2) or 1.0),
        )
        for a in plan.arcs
    ]
    rows += [(i.t_s, 0.0, i.label, "inertial", i.dv_m_s) for i in plan.impulses]
    known = craft.mass_kg is not None and craft.isp_s is not None
    spent = -flight.mass.burnt_by_each if known else np.zeros(len(rows))
    stamps = utc_texts(result.epoch, [row[0] for row in rows], 6)
    for k in sorted(range(len(rows)), key=lambda k: rows[k][:2]):
        _, duration, label, frame, dv = rows[k]
        lines += [
            "",
            f"COMMENT {_plain(label) or 'Burn'}{'' if known else '; the change of mass is not known'}",
        ]
        lines += [f"MAN_EPOCH_IGNITION = {stamps[k]}", f"MAN_DURATION = {duration:.6f} [s]"]
        lines += [
            f"MAN_DELTA_MASS = {spent[k]:z.9f} [kg]",
            f"MAN_REF_FRAME = {'RTN' if frame == 'rtn' else 'GCRF'}",
        ]
        lines += [
            f"MAN_DV_{axis} = {part / 1e3:.15f} [km/s]" for axis, part in enumerate(dv.tolist(), start=1)
        ]
    return "\n".join(lines) + "\n"
