"""The maneuver table, as the window, the terminal, the report and spreadsheets show it."""

from typing import Any, NamedTuple

from core.formats.export.headline import miss_text
from core.formats.export.values import UNKNOWN
from core.messages import Message, as_message
from core.orbit.time import utc_texts
from core.plan import MissionResult


class ManeuverRow(NamedTuple):
    """The fields head a file's columns. The masses are None where they are not known."""

    number: int
    utc: str
    t_s: float
    rev: float
    dv_r_m_s: float
    dv_t_m_s: float
    dv_n_m_s: float
    dv_m_s: float
    duration_s: float
    propellant_kg: float | None
    mass_after_kg: float | None
    phase: str
    maneuver: str


class Column(NamedTuple):
    """How people see a field of `ManeuverRow`. Text has no `decimals`."""

    key: str
    title: str
    decimals: int | None


KEYS = ManeuverRow._fields
COLUMNS = (
    Column("number", "#", 0),
    Column("utc", Message("UTC"), None),
    Column("t_s", Message("Time (s)"), 1),
    Column("rev", Message("Rev"), 2),
    Column("dv_r_m_s", Message("ΔvR (m/s)"), 4),
    Column("dv_t_m_s", Message("ΔvT (m/s)"), 4),
    Column("dv_n_m_s", Message("ΔvN (m/s)"), 4),
    Column("dv_m_s", Message("|Δv| (m/s)"), 4),
    Column("duration_s", Message("Duration (s)"), 1),
    Column("propellant_kg", Message("Propellant (kg)"), 3),
    Column("mass_after_kg", Message("Mass (kg)"), 2),
    Column("phase", Message("Phase"), None),
    Column("maneuver", Message("Maneuver"), None),
)


def maneuver_rows(result: MissionResult) -> list[ManeuverRow]:
    """Every phase's maneuvers, numbered through the whole mission."""
    maneuvers = [(phase, maneuver) for phase in result.phases for maneuver in phase.flight.maneuvers]
    times = utc_texts(result.epoch, [maneuver.t_s for _, maneuver in maneuvers])
    rows = []
    for index, (phase, maneuver) in enumerate(maneuvers):
        radial, along_track, cross_track = maneuver.dv_rtn_m_s.tolist()
        row = ManeuverRow(
            number=index + 1,
            utc=times[index],
            t_s=maneuver.t_s,
            rev=maneuver.rev,
            dv_r_m_s=radial,
            dv_t_m_s=along_track,
            dv_n_m_s=cross_track,
            dv_m_s=maneuver.dv_m_s,
            duration_s=maneuver.duration_s,
            propellant_kg=maneuver.propellant_kg,
            mass_after_kg=maneuver.mass_after_kg,
            phase=phase.name,
            maneuver=as_message(maneuver.label),
        )
        rows.append(row)
    return rows


def cell_text(row: ManeuverRow, column: Column) -> str:
    """One of a row's values, rounded for people."""
    value: Any = getattr(row, column.key)
    if value is None:
        return UNKNOWN
    if column.decimals is None:
        return str(value)
    return f"{value:z.{column.decimals}f}"


def maneuver_notes(result: MissionResult) -> list[Message]:
    """What goes under the table: the frame of its Δv, and the miss of each phase that has an aim."""
    notes = [Message("ΔvR, ΔvT and ΔvN are in the chaser's own RTN frame.")]
    for number, phase in enumerate(result.phases, start=1):
        if "miss_m" in phase.metrics:
            miss = miss_text(phase.metrics["miss_m"], result.dynamics)
            notes.append(Message("Phase {number}, as flown: {miss}.", number=number, miss=miss))
    return notes
