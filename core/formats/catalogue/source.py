"""A file that may hold a table or orbits, read as far as it can be without options."""

import hashlib
from pathlib import Path
from typing import NamedTuple

from core.errors import InputError
from core.formats.catalogue.grid import Rows, is_workbook, split_rows, workbook_rows
from core.formats.files import decode, read_bytes
from core.formats.orbits import LARGEST_FILE, format_of, parse_orbits
from core.formats.orbits.contents import Contents


class Source(NamedTuple):
    """It has rows of cells, or orbits."""

    rows: Rows
    orbits: Contents | None
    digest: str
    notes: list[str]


def text_source(text: str, notes: list[str]) -> Source:
    if len(text) > LARGEST_FILE:
        raise InputError(f"the text is longer than the limit of {LARGEST_FILE:,} characters")
    text = text.replace("\r\n", "\n")
    return (
        Source([], parse_orbits(text), "", notes)
        if format_of(text)
        else Source(split_rows(text), None, "", notes)
    )


def read_source(path: Path, encoding: str | None = None) -> Source:
    data, notes = read_bytes(path, LARGEST_FILE), list[str]()
    source = (
        Source(workbook_rows(data), None, "", notes)
        if is_workbook(data)
        else text_source(decode(data, encoding, notes.append), notes)
    )
    return source._replace(digest=hashlib.sha256(data).hexdigest())
