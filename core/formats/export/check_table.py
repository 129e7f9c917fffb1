"""A verdict as rows: every check, and everything that was not checked. All outputs list these same rows."""

from typing import Literal, NamedTuple

from core.messages import Message, as_message
from core.plan import MissionResult
from core.plan.verdict import Level, Verdict

Outcome = Level | Literal["not checked"]
# From the worst to the best.
OUTCOME_WORDS: dict[Outcome, Message] = {
    "fail": Message("FAIL"),
    "warning": Message("warning"),
    "not checked": Message("not checked"),
    "pass": Message("pass"),
}


class CheckRow(NamedTuple):
    """What was not checked has no `name`. `at_s` is the moment that the detail speaks of, if there is one."""

    outcome: Outcome
    name: str
    detail: str
    at_s: float | None = None


def check_rows(verdict: Verdict) -> list[CheckRow]:
    """The checks in the order in which they were made, and then what could not be judged."""
    judged = [
        CheckRow(check.level, as_message(check.name), as_message(check.detail), check.at_s)
        for check in verdict.checks
    ]
    unjudged = [CheckRow("not checked", "", as_message(entry.text)) for entry in verdict.not_checked]
    return judged + unjudged


def mission_rows(result: MissionResult) -> list[CheckRow]:
    """The rows that belong to no one phase: the lack of a plan, and the Monte Carlo's."""
    rows = check_rows(result.assessment)
    if result.failure:
        rows.insert(0, CheckRow("fail", Message("no feasible plan"), as_message(result.failure)))
    elif not result.complete:
        text = Message(
            "phase {number} and all that follows, as it has not been planned", number=len(result.phases) + 1
        )
        rows.insert(0, CheckRow("not checked", "", text))
    return rows


def numbered_rows(result: MissionResult) -> list[tuple[int | None, CheckRow]]:
    """Every row of the mission, after its phase's number. The mission's own come last, with None."""
    rows: list[tuple[int | None, CheckRow]] = [
        (number, row)
        for number, phase in enumerate(result.phases, start=1)
        for row in check_rows(phase.assessment)
    ]
    return rows + [(None, row) for row in mission_rows(result)]


def row_text(row: CheckRow) -> str:
    """The row's name, if it has one, and its detail."""
    return Message("{name}: {detail}", name=row.name, detail=row.detail) if row.name else row.detail
