"""Colours: Okabe and Ito's colour-blind-safe set, in shades for a light and for a dark palette."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QToolButton

from gui.app.language import tr

_SHADES = {
    "chaser": ("#0072b2", "#56b4e9"),
    "target": ("#b87700", "#e69f00"),
    "burn": ("#b0528a", "#e08fbd"),
    "good": ("#007a59", "#2fc49a"),
    "bad": ("#c04a00", "#ff8542"),
    "warning": ("#8f6400", "#f0e442"),
    "muted": ("#858585", "#8f8f8f"),
}
SPACE = "#070b12"
SERIES = ("chaser", "target", "good", "burn", "text", "muted")


def colour(role: str, alpha: int = 255, *, dark: bool | None = None) -> QColor:
    """A role's colour; `text` and `ground` are the palette's own."""
    palette = QApplication.palette()
    if role in _SHADES:
        result = QColor(_SHADES[role][palette.base().color().lightness() < 128 if dark is None else dark])
    else:
        result = palette.color({"text": QPalette.ColorRole.Text, "ground": QPalette.ColorRole.Base}[role])
    result.setAlpha(alpha)
    return result


def plain_label(text: str = "", *, wrap: bool = True) -> QLabel:
    """A label that never takes a user's text for markup."""
    label = QLabel(tr(text))
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    return label


def tool_button(text: str, tip: str, *, checkable: bool = False) -> QToolButton:
    button = QToolButton()
    button.setText(tr(text))
    button.setToolTip(tr(tip))
    button.setCheckable(checkable)
    return button


def tint(label: QLabel, role: str | None) -> None:
    palette = QPalette()
    if role is not None:
        palette.setColor(QPalette.ColorRole.WindowText, colour(role))
    label.setForegroundRole(QPalette.ColorRole.WindowText)
    label.setPalette(palette)


def tooltip(text: str) -> str:
    """Plain text as a tooltip that wraps."""
    return f"<qt>{html.escape(tr(text)).replace(chr(10), '<br>')}</qt>" if text else ""
