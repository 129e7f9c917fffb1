"""A short job that the user waits for, off the window's thread and with Cancel."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressDialog, QWidget

from core.errors import CancelledError
from core.runtime.monitor import Monitor, monitored
from gui.app.language import tr
from gui.model.jobs import Worker

_Result = TypeVar("_Result")


def wait_for(window: QWidget, text: str, work: Callable[[Monitor], _Result]) -> _Result:
    """Raises what the work raises, and CancelledError on Cancel."""

    def job(progress: Callable[[float, str], None], cancel: threading.Event) -> _Result:
        with monitored(progress, cancel) as monitor:
            return work(monitor)

    dialog = QProgressDialog(tr(text), tr("Cancel"), 0, 0, window)
    dialog.setObjectName("waiting")
    dialog.setWindowTitle("Hillframe")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    worker, outcome = Worker(dialog), list[Any]()

    def finish(value: object) -> None:
        outcome.append(value)
        dialog.accept()

    worker.finished.connect(finish)
    worker.failed.connect(finish)
    worker.submit(job)
    dialog.exec()
    worker.close(1.5 if outcome else 0.2)
    if not worker.running:
        dialog.deleteLater()
    if not outcome or isinstance(outcome[0], Exception):
        raise outcome[0] if outcome else CancelledError("Cancelled")
    result: _Result = outcome[0]
    return result
