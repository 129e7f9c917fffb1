"""The maneuver table."""

from typing import Any

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QHBoxLayout,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QTableWidgetSelectionRange,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from core.formats.export.maneuver_table import COLUMNS, KEYS, cell_text, delimited, maneuver_rows
from gui.app.language import tr
from gui.app.theme import colour, plain_label
from gui.model.workspace import Workspace
from gui.panels.burn_editing import EDITABLE, BurnEditing

_Index = QModelIndex | QPersistentModelIndex
_HIDDEN = ("t_s", "mass_after_kg", "phase")  # copied and exported, but they would not fit on screen


class _CellEditor(QStyledItemDelegate):
    """What is typed goes to the document; the table changes when the new flight comes back."""

    def __init__(self, table: "ManeuverTable") -> None:
        super().__init__(table)
        self._table = table

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> Any:
        return (
            QLineEdit(parent) if KEYS[index.column()] in EDITABLE and self._table.editing.possible else None
        )

    def setModelData(self, editor: Any, model: QAbstractItemModel, index: _Index) -> None:
        if editor.text() != index.data() and self._table.editing.possible:
            self._table.editing.set_cell(index.row(), index.column(), editor.text())


class ManeuverTable(QTableWidget):
    """A click moves the time cursor to the burn. Copies are tab-separated, for spreadsheets."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(0, len(COLUMNS))
        self._workspace = workspace
        self.rows: list[tuple[Any, ...]] = []
        self.setHorizontalHeaderLabels([tr(column.title) for column in COLUMNS])
        self.editing = BurnEditing(workspace)
        self.setItemDelegate(_CellEditor(self))
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.horizontalHeader().setResizeContentsPrecision(20)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setStretchLastSection(True)
        for key in _HIDDEN:
            self.setColumnHidden(KEYS.index(key), True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, command in (
            ("Add a burn at the cursor", self.editing.add),
            ("Remove the selected burns", lambda: self.editing.remove(self._chosen)),
            ("Drop the edits", self.editing.revert),
            ("Copy the selected rows", self._copy_selected),
            ("Copy the table", self.copy_all),
        ):
            self.addAction(tr(text)).triggered.connect(lambda _=False, command=command: command())
        for action, key in zip(self.actions(), ("Ins", "Del"), strict=False):
            action.setShortcut(key)
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.itemSelectionChanged.connect(self._enable)
        workspace.status_changed.connect(self._enable)
        self._enable()
        self.cellClicked.connect(lambda row, _: workspace.move_cursor(self.rows[row][KEYS.index("t_s")]))
        workspace.result_changed.connect(self._fill)
        workspace.cursor_moved.connect(self._mark_leg)
        self._stop: object = None
        workspace.status_changed.connect(self._repaint_overlay)
        self._overlay = (False, False)

    @property
    def _chosen(self) -> list[int]:
        return sorted(index.row() for index in self.selectionModel().selectedRows())

    def _enable(self) -> None:
        possible = self.editing.possible
        for action, enabled in zip(
            self.actions(), (possible, possible and self._chosen, self.editing.edited), strict=False
        ):
            action.setEnabled(bool(enabled))

    def _repaint_overlay(self) -> None:
        overlay = (self._workspace.stale, self._workspace.busy)
        if overlay != self._overlay:
            self._overlay = overlay
            self.viewport().update()

    def _fill(self) -> None:
        result = self._workspace.result
        self.rows = maneuver_rows(result) if result else []
        self.setRowCount(len(self.rows))
        for row, values in enumerate(self.rows):
            for place, (value, column) in enumerate(zip(values, COLUMNS, strict=True)):
                item = QTableWidgetItem(tr(value) if column.key == "maneuver" else cell_text(value, column))
                if column.digits is not None:
                    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                self.setItem(row, place, item)
        for place in range(len(COLUMNS) - 1):
            self.resizeColumnToContents(place)

    def _mark_leg(self) -> None:
        if (stop := self._workspace.stop) is not None and stop is not self._stop:
            self._stop, time = stop, KEYS.index("t_s")
            rows = [k for k, row in enumerate(self.rows) if stop.leave_s <= row[time] <= stop.arrive_s]
            self.clearSelection()
            if rows:
                self.setRangeSelected(QTableWidgetSelectionRange(rows[0], 0, rows[-1], len(KEYS) - 1), True)
                self.scrollTo(self.model().index(rows[0], 0), QAbstractItemView.ScrollHint.PositionAtTop)

    def copy_all(self) -> None:
        QApplication.clipboard().setText(delimited(KEYS, self.rows, "\t"))

    def _copy_selected(self) -> None:
        QApplication.clipboard().setText(
            delimited(KEYS, [self.rows[row] for row in self._chosen] or self.rows, "\t")
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self._copy_selected()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        workspace, area = self._workspace, self.viewport().rect()
        with QPainter(self.viewport()) as painter:
            if self.rows and workspace.stale:
                painter.fillRect(area, colour("ground", 150))
            elif not self.rows:
                result = workspace.result
                text = "Planning…" if workspace.busy else workspace.error or (result and result.failure)
                text = text or ("No maneuvers." if result and result.complete else "Press Run (F5) to plan.")
                painter.setPen(colour("text", 190))
                painter.drawText(
                    area.adjusted(20, 0, -20, 0),
                    Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                    tr(text),
                )


class ManeuverPanel(QWidget):
    """The table, with its edits as buttons."""

    def __init__(self, workspace: Workspace, table: ManeuverTable) -> None:
        super().__init__()
        bar, row = QWidget(), QHBoxLayout()
        row.setContentsMargins(0, 0, 0, 0)
        bar.setLayout(row)
        for action in table.actions()[:3]:
            row.addWidget(button := QToolButton())
            button.setDefaultAction(action)
        row.addWidget(plain_label("Double-click a time or a Δv to change it.", wrap=False), 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(table)
        layout.addWidget(bar)
        workspace.document.changed.connect(lambda: bar.setVisible(workspace.document.scenario.tour is None))
