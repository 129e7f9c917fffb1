"""A sortable, filterable view of named columns."""

import re
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QTableView, QWidget

from core.formats.export.sheets import Sheet
from core.formats.export.summary import heading, number_text
from gui.app.language import tr

_Index = QModelIndex | QPersistentModelIndex


class SheetModel(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._sheet: Sheet = {}
        self._keys: list[str] = []
        self._order = self._sorted = np.arange(0)
        self._passes = np.zeros(0, bool)

    def show(self, sheet: Sheet, words: str) -> None:
        self._sheet, self._keys = sheet, list(sheet)
        self._sorted = np.arange(len(next(iter(sheet.values()), ())))
        self.filter(words)

    def filter(self, words: str) -> None:
        """Each word is a text to find in an id or a name, or a comparison such as reward>2."""
        self._passes = np.ones(len(self._sorted), bool)
        for word in words.lower().split():
            test = re.fullmatch(r"(\w+)([<>])(-?\d*\.?\d+)", word)
            keys = [key for key in self._keys if test and key.startswith(test[1])]
            if test and keys:
                cells = self._sheet[min(keys, key=len)]
                values = np.array(
                    [cell if isinstance(cell, int | float | np.number) else np.nan for cell in cells]
                )
                self._passes &= values < float(test[3]) if test[2] == "<" else values > float(test[3])
            else:
                found = [
                    [word in str(cell).lower() for cell in self._sheet[key]]
                    for key in ("id", "name")
                    if key in self._sheet
                ]
                self._passes &= np.any(found, axis=0)
        self._arrange()

    def _arrange(self) -> None:
        self.beginResetModel()
        self._order = self._sorted[self._passes[self._sorted]]
        self.endResetModel()

    def source_row(self, row: int) -> int:
        return int(self._order[row])

    def value(self, row: int, key: str) -> Any:
        value = self._sheet[key][self._order[row]] if key in self._sheet else None
        return value.item() if isinstance(value, np.generic) else value

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self._order)

    def columnCount(self, parent: _Index | None = None) -> int:
        return len(self._keys)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            key = self._keys[index.column()]
            text = number_text(self.value(index.row(), key))
            return text if key in ("id", "name") else tr(text)
        if role == Qt.ItemDataRole.TextAlignmentRole:
            is_text = isinstance(self.value(index.row(), self._keys[index.column()]), str)
            return Qt.AlignmentFlag.AlignVCenter | (
                Qt.AlignmentFlag.AlignLeft if is_text else Qt.AlignmentFlag.AlignRight
            )
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        shown = role == Qt.ItemDataRole.DisplayRole and orientation == Qt.Orientation.Horizontal
        return tr(heading(self._keys[section])) if shown and section < len(self._keys) else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if 0 <= column < len(self._keys):
            values = self._sheet[self._keys[column]]
            keys = (
                values
                if isinstance(values, np.ndarray)
                else np.array([np.inf if v is None else v for v in values])
            )
            self._sorted = np.argsort(keys, kind="stable")[
                :: 1 if order == Qt.SortOrder.AscendingOrder else -1
            ]
            self._arrange()


class SheetView(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self.sheet = SheetModel(self)
        self.setModel(self.sheet)
        self.setSortingEnabled(True)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setResizeContentsPrecision(10)

    def show_sheet(self, sheet: Sheet, words: str) -> None:
        self.sheet.show(sheet, words)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.resizeColumnsToContents()
