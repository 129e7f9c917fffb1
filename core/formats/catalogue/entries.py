"""A catalogue's objects, from rows of a table or from element sets. Each bad one is added to `faults`."""

import datetime
import math
from typing import NamedTuple

from core.dynamics import ForceModel
from core.errors import InputError
from core.formats.catalogue.columns import columns_of, first_data_row, header_row, parse_cell
from core.formats.catalogue.grid import Rows
from core.formats.orbits.block import as_datetime, parse_clock
from core.formats.orbits.contents import Contents, Item
from core.formats.orbits.element_set import ElementSet
from core.orbit import EARTH_RADIUS, Elements, state_to_elements
from core.orbit.elements import anomaly_true_to_mean
from core.planners.shared.catalogue_parameters import SKIP, CatalogueOptions
from core.planners.shared.fields import LONGEST_DAYS

MJD_ZERO = datetime.datetime(1858, 11, 17)
_DEGREE = math.pi / 180.0
# By the end of a column's name: its range, and the factor to SI.
_NUMBERS = {
    "epoch_mjd": (36934.0, 88069.0, 1.0),
    "a_km": (EARTH_RADIUS / 1e3, 1e6, 1e3),
    "a_m": (EARTH_RADIUS, 1e9, 1.0),
    "e": (0.0, 0.999, 1.0),
    "i_deg": (0.0, 180.0, _DEGREE),
    "i_rad": (0.0, 3.1416, 1.0),
    "rcs_m2": (0.0, 1e9, 1.0),
    "deg": (-720.0, 720.0, _DEGREE),
    "rad": (-12.57, 12.57, 1.0),
}


class Entry(NamedTuple):
    line: int
    id: str
    name: str
    epoch_mjd: float
    orbit: Elements
    reward: float


def _number(cell: str, key: str) -> float:
    low, high, factor = _NUMBERS.get(key) or _NUMBERS[key[-3:]]
    if not low <= (value := parse_cell(cell)) <= high:
        raise InputError(f"“{cell[:40]}” is not a number from {low:,.10g} to {high:,.10g}", field=key)
    return value * factor


def _from_row(
    line: int, cells: list[str], columns: list[str], options: CatalogueOptions, count: int
) -> Entry:
    row = dict(zip(columns, cells, strict=False))
    needed = [key for key in columns if key not in (SKIP, "name", "rcs_m2")]
    if any(cells[len(columns) :]) or not all(map(row.get, needed)):
        empty = next((f"{key} has no value; " for key in needed if not row.get(key)), "")
        raise InputError(f"{empty}{len(cells)} fields under {len(columns)} headings")
    values = {
        key.rpartition("_")[0] or key: _number(row[key], key)
        for key in needed
        if key not in ("id", "epoch_utc")
    }
    if "epoch" not in values and "epoch_utc" in row:
        values["epoch"] = _mjd(as_datetime(parse_clock(row["epoch_utc"], "epoch_utc", line)))
    a, e = values["a"], values["e"]
    if a * (1.0 - e) <= EARTH_RADIUS:
        raise InputError("the orbit goes inside the Earth", field="e")
    anomaly = (
        anomaly_true_to_mean(values["true_anomaly"], e)
        if "true_anomaly" in values
        else values["mean_anomaly"]
    )
    return Entry(
        line,
        row.get("id", str(count)).removesuffix(".0"),
        " ".join("".join(c if c.isprintable() else " " for c in row.get("name", "")).split()),
        values.get("epoch", options.epoch_mjd or math.nan),
        Elements(a, e, values["i"], values["raan"], values["argp"], anomaly),
        _number(row["rcs_m2"], "rcs_m2") if row.get("rcs_m2") else math.nan,
    )


def _mjd(moment: datetime.datetime) -> float:
    return (moment - MJD_ZERO) / datetime.timedelta(days=1)


def from_rows(rows: Rows, options: CatalogueOptions, faults: Contents) -> list[Entry]:
    if options.columns is None:
        columns, first = columns_of(rows, options.epoch_mjd is not None)
    else:
        header = header_row(rows)
        columns, first = options.columns.split(), first_data_row(rows) if header is None else header + 1
    objects: dict[str, Entry] = {}
    for count, (line, cells) in enumerate(rows[first:], start=1):
        if cells[0].startswith("#") and columns[0] != "name":
            continue
        if count == 1 and not any(
            c.isdigit() for cell in cells for c in cell.replace("m2", "").replace("^2", "")
        ):
            continue  # a row of units
        with faults.attempt(line):
            one = _from_row(line, cells, columns, options, count)
            if objects.setdefault(one.id, one) is not one:
                raise InputError(f"id {one.id[:40]} is on line {objects[one.id].line} too")
    return list(objects.values())


def from_sets(
    contents: Contents, options: CatalogueOptions, faults: Contents, notes: list[str]
) -> list[Entry]:
    """SGP4 carries them all to the midnight before their median epoch."""
    if not all(isinstance(item, ElementSet) for item in contents.items):
        raise InputError("an OPM or OEM cannot be a catalogue; it takes a table, TLEs or OMMs")
    day = sorted(item.epoch for item in contents.items)[len(contents.items) // 2].replace(
        hour=0, minute=0, second=0, microsecond=0
    )
    epoch, newest, objects = day.isoformat(), dict[str, Item](), []
    for item in sorted(contents.items, key=lambda item: item.days_from(epoch)):
        newest.setdefault(item.number or item.name, item)
    if older := len(contents.items) - len(newest):
        notes.append(
            f"{older:,} further element sets of the same objects were passed over for those nearest "
            f"{epoch[:10]}"
        )
    faults.problems += contents.problems
    for number, item in sorted(newest.items(), key=lambda pair: pair[1].line):
        with faults.attempt(item.line):
            if item.checksum_fault and not options.accept_checksum:
                raise item.checksum_fault
            if item.days_from(epoch) > LONGEST_DAYS:
                raise InputError(
                    f"its epoch is more than {LONGEST_DAYS:g} days from the others', {epoch[:10]}"
                )
            try:
                orbit = state_to_elements(item.state(epoch, ForceModel()))
            except ValueError as error:
                raise InputError(str(error)) from None
            if orbit.a * (1.0 - orbit.e) <= EARTH_RADIUS or orbit.a > 1e9:
                raise InputError("the orbit goes inside the Earth, or beyond 1,000,000 km")
            objects.append(Entry(item.line, number, item.name, _mjd(day), orbit, math.nan))
    return objects
