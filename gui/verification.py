"""File ▸ Verify: judging an sc.txt, off the window's thread."""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressDialog, QWidget

from core._monitor import monitored
from core.formats import Scenario
from core.formats._verify import verdict_text, verify
from gui.jobs import Worker


def verdict_of(window: QWidget, sc: Path, catalogue: Path, scenario: Scenario) -> str | None:
    """The verdict in words, or None if cancelled. An open tour's rules replace the competition's."""
    rules = (scenario._tour, scenario.epoch) if scenario._tour else ()
    whose = "the open tour's rules" if rules else "the competition's rules"

    def job(progress: Callable[[float, str], None], cancel: threading.Event) -> Any:
        with monitored(progress, cancel) as monitor:
            return f"{sc.name}, by {whose}:\n\n{verdict_text(verify(sc, catalogue, monitor, *rules))}"

    dialog = QProgressDialog("Verifying…", "Cancel", 0, 0, window)
    dialog.setObjectName("verifying")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    worker, outcome = Worker(dialog), []

    def finish(text: object) -> None:
        outcome.append(str(text))
        dialog.accept()

    worker.finished.connect(finish)
    worker.failed.connect(finish)
    worker.submit(job)
    dialog.exec()
    worker.close()
    if not worker.running:
        dialog.deleteLater()
    return outcome[0] if outcome else None
