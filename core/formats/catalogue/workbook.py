"""An xlsx workbook's table, as numbered rows of cells."""

import datetime
import io
import warnings
import zipfile
from typing import Any

from core.errors import InputError
from core.formats.catalogue.grid import MOST_ROWS, TOP_ROWS, Rows, too_many_rows
from core.messages import Message

_ZIP_SIGNATURE = b"PK\x03\x04"
_COMPOUND_FILE_SIGNATURE = b"\xd0\xcf\x11\xe0"  # of an .xls, and of an .xlsx with a password
_LARGEST_UNPACKED_BYTES = 300_000_000
_LAST_EXCEL_ROW = 2**20
_MOST_COLUMNS = 200
_LEAST_CELLS = 6  # in a row of orbital elements


def is_workbook(data: bytes) -> bool:
    """Whether the data may be an xlsx workbook. Raises InputError for one of a kind that is not read."""
    if data.startswith(_COMPOUND_FILE_SIGNATURE):
        raise InputError("this is an old .xls or a protected workbook; save it as plain .xlsx or CSV")
    return data.startswith(_ZIP_SIGNATURE)


def workbook_rows(data: bytes) -> Rows:
    """The rows of the first sheet that is wide enough for elements, or else the last. Raises InputError."""
    import openpyxl  # slow to import, and seldom needed

    rows: Rows = []
    try:
        _check_unpacked_size(data)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that are of no use here
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in workbook.worksheets:
                rows = _sheet_rows(sheet)
                if _is_wide_enough(rows):
                    break
    except InputError:
        raise
    except Exception as error:  # a damaged archive or sheet can raise nearly anything
        message = Message("not a readable xlsx workbook ({error})", error=type(error).__name__)
        raise InputError(message) from None
    return rows


def _check_unpacked_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked_bytes = sum(member.file_size for member in archive.infolist())
    if unpacked_bytes > _LARGEST_UNPACKED_BYTES:
        message = Message(
            "unpacked, the workbook is larger than the limit of {limit:,} bytes",
            limit=_LARGEST_UNPACKED_BYTES,
        )
        raise InputError(message)


def _sheet_rows(sheet: Any) -> Rows:
    """One sheet's rows, without the empty ones."""
    sheet.reset_dimensions()  # some programs write a size that is too small
    rows: Rows = []
    for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
        if len(rows) > MOST_ROWS or line > _LAST_EXCEL_ROW:
            raise too_many_rows()
        cells = [_cell_text(value) for value in values[:_MOST_COLUMNS]]
        if any(cells):
            rows.append((line, cells))
    return rows


def _cell_text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return value.isoformat()
    return str(value).strip()


def _is_wide_enough(rows: Rows) -> bool:
    return any(len(cells) - cells.count("") >= _LEAST_CELLS for _, cells in rows[:TOP_ROWS])
