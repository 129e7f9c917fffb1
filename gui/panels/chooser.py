"""A narrow list that picks what a tab shows."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget

from gui.app.language import tr

_WIDTH_IN_LETTERS = 22
_SCROLL_BAR_ROOM = 26  # pixels


class Chooser(QListWidget):
    """It shows names in the interface's language, and answers with the name as it was offered."""

    def __init__(self) -> None:
        super().__init__()
        self._names: list[str] = []
        self.setFixedWidth(_WIDTH_IN_LETTERS * self.fontMetrics().averageCharWidth() + _SCROLL_BAR_ROOM)
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    @property
    def chosen(self) -> str:
        """The current name; empty if none is on offer."""
        row = self.currentRow()
        return self._names[row] if row >= 0 else ""

    def offer(self, names: list[str]) -> None:
        """List other names, without a signal. A choice other than the first is kept if it is among them."""
        is_kept = self.currentRow() > 0 and self.chosen in names
        row = names.index(self.chosen) if is_kept else 0
        with QSignalBlocker(self):
            self.clear()
            self._names = names
            self.addItems([tr(name) for name in names])
            self.setCurrentRow(row)
