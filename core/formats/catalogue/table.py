"""A catalogue's objects from the rows of a table of osculating elements."""

import math
from typing import NamedTuple

from core.errors import InputError
from core.formats.catalogue.columns import columns_of, first_data_row, header_row, parse_cell
from core.formats.catalogue.entries import LARGEST_AXIS_M, Entry, modified_julian_date
from core.formats.catalogue.grid import Rows
from core.formats.orbits.contents import list_problem
from core.formats.orbits.values import parse_clock
from core.formats.quoting import excerpt, printable
from core.messages import Message, joined
from core.orbit import EARTH_RADIUS, Elements
from core.orbit.elements import anomaly_true_to_mean
from core.planners.shared.catalogue_parameters import ANGLES, FIRST_MJD, LAST_MJD, SKIP, CatalogueOptions

LARGEST_REWARD_M2 = 1e9
_DEGREE = math.pi / 180.0


class _Quantity(NamedTuple):
    """What a column of numbers gives, its range in the column's unit, and the factor to SI."""

    name: str
    low: float
    high: float
    to_si: float = 1.0


# Angles may be two turns either way, but the inclination only half a turn. Radians allow for rounding.
_QUANTITIES = {
    **{f"{angle}_deg": _Quantity(angle, -720.0, 720.0, _DEGREE) for angle in ANGLES},
    **{f"{angle}_rad": _Quantity(angle, -12.57, 12.57) for angle in ANGLES},
    "i_deg": _Quantity("i", 0.0, 180.0, _DEGREE),
    "i_rad": _Quantity("i", 0.0, 3.1416),
    "epoch_mjd": _Quantity("epoch", FIRST_MJD, LAST_MJD),
    "a_km": _Quantity("a", EARTH_RADIUS / 1e3, LARGEST_AXIS_M / 1e3, 1e3),
    "a_m": _Quantity("a", EARTH_RADIUS, LARGEST_AXIS_M),
    "e": _Quantity("e", 0.0, 0.999),
    "rcs_m2": _Quantity("reward", 0.0, LARGEST_REWARD_M2),
}
_OPTIONAL_COLUMNS = (SKIP, "name", "rcs_m2")


def entries_from_rows(rows: Rows, options: CatalogueOptions, problems: list[InputError]) -> list[Entry]:
    """The good rows' objects. Each bad row is added to `problems`; a bad header raises InputError."""
    columns, first = _columns_and_first_row(rows, options)
    entries: dict[str, Entry] = {}
    for position, (line, cells) in enumerate(rows[first:], start=1):
        is_comment = cells[0].startswith("#") and columns[0] != "name"
        if is_comment or (position == 1 and _is_row_of_units(cells)):
            continue
        try:
            entry = _entry(line, _cells_by_column(cells, columns), str(position), options.epoch_mjd)
            earlier = entries.setdefault(entry.id, entry)
            if earlier is not entry:
                raise InputError(
                    Message("id {id} is on line {line} too", id=excerpt(entry.id), line=earlier.line)
                )
        except InputError as error:
            list_problem(problems, error, line)
    return list(entries.values())


def _columns_and_first_row(rows: Rows, options: CatalogueOptions) -> tuple[list[str], int]:
    """The columns as the options or else the header name them, and the index of the first row to read."""
    if options.columns is None:
        return columns_of(rows, has_epoch=options.epoch_mjd is not None)
    header = header_row(rows)
    first = first_data_row(rows) if header is None else header + 1
    return options.columns.split(), first


def _is_row_of_units(cells: list[str]) -> bool:
    """Whether it has no digit but that of square metres."""
    text = "".join(cell.replace("m2", "").replace("^2", "") for cell in cells)
    return not any(character.isdigit() for character in text)


def _cells_by_column(cells: list[str], columns: list[str]) -> dict[str, str]:
    """A row's cells by their columns' names. Raises InputError if one is lacking, or there are too many."""
    row = dict(zip(columns, cells, strict=False))
    empty = [column for column in columns if column not in _OPTIONAL_COLUMNS and not row.get(column)]
    if empty or any(cells[len(columns) :]):
        message = Message(
            "{fields} fields under {headings} headings", fields=len(cells), headings=len(columns)
        )
        if empty:
            message = joined("; ", [Message("{column} has no value", column=empty[0]), message])
        raise InputError(message)
    return row


def _entry(line: int, row: dict[str, str], default_id: str, default_epoch_mjd: float | None) -> Entry:
    """The object of one row. The defaults serve where the table has no such column. Raises InputError."""
    values = {
        _QUANTITIES[column].name: _number(cell, column)
        for column, cell in row.items()
        if column in _QUANTITIES and column not in _OPTIONAL_COLUMNS
    }
    if "epoch" in values:
        epoch_mjd = values["epoch"]
    elif "epoch_utc" in row:
        epoch_mjd = modified_julian_date(parse_clock(row["epoch_utc"], "epoch_utc", line).as_datetime())
    else:
        epoch_mjd = default_epoch_mjd or math.nan
    return Entry(
        line=line,
        id=row.get("id", default_id).removesuffix(".0"),  # which a spreadsheet adds
        name=" ".join(printable(row.get("name", "")).split()),
        epoch_mjd=epoch_mjd,
        orbit=_orbit(values),
        reward=_number(row["rcs_m2"], "rcs_m2") if row.get("rcs_m2") else math.nan,
    )


def _number(cell: str, column: str) -> float:
    """A cell's number in SI units. Raises InputError unless it is in the column's range."""
    quantity = _QUANTITIES[column]
    value = parse_cell(cell)
    if not quantity.low <= value <= quantity.high:
        message = Message(
            "“{text}” is not a number from {low:,.10g} to {high:,.10g}",
            text=excerpt(cell),
            low=quantity.low,
            high=quantity.high,
        )
        raise InputError(message, field=column)
    return value * quantity.to_si


def _orbit(values: dict[str, float]) -> Elements:
    """The elements among a row's values. With both anomalies, the true one counts. Raises InputError."""
    a = values["a"]
    e = values["e"]
    if a * (1.0 - e) <= EARTH_RADIUS:
        raise InputError("the orbit goes inside the Earth", field="e")
    if "true_anomaly" in values:
        mean_anomaly = anomaly_true_to_mean(values["true_anomaly"], e)
    else:
        mean_anomaly = values["mean_anomaly"]
    return Elements(a, e, values["i"], values["raan"], values["argp"], mean_anomaly)
