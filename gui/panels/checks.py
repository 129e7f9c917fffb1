"""Each phase's checks, and the figures measured on its flight."""

import textwrap

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QSplitter, QTreeWidget, QTreeWidgetItem

from core.formats.export.sheets import is_table
from core.formats.export.summary import describe_metric, verdict
from gui.app.language import tr
from gui.app.theme import colour, tooltip
from gui.model.workspace import Workspace

_DETAIL_PIXELS = 470
_MARKS = {"pass": ("✓", "good"), "FAIL": ("✗", "bad"), "warning": ("⚠", "warning")}


def _tree(titles: list[str]) -> QTreeWidget:
    tree = QTreeWidget()
    tree.setIndentation(12)
    tree.setHeaderLabels(list(map(tr, titles)))
    tree.setTextElideMode(Qt.TextElideMode.ElideNone)
    tree.header().setStretchLastSection(False)
    tree.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    return tree


class ChecksPanel(QSplitter):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.verdicts, self.figures = _tree(["Check", "Detail"]), _tree(["Measured on the flight", "Value"])
        self.addWidget(self.verdicts)
        self.addWidget(self.figures)
        self.setSizes([620, 380])
        workspace.result_changed.connect(self._fill)
        workspace.selection_changed.connect(self._fill)

    def _add_verdict(
        self, parent: QTreeWidget | QTreeWidgetItem, outcome: str, name: str, detail: str
    ) -> None:
        mark, role = _MARKS[outcome]
        text = tr(detail)
        share = _DETAIL_PIXELS / max(self.fontMetrics().horizontalAdvance(text), 1)
        item = QTreeWidgetItem(
            parent, [f"{mark} {tr(name)}", textwrap.fill(text, int(len(text) * share) + 1, max_lines=12)]
        )
        item.setForeground(0, colour(role))
        item.setToolTip(1, tooltip(detail))

    def _fill(self) -> None:
        """The selected phase is opened, and so is any with a check that failed."""
        self.verdicts.clear()
        self.figures.clear()
        result, selection = self._workspace.result, self._workspace.selection
        if result is None:
            return
        if result.failure:
            self._add_verdict(self.verdicts, "FAIL", "no feasible plan", result.failure)
        for note in result.notes:
            self._add_verdict(self.verdicts, "warning", "note", note)
        if result.dispersion:
            errors = QTreeWidgetItem(self.figures, [tr("Errors (Monte Carlo)")])
            for pair in result.dispersion.items():
                QTreeWidgetItem(errors, list(map(tr, describe_metric(*pair))))
            errors.setExpanded(not isinstance(selection, int))
        for index, phase in enumerate(result.phases):
            checks, figures = (
                QTreeWidgetItem(
                    tree,
                    [
                        f"{index + 1}  "
                        f"{self._workspace.document.at(('phase', index, 'name')) or tr(phase.name)}"
                    ],
                )
                for tree in (self.verdicts, self.figures)
            )
            for check in phase.checks:
                self._add_verdict(checks, verdict(check), check.name, check.detail)
            for metric in phase.metrics.items():
                if not is_table(metric[1]):
                    QTreeWidgetItem(figures, list(map(tr, describe_metric(*metric))))
            chosen = selection == index or not isinstance(selection, int)
            checks.setExpanded(chosen or not all(check.ok for check in phase.checks))
            figures.setExpanded(chosen)
