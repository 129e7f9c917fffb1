"""What the mission list says of each item: its title, and the mark of its verdict."""

from typing import NamedTuple

from core.formats.export.study_table import study_tally
from core.messages import Message, joined
from core.plan import MissionResult
from core.plan.verdict import worst
from core.planners.registry import KINDS
from gui.model.workspace import Selection, Workspace
from gui.panels.marks import MARKS, Mark, phase_title, verdict_mark

_FIXED_TITLES = {
    "mission": Message("Name, epoch and dynamics"),
    "target": Message("Target"),
    "chaser": Message("Chaser"),
}
# The scenario's tables that can be added and removed.
OPTIONAL_TITLES = {
    "safety": Message("Safety (all phases)"),
    "dispersion": Message("Errors (Monte Carlo)"),
    "study": Message("Trade study"),
}
_NOT_RUN = Mark(Message("not run"), "muted")
_STALE = Mark(Message("stale"), "muted")
_UNDER_WAY = Mark("…", "muted")
_NO_PLAN = Mark(Message("✗ no plan"), "bad")


class MissionRow(NamedTuple):
    """An item of the mission. One that has no verdict has no mark."""

    selection: Selection
    title: str
    mark: Mark | None = None


def mission_items(workspace: Workspace) -> list[MissionRow]:
    """The mission's own keys, the two bodies, the phases in order, and the optional tables that it has."""
    scenario = workspace.document.scenario
    rows = [MissionRow(key, title, _table_mark(workspace, key)) for key, title in _FIXED_TITLES.items()]
    for index, phase in enumerate(scenario.phase):
        title = phase_title(index + 1, phase.name or KINDS[phase.kind].title)
        rows.append(MissionRow(index, title, _phase_mark(workspace, index)))
    for key, title in OPTIONAL_TITLES.items():
        if getattr(scenario, key) is not None:
            rows.append(MissionRow(key, title, _table_mark(workspace, key)))
    return rows


def _current_result(workspace: Workspace) -> MissionResult | None:
    return None if workspace.stale else workspace.result


def _phase_mark(workspace: Workspace, index: int) -> Mark:
    result = _current_result(workspace)
    phase = workspace.phase_result(index)
    if result is None:
        if phase is not None:
            return _STALE
        return _UNDER_WAY if workspace.busy else _NOT_RUN
    if phase is not None:
        return verdict_mark(phase.assessment)
    return _NO_PLAN if result.failure and index == len(result.phases) else _NOT_RUN


def _table_mark(workspace: Workspace, key: str) -> Mark | None:
    """The mark of an item that is no phase.

    The mission's own verdict is the Monte Carlo's. Without one, it can only say that a limit needs one, and
    goes with the safety table or else with the mission's first row.
    """
    result = _current_result(workspace)
    scenario = workspace.document.scenario
    if key == "dispersion":
        return verdict_mark(result.assessment) if result and result.spread else _NOT_RUN
    if key == "study":
        return _study_mark(result)
    holds_the_limits = key == ("mission" if scenario.safety is None else "safety")
    if holds_the_limits and scenario.dispersion is None and result and result.assessment.not_checked:
        return verdict_mark(result.assessment)
    return None


def _study_mark(result: MissionResult | None) -> Mark:
    """The sign of the worst point, and how many points have each verdict."""
    if result is None or result.trade is None:
        return _NOT_RUN
    mark = MARKS[worst(row["verdict"] for row in result.trade.rows)]
    return Mark(joined(" ", [mark.text, study_tally(result.trade)]), mark.role)
