"""Pieces of the user's files, made fit to be shown."""

_QUOTED_CHARACTERS = 40


def excerpt(text: str) -> str:
    """The start of a text, short enough to be quoted in a message."""
    return text[:_QUOTED_CHARACTERS]


def printable(text: str) -> str:
    """The text with a space in place of each control character."""
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else " " for character in text)
