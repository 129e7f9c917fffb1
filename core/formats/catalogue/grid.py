"""Tables as people save them in text, as CSV or in columns between spaces, as numbered rows of cells."""

import csv
import io
import re

from core.errors import InputError
from core.formats.reasons import library_reason
from core.messages import Message

# Each row's line in the file, counting from 1, and its cells.
Rows = list[tuple[int, list[str]]]

_MOST_DATA_ROWS = 250_000
MOST_ROWS = _MOST_DATA_ROWS + 1000  # with room for titles and headings
_MOST_LINES = 4 * MOST_ROWS  # with room for blank lines
TOP_ROWS = 40  # a table's header and its first data are looked for in this many rows

_DELIMITERS = "\t;|,"  # in the order in which they are tried; commas come last, as they may be decimal
_SAMPLED_LINES = 200
_SATCAT_HEADER_LINES = 5
# A row of elements has at least this many delimiters, or this many numbers between spaces.
_LEAST_DELIMITERS = 5
_LEAST_SPACED_NUMBERS = 5
# A delimiter is taken if it splits this many of the sampled lines, or a third of them.
_ENOUGH_LINES = 3

_STATED_DELIMITER = re.compile(r'"?sep=(?P<delimiter>.)"?')  # Excel's first line
_QUOTED = re.compile(r'"[^"]*"')
_QUOTED_OR_BARE_WORD = re.compile(r'"([^"]*)"|(\S+)')
_PLAIN_NUMBER = re.compile(r"[-+]?\d+(\.\d*|,\d+)?([eE][-+]?\d+)?")


def too_many_rows() -> InputError:
    return InputError(Message("it has more than the limit of {limit:,} rows", limit=_MOST_DATA_ROWS))


def split_rows(text: str) -> Rows:
    """The rows of a table, without the empty ones. Raises InputError."""
    lines = text.split("\n")
    if len(lines) > _MOST_LINES:
        raise too_many_rows()
    stated = _STATED_DELIMITER.fullmatch(lines[0].strip(" "))
    if stated:
        rows = _split_at_delimiter(text, stated["delimiter"])[1:]
    else:
        delimiter = _guess_delimiter(lines)
        rows = _split_at_spaces(lines) if delimiter is None else _split_at_delimiter(text, delimiter)
    return [(line, cells) for line, cells in rows if any(cells)]


def _split_at_spaces(lines: list[str]) -> Rows:
    return [
        (number, [quoted or bare for quoted, bare in _QUOTED_OR_BARE_WORD.findall(line)])
        for number, line in enumerate(lines, start=1)
    ]


def _split_at_delimiter(text: str, delimiter: str) -> Rows:
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ", strict=True
    )
    try:
        return [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
    except csv.Error as error:
        message = Message("not valid CSV: {reason}", reason=library_reason(str(error)))
        raise InputError(message, line=reader.line_num) from None


def _guess_delimiter(lines: list[str]) -> str | None:
    """The first delimiter that splits the top of the file into a table; None for spaces."""
    sample = [line for line in lines[:_SAMPLED_LINES] if line.strip()][:TOP_ROWS]
    for delimiter in _DELIMITERS:
        if _splits_satcat_header(sample, delimiter) or _splits_enough_lines(sample, delimiter):
            return delimiter
    return None


def _splits_satcat_header(sample: list[str], delimiter: str) -> bool:
    """A SATCAT may have only two columns, so it is known by its header."""
    return any(
        delimiter in line and re.search("norad_cat_id", line, re.I) for line in sample[:_SATCAT_HEADER_LINES]
    )


def _splits_enough_lines(sample: list[str], delimiter: str) -> bool:
    """One comma to a line will do, unless it is the decimal mark of numbers that stand between spaces."""
    least = 1 if delimiter == "," and len(sample) > 1 else _LEAST_DELIMITERS
    split = sum(_QUOTED.sub("", line).count(delimiter) >= least for line in sample)
    if not split or split < min(len(sample) / 3, _ENOUGH_LINES):
        return False
    return delimiter != "," or not _has_spaced_numbers(sample[-1])


def _has_spaced_numbers(line: str) -> bool:
    numbers = [word for word in line.split() if _PLAIN_NUMBER.fullmatch(word)]
    return len(numbers) >= _LEAST_SPACED_NUMBERS
