"""Changing the document from a form, and telling the user how that went."""

from PySide6.QtCore import QObject, Signal

from core.errors import InputError
from core.formats.scenario.conversions import Changes
from core.messages import Message
from gui.model.document import Document


class Edits(QObject):
    """`answered` carries a text for the user, which may be empty, and its colour's role or None.

    After it the form is to show the document again, as an editor may still hold what was refused.
    """

    answered = Signal(object, object)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document

    def apply(self, label: str, changes: Changes, gesture: object = None) -> bool:
        """Make one undo step of the changes, and return whether they were accepted."""
        try:
            self.document.edit(label, changes, gesture)
        except InputError as error:
            self.refuse(error)
            return False
        self.say("")
        return True

    def refuse(self, error: InputError) -> None:
        """Say why nothing was changed."""
        self.answered.emit(Message("Not changed. {reason}", reason=str(error)), "bad")

    def say(self, text: str) -> None:
        """Tell the user of something that is no fault."""
        self.answered.emit(text, None)
