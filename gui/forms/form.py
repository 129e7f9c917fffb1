"""A form generated from a parameter model."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QGridLayout,
    QGroupBox,
    QLabel,
    QPushButton,
    QWidget,
)

from core.formats.scenario.editing import KeyPath
from core.formats.scenario.schema import Key, keys_of
from core.formats.scenario.validation import field_name
from gui.app.language import tr
from gui.app.theme import tool_button, tooltip
from gui.forms.editors import Editor, make_editor
from gui.model.document import Document

Apply = Callable[[str, dict[KeyPath, Any]], object]


def shape_of(value: Any) -> Any:
    """Which tables and rows a value has. A form is built again only when this changes."""
    if isinstance(value, list):
        return [shape_of(entry) for entry in value]
    tables = (
        [key.name for key in keys_of(value.__class__).values() if key.model and key.in_form]
        if hasattr(value, "model_dump")
        else []
    )
    return (
        type(value).__name__,
        getattr(value, "_idle_keys", ()),
        [shape_of(getattr(value, name)) for name in tables],
    )


def caption(key: Key) -> str:
    return f"{tr(key.title)} ({tr(key.unit)})" if key.unit else tr(key.title)


def _help(key: Key) -> str:
    return tooltip(
        f"{tr(key.description)}\n{key.name}{': ' if key.bounds or key.unit else ''}{key.bounds} "
        f"{tr(key.unit)}"
    )


def _form_layout(widget: QWidget) -> QFormLayout:
    layout = QFormLayout(widget)
    layout.setContentsMargins(4, 4, 4, 4)
    layout.setVerticalSpacing(3)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout


class Form(QWidget):
    """Each editor's object name is its field's dotted name."""

    def __init__(self, document: Document, apply: Apply) -> None:
        super().__init__()
        self._document, self._apply = document, apply
        self._editors: dict[KeyPath, Editor] = {}
        self.rows = _form_layout(self)

    def refresh(self) -> None:
        for path, editor in self._editors.items():
            editor.show(self._document.at(path))

    def watch(self, path: KeyPath, editor: Editor) -> None:
        """Keep an editor that was made elsewhere up to date."""
        self._editors[path] = editor

    def add_keys(
        self, path: KeyPath, names: Iterable[str] | None = None, rows: QFormLayout | None = None
    ) -> None:
        rows, keys = self.rows if rows is None else rows, keys_of(self._document.at(path).__class__)
        hidden = ("kind", *self._document.at(path).idle_keys)
        for key in (keys[name] for name in names or keys if name not in hidden and keys[name].in_form):
            here = (*path, key.name)
            if key.model is None:
                label = QLabel(caption(key))
                label.setToolTip(_help(key))
                rows.addRow(label, self._editor(here, key))
            else:
                rows.addRow(self._group(here, key))

    def _set(self, path: KeyPath, key: Key, value: Any) -> None:
        self._apply(f"Set “{tr(key.title)}”", {path: value})

    def _editor(self, path: KeyPath, key: Key) -> QWidget:
        editor = self._editors[path] = make_editor(key, partial(self._set, path, key))
        editor.widget.setObjectName(field_name(path))
        editor.widget.setAccessibleName(caption(key))
        editor.widget.setToolTip(_help(key))
        return editor.widget

    def _group(self, path: KeyPath, key: Key) -> QWidget:
        """A table or a list of them, with a tick that switches an optional one on and off."""
        present = self._document.at(path) is not None
        box = QGroupBox(tr(key.title), checkable=not key.required) if present else QCheckBox(tr(key.title))
        box.setObjectName(field_name(path))
        box.setToolTip(tooltip(key.description))
        if not key.required:
            fresh = key.fresh if key.kind == "table" else [key.fresh]
            box.clicked.connect(lambda: self._set(path, key, None if present else fresh))
            self._editors[path] = Editor(box, lambda value: box.setChecked(value is not None))
        if present and key.kind == "table":
            self.add_keys(path, rows=_form_layout(box))
        elif present:
            self._fill_list(box, path, key)
        return box

    def _fill_list(self, box: QWidget, path: KeyPath, key: Key) -> None:
        assert key.model is not None
        count = len(self._document.at(path))
        grid, columns = QGridLayout(box), list(keys_of(key.model).values())
        grid.setContentsMargins(4, 4, 4, 4)
        grid.setSpacing(2)
        for place, column in enumerate(columns):
            grid.addWidget(QLabel(caption(column).replace(" (", "\n(")), 0, place)
            grid.setColumnStretch(place, {"vector": 3, "choice": 3}.get(column.kind, 1))
        for row in range(count):
            for place, column in enumerate(columns):
                grid.addWidget(self._editor((*path, row, column.name), column), row + 1, place)
            remove = tool_button("−", "Remove this row")
            remove.setEnabled(count > 1 or not key.required)
            remove.clicked.connect(partial(self._change_rows, path, key, row))
            grid.addWidget(remove, row + 1, len(columns))
        add = QPushButton(tr("Add a row"))
        add.clicked.connect(partial(self._change_rows, path, key, None))
        grid.addWidget(add, count + 1, 0, 1, len(columns) + 1)

    def _change_rows(self, path: KeyPath, key: Key, removed: int | None, _checked: bool = False) -> None:
        models = self._document.at(path)
        rows = [model.model_dump(exclude_unset=True) for k, model in enumerate(models) if k != removed]
        self._set(path, key, (rows + [models[-1].next_row()] * (removed is None)) or None)
