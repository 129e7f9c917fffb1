"""The form of a phase: its kind's own keys and buttons, and then the safety keys."""

from functools import partial
from typing import Any, NamedTuple

from PySide6.QtWidgets import QPushButton

from core.formats import Scenario
from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from gui.app.language import tr
from gui.app.theme import tooltip
from gui.forms.edits import Edits
from gui.forms.form import Form, shown_keys
from gui.forms.page import Page
from gui.forms.safety_form import SAFETY_KEYS, add_phase_safety
from gui.model.workspace import Workspace
from gui.phases.registry import view_of
from gui.phases.shared.kind_view import Redesign


class _Request(NamedTuple):
    """A redesign that the planner is working on, for the document as it stood with this `text`."""

    redesign: Redesign
    phase_index: int
    text: str
    gesture: object


class PhasePage(Page):
    def __init__(self, workspace: Workspace, edits: Edits) -> None:
        self._workspace = workspace
        self._edits = edits
        self._request: _Request | None = None
        workspace.status_changed.connect(self._adopt_design)

    def shape(self, scenario: Scenario, path: KeyPath) -> object:
        return super().shape(scenario, path), scenario.safety

    def fill(self, form: Form, path: KeyPath) -> None:
        _, index = path
        phase = form.document.at(path)
        own_keys = [name for name in shown_keys(phase) if name not in SAFETY_KEYS]
        for name in own_keys:
            form.add_keys(path, (name,))
            for redesign in view_of(phase.kind).redesigns:
                if redesign.after == name:
                    form.rows.addRow(self._button(redesign, int(index)))
        add_phase_safety(form, path)

    def _button(self, redesign: Redesign, index: int) -> QPushButton:
        button = QPushButton(tr(redesign.title))
        button.setObjectName(redesign.name)
        button.setToolTip(tooltip(redesign.tip))
        button.clicked.connect(partial(self._request_design, redesign, index))
        return button

    def _request_design(self, redesign: Redesign, index: int, _checked: bool = False) -> None:
        gesture = object()
        if self._edits.apply(redesign.title, _in_phase(index, redesign.request), gesture):
            self._request = _Request(redesign, index, self._workspace.document.text, gesture)

    def _adopt_design(self) -> None:
        """Write the planner's design into the document, in the same undo step as the request for it."""
        workspace = self._workspace
        request = self._request
        if request is None or workspace.busy:
            return
        self._request = None
        result = workspace.phase_result(request.phase_index)
        if result is None or workspace.stale or workspace.document.text != request.text:
            return
        changes = _in_phase(request.phase_index, request.redesign.adopt(result))
        self._edits.apply(request.redesign.title, changes, request.gesture)


def _in_phase(index: int, values: dict[str, Any]) -> Changes:
    return {("phase", index, name): value for name, value in values.items()}
