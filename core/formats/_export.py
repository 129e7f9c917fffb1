"""Writing a result in the format that a file's name asks for."""

import os
from collections.abc import Callable
from pathlib import Path

from core.errors import InputError
from core.formats._files import write_atomically
from core.formats._json import result_to_json
from core.formats._table import delimited, maneuver_rows
from core.plan import MissionResult


def _csv(result: MissionResult) -> bytes:
    text = delimited(maneuver_rows(result))
    return text.encode("ascii" if text.isascii() else "utf-8-sig")  # Excel needs the mark to read UTF-8


_WRITERS: dict[str, Callable[[MissionResult], bytes]] = {
    ".csv": _csv,
    ".json": lambda result: result_to_json(result).encode(),
}


def check_export_path(path: Path) -> None:
    """Refuse, before any long work, a file that could not be written."""
    if path.suffix.lower() not in _WRITERS:
        raise InputError(f"cannot export {path}: the name must end in {' or '.join(_WRITERS)}")
    if not path.parent.is_dir():
        raise InputError(f"cannot export {path}: there is no such folder")


def export_result(result: MissionResult, path: str | os.PathLike[str]) -> None:
    """Write the maneuver table (.csv) or the whole result (.json), atomically. Raises InputError."""
    file = Path(path)
    check_export_path(file)
    write_atomically(file, _WRITERS[file.suffix.lower()](result))
