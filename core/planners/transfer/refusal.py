"""Why a transfer is refused: the limits that leave it hopeless, and the one that binds after a search."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from core.errors import InfeasibleError
from core.messages import Message, joined
from core.orbit import EARTH_RADIUS
from core.orbit.constants import DAY, TURN
from core.plan.measures import LOWEST_ALTITUDE
from core.planners.shared.impulsive.columns import A
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.impulsive.search import Search
from core.planners.transfer.limits import duration_key, duration_of
from core.planners.transfer.parameters import TransferPhase
from core.planners.transfer.reach import is_too_soon, least_dv
from core.runtime.monitor import Monitor

# The burns that are allowed in seeking the limit that binds: in place of a schedule, and of too few.
_BURNS_FOR_A_SCHEDULE = 6
_ENOUGH_BURNS = 4  # the user's text names this number
_FAR_CHEAPER = 3.0  # a factor on the Δv


class _Relaxation(NamedTuple):
    """A leg with one limit lifted, and the words for that limit and for its lifting."""

    limit: Message
    change: Message
    leg: Leg


def refuse_if_hopeless(phase: TransferPhase, leg: Leg, monitor: Monitor) -> None:
    """Raise InfeasibleError if the time or the budget is under what any transfer needs."""
    if is_too_soon(leg):
        raise InfeasibleError(
            Message(
                "{limit} binds: no closed orbit above the atmosphere gets there so soon",
                limit=_setting(duration_key(phase), duration_of(phase) / DAY),
            )
        )
    if phase.max_dv_m_s is None:
        return
    needed = least_dv(leg, phase.max_dv_m_s, monitor)
    if needed > phase.max_dv_m_s:
        raise InfeasibleError(
            Message(
                "max_dv_m_s = {limit:g} binds: the transfer takes at least {dv:,.1f} m/s",
                limit=phase.max_dv_m_s,
                dv=needed,
            )
        )


def not_corrected(design_dv: float) -> Message:
    """The reason when a design keeps every limit, but its correction does not converge."""
    return Message(
        "a transfer of about {dv:,.0f} m/s keeps the limits on the quick model, but could not be corrected "
        "to arrive within them on the real dynamics; try another duration or more room in the limits",
        dv=design_dv,
    )


def binding_limit(
    phase: TransferPhase, leg: Leg, ending_at: Callable[[float], Leg], monitor: Monitor
) -> Message:
    """The reason that a leg has no solution: a limit whose lifting gives one on the quick model.

    The first such is named, unless lifting another gives a far cheaper one.
    `ending_at` gives the leg for another time of arrival.
    """
    relaxations = [*_lifted_limits(leg), _more_time(phase, leg, ending_at)]
    quiet = Monitor(cancel=monitor.cancel)
    costs = []
    for number, relaxation in enumerate(relaxations):
        monitor.report(number / len(relaxations), "Finding the limit that binds")
        solutions = Search(relaxation.leg, quiet).first_solutions()
        costs.append(solutions[0].cost if solutions else math.inf)
        if solutions and leg.limits.schedule:  # the rest keep the schedule, whose search is slow
            break
    for relaxation, cost in zip(relaxations, costs, strict=False):
        if cost < _FAR_CHEAPER * min(costs):
            return Message(
                "{limit} binds: no transfer was found, but {change} there is one of about {dv:,.0f} m/s",
                limit=relaxation.limit,
                change=relaxation.change,
                dv=cost,
            )
    return Message(
        "no transfer on closed orbits was found, and lifting no single limit gives one ({limits})",
        limits=joined(", ", [relaxation.limit for relaxation in relaxations]),
    )


def _lifted_limits(leg: Leg) -> list[_Relaxation]:
    """The leg with each limit on its burns and its perigee lifted in turn, the likeliest to bind first."""
    limits = leg.limits
    without_it = Message("without it")
    relaxations = []

    def lift(limit: Message, change: Message, **lifted: Any) -> None:
        relaxations.append(_Relaxation(limit, change, replace(leg, limits=replace(limits, **lifted))))

    if limits.schedule:
        lift(Message("the schedule"), without_it, schedule=(), max_burns=_BURNS_FOR_A_SCHEDULE)
    elif limits.max_burns < _ENOUGH_BURNS:
        lift(_setting("max_burns", limits.max_burns), Message("with 4 burns"), max_burns=_ENOUGH_BURNS)
    if limits.spacing_revs:
        lift(_setting("min_spacing_revs", limits.spacing_revs), without_it, spacing_revs=0.0)
    if limits.first_revs:
        lift(_setting("first_burn_after_revs", limits.first_revs), without_it, first_revs=0.0)
    floor = limits.perigee_radius - EARTH_RADIUS
    if floor > LOWEST_ALTITUDE:
        lowest_radius = EARTH_RADIUS + LOWEST_ALTITUDE
        lift(_setting("min_perigee_km", floor / 1e3), Message("at 100 km"), perigee_radius=lowest_radius)
    return relaxations


def _more_time(phase: TransferPhase, leg: Leg, ending_at: Callable[[float], Leg]) -> _Relaxation:
    """The leg with twice the time and two revolutions more, so that even a very short one has room."""
    duration = duration_of(phase)
    longer = 2.0 * duration + 2.0 * TURN * leg.goal_orbit[A] / leg.speed
    return _Relaxation(
        limit=_setting(duration_key(phase), duration / DAY),
        change=Message("in {days:.3g} days", days=longer / DAY),
        leg=ending_at(leg.start_s + longer),
    )


def _setting(key: str, value: float) -> Message:
    """A key and its value, as the user would write them."""
    return Message("{key} = {value:g}", key=key, value=value)
