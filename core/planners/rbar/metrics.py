"""What is measured of an R-bar approach."""

from core.plan import Flight
from core.planners.rbar.parameters import RbarPhase
from core.planners.shared.close_range.metrics import close_range_measurement, line_metrics
from core.planners.shared.phase import Measurement, Start
from core.runtime.monitor import Monitor


def measure(phase: RbarPhase, start: Start, flight: Flight, design: None, monitor: Monitor) -> Measurement:
    return close_range_measurement(flight, line_metrics(flight, off_axes="TN"))
