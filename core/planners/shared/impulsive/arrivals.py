"""Earlier times of arrival, for a leg that may end when it likes.

Where the goal moves as the chaser would coast, a plan that arrives early also arrives at the leg's end, so
the one leg holds them all. Under drag it does not, nor for a hold point by an eccentric orbit. Earlier
arrivals are then legs of their own. Their times do not depend on the latest one, so more time only adds some.
"""

import math
from collections.abc import Callable

import numpy as np

from core.numerics import norm
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.columns import LONGITUDE
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.impulsive.search import Search
from core.runtime.monitor import Monitor

_SHORTEST_REVS = 1.0
_RATIO = math.sqrt(2.0)  # of each duration to the one before
_PROBE_SHARES = (0.53, 0.81)  # of the leg: where the goal is compared with a coast
_NEGLIGIBLE_SHARE = 3e-3  # of the Δv: a goal that strays by less from a coast is taken to coast
_TOO_SHORT = 1.3  # no arrival is tried before one whose estimate is this many times the least


def earlier_searches(latest: Search, ending_at: Callable[[float], Leg], monitor: Monitor) -> list[Search]:
    """The searches for earlier arrivals that may be cheaper, latest first. `ending_at` gives their legs."""
    leg = latest.leg
    if leg.limits.schedule or not math.isfinite(latest.estimate):
        return []
    if not (leg.has_drag or _strays(leg, ending_at, _NEGLIGIBLE_SHARE * latest.estimate)):
        return []
    shortest = _SHORTEST_REVS * model.nodal_period(leg.start_orbit, leg.j2)
    searches = []
    least = latest.estimate
    for rung in reversed(range(math.ceil(math.log(leg.duration / shortest, _RATIO)))):
        if _SHORTEST_REVS * _RATIO**rung <= leg.limits.first_revs + leg.limits.spacing_revs:
            break
        search = Search(ending_at(leg.start_s + shortest * _RATIO**rung), monitor)
        if search.estimate > _TOO_SHORT * least:
            break
        least = min(least, search.estimate)
        searches.append(search)
    return searches


def _strays(leg: Leg, ending_at: Callable[[float], Leg], dv: float) -> bool:
    """Whether earlier goals are further than this Δv from the coast that ends at the leg's own.

    A goal with free angles is a closed orbit about the target, which coasts.
    """
    if leg.free_angles:
        return False
    for share in _PROBE_SHARES:
        earlier = ending_at(leg.start_s + share * leg.duration)
        coasted = model.drift(earlier.goal_orbit, leg.end_s - earlier.end_s, leg.j2)
        coasted = model.unwrapped(coasted, leg.goal_orbit[LONGITUDE])
        if norm(leg.weights * np.array(model.gaps(coasted, leg.goal_orbit))) > dv:
            return True
    return False
