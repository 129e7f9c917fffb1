"""The form of the target or the chaser, whose orbit can be given in several ways."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QPushButton

from core.errors import InputError
from core.formats import Scenario
from core.formats.scenario.body import FORMS, RELATIVE_FORMS, Body
from core.formats.scenario.conversions import Changes, converted, parked_chaser, with_tle
from core.formats.scenario.editing import KeyPath
from core.messages import Message
from gui.app.language import tr
from gui.app.theme import tooltip
from gui.forms.editors import Choice
from gui.forms.edits import Edits
from gui.forms.form import Form
from gui.forms.page import Page
from gui.forms.tle_box import TleBox
from gui.model.workspace import Workspace

# Imports a file for a role, after asking the user which.
ImportFile = Callable[[None, str], None]

_FORM_TITLES = {
    "elements": Message("Elements"),
    "state": Message("Position, velocity"),
    "tle": Message("TLE"),
    "file": Message("File"),
    "relative": Message("Relative to target"),
    "relative-elements": Message("Relative orbital elements"),
}
_ENGINE_KEYS = ("dry_mass_kg", "isp_s")
_SURFACE_KEYS = ("area_m2", "drag_coefficient", "reflectivity")


def _orbit_of(body: Body) -> dict[str, Any]:
    return body.model_dump(include=set(FORMS[body.form]))


class BodyPage(Page):
    """No orbit converts to a TLE. Choosing that form shows an empty box; the old orbit stays meanwhile."""

    def __init__(self, workspace: Workspace, edits: Edits, role: str, import_file: ImportFile) -> None:
        self._document = workspace.document
        self._edits = edits
        self._role = role
        self._import_file = import_file
        self._orbit_awaiting_tle: dict[str, Any] | None = None
        workspace.selection_changed.connect(self._stop_awaiting_tle)
        workspace.document.changed.connect(self._on_change)

    @property
    def _body(self) -> Body:
        return self._document.scenario.body(self._role)

    @property
    def _shown_form(self) -> str:
        return self._body.form if self._orbit_awaiting_tle is None else "tle"

    def shape(self, scenario: Scenario, path: KeyPath) -> object:
        return self._shown_form, self._body.tle

    def fill(self, form: Form, path: KeyPath) -> None:
        shown_form = self._shown_form
        self._add_form_choice(form)
        if shown_form == "tle":
            box = TleBox(self._body.tle or [])
            box.setObjectName(f"{self._role}.tle")
            box.entered.connect(self._enter_tle)
            form.rows.addRow(box)
        elif shown_form == "relative-elements":
            form.add_keys((*path, "relative_elements"))
        else:
            form.add_keys(path, FORMS[shown_form])
        if shown_form in ("tle", "file"):
            form.add_keys(path, ("accept_checksum",))
        park = QPushButton(tr("Park the chaser in the target's plane"))
        park.setObjectName("park")
        park.setToolTip(tooltip("Put the chaser a little below the target and 30° behind it."))
        park.clicked.connect(self._park)
        form.rows.addRow(park)
        engine_keys = _ENGINE_KEYS if self._role == "chaser" else ()
        form.add_keys(path, ("mass_kg", *engine_keys, *_SURFACE_KEYS))

    def _add_form_choice(self, form: Form) -> None:
        names = [name for name in FORMS if self._role == "chaser" or name not in RELATIVE_FORMS]
        choice = Choice()
        choice.setObjectName(f"{self._role}.form")
        choice.setToolTip(tooltip("Choosing another form converts the orbit to it."))
        choice.addItems([tr(_FORM_TITLES[name]) for name in names])
        choice.activated.connect(lambda index: self._choose_form(names[index]))
        form.rows.addRow(tr("Given as"), choice)
        form.on_refresh(partial(choice.setCurrentIndex, names.index(self._shown_form)))

    def _choose_form(self, name: str) -> None:
        self._orbit_awaiting_tle = _orbit_of(self._body) if name == "tle" else None
        if name == "file":
            self._import_file(None, self._role)
        if name in ("file", "tle", self._body.form):
            self._edits.say("")
        else:
            self._apply(Message("Convert the orbit"), partial(converted, role=self._role, form=name))

    def _stop_awaiting_tle(self) -> None:
        self._orbit_awaiting_tle = None

    def _on_change(self) -> None:
        """The box stays through edits of other keys, such as the one that lets a bad checksum pass."""
        if self._orbit_awaiting_tle is not None and self._orbit_awaiting_tle != _orbit_of(self._body):
            self._stop_awaiting_tle()

    def _enter_tle(self, text: str) -> None:
        changes = with_tle(self._document.scenario, self._role, text)
        epoch = changes.get(("epoch",))
        if self._edits.apply(Message("Enter a TLE"), changes) and epoch is not None:
            self._edits.say(Message("The mission's epoch is now the TLE's, {epoch} UTC.", epoch=epoch))

    def _park(self) -> None:
        if self._apply(Message("Park the chaser"), parked_chaser):
            self._edits.say(Message("The chaser is now below the target and 30° behind it."))

    def _apply(self, label: str, changes_for: Callable[[Scenario], Changes]) -> bool:
        """For changes that need the orbits, and so are refused if those cannot be read."""
        try:
            changes = changes_for(self._document.scenario)
        except InputError as error:
            self._edits.refuse(error)
            return False
        return self._edits.apply(label, changes)
