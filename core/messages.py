"""Texts for the user, kept as a pattern with values so that they can be shown in any language."""

from collections.abc import Callable, Iterable
from typing import Any, Self


class Message(str):
    """An English text that remembers the pattern and the values that it was made from.

    `Message("misses by {distance:.3f} m", distance=0.25)` equals "misses by 0.250 m", so the command line,
    the JSON result and scripts use it as any string. The window renders it through a translation of the
    pattern. Write the pattern as a literal with named fields: the translation file is made from those.

    A value that is a `Message` is translated too. A plain string is the user's own text, a key or a file's
    name, and stays as it is. Any string operation on a message gives plain English.
    """

    pattern: str
    values: dict[str, Any]

    def __new__(cls, pattern: str, /, **values: Any) -> Self:
        message = super().__new__(cls, pattern.format(**values) if values else pattern)
        message.pattern = pattern
        message.values = values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.pattern,), self.values

    def __str__(self) -> str:
        """Itself, so that `str(error)` keeps the pattern of an error's message."""
        return self

    def render(self, translate: Callable[[str], str]) -> str:
        """The text in another language. `translate` gives that language's pattern for an English one."""
        pattern = translate(self.pattern)
        if not self.values:
            return pattern
        values = {
            name: value.render(translate) if isinstance(value, Message) else value
            for name, value in self.values.items()
        }
        return pattern.format(**values)


class _Joined(Message):
    """Parts with a separator between them. The separator is translated, as Chinese has its own commas."""

    def __new__(cls, separator: str, /, parts: tuple[str, ...]) -> Self:
        message = str.__new__(cls, separator.join(parts))
        message.pattern = separator
        message.values = {"parts": parts}
        return message

    def render(self, translate: Callable[[str], str]) -> str:
        parts = self.values["parts"]
        rendered = [part.render(translate) if isinstance(part, Message) else part for part in parts]
        return translate(self.pattern).join(rendered)


def as_message(text: str) -> Message:
    """The program's own text as a message. A fixed one, which is a plain string, is its own pattern."""
    return text if isinstance(text, Message) else Message(text)


def joined(separator: str, parts: Iterable[str]) -> Message:
    """`separator.join(parts)`, as a message whose parts can still be translated."""
    return _Joined(separator, parts=tuple(parts))
