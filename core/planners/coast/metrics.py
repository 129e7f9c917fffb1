"""What is measured of a coast."""

from core.numerics import norm
from core.orbit import EARTH_RADIUS
from core.plan import Flight
from core.plan.metrics import Metrics, metric
from core.plan.relative_elements import final_relative_elements
from core.planners.coast.parameters import CoastPhase
from core.planners.shared.phase import Measurement, Start
from core.runtime.monitor import Monitor


class CoastMetrics(Metrics):
    """Of a coast."""

    final_range_m: float = metric("Final range")
    final_altitude_km: float = metric("Final altitude", "The chaser's radius, less the equator's.")


def measure(phase: CoastPhase, start: Start, flight: Flight, design: None, monitor: Monitor) -> Measurement:
    position = flight.chaser.final_state[:3]
    end = CoastMetrics(
        final_range_m=norm(position - flight.target.final_state[:3]),
        final_altitude_km=(norm(position) - EARTH_RADIUS) / 1e3,
    )
    return Measurement([end, *final_relative_elements(flight)])
