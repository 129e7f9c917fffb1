"""Progress reports and cancellation for long work."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from core.errors import CancelledError
from core.messages import Message

Progress = Callable[[float, str], None]  # is given the fraction done, and a text that says what is going on

COMPILING = Message("Compiling the numerical kernels (first start only)")


def _ignore_warning(_: str) -> None:
    """Drop a warning that nobody is listening for."""


@dataclass(frozen=True)
class Monitor:
    """What long work is given by its caller: where to report, when to stop, and what to run on.

    The work reports its own progress from 0 to 1, which is mapped onto `low` to `high` of the caller's
    progress bar. `workers` is the number of local threads, or None for one on each core. `scheduler` is
    the address of a Dask cluster. `warn` takes the notes for the user that do not stop the work.
    """

    progress: Progress | None = None
    cancel: threading.Event | None = None
    workers: int | None = None
    scheduler: str | None = None
    warn: Callable[[str], None] = _ignore_warning
    low: float = 0.0
    high: float = 1.0

    def check(self) -> None:
        """Raise CancelledError if the user has cancelled."""
        if self.cancel is not None and self.cancel.is_set():
            raise CancelledError("Cancelled")

    def report(self, fraction: float, text: str) -> None:
        """Check for cancellation, then report the fraction of this monitor's work that is done."""
        self.check()
        if self.progress is not None:
            self.progress(self.low + fraction * (self.high - self.low), text)

    def part(self, low: float, high: float) -> "Monitor":
        """Return the monitor for the part of this one's work between two fractions."""
        span = self.high - self.low
        return replace(self, low=self.low + low * span, high=self.low + high * span)


class _CompileListener:
    """Shows `COMPILING` while numba compiles on the caller's thread, then the caller's last text again."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._thread = threading.get_ident()
        self._last_fraction = 0.0
        self._last_text = ""
        self._depth = 0  # compiling a kernel compiles those that it calls

    def relay(self, fraction: float, text: str) -> None:
        """Pass a report on, and remember it."""
        self._last_fraction = fraction
        self._last_text = text
        self._progress(fraction, text)

    def notify(self, event: Any) -> None:
        """Take numba's event for the start or the end of a compilation."""
        if threading.get_ident() != self._thread:
            return
        if event.is_start:
            self._depth += 1
            if self._depth == 1:
                self._progress(self._last_fraction, COMPILING)
        else:
            self._depth -= 1
            if self._depth == 0:
                self._progress(self._last_fraction, self._last_text)


@contextmanager
def monitored(
    progress: Progress | None, cancel: threading.Event | None, workers: int | None = None
) -> Iterator[Monitor]:
    """Provide a monitor that also says when a kernel has to be compiled, which takes seconds."""
    if progress is None:
        yield Monitor(None, cancel, workers)
        return
    from numba.core import event

    # Registered as a listener, not derived from one, so that importing this module does not import numba.
    listener = event.Listener.register(_CompileListener)(progress)
    with event.install_listener("numba:compile", listener):
        yield Monitor(listener.relay, cancel, workers)
