"""The sign and the colour that stand for each outcome of a check, the same in every panel."""

from typing import NamedTuple

from core.formats.export.check_table import Outcome
from core.formats.export.headline import not_checked_text
from core.messages import Message, joined
from core.plan.verdict import Verdict


class Mark(NamedTuple):
    """A sign or a few words, and the role of their colour in the theme."""

    text: str
    role: str


MARKS: dict[Outcome, Mark] = {
    "pass": Mark("✓", "good"),
    "warning": Mark("⚠", "warning"),
    "fail": Mark("✗", "bad"),
    "not checked": Mark("?", "chaser"),
}


def verdict_mark(verdict: Verdict) -> Mark:
    """The verdict's sign, with the number of things that it did not check. With no check it has no ✓."""
    is_unjudged = verdict.level == "pass" and not verdict.checks
    mark = MARKS["not checked" if is_unjudged else verdict.level]
    if not verdict.not_checked:
        return mark
    return Mark(joined(" ", [mark.text, _in_brackets(not_checked_text(len(verdict.not_checked)))]), mark.role)


def phase_title(number: int, name: str) -> Message:
    """A phase as lists name it. A name that the user gave stays as it is."""
    return Message("{number}  {name}", number=number, name=name)


def _in_brackets(text: Message) -> Message:
    return Message("({text})", text=text)
