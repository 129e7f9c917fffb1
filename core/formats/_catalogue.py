"""Catalogue files: a table of osculating elements, or any set of TLEs or OMMs."""

import datetime
import functools
import hashlib
import math
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from core.dynamics import ForceModel
from core.errors import InputError
from core.formats._columns import columns_of, first_data_row, header_row, meaning_of, parse_cell
from core.formats._files import decode, file_signature, read_bytes
from core.formats._grid import Rows, is_workbook, split_rows, workbook_rows
from core.formats._orbits import LARGEST_FILE, format_of, parse_orbits
from core.formats._orbits._block import as_datetime, parse_clock
from core.formats._orbits._contents import MOST_OBJECTS, Contents, Item, catalogue_number
from core.formats._orbits._element_set import ElementSet
from core.orbit import EARTH_RADIUS, Elements, elements_to_state, state_to_elements
from core.orbit._catalogue import Catalogue
from core.orbit._elements import anomaly_true_to_mean
from core.planners._catalogue_parameters import SKIP, CatalogueOptions
from core.planners._fields import LONGEST_DAYS

MJD_ZERO = datetime.datetime(1858, 11, 17)
_LISTED = 20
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


class _Object(NamedTuple):
    line: int
    id: str
    name: str
    epoch_mjd: float
    orbit: Elements
    reward: float


class Source(NamedTuple):
    """A file as far as it can be read without options: rows of cells, or orbits."""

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


def read_catalogue(path: Path, options: CatalogueOptions | None = None, folder: Path = Path()) -> Catalogue:
    """A SATCAT's path is relative to `folder`.

    Raises InputError for the `catalogue` key, listing bad lines.
    """
    options = options or CatalogueOptions.model_validate({})
    satcat = folder / options.satcat if options.satcat else None
    return _read(path, options, satcat, file_signature(path) + (file_signature(satcat) if satcat else ""))


@functools.lru_cache(maxsize=2)
def _read(path: Path, options: CatalogueOptions, satcat: Path | None, _signature: str) -> Catalogue:
    try:
        catalogue, problems = build_catalogue(read_source(path, options.encoding), options, satcat)
        if problems and not (options.skip_bad_rows and catalogue.ids):
            advice = "; catalogue_options.skip_bad_rows goes on without them" * bool(catalogue.ids)
            raise InputError(f"{listed(problems)}{advice}")
    except InputError as error:
        raise InputError(f"{path.name}: {error}", field="catalogue") from None
    notes = [*catalogue.notes, *[f"skipped {listed(problems)}"] * bool(problems)]
    return replace(catalogue, notes=tuple(f"{path.name}: {note}" for note in notes))


def listed(problems: list[InputError]) -> str:
    """The first in full, and the lines of the rest."""
    rest = [str(problem.line) for problem in problems[_LISTED:]]
    more = (
        f"; and {len(rest):,} more, on lines {', '.join(rest[:200])}{', …' * (len(rest) > 200)}"
        if rest
        else ""
    )
    return (
        f"{len(problems):,} bad rows: " * (len(problems) > 1) + "; ".join(map(str, problems[:_LISTED])) + more
    )


def build_catalogue(
    source: Source, options: CatalogueOptions, satcat: Path | None
) -> tuple[Catalogue, list[InputError]]:
    """The good rows, and what is wrong with each of the others."""
    faults, notes, digest = Contents(), list(source.notes), source.digest
    objects = (
        _from_sets(source.orbits, options, faults, notes)
        if source.orbits
        else _from_rows(source.rows, options, faults)
    )
    if not (objects or faults.problems) or len(objects) > MOST_OBJECTS:
        raise InputError(f"it must hold a header and from 1 to {MOST_OBJECTS:,} objects")
    rewards = np.array([one.reward for one in objects])
    if satcat is not None:
        sizes, more = _read_satcat(satcat)
        rewards, digest = (
            np.array([sizes.get(catalogue_number(one.id), math.nan) for one in objects]),
            digest + more,
        )
        if unknown := int(np.isnan(rewards).sum()):
            notes.append(f"{unknown:,} objects have no cross-section in {satcat.name}, so their reward is 0")
        rewards = np.nan_to_num(rewards)
    catalogue = Catalogue(
        [one.id for one in objects],
        [one.name for one in objects],
        np.array([one.epoch_mjd for one in objects]),
        np.array([one.orbit for one in objects]),
        np.array([elements_to_state(one.orbit) for one in objects]),
        rewards,
        digest + options.model_dump_json(exclude={"satcat"}, exclude_defaults=True),
        tuple(notes),
    )
    return catalogue, sorted(faults.problems, key=lambda problem: problem.line or 0)


def _number(cell: str, key: str) -> float:
    low, high, factor = _NUMBERS.get(key) or _NUMBERS[key[-3:]]
    if not low <= (value := parse_cell(cell)) <= high:
        raise InputError(f"“{cell[:40]}” is not a number from {low:,.10g} to {high:,.10g}", field=key)
    return value * factor


def _from_row(
    line: int, cells: list[str], columns: list[str], options: CatalogueOptions, count: int
) -> _Object:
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
    return _Object(
        line,
        row.get("id", str(count)).removesuffix(".0"),
        " ".join("".join(c if c.isprintable() else " " for c in row.get("name", "")).split()),
        values.get("epoch", options.epoch_mjd or math.nan),
        Elements(a, e, values["i"], values["raan"], values["argp"], anomaly),
        _number(row["rcs_m2"], "rcs_m2") if row.get("rcs_m2") else math.nan,
    )


def _mjd(moment: datetime.datetime) -> float:
    return (moment - MJD_ZERO) / datetime.timedelta(days=1)


def _from_rows(rows: Rows, options: CatalogueOptions, faults: Contents) -> list[_Object]:
    if options.columns is None:
        columns, first = columns_of(rows, options.epoch_mjd is not None)
    else:
        header = header_row(rows)
        columns, first = options.columns.split(), first_data_row(rows) if header is None else header + 1
    objects: dict[str, _Object] = {}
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


def _from_sets(
    contents: Contents, options: CatalogueOptions, faults: Contents, notes: list[str]
) -> list[_Object]:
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
            objects.append(_Object(item.line, number, item.name, _mjd(day), orbit, math.nan))
    return objects


def _read_satcat(path: Path) -> tuple[dict[str, float], str]:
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
