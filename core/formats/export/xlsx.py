"""Tables as an Excel workbook. openpyxl is slow to import, so that waits until one is made."""

import io
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from core.errors import InputError
from core.formats.quoting import printable
from core.formats.reasons import system_reason
from core.messages import Message

_MOST_ROWS = 2**20 - 1  # Excel's limit, less the header
# A column is as wide as the text in its first rows, within these limits in characters.
_MEASURED_ROWS = 500
_NARROWEST = 13
_WIDEST = 60
_PADDING = 2


class Table(NamedTuple):
    """Rows under a header. `name` is that of its worksheet. A text too long for its column may `wrap`."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    wrap: bool = False


def workbook(*tables: Table) -> bytes:
    """An xlsx file with a worksheet for each table. It opens at the first."""
    from openpyxl import Workbook

    if any(len(table.rows) > _MOST_ROWS for table in tables):
        raise InputError(
            Message("a sheet holds at most {most:,} rows; export the table as CSV", most=_MOST_ROWS)
        )
    book = Workbook(write_only=True)
    data = io.BytesIO()
    try:
        for table in tables:
            _fill(book.create_sheet(table.name), table)
        book.save(data)
    except OSError as error:  # it works through temporary files
        raise InputError(Message("cannot make the workbook: {reason}", reason=system_reason(error))) from None
    return data.getvalue()


def _fill(worksheet: Any, table: Table) -> None:
    from openpyxl.utils import get_column_letter

    worksheet.freeze_panes = "A2"
    for index in range(len(table.header)):
        worksheet.column_dimensions[get_column_letter(index + 1)].width = _column_width(table, index)
    worksheet.append([_cell(worksheet, name, bold=True) for name in table.header])
    for row in table.rows:
        worksheet.append([_cell(worksheet, value, wrap=table.wrap) for value in row])


def _column_width(table: Table, index: int) -> int:
    cells = [row[index] for row in (table.header, *table.rows[:_MEASURED_ROWS])]
    longest = max(len(cell) for cell in cells if isinstance(cell, str))
    return min(max(longest + _PADDING, _NARROWEST), _WIDEST)


def _cell(worksheet: Any, value: Any, *, bold: bool = False, wrap: bool = False) -> Any:
    """Text is stored as text, and marked so that editing it does not turn it into a formula."""
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if not isinstance(value, str):
        return value
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font

    cell = WriteOnlyCell(worksheet, printable(value))
    cell.data_type = "s"
    cell.quotePrefix = True
    if bold:
        cell.font = Font(bold=True)
    if wrap:
        cell.alignment = Alignment(wrap_text=True)
    return cell
