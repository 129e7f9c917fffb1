"""What every close-range phase measures and plots of its flight."""

import numpy as np

from core.constraints.proximity import final_leg_speed
from core.plan import Flight
from core.plan.charts import Chart, Curve, thrust_charts
from core.plan.common_metrics import PeakAcceleration
from core.plan.display import Display
from core.plan.measures import control_times, farthest, peak_acceleration
from core.plan.metrics import Metrics, metric
from core.planners.shared.phase import Measurement


class LineMetrics(Metrics):
    """Of a V-bar or R-bar approach."""

    max_off_axis_m: float = metric("Max distance from the axis", "After the entry.")
    final_speed_m_s: float = metric("Final speed", "At the end of the last leg, before any burn there.")


def line_metrics(flight: Flight, off_axes: str) -> LineMetrics:
    """`off_axes` names the two axes of RTN that the line is not along."""
    joined_s = flight.plan.stages_of("leg")[0].start_s
    return LineMetrics(
        max_off_axis_m=farthest(flight, off_axes, joined_s).value, final_speed_m_s=final_leg_speed(flight)[0]
    )


def close_range_measurement(flight: Flight, *own: Metrics, speed_limit: Curve | None = None) -> Measurement:
    """The kind's own metrics with the common ones, and the charts of speed and thrust."""
    times = control_times(flight, 200)
    states = flight.relative_states(times)
    distances = np.linalg.norm(states[:, :3], axis=1)
    speeds = np.linalg.norm(states[:, 3:], axis=1)
    against_range: tuple[Curve, ...] = (Curve("", distances, speeds),)
    if speed_limit is not None:
        against_range = (Curve("flown", distances, speeds), speed_limit)
    charts = (
        Chart(group="Speed", title="Speed (m/s)", curves=(Curve("", times, speeds),)),
        Chart(group="Speed", title="Speed against range (m/s)", x_label="Range (m)", curves=against_range),
        *thrust_charts(flight),
    )
    return Measurement([PeakAcceleration(peak_accel_m_s2=peak_acceleration(flight)), *own], Display(charts))
