"""What is measured of a forced circle."""

from core.plan import Flight
from core.plan.measures import farthest
from core.plan.metrics import Metrics, metric
from core.plan.zone import POINT
from core.planners.circle.parameters import CirclePhase
from core.planners.shared.close_range.metrics import close_range_measurement
from core.planners.shared.phase import Measurement, Start
from core.runtime.monitor import Monitor


class CircleMetrics(Metrics):
    """Of a forced circle."""

    max_radius_error_m: float = metric("Max radius error", "After the entry.")


def measure(phase: CirclePhase, start: Start, flight: Flight, design: None, monitor: Monitor) -> Measurement:
    (circle,) = flight.plan.stages_of("circle")
    inside = phase.radius_m - flight.least_clearance(POINT, circle.start_s).value
    outside = farthest(flight, "RTN", circle.start_s).value - phase.radius_m
    return close_range_measurement(flight, CircleMetrics(max_radius_error_m=max(inside, outside)))
