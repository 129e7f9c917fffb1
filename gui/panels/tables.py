"""The Tables tab: the selected phase's legs, windows, comparisons and logs."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLineEdit, QPushButton, QWidget

from core.formats.export.sheets import SHEETS, Sheet, catalogue_sheet, sheets_of, study_sheet
from core.formats.export.summary import heading
from core.formats.scenario.conversions import with_state
from gui.app.language import tr
from gui.app.theme import plain_label
from gui.model.workspace import Workspace
from gui.panels.chooser import Chooser
from gui.panels.sheet_view import SheetView


class TablesPanel(QWidget):
    """A click on a heading sorts; a click on a row with a time moves the cursor there."""

    def __init__(self, workspace: Workspace, export: Callable[[str], None]) -> None:
        super().__init__()
        self._workspace = workspace
        self._sheets: dict[str, tuple[str, Sheet]] = {}
        self.chooser, self.view = Chooser(), SheetView()
        self.model = self.view.sheet
        self._export, self._hint = QPushButton(tr("Export…")), plain_label()
        self.filter = QLineEdit(placeholderText=tr("Filter: SL-16 reward>2"), clearButtonEnabled=True)
        self.filter.setFixedWidth(200)
        self.filter.setToolTip(
            tr("Words to find in ids and names, and comparisons such as reward>2 or altitude<800")
        )
        self.filter.textChanged.connect(self._filter)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, key in (
            ("The tour must visit these", "include"),
            ("The tour must not visit these", "exclude"),
        ):
            self.view.addAction(tr(text)).triggered.connect(partial(self._list_under, key))
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for widget, row, column in (
            (self.chooser, 0, 0),
            (self._export, 1, 0),
            (self._hint, 1, 1),
            (self.filter, 1, 2),
        ):
            layout.addWidget(widget, row, column)
        layout.addWidget(self.view, 0, 1, 1, 2)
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
        self._export.setEnabled(
            self._sheets.get(self.chooser.chosen, ("",))[0] in SHEETS
            and self._workspace.exportable is not None
        )

    def _list(self) -> None:
        if self.isVisible():
            phase = self._workspace.focus_result
            self._sheets = {
                heading(name): (name, sheet) for name, sheet in (sheets_of(phase) if phase else {}).items()
            }
            if (result := self._workspace.result) and result.catalogue:
                self._sheets["Catalogue"] = ("catalogue", catalogue_sheet(result.catalogue))
            if result and result.trade:
                self._sheets["Study"] = ("study", study_sheet(result.trade))
            self.chooser.offer(sorted(self._sheets, key=self._is_empty))
            self._show()

    def _is_empty(self, title: str) -> bool:
        return not len(next(iter(self._sheets[title][1].values()), ()))

    def _show(self) -> None:
        sheet = self._sheets.get(self.chooser.chosen, ("", {}))[1]
        self.filter.setVisible("id" in sheet)
        self.view.show_sheet(sheet, self.filter.text() * ("id" in sheet))
        self._enable()
        self._describe()

    def _filter(self, words: str) -> None:
        self.model.filter(words)
        self._describe()

    def _describe(self) -> None:
        workspace, sheet = self._workspace, self._sheets.get(self.chooser.chosen, ("", {}))[1]
        in_tour = "id" in sheet and workspace.document.scenario.tour is not None
        for action in self.view.actions():
            action.setVisible(in_tour)
        hints = [f"Rows: {self.model.rowCount():,}." if sheet else "The selected phase has no tables."]
        hints += ["Click one to go to its time."] * bool({"start_s", "t_s"} & sheet.keys())
        hints += ["Right-click to force or exclude."] * in_tour
        hints += ["Double-click for a new target."] * ("rank" in sheet and workspace.focus == 0)
        self._hint.setText(" ".join(map(tr, hints)))

    def _list_under(self, key: str, _checked: bool = False) -> None:
        tour = self._workspace.document.scenario.tour
        cells = {
            str(self.model.value(index.row(), "id")) for index in self.view.selectionModel().selectedRows()
        }
        ids, other = (
            {int(cell) for cell in cells if cell.isdecimal()},
            "exclude" if key == "include" else "include",
        )
        lists = {key: {*(getattr(tour, key) or ())} | ids, other: {*(getattr(tour, other) or ())} - ids}
        self._workspace.try_edit(
            "Force or exclude objects", {("phase", 0, k): sorted(v) or None for k, v in lists.items()}
        )

    def _go_to(self, index: QModelIndex) -> None:
        for key in ("start_s", "t_s"):
            if (time := self.model.value(index.row(), key)) is not None:
                self._workspace.move_cursor(time)

    def _make_target(self, index: QModelIndex) -> None:
        phase = self._workspace.focus_result
        state = phase.display.objects.get(str(self.model.value(index.row(), "id"))) if phase else None
        if state is not None and self._workspace.focus == 0:  # a later phase's states are not the epoch's
            changes = with_state("target", state) | {
                ("phase", 0, "catalogue"): None,
                ("phase", 0, "fire_at_s"): None,
            }
            self._workspace.try_edit("Take an object as the target", changes)
