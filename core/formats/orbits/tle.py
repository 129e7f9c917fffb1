"""Two-line element sets. sgp4 takes any text without complaint, so every column is checked here."""

import datetime
import re

from core.errors import InputError
from core.formats.orbits.contents import Contents, catalogue_number
from core.formats.orbits.element_set import ElementSet

_NUMBER = r"[A-HJ-NP-Z\d]\d{4}| *\d+"
_ANGLE = r" *\d{1,3}\.\d{4}"
_POWER = r"[ +-][ \d]{5}[ +-]\d"
# For each line: a field's name, its first and last column counting from 1, and its form.
_FIELDS = (
    (
        ("catalogue number", 3, 7, _NUMBER),
        ("epoch", 19, 32, r"[ \d]\d[ \d]{2}\d\.\d{8}"),
        ("first derivative of the mean motion", 34, 43, r"[ +\-0]\.\d{8}"),
        ("second derivative of the mean motion", 45, 52, _POWER),
        ("drag term", 54, 61, _POWER),
    ),
    (
        ("catalogue number", 3, 7, _NUMBER),
        ("inclination", 9, 16, _ANGLE),
        ("node", 18, 25, _ANGLE),
        ("eccentricity", 27, 33, r" *\d+"),
        ("argument of perigee", 35, 42, _ANGLE),
        ("mean anomaly", 44, 51, _ANGLE),
        ("mean motion", 53, 63, r"[ \d]\d\.\d{8}"),
    ),
)


_FORMS = [[re.compile(form) for *_, form in fields] for fields in _FIELDS]
_WORTH = bytes(int(chr(c)) if 48 <= c <= 57 else c == ord("-") for c in range(256))


def _fault(number: int, message: str) -> InputError:
    return InputError(f"TLE line {number}{message}", line=number)


def _check_line(number: int, line: str) -> InputError | None:
    """Raises InputError, but returns the one for a wrong checksum."""
    if not line.startswith(f"{number} "):
        raise _fault(number, f" must start with “{number} ”")
    if len(line) not in (68, 69) or not line.isascii():
        raise _fault(number, f" has {len(line)} characters; it needs 69 plain ones, spaces kept")
    for (name, first, last, _), form in zip(_FIELDS[number - 1], _FORMS[number - 1], strict=True):
        if not form.fullmatch(line, first - 1, last) or line[first - 2] != " ":
            raise _fault(number, f": cannot read the {name} in columns {first} to {last}")
    total = sum(line[:68].encode().translate(_WORTH)) % 10
    if line[68:] in ("", str(total)):
        return None
    return _fault(number, f": the checksum is {line[68]} but the line adds up to {total}")


def parse_tle(texts: list[str]) -> ElementSet:
    """Two lines, with or without a name before them. Raises InputError, whose `line` is 1 or 2.

    What follows a space after the checksum is left out.
    """
    lines = [line.replace("\xa0", " ").strip() for line in texts if line.strip()]
    if len(lines) not in (2, 3):
        raise InputError(f"a TLE has two lines, or three with a name; this has {len(lines)}", line=1)
    first, second = (line[:69].rstrip() if line[69:70].isspace() else line for line in lines[-2:])
    faults = _check_line(1, first), _check_line(2, second)
    if (number := catalogue_number(first[2:7])) != catalogue_number(second[2:7]):
        raise _fault(2, f": lines 1 and 2 are of different objects, {first[2:7]} and {second[2:7]}")
    first = first[:18] + first[18:23].replace(" ", "0") + first[23:]
    year, day = int(first[18:20]), float(first[20:32])
    if not 1.0 <= day < 367.0:
        raise _fault(1, ": the epoch's day of the year is not between 1 and 366")
    if first[62] == "4":
        raise _fault(1, ": ephemeris type 4 is SGP4-XP, which is not supported")
    if float(second[8:16]) > 180.0:
        raise _fault(2, ": the inclination is over 180°")
    if float(second[52:63]) == 0.0:
        raise _fault(2, ": the mean motion is zero")
    epoch = datetime.datetime(year + (2000 if year < 57 else 1900), 1, 1) + datetime.timedelta(days=day - 1)
    name = lines[0].removeprefix("0 ").strip()[:200] if len(lines) == 3 else ""
    return ElementSet(
        name=name, number=number, epoch=epoch, checksum_fault=faults[0] or faults[1], lines=(first, second)
    )


def read_tles(text: str) -> Contents:
    """Blank lines and those that start with # are passed over."""
    lines = [
        (n, line)
        for n, raw in enumerate(text.split("\n"), start=1)
        if (line := raw.strip()) and line[0] != "#"
    ]
    kinds = "".join(
        line[0] if len(line) > 40 and line[:2].strip() in ("1", "2") else "0" for _, line in lines
    )
    contents = Contents()
    for found in re.finditer("0?12|0?[12]|0", kinds):
        numbers, texts = zip(*lines[found.start() : found.end()], strict=True)
        with contents.attempt(numbers[-1]):
            if not found[0].endswith("12"):
                lack = {
                    "0": "a name with no element set",
                    "1": "a line 1 with no line 2",
                    "2": "a line 2 with no line 1",
                }
                raise InputError(f"“{texts[-1][:24]}” is {lack[found[0][-1]]}")
            try:
                item = parse_tle(list(texts))
            except InputError as error:
                raise InputError(error.message, line=numbers[(error.line or 1) - 3]) from None
            if item.checksum_fault:
                item.checksum_fault.line = numbers[(item.checksum_fault.line or 1) - 3]
            item.line = numbers[-2]
            contents.add(item)
    return contents
