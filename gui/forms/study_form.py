"""The form of a trade study, whose inputs are chosen from the scenario's own numbers."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from core.formats import Scenario
from core.formats.scenario.inputs import Input, inputs_of
from gui.app.language import tr
from gui.app.theme import tooltip
from gui.forms.editors import Choice, Editor
from gui.forms.form import Apply, Form, caption
from gui.model.document import Document


def _axis_about(name: str, one: Input) -> dict[str, Any]:
    """A first range: a fifth either way of the present value; a hundredth for an orbit's size."""
    value, share = one.value or 0.0, 0.01 if one.key.name == "a_km" else 0.2
    start, stop = (value * (1.0 - share), value * (1.0 + share)) if value else (0.0, 10.0)
    return {"key": name, "start": float(f"{start:.6g}"), "stop": float(f"{stop:.6g}"), "steps": 7}


def first_study(scenario: Scenario, focus: int | None) -> dict[str, Any]:
    inputs = inputs_of(scenario)
    name = min(inputs, key=lambda key: (inputs[key].path[:2] != ("phase", focus), not inputs[key].value))
    return {"x": _axis_about(name, inputs[name])}


def _show_input(box: Choice, name: str | None) -> None:
    box.setCurrentIndex(box.findData(name) if name else 0)


def fill_study(form: Form, document: Document, apply: Apply) -> None:
    inputs = inputs_of(document.scenario)

    def choose(axis: str, box: Choice, index: int) -> None:
        name = box.itemData(index)
        apply(
            "Choose an input",
            {("study", axis): name and _axis_about(name, inputs_of(document.scenario)[name])},
        )

    for axis, title in (("x", "First input"), ("y", "Second input")):
        box = Choice()
        box.setObjectName(f"study.{axis}.key")
        box.setAccessibleName(tr(title))
        if axis == "y":
            box.addItem(tr("none"), None)
        for name, one in inputs.items():
            box.addItem(name, name)
            box.setItemData(
                box.count() - 1,
                tooltip(f"{caption(one.key)}\n{tr(one.key.description)}"),
                Qt.ItemDataRole.ToolTipRole,
            )
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
        box.activated.connect(partial(choose, axis, box))
        form.rows.addRow(QLabel(f"<b>{tr(title)}</b>"))
        form.rows.addRow(box)
        form.watch(("study", axis, "key"), Editor(box, partial(_show_input, box)))
        if document.at(("study", axis)):
            form.add_keys(("study", axis))
