"""Choosing an object from a file of orbits."""

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from core.formats.export.sheets import Sheet
from core.formats.orbits.contents import Contents, Item
from core.formats.orbits.element_set import ElementSet
from core.messages import Message
from gui.app.language import tr
from gui.app.theme import plain_label
from gui.dialogs.parts import MAX_PROBLEMS_LISTED, ProblemList
from gui.panels.sheet_view import SheetView


class Picker(QDialog):
    """After it is accepted, `role` is "target", "chaser" or "catalogue", and `item` is the chosen object."""

    def __init__(
        self, parent: QWidget, title: str, contents: Contents, sheet: Sheet, notes: list[str]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.resize(820, 520)
        self.role = ""
        self._contents = contents

        self.search = QLineEdit(clearButtonEnabled=True)
        self.search.setPlaceholderText(tr("Search by name or number, or compare: perigee>700"))
        self.view = SheetView()
        self.view.setSelectionMode(SheetView.SelectionMode.SingleSelection)
        self.view.show_sheet(sheet, "")
        name_column = list(sheet).index("name")
        self.view.horizontalHeader().setSectionResizeMode(name_column, QHeaderView.ResizeMode.Stretch)
        self._count = plain_label()
        self.problems = ProblemList()
        self.lenient = QCheckBox(tr("Ignore checksum errors"))

        self._box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._box.rejected.connect(self.reject)
        self.buttons: dict[str, QPushButton] = {}
        self._add_button("target", "Use as the &target")
        self._add_button("chaser", "Use as the &chaser")
        self._add_button("catalogue", "Use &all as a catalogue…")
        self.buttons["catalogue"].setEnabled(all(isinstance(item, ElementSet) for item in contents.items))

        layout = QVBoxLayout(self)
        for widget in (self.search, self.view, self._count, self.problems, self.lenient, self._box):
            layout.addWidget(widget)
        self.search.textChanged.connect(self._filter)
        self.view.selectionModel().selectionChanged.connect(self._enable_buttons)
        self.view.sheet.modelReset.connect(self._enable_buttons)
        self.lenient.toggled.connect(self._enable_buttons)
        self.view.doubleClicked.connect(lambda: self.buttons["target"].click())
        self._show_problems(notes)
        self._filter("")

    @property
    def item(self) -> Item | None:
        """The object in the selected row."""
        selected = self.view.selectionModel().selectedRows()
        if not selected:
            return None
        return self._contents.items[self.view.sheet.source_row(selected[0].row())]

    def _add_button(self, role: str, text: str) -> None:
        button = self._box.addButton(tr(text), QDialogButtonBox.ButtonRole.AcceptRole)
        button.clicked.connect(lambda: self._finish(role))
        self.buttons[role] = button

    def _show_problems(self, notes: list[str]) -> None:
        checksum_faults = [item.checksum_fault for item in self._contents.items if item.checksum_fault]
        faults = sorted([*self._contents.problems, *checksum_faults], key=lambda fault: fault.line or 0)
        self.problems.show_problems([*notes, *map(str, faults[: MAX_PROBLEMS_LISTED + 1])])
        self.lenient.setVisible(bool(checksum_faults))

    def _filter(self, words: str) -> None:
        self.view.sheet.filter(words)
        self.view.selectRow(0)
        count = Message(
            "{shown:,} of {total:,} objects. Unreadable: {bad:,}.",
            shown=self.view.sheet.rowCount(),
            total=len(self._contents.items),
            bad=len(self._contents.problems),
        )
        self._count.setText(tr(count))
        self._enable_buttons()

    def _enable_buttons(self) -> None:
        item = self.item
        usable = item is not None and (self.lenient.isChecked() or not item.checksum_fault)
        self.buttons["target"].setEnabled(usable)
        self.buttons["chaser"].setEnabled(usable)
        self.buttons["target"].setDefault(usable)

    def _finish(self, role: str) -> None:
        self.role = role
        self.accept()
