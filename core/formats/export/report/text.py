"""Paragraphs and tables in which a user's text is never markup."""

import html
import itertools
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from reportlab.lib.colors import HexColor, white
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.platypus import Paragraph, Table

from core.formats.quoting import printable

# Lengths are in points.
WIDTH = 495.0
FONT = "Helvetica"
BOLD_FONT = "Helvetica-Bold"
SMALL_SIZE = 7.5

# One of the fonts that PDF viewers supply themselves. It has Chinese, kana and Cyrillic.
_EASTERN_FONT = "STSong-Light"
_FIRST_CJK = 0x2E80
_CYRILLIC = range(0x400, 0x500)
_EXTENDED_LATIN = range(0x100, 0x250)
_EASTERN_EXTRA_WIDTH = 2.5  # of a letter, beyond what Helvetica's metrics give for it

_LONGEST_CELL = 1500  # characters; a row cannot be higher than a page
_SIDE_PADDING = 3.0
_END_PADDING = 1.5
_SPARE_WIDTH = 1.0
_NARROWING = 0.97
_NUMBER_CHARACTERS = "0123456789.,-+e–"
_HEADER_FILL = HexColor("#dde6ee")
_STRIPE_FILL = HexColor("#f4f6f8")

pdfmetrics.registerFont(UnicodeCIDFont(_EASTERN_FONT))
_HEADING = ParagraphStyle("bold", fontName=BOLD_FONT, keepWithNext=True)
_STYLES = {
    "title": ParagraphStyle("title", fontName=BOLD_FONT, fontSize=17, leading=21, spaceAfter=6),
    "verdict": ParagraphStyle("verdict", fontName=BOLD_FONT, fontSize=10.5, leading=14),
    "heading": ParagraphStyle("heading", _HEADING, fontSize=12, leading=15, spaceBefore=13, spaceAfter=4),
    "caption": ParagraphStyle("caption", _HEADING, fontSize=9, leading=12, spaceBefore=7, spaceAfter=2),
    "body": ParagraphStyle("body", fontSize=9.5, leading=13, spaceAfter=4),
    "note": ParagraphStyle("note", fontSize=8, leading=10, spaceBefore=2),
    "cell": ParagraphStyle("cell", fontSize=SMALL_SIZE, leading=9.5),
    "number": ParagraphStyle("number", fontSize=SMALL_SIZE, leading=9.5, alignment=TA_RIGHT),
}


def paragraph(text: str, style: str = "body") -> Any:
    """Plain text in one of the report's styles, with each letter in a font that has it."""
    markup = []
    for is_eastern, letters in itertools.groupby(map(_available, printable(text)), _is_eastern):
        run = html.escape("".join(letters))
        markup.append(f'<font name="{_EASTERN_FONT}">{run}</font>' if is_eastern else run)
    return Paragraph("".join(markup), _STYLES[style])


def banner(text: str, fill: Any) -> Any:
    """Bold text on a coloured band across the page, which grows to hold it."""
    looks = [("BACKGROUND", (0, 0), (-1, -1), fill), ("BOTTOMPADDING", (0, 0), (-1, -1), 5)]
    return Table([[paragraph(text, "verdict")]], [WIDTH], style=looks, hAlign="LEFT", spaceAfter=5)


def table(
    header: Sequence[str], rows: Iterable[Sequence[str]], fills: Mapping[int, Any] | None = None
) -> Any:
    """A striped table, with numbers set to the right. `fills` gives some rows, counted from 0, a colour."""
    cells = [list(header), *([cell[:_LONGEST_CELL] for cell in row] for row in rows)]
    columns = list(zip(*cells, strict=True))
    styles = ["number" if all(map(_is_number, column[1:])) else "cell" for column in columns]
    whole = ((0, 0), (-1, -1))
    looks = [
        ("BACKGROUND", (0, 0), (-1, 0), _HEADER_FILL),
        ("ROWBACKGROUNDS", (0, 1), (-1, -1), [white, _STRIPE_FILL]),
        ("VALIGN", *whole, "TOP"),
        ("LEFTPADDING", *whole, _SIDE_PADDING),
        ("RIGHTPADDING", *whole, _SIDE_PADDING),
        ("TOPPADDING", *whole, _END_PADDING),
        ("BOTTOMPADDING", *whole, _END_PADDING),
    ]
    for index, fill in (fills or {}).items():
        looks.append(("BACKGROUND", (0, index + 1), (-1, index + 1), fill))
    paragraphs = [list(map(paragraph, row, styles)) for row in cells]
    return Table(paragraphs, _column_widths(columns), style=looks, repeatRows=1, hAlign="LEFT", spaceAfter=4)


def _column_widths(columns: list[tuple[str, ...]]) -> list[float]:
    """Widths that fit the page. The headings wrap first, and then the widest columns."""
    widths = [max(map(_cell_width, column)) for column in columns]
    if sum(widths) > WIDTH:
        widths = [max(map(_cell_width, ["", *title.split(), *cells])) for title, *cells in columns]
    while sum(widths) > WIDTH:
        widths[widths.index(max(widths))] *= _NARROWING
    return widths


def _cell_width(text: str) -> float:
    letters = pdfmetrics.stringWidth(text, FONT, SMALL_SIZE) + _EASTERN_EXTRA_WIDTH * sum(
        map(_is_eastern, text)
    )
    return float(letters) + 2.0 * _SIDE_PADDING + _SPARE_WIDTH


def _is_number(text: str) -> bool:
    return not text.strip(_NUMBER_CHARACTERS)


def _is_eastern(letter: str) -> bool:
    return ord(letter) >= _FIRST_CJK or ord(letter) in _CYRILLIC


def _available(letter: str) -> str:
    """The letter, without its accent if the standard fonts lack it."""
    if ord(letter) in _EXTENDED_LATIN:
        return unicodedata.normalize("NFKD", letter)[0].encode("ascii", "replace").decode()
    return letter
