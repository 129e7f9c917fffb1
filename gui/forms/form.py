"""A form generated from a parameter model."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QFormLayout, QGridLayout, QGroupBox, QPushButton, QWidget

from core.formats.scenario.editing import KeyPath
from core.formats.scenario.schema import Key, keys_of
from core.formats.scenario.validation import field_name
from core.messages import Message, as_message, joined
from core.planners.shared.fields import Model
from gui.app.language import tr
from gui.app.theme import plain_label, tool_button, tooltip
from gui.forms.editors import make_editor
from gui.forms.edits import Edits
from gui.forms.labels import caption, key_tooltip

_MARGINS = (4, 4, 4, 4)
# In a list of tables, the columns of these kinds are this many times as wide as a number's.
_COLUMN_SHARES = {"vector": 3, "choice": 3}


def shape_of(value: Model | list[Model] | None) -> object:
    """Which tables, rows and keys a value has. Its form must be built again when this changes."""
    if value is None:
        return None
    if isinstance(value, list):
        return [shape_of(row) for row in value]
    tables = [name for name, key in keys_of(type(value)).items() if key.model and key.in_form]
    return type(value), value.idle_keys, [shape_of(getattr(value, name)) for name in tables]


def shown_keys(table: Model) -> list[str]:
    """The names of the keys that a table's form has, in order."""
    hidden = ("kind", *table.idle_keys)
    return [name for name, key in keys_of(type(table)).items() if key.in_form and name not in hidden]


class Form(QWidget):
    """Each editor's object name is its field's dotted name."""

    def __init__(self, edits: Edits) -> None:
        super().__init__()
        self.edits = edits
        self.document = edits.document
        self.rows = _form_layout(self)
        self._refreshers: list[Callable[[], object]] = []

    def refresh(self) -> None:
        """Show the document's values."""
        for refresher in self._refreshers:
            refresher()

    def on_refresh(self, refresher: Callable[[], object]) -> None:
        """Have a widget brought up to date with the rest."""
        self._refreshers.append(refresher)

    def set_key(self, path: KeyPath, key: Key, value: Any) -> None:
        """Change the document, in an undo step that is named after the key."""
        self.edits.apply(Message("Set “{key}”", key=as_message(key.title)), {path: value})

    def add_keys(
        self, path: KeyPath, names: Iterable[str] | None = None, rows: QFormLayout | None = None
    ) -> None:
        """Add a row for each of these keys of the table at `path`; by default, for all that it shows."""
        rows = self.rows if rows is None else rows
        table: Model = self.document.at(path)
        for name in shown_keys(table) if names is None else names:
            key = keys_of(type(table))[name]
            if key.model is None:
                add_labelled(rows, key, self._editor((*path, name), key))
            else:
                rows.addRow(self._group((*path, name), key))

    def table_box(self, path: KeyPath, key: Key, title: str, switch: Callable[[bool], object]) -> QWidget:
        """A table or a list of them. If it is optional it has a tick, which calls `switch` with its state."""
        is_present = self.document.at(path) is not None
        box = QGroupBox(tr(title), checkable=not key.required) if is_present else QCheckBox(tr(title))
        box.setObjectName(field_name(path))
        box.setToolTip(tooltip(key.description))
        if not key.required:
            box.clicked.connect(lambda: switch(not is_present))
            self.on_refresh(lambda: box.setChecked(is_present))
        if is_present and key.kind == "table":
            self.add_keys(path, rows=_form_layout(box))
        elif is_present:
            self._fill_list(box, path, key)
        return box

    def _editor(self, path: KeyPath, key: Key) -> QWidget:
        editor = make_editor(key, partial(self.set_key, path, key))
        describe(editor.widget, path, key)
        self.on_refresh(lambda: editor.show(self.document.at(path)))
        return editor.widget

    def _group(self, path: KeyPath, key: Key) -> QWidget:
        fresh = key.fresh if key.kind == "table" else [key.fresh]
        return self.table_box(path, key, key.title, lambda on: self.set_key(path, key, fresh if on else None))

    def _fill_list(self, box: QWidget, path: KeyPath, key: Key) -> None:
        """A grid with a row for each table, under a row of headings and over a button that adds one."""
        count = len(self.document.at(path))
        columns = list(keys_of(key.model).values())
        grid = QGridLayout(box)
        grid.setContentsMargins(*_MARGINS)
        grid.setSpacing(2)
        for place, column in enumerate(columns):
            grid.addWidget(plain_label(_column_heading(column), wrap=False), 0, place)
            grid.setColumnStretch(place, _COLUMN_SHARES.get(column.kind, 1))
        for row in range(count):
            for place, column in enumerate(columns):
                grid.addWidget(self._editor((*path, row, column.name), column), row + 1, place)
            remove = tool_button("−", "Remove this row")
            remove.setEnabled(count > 1 or not key.required)
            remove.clicked.connect(partial(self._remove_row, path, key, row))
            grid.addWidget(remove, row + 1, len(columns))
        add = QPushButton(tr("Add a row"))
        add.clicked.connect(lambda: self._add_row(path, key))
        grid.addWidget(add, count + 1, 0, 1, len(columns) + 1)

    def _rows_at(self, path: KeyPath) -> list[dict[str, Any]]:
        return [row.model_dump(exclude_unset=True) for row in self.document.at(path)]

    def _add_row(self, path: KeyPath, key: Key) -> None:
        last = self.document.at(path)[-1]
        self.set_key(path, key, [*self._rows_at(path), last.next_row()])

    def _remove_row(self, path: KeyPath, key: Key, row: int, _checked: bool = False) -> None:
        rows = self._rows_at(path)
        del rows[row]
        self.set_key(path, key, rows or None)


def describe(field: QWidget, path: KeyPath, key: Key) -> None:
    """Give a field its dotted name, its name for screen readers, and its tooltip."""
    field.setObjectName(field_name(path))
    field.setAccessibleName(tr(caption(key)))
    field.setToolTip(key_tooltip(key))


def add_labelled(rows: QFormLayout, key: Key, field: QWidget) -> None:
    """Add a row with the key's caption before the field."""
    label = plain_label(caption(key), wrap=False)
    label.setToolTip(key_tooltip(key))
    rows.addRow(label, field)


def _column_heading(key: Key) -> Message:
    """The title, with the unit on a line of its own."""
    title = as_message(key.title)
    return joined("\n", [title, Message("({unit})", unit=as_message(key.unit))]) if key.unit else title


def _form_layout(widget: QWidget) -> QFormLayout:
    layout = QFormLayout(widget)
    layout.setContentsMargins(*_MARGINS)
    layout.setVerticalSpacing(3)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout
