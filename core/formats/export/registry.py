"""The export formats. Each is a module, named in `_MODULES`, whose `FORMATS` are `ExportFormat`s.

The command line's help and the window's Export menu list them in this order.
"""

import importlib
import os
from pathlib import Path

from core.errors import InputError
from core.formats.export.export_format import ExportFormat
from core.formats.files import write_atomically
from core.messages import Message
from core.plan import MissionResult

_MODULES = (
    "core.formats.export.tables",
    "core.formats.export.report",
    "core.formats.export.json_result",
    "core.formats.export.opm",
    "core.formats.export.oem",
    "core.formats.ctoc8.sc",
    "core.formats.export.leg",
)

FORMATS: list[ExportFormat] = [
    export_format for name in _MODULES for export_format in importlib.import_module(name).FORMATS
]


def format_for(path: Path) -> ExportFormat:
    """The format that a file's name asks for: of those that fit, the one with the longest ending.

    Raises InputError if there is none, or no folder to write it in, so that no long work is done in vain.
    """
    fitting = [export_format for export_format in FORMATS if export_format.match(path.name)]
    if not fitting:
        endings = " ".join(export_format.ending for export_format in FORMATS)
        raise refusal(path, Message("the name must end in one of {endings}", endings=endings))
    if not path.parent.is_dir():
        raise refusal(path, Message("there is no such folder"))
    return max(fitting, key=lambda export_format: len(export_format.ending))


def refusal(path: Path, reason: str) -> InputError:
    """The error that says why a file cannot be exported."""
    return InputError(Message("cannot export {path}: {reason}", path=path, reason=reason))


def export_result(result: MissionResult, path: str | os.PathLike[str]) -> None:
    """Write the file that the name asks for, atomically. Raises InputError.

    .json is the result, .txt a tour, .pdf a report and .opm the maneuvers. .oem is the chaser's ephemeris,
    and .target.oem the target's. .csv and .xlsx are the maneuver table, or another, as in .thrust.csv.
    .leg3.toml is a tour's third leg as a scenario.
    """
    file = Path(path)
    export_format = format_for(file)
    match = export_format.match(file.name)
    assert match is not None
    export_as(export_format, result, file, **match.groupdict())


def export_as(export_format: ExportFormat, result: MissionResult, path: Path, **options: str) -> None:
    """Write a file in a given format, whatever its name. `options` go to the format's `content`."""
    try:
        content = export_format.content(result, **options)
    except InputError as error:
        raise refusal(path, str(error)) from None
    write_atomically(path, content.encode() if isinstance(content, str) else content)
