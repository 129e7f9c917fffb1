"""Tables as people save them, CSV, columns of text or xlsx, as numbered rows of cells."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections import Counter
from typing import Any

from core.errors import InputError

Rows = list[tuple[int, list[str]]]
MOST_ROWS, _MOST_COLUMNS = 251_000, 200
_LARGEST_UNPACKED = 300_000_000
_WORD = re.compile(r'"([^"]*)"|(\S+)')


def _delimiter(lines: list[str]) -> str | None:
    """The one that splits the most lines alike; None for spaces. Commas come last, as they may be decimal."""
    sample = [line for line in lines[:200] if line.strip()][:40]
    for delimiter in "\t;|,":
        counts = Counter(re.sub(r'"[^"]*"', "", line).count(delimiter) for line in sample)
        many = sum(
            times for count, times in counts.items() if count >= 1 + 4 * (delimiter != "," or len(sample) < 2)
        )
        header = any(
            line.count(delimiter) >= 1 and re.search(r"(?i)norad_cat_id", line) for line in sample[:5]
        )
        if header or (
            many and many >= min(len(sample) / 3, 3) and not (delimiter == "," and _is_spaced(sample))
        ):
            return delimiter
    return None


def _is_spaced(sample: list[str]) -> bool:
    """Whether its last line has plain numbers between spaces."""
    return (
        sum(bool(re.fullmatch(r"[-+]?\d+(\.\d*|,\d+)?([eE][-+]?\d+)?", word)) for word in sample[-1].split())
        >= 5
    )


def split_rows(text: str) -> Rows:
    """Without the empty ones."""
    lines = text.split("\n")
    if len(lines) > 4 * MOST_ROWS:
        raise InputError(f"it has more than the limit of {MOST_ROWS - 1000:,} rows")
    stated = re.fullmatch(r'"?sep=(.)"?', lines[0].strip(" "))
    if (delimiter := stated[1] if stated else _delimiter(lines)) is None:
        rows = [
            (n, [quoted or bare for quoted, bare in _WORD.findall(line)]) for n, line in enumerate(lines, 1)
        ]
    else:
        reader = csv.reader(
            io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ", strict=True
        )
        try:
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader][bool(stated) :]
        except csv.Error as error:
            raise InputError(f"not valid CSV: {error}", line=reader.line_num) from None
    return [(line, cells) for line, cells in rows if any(cells)]


def is_workbook(data: bytes) -> bool:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old .xls or a protected workbook; save it as plain .xlsx or CSV")
    return data.startswith(b"PK\x03\x04")


def _cell_text(value: Any) -> str:
    return (
        value.isoformat() if isinstance(value, datetime.date) else "" if value is None else str(value).strip()
    )


def workbook_rows(data: bytes) -> Rows:
    """Of the first sheet that has a row of six cells or more."""
    import openpyxl

    rows: Rows = []
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _LARGEST_UNPACKED:
                raise InputError(
                    f"unpacked, the workbook is larger than the limit of {_LARGEST_UNPACKED:,} bytes"
                )
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that are of no use here
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()
                rows = []
                for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
                    if len(rows) > MOST_ROWS or line > 2**20:
                        raise InputError(f"it has more than the limit of {MOST_ROWS - 1000:,} rows")
                    if any(cells := [_cell_text(value) for value in values[:_MOST_COLUMNS]]):
                        rows.append((line, cells))
                if any(sum(map(bool, cells)) >= 6 for _, cells in rows[:40]):
                    break
    except InputError:
        raise
    except Exception as error:  # a damaged archive or sheet can raise nearly anything
        raise InputError(f"not a readable xlsx workbook ({type(error).__name__})") from None
    return rows
