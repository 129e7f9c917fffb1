"""Planning a fly-around: enter a closed relative orbit, or stay on the one reached."""

from dataclasses import replace

from core.messages import Message
from core.plan import Event, Plan
from core.plan.metrics import Metrics
from core.plan.plan import Stage
from core.planners.flyaround.entry import one_impulse_entry, two_impulse_entry
from core.planners.flyaround.metrics import EntryChoice
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.shared import closed_orbit
from core.planners.shared.phase import Proposal, Start
from core.runtime.monitor import Monitor


def reach_m(phase: FlyaroundPhase, start: Start) -> float:
    """How far from the target the design model must hold."""
    return max(start.range_m, closed_orbit.reach_of(phase.ellipse) if phase.ellipse else 0.0)


def plan(phase: FlyaroundPhase, start: Start, monitor: Monitor) -> Proposal:
    """The entry, and then a coast for the revolutions asked."""
    entry = phase.chosen_entry(is_on_an_ellipse=start.ellipse is not None)
    method = closed_orbit.choose_method(phase.method, start, reach_m(phase, start))
    metrics: list[Metrics] = []
    if entry == "none":
        to_entry = Plan(start_s=start.t_s, end_s=start.t_s, ellipse=start.ellipse)
    else:
        closed_orbit.check_near(start)
        metrics.append(EntryChoice(method=method, entry=entry))
        if entry == "two-impulse":
            to_entry = two_impulse_entry(phase, start, method)
        else:
            to_entry = one_impulse_entry(phase, start, method, entry)
    entry_s = to_entry.end_s
    end_s = entry_s + phase.revolutions * start.orbit.period
    events = (Event(entry_s, Message("On the ellipse")),)
    stages = (Stage("ellipse", entry_s, end_s),)
    return Proposal(replace(to_entry, end_s=end_s, events=events, stages=stages), metrics)
