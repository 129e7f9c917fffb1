"""What is measured of a coelliptic drift."""

from core.numerics import vector
from core.plan import Flight
from core.plan.measures import curvilinear_positions
from core.plan.metrics import Metrics, metric
from core.plan.relative_elements import final_relative_elements
from core.planners.coelliptic.parameters import CoellipticPhase
from core.planners.shared.close_range.metrics import close_range_measurement
from core.planners.shared.phase import Measurement, Start
from core.runtime.monitor import Monitor


class DriftMetrics(Metrics):
    """Of a coelliptic drift. Positions are measured along the target's orbit."""

    drift_from_m: float = metric("Drift from")
    drift_to_m: float = metric("Drift to")
    drift_time_s: float = metric("Drift time")


def measure(
    phase: CoellipticPhase, start: Start, flight: Flight, design: None, monitor: Monitor
) -> Measurement:
    (drift,) = flight.plan.stages_of("drift")
    positions = curvilinear_positions(flight, drift.start_s, drift.end_s)
    from_m, to_m = positions(vector([drift.start_s, drift.end_s]))[:, 1].tolist()
    own = DriftMetrics(drift_from_m=from_m, drift_to_m=to_m, drift_time_s=drift.end_s - drift.start_s)
    return close_range_measurement(flight, own, *final_relative_elements(flight))
