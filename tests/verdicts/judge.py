"""Compares what a JSON result states with what is true of its flight. It shares no code with the product.

It reads the scenario's text for the limits, and flies the result's controls with heyoka, under `two-body`
or `j2`. Where an aim is the planner's own choice, as on an ellipse, it judges the verdict by the stated miss.
"""

import tomllib
from pathlib import Path

import numpy as np

from tests.verdicts.findings import Claim, Figure, Limit, Unjudged, outcome
from tests.verdicts.goals import missed_event
from tests.verdicts.replay import norm, replay
from tests.verdicts.tour_truth import tour_findings
from tests.verdicts.truth import DAY_S, PhaseTruth, range_tolerance

_ERRORS = ("navigation_m", "navigation_m_s", "burn_size_percent", "pointing_deg")
_SAMPLE_BAND_M = 0.01
_LOOK_AHEAD_DAYS = 10.0
_FINAL_M = 0.1  # two integrators part along the track by this much in a long mission
_FINAL_M_S = 1e-4


def verdict_of(checks, unjudged=False):
    """Return the verdict that follows from stated checks."""
    failed = [check for check in checks if not check["ok"]]
    if any(check["required"] for check in failed):
        return "fail"
    return "warning" if failed or unjudged else "pass"


def _limit_faults(limit, checks):
    stated = [check for check in checks if check["name"] == limit.name]
    if not stated and (limit.met is False or (limit.met and limit.always_stated)):
        state = "met" if limit.met else "broken"
        yield f"“{limit.name}” is not stated, and it is {state}: {limit.evidence}."
    if stated and limit.met is not None and all(check["ok"] for check in stated) != limit.met:
        state = "fails, but it is met" if limit.met else "passes, but it is broken"
        yield f"“{limit.name}” {state}: {limit.evidence}."
    failed = [check for check in stated if not check["ok"]]
    if limit.met is False and failed and any(check["required"] for check in failed) != limit.required:
        yield f"“{limit.name}” should {'' if limit.required else 'not '}be required."


def _figure_faults(figure, metrics):
    stated = metrics.get(figure.key)
    truth = f"{figure.low:.6f} to {figure.high:.6f}"
    if stated is None:
        yield f"{figure.key} is not stated; it is {truth}."
    elif not figure.low <= stated <= figure.high:
        yield f"{figure.key} is stated as {stated:.6f}, but it is {truth}."


def _unjudged_faults(unjudged, phase, result):
    if any(check["name"] == unjudged.name and check["ok"] for check in phase["checks"]):
        yield f"“{unjudged.name}” passes, but {unjudged.reason}."
    if not (phase.get("not_checked") and result.get("not_checked")):
        yield f"nothing is listed as not checked, but {unjudged.reason}."


def _verdict_faults(part, due):
    """`part` is a phase or the result. A warning with no failed check must say what was not checked."""
    stated = part.get("verdict", due)
    excused = (stated, due) == ("warning", "pass") and part.get("not_checked")
    if stated != due and not excused:
        yield f"the verdict is “{stated}”, but “{due}” is due."


def _phase_faults(findings, phase, result):
    for finding in findings:
        match finding:
            case Limit():
                yield from _limit_faults(finding, phase["checks"])
            case Figure():
                yield from _figure_faults(finding, phase["metrics"])
            case Unjudged():
                yield from _unjudged_faults(finding, phase, result)
            case Claim() if not finding.holds:
                yield f"{finding.otherwise}."
    yield from _verdict_faults(phase, verdict_of(phase["checks"], _any_unjudged(findings)))


def _any_unjudged(findings):
    return any(isinstance(finding, Unjudged) and finding.lowers_verdict for finding in findings)


def _closest_time_faults(truth, phase):
    """A flight may have many equally near passes, so the stated time is judged by the range at it."""
    t_s = phase["metrics"].get("min_range_at_s")
    if t_s is None or not phase["start_s"] <= t_s <= phase["end_s"]:
        yield f"min_range_at_s is {t_s}, which is no time of the phase."
    elif truth.flight.ranges(t_s) > truth.least_range_m + 2 * range_tolerance(truth.least_range_m):
        yield f"the range at min_range_at_s is {truth.flight.ranges(t_s):.4f} m, which is not the least."


