"""The field that a TLE is pasted into."""

from PySide6.QtCore import QMimeData, Signal
from PySide6.QtGui import QFocusEvent, QFontDatabase, QTextOption
from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy

from gui.app.language import tr

# Each of the three lines may wrap once.
_SHOWN_LINES = 6
_FRAME_PIXELS = 8
_MOST_CHARACTERS = 1000


class TleBox(QPlainTextEdit):
    """`entered` carries the text after a whole set is pasted, or when the user leaves after typing."""

    entered = Signal(str)

    def __init__(self, lines: list[str]) -> None:
        super().__init__()
        self.setPlainText("\n".join(lines))
        self.setPlaceholderText(tr("Paste the two lines here, with or without a name line."))
        self.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.setWordWrapMode(QTextOption.WrapMode.WrapAnywhere)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setTabChangesFocus(True)
        self.setFixedHeight(_SHOWN_LINES * self.fontMetrics().lineSpacing() + _FRAME_PIXELS)

    def insertFromMimeData(self, source: QMimeData) -> None:
        """A whole pasted set replaces the old one at once."""
        pasted = source.text().strip()
        if len(pasted.splitlines()) < 2:
            super().insertFromMimeData(source)
        else:
            self.setPlainText(pasted[:_MOST_CHARACTERS])
            self.entered.emit(self.toPlainText())

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if self.document().isModified():
            self.document().setModified(False)
            self.entered.emit(self.toPlainText())
