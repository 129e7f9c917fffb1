"""What outlives the process: preferences, and a copy of unsaved work."""

import contextlib
import json
import secrets
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QLockFile, QObject, QSettings, QTimer, Signal

from core.errors import InputError
from core.formats.ctoc8.tour_store import store_beside
from core.formats.files import home_folder, write_atomically
from gui.model.document import Document

_DELAY_MS = 500


def settings() -> QSettings:
    return QSettings(str(home_folder() / "settings.ini"), QSettings.Format.IniFormat)


def computing() -> dict[str, Any]:
    """The user's choice of `workers` and `scheduler`, as `run_mission` takes them."""
    workers, scheduler = (str(settings().value(key, "")) for key in ("workers", "scheduler"))
    return {"workers": int(workers) or None if workers.isdecimal() else None, "scheduler": scheduler or None}


def tour_file_for(scenario: Path | None) -> Path:
    """Beside the scenario; an unsaved one's tour is kept with the preferences."""
    return store_beside(scenario or home_folder() / "unsaved")


def _lock(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock


class Unsaved(NamedTuple):
    text: str
    path: Path | None
    folder: Path
    copy: Path


class Recovery(QObject):
    """Keeps a copy of the document while it has unsaved changes. A lock marks the copy as in use."""

    failed = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._copy = home_folder() / "recovery" / f"{secrets.token_hex(8)}.json"
        with contextlib.suppress(OSError):
            self._copy.parent.mkdir(parents=True, exist_ok=True)
        self._lock = _lock(self._copy)
        self._lock.tryLock(0)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.write)
        document.changed.connect(self._timer.start)
        document.saved.connect(self.write)

    def write(self) -> bool:
        document = self._document
        try:
            if document.modified:
                record = {
                    "text": document.text,
                    "path": document.path and str(document.path),
                    "folder": str(document.folder),
                }
                write_atomically(self._copy, json.dumps(record).encode())
            else:
                self._copy.unlink(missing_ok=True)
        except (InputError, OSError) as error:
            self.failed.emit(f"No recovery copy is being kept: {error}")
            return False
        return True

    def close(self) -> None:
        self._timer.stop()
        with contextlib.suppress(OSError):
            self._copy.unlink()
        self._lock.unlock()

    def abandoned(self) -> Iterator[Unsaved]:
        """The copies that processes now gone have left."""
        for copy in sorted(self._copy.parent.glob("*.json")):
            lock = _lock(copy)
            if copy != self._copy and lock.tryLock(0):
                try:
                    record = json.loads(copy.read_bytes())
                    yield Unsaved(
                        str(record["text"]),
                        record["path"] and Path(record["path"]),
                        Path(record["folder"]),
                        copy,
                    )
                except (OSError, ValueError, KeyError, TypeError):
                    continue
                finally:
                    lock.unlock()
