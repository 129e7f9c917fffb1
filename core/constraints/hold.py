"""A hold stays at its point, and does not pay for being off the target's orbit unawares."""

import math
from dataclasses import dataclass
from operator import itemgetter

import numpy as np

from core.constraints.assessment import Finding
from core.messages import Message
from core.numerics import norm
from core.orbit import state_rtn_to_eci
from core.plan import Check, Flight
from core.plan.measures import farthest_from_hold, sample_times
from core.plan.plan import Stage
from core.runtime.monitor import Monitor
from core.units import length_text

# A hold strays if it is further from its point than both this share of the range and this distance.
_STRAY_SHARE = 0.05
_STRAY_M = 0.5
# A point is on the V-bar if it is off it by under this share of its distance along it.
_VBAR_SHARE = 0.01
# A hold there is told of if the orbit itself would save more than this share of its Δv, and this much.
_SAVED_SHARE = 0.5
_SAVED_M_S = 0.1
_HALF_STEP_S = 0.05  # of the central difference that gives a point's acceleration


@dataclass(frozen=True)
class HoldBox:
    """For every hold of a plan, between legs and hops too. The check tells of the worst."""

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        holds = []
        for hold in flight.plan.stages_of("hold"):
            distance, t_s = farthest_from_hold(flight, hold)
            limit = max(_STRAY_SHARE * norm(hold.point_m), _STRAY_M)
            holds.append((distance / limit, distance, limit, t_s))
        if not holds:
            return Finding()
        _, distance, limit, t_s = max(holds)
        detail = Message(
            "strays up to {distance} from its point (limit {limit})",
            distance=length_text(distance),
            limit=length_text(limit),
        )
        return Finding([Check("hold", distance <= limit, detail, required=False, at_s=t_s)])


@dataclass(frozen=True)
class OffOrbitHold:
    """For holds whose points are not given as curvilinear. It tells of the one that wastes most, if any does.

    The straight V-bar leaves the orbit: it is y²/2r above it, and an eccentric orbit swings about it.
    """

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        holds = flight.plan.stages_of("hold")
        wasted, hold = max(
            ((_wasted_dv(flight, hold), hold) for hold in holds), key=itemgetter(0), default=(0, None)
        )
        if hold is None or wasted <= _SAVED_M_S:
            return Finding()
        assert hold.point_m is not None
        detail = Message(
            "about {dv:,.2f} m/s goes on staying off the target's orbit, which curves away from the straight "
            'V-bar; with coordinates = "curvilinear", the point [0, {along_track:.0f}, 0] is on the orbit',
            dv=wasted,
            along_track=hold.point_m[1],
        )
        return Finding([Check("off-orbit hold", False, detail, required=False, at_s=hold.start_s)])


def _wasted_dv(flight: Flight, hold: Stage) -> float:
    """The Δv of a hold on the V-bar that the same hold on the orbit would save, if that is most of it."""
    radial, along_track, normal = flight.relative_positions(hold.start_s)
    if math.hypot(radial, normal) > _VBAR_SHARE * abs(along_track):
        return 0.0
    plan = flight.plan
    spent = sum(arc.dv_m_s for arc in plan.arcs if hold.start_s <= arc.start_s < hold.end_s)
    spent += sum(norm(burn.dv_m_s) for burn in plan.impulses if hold.start_s < burn.t_s < hold.end_s)
    if spent <= _SAVED_M_S:
        return 0.0
    wasted = min(_vbar_dv(flight, hold, along_track), spent)
    return wasted if wasted > _SAVED_SHARE * spent else 0.0


def _vbar_dv(flight: Flight, hold: Stage, along_track_m: float) -> float:
    """The Δv that a body just like the target needs to stay on the straight V-bar for the hold's time."""
    dynamics = flight.target_dynamics
    times = sample_times(flight, hold.start_s, hold.end_s)
    half_step = min(_HALF_STEP_S, 0.5 * (hold.end_s - hold.start_s))
    middles = np.clip(times, hold.start_s + half_step, hold.end_s - half_step)
    around = middles + half_step * np.array([[-1.0], [0.0], [1.0]])
    targets = flight.target.states(around)
    at_rest = along_track_m * np.eye(6)[1]
    before, states, after = state_rtn_to_eci(targets, at_rest, dynamics.acceleration(around, targets))
    thrust = (after - before)[:, 3:] / (2.0 * half_step) - dynamics.acceleration(middles, states)
    return float(np.trapezoid(np.linalg.norm(thrust, axis=1), times))
