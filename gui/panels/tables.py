"""The Tables tab: the selected phase's legs, windows, comparisons and logs; the catalogue; the study."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLineEdit, QPushButton, QWidget

from core.formats.export.object_sheets import catalogue_sheet
from core.formats.export.sheets import Sheet, sheets_of
from core.formats.export.study_table import study_sheet
from core.formats.scenario.conversions import with_state
from core.formats.scenario.editing import KeyPath
from core.messages import Message, joined
from core.plan.analyses import STATUS_KEYS
from gui.app.language import tr
from gui.app.theme import plain_label, tighten, tint
from gui.model.workspace import Workspace
from gui.panels.chooser import Chooser
from gui.panels.sheet_view import NO_SHEET, SheetView

_TIME_KEYS = ("t_s", "start_s")
_FILTER_WIDTH = 200  # pixels


class _Table(NamedTuple):
    """A sheet, and the name that exports it. A catalogue has none."""

    sheet: Sheet
    export_name: str | None


class TablesPanel(QWidget):
    """A click on a row with a time moves the cursor there. `export` takes a table's name and title."""

    def __init__(self, workspace: Workspace, export: Callable[[str, str], None]) -> None:
        super().__init__()
        self._workspace = workspace
        self._export = export
        self._tables: dict[str, _Table] = {}  # by title
        self.chooser = Chooser()
        self.view = SheetView()
        self.model = self.view.sheet
        self.hint = plain_label()
        self._export_button = QPushButton(tr("Export…"))
        self.filter = QLineEdit(placeholderText=tr("Filter: SL-16 reward>2"), clearButtonEnabled=True)
        self.filter.setFixedWidth(_FILTER_WIDTH)
        self.filter.setToolTip(
            tr("Words to find in ids and names, and comparisons such as reward>2 or altitude<800")
        )
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        include = self.view.addAction(tr("The tour must visit these"))
        exclude = self.view.addAction(tr("The tour must not visit these"))

        layout = QGridLayout(self)
        tighten(layout, spacing=2)
        layout.addWidget(self.chooser, 0, 0)
        layout.addWidget(self.view, 0, 1, 1, 2)
        layout.addWidget(self._export_button, 1, 0)
        layout.addWidget(self.hint, 1, 1)
        layout.addWidget(self.filter, 1, 2)
        layout.setColumnStretch(1, 1)

        include.triggered.connect(partial(self._list_selected, "include", "exclude"))
        exclude.triggered.connect(partial(self._list_selected, "exclude", "include"))
        self.filter.textChanged.connect(self._apply_filter)
        self._export_button.clicked.connect(self._export_chosen)
        self.chooser.currentRowChanged.connect(self._show_chosen)
        self.view.clicked.connect(self._go_to)
        self.view.doubleClicked.connect(self._make_target)
        workspace.result_changed.connect(self._list_tables)
        workspace.selection_changed.connect(self._list_tables)
        workspace.status_changed.connect(self._show_status)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._list_tables()

    @property
    def _chosen(self) -> _Table:
        return self._tables.get(self.chooser.chosen, _Table(NO_SHEET, None))

    def _list_tables(self) -> None:
        """Offer the tables, those without rows last."""
        if not self.isVisible():
            return
        result = self._workspace.result
        phase = self._workspace.focus_result
        tables = [_Table(sheet, name) for name, sheet in sheets_of(phase).items()] if phase else []
        if result and result.catalogue:
            tables.append(_Table(catalogue_sheet(result.catalogue), None))
        if result and result.trade:
            tables.append(_Table(study_sheet(result, result.trade), "study"))
        tables.sort(key=lambda table: table.sheet.row_count == 0)
        self._tables = {table.sheet.title: table for table in tables}
        self.chooser.offer(list(self._tables))
        self._show_chosen()

    def _show_chosen(self) -> None:
        sheet = self._chosen.sheet
        lists_objects = "id" in sheet
        self.filter.setVisible(lists_objects)
        self.view.show_sheet(sheet, self.filter.text() if lists_objects else "")
        for action in self.view.actions():
            action.setVisible(self._lists_tour_objects)
        self._show_status()

    @property
    def _lists_tour_objects(self) -> bool:
        return "id" in self._chosen.sheet and self._workspace.document.scenario.tour is not None

    def _apply_filter(self, words: str) -> None:
        self.model.filter(words)
        self._show_status()

    def _show_status(self) -> None:
        """Say what can be done with the table, and whether it is stale. A stale study shows no verdicts."""
        if not self.isVisible():
            return
        is_exportable = self._chosen.export_name is not None
        self._export_button.setEnabled(is_exportable and self._workspace.exportable is not None)
        hints = self._hints()
        is_stale = is_exportable and self._workspace.stale
        if is_stale:
            hints.insert(0, Message("Stale: these are an earlier plan's."))
        self.hint.setText(tr(joined(" ", hints)))
        tint(self.hint, "warning" if is_stale else None)
        for column, key in enumerate(self._chosen.sheet):
            self.view.setColumnHidden(column, is_stale and key in STATUS_KEYS)

    def _hints(self) -> list[Message]:
        sheet = self._chosen.sheet
        if not sheet:
            return [Message("The selected phase has no tables.")]
        hints = [Message("Rows: {count:,}.", count=self.model.rowCount())]
        if any(key in sheet for key in _TIME_KEYS):
            hints.append(Message("Click one to go to its time."))
        if self._lists_tour_objects:
            hints.append(Message("Right-click to force or exclude."))
        if "rank" in sheet and self._workspace.focus == 0:
            hints.append(Message("Double-click for a new target."))
        return hints

    def _export_chosen(self) -> None:
        sheet, name = self._chosen
        if name is not None:
            self._export(name, sheet.title)

    def _list_selected(self, key: str, opposite: str, _checked: bool = False) -> None:
        """Put the selected objects on one of the tour's lists, and take them off the opposite one."""
        tour = self._workspace.document.scenario.tour
        rows = self.view.selectionModel().selectedRows()
        texts = [str(self.model.value(index.row(), "id")) for index in rows]
        ids = {int(text) for text in texts if text.isdecimal()}
        listed = set(getattr(tour, key) or ()) | ids
        opposed = set(getattr(tour, opposite) or ()) - ids
        changes: dict[KeyPath, list[int] | None] = {
            ("phase", 0, key): sorted(listed) or None,
            ("phase", 0, opposite): sorted(opposed) or None,
        }
        self._workspace.try_edit(Message("Force or exclude objects"), changes)

    def _go_to(self, index: QModelIndex) -> None:
        for key in _TIME_KEYS:
            t_s = self.model.value(index.row(), key)
            if t_s is not None:
                self._workspace.move_cursor(t_s)
                return

    def _make_target(self, index: QModelIndex) -> None:
        """Take a screened object as the target. Only the first phase's states are those at the epoch."""
        phase = self._workspace.focus_result
        if phase is None or self._workspace.focus != 0:
            return
        state = phase.display.objects.get(str(self.model.value(index.row(), "id")))
        if state is None:
            return
        changes = with_state("target", state)
        changes["phase", 0, "catalogue"] = None
        changes["phase", 0, "fire_at_s"] = None
        self._workspace.try_edit(Message("Take an object as the target"), changes)
