"""Two-line element sets. sgp4 takes any text without complaint, so every column is checked here."""

import datetime
import re
from typing import NamedTuple

from core.errors import InputError
from core.formats.orbits import tle_columns as columns
from core.formats.orbits.contents import LONGEST_NAME, Contents, catalogue_number
from core.formats.orbits.element_set import ElementSet
from core.messages import Message

_FIRST_YEAR = 1957  # a two-digit year is in the century that starts with the first satellite
_SGP4_XP = "4"
# In a file, a line that starts with 1 or 2 is still a name unless it is longer than this.
_LONGEST_NAME_LINE = 40
_QUOTED_CHARACTERS = 24


class _Field(NamedTuple):
    name: Message
    columns: slice
    form: re.Pattern[str]


_NUMBER = re.compile(r"[A-HJ-NP-Z\d]\d{4}| *\d+")
_ANGLE = re.compile(r" *\d{1,3}\.\d{4}")
_MANTISSA_AND_EXPONENT = re.compile(r"[ +-][ \d]{5}[ +-]\d")
_FIELDS_BY_LINE = {
    1: (
        _Field(Message("catalogue number"), columns.NUMBER, _NUMBER),
        _Field(Message("epoch"), columns.EPOCH, re.compile(r"[ \d]\d[ \d]{2}\d\.\d{8}")),
        _Field(
            Message("first derivative of the mean motion"),
            columns.MEAN_MOTION_DOT,
            re.compile(r"[ +\-0]\.\d{8}"),
        ),
        _Field(
            Message("second derivative of the mean motion"), columns.MEAN_MOTION_DDOT, _MANTISSA_AND_EXPONENT
        ),
        _Field(Message("drag term"), columns.BSTAR, _MANTISSA_AND_EXPONENT),
    ),
    2: (
        _Field(Message("catalogue number"), columns.NUMBER, _NUMBER),
        _Field(Message("inclination"), columns.INCLINATION, _ANGLE),
        _Field(Message("node"), columns.RAAN, _ANGLE),
        _Field(Message("eccentricity"), columns.ECCENTRICITY, re.compile(r" *\d+")),
        _Field(Message("argument of perigee"), columns.ARGP, _ANGLE),
        _Field(Message("mean anomaly"), columns.MEAN_ANOMALY, _ANGLE),
        _Field(Message("mean motion"), columns.MEAN_MOTION, re.compile(r"[ \d]\d\.\d{8}")),
    ),
}

# For `bytes.translate`: in the checksum a digit counts as itself, a minus as 1, and all else as 0.
_CHECKSUM_WORTH = {"-": 1} | {str(digit): digit for digit in range(10)}
_CHECKSUM_TABLE = bytes(_CHECKSUM_WORTH.get(chr(code), 0) for code in range(256))

# A file's lines are classed as N (a name), 1 or 2. This finds the whole sets, and what is left of others.
_SET_OR_REMNANT = re.compile("N?12|N?[12]|N")


def _fault(number: int, problem: Message) -> InputError:
    """An error on line 1 or 2 of a set."""
    return InputError(Message("TLE line {number}: {problem}", number=number, problem=problem), line=number)


def _check_layout(number: int, line: str) -> None:
    """Raise InputError unless each field of line 1 or 2 is in its columns. The checksum may be left out."""
    if not line.startswith(f"{number} "):
        raise InputError(Message("TLE line {number} must start with “{number} ”", number=number), line=number)
    if len(line) not in (columns.LINE_LENGTH - 1, columns.LINE_LENGTH) or not line.isascii():
        message = Message(
            "TLE line {number} has {count} characters; it needs 69 plain ones, spaces kept",
            number=number,
            count=len(line),
        )
        raise InputError(message, line=number)
    for name, place, form in _FIELDS_BY_LINE[number]:
        start = place.start
        if not form.fullmatch(line, start, place.stop) or line[start - 1] != " ":
            problem = Message(
                "cannot read the {field} in columns {first} to {last}",
                field=name,
                first=start + 1,
                last=place.stop,
            )
            raise _fault(number, problem)


def _checksum_fault(number: int, line: str) -> InputError | None:
    """The error for a wrong checksum, which is not raised, as the user may accept it."""
    written = line[columns.CHECKSUM]
    total = sum(line[columns.BEFORE_CHECKSUM].encode().translate(_CHECKSUM_TABLE)) % 10
    if not written or written == str(total):
        return None
    problem = Message(
        "the checksum is {written} but the line adds up to {total}", written=written, total=total
    )
    return _fault(number, problem)


