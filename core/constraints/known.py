"""Findings that follow from the inputs alone, whatever the flight."""

from dataclasses import dataclass

from core.constraints.assessment import Finding
from core.plan import Check, Flight
from core.plan.verdict import NotChecked
from core.runtime.monitor import Monitor


@dataclass(frozen=True)
class InputCheck:
    """A check on the inputs, such as the age of an element set."""

    check: Check

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        return Finding([self.check])


@dataclass(frozen=True)
class Unjudged:
    """A limit that lacks an input. The text says which; `asked` says that the user set the limit."""

    text: str
    asked: bool = True

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        return Finding(not_checked=[NotChecked(self.text, self.asked)])
