"""Scenario files: TOML in, and errors that name the field or the line."""

import difflib
import os
import re
import tomllib
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from core.errors import InputError
from core.formats.files import read_text
from core.formats.scenario.model import FORMAT, Scenario
from core.formats.scenario.schema import keys_of
from core.planners.registry import KINDS
from core.planners.shared.fields import Model

LARGEST_SCENARIO = 200_000
_MESSAGES = {
    "missing": "is missing",
    "finite_number": "must be a finite number",
    "float_type": "must be a number, without quotes",
    "int_type": "must be a whole number",
    "bool_type": "must be true or false",
    "string_type": "must be text in quotes",
    "list_type": "must be a list",
    "model_type": "must be a table",
    "model_attributes_type": "must be a table",
    "too_short": "needs at least {min_length} entries",
    "too_long": "takes at most {max_length} entries",
    "string_too_long": "takes at most {max_length} characters",
    "greater_than": "must be more than {gt:,.10g}",
    "greater_than_equal": "must be at least {ge:,.10g}",
    "less_than": "must be less than {lt:,.10g}",
    "less_than_equal": "must be at most {le:,.10g}",
    "string_pattern_mismatch": "is not in the form that this key takes",
    "literal_error": "must be {expected}",
    "value_error": "{error}",
}


def load_scenario(path: str | os.PathLike[str]) -> Scenario:
    """Read and check a scenario file. Raises InputError."""
    notes: list[str] = []
    scenario = parse_scenario(read_text(Path(path), LARGEST_SCENARIO, notes.append), Path(path).parent)
    scenario = scenario.located(scenario.folder, tuple(notes))
    return scenario


def parse_scenario(text: str, folder: str | os.PathLike[str] = ".") -> Scenario:
    """Check a scenario's TOML text, whose paths are relative to `folder`. Raises InputError."""
    if len(text.encode(errors="replace")) > LARGEST_SCENARIO:
        raise InputError(f"the scenario is larger than the limit of {LARGEST_SCENARIO:,} bytes")
    try:
        data = tomllib.loads(text.removeprefix("\ufeff"))
    except (ValueError, RecursionError) as error:
        place = re.fullmatch(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", str(error), re.S)
        if place is None:
            raise InputError("not valid TOML: a value is too long or too deeply nested") from None
        raise InputError(f"not valid TOML: {place[1]}", line=int(place[2] or text.count("\n") + 1)) from None
    if type(data.get("format")) is int and data["format"] > FORMAT:
        message = f"this file is format {data['format']}, but this Hillframe reads up to {FORMAT}; upgrade it"
        raise InputError(message, field="format")
    try:
        scenario = Scenario.model_validate(data)
    except ValidationError as error:
        raise explain(error) from None
    return scenario.located(Path(folder).absolute())


def field_name(path: Sequence[str | int]) -> str:
    """The dotted name of a place in the file. Lists count from 1."""
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path).strip(".")


def _nearest(word: str, known: Iterable[str]) -> str:
    options = list(known)
    close = difflib.get_close_matches(word.lower(), options, 1, 0.5)
    return f"did you mean “{close[0]}”?" if close else f"use one of {', '.join(options)}"


def explain(failure: ValidationError) -> InputError:
    # A misspelt key also leaves the right one missing; the misspelling is the news.
    error: Any = min(failure.errors(), key=lambda e: e["type"] != "extra_forbidden")
    path, kind, context = list(error["loc"]), error["type"], error.get("ctx", {})
    model: type[Model] = Scenario
    within = path
    if path[:1] == ["phase"] and len(path) > 2:
        model = KINDS[path.pop(2)].model
        within = path[2:]
    message = _MESSAGES[kind].format(**context) if kind in _MESSAGES else error["msg"]
    if kind == "extra_forbidden":
        for step in within[:-1]:
            model = model if isinstance(step, int) else keys_of(model)[step].model or model
        message = f"unknown key; {_nearest(path[-1], keys_of(model))}"
    elif kind == "refused":
        path.append(context["key"])
    elif kind.startswith("union_tag"):
        path.append("kind")
        message = (
            f"unknown kind; {_nearest(str(context['tag']), KINDS)}" if "tag" in context else "is missing"
        )
    return InputError(message, field=field_name(path))
