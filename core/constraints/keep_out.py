"""The flight stays out of a zone about the target."""

from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.constraints.cuts import Cuts, Side, on_the_flight, planes_round, planes_round_or_within
from core.messages import Message
from core.numerics import Array
from core.plan import Check, Flight
from core.plan.approach import dips
from core.plan.display import Display
from core.plan.measures import sight_times
from core.plan.metrics import Metrics, metric
from core.plan.zone import Zone
from core.runtime.monitor import Monitor

# Besides its dips, a flight is cut at so many even times, where it is within this many sizes of the zone.
_EVEN_CUTS = 33
_NEAR_SIZES = 0.5
_MOST_CUTS = 60


class KeepOutMetrics(Metrics):
    """With a keep-out zone."""

    clearance_m: float = metric("Clearance", "The flight's least distance from the zone; negative inside.")


@dataclass(frozen=True)
class KeepOut:
    """At every moment of the phase, entry included."""

    zone: Zone

    def margin(self, states: Array) -> Array:
        """The clearance of RTN states or positions."""
        return self.zone.clearance(states)

    def cuts(self, flight: Flight, burn_times: Array, side: Side) -> Cuts:
        plan = flight.plan
        zone = self.zone
        lows = dips(flight.target, flight.chaser, plan.start_s, plan.end_s, zone)
        others = [*np.linspace(plan.start_s, plan.end_s, _EVEN_CUTS), *burn_times]
        if zone.corridor is not None:
            others += [*sight_times(flight)]
        clearances = zone.solid.clearance(flight.relative_positions(others))
        # Inside a solid zone only the dips are cut, so that one pass is pushed to one side.
        is_near = (clearances < _NEAR_SIZES * zone.half_m.min()) & ((clearances > 0.0) | bool(zone.corridor))
        times = np.unique([*lows, *np.array(others)[is_near]])
        states = flight.relative_states(times, before=True)
        if zone.corridor is None:
            planes = planes_round(zone, flight, times, states, side)
        else:
            planes = planes_round_or_within(zone, zone.corridor, flight, times, states, side)
        return on_the_flight(flight, times, planes).lowest(_MOST_CUTS)

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        clearance, t_s = flight.least_clearance(self.zone)
        if clearance >= 0.0 and self.zone.solid.clearance(flight.relative_positions(t_s)) < 0.0:
            detail = Message(
                "enters only by the corridor, {clearance:,.2f} m from its wall", clearance=clearance
            )
        elif clearance >= 0.0:
            detail = Message("clears it by {clearance:,.2f} m", clearance=clearance)
        else:
            detail = Message(
                "the flight is {depth:,.2f} m inside it at {time:,.0f} s", depth=-clearance, time=t_s
            )
        return Finding(
            checks=[Check("keep-out", clearance >= 0.0, detail, at_s=t_s)],
            metrics=[KeepOutMetrics(clearance_m=clearance)],
            display=Display(zone=self.zone),
        )
