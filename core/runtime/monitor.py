"""Progress reports and cancellation for long work."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from core.errors import CancelledError

COMPILING = "Compiling the numerical kernels (first start only)"


@dataclass(frozen=True)
class Monitor:
    """Maps a task's own 0 to 1 onto its share of the caller's progress bar."""

    progress: Callable[[float, str], None] | None = None
    cancel: threading.Event | None = None
    workers: int | None = None
    scheduler: str | None = None
    warn: Callable[[str], None] = field(default_factory=lambda: lambda _: None)
    low: float = 0.0
    high: float = 1.0

    def check(self) -> None:
        """Stop here if the user has cancelled."""
        if self.cancel is not None and self.cancel.is_set():
            raise CancelledError("Cancelled")

    def report(self, fraction: float, text: str) -> None:
        self.check()
        if self.progress is not None:
            self.progress(self.low + fraction * (self.high - self.low), text)

    def part(self, low: float, high: float) -> "Monitor":
        span = self.high - self.low
        return replace(self, low=self.low + low * span, high=self.low + high * span)


class _CompileListener:
    def __init__(self, progress: Callable[[float, str], None]) -> None:
        self._progress = progress
        self._thread = threading.get_ident()
        self._last = (0.0, "")
        self._depth = 0

    def relay(self, fraction: float, text: str) -> None:
        self._last = (fraction, text)
        self._progress(fraction, text)

    def notify(self, event: Any) -> None:
        if threading.get_ident() == self._thread:
            self._depth += 1 if event.is_start else -1
            if self._depth == event.is_start:
                self._progress(self._last[0], COMPILING if event.is_start else self._last[1])


@contextmanager
def monitored(
    progress: Callable[[float, str], None] | None, cancel: threading.Event | None, workers: int | None = None
) -> Iterator[Monitor]:
    """A monitor that also says when a kernel has to be compiled, which takes seconds."""
    if progress is None:
        yield Monitor(None, cancel, workers)
        return
    from numba.core import event

    listener = event.Listener.register(_CompileListener)(progress)
    with event.install_listener("numba:compile", listener):
        yield Monitor(listener.relay, cancel, workers)
