"""One editor for each kind of value. An editor reports what the user entered and never judges it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from core.formats.scenario.schema import Key
from gui.app.language import tr
from gui.app.theme import tool_button

Commit = Callable[[Any], object]


class Editor(NamedTuple):
    widget: QWidget
    show: Callable[[Any], object]


class Choice(QComboBox):
    """Scrolling the form past it does not change it."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class _Line(QLineEdit):
    """Undo goes to the document unless there is typing to undo."""

    def event(self, event: Any) -> bool:
        history = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
        if isinstance(event, QKeyEvent) and not self.isModified() and any(map(event.matches, history)):
            event.ignore()
            return False
        return super().event(event)

    def show_text(self, text: str) -> None:
        if text != self.text() and not (self.isModified() and self.hasFocus()):
            self.setText(text)
            self.setCursorPosition(0)


def _number(text: str) -> Any:
    """The number, None for a blank, or else the text, which the scenario's check then refuses by name."""
    for kind in (int, float):
        try:
            return kind(text.replace("−", "-"))
        except ValueError:
            continue
    return text.strip() or None


def _number_text(value: Any) -> str:
    return "" if value is None else repr(value).removesuffix(".0")


def _line(placeholder: str, finished: Callable[[], object]) -> _Line:
    line = _Line()
    line.setPlaceholderText(tr(placeholder))
    line.setMinimumWidth(34)
    line.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def on_finished() -> None:
        if line.isModified():
            line.setModified(False)
            finished()

    line.editingFinished.connect(on_finished)
    return line


def _scalar(key: Key, commit: Commit) -> Editor:
    is_text = key.kind == "text"
    line = _line(key.blank, lambda: commit((line.text() or None) if is_text else _number(line.text())))
    return Editor(line, lambda value: line.show_text((value or "") if is_text else _number_text(value)))


def _vector(key: Key, commit: Commit) -> Editor:
    def finished() -> None:
        values = [_number(line.text()) for line in lines]
        commit(None if values == [None] * 3 else [0 if value is None else value for value in values])

    box, inertial = QWidget(), key.unit.startswith("km")
    layout = QVBoxLayout(box) if inertial else QHBoxLayout(box)  # inertial components need their digits
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    lines = [_line(axis, finished) for axis in ("xyz" if inertial else "RTN")]
    for line in lines:
        layout.addWidget(line)

    def show(values: list[float] | None) -> None:
        for k, line in enumerate(lines):
            line.show_text(_number_text(values[k]) if values else "")

    return Editor(box, show)


def _numbers(key: Key, commit: Commit) -> Editor:
    line = _line(
        key.blank, lambda: commit([_number(word) for word in line.text().replace(",", " ").split()] or None)
    )
    return Editor(line, lambda values: line.show_text(", ".join(map(_number_text, values or []))))


def _file(key: Key, commit: Commit) -> Editor:
    def browse() -> None:
        if name := QFileDialog.getOpenFileName(box, tr(key.title), "", tr("All files (*)"))[0]:
            commit(name)

    box, editor, button = (
        QWidget(),
        _scalar(replace(key, kind="text"), commit),
        tool_button("…", "Choose a file"),
    )
    button.clicked.connect(browse)
    layout = QHBoxLayout(box)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    layout.addWidget(editor.widget)
    layout.addWidget(button)
    return Editor(box, editor.show)


def _choice(key: Key, commit: Commit) -> Editor:
    box, options = Choice(), [*([None] if key.blank else []), *key.choices]
    box.addItems([tr(option or key.blank) for option in options])
    box.activated.connect(lambda index: commit(options[index]))
    return Editor(box, lambda value: box.setCurrentIndex(options.index(value) if value in options else -1))


def _flag(_: Key, commit: Commit) -> Editor:
    box = QCheckBox()
    box.clicked.connect(lambda: commit(box.isChecked()))
    return Editor(box, box.setChecked)


def make_editor(key: Key, commit: Commit) -> Editor:
    return {"vector": _vector, "numbers": _numbers, "file": _file, "choice": _choice, "flag": _flag}.get(
        key.kind, _scalar
    )(key, commit)
