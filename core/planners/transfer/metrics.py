"""What is measured of a transfer."""

from core.plan import Flight
from core.plan.charts import thrust_charts
from core.plan.common_metrics import BurnCount
from core.plan.display import Display
from core.plan.measures import peak_thrust
from core.plan.metrics import Metrics, metric
from core.plan.relative_elements import final_relative_elements
from core.planners.shared.phase import Measurement, Start
from core.planners.transfer.parameters import TransferPhase
from core.runtime.monitor import Monitor


class ElectricMetrics(Metrics):
    """Of an electric transfer."""

    peak_thrust_n: float = metric("Peak thrust")
    thrust_time_s: float = metric("Thrust time", "For how long the engine is on.")


def measure(
    phase: TransferPhase, start: Start, flight: Flight, design: None, monitor: Monitor
) -> Measurement:
    common: list[Metrics] = [BurnCount(burns=len(flight.maneuvers))]
    if phase.drifts_on_arrival:
        common += final_relative_elements(flight)
    if phase.propulsion == "impulsive":
        return Measurement(common)
    thrust_time = sum(arc.end_s - arc.start_s for arc in flight.plan.arcs)
    electric = ElectricMetrics(peak_thrust_n=peak_thrust(flight), thrust_time_s=thrust_time)
    return Measurement([*common, electric], Display(thrust_charts(flight)))
