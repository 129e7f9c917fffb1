"""Running work off the window's thread. Only the newest job counts."""

import threading
import time
import traceback
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from core.errors import CancelledError, HillframeError

Job = Callable[[Callable[[float, str], None], threading.Event], Any]


class Worker(QObject):
    """Runs one job at a time. A new job cancels the one before, whose late result is dropped."""

    progressed = Signal(float, str)
    finished = Signal(object)
    failed = Signal(object)
    _reported = Signal(object, str, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._lock = threading.Lock()
        self._waiting: tuple[Job, threading.Event] | None = None
        self._token: threading.Event | None = None
        self._thread: threading.Thread | None = None
        self._reported.connect(self._deliver)

    @property
    def running(self) -> bool:
        return self._thread is not None

    def submit(self, job: Job) -> None:
        self.cancel()
        self._token = threading.Event()
        with self._lock:
            self._waiting = (job, self._token)
            if self._thread is None:
                self._thread = threading.Thread(target=self._work, name="hillframe-worker", daemon=True)
                self._thread.start()

    def cancel(self) -> None:
        if self._token is not None:
            self._token.set()

    def close(self, patience_s: float = 1.0) -> None:
        self.cancel()
        if (thread := self._thread) is not None:
            thread.join(patience_s)

    def _work(self) -> None:
        while True:
            with self._lock:
                waiting, self._waiting = self._waiting, None
                if waiting is None:
                    self._thread = None
                    return
            self._run(*waiting)

    def _run(self, job: Job, token: threading.Event) -> None:
        last = (0.0, "")

        def progress(fraction: float, text: str) -> None:
            nonlocal last
            if text != last[1] or time.monotonic() > last[0] + 0.1:
                last = (time.monotonic(), text)
                self._reported.emit(token, "progressed", (fraction, text))

        try:
            self._reported.emit(token, "finished", (job(progress, token),))
        except CancelledError:
            pass
        except Exception as error:
            if not isinstance(error, HillframeError):
                traceback.print_exc()
            self._reported.emit(token, "failed", (error,))

    def _deliver(self, token: threading.Event, signal: str, arguments: tuple[Any, ...]) -> None:
        if not token.is_set():
            getattr(self, signal).emit(*arguments)


def soon(parent: QObject, action: Callable[[], object], delay_ms: int) -> Callable[[], None]:
    """A slot that runs the action a little later, once however often it is called meanwhile.

    Costly views redraw in this way, each in a turn of the event loop of its own.
    """
    timer = QTimer(parent, singleShot=True, interval=delay_ms)
    timer.timeout.connect(action)
    return lambda: None if timer.isActive() else timer.start()
