"""A result as plain text, for the terminal."""

from collections.abc import Iterable, Sequence

from core.formats.export.check_table import OUTCOME_WORDS, CheckRow, check_rows, mission_rows, row_text
from core.formats.export.headline import headline
from core.formats.export.maneuver_table import COLUMNS, cell_text, maneuver_notes, maneuver_rows
from core.formats.export.sheets import metric_sheets
from core.formats.export.study_table import study_notes, study_overview
from core.formats.export.values import metric_rows
from core.plan import MissionResult, PhaseResult

_SHOWN_ROWS = 20
_INDENT = "   "
_LEAST_LABEL_WIDTH = 30


def summary(result: MissionResult) -> str:
    """The headline, each phase with its checks, the mission's own checks, the study and the maneuvers."""
    sections = [[result.name, headline(result)] if result.name else [headline(result)]]
    for number, phase in enumerate(result.phases, start=1):
        sections.append([f"{number}  {phase.name}", *_indented(_phase_lines(phase))])
    sections += [_mission_section(result), _study_section(result), _maneuver_section(result)]
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


def _phase_lines(phase: PhaseResult) -> list[str]:
    lines = _labelled(metric_rows(phase.quantities, phase.metrics))
    for sheet in metric_sheets(phase).values():
        if not sheet.row_count:
            continue
        table = _aligned([sheet.headings, *sheet.text_rows(_SHOWN_ROWS)])
        if sheet.row_count > _SHOWN_ROWS:
            table.append(f"… and {sheet.row_count - _SHOWN_ROWS:,} more")
        lines += [f"{sheet.title}:", *_indented(table, "  ")]
    return lines + _check_lines(check_rows(phase.assessment))


def _mission_section(result: MissionResult) -> list[str]:
    checks = _check_lines(mission_rows(result))
    if result.spread:
        figures = _labelled(metric_rows(result.spread.quantities, result.spread.metrics))
        return ["With errors", *_indented(figures + checks)]
    return ["The whole mission", *_indented(checks)] if checks else []


def _study_section(result: MissionResult) -> list[str]:
    if result.trade is None:
        return []
    sheet = study_overview(result, result.trade)
    table = _aligned([sheet.headings, *sheet.text_rows()])
    return [sheet.title, *_indented([*table, *study_notes(result, result.trade)])]


def _maneuver_section(result: MissionResult) -> list[str]:
    rows = [[cell_text(row, column) for column in COLUMNS] for row in maneuver_rows(result)]
    if not rows:
        return []
    return [*_aligned([[column.title for column in COLUMNS], *rows]), *maneuver_notes(result)]


def _check_lines(rows: list[CheckRow]) -> list[str]:
    return [f"[{OUTCOME_WORDS[row.outcome]}] {row_text(row)}" for row in rows]


def _labelled(rows: list[tuple[str, str]]) -> list[str]:
    """A line for each label, with the values one under another."""
    width = max(_LEAST_LABEL_WIDTH, *(len(label) for label, _ in rows))
    return [f"{label:<{width}}  {value}" for label, value in rows]


def _aligned(table: Sequence[Sequence[str]]) -> list[str]:
    """A line for each row, with the columns set to the right."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)) for row in table]


def _indented(lines: Iterable[str], indent: str = _INDENT) -> list[str]:
    return [indent + line for line in lines]
