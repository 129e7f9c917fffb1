"""Choosing an object from a file of orbits."""

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QLineEdit,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from core.formats.export.sheets import Sheet
from core.formats.orbits.contents import Contents, Item
from core.formats.orbits.element_set import ElementSet
from gui.app.language import tr
from gui.app.theme import plain_label
from gui.panels.sheet_view import SheetView

_MOST_LISTED = 500


def problem_box() -> QPlainTextEdit:
    box = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
    box.setFixedHeight(5 * box.fontMetrics().lineSpacing())
    return box


def show_problems(box: QPlainTextEdit, lines: list[str]) -> None:
    box.setPlainText("\n".join(list(map(tr, lines[:_MOST_LISTED])) + ["…"] * (len(lines) > _MOST_LISTED)))
    box.setVisible(bool(lines))


class Picker(QDialog):
    """After it is accepted, `role` is target, chaser or catalogue."""

    def __init__(
        self, parent: QWidget, title: str, contents: Contents, sheet: Sheet, notes: list[str]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.resize(820, 520)
        self._items, self.role = contents.items, ""
        self.search = QLineEdit(
            placeholderText=tr("Search by name or number, or compare: perigee>700"), clearButtonEnabled=True
        )
        self.view, self._count, self.problems = SheetView(), plain_label(), problem_box()
        self.view.setSelectionMode(SheetView.SelectionMode.SingleSelection)
        self.view.show_sheet(sheet, "")
        self.view.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        checksums = [item.checksum_fault for item in self._items if item.checksum_fault]
        faults = sorted([*contents.problems, *checksums], key=lambda fault: fault.line or 0)
        show_problems(self.problems, [*notes, *map(str, faults[: _MOST_LISTED + 1])])
        self._unread = len(contents.problems)
        self.lenient = QCheckBox(tr("Accept wrong checksums"))
        self.lenient.setVisible(bool(checksums))
        box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        box.rejected.connect(self.reject)
        self.buttons = {}
        for role, text in (
            ("target", "Use as the &target"),
            ("chaser", "Use as the &chaser"),
            ("catalogue", "Use &all as a catalogue…"),
        ):
            self.buttons[role] = box.addButton(tr(text), QDialogButtonBox.ButtonRole.AcceptRole)
            self.buttons[role].clicked.connect(lambda _=False, role=role: self._finish(role))
        self.buttons["catalogue"].setEnabled(all(isinstance(item, ElementSet) for item in self._items))
        layout = QVBoxLayout(self)
        for widget in (self.search, self.view, self._count, self.problems, self.lenient, box):
            layout.addWidget(widget)
        self.search.textChanged.connect(self._filter)
        self.view.selectionModel().selectionChanged.connect(self._enable)
        self.view.sheet.modelReset.connect(self._enable)
        self.lenient.toggled.connect(self._enable)
        self.view.doubleClicked.connect(lambda: self.buttons["target"].click())
        self._filter("")

    @property
    def item(self) -> Item | None:
        rows = self.view.selectionModel().selectedRows()
        return self._items[self.view.sheet.source_row(rows[0].row())] if rows else None

    def _filter(self, words: str) -> None:
        self.view.sheet.filter(words)
        self.view.selectRow(0)
        counts = {"shown": self.view.sheet.rowCount(), "all": len(self._items), "bad": self._unread}
        self._count.setText(tr("{shown:,} of {all:,} objects. Unreadable: {bad:,}.".format(**counts)))
        self._enable()

    def _enable(self) -> None:
        usable = (item := self.item) is not None and (self.lenient.isChecked() or not item.checksum_fault)
        for role in ("target", "chaser"):
            self.buttons[role].setEnabled(usable)
        self.buttons["target"].setDefault(usable)

    def _finish(self, role: str) -> None:
        self.role = role
        self.accept()
