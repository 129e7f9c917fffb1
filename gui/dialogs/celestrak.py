"""Asking what to fetch from CelesTrak."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from gui.app.language import tr
from gui.app.theme import plain_label

_KINDS = {
    "number": ("Catalogue number", "25544"),
    "name": ("Part of the name", "ENVISAT"),
    "group": ("Group", "stations"),
}


class FetchDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Fetch from CelesTrak"))
        self.kind, self.value = QComboBox(), QLineEdit()
        self.kind.currentIndexChanged.connect(
            lambda: self.value.setPlaceholderText(_KINDS[self.kind.currentData()][1])
        )
        for kind, (title, _) in _KINDS.items():
            self.kind.addItem(tr(title), kind)
        box = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        box.accepted.connect(self.accept)
        box.rejected.connect(self.reject)
        self.value.setMinimumWidth(240)
        layout = QFormLayout(self)
        layout.addRow(self.kind, self.value)
        layout.addRow(
            plain_label(
                "This contacts celestrak.org. An answer is kept for two hours, as its usage policy asks."
            )
        )
        layout.addRow(box)
        self.value.setFocus()
