"""Paragraphs and tables in which a user's text is never markup."""

import html
import itertools
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from reportlab.lib import colors
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.platypus import Paragraph, Table

WIDTH = 495.0
_CHINESE = "STSong-Light"  # one of the fonts that PDF viewers supply themselves; it has Cyrillic and kana too
pdfmetrics.registerFont(UnicodeCIDFont(_CHINESE))
_STYLES = {
    "title": ParagraphStyle("title", fontName="Helvetica-Bold", fontSize=17, leading=21, spaceAfter=4),
    "heading": ParagraphStyle(
        "heading",
        fontName="Helvetica-Bold",
        fontSize=12,
        leading=15,
        spaceBefore=13,
        spaceAfter=4,
        keepWithNext=True,
    ),
    "caption": ParagraphStyle(
        "caption",
        fontName="Helvetica-Bold",
        fontSize=9,
        leading=12,
        spaceBefore=7,
        spaceAfter=2,
        keepWithNext=True,
    ),
    "body": ParagraphStyle("body", fontSize=9.5, leading=13, spaceAfter=4),
    "cell": ParagraphStyle("cell", fontSize=7.5, leading=9.5),
    "number": ParagraphStyle("number", fontSize=7.5, leading=9.5, alignment=2),
}


def _is_eastern(letter: str) -> bool:
    return ord(letter) >= 0x2E80 or 0x400 <= ord(letter) < 0x500


def _printable(letter: str) -> str:
    """The standard fonts lack some Latin letters; those lose their accents."""
    if 0x100 <= ord(letter) < 0x250:
        return unicodedata.normalize("NFKD", letter)[0].encode("ascii", "replace").decode()
    return letter if letter.isprintable() else " "


def paragraph(text: str, style: str = "body") -> Any:
    runs = itertools.groupby(map(_printable, text), _is_eastern)
    parts = ((eastern, html.escape("".join(run))) for eastern, run in runs)
    return Paragraph(
        "".join(f'<font name="{_CHINESE}">{run}</font>' if eastern else run for eastern, run in parts),
        _STYLES[style],
    )


def _width(text: str) -> float:
    return float(pdfmetrics.stringWidth(text, "Helvetica", 7.5)) + 2.5 * sum(map(_is_eastern, text)) + 7.0


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Any:
    """Numbers stand to the right and never wrap; columns of text give way."""
    cells = [list(header), *([cell[:1500] for cell in row] for row in rows)]
    columns = list(zip(*cells, strict=True))
    numeric = [all(not cell.strip("0123456789.,-+e–") for cell in column[1:]) for column in columns]
    widths = [max(map(_width, [*column[0].split(), *column[1:], ""])) for column in columns]
    roomy = [max(width, _width(column[0])) for width, column in zip(widths, columns, strict=True)]
    widths = roomy if sum(roomy) <= WIDTH else widths
    while sum(widths) > WIDTH:
        widths[widths.index(max(widths))] *= 0.97
    looks = [
        ("BACKGROUND", (0, 0), (-1, 0), colors.HexColor("#dde6ee")),
        ("ROWBACKGROUNDS", (0, 1), (-1, -1), [colors.white, colors.HexColor("#f4f6f8")]),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        *((f"{side}PADDING", (0, 0), (-1, -1), 3) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.5) for side in ("TOP", "BOTTOM")),
    ]
    body = [
        [paragraph(cell, "number" if right else "cell") for cell, right in zip(row, numeric, strict=True)]
        for row in cells
    ]
    return Table(body, widths, style=looks, repeatRows=1, hAlign="LEFT")
