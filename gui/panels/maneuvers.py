"""The Maneuvers tab: the table, the buttons that edit it, and the miss that it comes to."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QPainter, QPaintEvent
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

from core.formats.export.delimited import delimited
from core.formats.export.headline import largest_miss_text
from core.formats.export.maneuver_table import (
    COLUMNS,
    KEYS,
    ManeuverRow,
    cell_text,
    maneuver_notes,
    maneuver_rows,
)
from core.messages import Message, joined
from core.plan.plan import Stop
from gui.app.language import tr
from gui.app.theme import ROW_PADDING, colour, plain_label, tighten, tint, tooltip
from gui.model.workspace import Workspace
from gui.panels.burn_editing import EDITABLE, BurnEditing

_Index = QModelIndex | QPersistentModelIndex
_HIDDEN = ("t_s", "mass_after_kg", "phase")  # copied and exported, but they would not fit on screen
_MEASURED_ROWS = 20  # for the columns' widths
_STALE_VEIL_ALPHA = 150
_PLACEHOLDER_ALPHA = 190
_PLACEHOLDER_MARGIN = 20  # pixels


class _CellEditor(QStyledItemDelegate):
    """What is typed goes to the document; the table changes when the new flight comes back."""

    def __init__(self, editing: BurnEditing, parent: QWidget) -> None:
        super().__init__(parent)
        self._editing = editing

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> Any:
        is_editable = KEYS[index.column()] in EDITABLE and self._editing.possible
        return QLineEdit(parent) if is_editable else None

    def setModelData(self, editor: Any, model: QAbstractItemModel, index: _Index) -> None:
        if editor.text() != index.data() and self._editing.possible:
            self._editing.set_cell(index.row(), KEYS[index.column()], editor.text())


class ManeuverTable(QTableWidget):
    """A click moves the time cursor to the burn. Copies are tab-separated, for spreadsheets."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(0, len(COLUMNS))
        self._workspace = workspace
        self._editing = BurnEditing(workspace)
        self._rows: list[ManeuverRow] = []
        self._selected_leg: Stop | None = None
        self._painted_status: tuple[bool, bool] | None = None
        self._set_up_view()

        self.setToolTip(tooltip(Message("Double-click a time or a Δv to change it.")))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._add = self._action(Message("Add a burn at the cursor"), self._editing.add, "Ins")
        self._remove = self._action(Message("Remove the selected burns"), self._remove_selected, "Del")
        self._retarget = self._action(Message("Retarget later burns"), self._toggle_retargeting)
        self._retarget.setCheckable(True)
        self._revert = self._action(Message("Drop the edits"), self._editing.revert)
        self._action(Message("Copy the selected rows"), self._copy_selected)
        self._action(Message("Copy the table"), self.copy_all)
        self.edit_actions = (self._add, self._remove, self._retarget, self._revert)

        self.cellClicked.connect(lambda row, _column: workspace.move_cursor(self._rows[row].t_s))
        self.itemSelectionChanged.connect(self._enable_actions)
        workspace.result_changed.connect(self._fill)
        workspace.cursor_moved.connect(self._select_leg)
        workspace.status_changed.connect(self._enable_actions)
        workspace.status_changed.connect(self._repaint_for_status)
        self._enable_actions()

    def _set_up_view(self) -> None:
        self.setHorizontalHeaderLabels([tr(column.title) for column in COLUMNS])
        self.setItemDelegate(_CellEditor(self._editing, self))
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.horizontalHeader().setResizeContentsPrecision(_MEASURED_ROWS)
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + ROW_PADDING)
        for key in _HIDDEN:
            self.setColumnHidden(KEYS.index(key), True)

    def _action(self, text: Message, command: Callable[[], None], keys: str = "") -> QAction:
        """A new item of the context menu, whose keys work while the table has the focus."""
        action = self.addAction(tr(text))
        action.triggered.connect(lambda: command())
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        return action

    @property
    def _selected_rows(self) -> list[int]:
        return sorted(index.row() for index in self.selectionModel().selectedRows())

    def _enable_actions(self) -> None:
        possible = self._editing.possible
        self._add.setEnabled(possible)
        self._remove.setEnabled(possible and bool(self._selected_rows))
        self._retarget.setEnabled(bool(self._editing.edited_phases))
        self._retarget.setChecked(self._editing.retargets)
        self._revert.setEnabled(bool(self._editing.edited_phases))

    def _toggle_retargeting(self) -> None:
        self._editing.set_retargeting(not self._editing.retargets)

    def _remove_selected(self) -> None:
        self._editing.remove(self._selected_rows)

    def _fill(self) -> None:
        result = self._workspace.result
        self._rows = maneuver_rows(result) if result else []
        self.setRowCount(len(self._rows))
        for row_index, row in enumerate(self._rows):
            for column_index, column in enumerate(COLUMNS):
                text = cell_text(row, column)
                item = QTableWidgetItem(tr(text) if isinstance(text, Message) else text)
                if column.decimals is not None:
                    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                self.setItem(row_index, column_index, item)
        for column_index in range(len(COLUMNS) - 1):  # the last one stretches
            self.resizeColumnToContents(column_index)

    def _select_leg(self) -> None:
        """Select the burns of a tour's leg as the cursor enters it."""
        leg = self._workspace.stop
        if leg is None or leg is self._selected_leg:
            return
        self._selected_leg = leg
        rows = [index for index, row in enumerate(self._rows) if leg.leave_s <= row.t_s <= leg.arrive_s]
        self.clearSelection()
        if rows:
            self.setRangeSelected(QTableWidgetSelectionRange(rows[0], 0, rows[-1], len(COLUMNS) - 1), True)
            self.scrollTo(self.model().index(rows[0], 0), QAbstractItemView.ScrollHint.PositionAtTop)

    def copy_all(self) -> None:
        """Put the whole table on the clipboard, at full precision."""
        _copy(self._rows)

    def _copy_selected(self) -> None:
        _copy([self._rows[index] for index in self._selected_rows] or self._rows)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self._copy_selected()
        else:
            super().keyPressEvent(event)

    def _repaint_for_status(self) -> None:
        status = (self._workspace.stale, self._workspace.busy)
        if status != self._painted_status:
            self._painted_status = status
            self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        """A stale table is faded, and an empty one says why it is."""
        super().paintEvent(event)
        area = self.viewport().rect()
        with QPainter(self.viewport()) as painter:
            if not self._rows:
                painter.setPen(colour("text", _PLACEHOLDER_ALPHA))
                painter.drawText(
                    area.adjusted(_PLACEHOLDER_MARGIN, 0, -_PLACEHOLDER_MARGIN, 0),
                    Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                    tr(_why_empty(self._workspace)),
                )
            elif self._workspace.stale:
                painter.fillRect(area, colour("ground", _STALE_VEIL_ALPHA))


