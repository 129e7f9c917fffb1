"""What all views share: the document, the result, one selection and one time cursor."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from core.errors import InputError
from core.formats.files import write_atomically
from core.formats.scenario.editing import KeyPath
from core.messages import Message, as_message, joined
from core.mission import run_mission
from core.plan import MissionResult, PhaseResult
from core.plan.plan import Stop
from core.plan.tracks import Tracks, make_tracks
from gui.model.document import Document
from gui.model.jobs import ReportProgress, Worker, failure_text
from gui.model.storage import computing, tour_file_for

Selection = str | int  # "mission", "target", "chaser", one of _OPTIONAL_TABLES, or a phase's index
_OPTIONAL_TABLES = ("safety", "dispersion", "study")

_SETTLE_MS = 50  # planning starts once the edits have paused for this long
_SPARE_PHASES = 12  # results of earlier versions of phases that are kept for undo


class Progress(NamedTuple):
    fraction: float = 0.0
    text: str = ""


class _Outcome(NamedTuple):
    result: MissionResult
    tracks: Tracks


class _Memory:
    """Earlier results, so that undo brings a slow phase or analysis straight back."""

    def __init__(self) -> None:
        self._phases: dict[str, PhaseResult] = {}  # by their inputs, the newest last
        self._latest: MissionResult | None = None

    def add(self, result: MissionResult) -> None:
        before = self._latest or result
        self._latest = replace(
            result, spread=result.spread or before.spread, trade=result.trade or before.trade
        )
        for phase in result.phases:
            self._phases.pop(phase.inputs, None)
            self._phases[phase.inputs] = phase
        capacity = len(result.phases) + _SPARE_PHASES
        self._phases = dict(list(self._phases.items())[-capacity:])

    def as_result(self) -> MissionResult | None:
        """All that is remembered, in the form that `run_mission` takes as `previous`."""
        if self._latest is None:
            return None
        return replace(self._latest, phases=tuple(self._phases.values()))


class Workspace(QObject):
    """Quick phases are planned again after every edit; slow ones wait for `run`.

    `stale` says that the result on show is not that of the document, and `busy` that a job is due or under
    way. `time` is the cursor, in seconds from the epoch.
    """

    result_changed = Signal()
    status_changed = Signal()
    selection_changed = Signal()
    cursor_moved = Signal()
    previewed = Signal(object)  # a Chart from the design model, during a drag
    notice = Signal(object)  # a passing text for the status line
    warmed_up = Signal()  # the first job has ended

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = Document(self)
        self.worker = Worker(self)
        self.memory = _Memory()
        self.result: MissionResult | None = None
        self.tracks: Tracks | None = None
        self.selection: Selection = "target"
        self.time = 0.0
        self.stale = True
        self.busy = False
        self.progress = Progress()
        self.error = ""
        self.preloads: list[Callable[[], None]] = []  # slow imports, done off the window's thread
        self._quick_only = True
        self._is_warm = False
        self._tour_file = tour_file_for(None)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(lambda: self._start(quick_only=self._quick_only))
        self.document.changed.connect(self._on_edit)
        self.document.saved.connect(self._on_save)
        self.document.replaced.connect(self._on_load)
        self.worker.progressed.connect(self._on_progress)
        self.worker.finished.connect(self._on_result)
        self.worker.failed.connect(self._on_error)

    @property
    def exportable(self) -> MissionResult | None:
        """The result, if it is whole and matches the document."""
        result = self.result
        if result is None or self.stale or not (result.complete and result.phases):
            return None
        return result

    @property
    def phase_results(self) -> tuple[PhaseResult, ...]:
        """The phases of the result on show, stale or not."""
        return self.result.phases if self.result else ()

    @property
    def duration_s(self) -> float:
        """The length of the flight on show; 0 without one."""
        return self.result.duration_s if self.result else 0.0

    @property
    def focus(self) -> int | None:
        """The index of the phase that the views show: the selected one, or else the last."""
        last = len(self.document.scenario.phase) - 1
        if last < 0:
            return None
        return min(self.selection, last) if isinstance(self.selection, int) else last

    @property
    def focus_result(self) -> PhaseResult | None:
        """The result of the phase that the views show."""
        index = self.focus
        return None if index is None else self.phase_result(index)

    @property
    def stop(self) -> Stop | None:
        """The leg of a tour that the cursor is on; it counts as selected."""
        phase = self.focus_result
        if phase is None:
            return None
        return next((stop for stop in reversed(phase.plan.stops) if stop.leave_s <= self.time), None)

    def phase_result(self, index: int) -> PhaseResult | None:
        """The result shown for a phase of the document, stale or not. It is always of the phase's kind."""
        phases = self.phase_results
        if index < len(phases) and phases[index].kind == self.document.at(("phase", index, "kind")):
            return phases[index]
        return None

    def try_edit(self, label: str, changes: Mapping[KeyPath, Any], gesture: object = None) -> None:
        """Make an edit from a view. A refusal goes to the status line."""
        try:
            self.document.edit(label, changes, gesture)
        except InputError as error:
            self.notice.emit(str(error))

    def select(self, selection: Selection) -> None:
        """Select an item of the mission. The time cursor moves into a phase that it is not in."""
        if selection == self.selection:
            return
        self.selection = selection
        self.selection_changed.emit()
        phase = self.phase_result(selection) if isinstance(selection, int) else None
        if phase is not None and not phase.plan.start_s <= self.time <= phase.plan.end_s:
            self.move_cursor(phase.plan.start_s)

    def move_cursor(self, t_s: float) -> None:
        """Move the time cursor, no farther than the ends of the flight."""
        self.time = min(max(float(t_s), 0.0), self.duration_s)
        self.cursor_moved.emit()

    def take_over(self, other: "Workspace") -> None:
        """Go on with the document and results of a window that is closing."""
        self.memory = other.memory
        self.document.take_over(other.document)
        self._quick_only = True
        self.select(other.selection)

    def run(self) -> None:
        """Plan everything, the slow phases and the analyses included."""
        self._start(quick_only=False)

    def cancel(self) -> None:
        """Stop planning. The result on show stays."""
        self._settle.stop()
        self.worker.cancel()
        self.busy = False
        self.status_changed.emit()

    def close(self) -> None:
        """Stop planning for good."""
        self._settle.stop()
        self.worker.close()

    def _mark_busy(self) -> None:
        self.busy = True
        self.error = ""
        self.progress = Progress()

    def _on_edit(self) -> None:
        self.worker.cancel()
        # From one step of a drag to the next the status is the same, and to show it again would cost time.
        status_is_same = self.stale and self.busy and not self.progress.text
        self.stale = True
        self._mark_busy()
        self._quick_only = True
        self._settle.start()
        if self._selection_is_gone():
            count = len(self.document.scenario.phase)
            self.select(count - 1 if count else "target")
        if not status_is_same:
            self.status_changed.emit()

    def _selection_is_gone(self) -> bool:
        if isinstance(self.selection, int):
            return self.selection >= len(self.document.scenario.phase)
        return self.selection in _OPTIONAL_TABLES and self.document.at((self.selection,)) is None

    def _on_save(self) -> None:
        """Move the tour with its scenario. A search under way is cut short, and resumes from there."""
        old_file = self._tour_file
        self._tour_file = tour_file_for(self.document.path)
        if old_file == self._tour_file or self.document.scenario.tour is None:
            return
        try:
            if old_file.exists():
                write_atomically(self._tour_file, old_file.read_bytes())
        except (InputError, OSError) as error:
            self.notice.emit(Message("The tour was not saved with it: {reason}", reason=str(error)))
        if self.busy:
            self._start(quick_only=self._quick_only)

    def _on_load(self) -> None:
        self.result = None
        self.tracks = None
        self.time = 0.0
        self.selection = 0 if self.document.scenario.phase else "target"
        self._tour_file = tour_file_for(self.document.path)
        self.result_changed.emit()
        self.selection_changed.emit()
        self.cursor_moved.emit()
        # The job that the edit has set going is to plan everything, but a tour's long search waits for Run.
        self._quick_only = self.document.scenario.tour is not None

    def _start(self, *, quick_only: bool) -> None:
        self._settle.stop()
        self._quick_only = quick_only
        # The job runs in another thread, so it is given the values of this moment.
        scenario = self.document.scenario
        tour_file = self._tour_file
        previous = self.memory.as_result()
        workers, scheduler = computing()

        def job(progress: ReportProgress, cancel: threading.Event) -> _Outcome:
            result = run_mission(
                scenario,
                progress=progress,
                cancel=cancel,
                previous=previous,
                quick_only=quick_only,
                tour_file=tour_file,
                workers=workers,
                scheduler=scheduler,
            )
            while self.preloads:
                preload = self.preloads.pop()
                preload()
            return _Outcome(result, make_tracks(result))

        self._mark_busy()
        self.worker.submit(job)
        self.status_changed.emit()

    def _on_progress(self, fraction: float, text: str) -> None:
        self.progress = Progress(fraction, text)
        self.status_changed.emit()

    def _on_result(self, outcome: _Outcome) -> None:
        result, tracks = outcome
        old_notes = self.result.notes if self.result else None
        self.memory.add(result)
        self.busy = False
        self.stale = self._keeps_old_result(result)
        if not self.stale:
            self.result = result
            self.tracks = tracks
            self.time = min(self.time, result.duration_s)
            self.result_changed.emit()
            self.cursor_moved.emit()
        self.status_changed.emit()
        if result.complete and result.notes and result.notes != old_notes:
            self.notice.emit(joined("; ", map(as_message, result.notes)))
        if not self._is_warm:
            self._is_warm = True
            self.warmed_up.emit()

    def _keeps_old_result(self, new: MissionResult) -> bool:
        """Whether the last plan stays on show: while a slow phase waits, unless the orbits changed."""
        old = self.result
        is_waiting = not new.complete and new.failure is None
        if old is None or not is_waiting or len(old.phases) <= len(new.phases):
            return False
        chooses_its_start = self.document.scenario.tour is not None and self.phase_result(0) is not None
        return chooses_its_start or _same_start(old, new)

    def _on_error(self, error: Exception) -> None:
        self.busy = False
        self.error = failure_text(error)
        self.status_changed.emit()


def _same_start(one: MissionResult, other: MissionResult) -> bool:
    return (
        one.epoch == other.epoch
        and np.array_equal(one.initial_target, other.initial_target)
        and np.array_equal(one.initial_chaser, other.initial_chaser)
    )
