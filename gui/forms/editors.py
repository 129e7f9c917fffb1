"""One editor for each kind of value. An editor reports what the user entered and never judges it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QHBoxLayout,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QWidget,
)

from core.formats.scenario.schema import Key
from gui.app.language import tr
from gui.app.theme import tighten, tool_button
from gui.forms.lines import Line, VectorLines, number_text, parse_number
from gui.forms.until_editor import UntilEditor

# Takes what the user has entered; None leaves the key out.
Commit = Callable[[Any], object]

_PLACEHOLDER_OPACITY = 0.55


class Editor(NamedTuple):
    """A widget, and the function that puts a value into it."""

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


class PlaceholderChoice(Choice):
    """Its first entry stands for leaving the key out, and is shown in grey like a placeholder."""

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        painter = QStylePainter(self)
        painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
        if self.currentIndex() == 0:
            painter.setOpacity(_PLACEHOLDER_OPACITY)
        painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)
        painter.end()


def with_button(field: QWidget, button: QWidget) -> QWidget:
    """A field with a small button to its right."""
    pair = QWidget()
    layout = QHBoxLayout(pair)
    tighten(layout, spacing=2)
    layout.addWidget(field, 1)
    layout.addWidget(button)
    return pair


def _text_editor(key: Key, commit: Commit) -> Editor:
    line = Line(key.blank)
    line.on_entry(lambda text: commit(text or None))
    return Editor(line, lambda text: line.show_text(text or ""))


def _number_editor(key: Key, commit: Commit) -> Editor:
    line = Line(key.blank)
    line.on_entry(lambda text: commit(parse_number(text)))
    return Editor(line, lambda number: line.show_text(number_text(number)))


def _numbers_editor(key: Key, commit: Commit) -> Editor:
    """Any count of numbers, with commas or spaces between them."""

    def enter(text: str) -> None:
        numbers = [parse_number(word) for word in text.replace(",", " ").split()]
        commit(numbers or None)

    line = Line(key.blank)
    line.on_entry(enter)
    return Editor(line, lambda numbers: line.show_text(", ".join(map(number_text, numbers or []))))


def _vector_editor(key: Key, commit: Commit) -> Editor:
    """Vectors in kilometres are inertial. They have so many digits that each component needs a row."""
    is_inertial = key.unit.startswith("km")
    lines = VectorLines("xyz" if is_inertial else "RTN", commit, stacked=is_inertial)
    return Editor(lines, lines.show_vector)


def _file_editor(key: Key, commit: Commit) -> Editor:
    def browse() -> None:
        name, _ = QFileDialog.getOpenFileName(button, tr(key.title), "", tr("All files (*)"))
        if name:
            commit(name)

    typed = _text_editor(key, commit)
    button = tool_button("…", "Choose a file")
    button.clicked.connect(browse)
    return Editor(with_button(typed.widget, button), typed.show)


def _choice_editor(key: Key, commit: Commit) -> Editor:
    """If leaving the key out means something of its own, that is the first entry."""
    options = [None, *key.choices] if key.blank else list(key.choices)
    box = Choice()
    box.addItems([tr(option or key.blank) for option in options])
    box.activated.connect(lambda index: commit(options[index]))
    return Editor(box, lambda value: box.setCurrentIndex(options.index(value) if value in options else -1))


def _flag_editor(_key: Key, commit: Commit) -> Editor:
    box = QCheckBox()
    box.clicked.connect(lambda: commit(box.isChecked()))
    return Editor(box, box.setChecked)


def _until_editor(_key: Key, commit: Commit) -> Editor:
    editor = UntilEditor(Choice(), commit)
    return Editor(editor, editor.show_end)


_EDITORS = {
    "time or event": _until_editor,
    "text": _text_editor,
    "number": _number_editor,
    "integer": _number_editor,
    "numbers": _numbers_editor,
    "vector": _vector_editor,
    "file": _file_editor,
    "choice": _choice_editor,
    "flag": _flag_editor,
}


def make_editor(key: Key, commit: Commit) -> Editor:
    """The editor for a key that holds a value, rather than a table."""
    return _EDITORS[key.kind](key, commit)
