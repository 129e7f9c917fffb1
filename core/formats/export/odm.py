"""What the CCSDS orbit data messages (502.0-B-2, in KVN) share: the header and a body's metadata."""

import datetime
import unicodedata

from core.errors import InputError
from core.plan import Flight, MissionResult

INERTIAL_FRAME = "GCRF"
TIME_DECIMALS = 6  # of a second
_LONGEST_COMMENT = 200


def flight_of(result: MissionResult) -> Flight:
    """The whole mission's flight. Raises InputError if it has none, or one that takes no time."""
    if result.flight is None or not result.duration_s:
        raise InputError("there is no flight to export")
    return result.flight


def comment_text(text: str) -> str:
    """The text on one line of printable ASCII, which is all that the standard allows."""
    letters = "".join(letter for letter in unicodedata.normalize("NFKD", text) if " " <= letter <= "~")
    return " ".join(letters.split())[:_LONGEST_COMMENT]


def header_lines(kind: str, result: MissionResult) -> list[str]:
    """The header of an "OEM" or an "OPM", with the blank line after it."""
    now = datetime.datetime.now(datetime.UTC)
    return [
        f"CCSDS_{kind}_VERS = 2.0",
        f"COMMENT {comment_text(result.name) or 'A plan'}, flown under {result.dynamics} dynamics",
        f"CREATION_DATE = {now:%Y-%m-%dT%H:%M:%S}",
        "ORIGINATOR = HILLFRAME",
        "",
    ]


def metadata_lines(role: str) -> list[str]:
    """The name of the "target" or the "chaser", and the frame and time system of its states."""
    return [
        f"OBJECT_NAME = {role.upper()}",
        f"OBJECT_ID = {role.upper()}",
        "CENTER_NAME = EARTH",
        f"REF_FRAME = {INERTIAL_FRAME}",
        "TIME_SYSTEM = UTC",
    ]
