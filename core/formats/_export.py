"""Writing a result in the format that a file's name asks for."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from core.errors import InputError
from core.formats._files import write_atomically
from core.formats._json import result_to_json
from core.formats._sc import sc_text
from core.formats._sheets import SHEETS, rows_of, sheets_of
from core.formats._table import KEYS, delimited, maneuver_rows
from core.plan import MissionResult

_SUFFIXES = (".csv", ".json", ".txt")


def write_csv(path: Path, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    text = delimited(header, rows)
    write_atomically(path, text.encode("ascii" if text.isascii() else "utf-8-sig"))  # Excel needs the mark


def write_sheet(result: MissionResult, name: str, path: Path) -> None:
    """One table, from every phase that has it."""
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
    write_csv(path, ["phase", *header], rows)


def check_export_path(path: Path) -> None:
    """Refuse, before any long work, a file that could not be written."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"cannot export {path}: the name must end in {' or '.join(_SUFFIXES)}")
    if not path.parent.is_dir():
        raise InputError(f"cannot export {path}: there is no such folder")


def export_result(result: MissionResult, path: str | os.PathLike[str]) -> None:
    """Write the result (.json), a tour (.txt), the maneuver table (.csv), or another (such as .thrust.csv).

    The file is replaced atomically. Raises InputError.
    """
    file = Path(path)
    check_export_path(file)
    if file.suffix.lower() == ".json":
        write_atomically(file, result_to_json(result).encode())
    elif file.suffix.lower() == ".txt":
        write_atomically(file, sc_text(result).encode())
    elif (name := Path(file.stem).suffix[1:].lower()) in SHEETS:
        write_sheet(result, name, file)
    else:
        write_csv(file, KEYS, maneuver_rows(result))
