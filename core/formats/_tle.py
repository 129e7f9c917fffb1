"""Two-line element sets. sgp4 takes any text without complaint, so every column is checked here."""

import datetime
import re
from dataclasses import dataclass

import numpy as np
from sgp4.api import SGP4_ERRORS, Satrec

from core._numeric import Array
from core.orbit._sky import rotation_teme_to_gcrs
from core.orbit._time import instant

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


@dataclass(frozen=True)
class ElementSet:
    name: str
    lines: tuple[str, str]

    @property
    def epoch(self) -> datetime.datetime:
        year, day = int(self.lines[0][18:20]), float(self.lines[0][20:32])
        return datetime.datetime(year + (2000 if year < 57 else 1900), 1, 1) + datetime.timedelta(
            days=day - 1
        )

    def state(self, epoch: str) -> Array:
        """The GCRS state at a UTC epoch. Raises ValueError where SGP4 gives none."""
        time = instant(epoch)
        code, position, velocity = Satrec.twoline2rv(*self.lines).sgp4(time.jd1, time.jd2)
        if code or not np.isfinite([position, velocity]).all():
            raise ValueError(
                f"SGP4 cannot carry this element set from {self.epoch:%Y-%m-%d} to the scenario's epoch "
                f"({SGP4_ERRORS.get(code, 'no result')})"
            )
        return (1e3 * np.array([position, velocity]) @ rotation_teme_to_gcrs(epoch).T).ravel()


def parse_tle(texts: list[str]) -> ElementSet:
    """Two lines, with or without a name before them. Raises ValueError that names the line and field."""
    lines = [line.replace("\xa0", " ").strip() for line in texts if line.strip()]
    if len(lines) not in (2, 3):
        raise ValueError(f"a TLE has two lines, or three with a name; this has {len(lines)}")
    first, second = lines[-2:]
    for number, line in enumerate((first, second), start=1):
        _check_line(number, line)
    if first[2:7].replace(" ", "0") != second[2:7].replace(" ", "0"):
        raise ValueError(f"TLE lines 1 and 2 are of different objects, {first[2:7]} and {second[2:7]}")
    if not 1.0 <= float(first[20:32].replace(" ", "0")) < 367.0:
        raise ValueError("TLE line 1: the epoch's day of the year is not between 1 and 366")
    if float(second[8:16]) > 180.0:
        raise ValueError("TLE line 2: the inclination is over 180°")
    if float(second[52:63]) == 0.0:
        raise ValueError("TLE line 2: the mean motion is zero")
    first = first[:20] + first[20:23].replace(" ", "0") + first[23:]
    return ElementSet(lines[0].removeprefix("0 ") if len(lines) == 3 else "", (first, second))


def _check_line(number: int, line: str) -> None:
    if not line.startswith(f"{number} "):
        raise ValueError(f"TLE line {number} must start with “{number} ”")
    if len(line) not in (68, 69) or not line.isascii():
        raise ValueError(f"TLE line {number} has {len(line)} characters; it needs 69 plain ones, spaces kept")
    for name, first, last, form in _FIELDS[number - 1]:
        if not re.fullmatch(form, line[first - 1 : last]) or line[first - 2] != " ":
            raise ValueError(f"TLE line {number}: cannot read the {name} in columns {first} to {last}")
    total = sum(int(c) if c.isdigit() else c == "-" for c in line[:68]) % 10
    if line[68:] not in ("", str(total)):
        raise ValueError(f"TLE line {number}: the checksum is {line[68]} but the line adds up to {total}")
