"""What planning for safety has cost."""

from dataclasses import replace

from core.messages import Message
from core.plan import Plan
from core.plan.display import Display, merged
from core.plan.measures import drawing_times
from core.plan.metrics import Metrics, metric
from core.planners.shared.phase import Proposal, Start


class SafetyCost(Metrics):
    """Of a phase that is planned with a zone or a cone, or that keeps clear of the target without one."""

    safety_dv_m_s: float = metric(
        "Δv for safety",
        "The plan's Δv, less that of the plan that takes no notice of the limits. A longer hop can make it "
        "negative.",
    )


def without_guard(start: Start) -> Start:
    """The start from which a planner takes no notice of the safety limits."""
    return replace(start, safety=replace(start.safety, is_planned_for=False))


def with_cost(proposal: Proposal, start: Start, unguarded: Plan) -> Proposal:
    """The proposal with what it costs beyond the unguarded plan, whose path is drawn if it differs."""
    cost = SafetyCost(safety_dv_m_s=proposal.plan.dv_m_s - unguarded.dv_m_s)
    display = proposal.display
    if unguarded is not proposal.plan:
        flight = start.fly(unguarded)
        rivals = {Message("Without the safety limits"): flight.relative_positions(drawing_times(flight))}
        display = merged(display, Display(rivals=display.rivals | rivals))
    return replace(proposal, metrics=[*proposal.metrics, cost], display=display)
