"""The verdict in the report: a banner with all that did not pass, and tables of checks."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from reportlab.lib.colors import HexColor

from core.formats.export.check_table import OUTCOME_WORDS, CheckRow, Outcome, numbered_rows
from core.formats.export.headline import figures_line, mission_outcome, verdict_line
from core.formats.export.report.text import banner, paragraph, table
from core.formats.export.values import UNKNOWN
from core.plan import MissionResult

_FILLS: dict[Outcome, Any] = {
    "fail": HexColor("#f8cfc0"),
    "warning": HexColor("#fcf0b8"),
    "not checked": HexColor("#dcdcdc"),
    "pass": HexColor("#d3eee3"),
}
_HEADER = ("Result", "Check", "Detail")


def opening(result: MissionResult) -> Iterator[Any]:
    """The verdict and the main figures; then the failures, the warnings and what was not checked."""
    yield banner(verdict_line(result), _FILLS[mission_outcome(result)])
    yield paragraph(figures_line(result))
    worst_first = list(OUTCOME_WORDS)
    findings = [(number, row) for number, row in numbered_rows(result) if row.outcome != "pass"]
    findings.sort(key=lambda finding: worst_first.index(finding[1].outcome))
    if findings:
        cells = [[str(number or "all"), *_cells(row)] for number, row in findings]
        yield paragraph("What did not pass, or was not checked", "caption")
        yield table(("Phase", *_HEADER), cells, outcome_fills(row.outcome for _, row in findings))


def check_table(rows: Sequence[CheckRow]) -> Any:
    """A table of checks, in which every row but a pass is coloured."""
    return table(_HEADER, map(_cells, rows), outcome_fills(row.outcome for row in rows))


def _cells(row: CheckRow) -> list[str]:
    return [OUTCOME_WORDS[row.outcome], row.name or UNKNOWN, row.detail]


def outcome_fills(outcomes: Iterable[Outcome]) -> dict[int, Any]:
    """The colour of each row of a table that is not a pass, by its index."""
    return {index: _FILLS[outcome] for index, outcome in enumerate(outcomes) if outcome != "pass"}
