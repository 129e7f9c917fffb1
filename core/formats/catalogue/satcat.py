"""Rewards from a satellite catalogue: CelesTrak's RCS column, or Space-Track's RCSVALUE."""

from pathlib import Path
from typing import NamedTuple

from core.errors import InputError
from core.formats.catalogue.columns import meaning_of, parse_cell
from core.formats.catalogue.grid import TOP_ROWS, Rows
from core.formats.catalogue.source import read_source
from core.formats.catalogue.table import LARGEST_REWARD_M2
from core.formats.files import about_file
from core.formats.orbits.contents import catalogue_number
from core.formats.quoting import excerpt
from core.messages import Message

_UNKNOWN = ("", "N/A")


class Satcat(NamedTuple):
    """The known radar cross-sections by catalogue number, and the file's digest."""

    areas_m2: dict[str, float]
    digest: str


def read_satcat(path: Path) -> Satcat:
    """The cross-sections in a SATCAT file. Raises InputError, which names the file."""
    try:
        source = read_source(path)
        for index, (_, headings) in enumerate(source.rows[:TOP_ROWS]):
            columns = ["rcs_m2" if text.upper() == "RCSVALUE" else meaning_of(text) for text in headings]
            if "id" in columns and "rcs_m2" in columns:
                areas_m2 = _areas(source.rows[index + 1 :], columns.index("id"), columns.index("rcs_m2"))
                return Satcat(areas_m2, source.digest)
        raise InputError("a SATCAT needs a header with NORAD_CAT_ID and RCS")
    except InputError as error:
        raise InputError(about_file(path.name, str(error))) from None


def _areas(rows: Rows, number_column: int, area_column: int) -> dict[str, float]:
    """The cross-sections by catalogue number, without the rows that give none."""
    last_column = max(number_column, area_column)
    areas_m2 = {}
    for line, cells in rows:
        if len(cells) <= last_column or cells[area_column] in _UNKNOWN:
            continue
        area_m2 = parse_cell(cells[area_column])
        if not 0.0 <= area_m2 <= LARGEST_REWARD_M2:
            message = Message("“{text}” is not a cross-section", text=excerpt(cells[area_column]))
            raise InputError(message, line=line)
        areas_m2[catalogue_number(cells[number_column])] = area_m2
    return areas_m2
