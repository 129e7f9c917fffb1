"""Saying that no safe plan was found, at the limit that stops it. No check's outcome is changed."""

from dataclasses import replace

from core.constraints.assessment import Assessment
from core.messages import Message, joined
from core.plan import Check, Flight
from core.plan.verdict import Verdict

_PLANNED_FOR = ("keep-out", "passive safety", "approach cone")
# A moment this near to a stage or to an end of the phase is taken as part of it.
_NEAR_S = 0.01


def with_stopper_named(assessment: Assessment, flight: Flight) -> Verdict:
    """The verdict on a flight that was planned for safety, with each limit that it fails explained."""
    verdict = assessment.verdict
    safety = assessment.display.safety
    starts_adrift = safety is not None and safety.failures.clearances[0] < 0.0
    checks = [
        replace(check, detail=joined("; ", [check.detail, _reason(check, flight, starts_adrift)]))
        if check.name in _PLANNED_FOR and check.level == "fail"
        else check
        for check in verdict.checks
    ]
    return replace(verdict, checks=tuple(checks))


def _reason(check: Check, flight: Flight, starts_adrift: bool) -> Message:
    """`starts_adrift` says that the chaser would enter the zone if it made no burn at all."""
    plan = flight.plan
    fixed_spans = [(stage.start_s, stage.end_s) for stage in plan.stages if stage.kind != "detour"]
    fixed_spans.append((plan.end_s, plan.end_s))
    if starts_adrift or check.name != "passive safety":
        fixed_spans.append((plan.start_s, plan.start_s))
    t_s = plan.start_s if check.at_s is None else check.at_s
    if any(start_s - _NEAR_S <= t_s <= end_s + _NEAR_S for start_s, end_s in fixed_spans):
        return Message("this stops any safe plan, as the start or the phase's keys fix the path there")
    return Message("no safe plan was found, and this is the nearest miss")
