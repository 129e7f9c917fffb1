"""The words that stand beside a key's editor."""

from PySide6.QtWidgets import QLabel

from core.formats.scenario.schema import Key
from core.messages import Message, as_message, joined
from gui.app.theme import plain_label, tint, tooltip


def caption(key: Key) -> Message:
    """The key's title, with its unit."""
    if not key.unit:
        return as_message(key.title)
    return Message("{title} ({unit})", title=as_message(key.title), unit=as_message(key.unit))


def key_tooltip(key: Key) -> str:
    """The markup of the key's description, over its name in the file, its bounds and its unit."""
    limits = [part for part in (key.bounds, as_message(key.unit)) if part]
    reference = joined(": ", [key.name, joined(" ", limits)]) if limits else key.name
    return tooltip(joined("\n", [as_message(key.description), reference]))


def heading(text: str) -> QLabel:
    """A bold label, with some room above it."""
    label = plain_label(text)
    font = label.font()
    font.setBold(True)
    label.setFont(font)
    label.setContentsMargins(0, 6, 0, 0)
    return label


def note(text: str) -> QLabel:
    """A grey label."""
    label = plain_label(text)
    tint(label, "muted")
    return label
