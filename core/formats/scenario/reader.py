"""Scenario files: TOML in, and errors that name the field or the line."""

import os
from pathlib import Path

from pydantic import ValidationError

from core.errors import InputError
from core.formats.files import read_text
from core.formats.scenario.model import FORMAT, Scenario
from core.formats.scenario.syntax import parse_toml
from core.formats.scenario.validation import explain
from core.messages import Message

LARGEST_SCENARIO = 200_000  # bytes


def load_scenario(path: str | os.PathLike[str]) -> Scenario:
    """Read and check a scenario file. Raises InputError."""
    file = Path(path)
    notes: list[str] = []
    text = read_text(file, LARGEST_SCENARIO, notes.append)
    scenario = parse_scenario(text, file.parent)
    return scenario.located(scenario.folder, tuple(notes))


def parse_scenario(text: str, folder: str | os.PathLike[str] = ".") -> Scenario:
    """Check a scenario's TOML text, whose paths are relative to `folder`. Raises InputError."""
    if len(text.encode(errors="replace")) > LARGEST_SCENARIO:
        raise InputError(
            Message("the scenario is larger than the limit of {limit:,} bytes", limit=LARGEST_SCENARIO)
        )
    data = parse_toml(text)
    _check_format(data.get("format"))
    try:
        scenario = Scenario.model_validate(data)
    except ValidationError as error:
        raise explain(error) from None
    return scenario.located(Path(folder).absolute())


def _check_format(version: object) -> None:
    """Refuse a file from a later release as such, before its new keys are taken for misspellings."""
    if type(version) is int and version > FORMAT:
        message = Message(
            "this file is format {version}, but this Hillframe reads up to {latest}; upgrade it",
            version=version,
            latest=FORMAT,
        )
        raise InputError(message, field="format")
