"""Orbit mean-elements messages, and their spellings as JSON and CSV."""

import json
import re
from collections.abc import Iterator
from typing import Any

from core.errors import InputError
from core.formats.catalogue.grid import split_rows
from core.formats.orbits.block import Block
from core.formats.orbits.contents import Contents, catalogue_number
from core.formats.orbits.element_set import ElementSet, MeanElements
from core.formats.orbits.entries import Entry
from core.formats.orbits.keywords import UNITS
from core.formats.reasons import library_reason
from core.messages import Message

_LONGEST_ID = 40  # characters; the rest is cut off
_BETWEEN_RECORDS = re.compile(r"\s*,?\s*")


def object_number(identifier: str) -> str:
    """An item's `number`, from a message's NORAD_CAT_ID or OBJECT_ID."""
    return catalogue_number(identifier[:_LONGEST_ID])


def element_set(block: Block) -> ElementSet:
    """The set in an OMM's keywords. Raises InputError.

    Mean elements mean something only to their own theory, so any but SGP4's is refused.
    """
    block.one_of("CENTER_NAME", ("EARTH",), default="EARTH")
    block.one_of("MEAN_ELEMENT_THEORY", ("SGP4", "SGP/SGP4"), default="SGP4")
    block.one_of("REF_FRAME", ("TEME",), default="TEME")
    block.one_of("TIME_SYSTEM", ("UTC",), default="UTC")
    if block.text("EPHEMERIS_TYPE", "0") == "4":
        raise block.fault("EPHEMERIS_TYPE", Message("4 is SGP4-XP, which is not supported"))
    elements = MeanElements(
        revs_per_day=block.number("MEAN_MOTION", 0.01, 20.0),
        e=block.number("ECCENTRICITY", 0.0, 0.9999999),
        i_deg=block.number("INCLINATION", 0.0, 180.0),
        raan_deg=_angle_deg(block, "RA_OF_ASC_NODE"),
        argp_deg=_angle_deg(block, "ARG_OF_PERICENTER"),
        mean_anomaly_deg=_angle_deg(block, "MEAN_ANOMALY"),
        bstar=block.number("BSTAR", -1e3, 1e3),
    )
    return ElementSet(
        name=block.name,
        number=object_number(block.text("NORAD_CAT_ID", block.text("OBJECT_ID", ""))),
        epoch=block.clock("EPOCH").as_datetime(),
        line=block.line,
        elements=elements,
    )


def _angle_deg(block: Block, key: str) -> float:
    """An angle of up to two turns either way, brought into 0° to 360°."""
    return block.number(key, -720.0, 720.0) % 360.0


def _from_record(line: int, values: dict[str, str]) -> ElementSet:
    """The set in a CSV or JSON record. Unknown keys are welcome here, as Space-Track adds many."""
    block = Block(line)
    block.entries = {key: Entry(line, key, value) for key, value in values.items()}
    return element_set(block)


def read_csv(text: str) -> Contents:
    """The sets in a table with OMM keywords as headings. The header may come again, as in joined files."""
    contents = Contents()
    header: list[str] = []
    for line, cells in split_rows(text):
        if "RA_OF_ASC_NODE" in map(str.upper, cells):
            header = [cell.upper() for cell in cells]
        elif header:
            with contents.attempt(line):
                contents.items.append(_from_record(line, _csv_record(header, cells)))
    return contents


def _csv_record(header: list[str], cells: list[str]) -> dict[str, str]:
    """A row's cells by heading, with decimal commas as points. Raises InputError if they do not line up."""
    named_columns = len(header) - header.count("")
    if len(cells) < named_columns or any(cells[len(header) :]):
        raise InputError(
            Message("{fields} fields under {headings} headings", fields=len(cells), headings=len(header))
        )
    return {
        key: cell.replace(",", ".") if key in UNITS else cell
        for key, cell in zip(header, cells, strict=False)
    }


def read_json(text: str) -> Contents:
    """The sets in one flat JSON record, or in a list of them."""
    contents = Contents()
    for line, record in _json_records(text):
        values = {key.upper(): str(value).strip() for key, value in record.items() if value is not None}
        with contents.attempt(line):
            contents.items.append(_from_record(line, values))
    return contents


def _json_records(text: str) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each record with its first line, for which they are decoded one by one. Numbers stay as written."""
    decoder = json.JSONDecoder(parse_float=str, parse_int=str)
    position = len(text) - len(text.lstrip())
    end = len(text.rstrip())
    is_list = text[position] == "["
    is_closed_list = is_list and text[end - 1] == "]"
    if is_list:
        position += 1
    if is_closed_list:
        end -= 1

    line = 1
    counted_up_to = 0
    position = _next_record(text, position)
    while position < end:
        line += text.count("\n", counted_up_to, position)
        counted_up_to = position
        record, position = _decode_record(decoder, text, position, line)
        yield line, record
        position = _next_record(text, position)
    if is_list and not is_closed_list:
        raise InputError("not valid JSON: the list is cut short", line=text.count("\n") + 1)


def _next_record(text: str, position: int) -> int:
    """The position after any spaces and a comma."""
    gap = _BETWEEN_RECORDS.match(text, position)
    return gap.end() if gap else position


def _decode_record(decoder: json.JSONDecoder, text: str, start: int, line: int) -> tuple[dict[str, Any], int]:
    """The flat record at `start`, and the position after it. Raises InputError."""
    try:
        record, end = decoder.raw_decode(text, start)
    except json.JSONDecodeError as error:
        message = Message("not valid JSON: {reason}", reason=library_reason(error.msg))
        raise InputError(message, line=error.lineno) from None
    except RecursionError:
        record = None
    if not isinstance(record, dict) or any(isinstance(value, dict | list) for value in record.values()):
        raise InputError("JSON is read only as a list of OMM records, with nothing nested in them", line=line)
    return record, end
