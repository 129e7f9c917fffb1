"""Planning a coelliptic drift: a hop onto the orbit if one is needed, and then a coast along it."""

from dataclasses import replace

import numpy as np

from core.errors import InfeasibleError
from core.messages import Message
from core.plan import Plan
from core.plan.events import Search, coordinate_beyond
from core.plan.plan import Stage
from core.planners.coelliptic.parameters import CoellipticPhase
from core.planners.shared.close_range.curved import HopCosts, cheapest_time
from core.planners.shared.close_range.parameters import LONGEST_S
from core.planners.shared.close_range.route import THERE_M, Route
from core.planners.shared.destinations import Destination, curvilinear_position, on_coelliptic
from core.planners.shared.phase import Proposal, Start
from core.planners.shared.targeting import is_nearly_singular, singular_time_error
from core.runtime.monitor import Monitor

_ALONG_TRACK = 1
# The chaser is on the orbit already if it is within this share of the height: J2 alone moves it as much.
_THERE_SHARE = 0.005
# The place to join is sought on ever finer grids. The first reaches this many times the size of the move.
_REACH_FACTOR = 20.0
_GRID = np.linspace(-1.0, 1.0, 41)
_GRID_ROUNDS = 4
# A revolution more must save this share of the Δv, so that of equal entries the quickest is taken.
_COST_OF_A_REV = 0.02
# Near a singular time, an entry is refused if it costs this many times n × the size of the move.
_SINGULAR_COST_RATIO = 10.0


def plan(phase: CoellipticPhase, start: Start, monitor: Monitor) -> Proposal:
    """The aim is the state on joining. No thrust holds the chaser to the orbit after that."""
    route = Route(start, monitor)
    here_m = float(curvilinear_position(start)[_ALONG_TRACK])
    destination = _joining_at(phase, here_m if phase.along_track_m is None else phase.along_track_m)
    if _needs_a_hop(phase, start, destination):
        if phase.along_track_m is None:
            join_m, duration = _cheapest_entry(phase, start, here_m)
            destination = _joining_at(phase, join_m)
        else:
            duration = phase.entry_s or cheapest_time(start, destination)
        is_open = phase.entry_s is None
        route.reach(destination, duration, Message("Entry"), is_open=is_open, accel=phase.burn_accel_m_s2)
    route.burn_to(destination(route.at)[3:], Message("Coelliptic burn"))
    route.mark(Message("On the coelliptic orbit"))
    entry = route.plan()
    end_s = _drift_end(phase, route.at, monitor)
    return Proposal(replace(entry, end_s=end_s, stages=(*entry.stages, Stage("drift", entry.end_s, end_s))))


def _needs_a_hop(phase: CoellipticPhase, start: Start, destination: Destination) -> bool:
    """Where the chaser is in place, one impulse will do, unless the burns must be finite."""
    distance, speed = np.linalg.norm((destination(start) - start.relative).reshape(2, 3), axis=1)
    near_m = max(THERE_M, _THERE_SHARE * abs(phase.height_m))
    is_moving_off = speed > near_m * start.orbit.anomaly_rate
    return bool(distance > near_m or (phase.burn_accel_m_s2 and is_moving_off))


def _joining_at(phase: CoellipticPhase, along_track_m: float) -> Destination:
    return on_coelliptic(phase.height_m, along_track_m, "height_m")


def _cheapest_entry(phase: CoellipticPhase, start: Start, here_m: float) -> tuple[float, float]:
    """The along-track position and the time of the cheapest hop that joins the orbit before the drift's end.

    What a hop must make up is linear in that position, so its Δv is convex in it.
    """
    costs = HopCosts(start, phase.entry_s)
    gaps = costs.gaps(_joining_at(phase, here_m))
    size_m = float(np.linalg.norm(gaps[:, :3], axis=1).max()) + abs(phase.height_m)
    slopes = (costs.gaps(_joining_at(phase, here_m + size_m)) - gaps) / size_m
    delays = 1.0 + _COST_OF_A_REV * costs.durations / start.orbit.period
    columns = np.arange(len(costs.durations))
    places = np.full(len(columns), here_m)
    reach_m = _REACH_FACTOR * size_m
    for _ in range(_GRID_ROUNDS):
        trials = places + reach_m * _GRID[:, None]
        if phase.to_m is not None:
            last_m = phase.to_m + phase.height_m  # which leaves a drift as long as the height
            trials = np.minimum(trials, last_m) if phase.height_m < 0.0 else np.maximum(trials, last_m)
        dvs = delays * costs.of(gaps + (trials - here_m)[..., None] * slopes)
        places = trials[dvs.argmin(axis=0), columns]
        reach_m *= _GRID[1] - _GRID[0]
    best = dvs.min(axis=0).argmin()
    duration = float(costs.durations[best])
    usual_dv = start.orbit.anomaly_rate * size_m
    if is_nearly_singular(start, duration) and not dvs.min() <= _SINGULAR_COST_RATIO * usual_dv:
        raise singular_time_error(start, duration)
    return float(places[best]), duration


def _drift_end(phase: CoellipticPhase, joined: Start, monitor: Monitor) -> float:
    """When the drift has lasted its time, or reaches its position."""
    if phase.to_m is None:
        return joined.t_s + (phase.duration_s or 0.0)
    joined_m = float(curvilinear_position(joined)[_ALONG_TRACK])
    if (phase.to_m - joined_m) * phase.height_m >= 0.0:
        raise InfeasibleError(
            Message(
                "the chaser is on the orbit at {position:,.0f} m, and drifts away from to_m; give "
                "along_track_m, or a height_m of the other sign",
                position=joined_m,
            )
        )
    search = Search(joined.fly(Plan(start_s=joined.t_s, end_s=joined.t_s)), joined.t_s + LONGEST_S, monitor)
    for t_s in search.crossings(coordinate_beyond(_ALONG_TRACK, phase.to_m, True)):
        return t_s
    raise InfeasibleError(
        Message(
            "the drift does not reach to_m within {limit:,.0f} s; a height_m further from 0 drifts faster",
            limit=(search.reentry_s or joined.t_s + LONGEST_S) - joined.t_s,
        )
    )
