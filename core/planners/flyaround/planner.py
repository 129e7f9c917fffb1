"""The `flyaround` phase: enter a closed relative orbit, or stay on one, and measure it."""

from dataclasses import replace

from core.numerics import norm
from core.plan import Event, Plan
from core.plan.measures import arrival_check
from core.planners.flyaround.entry import one_impulse_entry, two_impulse_entry
from core.planners.flyaround.metrics import survey
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.shared.closed_orbit import check_near, choose_method, cw_validity, reach_of
from core.planners.shared.guard import guarded_if_asked
from core.planners.shared.phase import Outcome, Start
from core.runtime.monitor import Monitor


def plan_phase(phase: FlyaroundPhase, start: Start, monitor: Monitor) -> Outcome:
    distance = norm(start.relative[:3])
    entry = _chosen_entry(phase, start)
    reach = max(distance, reach_of(phase.ellipse) if phase.ellipse else 0.0)
    method = choose_method(phase.method, start, reach)
    if entry != "none":
        check_near(start)
    if entry == "none":
        plan = Plan(start_s=start.t_s, end_s=start.t_s, ellipse=start.ellipse)
    elif entry == "two-impulse":
        plan = two_impulse_entry(phase, start, method)
    else:
        plan = one_impulse_entry(phase, start, method, entry)
    monitor.report(0.5, "Flying the fly-around")
    entered = plan.end_s
    end = entered + phase.revolutions * start.orbit.period
    flight = start.fly(replace(plan, end_s=end, events=(Event(entered, "On the ellipse"),)))
    metrics, checks = survey(phase, flight, start.later(entered), monitor)
    if flight.miss is not None:
        metrics |= {"miss_m": flight.miss[0], "miss_m_s": flight.miss[1]}
        checks.insert(0, arrival_check(flight))
    if entry != "none":
        metrics |= {"method": method, "entry": entry}
        if method == "cw":
            checks.append(cw_validity(start, max(reach, metrics["max_in_plane_m"])))
    return guarded_if_asked(phase, start, Outcome(flight, metrics, checks), monitor)


def _chosen_entry(phase: FlyaroundPhase, start: Start) -> str:
    if phase.entry != "auto":
        return phase.entry
    if phase.ellipse is not None:
        return "two-impulse"
    if phase.centre_m is not None:
        return "centre"
    return "none" if start.ellipse is not None else "least-dv"
