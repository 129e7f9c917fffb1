"""The flight stays out of a zone about the target."""

from dataclasses import dataclass

from core.constraints.assessment import Finding
from core.messages import Message
from core.plan import Check, Flight
from core.plan.display import Display
from core.plan.metrics import Metrics, metric
from core.plan.zone import Zone
from core.runtime.monitor import Monitor


class KeepOutMetrics(Metrics):
    """With a keep-out zone."""

    clearance_m: float = metric("Clearance", "The flight's least distance from the zone; negative inside.")


@dataclass(frozen=True)
class KeepOut:
    """At every moment of the phase, entry included."""

    zone: Zone

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        clearance, t_s = flight.least_clearance(self.zone)
        if clearance >= 0.0:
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