def _final_faults(flight, result):
    for body, path in (("target", flight.target), ("chaser", flight.chaser)):
        error = 1e3 * np.array(result.get("final", {}).get(body, np.nan)) - path.final
        if not (norm(error[:3]) < _FINAL_M and norm(error[3:]) < _FINAL_M_S):
            yield f"The {body}'s final state is {norm(error[:3]):.3f} m from where it is flown to."


def _monte_carlo_faults(scenario, truths, result):
    """The samples are not flown again; but with no errors, each of them is the nominal flight."""
    settings = scenario["dispersion"]
    zones = [(truth, settings.get("keep_out") or truth.keys.get("keep_out")) for truth in truths]
    if not any(zone for _, zone in zones):
        return
    probability = result["dispersion"]["entry_probability"]
    if all(settings.get(key) == 0 for key in _ERRORS):
        clear = outcome(min(truth.clearance(zone) for truth, zone in zones if zone), band=_SAMPLE_BAND_M)
        if clear is not None and probability != (0.0 if clear else 1.0):
            yield f"With no errors the entry probability is {probability}, which the flight belies."
    limits = [
        truth.keys["max_entry_probability"] for truth in truths if "max_entry_probability" in truth.keys
    ]
    if limits:
        met = outcome(min(limits) - result["dispersion"]["entry_interval"][1], max(limits) - probability)
        limit = Limit("entry probability", met, f"it is {probability}")
        yield from _limit_faults(limit, result.get("checks", []))
    elif probability > 0.5 and verdict_of(result.get("checks", [])) == "pass":
        yield f"No check of the Monte Carlo objects, though {probability:.0%} of its samples enter the zone."


def _no_plan_faults(scenario, result):
    """Of the phases that have no plan, only a coast to a place beside the target is tried again."""
    number = len(result["phases"])
    keys = scenario["phase"][number]
    if keys.get("until") not in ("range", "vbar", "rbar") or "edits" in keys:
        return
    start_s = result["phases"][-1]["end_s"] if number else 0.0
    end_s = start_s + DAY_S * keys.get("max_duration_days", _LOOK_AHEAD_DAYS)
    coast = {"kind": "coast", "start_s": start_s, "end_s": end_s, "metrics": {"dv_m_s": 0.0}}
    flight = replay(result | {"phases": [*result["phases"], coast]}, scenario["chaser"])[-1]
    for claim in missed_event(PhaseTruth(scenario, number, flight, {})):
        if not claim.holds:
            yield f"Phase {number + 1} (coast): {claim.otherwise}."


def discrepancies(scenario_text, result, folder=Path(), *, released_format=False):
    """Return a sentence for each thing that the JSON result states falsely, or should state and does not.

    `released_format` excuses the keys that release 204f7f5 did not write: `verdict`, `final` and
    `min_range_at_s`.
    """
    scenario = tomllib.loads(scenario_text)
    phases = result["phases"]
    faults = []
    truths = []
    if scenario["phase"][0]["kind"] == "tour":
        findings = [list(tour_findings(scenario["phase"][0], result, folder)) for _ in phases]
    else:
        for number, flight in enumerate(replay(result, scenario["chaser"])):
            truths.append(PhaseTruth(scenario, number, flight, phases[number]["metrics"]))
        findings = [list(truth.findings()) for truth in truths]
    for number, phase in enumerate(phases):
        found = list(_phase_faults(findings[number], phase, result))
        if truths and not released_format:
            found += _closest_time_faults(truths[number], phase)
        faults += [f"Phase {number + 1} ({phase['kind']}): {fault}" for fault in found]

    complete = len(phases) == len(scenario["phase"])
    if not complete:
        faults += _no_plan_faults(scenario, result)
    if complete and "dispersion" in scenario:
        faults += _monte_carlo_faults(scenario, truths, result)
    checks = [check for part in (*phases, result) for check in part.get("checks", [])]
    due = verdict_of(checks, any(map(_any_unjudged, findings))) if complete else "fail"
    faults += [f"For the mission, {fault}" for fault in _verdict_faults(result, due)]
    if result["ok"] != (due != "fail"):
        faults.append(f"For the mission, ok is {result['ok']}, but “{due}” is due.")
    if not released_format:
        if not all("verdict" in part for part in (*phases, result)):
            faults.append("A verdict is not stated.")
        if truths:
            faults += _final_faults(truths[-1].flight, result)
    return faults
