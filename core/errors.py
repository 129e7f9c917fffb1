"""The failures that a user is told about, as opposed to faults in the program."""

__all__ = ["CancelledError", "HillframeError", "InfeasibleError", "InputError"]


class HillframeError(Exception):
    """Base of the errors whose text is meant for the user."""


class InputError(HillframeError):
    """Bad input. `field` is its dotted name, such as `phase[2].ellipse.offset_m`, counting from 1."""

    def __init__(self, message: str, *, field: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.field = field
        self.line = line

    def __str__(self) -> str:
        place = [f"line {self.line}"] if self.line else []
        return ": ".join([*place, *([self.field] if self.field else []), self.message])


class InfeasibleError(HillframeError):
    """The input is valid but no plan meets it. The text names the limit that binds."""


class CancelledError(HillframeError):
    """The cancel token was set."""
