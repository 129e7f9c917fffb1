"""TOML text as data, and its syntax errors as messages."""

import re
import tomllib
from typing import Any

from core.errors import InputError
from core.formats.reasons import library_reason
from core.messages import Message

_LOCATED = re.compile(r"(?P<reason>.*) \(at (?:line (?P<line>\d+), column \d+|end of document)\)", re.S)


def parse_toml(text: str) -> dict[str, Any]:
    """The tables and values of a TOML text. Raises InputError, with the line where that is known."""
    try:
        return tomllib.loads(text.removeprefix("\ufeff"))
    except (ValueError, RecursionError) as error:
        located = _LOCATED.fullmatch(str(error))
        if located is None:
            raise InputError("not valid TOML: a value is too long or too deeply nested") from None
        last_line = text.count("\n") + 1
        message = Message("not valid TOML: {reason}", reason=library_reason(located["reason"]))
        raise InputError(message, line=int(located["line"] or last_line)) from None
