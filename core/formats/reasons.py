"""The reasons that the system and the parsing libraries give for a failure, as messages.

Their wording is kept. The usual ones are listed here so that they can be translated, and any other is shown
as it came.
"""

import re

from core.messages import Message

_FIXED = (
    # The operating system and the network
    Message("No such file or directory"),
    Message("Permission denied"),
    Message("Operation not permitted"),
    Message("Not a directory"),
    Message("Is a directory"),
    Message("File name too long"),
    Message("Too many levels of symbolic links"),
    Message("Read-only file system"),
    Message("No space left on device"),
    Message("Input/output error"),
    Message("Connection refused"),
    Message("Connection reset by peer"),
    Message("Network is unreachable"),
    Message("Name or service not known"),
    Message("Temporary failure in name resolution"),
    Message("timed out"),
    # tomllib
    Message("Invalid statement"),
    Message("Invalid value"),
    Message("Invalid date or datetime"),
    Message("Invalid hex value"),
    Message("Invalid initial character for a key part"),
    Message("Cannot overwrite a value"),
    Message("Expected newline or end of document after a statement"),
    Message("Expected '=' after a key in a key/value pair"),
    Message("Expected ']' at the end of a table declaration"),
    Message("Expected ']]' at the end of an array declaration"),
    Message("Unclosed array"),
    Message("Unclosed inline table"),
    Message("Unterminated string"),
    Message("Unescaped '\\' in a string"),
    Message("Escaped character is not a Unicode scalar value"),
    # json
    Message("Expecting value"),
    Message("Expecting ',' delimiter"),
    Message("Expecting ':' delimiter"),
    Message("Expecting property name enclosed in double quotes"),
    Message("Unterminated string starting at"),
    Message("Invalid control character at"),
    Message("Invalid \\escape"),
    # expat
    Message("syntax error"),
    Message("no element found"),
    Message("not well-formed (invalid token)"),
    Message("unclosed token"),
    Message("mismatched tag"),
    Message("duplicate attribute"),
    Message("undefined entity"),
    Message("junk after document element"),
    Message("XML or text declaration not at start of entity"),
    # csv
    Message("unexpected end of data"),
    # sgp4
    Message("mean eccentricity is outside the range 0.0 to 1.0"),
    Message("perturbed eccentricity is outside the range 0.0 to 1.0"),
    Message("nm is less than zero"),
    Message("semilatus rectum is less than zero"),
    Message("mrt is less than 1.0 which indicates the satellite has decayed"),
)

# The reasons that hold a number or a piece of the user's file. Their values here are placeholders.
_WITH_VALUES = (
    Message("Cannot declare {key} twice", key=""),
    Message("Cannot redefine namespace {key}", key=""),
    Message("Cannot mutate immutable namespace {key}", key=""),
    Message("Duplicate inline table key {key}", key=""),
    Message("Found invalid character {character}", character=""),
    Message("Illegal character {character}", character=""),
    Message("Expected {character}", character=""),
    Message("{delimiter} expected after {quote}", delimiter="", quote=""),
    Message("field larger than field limit ({limit})", limit=""),
)


def _values_in(text: str, pattern: str) -> dict[str, str] | None:
    """The values with which a pattern gives this text, or None if it cannot."""
    expression = re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+)", re.escape(pattern))
    found = re.fullmatch(expression, text, re.S)
    return found.groupdict() if found else None


def library_reason(text: str) -> str:
    """The same text, as a `Message` if it is a known one."""
    if isinstance(text, Message):
        return text
    for known in _FIXED:
        if known == text:
            return known
    for known in _WITH_VALUES:
        values = _values_in(text, known.pattern)
        if values is not None:
            return Message(known.pattern, **values)
    return text


def system_reason(error: OSError) -> str:
    """Why the system refused, without the error's number or the file's name."""
    return library_reason(error.strerror or str(error))
