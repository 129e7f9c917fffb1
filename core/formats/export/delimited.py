"""Rows as delimited text, for CSV files and the clipboard."""

import csv
import io
from collections.abc import Iterable
from typing import Any

_FORMULA_STARTS = ("=", "+", "-", "@")
_CONTROL_STARTS = ("\t", "\r")


def delimited(header: Iterable[str], rows: Iterable[Iterable[Any]], delimiter: str = ",") -> str:
    """The rows under a header, at full precision."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    writer.writerow(header)
    writer.writerows([_kept_as_text(value) for value in row] for row in rows)
    return text.getvalue()


def csv_bytes(header: Iterable[str], rows: Iterable[Iterable[Any]]) -> bytes:
    """A CSV file. One that is not ASCII starts with a byte-order mark, which Excel needs to read UTF-8."""
    text = delimited(header, rows)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _kept_as_text(value: Any) -> Any:
    """The value, after an apostrophe if a spreadsheet would take it for a formula."""
    if not isinstance(value, str):
        return value
    is_formula = value.lstrip().startswith(_FORMULA_STARTS) or value.startswith(_CONTROL_STARTS)
    return "'" + value if is_formula else value
