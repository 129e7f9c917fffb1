"""What a catalogue's columns mean: from its header, from the user, or guessed for a preview."""

import math
import re

from core.errors import InputError
from core.formats.catalogue.grid import Rows
from core.planners.shared.catalogue_parameters import ANGLES, COLUMNS, SKIP, missing_column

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
_USUAL = ("id", "epoch_mjd", "a", "e", "i", "raan", "argp", "true_anomaly", "rcs_m2")


def parse_cell(cell: str) -> float:
    """NaN unless it is a number. A lone comma is a decimal one; with both marks, the last is."""
    text = re.sub(r"[\s'’](?=\d{3}(\D|$))", "", cell).replace("−", "-").replace("D", "e")
    if re.fullmatch(r"-?\d{1,3}(\.\d{3})+,\d*", text):
        text = text.replace(".", "")
    elif re.fullmatch(r"-?\d{1,3}(,\d{3})+(\.\d*|,\d{3})", text):
        text = text.replace(",", "")
    try:
        return math.nan if "_" in text else float(text.replace(",", "."))
    except ValueError:
        return math.nan


def meaning_of(heading: str) -> str:
    """A column's name; or just its stem, if the heading has no unit; or nothing."""
    text = "_".join(
        re.findall(r"[^\W_]+", heading.lower().replace("°", " deg").replace("²", "2").replace("^", ""))
    )
    stem, _, unit = text.rpartition("_")
    whole = f"{_STEMS.get(stem)}_{ {'degrees': 'deg', 'radians': 'rad'}.get(unit, unit) }"
    return text if text in COLUMNS else whole if whole in COLUMNS else _STEMS.get(text, "")


def first_data_row(rows: Rows) -> int:
    """Titles and headings stand above the first row with four numbers."""
    numeric = (
        k for k, (_, cells) in enumerate(rows[:40]) if sum(not math.isnan(parse_cell(c)) for c in cells) >= 4
    )
    return next(numeric, len(rows))


def header_row(rows: Rows) -> int | None:
    known = [
        sum(bool(meaning_of(cell)) for cell in cells[:200])
        for _, cells in rows[: min(first_data_row(rows), 40)]
    ]
    return known.index(max(known)) if max(known, default=0) >= 3 else None


def _meanings(cells: list[str]) -> list[str]:
    return [meaning_of(cell) for cell in cells[cells[0] in ("#", "%") and len(cells) > 6 :]]


def stated_columns(rows: Rows) -> list[str] | None:
    """What the header says beyond doubt, if it names the ids too."""
    row = header_row(rows)
    columns = [] if row is None else [name if name in COLUMNS else SKIP for name in _meanings(rows[row][1])]
    return columns if "id" in columns else None


def columns_of(rows: Rows, has_epoch: bool) -> tuple[list[str], int]:
    """The meanings that the header gives, and the first row after it. Units are never guessed."""
    advice = "or say what the columns are in catalogue_options.columns"
    if (row := header_row(rows)) is None:
        raise InputError(
            f"it must hold a header with id, epoch_mjd, a_km, e and so on, {advice}",
            line=rows[0][0] if rows else 1,
        )
    columns = stated_columns(rows) or []
    if missing := missing_column(columns, has_epoch) if columns else "id":
        raise InputError(f"the header must have one {missing} column, {advice}", line=rows[row][0])
    return columns, row + 1


def guess_columns(rows: Rows) -> list[str]:
    """For the user to check: by the headings or the usual order, with units from the sizes of the numbers."""
    header, data = header_row(rows), [cells for _, cells in rows[first_data_row(rows) :][:200]]
    width = max(map(len, data), default=0)
    numbers = [[abs(parse_cell(cells[k])) for cells in data if k < len(cells)] for k in range(width)]
    tops = [max((x for x in column if not math.isnan(x)), default=math.nan) for column in numbers]
    if header is not None:
        stems = [*_meanings(rows[header][1]), *[""] * width][:width]
    else:
        dated = any(36934 <= top <= 88069 for top in tops[1:3]) and width > 8
        usual = iter(stem for stem in _USUAL if dated or stem != "epoch_mjd")
        stems = ["name" if math.isnan(top) else next(usual, "") for top in tops]
    unit = "deg" if any(top > 6.3 for stem, top in zip(stems, tops, strict=True) if stem in ANGLES) else "rad"
    columns: list[str] = []
    for stem, top in zip(stems, tops, strict=True):
        name = (
            f"{stem}_{unit}" if stem in ANGLES else ("a_m" if top > 1e6 else "a_km") if stem == "a" else stem
        )
        columns.append(name if name in COLUMNS and name not in columns else SKIP)
    return columns
