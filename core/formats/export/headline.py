"""A result in one line: its verdict first, and then its main figures."""

from core.formats.export.check_table import Outcome, numbered_rows
from core.formats.export.values import duration_text
from core.messages import Message, joined
from core.plan import MissionResult
from core.plan.metrics import FORCE_MODEL_NAMES
from core.units import length_text

_SEPARATOR = " · "
# From this Δv on, a tenth of a m/s is precise enough.
_LARGE_DV_M_S = 100.0


def headline(result: MissionResult) -> Message:
    """Such as "warning: close pass · 1 not checked · Δv 1.199 m/s · 1,833 s · miss 1 mm under J2"."""
    return joined(_SEPARATOR, [verdict_line(result), *_figures(result)])


def figures_line(result: MissionResult) -> Message:
    """The headline without its verdict."""
    return joined(_SEPARATOR, _figures(result))


def mission_outcome(result: MissionResult) -> Outcome:
    """The verdict, or "not checked" for a result that has no fault so far but is not whole."""
    if not result.complete and result.failure is None:
        has_failed = any(phase.verdict == "fail" for phase in result.phases)
        return "fail" if has_failed else "not checked"
    phases_pass = result.complete and all(phase.verdict == "pass" for phase in result.phases)
    if phases_pass and (not result.phases or _awaits_monte_carlo(result)):
        return "not checked"
    return result.verdict


def verdict_line(result: MissionResult) -> Message:
    """The checks that fail and those that warn, each named once, and how many things were not checked."""
    rows = [row for _, row in numbered_rows(result)]
    failures = dict.fromkeys(row.name for row in rows if row.outcome == "fail")
    warnings = dict.fromkeys(row.name for row in rows if row.outcome == "warning")
    outcome = mission_outcome(result)
    parts = []
    if outcome == "pass":
        parts.append(Message("all checks pass"))
    elif outcome == "not checked":
        parts.append(_what_is_missing(result))
    if failures:
        parts.append(Message("FAIL: {checks}", checks=joined(", ", failures)))
    if warnings:
        parts.append(Message("warning: {checks}", checks=joined(", ", warnings)))
    elif outcome == "warning":
        parts.append(Message("warning: a limit that was set could not be judged"))
    if count := sum(row.outcome == "not checked" for row in rows):
        parts.append(not_checked_text(count))
    return joined(_SEPARATOR, parts)


def not_checked_text(count: int) -> Message:
    return Message("{count} not checked", count=count)


def miss_text(distance_m: float, force_model: str) -> Message:
    """A miss holds for one force model only, so it is never stated without it."""
    return Message(
        "miss {distance} under {model}",
        distance=length_text(distance_m),
        model=FORCE_MODEL_NAMES[force_model],
    )


def largest_miss_text(result: MissionResult) -> Message | None:
    """The largest of the phases' misses; None if no phase has an aim."""
    misses = [phase.metrics["miss_m"] for phase in result.phases if "miss_m" in phase.metrics]
    return miss_text(max(misses), result.dynamics) if misses else None


def _awaits_monte_carlo(result: MissionResult) -> bool:
    return result.settings.get("dispersion") is not None and result.spread is None


def _what_is_missing(result: MissionResult) -> Message:
    if not result.complete:
        return Message("incomplete: phase {number} has not been planned", number=len(result.phases) + 1)
    if not result.phases:
        return Message("there is no phase to check")
    return Message("incomplete: the Monte Carlo has not been run")


def _figures(result: MissionResult) -> list[Message]:
    """A tour's score, Δv and time, the miss, the closest approach, and what a laser or errors do."""
    if not result.phases:
        return []
    all_metrics = [phase.metrics for phase in result.phases]
    figures = [
        Message("{reward:,.2f} m² from {count} objects", reward=metrics["j1_m2"], count=metrics["objects"])
        for metrics in all_metrics
        if "j1_m2" in metrics
    ]
    figures.append(_dv_text(result.total_dv_m_s))
    figures.append(duration_text(result.duration_s))
    if miss := largest_miss_text(result):
        figures.append(miss)
    if ranges := [metrics["min_range_m"] for metrics in all_metrics if "min_range_m" in metrics]:
        figures.append(Message("closest approach {distance}", distance=length_text(min(ranges))))
    figures += [
        Message("{count:,} pulses, perigee {km:,.1f} km", count=metrics["pulses"], km=metrics["perigee_km"])
        for metrics in all_metrics
        if "pulses" in metrics
    ]
    if result.dispersion and "entry_probability" in result.dispersion:
        percent = 100.0 * result.dispersion["entry_probability"]
        figures.append(Message("{percent:.3g} % enter the zone", percent=percent))
    return figures


def _dv_text(dv_m_s: float) -> Message:
    decimals = 1 if dv_m_s >= _LARGE_DV_M_S else 3
    return Message("Δv {dv} m/s", dv=f"{dv_m_s:,.{decimals}f}")
