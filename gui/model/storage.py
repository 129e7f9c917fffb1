"""What outlives the process: preferences, and a copy of unsaved work."""

import contextlib
import json
import secrets
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QSettings, QTimer, Signal

from core.errors import InputError
from core.formats.ctoc8.tour_store import store_beside
from core.formats.files import home_folder, write_atomically
from core.messages import Message
from gui.model.document import Document

_COPY_DELAY_MS = 500  # the recovery copy is written once the edits have paused for this long


def settings() -> QSettings:
    """The user's preferences."""
    return QSettings(str(home_folder() / "settings.ini"), QSettings.Format.IniFormat)


class Computing(NamedTuple):
    """Where long searches run. Without `workers` they use every core; without `scheduler`, no cluster."""

    workers: int | None
    scheduler: str | None


def computing() -> Computing:
    """The user's choice of where long searches run."""
    workers_text = str(settings().value("workers", ""))
    workers = int(workers_text) if workers_text.isdecimal() else 0
    scheduler = str(settings().value("scheduler", ""))
    return Computing(workers or None, scheduler or None)


def tour_file_for(scenario: Path | None) -> Path:
    """Where a scenario's tour is kept: beside it or, for an unsaved one, with the preferences."""
    return store_beside(scenario or home_folder() / "unsaved")


class Unsaved(NamedTuple):
    """A document as the recovery file `copy` holds it."""

    text: str
    path: Path | None
    folder: Path
    copy: Path


class Recovery(QObject):
    """Keeps a copy of the document while it has unsaved changes. A lock marks the copy as in use."""

    failed = Signal(object)  # a text for the user

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._copy = home_folder() / "recovery" / f"{secrets.token_hex(8)}.json"
        with contextlib.suppress(OSError):
            self._copy.parent.mkdir(parents=True, exist_ok=True)
        self._lock = _lock_for(self._copy)
        self._lock.tryLock(0)
        self._timer = QTimer(self, singleShot=True, interval=_COPY_DELAY_MS)
        self._timer.timeout.connect(self.write)
        document.changed.connect(self._timer.start)
        document.saved.connect(self.write)

    def write(self) -> bool:
        """Bring the copy up to date, or remove it if all is saved. Returns whether that worked."""
        document = self._document
        try:
            if document.modified:
                record = {
                    "text": document.text,
                    "path": str(document.path) if document.path else None,
                    "folder": str(document.folder),
                }
                write_atomically(self._copy, json.dumps(record).encode())
            else:
                self._copy.unlink(missing_ok=True)
        except (InputError, OSError) as error:
            self.failed.emit(Message("No recovery copy is being kept: {reason}", reason=str(error)))
            return False
        return True

    def close(self) -> None:
        """Remove the copy, as the window is closing in good order."""
        self._timer.stop()
        with contextlib.suppress(OSError):
            self._copy.unlink()
        self._lock.unlock()

    def abandoned(self) -> Iterator[Unsaved]:
        """The copies that processes now gone have left. Each is locked while the caller looks at it."""
        for copy in sorted(self._copy.parent.glob("*.json")):
            lock = _lock_for(copy)
            if copy == self._copy or not lock.tryLock(0):
                continue
            try:
                unsaved = _read_copy(copy)
                if unsaved is not None:
                    yield unsaved
            finally:
                lock.unlock()


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock


def _read_copy(copy: Path) -> Unsaved | None:
    """What a recovery file holds, or None if it is damaged."""
    try:
        record = json.loads(copy.read_bytes())
        path = Path(record["path"]) if record["path"] else None
        return Unsaved(str(record["text"]), path, Path(record["folder"]), copy)
    except (OSError, ValueError, KeyError, TypeError):
        return None
