"""Fields that are typed in: one line, or the three components of a vector."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHBoxLayout, QLineEdit, QSizePolicy, QVBoxLayout, QWidget

from gui.app.language import tr
from gui.app.theme import tighten

_LEAST_WIDTH = 34
_HISTORY_KEYS = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
# The focus comes back by itself after these, so they do not end the typing of a vector.
_INTERRUPTIONS = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)


def parse_number(text: str) -> int | float | str | None:
    """The number, None for a blank, or else the text, which the scenario's check then refuses by name."""
    for number_type in (int, float):
        try:
            return number_type(text.replace("−", "-"))
        except ValueError:
            continue
    return text.strip() or None


def number_text(value: float | None) -> str:
    """A number with all of its digits, as `parse_number` reads it back; a blank for None."""
    return "" if value is None else repr(value).removesuffix(".0")


class Line(QLineEdit):
    """Undo goes to the document unless there is typing to undo."""

    focus_lost = Signal(Qt.FocusReason)

    def __init__(self, placeholder: str) -> None:
        super().__init__()
        self.setPlaceholderText(tr(placeholder))
        self.setMinimumWidth(_LEAST_WIDTH)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and not self.isModified() and any(map(event.matches, _HISTORY_KEYS)):
            event.ignore()
            return False
        return super().event(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.focus_lost.emit(event.reason())

    def on_entry(self, entered: Callable[[str], object]) -> None:
        """Call `entered` with the text whenever the user has changed it, and pressed Return or left."""

        def finish() -> None:
            if self.isModified():
                self.setModified(False)
                entered(self.text())

        self.editingFinished.connect(finish)

    def show_text(self, text: str) -> None:
        """Show a text from its beginning, unless the user is typing another."""
        is_being_typed_in = self.isModified() and self.hasFocus()
        if text != self.text() and not is_being_typed_in:
            self.setText(text)
            self.setCursorPosition(0)


class VectorLines(QWidget):
    """A line for each of three `axes`. `commit` gets the components, or None if all are blank.

    While some are blank it waits for Return, or for the focus to leave all three; a blank then counts as 0.
    """

    def __init__(self, axes: str, commit: Callable[[Any], object], *, stacked: bool) -> None:
        super().__init__()
        self._commit = commit
        self._lines = [Line(axis) for axis in axes]
        layout = QVBoxLayout(self) if stacked else QHBoxLayout(self)
        tighten(layout, spacing=2)
        for axis, line in zip(axes, self._lines, strict=True):
            line.setObjectName(axis)
            line.returnPressed.connect(self._finish)
            line.focus_lost.connect(self._on_focus_lost)
            layout.addWidget(line)

    @property
    def _is_modified(self) -> bool:
        return any(line.isModified() for line in self._lines)

    def show_vector(self, components: list[float] | None) -> None:
        """Show a vector, unless the user is typing another."""
        if not self._is_modified:
            for index, line in enumerate(self._lines):
                line.show_text(number_text(components[index]) if components else "")

    def _on_focus_lost(self, reason: Qt.FocusReason) -> None:
        is_complete = all(line.text().strip() for line in self._lines)
        may_go_on = reason in _INTERRUPTIONS or QApplication.focusWidget() in self._lines
        if is_complete or not may_go_on:
            self._finish()

    def _finish(self) -> None:
        if not self._is_modified:
            return
        for line in self._lines:
            line.setModified(False)
        components = [parse_number(line.text()) for line in self._lines]
        if all(component is None for component in components):
            self._commit(None)
        else:
            self._commit([0 if component is None else component for component in components])
