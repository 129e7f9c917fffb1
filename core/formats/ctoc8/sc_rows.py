"""The rows of an sc.txt, and reading them: time, state, mass, thrust, impulse, event and id."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from core.formats.files import read_text
from core.messages import Message
from core.numerics import Array

NO_EVENT, ARRIVE, RELEASE = range(3)
# The columns in order, each with its unit's size in SI.
COLUMN_UNITS = {
    "t_s": 1.0,
    **dict.fromkeys(["x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s"], 1e3),
    **dict.fromkeys(["m_kg", "Tx_N", "Ty_N", "Tz_N"], 1.0),
    **dict.fromkeys(["dvx_km_s", "dvy_km_s", "dvz_km_s"], 1e3),
    "event": 1.0,
    "id": 1.0,
}
TO_SI = np.array(list(COLUMN_UNITS.values()))

_LARGEST_FILE_BYTES = 100_000_000
_LARGEST_NUMBER = 1e16
_EPOCH_COMMENT = re.compile(r"^[ \t]*#[ \t]*epoch[ \t]+(\S+)[ \t]*$", re.MULTILINE)
_HEAD_CHARACTERS = 1000  # the epoch is looked for in these


class BrokenRuleError(Exception):
    """A tour breaks a rule. Rows count from 1, without comments and blank lines."""

    def __init__(self, row: int, rule: Message) -> None:
        super().__init__(Message("row {row}: {rule}", row=row, rule=rule))
        self.row = row
        self.rule = rule


class ScFile(NamedTuple):
    """Rows (n, 16) in SI units, and the epoch if a comment gives it."""

    rows: Array
    epoch: str | None


def read_sc(path: Path) -> ScFile:
    """Raises InputError if the file cannot be read, and BrokenRuleError if its rows have another shape."""
    text = read_text(path, _LARGEST_FILE_BYTES)
    rows: list[Array] = []
    for line in text.split("\n"):
        if words := line.partition("#")[0].split():
            rows.append(_numbers(words, row=len(rows) + 1))
    if not rows:
        raise BrokenRuleError(1, Message("the file has no rows"))
    comment = _EPOCH_COMMENT.search(text[:_HEAD_CHARACTERS])
    return ScFile(np.array(rows) * TO_SI, comment[1] if comment else None)


def _numbers(words: list[str], row: int) -> Array:
    try:
        numbers = np.array(words, dtype=float)
        is_valid = len(numbers) == len(COLUMN_UNITS) and abs(numbers).max() < _LARGEST_NUMBER
    except ValueError:
        is_valid = False
    if not is_valid:
        raise BrokenRuleError(row, Message("a row must hold 16 finite numbers"))
    return numbers
