"""A short job that the user waits for, off the window's thread and with Cancel."""

import threading
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressDialog, QWidget

from core.errors import CancelledError
from core.runtime.monitor import Monitor, monitored
from gui.app.language import tr
from gui.model.jobs import ReportProgress, Worker

_Result = TypeVar("_Result")

# How long to wait for the thread to end. A cancelled one may be in a call that cannot be interrupted.
_JOIN_FINISHED_S = 1.5
_JOIN_CANCELLED_S = 0.2


def wait_for(window: QWidget, text: str, work: Callable[[Monitor], _Result]) -> _Result:
    """What the work returns. Raises what the work raises, and CancelledError on Cancel."""

    def job(progress: ReportProgress, cancel: threading.Event) -> _Result:
        with monitored(progress, cancel) as monitor:
            return work(monitor)

    dialog = QProgressDialog(tr(text), tr("Cancel"), 0, 0, window)
    dialog.setObjectName("waiting")
    dialog.setWindowTitle("Hillframe")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    outcomes: list[_Result | Exception] = []

    def finish(outcome: _Result | Exception) -> None:
        outcomes.append(outcome)
        dialog.accept()

    worker = Worker(dialog)
    worker.finished.connect(finish)
    worker.failed.connect(finish)
    worker.submit(job)
    dialog.exec()
    worker.close(_JOIN_FINISHED_S if outcomes else _JOIN_CANCELLED_S)
    if not worker.running:
        dialog.deleteLater()
    if not outcomes:
        raise CancelledError("Cancelled")
    (outcome,) = outcomes
    if isinstance(outcome, Exception):
        raise outcome
    return outcome
