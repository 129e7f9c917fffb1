"""Telling the format of a file of orbits from its content, and reading it."""

import functools
import re
from collections.abc import Callable
from pathlib import Path

from core.errors import InputError
from core.formats.files import file_signature, read_text
from core.formats.orbits.ccsds import read_kvn, read_xml
from core.formats.orbits.contents import Contents
from core.formats.orbits.omm import read_csv, read_json
from core.formats.orbits.tle import read_tles

LARGEST_FILE = 100_000_000  # bytes

# How far into a file its format must show, and how far into it a CSV file's header must stand.
_HEAD_CHARACTERS = 20_000
_HEADER_LINES = 20
_HEADER_CHARACTERS = 4000

_JSON_START = re.compile(r'\[\s*[\[{\]]|\{\s*"')
_KVN_VERSION = re.compile(r"^\s*CCSDS_\w+_VERS\s*=", re.M | re.I)
_OMM_HEADER = re.compile(r"^(?=.*RA_OF_ASC_NODE).*MEAN_MOTION\b", re.M | re.I)
_TLE_LINE = re.compile(
    r"^\s*1 [ \w]{5}[A-Z ] .{8} [ \d]{5}\.\d{8}"  # line 1, as far as the epoch
    r"|^\s*2 [ \w]{5} [ \d]{3}\.\d{4} ",  # line 2, as far as the inclination
    re.M,
)

_READERS: dict[str, Callable[[str], Contents]] = {
    "XML": read_xml,
    "JSON": read_json,
    "KVN": read_kvn,
    "CSV": read_csv,
    "TLE": read_tles,
}


def format_of(text: str) -> str | None:
    """One of "XML", "JSON", "KVN", "CSV" and "TLE", or None if the text looks like no file of orbits."""
    head = text[:_HEAD_CHARACTERS].lstrip()
    if head.startswith("<"):
        return "XML"
    if _JSON_START.match(head):
        return "JSON"
    if _KVN_VERSION.search(head):
        return "KVN"
    first_lines = "\n".join(head.split("\n")[:_HEADER_LINES])
    if _OMM_HEADER.search(first_lines[:_HEADER_CHARACTERS]):
        return "CSV"
    if _TLE_LINE.search(head):
        return "TLE"
    return None


def parse_orbits(text: str) -> Contents:
    """The objects in a text, with the unreadable ones as problems. Raises InputError if none is readable."""
    file_format = format_of(text)
    if file_format is None:
        raise InputError("this is not a TLE, OMM, OPM or OEM file", line=1)
    contents = _READERS[file_format](text)
    if contents.items:
        return contents
    if contents.problems:
        raise contents.problems[0]
    raise InputError("it holds no orbit", line=1)


def read_orbits(path: Path) -> Contents:
    """The objects in a file, as `parse_orbits` gives them. The result is shared, so do not change it."""
    return _read_cached(path, file_signature(path))


@functools.lru_cache(maxsize=2)  # the target's file and the chaser's
def _read_cached(path: Path, _signature: str) -> Contents:
    """The signature is only part of the cache's key, so that a changed file is read again."""
    return parse_orbits(read_text(path, LARGEST_FILE))
