"""A verdict on a flight."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Check:
    """A failed check that is not `required` is only a warning."""

    name: str
    ok: bool
    detail: str
    required: bool = True
