"""A transfer's limits: setting them, checking the flight against them, and naming the one that binds."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from core.dynamics import propagate
from core.dynamics.secular import mean_orbit
from core.errors import InfeasibleError
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.orbit.constants import DAY, TURN
from core.plan import Check, Flight
from core.plan.measures import LOWEST_ALTITUDE, lowest_perigee
from core.planners.shared.impulsive.problem import Leg, Limits, Slot
from core.planners.shared.impulsive.search import search
from core.planners.shared.phase import Start
from core.planners.transfer.parameters import TransferPhase
from core.runtime.monitor import Monitor

_DEFAULT_BURNS = 5
_DEFAULT_FLOOR = 200e3
_NEAR, _EXACT = math.pi / 4, 2e-3
_PLACES = {
    "perigee": (0.0, _EXACT),
    "apogee": (math.pi, _EXACT),
    "near-perigee": (0.0, _NEAR),
    "near-apogee": (math.pi, _NEAR),
}


def duration_key(phase: TransferPhase) -> str:
    return "max_duration_days" if phase.duration_days is None else "duration_days"


def duration_of(phase: TransferPhase) -> float:
    return float(getattr(phase, duration_key(phase)) * DAY)


def slots(phase: TransferPhase, radial: bool) -> tuple[Slot, ...]:
    """Burns at an apsis are along track. They also turn the plane if no burn is set aside for that."""
    schedule = phase.schedule or []
    normal = all(burn.at != "plane-crossing" for burn in schedule)
    axes = {"plane-crossing": (False, False, True), "anywhere": (True, True, True)}
    return tuple(
        Slot(burn.rev, axes.get(burn.at, (radial, True, normal)), *_PLACES.get(burn.at, ()))
        for burn in schedule
    )


def make_limits(phase: TransferPhase, start: Start, goal: Array) -> Limits:
    """Raises InfeasibleError for what can be seen to be impossible without a search."""
    period, duration = TURN / mean_orbit(start.chaser, start.dynamics).nodal_rate, duration_of(phase)
    lowest = {
        name: lowest_perigee(propagate(state, start.t_s, start.t_s + period, start.dynamics)) - EARTH_RADIUS
        for name, state in (("chaser's orbit", start.chaser), ("goal", goal))
    }
    floor = max(min(_DEFAULT_FLOOR, min(lowest.values()) - 5e3), LOWEST_ALTITUDE)
    floor = floor if phase.min_perigee_km is None else phase.min_perigee_km * 1e3
    for name, altitude in lowest.items():
        if altitude < floor:
            raise InfeasibleError(
                f"min_perigee_km binds: the {name} itself has a perigee as low as {altitude / 1e3:,.1f} km, "
                f"under the {floor / 1e3:g} km allowed"
            )
    available = f"{duration_key(phase)} = {duration / DAY:g} holds only {duration / period:.1f} revolutions"
    if phase.first_burn_after_revs * period >= duration:
        raise InfeasibleError(f"first_burn_after_revs = {phase.first_burn_after_revs:g} binds: {available}")
    if phase.schedule:
        if phase.max_burns is not None and phase.max_burns < len(phase.schedule):
            raise InfeasibleError(
                f"max_burns = {phase.max_burns} binds: the schedule has {len(phase.schedule)}"
            )
        if phase.schedule[-1].rev * min(period, start.orbit.period) > 1.05 * duration:
            raise InfeasibleError(f"{available}, and the schedule needs {phase.schedule[-1].rev}")
    return Limits(
        max_burns=len(phase.schedule) if phase.schedule else phase.max_burns or _DEFAULT_BURNS,
        first_revs=phase.first_burn_after_revs,
        spacing_revs=phase.min_spacing_revs,
        perigee_radius=EARTH_RADIUS + floor,
        schedule=slots(phase, radial=False),
    )


def binding_limit(phase: TransferPhase, leg: Leg, ending_at: Callable[[float], Leg], monitor: Monitor) -> str:
    """Lift each limit in turn, and name the first whose lifting gives a solution."""
    limits, duration = leg.limits, duration_of(phase)
    floor = (limits.perigee_radius - EARTH_RADIUS) / 1e3
    longer = 2.0 * duration + 2.0 * TURN * leg.anchor[0] / leg.speed

    def lifted(**changes: Any) -> Leg:
        return replace(leg, limits=replace(limits, **changes))

    trials = []
    if limits.schedule:
        trials.append(("the schedule", "without it", lifted(schedule=(), max_burns=6)))
    elif limits.max_burns < 4:
        trials.append((f"max_burns = {limits.max_burns}", "with 4 burns", lifted(max_burns=4)))
    if limits.spacing_revs:
        trials.append((f"min_spacing_revs = {limits.spacing_revs:g}", "without it", lifted(spacing_revs=0.0)))
    if limits.first_revs:
        trials.append(
            (f"first_burn_after_revs = {limits.first_revs:g}", "without it", lifted(first_revs=0.0))
        )
    if floor > LOWEST_ALTITUDE / 1e3:
        trials.append(
            (
                f"min_perigee_km = {floor:g}",
                "at 100 km",
                lifted(perigee_radius=EARTH_RADIUS + LOWEST_ALTITUDE),
            )
        )
    trials.append(
        (
            f"{duration_key(phase)} = {duration / DAY:g}",
            f"in {longer / DAY:.3g} days",
            ending_at(leg.start_s + longer),
        )
    )
    for number, (limit, change, trial) in enumerate(trials):
        monitor.report(number / len(trials), "Finding the limit that binds")
        if found := search(trial, Monitor(cancel=monitor.cancel)):
            cost = found[0].cost
            return f"{limit} binds: no transfer was found, but {change} there is one of about {cost:,.0f} m/s"
    named = ", ".join(limit for limit, *_ in trials)
    return f"no transfer on closed orbits was found, and lifting no single limit gives one ({named})"


def limit_checks(limits: Limits, flight: Flight) -> list[Check]:
    revs = np.array([maneuver.rev for maneuver in flight.maneuvers]) - flight.start_rev
    perigee = lowest_perigee(flight.chaser)
    altitudes = [(radius - EARTH_RADIUS) / 1e3 for radius in (perigee, limits.perigee_radius)]
    checks = [
        Check(
            "perigee",
            perigee >= limits.perigee_radius,
            "lowest {:,.1f} km (limit {:,.0f} km)".format(*altitudes),
        )
    ]
    for name, least, spans in (
        ("first burn", limits.first_revs, revs[:1]),
        ("spacing", limits.spacing_revs, np.diff(revs)),
    ):
        if least and spans.size:
            checks.append(
                Check(name, bool(spans.min() >= least), f"{spans.min():.2f} revolutions (limit {least:g})")
            )
    return checks
