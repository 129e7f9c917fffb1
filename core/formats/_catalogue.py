"""Catalogue files: CSV with one object's osculating elements in each row."""

import csv
import functools
import hashlib
import io
import math
from pathlib import Path

import numpy as np

from core.errors import InputError
from core.formats._files import file_signature, read_text
from core.orbit import EARTH_RADIUS, Elements, elements_to_state
from core.orbit._catalogue import Catalogue
from core.orbit._elements import anomaly_true_to_mean

_LARGEST_FILE, _MOST_OBJECTS = 50_000_000, 100_000
_NUMBERS = {
    "epoch_mjd": (36934.0, 88069.0),
    "a_km": (EARTH_RADIUS / 1e3, 1e6),
    "e": (0.0, 0.999),
    "i_deg": (0.0, 180.0),
    "raan_deg": (-720.0, 720.0),
    "argp_deg": (-720.0, 720.0),
    "true_anomaly_deg": (-720.0, 720.0),
}
_COLUMNS = ("id", *_NUMBERS)


def read_catalogue(path: Path) -> Catalogue:
    """Raises InputError for the `catalogue` key, naming the first bad line."""
    return _read(path, file_signature(path))


@functools.lru_cache(maxsize=2)
def _read(path: Path, _signature: str) -> Catalogue:
    try:
        return _parse(read_text(path, _LARGEST_FILE))
    except InputError as error:
        raise InputError(f"{path.name}: {error}", field="catalogue") from None


def _split(text: str) -> tuple[str, list[tuple[int, list[str]]]]:
    """The delimiter, and the numbered rows from the header on. A title may stand above the header."""
    lines = text.split("\n")
    first = next((k for k, line in enumerate(lines[:20]) if "a_km" in line.lower()), 0)
    delimiter = max(",;\t", key=lines[first].count)
    reader = csv.reader(
        io.StringIO("\n".join(lines[first:])), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    try:
        rows = [(first + reader.line_num, [cell.strip() for cell in row]) for row in reader]
    except csv.Error as error:
        raise InputError(f"not valid CSV: {error}", line=first + reader.line_num) from None
    return delimiter, [(line, row) for line, row in rows if any(row)]


def _parse(text: str) -> Catalogue:
    delimiter, rows = _split(text)
    if not 1 < len(rows) <= _MOST_OBJECTS + 1:
        raise InputError(f"it must hold a header and from 1 to {_MOST_OBJECTS:,} objects")
    header = [cell.lower() for cell in rows[0][1]]
    for column in _COLUMNS:
        if header.count(column) != 1:
            raise InputError(f"the header must have one {column} column", line=rows[0][0])
    lines: dict[str, int] = {}
    names, epochs, orbits, rewards = [], [], [], []
    for line, row in rows[1:]:
        cells = dict(zip(header, row, strict=False))
        if any(row[len(header) :]) or not all(map(cells.get, _COLUMNS)):
            empty = next((f"{key} has no value; " for key in _COLUMNS if not cells.get(key)), "")
            raise InputError(f"{empty}{len(row)} fields under {len(header)} headings", line=line)
        if lines.setdefault(cells["id"], line) != line:
            raise InputError(f"id {cells['id'][:40]} is on line {lines[cells['id']]} too", line=line)
        epoch, a, e, *degrees = (_number(cells[key], key, delimiter, line) for key in _NUMBERS)
        if 1e3 * a * (1.0 - e) <= EARTH_RADIUS:
            raise InputError("the orbit goes inside the Earth", field="e", line=line)
        i, raan, argp, true = map(math.radians, degrees)
        names.append("".join(c if c.isprintable() else " " for c in cells.get("name", "")))
        epochs.append(epoch)
        orbits.append(Elements(1e3 * a, e, i, raan, argp, anomaly_true_to_mean(true, e)))
        rewards.append(
            _number(cells["rcs_m2"], "rcs_m2", delimiter, line) if cells.get("rcs_m2") else math.nan
        )
    states, digest = (
        np.array([elements_to_state(orbit) for orbit in orbits]),
        hashlib.sha256(text.encode()).hexdigest(),
    )
    return Catalogue(
        list(lines), names, np.array(epochs), np.array(orbits), states, np.array(rewards), digest
    )


def _number(cell: str, key: str, delimiter: str, line: int) -> float:
    """Between semicolons a comma is a decimal one."""
    low, high = _NUMBERS.get(key, (0.0, 1e9))
    try:
        value = float((cell.replace(",", ".") if delimiter == ";" else cell).replace("−", "-"))
    except ValueError:
        value = math.nan
    if not low <= value <= high:
        raise InputError(
            f"“{cell[:40]}” is not a number from {low:,.10g} to {high:,.10g}", field=key, line=line
        )
    return value
