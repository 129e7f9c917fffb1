"""The mission list: the two bodies, and the phases in order."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QMenu, QToolButton, QVBoxLayout, QWidget

from core.errors import InputError
from core.orbit import state_eci_to_rtn
from core.plan.tracks import states_at
from core.planners.registry import KINDS
from gui.app.language import tr
from gui.app.theme import colour, tool_button
from gui.forms.study_form import first_study
from gui.model.workspace import Selection, Workspace

_FIXED = {"mission": "Name, epoch and dynamics", "target": "Target", "chaser": "Chaser"}
_ANALYSES = {"safety": "Safety (all phases)", "dispersion": "Errors (Monte Carlo)", "study": "Trade study"}
_FRESH: dict[str, object] = {"safety": {"keep_out": {"sphere_m": 20}}, "dispersion": {"samples": 2000}}


class MissionList(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.list = QListWidget()
        self.list.currentRowChanged.connect(self._on_row)
        self.add_menu = QMenu(tr("&Add"), self)
        for kind, entry in KINDS.items():
            self.add_menu.addAction(tr(entry.title)).triggered.connect(partial(self._add, kind))
        self.add_menu.addSeparator()
        for key, title in _ANALYSES.items():
            self.add_menu.addAction(tr(title)).triggered.connect(partial(self._add_analysis, key))
        add = tool_button("Add ", "Add a phase after the selected one, safety limits, errors or a study")
        add.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        add.setMenu(self.add_menu)
        buttons = QHBoxLayout()
        buttons.addWidget(add)
        self.phase_actions = []
        for short, text, keys, shift in (
            ("Remove", "Re&move the selected item", "Ctrl+Delete", 0),
            ("Up", "Move the phase &up", "Alt+Up", -1),
            ("Down", "Move the phase &down", "Alt+Down", 1),
        ):
            action = QAction(tr(text), self)
            action.setIconText(tr(short))
            action.setToolTip(f"{tr(text).replace('&', '')} ({keys})")
            action.setShortcut(QKeySequence(keys))
            action.triggered.connect(partial(self._move, shift))
            self.phase_actions.append(action)
            button = QToolButton()
            button.setDefaultAction(action)
            buttons.addWidget(button)
        buttons.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 0, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(self.list)
        layout.addLayout(buttons)
        for signal in (workspace.document.changed, workspace.status_changed, workspace.selection_changed):
            signal.connect(self._refresh)
        self._refresh()

    def _mark(self, index: int) -> tuple[str, str]:
        workspace = self._workspace
        phase, result = workspace.phase_result(index), workspace.result
        if workspace.stale or result is None:
            return ("stale" if phase else "…" if workspace.busy else "not run"), "muted"
        if phase is None:
            return (
                ("✗ no plan", "bad")
                if result.failure and index == len(result.phases)
                else ("not run", "muted")
            )
        if not phase.ok:
            return "✗", "bad"
        return ("✓", "text") if all(check.ok for check in phase.checks) else ("⚠", "warning")

    def _refresh(self) -> None:
        phases, selection = self._workspace.document.scenario.phase, self._workspace.selection
        rows = [(tr(title), "text") for title in _FIXED.values()]
        for index, phase in enumerate(phases):
            mark, role = self._mark(index)
            rows.append((f"{index + 1}  {phase.name or tr(KINDS[phase.kind].title)}   {tr(mark)}", role))
        for key in self._selections[len(rows) :]:
            if key == "safety":  # it has no run of its own: each phase's mark holds its verdict
                rows.append((tr(_ANALYSES["safety"]), "text"))
                continue
            done = not self._workspace.stale and getattr(self._workspace.result, str(key), None) is not None
            rows.append(
                (f"{tr(_ANALYSES[str(key)])}   {'✓' if done else tr('not run')}", "text" if done else "muted")
            )
        with QSignalBlocker(self.list):
            while self.list.count() > len(rows):
                self.list.takeItem(len(rows))
            self.list.addItems([""] * (len(rows) - self.list.count()))
            for row, (text, role) in enumerate(rows):
                self.list.item(row).setText(text)
                self.list.item(row).setHidden(row in (1, 2) and bool(self._workspace.document.scenario.tour))
                self.list.item(row).setForeground(colour(role))
            index = selection if isinstance(selection, int) else -1
            self.list.setCurrentRow(self._selections.index(selection) if selection in self._selections else 0)
        for action, possible in zip(
            self.phase_actions,
            (index >= 0 or selection in _ANALYSES, index > 0, 0 <= index < len(phases) - 1),
            strict=True,
        ):
            action.setEnabled(possible)

    @property
    def _selections(self) -> Sequence[Selection]:
        """What each row stands for."""
        scenario = self._workspace.document.scenario
        return [*_FIXED, *range(len(scenario.phase)), *(key for key in _ANALYSES if getattr(scenario, key))]

    def _on_row(self, row: int) -> None:
        if row >= 0:
            self._workspace.select(self._selections[row])

    def _add_analysis(self, key: str, _checked: bool = False) -> None:
        workspace, document = self._workspace, self._workspace.document
        if document.at((key,)) is None:
            fresh = first_study(document.scenario, workspace.focus) if key == "study" else _FRESH[key]
            workspace.try_edit("Add an analysis", {(key,): fresh})
        if document.at((key,)) is not None:
            workspace.select(key)

    def _add(self, kind: str, _checked: bool = False) -> None:
        order: list[int | str] = list(range(len(self._workspace.document.scenario.phase)))
        selection = self._workspace.selection
        place = selection + 1 if isinstance(selection, int) else len(order)
        template = KINDS[kind].template.replace("{side}", "-" * self._is_behind(place))
        order.insert(place, f'kind = "{kind}"\n{template}')
        self._arrange("Add a phase", order, place)

    def _is_behind(self, place: int) -> bool:
        """Whether the chaser is on the −T side where a phase is to be added."""
        result, before = self._workspace.result, self._workspace.phase_result(place - 1) if place else None
        if result is None:
            return False
        return bool(state_eci_to_rtn(*states_at(result, before.plan.end_s if before else 0.0))[1] < 0.0)

    def _move(self, shift: int, _checked: bool = False) -> None:
        """Move the selected phase; a shift of 0 removes it."""
        if self._workspace.selection in _ANALYSES:
            self._workspace.try_edit("Remove an analysis", {(self._workspace.selection,): None})
            return
        order: list[int | str] = list(range(len(self._workspace.document.scenario.phase)))
        index = order.pop(int(self._workspace.selection))
        if shift:
            order.insert(int(index) + shift, index)
        self._arrange(
            "Move a phase" if shift else "Remove a phase", order, min(int(index) + shift, len(order) - 1)
        )

    def _arrange(self, label: str, order: list[int | str], selected: int) -> None:
        try:
            self._workspace.document.arrange_phases(label, order)
        except InputError as error:
            self._workspace.notice.emit(str(error))
        else:
            self._workspace.select(selected if selected >= 0 else "target")
