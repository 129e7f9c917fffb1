"""Planning a fly-around: enter a closed relative orbit or stay on the one reached, and keep station on it."""

from dataclasses import replace

from core.messages import Message
from core.plan import Event, Plan
from core.plan.metrics import Metrics
from core.plan.plan import Stage
from core.planners.flyaround.entry import one_impulse_entry
from core.planners.flyaround.keeping import Threat, kept, needs_keeping, threat_to
from core.planners.flyaround.metrics import EntryChoice
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.shared import closed_orbit
from core.planners.shared.ellipse_entry import EntryRequest, for_keeping, two_impulse_entry
from core.planners.shared.phase import Proposal, Start
from core.runtime.monitor import Monitor


def reach_m(phase: FlyaroundPhase, start: Start) -> float:
    """How far from the target the design model must hold."""
    return max(start.range_m, closed_orbit.reach_of(phase.ellipse) if phase.ellipse else 0.0)


def plan(phase: FlyaroundPhase, start: Start, monitor: Monitor) -> Proposal:
    """The entry, and then the revolutions asked for: a coast, or with station keeping."""
    entry = phase.chosen_entry(is_on_an_ellipse=start.ellipse is not None)
    method = closed_orbit.choose_method(phase.method, start, reach_m(phase, start))
    metrics: list[Metrics] = []
    if entry != "none":
        closed_orbit.check_near(start)
        metrics.append(EntryChoice(method=method, entry=entry))
    if entry == "two-impulse":
        return Proposal(_on_a_given_ellipse(phase, start, method, monitor), metrics)
    if entry == "none":
        to_entry = Plan(start_s=start.t_s, end_s=start.t_s, ellipse=start.ellipse)
    else:
        to_entry = one_impulse_entry(phase, start, method, entry)
    coast = _with_coast(phase, start, to_entry)
    threat = threat_to(coast, start, monitor) if phase.chosen_keeping == "auto" else None
    if needs_keeping(threat) or phase.chosen_keeping == "on":
        return Proposal(_answering(threat, kept(phase, start, coast, monitor)), metrics)
    return Proposal(coast, metrics)


def _on_a_given_ellipse(phase: FlyaroundPhase, start: Start, method: str, monitor: Monitor) -> Plan:
    """The cheapest entry; or if that does not last, one that J2 does not shear; or else station keeping."""
    assert phase.ellipse is not None
    request = EntryRequest(
        spec=phase.ellipse, start=start, method=method, duration=phase.entry_s, match_drift=phase.match_drift
    )

    def coast_after(request: EntryRequest) -> Plan:
        return _with_coast(phase, start, two_impulse_entry(request, monitor.part(0.0, 0.1)))

    threat = None
    if phase.chosen_keeping != "on":
        coast = coast_after(request)
        has_a_remedy = request.can_avoid_shear or phase.chosen_keeping == "auto"
        threat = threat_to(coast, start, monitor) if has_a_remedy else None
        remaining = threat
        if threat is not None and request.can_avoid_shear:
            coast = coast_after(replace(request, unsheared=True))
            remaining = threat_to(coast, start, monitor)
        if phase.chosen_keeping == "off" or not needs_keeping(remaining):
            return _answering(threat, coast) if request.can_avoid_shear else coast
    coast = coast_after(for_keeping(request, phase.revolutions * start.orbit.period))
    return _answering(threat, kept(phase, start, coast, monitor.part(0.1, 1.0)))


def _with_coast(phase: FlyaroundPhase, start: Start, to_entry: Plan) -> Plan:
    entry_s = to_entry.end_s
    end_s = entry_s + phase.revolutions * start.orbit.period
    events = (Event(entry_s, Message("On the ellipse")),)
    return replace(
        to_entry, end_s=end_s, events=events, stages=(*to_entry.stages, Stage("ellipse", entry_s, end_s))
    )


def _answering(threat: Threat | None, plan: Plan) -> Plan:
    """A plan that was changed for the zone's sake is a detour."""
    if threat != "zone":
        return plan
    return replace(plan, stages=(*plan.stages, Stage("detour", plan.start_s, plan.end_s)))
