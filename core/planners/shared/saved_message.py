"""A message as JSON data, so that one which was kept in a file can still be translated.

A message is saved as `{"pattern": ..., "values": {...}}`, and a joined one as `{"separator": ..., "parts":
[...]}`. A value or a part is a number, a plain string or another message.
"""

import numbers
import re
import string
from typing import Any

from core.messages import Message, joined

# The formats that a saved pattern may use, such as ",.2f". A width could make a text of any size.
_NUMBER_FORMAT = re.compile(r"[+]?,?(\.\d\d?)?[defg%]?")


def message_to_json(message: Message) -> dict[str, Any]:
    """The message's pattern and values, as data that JSON can hold."""
    parts = message.values.get("parts")
    if isinstance(parts, tuple):
        return {"separator": message.pattern, "parts": [_value_to_json(part) for part in parts]}
    values = {name: _value_to_json(value) for name, value in message.values.items()}
    return {"pattern": message.pattern, "values": values}


def message_from_json(saved: Any, english: str) -> str:
    """The saved message if it reads as `english`; otherwise, as when it is damaged, just that plain text."""
    try:
        message = _value_from_json(saved)
    except (AttributeError, LookupError, OverflowError, TypeError, ValueError):
        return english
    return message if message == english else english


def _value_to_json(value: Any) -> Any:
    if isinstance(value, Message):
        return message_to_json(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    return str(value)


def _value_from_json(saved: Any) -> Any:
    if not isinstance(saved, dict):
        return saved
    if "separator" in saved:
        return joined(saved["separator"], [_value_from_json(part) for part in saved["parts"]])
    values = {name: _value_from_json(value) for name, value in saved["values"].items()}
    if values:
        _check_fields(saved["pattern"])
    return Message(saved["pattern"], **values)


def _check_fields(pattern: str) -> None:
    """Raise `ValueError` unless each field of a pattern is a bare name with at most a number's format."""
    for _, name, number_format, _ in string.Formatter().parse(pattern):
        if name is not None and not (name.isidentifier() and _NUMBER_FORMAT.fullmatch(number_format or "")):
            raise ValueError(name)
