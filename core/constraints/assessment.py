"""Judging a flight: planned, edited, dispersed or reloaded."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from core.plan import Check, Flight
from core.plan.display import Display, merged
from core.plan.metrics import Metrics
from core.plan.verdict import NotChecked, Verdict
from core.runtime.monitor import Monitor


@dataclass(frozen=True, eq=False)
class Finding:
    """What one constraint says of a flight, with what it measured on the way and what there is to draw.

    A finding is empty only where the constraint does not apply, as a hold's does not without a hold.
    """

    checks: Sequence[Check] = ()
    not_checked: Sequence[NotChecked] = ()
    metrics: Sequence[Metrics] = ()
    display: Display = field(default_factory=Display)


class Constraint(Protocol):
    """A limit, made from the user's keys before any planning."""

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        """Measure the flight against the limit."""


class Assessment(NamedTuple):
    """Every constraint's finding, put together."""

    verdict: Verdict
    metrics: tuple[Metrics, ...]
    display: Display


def assess(flight: Flight, constraints: Iterable[Constraint], monitor: Monitor) -> Assessment:
    """Hold a flight to each of the constraints in turn."""
    findings = []
    for constraint in constraints:
        monitor.check()
        findings.append(constraint.judge(flight, monitor))
    verdict = Verdict(
        checks=tuple(check for finding in findings for check in finding.checks),
        not_checked=tuple(entry for finding in findings for entry in finding.not_checked),
    )
    metrics = tuple(group for finding in findings for group in finding.metrics)
    return Assessment(verdict, metrics, merged(*(finding.display for finding in findings)))
