"""A view of a sheet that can be sorted and filtered."""

import re
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QTableView, QWidget

from core.formats.export.check_table import OUTCOME_WORDS
from core.formats.export.sheets import Sheet
from core.formats.export.values import number_text
from core.messages import joined
from core.numerics import Flags
from gui.app.language import tr
from gui.app.theme import ROW_PADDING, colour
from gui.panels.marks import MARKS

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
NO_SHEET = Sheet("", {})
# The columns that hold the user's own text. They are searched, and never translated.
_NAMING_KEYS = ("id", "name")
_COMPARISON = re.compile(r"(?P<key>\w+)(?P<sign>[<>])(?P<limit>-?\d*\.?\d+)")
_MEASURED_ROWS = 10  # for the columns' widths


class SheetModel(QAbstractTableModel):
    """The rows of a sheet that pass the filter, in the order last asked for."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._sheet = NO_SHEET
        self._keys: list[str] = []
        # Indices of the sheet's rows: all of them in order, and those that are shown.
        self._sorted = np.arange(0)
        self._shown = np.arange(0)
        self._passes = np.zeros(0, bool)

    def show(self, sheet: Sheet, words: str) -> None:
        """Take another sheet, in its own order, with a filter."""
        self._sheet = sheet
        self._keys = list(sheet)
        self._sorted = np.arange(sheet.row_count)
        self.filter(words)

    def filter(self, words: str) -> None:
        """Each word is a text to find in an id or a name, or a comparison such as reward>2."""
        self._passes = np.ones(self._sheet.row_count, bool)
        for word in words.lower().split():
            self._passes &= _rows_matching(self._sheet, word)
        self._arrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """An empty cell counts as the largest."""
        if not 0 <= column < len(self._keys):
            return
        cells = self._sheet[self._keys[column]]
        if not isinstance(cells, np.ndarray):
            cells = np.array([np.inf if cell is None else cell for cell in cells])
        ascending = np.argsort(cells, kind="stable")
        self._sorted = ascending if order == Qt.SortOrder.AscendingOrder else ascending[::-1]
        self._arrange()

    def _arrange(self) -> None:
        self.beginResetModel()
        self._shown = self._sorted[self._passes[self._sorted]]
        self.endResetModel()

    def source_row(self, row: int) -> int:
        """The index in the sheet of a row that is shown."""
        return int(self._shown[row])

    def value(self, row: int, key: str) -> Any:
        """A cell of a row that is shown; None if the sheet has no such column."""
        if key not in self._sheet:
            return None
        value = self._sheet[key][self._shown[row]]
        return value.item() if isinstance(value, np.generic) else value

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self._shown)

    def columnCount(self, parent: _Index | None = None) -> int:
        return len(self._keys)

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        key = self._keys[index.column()]
        if role == _Role.DisplayRole:
            return _cell_text(key, self.value(index.row(), key))
        if role == _Role.TextAlignmentRole:
            is_text = isinstance(self.value(index.row(), key), str)
            side = Qt.AlignmentFlag.AlignLeft if is_text else Qt.AlignmentFlag.AlignRight
            return side | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.ForegroundRole and key == "verdict":
            return colour(MARKS[self.value(index.row(), key)].role)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        is_heading = role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal
        return tr(self._sheet.headings[section]) if is_heading and section < len(self._keys) else None


def _cell_text(key: str, value: Any) -> str:
    if key == "verdict":
        return tr(joined(" ", [MARKS[value].text, OUTCOME_WORDS[value]]))
    text = number_text(value)
    return text if key in _NAMING_KEYS else tr(text)


def _rows_matching(sheet: Sheet, word: str) -> Flags:
    """Which rows pass one word of a filter. A comparison may name its column by the start of its key."""
    comparison = _COMPARISON.fullmatch(word)
    keys = [key for key in sheet if key.startswith(comparison["key"])] if comparison else []
    if comparison and keys:
        cells = sheet[min(keys, key=len)]
        values = np.array([cell if isinstance(cell, int | float | np.number) else np.nan for cell in cells])
        limit = float(comparison["limit"])
        return values < limit if comparison["sign"] == "<" else values > limit
    found = np.zeros(sheet.row_count, bool)
    for key in _NAMING_KEYS:
        if key in sheet:
            found |= np.array([word in str(cell).lower() for cell in sheet[key]], bool)
    return found


class SheetView(QTableView):
    """A click on a heading sorts. `sheet` is its model."""

    def __init__(self) -> None:
        super().__init__()
        self.sheet = SheetModel(self)
        self.setModel(self.sheet)
        self.setSortingEnabled(True)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + ROW_PADDING)
        self.horizontalHeader().setResizeContentsPrecision(_MEASURED_ROWS)

    def show_sheet(self, sheet: Sheet, words: str) -> None:
        """Show a sheet unsorted, with the rows that pass a filter."""
        self.sheet.show(sheet, words)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.resizeColumnsToContents()
