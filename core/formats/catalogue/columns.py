"""What a catalogue's columns mean: from its header, from the user, or guessed for a preview.

A column's name is a stem with its unit, such as `a_km`. A few, such as `e` and `id`, are a stem alone.
"""

import math
import re

from core.errors import InputError
from core.formats.catalogue.grid import TOP_ROWS, Rows
from core.messages import Message
from core.planners.shared.catalogue_parameters import (
    ANGLES,
    COLUMNS,
    FIRST_MJD,
    LAST_MJD,
    SKIP,
    missing_column,
)

_SYNONYMS = {
    "id": "no num number norad norad_id norad_cat_id catalog_number catalogue_number satno 编号",
    "name": "object_name object satname 名称",
    "epoch_mjd": "mjd",
    "epoch_utc": "utc",
    "a": "sma semi_major_axis semimajor_axis 半长轴",
    "e": "ecc eccentricity 偏心率",
    "i": "inc incl inclination 倾角 轨道倾角",
    "raan": "node ra_of_asc_node 升交点赤经",
    "argp": "aop arg_of_perigee argument_of_perigee arg_of_pericenter 近地点幅角",
    "true_anomaly": "ta nu f 真近点角",
    "mean_anomaly": "ma m 平近点角",
    "rcs_m2": "rcs reward reward_m2 收益",
}
_STEMS = {word: stem for stem, words in _SYNONYMS.items() for word in (stem, *words.split())}
_UNIT_SYNONYMS = {"degrees": "deg", "radians": "rad"}
_USUAL_ORDER = ("id", "epoch_mjd", "a", "e", "i", "raan", "argp", "true_anomaly", "rcs_m2")

# A row of data has at least this many numbers. A header has this many known headings among its first cells.
_LEAST_NUMBERS = 4
_LEAST_HEADINGS = 3
_HEADINGS_READ = 200
_ELEMENT_COLUMNS = 6
# Units are guessed from this many rows: degrees for an angle over a turn, metres for an axis over 1,000,000.
_SAMPLED_ROWS = 200
_LARGEST_RADIANS = 6.3
_LARGEST_AXIS_KM = 1e6

_THOUSANDS_SPACE = re.compile(r"[\s'’](?=\d{3}(\D|$))")  # 7 000 or 7'000
_THOUSANDS_POINTS = re.compile(r"-?\d{1,3}(\.\d{3})+,\d*")  # 7.000,5
_THOUSANDS_COMMAS = re.compile(r"-?\d{1,3}(,\d{3})+(\.\d*|,\d{3})")  # 7,000.5 or 7,000,500


def parse_cell(cell: str) -> float:
    """A cell's number, or NaN if it is none. A lone comma is a decimal one; with both marks, the last is."""
    text = _THOUSANDS_SPACE.sub("", cell).replace("−", "-").replace("D", "e")
    if _THOUSANDS_POINTS.fullmatch(text):
        text = text.replace(".", "")
    elif _THOUSANDS_COMMAS.fullmatch(text):
        text = text.replace(",", "")
    if "_" in text:  # which Python would take for a separator
        return math.nan
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan


def meaning_of(heading: str) -> str:
    """The column's name that a heading stands for; just its stem if it has no unit; or an empty text."""
    spelt_out = heading.lower().replace("°", " deg").replace("²", "2").replace("^", "")
    words = "_".join(re.findall(r"[^\W_]+", spelt_out))
    if words in COLUMNS:
        return words
    quantity, _, unit = words.rpartition("_")
    if quantity in _STEMS:
        name = f"{_STEMS[quantity]}_{_UNIT_SYNONYMS.get(unit, unit)}"
        if name in COLUMNS:
            return name
    return _STEMS.get(words, "")


def first_data_row(rows: Rows) -> int:
    """The index of the first row of numbers, below any titles and headings; past the end if there is none."""
    for index, (_, cells) in enumerate(rows[:TOP_ROWS]):
        numbers = sum(not math.isnan(parse_cell(cell)) for cell in cells)
        if numbers >= _LEAST_NUMBERS:
            return index
    return len(rows)


