"""A file that may hold a table or orbits, read as far as it can be without options."""

import hashlib
from pathlib import Path
from typing import NamedTuple

from core.errors import InputError
from core.formats.catalogue.grid import Rows, split_rows
from core.formats.catalogue.workbook import is_workbook, workbook_rows
from core.formats.encoding import decode
from core.formats.files import read_bytes
from core.formats.orbits import LARGEST_FILE, format_of, parse_orbits
from core.formats.orbits.contents import Contents
from core.messages import Message


class Source(NamedTuple):
    """Either rows of cells or orbits. `digest` is the file's SHA-256, and is empty for a pasted text."""

    rows: Rows
    orbits: Contents | None
    digest: str
    notes: list[str]


def text_source(text: str, notes: list[str]) -> Source:
    """The orbits in a text if it has one of their formats, and else its rows. Raises InputError."""
    if len(text) > LARGEST_FILE:
        raise InputError(
            Message("the text is longer than the limit of {limit:,} characters", limit=LARGEST_FILE)
        )
    text = text.replace("\r\n", "\n")
    if format_of(text):
        return Source(rows=[], orbits=parse_orbits(text), digest="", notes=notes)
    return Source(rows=split_rows(text), orbits=None, digest="", notes=notes)


def read_source(path: Path, encoding: str | None = None) -> Source:
    """What a workbook or a text file holds. Without an encoding, it is detected. Raises InputError."""
    data = read_bytes(path, LARGEST_FILE)
    digest = hashlib.sha256(data).hexdigest()
    if is_workbook(data):
        return Source(rows=workbook_rows(data), orbits=None, digest=digest, notes=[])
    notes: list[str] = []
    text = decode(data, encoding, notes.append)
    return text_source(text, notes)._replace(digest=digest)
