"""The Tables tab: the selected phase's legs, windows, comparisons and logs."""

from collections.abc import Callable
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QGridLayout, QPushButton, QTableView, QWidget

from core.formats._conversions import with_state
from core.formats._sheets import Sheet, sheets_of
from core.formats._summary import heading, number_text
from gui.panels.chooser import Chooser
from gui.theme import plain_label
from gui.workspace import Workspace

_Index = QModelIndex | QPersistentModelIndex


class _SheetModel(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._sheet: Sheet = {}
        self._keys: list[str] = []
        self._order = np.arange(0)

    def show(self, sheet: Sheet) -> None:
        self.beginResetModel()
        self._sheet, self._keys = sheet, list(sheet)
        self._order = np.arange(len(next(iter(sheet.values()), ())))
        self.endResetModel()

    def value(self, row: int, key: str) -> Any:
        value = self._sheet[key][self._order[row]] if key in self._sheet else None
        return value.item() if isinstance(value, np.generic) else value

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self._order)

    def columnCount(self, parent: _Index | None = None) -> int:
        return len(self._keys)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return number_text(self.value(index.row(), self._keys[index.column()]))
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
        return heading(self._keys[section]) if shown and section < len(self._keys) else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if 0 <= column < len(self._keys):
            values = self._sheet[self._keys[column]]
            keys = (
                values
                if isinstance(values, np.ndarray)
                else np.array([np.inf if v is None else v for v in values])
            )
            self.beginResetModel()
            self._order = np.argsort(keys, kind="stable")[
                :: 1 if order == Qt.SortOrder.AscendingOrder else -1
            ]
            self.endResetModel()


class TablesPanel(QWidget):
    """A click on a heading sorts; a click on a row with a time moves the cursor there."""

    def __init__(self, workspace: Workspace, export: Callable[[str], None]) -> None:
        super().__init__()
        self._workspace = workspace
        self._sheets: dict[str, tuple[str, Sheet]] = {}
        self.chooser, self.view, self.model = Chooser(), QTableView(), _SheetModel(self)
        self.view.setModel(self.model)
        self.view.setSortingEnabled(True)
        self.view.setAlternatingRowColors(True)
        self.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.view.verticalHeader().hide()
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.view.horizontalHeader().setResizeContentsPrecision(10)
        self._export, self._hint = QPushButton("Export…"), plain_label()
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for widget, *place in (
            (self.chooser, 0, 0),
            (self._export, 1, 0),
            (self.view, 0, 1),
            (self._hint, 1, 1),
        ):
            layout.addWidget(widget, place[0], place[1])
        layout.setColumnStretch(1, 1)
        self._export.clicked.connect(lambda: export(self._sheets[self.chooser.chosen][0]))
        self.chooser.currentRowChanged.connect(self._show)
        self.view.clicked.connect(self._go_to)
        self.view.doubleClicked.connect(self._make_target)
        for signal in (workspace.result_changed, workspace.selection_changed):
            signal.connect(self._list)
        workspace.status_changed.connect(self._enable)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._list()

    def _enable(self) -> None:
        self._export.setEnabled(bool(self._sheets) and self._workspace.exportable is not None)

    def _list(self) -> None:
        if self.isVisible():
            phase = self._workspace.focus_result
            self._sheets = {
                heading(name): (name, sheet) for name, sheet in (sheets_of(phase) if phase else {}).items()
            }
            self.chooser.offer(list(self._sheets))
            self._enable()
            self._show()

    def _show(self) -> None:
        sheet = self._sheets.get(self.chooser.chosen, ("", {}))[1]
        self.model.show(sheet)
        self.view.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.view.resizeColumnsToContents()
        hints = [f"{self.model.rowCount():,} rows." if sheet else "The selected phase has no tables."]
        hints += ["Click a row to go to its time."] * bool({"start_s", "t_s"} & sheet.keys())
        hints += ["Double-click an object to make it the target."] * (
            "id" in sheet and self._workspace.focus == 0
        )
        self._hint.setText(" ".join(hints))

    def _go_to(self, index: QModelIndex) -> None:
        for key in ("start_s", "t_s"):
            if (time := self.model.value(index.row(), key)) is not None:
                self._workspace.move_cursor(time)

    def _make_target(self, index: QModelIndex) -> None:
        phase = self._workspace.focus_result
        state = phase._display.objects.get(self.model.value(index.row(), "id")) if phase else None
        if state is not None and self._workspace.focus == 0:  # a later phase's states are not the epoch's
            changes = with_state("target", state) | {
                ("phase", 0, "catalogue"): None,
                ("phase", 0, "fire_at_s"): None,
            }
            self._workspace.try_edit("Take an object as the target", changes)
