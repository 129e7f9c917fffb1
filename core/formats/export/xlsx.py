"""A table as an Excel workbook."""

import io
import math
from collections.abc import Iterable
from typing import Any

from core.errors import InputError

_MOST_ROWS = 2**20 - 1


def workbook(title: str, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> bytes:
    """Text is stored as text, and marked so that editing it does not turn it into a formula."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, names, table = Workbook(write_only=True), list(header), [list(row) for row in rows]
    if len(table) > _MOST_ROWS:
        raise InputError(f"a sheet holds at most {_MOST_ROWS:,} rows; export the table as CSV")
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for k, name in enumerate(names):
        widest = max((len(row[k]) for row in table[:500] if isinstance(row[k], str)), default=0)
        sheet.column_dimensions[get_column_letter(k + 1)].width = min(max(widest, len(name), 11) + 2, 60)

    def cell(value: Any, bold: bool = False) -> Any:
        if not isinstance(value, str):
            return None if isinstance(value, float) and not math.isfinite(value) else value
        made = WriteOnlyCell(sheet, "".join(c if c.isprintable() else " " for c in value))
        made.data_type, made.quotePrefix = "s", True
        if bold:
            made.font = Font(bold=True)
        return made

    data = io.BytesIO()
    try:
        sheet.append([cell(name, True) for name in names])
        for row in table:
            sheet.append(list(map(cell, row)))
        book.save(data)
    except OSError as error:  # it works through a temporary file
        raise InputError(f"cannot make the workbook: {error.strerror}") from None
    return data.getvalue()
