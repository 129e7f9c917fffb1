"""The failures that a user is told about, as opposed to faults in the program."""

from core.messages import Message, as_message, joined

__all__ = ["CancelledError", "HillframeError", "InfeasibleError", "InputError"]


class HillframeError(Exception):
    """Base of the errors whose text is meant for the user. `str(error)` is a `Message`."""

    def __str__(self) -> str:
        return as_message(super().__str__())


class InputError(HillframeError):
    """Bad input. `field` is its dotted name, such as `phase[2].ellipse.offset_m`, counting from 1."""

    def __init__(self, message: str, *, field: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.message: str = as_message(message)
        self.field = field
        self.line = line

    def __str__(self) -> str:
        parts: list[str] = []
        if self.line:
            parts.append(Message("line {number}", number=self.line))
        if self.field:
            parts.append(self.field)
        return joined(": ", [*parts, self.message])


class ClusterError(InputError):
    """The cluster cannot be used. It is no fault of any one phase, so it ends the whole run."""

    def __init__(self, message: str) -> None:
        super().__init__(message, field="scheduler")


class InfeasibleError(HillframeError):
    """The input is valid but no plan meets it. The text names the limit that binds."""


class CancelledError(HillframeError):
    """The cancel token was set."""
