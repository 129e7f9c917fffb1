"""Rewards from a satellite catalogue."""

from pathlib import Path

from core.errors import InputError
from core.formats.catalogue.columns import meaning_of, parse_cell
from core.formats.catalogue.source import read_source
from core.formats.orbits.contents import catalogue_number


def read_satcat(path: Path) -> tuple[dict[str, float], str]:
    """Cross-sections by catalogue number, from CelesTrak's RCS column or Space-Track's RCSVALUE; and a
    digest.
    """
    try:
        source = read_source(path)
        for row, (_, cells) in enumerate(source.rows[:40]):
            names = ["rcs_m2" if cell.upper() == "RCSVALUE" else meaning_of(cell) for cell in cells]
            if {"id", "rcs_m2"} <= set(names):
                number, size, sizes = names.index("id"), names.index("rcs_m2"), {}
                for line, cells in source.rows[row + 1 :]:
                    if cells[number:] and cells[size:] and cells[size] not in ("", "N/A"):
                        if not 0.0 <= (value := parse_cell(cells[size])) <= 1e9:
                            raise InputError(f"“{cells[size][:40]}” is not a cross-section", line=line)
                        sizes[catalogue_number(cells[number])] = value
                return sizes, source.digest
        raise InputError("a SATCAT needs a header with NORAD_CAT_ID and RCS")
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
