"""What a format's module declares, so that the command line and the window can offer it."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from core.messages import Message


@dataclass(frozen=True, kw_only=True)
class ExportFormat:
    """A kind of file, which a name with its `ending` asks for.

    `content(result)` gives the file's bytes, or its text for UTF-8, and raises InputError if the result has
    nothing of the kind. A format that takes more names than its ending's has a `pattern` for the whole name
    in lower case, whose named groups go to `content` as keywords. `stem` is the name that the window
    suggests, where that is not the scenario's.
    """

    title: Message
    ending: str
    content: Callable[..., bytes | str]
    pattern: str = ""
    stem: str = ""
    only_tours: bool = False
    in_window: bool = True

    @property
    def suffix(self) -> str:
        """The ending's last part, without its dot."""
        return self.ending.rpartition(".")[-1]

    @property
    def sample_name(self) -> str:
        """A name that asks for this format, such as NAME.csv or sc.txt."""
        return (self.stem or "NAME") + self.ending

    def match(self, name: str) -> re.Match[str] | None:
        """The match, if a file's name asks for this format."""
        return re.fullmatch(self.pattern or ".+" + re.escape(self.ending), name.lower(), re.DOTALL)
