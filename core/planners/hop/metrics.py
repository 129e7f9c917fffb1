"""What is measured of hops."""

from core.plan import Flight
from core.plan.metrics import Metrics, metric
from core.planners.hop.parameters import HopPhase
from core.planners.shared.close_range.metrics import close_range_measurement
from core.planners.shared.phase import Measurement, Start
from core.runtime.monitor import Monitor


class HopRow(Metrics):
    hop: int = metric("Hop")
    start_s: float = metric("Start")
    time_s: float = metric("Time")
    hold_s: float | None = metric("Hold")
    dv_m_s: float = metric("Δv")


class HopTable(Metrics):
    """Of hops, as planned."""

    hops: list[HopRow] = metric("Hops", rows=HopRow)


def measure(phase: HopPhase, start: Start, flight: Flight, design: None, monitor: Monitor) -> Measurement:
    return close_range_measurement(flight)
