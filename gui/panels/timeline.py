"""The bottom bar: the time cursor with its play button, Run and Cancel, and the status line under them."""

from PySide6.QtCore import QElapsedTimer, QSignalBlocker, QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QProgressBar, QToolButton, QVBoxLayout, QWidget

from core.formats.export.values import duration_text
from core.messages import Message
from core.orbit.time import utc_texts
from core.runtime.monitor import COMPILING
from gui.app.files import finish_typing
from gui.app.language import tr
from gui.app.theme import plain_label
from gui.model.workspace import Workspace
from gui.panels.status_line import StatusLine
from gui.panels.time_slider import STEPS, TimeSlider

_SPEEDS = (1, 10, 100, 1000, 10_000, 100_000, 1_000_000)
_FIRST_SPEED = 1000
_FRAME_MS = 33
_PROGRESS_WIDTH = 90  # pixels


class Timeline(QWidget):
    """The menus share its three actions."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.play_action = self._action(Message("&Play"), Message("Play"), "Ctrl+Space")
        self.play_action.setCheckable(True)
        self.run_action = self._action(Message("&Run"), Message("Run"), "F5")
        self.cancel_action = self._action(Message("&Cancel"), Message("Cancel"), "Esc")
        self.speed = QComboBox()
        self.speed.addItems([f"× {speed:,}" for speed in _SPEEDS])
        self.speed.setCurrentIndex(_SPEEDS.index(_FIRST_SPEED))
        self.speed.setToolTip(tr("Speed of play"))
        self.slider = TimeSlider(workspace)
        self.clock = plain_label(wrap=False)
        widest_time = _clock_text("0000-00-00T00:00:00.000", 999 * 86400.0)
        self.clock.setMinimumWidth(self.fontMetrics().horizontalAdvance(widest_time))
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedWidth(_PROGRESS_WIDTH)
        self.status = StatusLine(workspace)
        self._ticker = QTimer(self, interval=_FRAME_MS)
        self._since_tick = QElapsedTimer()
        self._lay_out()

        self.play_action.toggled.connect(self._play)
        self.run_action.triggered.connect(self._run)
        self.cancel_action.triggered.connect(workspace.cancel)
        self.slider.valueChanged.connect(self._follow_slider)
        self._ticker.timeout.connect(self._tick)
        workspace.cursor_moved.connect(self._show_time)
        workspace.status_changed.connect(self._show_progress)
        self._play(False)
        self._show_progress()

    def _action(self, text: Message, short: Message, keys: str) -> QAction:
        """A command that is `text` in a menu and `short` on its button."""
        action = QAction(tr(text), self)
        action.setShortcut(QKeySequence(keys))
        action.setIconText(tr(short))
        action.setToolTip(tr(Message("{command} ({keys})", command=short, keys=keys)))
        return action

    def _lay_out(self) -> None:
        controls = QHBoxLayout()
        controls.addWidget(_button(self.play_action))
        controls.addWidget(self.speed)
        controls.addWidget(self.slider, 1)
        controls.addWidget(self.clock)
        controls.addWidget(self.bar)
        controls.addWidget(_button(self.run_action))
        controls.addWidget(_button(self.cancel_action))
        controls.setSpacing(6)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 0, 2, 0)
        layout.setSpacing(1)
        layout.addLayout(controls)
        layout.addWidget(self.status)

    def _run(self) -> None:
        finish_typing()
        self._workspace.run()

    def _follow_slider(self, value: int) -> None:
        self._workspace.move_cursor(value / STEPS * self._workspace.duration_s)

    @property
    def _is_at_the_end(self) -> bool:
        return self._workspace.time >= self._workspace.duration_s

    def _play(self, playing: bool) -> None:
        self.play_action.setIconText("❚❚" if playing else "▶")
        if not playing:
            self._ticker.stop()
            return
        if self._is_at_the_end:
            self._workspace.move_cursor(0.0)
        self._since_tick.start()
        self._ticker.start()

    def _tick(self) -> None:
        elapsed_s = self._since_tick.restart() / 1e3
        self._workspace.move_cursor(self._workspace.time + elapsed_s * _SPEEDS[self.speed.currentIndex()])
        if self._is_at_the_end:
            self.play_action.setChecked(False)

    def _show_time(self) -> None:
        result = self._workspace.result
        t_s = self._workspace.time
        duration_s = self._workspace.duration_s
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(STEPS * t_s / duration_s) if duration_s else 0)
        self.clock.setText(_clock_text(utc_texts(result.epoch, t_s)[0], t_s) if result else "")

    def _show_progress(self) -> None:
        workspace = self._workspace
        progress = workspace.progress
        self.bar.setVisible(workspace.busy and bool(progress.text))
        self.bar.setMaximum(0 if progress.text == COMPILING else 100)  # 0 is Qt's bar of unknown length
        self.bar.setValue(round(100 * progress.fraction))
        self.cancel_action.setEnabled(workspace.busy)
        self.play_action.setEnabled(workspace.duration_s > 0.0)


def _button(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    return button


def _clock_text(utc: str, t_s: float) -> str:
    """An ISO 8601 time to the second, and the time from the epoch."""
    to_the_second = utc.partition(".")[0].replace("T", " ")
    return tr(Message("{utc} UTC  + {elapsed}", utc=to_the_second, elapsed=duration_text(t_s)))
