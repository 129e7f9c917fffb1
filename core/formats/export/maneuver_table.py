"""The maneuver table, as the window, the terminal and CSV files show it."""

import csv
import io
from collections.abc import Iterable
from typing import Any, NamedTuple

from core.orbit.time import utc_texts
from core.plan import MissionResult


class Column(NamedTuple):
    """`key` heads a file's column; `title` and `digits` are for people. Text has no digits."""

    key: str
    title: str
    digits: int | None


COLUMNS = (
    Column("number", "#", 0),
    Column("utc", "UTC", None),
    Column("t_s", "Time (s)", 1),
    Column("rev", "Rev", 2),
    Column("dv_r_m_s", "ΔvR (m/s)", 4),
    Column("dv_t_m_s", "ΔvT (m/s)", 4),
    Column("dv_n_m_s", "ΔvN (m/s)", 4),
    Column("dv_m_s", "|Δv| (m/s)", 4),
    Column("duration_s", "Duration (s)", 1),
    Column("propellant_kg", "Propellant (kg)", 3),
    Column("mass_after_kg", "Mass (kg)", 2),
    Column("phase", "Phase", None),
    Column("maneuver", "Maneuver", None),
)
KEYS = [column.key for column in COLUMNS]


def maneuver_rows(result: MissionResult) -> list[tuple[Any, ...]]:
    """One value for each column; None where it is not known."""
    pairs = [(phase.name, m) for phase in result.phases for m in phase.flight.maneuvers]
    times = utc_texts(result.epoch, [m.t_s for _, m in pairs])
    return [
        (
            number,
            utc,
            m.t_s,
            m.rev,
            *m.dv_rtn_m_s.tolist(),
            m.dv_m_s,
            m.duration_s,
            m.propellant_kg,
            m.mass_after_kg,
            name,
            m.label,
        )
        for number, (utc, (name, m)) in enumerate(zip(times, pairs, strict=True), start=1)
    ]


def cell_text(value: Any, column: Column) -> str:
    if value is None:
        return "–"
    return str(value) if column.digits is None else f"{value:z.{column.digits}f}"


def _as_text(value: Any) -> Any:
    """Keep a spreadsheet from taking a user's name for a formula."""
    if not isinstance(value, str):
        return value
    return (
        "'" + value
        if value.lstrip().startswith(("=", "+", "-", "@")) or value.startswith(("\t", "\r"))
        else value
    )


def delimited(header: Iterable[str], rows: Iterable[Iterable[Any]], delimiter: str = ",") -> str:
    """The rows under a header, at full precision."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    writer.writerow(header)
    writer.writerows([_as_text(value) for value in row] for row in rows)
    return text.getvalue()
