"""Running work off the window's thread. Only the newest job counts."""

import threading
import time
import traceback
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from core.errors import CancelledError, HillframeError
from core.messages import Message

ReportProgress = Callable[[float, str], None]
Job = Callable[[ReportProgress, threading.Event], Any]  # the event is set when the job is cancelled

_REPORT_INTERVAL_S = 0.1  # progress with an unchanged text is passed on no more often than this


class Worker(QObject):
    """Runs one job at a time. A new job cancels the one before, whose late result is dropped.

    `progressed` carries the fraction done and a text, `finished` the job's value, and `failed` its exception.
    """

    progressed = Signal(float, object)
    finished = Signal(object)
    failed = Signal(object)
    _reported = Signal(object, str, object)  # the job's cancel token, a signal's name, and its arguments

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._lock = threading.Lock()
        self._waiting: tuple[Job, threading.Event] | None = None
        self._token: threading.Event | None = None
        self._thread: threading.Thread | None = None
        self._reported.connect(self._deliver)

    @property
    def running(self) -> bool:
        """Whether the thread is still at work, even if on a cancelled job."""
        return self._thread is not None

    def submit(self, job: Job) -> None:
        """Cancel the job under way, and run this one as soon as that has stopped."""
        self.cancel()
        self._token = threading.Event()
        with self._lock:
            self._waiting = (job, self._token)
            if self._thread is None:
                self._thread = threading.Thread(target=self._work, name="hillframe-worker", daemon=True)
                self._thread.start()

    def cancel(self) -> None:
        """Ask the job to stop. Nothing more is heard from it."""
        if self._token is not None:
            self._token.set()

    def close(self, timeout_s: float = 1.0) -> None:
        """Cancel the job, and wait up to this long for the thread to end."""
        self.cancel()
        thread = self._thread
        if thread is not None:
            thread.join(timeout_s)

    def _work(self) -> None:
        while True:
            with self._lock:
                if self._waiting is None:
                    self._thread = None
                    return
                job, token = self._waiting
                self._waiting = None
            self._run(job, token)

    def _run(self, job: Job, token: threading.Event) -> None:
        last_text = ""
        last_report_s = 0.0

        def progress(fraction: float, text: str) -> None:
            nonlocal last_text, last_report_s
            now_s = time.monotonic()
            if text != last_text or now_s > last_report_s + _REPORT_INTERVAL_S:
                last_text = text
                last_report_s = now_s
                self._reported.emit(token, "progressed", (fraction, text))

        try:
            value = job(progress, token)
            self._reported.emit(token, "finished", (value,))
        except CancelledError:
            pass
        except Exception as error:
            if not isinstance(error, HillframeError):
                traceback.print_exc()
            self._reported.emit(token, "failed", (error,))

    def _deliver(self, token: threading.Event, signal: str, arguments: tuple[Any, ...]) -> None:
        """Pass a job's report on, in the window's thread, unless the job has been cancelled meanwhile."""
        if not token.is_set():
            getattr(self, signal).emit(*arguments)


def failure_text(error: BaseException) -> str:
    """What the user is told about an exception."""
    if isinstance(error, HillframeError):
        return str(error)
    return Message("Internal error: {error}", error=repr(error))


def soon(parent: QObject, action: Callable[[], object], delay_ms: int) -> Callable[[], None]:
    """A slot that runs the action a little later, once however often it is called meanwhile.

    Costly views redraw in this way, each in a turn of the event loop of its own.
    """
    timer = QTimer(parent, singleShot=True, interval=delay_ms)
    timer.timeout.connect(action)

    def schedule() -> None:
        if not timer.isActive():
            timer.start()

    return schedule
