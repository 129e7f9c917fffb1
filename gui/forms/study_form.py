"""The form of a trade study, whose inputs are chosen from the scenario's own numbers."""

from typing import Any

from PySide6.QtCore import Qt

from core.errors import InputError
from core.formats import Scenario
from core.formats.scenario.editing import KeyPath
from core.formats.scenario.inputs import Input, inputs_of, varied
from core.messages import Message, as_message, joined
from gui.app.language import tr
from gui.app.theme import tooltip
from gui.forms.editors import Choice
from gui.forms.form import Form
from gui.forms.labels import caption, heading
from gui.forms.page import Page
from gui.forms.safety_form import mission_safety_keys

_AXIS_TITLES = {"x": Message("First input"), "y": Message("Second input")}
_FIRST_STEPS = 7
# A first range reaches this share either way of the present value. An orbit's size takes much less.
_FIRST_SHARE = 0.2
_ORBIT_SIZE_SHARE = 0.01
# For an input that is zero or left out: the first of these that its key takes.
_RANGES_WITHOUT_A_VALUE = ((0.0, 10.0), (1.0, 10.0), (10.0, 100.0), (0.1, 1.0))
_LIST_PADDING = 30


class StudyPage(Page):
    def shape(self, scenario: Scenario, path: KeyPath) -> object:
        return super().shape(scenario, path), list(inputs_of(scenario))

    def fill(self, form: Form, path: KeyPath) -> None:
        for axis, title in _AXIS_TITLES.items():
            form.rows.addRow(heading(title))
            form.rows.addRow(_input_choice(form, axis))
            if form.document.at((*path, axis)) is not None:
                form.add_keys((*path, axis))


def first_study(scenario: Scenario, focus: int | None) -> dict[str, Any]:
    """A new `[study]` table. It varies the first number of the phase in focus that is not zero, if it can."""
    inputs = inputs_of(scenario)

    def rank(name: str) -> tuple[bool, bool]:
        is_elsewhere = inputs[name].path[:2] != ("phase", focus)
        return is_elsewhere, not inputs[name].value

    return {"x": _first_axis(scenario, min(inputs, key=rank))}


def _input_choice(form: Form, axis: str) -> Choice:
    """The list of all that an axis can vary. The second axis can be none."""
    document = form.document
    box = Choice()
    box.setObjectName(f"study.{axis}.key")
    box.setAccessibleName(tr(_AXIS_TITLES[axis]))
    if axis == "y":
        box.addItem(tr("none"), None)
    for name, number in inputs_of(document.scenario).items():
        box.addItem(name, name)
        tip = joined("\n", [caption(number.key), as_message(number.key.description)])
        box.setItemData(box.count() - 1, tooltip(tip), Qt.ItemDataRole.ToolTipRole)
    box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + _LIST_PADDING)

    def choose(index: int) -> None:
        name = box.itemData(index)
        table = None if name is None else _first_axis(document.scenario, name)
        form.edits.apply(Message("Choose an input"), {("study", axis): table})

    def show() -> None:
        name = document.at(("study", axis, "key"))
        box.setCurrentIndex(box.findData(name) if name else 0)

    box.activated.connect(choose)
    form.on_refresh(show)
    return box


def _first_axis(scenario: Scenario, name: str) -> dict[str, Any]:
    """An axis's table for an input, with a range that the scenario takes at both ends if one is found."""
    number = inputs_of(scenario)[name]
    ranges = _ranges_about(number, _value_in_force(scenario, number))
    valid = (ends for ends in ranges if all(_is_valid(scenario, number, end) for end in ends))
    start, stop = next(valid, ranges[0])
    return {"key": name, "start": start, "stop": stop, "steps": _FIRST_STEPS}


def _value_in_force(scenario: Scenario, number: Input) -> float | None:
    """The input's own value or, for a safety key that its phase leaves out, the mission's."""
    match number.path:
        case ("phase", int(index), str(name)) if name not in scenario.phase[index].model_fields_set:
            inherited: float | None = mission_safety_keys(scenario).get(name, number.value)
            return inherited
    return number.value


def _ranges_about(number: Input, value: float | None) -> list[tuple[float, float]]:
    """The ranges to try, best first: to both sides of the value, and then to one side only."""
    if not value:
        return list(_RANGES_WITHOUT_A_VALUE)
    share = _ORBIT_SIZE_SHARE if number.key.name == "a_km" else _FIRST_SHARE
    less = float(f"{value * (1.0 - share):.6g}")
    more = float(f"{value * (1.0 + share):.6g}")
    return [(less, more), (less, value), (value, more)]


def _is_valid(scenario: Scenario, number: Input, value: float) -> bool:
    try:
        varied(scenario, {number.path: round(value) if number.key.kind == "integer" else value})
    except InputError:
        return False
    return True
