"""Writing a result in the format that a file's name asks for."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from core.errors import InputError
from core.formats.ctoc8.sc import sc_text
from core.formats.export.json_result import result_to_json
from core.formats.export.leg import leg_scenario
from core.formats.export.maneuver_table import KEYS, delimited, maneuver_rows
from core.formats.export.odm import oem_text, opm_text
from core.formats.export.sheets import SHEETS, rows_of, sheets_of, study_sheet
from core.formats.export.xlsx import workbook
from core.formats.files import write_atomically
from core.plan import MissionResult

_SUFFIXES = (".csv", ".xlsx", ".json", ".txt", ".oem", ".opm", ".pdf")
_LEG = re.compile(r"(?:^|\.)leg(\d{1,4})\.toml$", re.I)


def write_csv(path: Path, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    text = delimited(header, rows)
    write_atomically(path, text.encode("ascii" if text.isascii() else "utf-8-sig"))  # Excel needs the mark


def _write_table(path: Path, title: str, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    if path.suffix.lower() == ".xlsx":
        write_atomically(path, workbook(title, header, rows))
    else:
        write_csv(path, header, rows)


def write_oem(result: MissionResult, role: str, path: Path) -> None:
    write_atomically(path, oem_text(result, role).encode())


def write_sheet(result: MissionResult, name: str, path: Path) -> None:
    """One table, from every phase that has it."""
    if name == "study" and result.trade:
        sheet = study_sheet(result.trade)
        _write_table(path, name, sheet, rows_of(sheet))
        return
    sheets = [
        (n, sheets[name])
        for n, phase in enumerate(result.phases, start=1)
        if name in (sheets := sheets_of(phase))
    ]
    if not sheets:
        raise InputError(f"cannot export {path}: this mission has no {name} table")
    header = list(dict.fromkeys(key for _, sheet in sheets for key in sheet))
    rows = (
        (n, *map(dict(zip(sheet, row, strict=True)).get, header))
        for n, sheet in sheets
        for row in rows_of(sheet)
    )
    _write_table(path, name, ["phase", *header], rows)


def check_export_path(path: Path) -> None:
    """Refuse, before any long work, a file that could not be written."""
    if path.suffix.lower() not in _SUFFIXES and not _LEG.search(path.name):
        raise InputError(
            f"cannot export {path}: the name must end in one of {' '.join(_SUFFIXES)} .legN.toml"
        )
    if not path.parent.is_dir():
        raise InputError(f"cannot export {path}: there is no such folder")


def export_result(result: MissionResult, path: str | os.PathLike[str]) -> None:
    """Write the file that the name asks for, atomically. Raises InputError.

    .json is the result, .txt a tour, .pdf a report and .opm the maneuvers. .oem is the chaser's ephemeris,
    and .target.oem the target's. .csv and .xlsx are the maneuver table, or another, as in .thrust.csv.
    .leg3.toml is a tour's third leg as a scenario.
    """
    file = Path(path)
    check_export_path(file)
    suffix, part = file.suffix.lower(), Path(file.stem).suffix[1:].lower()
    if writer := {".json": result_to_json, ".txt": sc_text, ".opm": opm_text}.get(suffix):
        write_atomically(file, writer(result).encode())
    elif leg := _LEG.search(file.name):
        write_atomically(file, leg_scenario(result, int(leg[1])).encode())
    elif suffix == ".oem":
        write_oem(result, "target" if (part or file.stem.lower()) == "target" else "chaser", file)
    elif suffix == ".pdf":
        from core.formats.export.report.pages import report

        write_atomically(file, report(result))
    elif part in SHEETS:
        write_sheet(result, part, file)
    else:
        _write_table(file, "maneuvers", KEYS, maneuver_rows(result))
