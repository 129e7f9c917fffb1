"""The bottom bar: the time cursor, the state of the plan, and Run and Cancel."""

from PySide6.QtCore import QElapsedTimer, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QAction, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QProgressBar, QSizePolicy, QToolButton, QWidget

from core.formats.export.summary import duration_text, headline
from core.orbit.time import utc_texts
from core.runtime.monitor import COMPILING
from gui.app.files import finish_typing
from gui.app.language import tr
from gui.app.theme import plain_label, tint, tooltip
from gui.model.workspace import Workspace
from gui.panels.time_slider import STEPS, TimeSlider

_SPEEDS = (1, 10, 100, 1000, 10_000, 100_000, 1_000_000)


def _status(workspace: Workspace) -> tuple[str, str | None]:
    """The text, and its colour's role."""
    result = workspace.result
    if workspace.busy:
        return tr(workspace.progress[1] or "Planning") + "…", None
    if workspace.error:
        return workspace.error, "bad"
    if result is None or workspace.stale:
        return "The result is stale: press Run (F5)" if result else "Press Run (F5) to plan", "warning"
    if result.failure:
        return f"No plan for {result.failure}", "bad"
    if not result.complete:
        return "; ".join([f"Press Run (F5) to plan phase {len(result.phases) + 1}", *result.notes]), "warning"
    if not result.phases:
        return "Enter the two orbits, then add a phase", None
    if any(workspace.document.at((key,)) and getattr(result, key) is None for key in ("dispersion", "study")):
        return f"{headline(result)} · Run (F5) does the analyses", "warning" if result.ok else "bad"
    clean = all(check.ok for phase in result.phases for check in phase.checks)
    return headline(result), "good" if clean else "warning" if result.ok else "bad"


class Timeline(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.play_action = self._action("&Play", "Ctrl+Space")
        self.run_action, self.cancel_action = self._action("&Run", "F5"), self._action("&Cancel", "Esc")
        self.play_action.setCheckable(True)
        self.play_action.toggled.connect(self._play)
        self.run_action.triggered.connect(self._run)
        self.cancel_action.triggered.connect(workspace.cancel)
        self.slider = TimeSlider(workspace)
        self.slider.valueChanged.connect(lambda value: workspace.move_cursor(value / STEPS * self._duration))
        self.speed = QComboBox()
        self.speed.addItems([f"× {speed:,}" for speed in _SPEEDS])
        self.speed.setToolTip(tr("Speed of play"))
        self.clock, self.status = plain_label(wrap=False), plain_label(wrap=False)
        self.clock.setMinimumWidth(
            self.fontMetrics().horizontalAdvance("0000-00-00 00:00:00 UTC  + 000.00 days")
        )
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedWidth(90)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(2, 0, 2, 0)
        for widget, stretch in (
            (self._button(self.play_action), 0),
            (self.speed, 0),
            (self.slider, 2),
            (self.clock, 0),
            (self.status, 3),
            (self.bar, 0),
            (self._button(self.run_action), 0),
            (self._button(self.cancel_action), 0),
        ):
            layout.addWidget(widget, stretch)
        self._notice, self._elapsed = "", QElapsedTimer()
        self._ticker, self._notice_timer = (
            QTimer(self, interval=33),
            QTimer(self, singleShot=True, interval=5000),
        )
        self._ticker.timeout.connect(self._tick)
        self._notice_timer.timeout.connect(self._show_status)
        workspace.cursor_moved.connect(self._show_time)
        workspace.status_changed.connect(self._show_status)
        workspace.notice.connect(self._show_status)
        self.speed.setCurrentIndex(3)
        self._play(False)
        self._show_status()

    def _action(self, text: str, keys: str) -> QAction:
        action = QAction(tr(text), self)
        action.setShortcut(QKeySequence(keys))
        action.setIconText(tr(text.replace("&", "")))
        action.setToolTip(f"{action.iconText()} ({keys})")
        return action

    def _button(self, action: QAction) -> QToolButton:
        button = QToolButton()
        button.setDefaultAction(action)
        return button

    @property
    def _duration(self) -> float:
        return self._workspace.result.duration_s if self._workspace.result else 0.0

    def _run(self) -> None:
        finish_typing()
        self._workspace.run()

    def _play(self, playing: bool) -> None:
        self.play_action.setIconText("❚❚" if playing else "▶")
        if playing:
            if self._workspace.time >= self._duration:
                self._workspace.move_cursor(0.0)
            self._elapsed.start()
            self._ticker.start()
        else:
            self._ticker.stop()

    def _tick(self) -> None:
        step = self._elapsed.restart() / 1e3 * _SPEEDS[self.speed.currentIndex()]
        self._workspace.move_cursor(self._workspace.time + step)
        if self._workspace.time >= self._duration:
            self.play_action.setChecked(False)

    def _show_time(self) -> None:
        result, t = self._workspace.result, self._workspace.time
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(STEPS * t / self._duration) if self._duration else 0)
        utc = utc_texts(result.epoch, t)[0][:19].replace("T", " ") if result else ""
        self.clock.setText(utc and f"{utc} UTC  + {tr(duration_text(t))}")

    def _show_status(self, notice: str = "") -> None:
        workspace = self._workspace
        self._notice = notice
        if notice:
            self._notice_timer.start()
        self._show_text()
        self.bar.setVisible(workspace.busy and bool(workspace.progress[1]))
        self.bar.setMaximum(0 if workspace.progress[1] == COMPILING else 100)
        self.bar.setValue(round(100 * workspace.progress[0]))
        self.cancel_action.setEnabled(workspace.busy)
        self.play_action.setEnabled(self._duration > 0.0)

    def _show_text(self) -> None:
        text, role = (self._notice, None) if self._notice else _status(self._workspace)
        self.status.setText(
            self.fontMetrics().elidedText(tr(text), Qt.TextElideMode.ElideRight, self.status.width())
        )
        self.status.setToolTip(tooltip(text[:2000]))
        tint(self.status, role)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._show_text()