def _check_values(first: str, second: str) -> None:
    """Raise InputError for values that are well written but that SGP4 cannot use."""
    if not 1.0 <= float(first[columns.EPOCH_DAY]) < 367.0:
        raise _fault(1, Message("the epoch's day of the year is not between 1 and 366"))
    if first[columns.EPHEMERIS_TYPE] == _SGP4_XP:
        raise _fault(1, Message("ephemeris type 4 is SGP4-XP, which is not supported"))
    if float(second[columns.INCLINATION]) > 180.0:
        raise _fault(2, Message("the inclination is over 180°"))
    if float(second[columns.MEAN_MOTION]) == 0.0:
        raise _fault(2, Message("the mean motion is zero"))


def _without_remark(line: str) -> str:
    """A line without what follows a space after its checksum."""
    if line[columns.LINE_LENGTH : columns.LINE_LENGTH + 1].isspace():
        return line[: columns.LINE_LENGTH].rstrip()
    return line


def _with_padded_epoch(first: str) -> str:
    """Line 1 with zeros for any spaces in its year and day, which sgp4 would misread."""
    epoch = first[columns.EPOCH]
    if " " not in epoch:
        return first
    return first[: columns.EPOCH.start] + epoch.replace(" ", "0") + first[columns.EPOCH.stop :]


def _epoch(first: str) -> datetime.datetime:
    year = 1900 + int(first[columns.EPOCH_YEAR])
    if year < _FIRST_YEAR:
        year += 100
    return datetime.datetime(year, 1, 1) + datetime.timedelta(days=float(first[columns.EPOCH_DAY]) - 1)


def parse_tle(texts: list[str]) -> ElementSet:
    """The set in two lines, with or without a name before them. Raises InputError, whose `line` is 1 or 2."""
    lines = [line.replace("\xa0", " ").strip() for line in texts if line.strip()]
    if len(lines) not in (2, 3):
        message = Message("a TLE has two lines, or three with a name; this has {count}", count=len(lines))
        raise InputError(message, line=1)
    name = lines[0].removeprefix("0 ").strip()[:LONGEST_NAME] if len(lines) == 3 else ""
    first = _without_remark(lines[-2])
    second = _without_remark(lines[-1])
    _check_layout(1, first)
    _check_layout(2, second)
    number = catalogue_number(first[columns.NUMBER])
    if number != catalogue_number(second[columns.NUMBER]):
        problem = Message(
            "lines 1 and 2 are of different objects, {first} and {second}",
            first=first[columns.NUMBER],
            second=second[columns.NUMBER],
        )
        raise _fault(2, problem)
    checksum_fault = _checksum_fault(1, first) or _checksum_fault(2, second)
    first = _with_padded_epoch(first)
    _check_values(first, second)
    return ElementSet(
        name=name, number=number, epoch=_epoch(first), checksum_fault=checksum_fault, lines=(first, second)
    )


def read_tles(text: str) -> Contents:
    """The sets in a file's text. Blank lines and those that start with # are passed over."""
    lines = []
    line_numbers = []
    for line_number, written in enumerate(text.split("\n"), start=1):
        line = written.strip()
        if line and not line.startswith("#"):
            lines.append(line)
            line_numbers.append(line_number)

    contents = Contents()
    classes = "".join(map(_class_of, lines))
    for found in _SET_OR_REMNANT.finditer(classes):
        start, end = found.span()
        with contents.attempt(line_numbers[end - 1]):
            if not found.group().endswith("12"):
                raise _remnant_fault(lines[end - 1])
            contents.items.append(
                _set_in_file(lines[start:end], line_numbers[end - 2], line_numbers[end - 1])
            )
    return contents


def _class_of(line: str) -> str:
    """The class "1" or "2" of a set's two lines, or else "N" for a name."""
    if len(line) > _LONGEST_NAME_LINE and line[:2].strip() in ("1", "2"):
        return line[0]
    return "N"


def _remnant_fault(line: str) -> InputError:
    """The error for the last line of an incomplete set."""
    problems = {
        "N": Message("a name with no element set"),
        "1": Message("a line 1 with no line 2"),
        "2": Message("a line 2 with no line 1"),
    }
    problem = problems[_class_of(line)]
    return InputError(Message("“{text}” is {problem}", text=line[:_QUOTED_CHARACTERS], problem=problem))


def _set_in_file(lines: list[str], first_line: int, second_line: int) -> ElementSet:
    """Like `parse_tle`, but the set and its faults have the file's numbers for its lines 1 and 2."""
    try:
        item = parse_tle(lines)
    except InputError as error:
        raise InputError(error.message, line=second_line if error.line == 2 else first_line) from None
    item.line = first_line
    if item.checksum_fault:
        item.checksum_fault.line = second_line if item.checksum_fault.line == 2 else first_line
    return item
