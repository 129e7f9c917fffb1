"""The mission list, with the commands that add, remove and reorder its items."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QMenu, QToolButton, QVBoxLayout, QWidget

from core.errors import InputError
from core.messages import Message, joined
from core.orbit import state_eci_to_rtn
from core.plan.tracks import states_at
from core.planners.registry import KINDS
from gui.app.language import tr
from gui.app.theme import colour, tighten, tool_button, tooltip
from gui.forms.study_form import first_study
from gui.model.workspace import Selection, Workspace
from gui.panels.mission_rows import OPTIONAL_TITLES, mission_items

_BODIES = ("target", "chaser")  # a tour chooses its own
_FRESH_TABLES: dict[str, dict[str, Any]] = {
    "safety": {"keep_out": {"sphere_m": 20}},
    "dispersion": {"samples": 2000},
}


class MissionList(QWidget):
    """Its current row is the workspace's selection."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._selections: list[Selection] = []  # what each row stands for
        self.list = QListWidget()
        # A long name gives way in its middle, so that the mark after it stays in sight.
        self.list.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._select_row)
        self.add_menu = self._make_add_menu()
        self._remove = self._action(
            Message("Remove"), Message("Re&move the selected item"), "Ctrl+Delete", self._remove_selected
        )
        self._up = self._action(
            Message("Up"), Message("Move the phase &up"), "Alt+Up", partial(self._move, -1)
        )
        self._down = self._action(
            Message("Down"), Message("Move the phase &down"), "Alt+Down", partial(self._move, 1)
        )
        self.phase_actions = [self._remove, self._up, self._down]
        layout = QVBoxLayout(self)
        tighten(layout, spacing=3, left=4)
        layout.addWidget(self.list)
        layout.addLayout(self._make_buttons())
        for signal in (workspace.document.changed, workspace.status_changed, workspace.selection_changed):
            signal.connect(self._refresh)
        self._refresh()

    def _make_add_menu(self) -> QMenu:
        menu = QMenu(tr("&Add"), self)
        for name, kind in KINDS.items():
            menu.addAction(tr(kind.title)).triggered.connect(partial(self._add_phase, name))
        menu.addSeparator()
        for key, title in OPTIONAL_TITLES.items():
            menu.addAction(tr(title)).triggered.connect(partial(self._add_table, key))
        return menu

    def _action(self, short: Message, text: Message, keys: str, command: Callable[[], None]) -> QAction:
        """A command that is `short` on its button and `text` in a menu."""
        action = QAction(tr(text), self)
        action.setIconText(tr(short))
        action.setToolTip(tr(Message("{command} ({keys})", command=text, keys=keys)).replace("&", ""))
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(lambda: command())
        return action

    def _make_buttons(self) -> QHBoxLayout:
        add = tool_button("Add ", "Add a phase after the selected one, safety limits, errors or a study")
        add.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        add.setMenu(self.add_menu)
        buttons = QHBoxLayout()
        buttons.addWidget(add)
        for action in self.phase_actions:
            button = QToolButton()
            button.setDefaultAction(action)
            buttons.addWidget(button)
        buttons.addStretch()
        return buttons

    def _refresh(self) -> None:
        """Show the items and the selection. The rows are reused, so that the list keeps its scrolling."""
        rows = mission_items(self._workspace)
        scenario = self._workspace.document.scenario
        selection = self._workspace.selection
        self._selections = [row.selection for row in rows]
        with QSignalBlocker(self.list):
            while self.list.count() > len(rows):
                self.list.takeItem(len(rows))
            self.list.addItems([""] * (len(rows) - self.list.count()))
            for index, row in enumerate(rows):
                text = joined("   ", [row.title, row.mark.text]) if row.mark else row.title
                item = self.list.item(index)
                item.setText(tr(text))
                item.setToolTip(tooltip(text) if row.mark else "")
                item.setForeground(colour(row.mark.role if row.mark else "text"))
                item.setHidden(row.selection in _BODIES and scenario.tour is not None)
            self.list.setCurrentRow(self._selections.index(selection) if selection in self._selections else 0)
        is_phase = isinstance(selection, int)
        self._remove.setEnabled(is_phase or selection in OPTIONAL_TITLES)
        self._up.setEnabled(is_phase and selection != 0)
        self._down.setEnabled(is_phase and selection != len(scenario.phase) - 1)

    def _select_row(self, row: int) -> None:
        if row >= 0:
            self._workspace.select(self._selections[row])

    def _add_table(self, key: str, _checked: bool = False) -> None:
        """Select an optional table, after adding it if the scenario lacks it."""
        workspace = self._workspace
        document = workspace.document
        if document.at((key,)) is None:
            fresh = first_study(document.scenario, workspace.focus) if key == "study" else _FRESH_TABLES[key]
            workspace.try_edit(Message("Add an analysis"), {(key,): fresh})
        if document.at((key,)) is not None:
            workspace.select(key)

    def _add_phase(self, kind: str, _checked: bool = False) -> None:
        """Add a phase after the selected one, or else at the end."""
        order = self._present_order()
        selection = self._workspace.selection
        place = selection + 1 if isinstance(selection, int) else len(order)
        keys = KINDS[kind].template.replace("{side}", "-" if self._is_behind(place) else "")
        order.insert(place, f'kind = "{kind}"\n{keys}')
        self._arrange(Message("Add a phase"), order, place)

    def _is_behind(self, place: int) -> bool:
        """Whether the chaser is on the −T side where a phase is to be added."""
        result = self._workspace.result
        if result is None:
            return False
        before = self._workspace.phase_result(place - 1) if place else None
        _, along_track, *_ = state_eci_to_rtn(*states_at(result, before.plan.end_s if before else 0.0))
        return bool(along_track < 0.0)

    def _remove_selected(self) -> None:
        selection = self._workspace.selection
        if isinstance(selection, str):
            self._workspace.try_edit(Message("Remove an analysis"), {(selection,): None})
            return
        order = self._present_order()
        del order[selection]
        self._arrange(Message("Remove a phase"), order, min(selection, len(order) - 1) if order else "target")

    def _move(self, shift: int) -> None:
        """Move the selected phase by so many places."""
        index = int(self._workspace.selection)
        order = self._present_order()
        order.insert(index + shift, order.pop(index))
        self._arrange(Message("Move a phase"), order, index + shift)

    def _present_order(self) -> list[int | str]:
        return list(range(len(self._workspace.document.scenario.phase)))

    def _arrange(self, label: Message, order: list[int | str], selection: Selection) -> None:
        """Put the phases in an order, of their present indices and the TOML of any new one; then select."""
        try:
            self._workspace.document.arrange_phases(label, order)
        except InputError as error:
            self._workspace.notice.emit(str(error))
        else:
            self._workspace.select(selection)
