"""The metrics that are measured in the same way on several kinds of phase."""

from core.plan.flight import Flight
from core.plan.metrics import Metrics, metric


class Totals(Metrics):
    """Of every phase."""

    dv_m_s: float = metric("Δv", "The sum of every impulse and thrust arc.")
    duration_s: float = metric("Duration")


class ReferenceCost(Metrics):
    """Of a phase that burns."""

    design_dv_m_s: float = metric("Δv on the design model", "Before differential correction.", reference=True)


class Miss(Metrics):
    """Of a phase with an aim; the largest of a tour's legs."""

    miss_m: float = metric("Miss under {model}", "From the aim. It holds for that force model only.")
    miss_m_s: float = metric(
        "Miss in velocity under {model}",
        "From the aim's velocity; after a hop that does not stop, from the design model's.",
    )


class ClosestApproach(Metrics):
    """Of every phase with one target."""

    min_range_m: float = metric("Closest approach", "Over the whole phase, entry included.")
    min_range_at_s: float = metric("Time of closest approach", "From the epoch.")


class BurnCount(Metrics):
    """Of a transfer, and of any phase with edits."""

    burns: int = metric("Burns", "Rows of the maneuver table.")


class PeakAcceleration(Metrics):
    """Of a close-range phase or an inspection."""

    peak_accel_m_s2: float = metric("Peak acceleration", "Of continuous thrust and finite burns.")


def common_metrics(flight: Flight) -> list[Metrics]:
    """The totals, the miss and the closest approach, as far as the flight has them."""
    plan = flight.plan
    groups: list[Metrics] = [Totals(dv_m_s=plan.dv_m_s, duration_s=plan.end_s - plan.start_s)]
    if plan.design_dv_m_s is not None:
        groups.append(ReferenceCost(design_dv_m_s=plan.design_dv_m_s))
    if flight.miss is not None:
        distance, speed = flight.miss
        groups.append(Miss(miss_m=distance, miss_m_s=speed))
    if not plan.stops:
        distance, t_s = flight.closest_approach
        groups.append(ClosestApproach(min_range_m=distance, min_range_at_s=t_s))
    return groups
