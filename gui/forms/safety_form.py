"""The safety keys: the mission's own, and a phase's, which show in grey what they inherit."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt

from core.formats import Scenario
from core.formats.scenario.editing import KeyPath
from core.formats.scenario.schema import Key, keys_of
from core.formats.scenario.validation import field_name
from core.messages import Message, as_message, joined
from core.planners.shared.fields import Model
from core.planners.shared.safety_parameters import SafetyKeys
from gui.app.language import tr
from gui.app.theme import plain_label, tool_button
from gui.forms.editors import Commit, Editor, PlaceholderChoice, make_editor, with_button
from gui.forms.form import Form, add_labelled, describe, shape_of
from gui.forms.labels import heading, note
from gui.forms.lines import number_text
from gui.forms.page import Page

SAFETY_KEYS = keys_of(SafetyKeys)
_ANSWERS = {True: Message("yes"), False: Message("no")}


class SafetyPage(Page):
    """The `[safety]` table, with a line for each phase that overrides some of it."""

    def shape(self, scenario: Scenario, path: KeyPath) -> object:
        return shape_of(scenario.safety), _overrides(scenario)

    def fill(self, form: Form, path: KeyPath) -> None:
        form.rows.addRow(plain_label("These hold for every phase that does not give its own."))
        _add_keys(form, path, inherited={})
        for number, names in _overrides(form.document.scenario).items():
            titles = joined(", ", [as_message(SAFETY_KEYS[name].title) for name in names])
            form.rows.addRow(note(Message("Phase {number} overrides: {keys}", number=number, keys=titles)))


def add_phase_safety(form: Form, path: KeyPath) -> None:
    """Add the safety keys of the phase at `path`, under their heading."""
    form.rows.addRow(heading(Message("Safety")))
    _add_keys(form, path, mission_safety_keys(form.document.scenario))


def mission_safety_keys(scenario: Scenario) -> dict[str, Any]:
    """The values that phases inherit, by their keys' names."""
    return scenario.safety.given_safety_keys() if scenario.safety else {}


def _overrides(scenario: Scenario) -> dict[int, list[str]]:
    """The names of the mission's keys that each phase gives too, by the phase's number."""
    mission_keys = mission_safety_keys(scenario)
    overrides = {}
    for number, phase in enumerate(scenario.phase, start=1):
        if names := [name for name in phase.given_safety_keys() if name in mission_keys]:
            overrides[number] = names
    return overrides


def _add_keys(form: Form, table_path: KeyPath, inherited: dict[str, Any]) -> None:
    for name, key in SAFETY_KEYS.items():
        if key.model is None:
            _add_value(form, table_path, key, inherited.get(name))
        elif name in inherited:
            _add_inherited_table(form, table_path, key, inherited[name])
        else:
            form.add_keys(table_path, (name,))


def _add_value(form: Form, table_path: KeyPath, key: Key, inherited: Any) -> None:
    """A field that holds only the table's own value. Without one, it says in grey what holds instead."""
    path = (*table_path, key.name)
    make = _answer_editor if key.kind == "flag" else make_editor
    editor = make(replace(key, blank=_fallback_text(key, inherited)), partial(form.set_key, path, key))
    describe(editor.widget, path, key)

    def own_value() -> Any:
        table = form.document.at(table_path)
        return getattr(table, key.name) if key.name in table.model_fields_set else None

    form.on_refresh(lambda: editor.show(own_value()))
    if inherited is None:
        add_labelled(form.rows, key, editor.widget)
        return
    tip = Message("Go back to the mission's value, {value}", value=_value_text(inherited))
    revert = tool_button("↺", tip)
    revert.setObjectName(f"{field_name(path)}.inherit")
    revert.setAccessibleName(tr(tip))
    revert.setFocusPolicy(Qt.FocusPolicy.StrongFocus)  # a click on it ends any typing in the field first
    revert.clicked.connect(lambda: form.set_key(path, key, None))
    add_labelled(form.rows, key, with_button(editor.widget, revert))
    form.on_refresh(lambda: revert.setVisible(own_value() is not None))


def _add_inherited_table(form: Form, phase_path: KeyPath, key: Key, inherited: Model) -> None:
    """A tick that gives the phase a table of its own, at first a copy of the mission's."""
    path = (*phase_path, key.name)
    title = as_message(key.title)

    def switch(overrides: bool) -> None:
        if overrides:
            form.set_key(path, key, inherited.model_dump(exclude_unset=True))
            return
        changes: dict[KeyPath, Any] = {path: None}
        phase = form.document.at(phase_path)
        if (dependent := phase.key_needing_a_zone) is not None:  # it stays, as there is still a zone
            changes[(*phase_path, dependent)] = getattr(phase, dependent)
        form.edits.apply(Message("Inherit “{key}”", key=title), changes)

    form.rows.addRow(form.table_box(path, key, Message("{key}: override the mission's", key=title), switch))
    if form.document.at(path) is None:
        summary = note(Message("{value} (mission)", value=_table_text(inherited)))
        summary.setObjectName(f"{field_name(path)}.inherited")
        summary.setIndent(summary.fontMetrics().height() + 4)  # it lines up with the tick's text
        form.rows.addRow(summary)


def _answer_editor(key: Key, commit: Commit) -> Editor:
    """Yes, no, or left out. A tick box could not tell leaving it out from giving the same answer."""
    options = [None, *_ANSWERS]
    box = PlaceholderChoice()
    box.addItems([tr(key.blank), *map(tr, _ANSWERS.values())])
    box.activated.connect(lambda index: commit(options[index]))
    return Editor(box, lambda answer: box.setCurrentIndex(options.index(answer)))


def _fallback_text(key: Key, inherited: Any) -> str:
    """What holds if the key is left out."""
    if inherited is not None:
        return Message("{value} (mission)", value=_value_text(inherited))
    return key.blank or Message("{value} (default)", value=_value_text(key.default))


def _value_text(value: Any) -> str:
    if isinstance(value, bool):
        return _ANSWERS[value]
    if isinstance(value, list):
        return " × ".join(map(number_text, value))
    return value if isinstance(value, str) else number_text(value)


def _table_text(table: Model) -> Message:
    """The keys that it gives, such as "Sphere 200 m"."""
    parts = []
    for name, key in keys_of(type(table)).items():
        value = getattr(table, name)
        title = as_message(key.title)
        if isinstance(value, Model):
            parts.append(Message("{title} ({keys})", title=title, keys=_table_text(value)))
        elif value is not None:
            unit = key.unit if key.unit in ("", "°") else f" {key.unit}"
            parts.append(joined(" ", [title, _value_text(value) + unit]))
    return joined(", ", parts)