def header_row(rows: Rows) -> int | None:
    """The index of the row above the data that has the most known headings, or None if none has enough."""
    above_data = rows[: min(first_data_row(rows), TOP_ROWS)]
    known = [sum(bool(meaning_of(cell)) for cell in cells[:_HEADINGS_READ]) for _, cells in above_data]
    most = max(known, default=0)
    return known.index(most) if most >= _LEAST_HEADINGS else None


def _meanings(rows: Rows, header: int) -> list[str]:
    """The meaning of each heading. A comment's mark before them all is no column."""
    _, headings = rows[header]
    if headings[0] in ("#", "%") and len(headings) > _ELEMENT_COLUMNS:
        headings = headings[1:]
    return [meaning_of(heading) for heading in headings]


def stated_columns(rows: Rows) -> list[str] | None:
    """The columns that the header names beyond doubt, or None unless the ids are among them."""
    header = header_row(rows)
    if header is None:
        return None
    columns = [name if name in COLUMNS else SKIP for name in _meanings(rows, header)]
    return columns if "id" in columns else None


def columns_of(rows: Rows, has_epoch: bool) -> tuple[list[str], int]:
    """The columns that the header names, and the index of the row after it. Raises InputError.

    Units are never guessed. `has_epoch` says that the epoch is given apart from the table.
    """
    advice = Message("or say what the columns are in catalogue_options.columns")
    header = header_row(rows)
    if header is None:
        first_line, _ = rows[0] if rows else (1, [])
        message = Message(
            "it must hold a header with id, epoch_mjd, a_km, e and so on, {advice}", advice=advice
        )
        raise InputError(message, line=first_line)
    columns = stated_columns(rows) or []
    missing = missing_column(columns, has_epoch) if columns else "id"
    if missing:
        header_line, _ = rows[header]
        message = Message("the header must have one {column} column, {advice}", column=missing, advice=advice)
        raise InputError(message, line=header_line)
    return columns, header + 1


def guess_columns(rows: Rows) -> list[str]:
    """Columns for the user to check: by the headings or the usual order, with units by the numbers' size."""
    largest = _largest_by_column(rows)
    header = header_row(rows)
    if header is None:
        stems = _stems_in_usual_order(largest)
    else:
        stems = _meanings(rows, header)[: len(largest)]
        stems += [""] * (len(largest) - len(stems))

    sizes = list(zip(stems, largest, strict=True))
    in_degrees = any(size > _LARGEST_RADIANS for stem, size in sizes if stem in ANGLES)
    columns: list[str] = []
    for stem, size in sizes:
        if stem in ANGLES:
            name = f"{stem}_deg" if in_degrees else f"{stem}_rad"
        elif stem == "a":
            name = "a_m" if size > _LARGEST_AXIS_KM else "a_km"
        else:
            name = stem
        columns.append(name if name in COLUMNS and name not in columns else SKIP)
    return columns


def _largest_by_column(rows: Rows) -> list[float]:
    """The largest magnitude in each column of the first data; NaN for a column without numbers."""
    first = first_data_row(rows)
    data = [cells for _, cells in rows[first : first + _SAMPLED_ROWS]]
    largest = []
    for column in range(max(map(len, data), default=0)):
        sizes = [abs(parse_cell(cells[column])) for cells in data if column < len(cells)]
        largest.append(max((size for size in sizes if not math.isnan(size)), default=math.nan))
    return largest


def _stems_in_usual_order(largest: list[float]) -> list[str]:
    """Stems for a table without a header. A column of text is the name, wherever it stands."""
    after_id = largest[1:3]  # the name may come before the epoch
    has_epoch = len(largest) >= len(_USUAL_ORDER) and any(FIRST_MJD <= size <= LAST_MJD for size in after_id)
    usual = (stem for stem in _USUAL_ORDER if has_epoch or stem != "epoch_mjd")
    return ["name" if math.isnan(size) else next(usual, "") for size in largest]
