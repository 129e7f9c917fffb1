"""Orbit mean-elements messages, and their spellings as JSON and CSV."""

import json
import re

from core.errors import InputError
from core.formats.catalogue.grid import split_rows
from core.formats.orbits.block import UNITS, Block, as_datetime
from core.formats.orbits.contents import Contents, catalogue_number
from core.formats.orbits.element_set import ElementSet
from core.formats.orbits.entries import Entry

_ANGLES = ("RA_OF_ASC_NODE", "ARG_OF_PERICENTER", "MEAN_ANOMALY")
_BETWEEN = re.compile(r"\s*(,?)\s*")


def element_set(block: Block) -> ElementSet:
    """Mean elements mean something only to their own theory, so any but SGP4's is refused."""
    block.one_of("CENTER_NAME", ("EARTH",), "EARTH")
    block.one_of("MEAN_ELEMENT_THEORY", ("SGP4", "SGP/SGP4"), "SGP4")
    block.one_of("REF_FRAME", ("TEME",), "TEME")
    block.one_of("TIME_SYSTEM", ("UTC",), "UTC")
    if block.text("EPHEMERIS_TYPE", "0") == "4":
        raise block.fault("EPHEMERIS_TYPE", "4 is SGP4-XP, which is not supported")
    values = (
        block.number("MEAN_MOTION", 0.01, 20.0),
        block.number("ECCENTRICITY", 0.0, 0.9999999),
        block.number("INCLINATION", 0.0, 180.0),
        *(block.number(key, -720.0, 720.0) % 360.0 for key in _ANGLES),
        block.number("BSTAR", -1e3, 1e3),
    )
    number = catalogue_number(block.text("NORAD_CAT_ID", block.text("OBJECT_ID", ""))[:40])
    return ElementSet(
        name=block.name,
        number=number,
        epoch=as_datetime(block.clock("EPOCH")),
        line=block.line,
        values=values,
    )


def _record(line: int, values: dict[str, str]) -> ElementSet:
    """Other keys are welcome here, as Space-Track adds many."""
    block = Block(line)
    block.entries = {key: Entry(line, key, value) for key, value in values.items()}
    return element_set(block)


def read_csv(text: str) -> Contents:
    contents, header = Contents(), list[str]()
    for line, cells in split_rows(text):
        if "RA_OF_ASC_NODE" in map(str.upper, cells):
            header = [cell.upper() for cell in cells]
        elif header:
            with contents.attempt(line):
                if len(cells) < len(header) - header.count("") or any(cells[len(header) :]):
                    raise InputError(f"{len(cells)} fields under {len(header)} headings")
                pairs = zip(header, cells, strict=False)
                contents.add(
                    _record(
                        line, {key: cell.replace(",", ".") if key in UNITS else cell for key, cell in pairs}
                    )
                )
    return contents


def read_json(text: str) -> Contents:
    """One flat record, or a list of them."""
    contents, decoder, body = Contents(), json.JSONDecoder(parse_float=str, parse_int=str), text.strip()
    in_list = body.startswith("[")
    place, end = text.index(body[0]) + in_list, len(text.rstrip()) - (in_list and body.endswith("]"))
    line, counted = 1, 0
    while (place := _BETWEEN.match(text, place).end()) < end:  # type: ignore[union-attr]
        line, counted = line + text.count("\n", counted, place), place
        try:
            record, place = decoder.raw_decode(text, place)
        except json.JSONDecodeError as error:
            raise InputError(f"not valid JSON: {error.msg}", line=error.lineno) from None
        except RecursionError:
            record = None
        if not isinstance(record, dict) or any(isinstance(value, dict | list) for value in record.values()):
            raise InputError(
                "JSON is read only as a list of OMM records, with nothing nested in them", line=line
            )
        with contents.attempt(line):
            contents.add(
                _record(line, {k.upper(): str(v).strip() for k, v in record.items() if v is not None})
            )
    if in_list and not body.endswith("]"):
        raise InputError("not valid JSON: the list is cut short", line=text.count("\n") + 1)
    return contents
