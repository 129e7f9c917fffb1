"""What is measured of a hold."""

from core.plan import Flight
from core.plan.measures import farthest_from_hold
from core.plan.metrics import Metrics, metric
from core.planners.hold.parameters import HoldPhase
from core.planners.shared.close_range.metrics import close_range_measurement
from core.planners.shared.phase import Measurement, Start
from core.runtime.monitor import Monitor


class HoldMetrics(Metrics):
    """Of a hold."""

    max_off_point_m: float = metric("Max distance from the hold point", "After the entry.")


def measure(phase: HoldPhase, start: Start, flight: Flight, design: None, monitor: Monitor) -> Measurement:
    (hold,) = flight.plan.stages_of("hold")
    distance = farthest_from_hold(flight, hold).value
    return close_range_measurement(flight, HoldMetrics(max_off_point_m=distance))
