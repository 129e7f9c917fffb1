"""Edit ▸ Settings: where long searches run."""

from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QSpinBox, QWidget

from gui.app.language import tr
from gui.app.theme import plain_label
from gui.dialogs.parts import ok_and_cancel
from gui.model.storage import computing, settings

_MAX_WORKERS = 256


class SettingsDialog(QDialog):
    """Accepting it stores the choices in the preferences."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Settings"))
        current = computing()
        self.workers = QSpinBox(minimum=0, maximum=_MAX_WORKERS, value=current.workers or 0)
        self.workers.setSpecialValueText(tr("all"))
        self.scheduler = QLineEdit(current.scheduler or "")
        self.scheduler.setPlaceholderText(tr("none; for a cluster, tcp://HOST:8786"))
        self.scheduler.setMinimumWidth(320)
        note = plain_label(
            "With a scheduler, its workers do the long searches. They need the same Hillframe."
        )
        layout = QFormLayout(self)
        layout.addRow(tr("Cores to use"), self.workers)
        layout.addRow(tr("Dask scheduler"), self.scheduler)
        layout.addRow(note)
        layout.addRow(ok_and_cancel(self))

    def accept(self) -> None:
        stored = settings()
        stored.setValue("workers", self.workers.value())
        stored.setValue("scheduler", self.scheduler.text().strip())
        super().accept()
