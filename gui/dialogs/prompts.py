"""Questions, error reports and the choice of a file."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from core.errors import CancelledError, InputError
from core.messages import Message, as_message, joined
from gui.app.language import tr
from gui.model.storage import settings

Button = QMessageBox.StandardButton
ALL_FILES = Message("All files (*)")
_LONGEST_MESSAGE = 3000  # characters; a longer box would not fit on the screen


def ask(window: QWidget, text: str, buttons: Button = Button.Ok) -> Button:
    """Show a text, and return the button that the user answers with."""
    icon = QMessageBox.Icon.Information if buttons == Button.Ok else QMessageBox.Icon.Question
    box = QMessageBox(icon, "Hillframe", tr(text)[:_LONGEST_MESSAGE], buttons, window)
    box.setTextFormat(Qt.TextFormat.PlainText)
    answer = Button(box.exec())
    box.deleteLater()
    return answer


def attempt(window: QWidget, failure: str, action: Callable[[], object]) -> bool:
    """Whether the action went through. If it refuses its input, `failure` is shown with the reason."""
    try:
        action()
    except InputError as error:
        ask(window, joined("\n\n", [as_message(failure), str(error)]))
        return False
    except CancelledError:
        return False
    return True


def file_to_read(window: QWidget, title: str, filters: Sequence[Message] = (ALL_FILES,)) -> Path | None:
    """An existing file of the user's choice, or None on Cancel."""
    dialog = _file_dialog(window, title, filters)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen_file(dialog)


def file_to_write(window: QWidget, title: str, name_filter: Message, suggestion: str) -> Path | None:
    """Where the user wants a file, or None on Cancel. A name without a suffix gets the suggestion's."""
    dialog = _file_dialog(window, title, [name_filter])
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.rpartition(".")[-1])
    dialog.selectFile(suggestion)
    return _chosen_file(dialog)


def _file_dialog(window: QWidget, title: str, filters: Sequence[Message]) -> QFileDialog:
    folder = str(settings().value("folder", Path.home()))
    return QFileDialog(window, tr(title), folder, ";;".join(map(tr, filters)))


def _chosen_file(dialog: QFileDialog) -> Path | None:
    """Run the dialog. The next one starts in the folder that was chosen."""
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path is not None:
        settings().setValue("folder", str(path.parent))
    return path
