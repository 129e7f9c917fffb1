"""What all views share: the document, the result, one selection and one time cursor."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from core.errors import HillframeError, InputError
from core.formats.files import write_atomically
from core.formats.scenario.editing import KeyPath
from core.mission import run_mission
from core.plan import MissionResult, PhaseResult
from core.plan.plan import Stop
from core.plan.tracks import Tracks, make_tracks
from gui.model.document import Document
from gui.model.jobs import Worker
from gui.model.storage import computing, tour_file_for

Selection = str | int  # "mission", "target", "chaser", "safety", "dispersion", "study", or a phase's index
_SETTLE_MS = 50
_SPARE_PHASES = 12


class Workspace(QObject):
    """Quick phases are planned again after every edit; slow ones wait for `run`."""

    result_changed = Signal()
    status_changed = Signal()
    selection_changed = Signal()
    cursor_moved = Signal()
    previewed = Signal(object)
    notice = Signal(str)
    warmed_up = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = Document(self)
        self.worker = Worker(self)
        self.result: MissionResult | None = None
        self.tracks: Tracks | None = None
        self.selection: Selection = "target"
        self.time = 0.0
        self.stale = True
        self.busy = False
        self.progress = (0.0, "")
        self.error = ""
        self.preloads: list[Callable[[], None]] = []  # slow imports, done off the window's thread
        self._quick_only = True
        self._known: dict[str, PhaseResult] = {}  # so that undo brings a slow result straight back
        self._latest: MissionResult | None = None
        self._inherited: MissionResult | None = None
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(lambda: self._start(quick_only=self._quick_only))
        self.document.changed.connect(self._on_edit)
        self._store = tour_file_for(None)
        self.document.saved.connect(self._on_save)
        self.document.replaced.connect(self._on_load)
        self.worker.progressed.connect(self._on_progress)
        self.worker.finished.connect(self._on_result)
        self.worker.failed.connect(self._on_error)

    @property
    def exportable(self) -> MissionResult | None:
        """The result, if it is whole and matches the document."""
        result = self.result
        return result if result and result.complete and result.phases and not self.stale else None

    @property
    def focus(self) -> int | None:
        """The phase that the views show: the selected one, or else the last."""
        count = len(self.document.scenario.phase)
        return min(self.selection if isinstance(self.selection, int) else count, count - 1) if count else None

    @property
    def focus_result(self) -> PhaseResult | None:
        return None if self.focus is None else self.phase_result(self.focus)

    @property
    def stop(self) -> Stop | None:
        """The leg of a tour that the cursor is on; it counts as selected."""
        stops = phase.plan.stops if (phase := self.focus_result) else ()
        return next((stop for stop in reversed(stops) if stop.leave_s <= self.time), None)

    def try_edit(self, label: str, changes: Mapping[KeyPath, Any], gesture: object = None) -> None:
        """An edit from a view, whose refusal goes to the status bar."""
        try:
            self.document.edit(label, changes, gesture)
        except InputError as error:
            self.notice.emit(str(error))

    def phase_result(self, index: int) -> PhaseResult | None:
        """The result shown for a phase of the document, stale or not."""
        phases, wanted = self.result.phases if self.result else (), self.document.at(("phase", index, "kind"))
        return phases[index] if index < len(phases) and phases[index].kind == wanted else None

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()
            phase = self.phase_result(selection) if isinstance(selection, int) else None
            if phase is not None and not phase.plan.start_s <= self.time <= phase.plan.end_s:
                self.move_cursor(phase.plan.start_s)

    def move_cursor(self, t_s: float) -> None:
        self.time = min(max(float(t_s), 0.0), self.result.duration_s if self.result else 0.0)
        self.cursor_moved.emit()

    def take_over(self, other: "Workspace") -> None:
        """Go on with another window's document and results."""
        self._known, self._inherited = dict(other._known), other._latest
        self.document.take_over(other.document)
        self._quick_only = True
        self.select(other.selection)

    def run(self) -> None:
        self._start(quick_only=False)

    def cancel(self) -> None:
        self._settle.stop()
        self.worker.cancel()
        self.busy = False
        self.status_changed.emit()

    def close(self) -> None:
        self._settle.stop()
        self.worker.close()

    def _on_edit(self) -> None:
        self.worker.cancel()
        news = not (self.stale and self.busy) or self.progress[1]  # within a drag there is none
        self.stale, self.busy, self.error, self.progress = True, True, "", (0.0, "")
        self._quick_only = True
        self._settle.start()
        count = len(self.document.scenario.phase)
        gone = (
            self.selection in ("safety", "dispersion", "study")
            and self.document.at((self.selection,)) is None
        )
        if gone or (isinstance(self.selection, int) and self.selection >= count):
            self.select(count - 1 if count else "target")
        if news:
            self.status_changed.emit()

    def _on_save(self) -> None:
        """The tour moves with its scenario. A search under way is cut short, and resumes from there."""
        old, self._store = self._store, tour_file_for(self.document.path)
        if old != self._store and self.document.scenario.tour:
            try:
                if old.exists():
                    write_atomically(self._store, old.read_bytes())
            except (InputError, OSError) as error:
                self.notice.emit(f"The tour was not saved with it: {error}")
            if self.busy:
                self._start(quick_only=self._quick_only)

    def _on_load(self) -> None:
        self.result = self.tracks = None
        self._store = tour_file_for(self.document.path)
        self.time, self.selection = 0.0, 0 if self.document.scenario.phase else "target"
        self.result_changed.emit()
        self.selection_changed.emit()
        self.cursor_moved.emit()
        # The job that the edit has set going is to plan everything, but a tour's long search waits for Run.
        self._quick_only = self.document.scenario.tour is not None

    def _start(self, *, quick_only: bool) -> None:
        self._settle.stop()
        self._quick_only = quick_only
        scenario, store, where = self.document.scenario, self._store, computing()
        latest = self._latest or self._inherited
        previous = latest and replace(latest, phases=tuple(self._known.values()))

        def job(
            progress: Callable[[float, str], None], cancel: threading.Event
        ) -> tuple[MissionResult, Tracks]:
            result = run_mission(
                scenario,
                progress=progress,
                cancel=cancel,
                previous=previous,
                quick_only=quick_only,
                tour_file=store,
                **where,
            )
            while self.preloads:
                self.preloads.pop()()
            return result, make_tracks(result)

        self.busy, self.error, self.progress = True, "", (0.0, "")
        self.worker.submit(job)
        self.status_changed.emit()

    def _on_progress(self, fraction: float, text: str) -> None:
        self.progress = (fraction, text)
        self.status_changed.emit()

    def _on_result(self, outcome: tuple[MissionResult, Tracks]) -> None:
        result, old, first = outcome[0], self.result, self._latest is None
        kept = self._latest or result  # so that an edit and its undo do not lose the slow analyses
        self._latest = replace(result, spread=result.spread or kept.spread, trade=result.trade or kept.trade)
        self.busy = False
        for phase in result.phases:
            self._known.pop(phase.inputs, None)
            self._known[phase.inputs] = phase
        self._known = dict(list(self._known.items())[-len(result.phases) - _SPARE_PHASES :])
        # While a slow phase waits, the last plan stays on show, marked stale, unless the orbits have changed.
        waiting = not result.complete and result.failure is None
        self.stale = (
            waiting
            and old is not None
            and len(old.phases) > len(result.phases)
            and (
                _same_start(old, result)
                or old.phases[0].kind == self.document.at(("phase", 0, "kind")) == "tour"
            )
        )
        if not self.stale:
            self.result, self.tracks = outcome
            self.time = min(self.time, result.duration_s)
            self.result_changed.emit()
            self.cursor_moved.emit()
        self.status_changed.emit()
        if result.complete and result.notes and result.notes != (old and old.notes):
            self.notice.emit("; ".join(result.notes))
        if first:
            self.warmed_up.emit()

    def _on_error(self, error: Exception) -> None:
        self.busy = False
        self.error = str(error) if isinstance(error, HillframeError) else f"Internal error: {error!r}"
        self.status_changed.emit()


def _same_start(one: MissionResult, other: MissionResult) -> bool:
    states = [[result.initial_target, result.initial_chaser] for result in (one, other)]
    return one.epoch == other.epoch and bool(np.array_equal(states[0], states[1]))
