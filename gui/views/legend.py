"""The line of coloured symbols and names that explains a view."""

import html
from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtGui import QColor

from core.messages import Message
from gui.app.language import tr
from gui.app.theme import colour
from gui.phases.shared.stroke import Stroke

SOLID = "━"
DASHED = "╌"
DOT = "●"
_WORD_JOINER = "\u2060"


class LegendEntry(NamedTuple):
    """`role` names the symbol's colour in the theme."""

    role: str
    symbol: str
    name: str
    alpha: int = 255


BODIES_AND_BURNS = (
    LegendEntry("target", DOT, Message("target")),
    LegendEntry("chaser", DOT, Message("chaser")),
    LegendEntry("burn", "▲", Message("burn")),
)


def stroke_entries(strokes: Iterable[Stroke]) -> list[LegendEntry]:
    """An entry for each stroke that has a name."""
    return [
        LegendEntry(stroke.role, SOLID if stroke.style == "flown" else DASHED, stroke.name, stroke.alpha)
        for stroke in strokes
        if stroke.name
    ]


def legend_text(entries: Iterable[LegendEntry], dark: bool | None = None) -> str:
    """Rich text with each entry once, translated. A line breaks only between entries."""
    parts = []
    for entry in dict.fromkeys(entries):
        shade = colour(entry.role, entry.alpha, dark=dark).name(QColor.NameFormat.HexArgb)
        parts.append(f'<span style="color:{shade}">{entry.symbol}</span>&nbsp;{_unbroken(tr(entry.name))}')
    return " &nbsp; ".join(parts)


def _unbroken(text: str) -> str:
    """Plain text as markup that stays on one line. Chinese would otherwise break between any characters."""
    if not text.isascii():
        text = _WORD_JOINER.join(text)
    return html.escape(text).replace(" ", "&nbsp;").replace("-", "-" + _WORD_JOINER)
