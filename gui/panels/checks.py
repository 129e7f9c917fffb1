"""The Checks tab: the verdict check by check, and the figures measured on each flight."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSplitter, QTreeWidget, QTreeWidgetItem

from core.formats.export.check_table import OUTCOME_WORDS, CheckRow, check_rows, mission_rows
from core.formats.export.values import duration_text, metric_rows
from core.messages import Message, as_message, joined
from core.plan import MissionResult
from gui.app.language import tr
from gui.app.theme import colour, tooltip
from gui.model.workspace import Workspace
from gui.panels.marks import MARKS, Mark, phase_title, verdict_mark
from gui.panels.wrapping_tree import WrappingTree

_NAME, _TIME, _DETAIL = range(3)
_AT_S = Qt.ItemDataRole.UserRole
_WIDTHS = (620, 390)  # of the two trees, in proportion
_LONGEST_DETAIL = 1000  # characters; a note may list hundreds of a file's bad rows
_STALE = Message("Stale: these are the checks of an earlier plan. Press Run (F5).")


class ChecksPanel(QSplitter):
    """A click on a check that has a time moves the cursor there."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._shows_stale = False
        titles = [Message("Check"), Message("Time"), Message("Detail")]
        self.verdicts = WrappingTree(titles, wrapped=[_DETAIL])
        self.figures = WrappingTree([Message("Measured on the flight"), Message("Value")], wrapped=[0, 1])
        self.addWidget(self.verdicts)
        self.addWidget(self.figures)
        self.setSizes(_WIDTHS)
        self.verdicts.itemClicked.connect(self._go_to)
        self.verdicts.itemActivated.connect(self._go_to)
        workspace.result_changed.connect(self._fill)
        workspace.selection_changed.connect(self._fill)
        workspace.status_changed.connect(self._follow_staleness)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._fill()

    def _follow_staleness(self) -> None:
        if self._workspace.stale != self._shows_stale:
            self._fill()

    def _go_to(self, item: QTreeWidgetItem) -> None:
        at_s = item.data(_TIME, _AT_S)
        if at_s is not None:
            self._workspace.move_cursor(at_s)

    def _fill(self) -> None:
        if not self.isVisible():
            return
        self._shows_stale = self._workspace.stale
        self.verdicts.clear()
        self.figures.clear()
        result = self._workspace.result
        if result is not None:
            self._fill_verdicts(result)
            self._fill_figures(result)

    def _is_chosen(self, index: int) -> bool:
        """Whether a phase is selected. While none is, all count as chosen."""
        selection = self._workspace.selection
        return selection == index or not isinstance(selection, int)

    def _fill_verdicts(self, result: MissionResult) -> None:
        """The mission's own rows, each phase's, and the notes. A phase that does not pass is always open."""
        if self._shows_stale:
            _add_group(self.verdicts, _STALE).setForeground(0, colour("warning"))
        if rows := mission_rows(result):
            group = _add_group(self.verdicts, Message("The whole mission"))
            self._add_checks(group, rows)
        for index, phase in enumerate(result.phases):
            mark = self._shown(verdict_mark(phase.assessment))
            group = _add_group(self.verdicts, joined("   ", [phase_title(index + 1, phase.name), mark.text]))
            self._add_checks(group, check_rows(phase.assessment))
            group.setExpanded(self._is_chosen(index) or phase.verdict != "pass")
        if result.notes:
            group = _add_group(self.verdicts, Message("Notes"))
            for note in result.notes:
                _add_row(group, Mark("•", "text"), Message("note"), as_message(note))

    def _add_checks(self, group: QTreeWidgetItem, rows: list[CheckRow]) -> None:
        """The worst come first, as the tab shows only a few at a time."""
        worst_first = list(OUTCOME_WORDS)
        for row in sorted(rows, key=lambda row: worst_first.index(row.outcome)):
            name = row.name or OUTCOME_WORDS[row.outcome]
            item = _add_row(group, self._shown(MARKS[row.outcome]), name, row.detail)
            if not self._shows_stale:
                item.setToolTip(_NAME, tr(OUTCOME_WORDS[row.outcome]))
            if row.at_s is not None:
                item.setText(_TIME, tr(duration_text(row.at_s)))
                item.setData(_TIME, _AT_S, float(row.at_s))
                item.setTextAlignment(_TIME, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                item.setToolTip(_TIME, tr("Click to move the time cursor there"))

    def _shown(self, mark: Mark) -> Mark:
        """A stale result's marks say nothing of the scenario as it is."""
        return Mark("–", "muted") if self._shows_stale else mark

    def _fill_figures(self, result: MissionResult) -> None:
        if result.spread:
            rows = metric_rows(result.spread.quantities, result.spread.metrics)
            group = self._add_figures(Message("Errors (Monte Carlo)"), rows)
            group.setExpanded(not isinstance(self._workspace.selection, int))
        for index, phase in enumerate(result.phases):
            rows = metric_rows(phase.quantities, phase.metrics)
            group = self._add_figures(phase_title(index + 1, phase.name), rows)
            group.setExpanded(self._is_chosen(index))

    def _add_figures(self, title: Message, rows: list[tuple[str, str]]) -> QTreeWidgetItem:
        group = _add_group(self.figures, title)
        for label, value in rows:
            item = QTreeWidgetItem(group, [tr(label), tr(value)])
            if self._shows_stale:
                item.setForeground(1, colour("muted"))
        return group


def _add_group(tree: QTreeWidget, title: Message) -> QTreeWidgetItem:
    """A new open group, whose title runs across all the columns."""
    group = QTreeWidgetItem(tree, [tr(title)])
    font = tree.font()
    font.setBold(True)
    group.setFont(0, font)
    group.setFirstColumnSpanned(True)
    group.setExpanded(True)
    return group


def _add_row(group: QTreeWidgetItem, mark: Mark, name: str, detail: str) -> QTreeWidgetItem:
    item = QTreeWidgetItem(group)
    item.setText(_NAME, tr(joined(" ", [mark.text, name])))
    item.setForeground(_NAME, colour(mark.role))
    text = tr(detail)
    item.setText(_DETAIL, text if len(text) <= _LONGEST_DETAIL else text[:_LONGEST_DETAIL] + "…")
    item.setToolTip(_DETAIL, tooltip(detail))
    return item
