"""The colours, labels and lines that the report's drawings are made of. Lengths are in points."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from reportlab.graphics.shapes import Group, PolyLine, String
from reportlab.lib.colors import HexColor, black

from core.formats.export.report.text import BOLD_FONT, FONT, SMALL_SIZE, WIDTH
from core.numerics import Array

# Okabe and Ito's colour-blind-safe set.
BLUE = HexColor("#0072b2")
ORANGE = HexColor("#e69f00")
GREEN = HexColor("#009e73")
PINK = HexColor("#cc79a7")
RED = HexColor("#c04a00")
DARK_GREY = HexColor("#333333")
GREY = HexColor("#888888")
FAINT = HexColor("#d5d5d5")

_TITLE_SIZE = 8.5
_TITLE_DEPTH = 13.0  # of its baseline, below the drawing's top
_LEGEND_MARGIN = 6.0
_LEGEND_GAP = 9.0
_DASHES = (3, 2)
_ROUND_JOIN = 1


def label(x: float, y: float, text: str, anchor: str = "middle", colour: Any = black) -> Any:
    """Small text, with its "start", "middle" or "end" at a point."""
    return String(x, y, text, fontName=FONT, fontSize=SMALL_SIZE, textAnchor=anchor, fillColor=colour)


def add_title(drawing: Any, x: float, title: str, legend: Sequence[tuple[str, Any]]) -> None:
    """Put a title along the drawing's top, and to its right the legend's names, each in its colour."""
    y = drawing.height - _TITLE_DEPTH
    drawing.add(String(x, y, title, fontName=BOLD_FONT, fontSize=_TITLE_SIZE))
    right = WIDTH - _LEGEND_MARGIN
    for name, colour in reversed(legend):
        entry = label(right, y, name, "end", colour)
        drawing.add(entry)
        right = entry.getBounds()[0] - _LEGEND_GAP


def broken_line(points: Array, colour: Any, width: float, *, dashed: bool = False) -> Any:
    """A line through points (n, 2), with a gap at each NaN."""
    group = Group()
    for piece in np.split(points, np.flatnonzero(np.isnan(points).any(axis=1))):
        finite = piece[np.isfinite(piece).all(axis=1)]
        if len(finite) > 1:
            line = PolyLine(
                finite.round(2).ravel().tolist(),
                strokeColor=colour,
                strokeWidth=width,
                strokeDashArray=_DASHES if dashed else None,
                strokeLineJoin=_ROUND_JOIN,
            )
            group.add(line)
    return group
