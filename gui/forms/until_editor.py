"""The editor of when a coast ends: after its duration, at a UTC time, or at an event."""

from collections.abc import Callable

from PySide6.QtWidgets import QComboBox, QVBoxLayout, QWidget

from core.messages import Message
from core.planners.coast.parameters import EVENTS
from gui.app.language import tr
from gui.app.theme import tighten
from gui.forms.lines import Line

_TITLES = (Message("End of the duration"), Message("UTC time"), *EVENTS.values())
_DURATION, _TIME, _FIRST_EVENT = range(3)
_EXAMPLE_TIME = "2026-03-20T18:00:00"


class UntilEditor(QWidget):
    """A list, over a line that shows only for a time. The old end stays until that time has been typed."""

    def __init__(self, choice: QComboBox, commit: Callable[[str | None], object]) -> None:
        super().__init__()
        self._commit = commit
        self._choice = choice
        self._line = Line(_EXAMPLE_TIME)
        self._value: str | None = None
        self._awaits_time = False
        choice.addItems([tr(title) for title in _TITLES])
        choice.activated.connect(self._choose)
        self._line.on_entry(lambda text: commit(text or None))
        layout = QVBoxLayout(self)
        tighten(layout, spacing=2)
        layout.addWidget(choice)
        layout.addWidget(self._line)

    def show_end(self, value: str | None) -> None:
        """Show the key's value."""
        if value != self._value:
            self._awaits_time = False
        self._value = value
        is_time = value is not None and value not in EVENTS
        if is_time or self._awaits_time:
            self._choice.setCurrentIndex(_TIME)
        else:
            self._choice.setCurrentIndex(
                _DURATION if value is None else _FIRST_EVENT + list(EVENTS).index(value)
            )
        self._line.setVisible(is_time or self._awaits_time)
        self._line.show_text(value if value and is_time else "")

    def _choose(self, index: int) -> None:
        self._awaits_time = index == _TIME
        if self._awaits_time:
            self.show_end(self._value)
            self._line.setFocus()
        else:
            self._line.hide()
            self._commit(None if index == _DURATION else list(EVENTS)[index - _FIRST_EVENT])