def _copy(rows: list[ManeuverRow]) -> None:
    QApplication.clipboard().setText(delimited(KEYS, rows, "\t"))


def _why_empty(workspace: Workspace) -> str:
    result = workspace.result
    if workspace.busy:
        return Message("Planning…")
    if workspace.error:
        return workspace.error
    if result and result.failure:
        return result.failure
    if result and result.complete:
        return Message("No maneuvers.")
    return Message("Press Run (F5) to plan.")


class ManeuverPanel(QWidget):
    """The table over a bar, which has its edits as buttons and its largest miss."""

    def __init__(self, workspace: Workspace, table: ManeuverTable) -> None:
        super().__init__()
        self._workspace = workspace
        self.miss = plain_label(wrap=False)
        self.miss.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._tools = _edit_tools(table)
        bar = QHBoxLayout()
        bar.setContentsMargins(0, 0, 6, 0)
        bar.addWidget(self._tools, 1)
        bar.addWidget(self.miss)
        layout = QVBoxLayout(self)
        tighten(layout, spacing=2)
        layout.addWidget(table)
        layout.addLayout(bar)
        workspace.document.changed.connect(self._show_tools)
        workspace.result_changed.connect(self._show_miss)
        workspace.status_changed.connect(lambda: tint(self.miss, "muted" if workspace.stale else None))

    def _show_tools(self) -> None:
        self._tools.setVisible(self._workspace.document.scenario.tour is None)

    def _show_miss(self) -> None:
        result = self._workspace.result
        miss = largest_miss_text(result) if result else None
        self.miss.setText(tr(Message("As flown: {miss}", miss=miss)) if miss else "")
        self.miss.setToolTip(tooltip(joined("\n", maneuver_notes(result))) if result else "")


def _edit_tools(table: ManeuverTable) -> QWidget:
    """A button for each of the table's edits."""
    tools = QWidget()
    layout = QHBoxLayout(tools)
    tighten(layout, spacing=6)
    for action in table.edit_actions:
        button = QToolButton()
        button.setDefaultAction(action)
        layout.addWidget(button)
    layout.addStretch()
    return tools
