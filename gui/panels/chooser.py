"""A narrow list that picks what a tab shows."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget

from gui.app.language import tr


class Chooser(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("Against impulsive hops") + 26)
        self.setWordWrap(True)
        self._names: list[str] = []
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    @property
    def chosen(self) -> str:
        return self._names[self.currentRow()] if self.currentRow() >= 0 else ""

    def offer(self, names: list[str]) -> None:
        """A choice other than the first is kept, if it is still on offer."""
        kept = self.chosen if self.currentRow() > 0 and self.chosen in names else None
        with QSignalBlocker(self):
            self.clear()
            self._names = names
            self.addItems(list(map(tr, names)))
            self.setCurrentRow(names.index(kept) if kept else 0)
