"""Files of orbits: TLE, OMM, OPM and OEM. The format is told from the content."""

import functools
import re
from pathlib import Path

from core.errors import InputError
from core.formats.files import file_signature, read_text
from core.formats.orbits.ccsds import read_messages
from core.formats.orbits.contents import Contents
from core.formats.orbits.entries import kvn_entries, xml_entries
from core.formats.orbits.omm import read_csv, read_json
from core.formats.orbits.tle import read_tles

LARGEST_FILE = 100_000_000


def format_of(text: str) -> str | None:
    head = text[:20_000].lstrip()
    if head.startswith("<"):
        return "XML"
    if re.match(r'\[\s*[\[{\]]|\{\s*"', head):
        return "JSON"
    if re.search(r"^\s*CCSDS_\w+_VERS\s*=", head, re.M | re.I):
        return "KVN"
    if re.search(
        r"^(?=.*RA_OF_ASC_NODE).*MEAN_MOTION\b", "\n".join(head.split("\n")[:20])[:4000], re.M | re.I
    ):
        return "CSV"
    return (
        "TLE"
        if re.search(r"^\s*1 [ \w]{5}[A-Z ] .{8} [ \d]{5}\.\d{8}|^\s*2 [ \w]{5} [ \d]{3}\.\d{4} ", head, re.M)
        else None
    )


def parse_orbits(text: str) -> Contents:
    """Objects that cannot be read are listed as problems. Raises InputError if there is no other."""
    kind = format_of(text)
    if kind is None:
        raise InputError("this is not a TLE, OMM, OPM or OEM file", line=1)
    if kind in ("KVN", "XML"):
        contents = read_messages((kvn_entries if kind == "KVN" else xml_entries)(text))
    else:
        contents = {"JSON": read_json, "CSV": read_csv, "TLE": read_tles}[kind](text)
    if not contents.items:
        raise contents.problems[0] if contents.problems else InputError("it holds no orbit", line=1)
    return contents


def read_orbits(path: Path) -> Contents:
    return _read(path, file_signature(path))


@functools.lru_cache(maxsize=2)
def _read(path: Path, _signature: str) -> Contents:
    return parse_orbits(read_text(path, LARGEST_FILE))
