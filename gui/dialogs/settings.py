"""Edit ▸ Settings: where long searches run."""

from typing import Any

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QSpinBox, QWidget

from gui.app.language import tr
from gui.app.theme import plain_label
from gui.model.storage import computing, settings

_Button = QDialogButtonBox.StandardButton


class SettingsDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Settings"))
        now: dict[str, Any] = computing()
        self.workers = QSpinBox(minimum=0, maximum=256, value=now["workers"] or 0)
        self.workers.setSpecialValueText(tr("all"))
        self.scheduler = QLineEdit(
            now["scheduler"] or "", placeholderText=tr("none; for a cluster, tcp://HOST:8786")
        )
        self.scheduler.setMinimumWidth(320)
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QFormLayout(self)
        layout.addRow(tr("Cores to use"), self.workers)
        layout.addRow(tr("Dask scheduler"), self.scheduler)
        layout.addRow(
            plain_label("With a scheduler, its workers do the long searches. They need the same Hillframe.")
        )
        layout.addRow(buttons)

    def accept(self) -> None:
        stored = settings()
        stored.setValue("workers", self.workers.value())
        stored.setValue("scheduler", self.scheduler.text().strip())
        super().accept()
