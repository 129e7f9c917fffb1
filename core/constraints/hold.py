"""A hold stays at its point."""

from dataclasses import dataclass

from core.constraints.assessment import Finding
from core.messages import Message
from core.numerics import norm
from core.plan import Check, Flight
from core.plan.measures import farthest
from core.runtime.monitor import Monitor
from core.units import length_text

# A hold strays if it is further from its point than both this share of the range and this distance.
_STRAY_SHARE = 0.05
_STRAY_M = 0.5


@dataclass(frozen=True)
class HoldBox:
    """For every hold of a plan, between legs and hops too. The check tells of the worst."""

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        holds = []
        for _, start_s, end_s, point in flight.plan.stages_of("hold"):
            assert point is not None
            distance, t_s = farthest(flight, "RTN", start_s, end_s, point)
            limit = max(_STRAY_SHARE * norm(point), _STRAY_M)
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
