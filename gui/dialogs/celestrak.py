"""Asking what to fetch from CelesTrak."""

from typing import NamedTuple

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QLineEdit, QWidget

from core.messages import Message
from gui.app.language import tr
from gui.app.theme import plain_label
from gui.dialogs.parts import ok_and_cancel


class _Query(NamedTuple):
    title: Message
    example: str


_QUERIES = {
    "number": _Query(Message("Catalogue number"), "25544"),
    "name": _Query(Message("Part of the name"), "ENVISAT"),
    "group": _Query(Message("Group"), "stations"),
}


class FetchDialog(QDialog):
    """After it is accepted, the data of `kind` and the text of `value` are the query."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Fetch from CelesTrak"))
        self.value = QLineEdit()
        self.value.setMinimumWidth(240)
        self.kind = QComboBox()
        self.kind.currentIndexChanged.connect(self._show_example)
        for kind, query in _QUERIES.items():
            self.kind.addItem(tr(query.title), kind)
        note = plain_label(
            "This contacts celestrak.org. An answer is kept for two hours, as its usage policy asks."
        )
        layout = QFormLayout(self)
        layout.addRow(self.kind, self.value)
        layout.addRow(note)
        layout.addRow(ok_and_cancel(self))
        self.value.setFocus()

    def _show_example(self) -> None:
        self.value.setPlaceholderText(_QUERIES[self.kind.currentData()].example)
