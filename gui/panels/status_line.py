"""The line along the window's foot: the verdict, or why there is none; and passing notices."""

from typing import NamedTuple

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy

from core.formats.export.headline import headline, mission_outcome, verdict_line
from core.messages import Message, as_message, joined
from core.plan import MissionResult
from gui.app.language import tr
from gui.app.theme import tint, tooltip
from gui.model.workspace import Workspace
from gui.panels.marks import MARKS

_NOTICE_MS = 5000
# In characters. An error or a note can quote a whole file, and only the tooltip has room for more of it.
_LONGEST_EXPLANATION = 400
_LONGEST_TIP = 2000


class Status(NamedTuple):
    """The `verdict` is always shown whole, and the `explanation` after it. `role` is that of their colour."""

    verdict: str = ""
    explanation: str = ""
    role: str | None = None


def status_of(workspace: Workspace) -> Status:
    """What to say of the workspace. It has a verdict only on a result that is the document's own."""
    result = workspace.result
    if workspace.busy:
        return Status(explanation=Message("{text}…", text=as_message(workspace.progress.text or "Planning")))
    if workspace.error:
        return Status(explanation=workspace.error, role="bad")
    if result is None:
        return Status(explanation=Message("Press Run (F5) to plan"), role="warning")
    if workspace.stale:
        return Status(explanation=Message("The result is stale: press Run (F5)"), role="warning")
    if result.complete and not result.phases:
        return Status(explanation=Message("Enter the two orbits, then add a phase"))
    return _status_of_result(workspace, result)


def _status_of_result(workspace: Workspace, result: MissionResult) -> Status:
    outcome = mission_outcome(result)
    role_if_unfinished = "bad" if outcome == "fail" else "warning"
    if result.failure:
        return Status(verdict_line(result), result.failure, "bad")
    if not result.complete:
        advice = joined("; ", [Message("Press Run (F5) to plan"), *map(as_message, result.notes)])
        return Status(verdict_line(result), advice, role_if_unfinished)
    scenario = workspace.document.scenario
    if (scenario.dispersion and not result.spread) or (scenario.study and not result.trade):
        return Status(headline(result), Message("Run (F5) does the analyses"), role_if_unfinished)
    return Status(headline(result), role=MARKS[outcome].role)


class StatusLine(QLabel):
    """It takes as many lines as its text needs."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(self.fontMetrics().height())
        self._notice_timer = QTimer(self, singleShot=True, interval=_NOTICE_MS)
        self._notice_timer.timeout.connect(self._show_workspace)
        workspace.status_changed.connect(self._show_workspace)
        workspace.notice.connect(self._show_notice)
        self._show_workspace()

    def _show_workspace(self) -> None:
        self._show(status_of(self._workspace))

    def _show_notice(self, notice: str) -> None:
        self._show(Status(explanation=notice))
        self._notice_timer.start()

    def _show(self, status: Status) -> None:
        explanation = tr(status.explanation)
        if len(explanation) > _LONGEST_EXPLANATION:
            explanation = explanation[:_LONGEST_EXPLANATION] + "…"
        parts = [tr(status.verdict), " ".join(explanation.splitlines())]
        self.setText(" · ".join(filter(None, parts)))
        whole = joined(" · ", filter(None, [status.verdict, as_message(status.explanation)]))
        self.setToolTip(tooltip(whole, _LONGEST_TIP))
        tint(self, status.role)
        self._fit_height()

    def _fit_height(self) -> None:
        """It does not shrink during a job, or the views above would jump at each step of a drag."""
        area = self.fontMetrics().boundingRect(0, 0, self.width(), 0, Qt.TextFlag.TextWordWrap, self.text())
        if self.isVisible() and (area.height() > self.height() or not self._workspace.busy):
            self.setFixedHeight(area.height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            QTimer.singleShot(0, self, self._fit_height)  # not while the layout is at work
