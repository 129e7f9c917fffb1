"""The widgets that several dialogs have."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit

from gui.app.language import tr

MAX_PROBLEMS_LISTED = 500
_VISIBLE_LINES = 5


def ok_and_cancel(dialog: QDialog) -> QDialogButtonBox:
    """The two buttons that accept and reject a dialog."""
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box


class ProblemList(QPlainTextEdit):
    """What is wrong with a file, a line for each problem. It is hidden when there is none."""

    def __init__(self) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self.setFixedHeight(_VISIBLE_LINES * self.fontMetrics().lineSpacing())

    def show_problems(self, problems: Sequence[str]) -> None:
        lines = [tr(problem) for problem in problems[:MAX_PROBLEMS_LISTED]]
        if len(problems) > MAX_PROBLEMS_LISTED:
            lines.append("…")
        self.setPlainText("\n".join(lines))
        self.setVisible(bool(problems))
