"""Colours by role, and the small widgets that every panel uses.

The colours are Okabe and Ito's colour-blind-safe set, in shades for a light and for a dark palette.
"""

import html
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QLayout, QToolButton

from gui.app.language import tr


class _Shades(NamedTuple):
    on_light: str
    on_dark: str


_SHADES = {
    "chaser": _Shades("#0072b2", "#56b4e9"),
    "target": _Shades("#b87700", "#e69f00"),
    "burn": _Shades("#b0528a", "#e08fbd"),
    "good": _Shades("#007a59", "#2fc49a"),
    "bad": _Shades("#c04a00", "#ff8542"),
    "warning": _Shades("#8f6400", "#f0e442"),
    "muted": _Shades("#858585", "#8f8f8f"),
}
_PALETTE_ROLES = {"text": QPalette.ColorRole.Text, "ground": QPalette.ColorRole.Base}
_MID_LIGHTNESS = 128  # a palette whose base is below this is a dark one

SPACE = "#070b12"  # behind the globe, whatever the palette
SERIES = ("chaser", "target", "good", "burn", "text", "muted")  # the roles of a chart's curves, in turn
ROW_PADDING = 7  # pixels that a table's row has beyond the height of its text


def colour(role: str, alpha: int = 255, *, dark: bool | None = None) -> QColor:
    """A role's colour. `text` and `ground` are the palette's own; `dark` overrides the choice of shade."""
    palette = QApplication.palette()
    if role in _SHADES:
        if dark is None:
            dark = palette.base().color().lightness() < _MID_LIGHTNESS
        shades = _SHADES[role]
        result = QColor(shades.on_dark if dark else shades.on_light)
    else:
        result = palette.color(_PALETTE_ROLES[role])
    result.setAlpha(alpha)
    return result


def plain_label(text: str = "", *, wrap: bool = True) -> QLabel:
    """A label that never takes a user's text for markup."""
    label = QLabel(tr(text))
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    return label


def tool_button(text: str, tip: str, *, checkable: bool = False) -> QToolButton:
    """A small button with a tooltip."""
    button = QToolButton()
    button.setText(tr(text))
    button.setToolTip(tr(tip))
    button.setCheckable(checkable)
    return button


def tighten(layout: QLayout, *, spacing: int, left: int = 0) -> None:
    """Take away a layout's margins, but for one on the left, and set its spacing. Both are in pixels."""
    layout.setContentsMargins(left, 0, 0, 0)
    layout.setSpacing(spacing)


def tint(label: QLabel, role: str | None) -> None:
    """Give a label's text a role's colour, or with None its usual one."""
    palette = QPalette()
    if role is not None:
        palette.setColor(QPalette.ColorRole.WindowText, colour(role))
    label.setForegroundRole(QPalette.ColorRole.WindowText)
    label.setPalette(palette)


def tooltip(text: str, longest: int | None = None) -> str:
    """Plain text, translated and cut to `longest` characters, as the markup of a tooltip that wraps."""
    if not text:
        return ""
    markup = html.escape(tr(text)[:longest]).replace("\n", "<br>")
    return f"<qt>{markup}</qt>"
