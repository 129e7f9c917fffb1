"""The maneuver table, or another that the file's name asks for, as CSV or xlsx."""

from pathlib import Path
from typing import Any

from core.errors import InputError
from core.formats.export.check_table import numbered_rows
from core.formats.export.delimited import csv_bytes
from core.formats.export.export_format import ExportFormat
from core.formats.export.headline import headline, mission_outcome
from core.formats.export.maneuver_table import KEYS, maneuver_notes, maneuver_rows
from core.formats.export.sheets import Sheet, metric_sheets, sheets_of
from core.formats.export.study_table import study_sheet
from core.formats.export.xlsx import Table, workbook
from core.formats.files import write_atomically
from core.messages import Message
from core.plan import MissionResult
from core.plan.metrics import Quantity

# In NAME.WORD.csv, these words ask for a table even if the mission lacks it, and that is then an error.
# Any other word that names none of the mission's tables is just a part of the file's name.
RESERVED_NAMES = (
    "thrust",
    "legs",
    "propulsions",
    "hops",
    "comparison",
    "unsafe_stretches",
    "eclipses",
    "arrivals",
    "unrefined_plans",
    "model_errors",
    "windows",
    "bursts",
    "pulses",
    "phase_sweep",
    "inclination_sweep",
    "ranking",
    "catalogue_windows",
    "study",
)
_NAME_AND_TABLE = r".+?(?:\.(?P<table>[^.]+))?"
# A metric that is an empty list has these columns in a file, whichever it would have with rows.
_EMPTY_METRIC = Sheet("", {Quantity("start_s", ""): [], Quantity("end_s", ""): []})


def table_titles(result: MissionResult) -> dict[str, str]:
    """The title of each table that the result has beside its maneuvers, by the name in an export's."""
    titles = {name: sheet.title for phase in result.phases for name, sheet in sheets_of(phase).items()}
    if result.trade:
        titles["study"] = study_sheet(result, result.trade).title
    return titles


def export_table(result: MissionResult, name: str, path: Path) -> None:
    """Write one of the result's tables, as xlsx if the file's name ends so and otherwise as CSV."""
    content = _xlsx_file if path.suffix.lower() == ".xlsx" else _csv_file
    write_atomically(path, content(result, name))


def _csv_file(result: MissionResult, table: str | None = None) -> bytes:
    chosen = _chosen_table(result, table)
    return csv_bytes(chosen.header, chosen.rows)


def _xlsx_file(result: MissionResult, table: str | None = None) -> bytes:
    """The table, followed by a worksheet with the verdict on the flight that it came from."""
    return workbook(_chosen_table(result, table), _verdict_table(result))


def _chosen_table(result: MissionResult, name: str | None) -> Table:
    """The table of that name, or else the maneuvers."""
    if name == "study" and result.trade:
        sheet = study_sheet(result, result.trade)
        return Table(name, list(sheet), sheet.rows())
    if name is not None:
        sheets = _sheets_named(result, name)
        if sheets:
            return _stacked(name, sheets)
        if name in RESERVED_NAMES:
            raise InputError(Message("this mission has no {name} table", name=name))
    return Table("maneuvers", KEYS, maneuver_rows(result))


def _sheets_named(result: MissionResult, name: str) -> dict[int, Sheet]:
    """The sheet of each phase that has one of that name, by the phase's number."""
    sheets = {}
    for number, phase in enumerate(result.phases, start=1):
        sheet = sheets_of(phase).get(name)
        if sheet is not None:
            is_empty_metric = not sheet.row_count and name in metric_sheets(phase)
            sheets[number] = _EMPTY_METRIC if is_empty_metric else sheet
    return sheets


def _stacked(name: str, sheets: dict[int, Sheet]) -> Table:
    """Several phases' sheets as one table, after the phase's number. A column that one lacks is empty."""
    keys = list(dict.fromkeys(key for sheet in sheets.values() for key in sheet))
    rows = []
    for number, sheet in sheets.items():
        for row in sheet.rows():
            values = dict(zip(sheet, row, strict=True))
            rows.append([number, *(values.get(key) for key in keys)])
    return Table(name, ["phase", *keys], rows)


def _verdict_table(result: MissionResult) -> Table:
    """The mission's verdict, then every check and all that was not checked, then the maneuvers' notes."""
    rows: list[list[Any]] = [[None, "verdict", mission_outcome(result), headline(result), None]]
    for number, row in numbered_rows(result):
        rows.append([number, row.name or None, row.outcome, row.detail, row.at_s])
    for note in maneuver_notes(result):
        rows.append([None, "note", None, note, None])
    return Table("verdict", ("phase", "check", "result", "detail", "at_s"), rows, wrap=True)


FORMATS = (
    ExportFormat(
        title=Message("Maneuver table"), ending=".csv", content=_csv_file, pattern=_NAME_AND_TABLE + r"\.csv"
    ),
    ExportFormat(
        title=Message("Maneuver table"),
        ending=".xlsx",
        content=_xlsx_file,
        pattern=_NAME_AND_TABLE + r"\.xlsx",
    ),
)
