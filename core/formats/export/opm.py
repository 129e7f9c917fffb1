"""The chaser's first state and its maneuvers as a CCSDS orbit parameter message."""

from typing import NamedTuple

import numpy as np

from core.formats.export.export_format import ExportFormat
from core.formats.export.odm import (
    INERTIAL_FRAME,
    TIME_DECIMALS,
    comment_text,
    flight_of,
    header_lines,
    metadata_lines,
)
from core.formats.orbits.keywords import AXES, UNITS
from core.messages import Message
from core.numerics import Array
from core.orbit.time import utc_texts
from core.plan import Flight, MissionResult


class _Burn(NamedTuple):
    """An impulse or an arc. `frame` is the standard's name of the one in which it is constant."""

    t_s: float
    duration_s: float
    label: str
    frame: str
    dv_m_s: Array
    burnt_kg: float | None


def opm_text(result: MissionResult) -> str:
    """Every impulse and every arc is a maneuver, in order of time."""
    flight = flight_of(result)
    lines = [*header_lines("OPM", result), *metadata_lines("chaser"), ""]
    lines.append(f"EPOCH = {utc_texts(result.epoch, 0.0, TIME_DECIMALS)[0]}")
    for axis, value in zip(AXES, (result.initial_chaser / 1e3).tolist(), strict=True):
        lines.append(_line(axis, f"{value:.12f}"))
    if flight.spacecraft.mass_kg:
        lines.append(_line("MASS", f"{flight.spacecraft.mass_kg:.6f}"))
    burns = _burns(flight)
    stamps = utc_texts(result.epoch, [burn.t_s for burn in burns], TIME_DECIMALS)
    for burn, stamp in zip(burns, stamps, strict=True):
        lines += ["", *_maneuver_lines(burn, stamp)]
    return "\n".join(lines) + "\n"


def _burns(flight: Flight) -> list[_Burn]:
    """The flight's controls in order of time. An impulse comes before an arc that starts with it."""
    arcs = flight.plan.arcs
    impulses = flight.plan.impulses
    burnt_kg: list[float | None] = [None] * (len(arcs) + len(impulses))
    if flight.spacecraft.mass_kg is not None and flight.spacecraft.isp_s is not None:
        burnt_kg = flight.mass.burnt_by_each.tolist()
    burns = []
    for arc, burnt in zip(arcs, burnt_kg[: len(arcs)], strict=True):
        frame = "RTN" if arc.frame == "rtn" else INERTIAL_FRAME
        dv = arc.accel_m_s2 * arc.dv_m_s / (np.linalg.norm(arc.accel_m_s2) or 1.0)
        burns.append(_Burn(arc.start_s, arc.end_s - arc.start_s, arc.label, frame, dv, burnt))
    for impulse, burnt in zip(impulses, burnt_kg[len(arcs) :], strict=True):
        burns.append(_Burn(impulse.t_s, 0.0, impulse.label, INERTIAL_FRAME, impulse.dv_m_s, burnt))
    return sorted(burns, key=lambda burn: (burn.t_s, burn.duration_s))


def _maneuver_lines(burn: _Burn, stamp: str) -> list[str]:
    comment = comment_text(burn.label) or "Burn"
    if burn.burnt_kg is None:
        comment += "; the change of mass is not known"
    lines = [
        f"COMMENT {comment}",
        f"MAN_EPOCH_IGNITION = {stamp}",
        _line("MAN_DURATION", f"{burn.duration_s:.6f}"),
        _line("MAN_DELTA_MASS", f"{-(burn.burnt_kg or 0.0):z.9f}"),
        f"MAN_REF_FRAME = {burn.frame}",
    ]
    for number, component in enumerate(burn.dv_m_s.tolist(), start=1):
        lines.append(_line(f"MAN_DV_{number}", f"{component / 1e3:.15f}"))
    return lines


def _line(keyword: str, number: str) -> str:
    """A keyword's line, with the unit that the standard gives it."""
    return f"{keyword} = {number} [{UNITS[keyword]}]"


FORMATS = (ExportFormat(title=Message("Maneuvers as CCSDS OPM"), ending=".opm", content=opm_text),)
