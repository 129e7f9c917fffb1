"""What a tour is held to. A kept tour is read from a file, so its rules are judged like all else."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from core.constraints import Constraint, Finding
from core.constraints.altitude import PerigeeFloor
from core.constraints.thrust import ThrustLimit
from core.messages import Message, joined
from core.orbit import EARTH_RADIUS
from core.orbit.constants import DAY
from core.orbit.elements import apsis_radii
from core.plan import Check, Flight
from core.planners.shared.phase import Start
from core.planners.tour.parameters import TourPhase
from core.runtime.monitor import Monitor

_ROUNDING_S = 1e-3
_ROUNDING_M = 1.0


@dataclass(frozen=True, eq=False)
class TourRules:
    """The starting orbit, the duration, the engines, and which objects are visited."""

    phase: TourPhase

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        faults = self._faults(flight)
        kept = Message(
            "{count} objects, each once, in {days:,.2f} days (limit {limit:g})",
            count=len(flight.plan.stops),
            days=flight.plan.end_s / DAY,
            limit=self.phase.duration_days,
        )
        return Finding([Check("tour rules", not faults, joined("; ", faults) if faults else kept)])

    def _faults(self, flight: Flight) -> list[Message]:
        phase = self.phase
        plan = flight.plan
        visits = Counter(stop.id for stop in plan.stops)
        faults = [
            Message("object {id} is visited twice", id=number) for number in visits if visits[number] > 1
        ]
        wanted = [*(phase.include or ()), *(phase.sequence or ())]
        faults += [
            Message("object {id} is not visited", id=number)
            for number in dict.fromkeys(wanted)
            if number not in visits
        ]
        if plan.end_s > phase.duration_days * DAY + _ROUNDING_S:
            faults.append(
                Message(
                    "it lasts {days:,.2f} days (limit {limit:g})",
                    days=plan.end_s / DAY,
                    limit=phase.duration_days,
                )
            )
        if (plan.arcs and phase.propulsion == "impulsive") or (
            plan.impulses and phase.propulsion == "electric"
        ):
            faults.append(Message("it uses an engine that it does not carry"))
        start_radii = np.array(apsis_radii(flight.chaser.states(plan.start_s, before=True)))
        if not abs(start_radii - EARTH_RADIUS - 1e3 * phase.start_altitude_km).max() <= _ROUNDING_M:
            faults.append(Message("it does not start on the circular orbit at start_altitude_km"))
        return faults


def constraints(phase: TourPhase, start: Start) -> list[Constraint]:
    return [
        PerigeeFloor(1e3 * phase.min_perigee_km),
        ThrustLimit(phase.thrust_n, "thrust_n", has_other_engine=True),
        TourRules(phase),
        *start.safety.tour_constraints(),
    ]
