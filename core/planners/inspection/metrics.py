"""What is measured and plotted of an inspection's flight."""

import numpy as np

from core.constraints.lighting import eclipses, sun_angles
from core.messages import Message
from core.numerics import Array, norm
from core.plan import Flight
from core.plan.charts import Chart, Curve, limit_line, thrust_charts
from core.plan.common_metrics import PeakAcceleration
from core.plan.display import Display
from core.plan.measures import drawing_times, peak_acceleration, ranges
from core.plan.metrics import Metrics, metric
from core.plan.zone import POINT
from core.planners.inspection.parameters import InspectionPhase
from core.planners.shared.element_differences import element_differences
from core.planners.shared.phase import Measurement, Start
from core.runtime.monitor import Monitor


class ApproachMetrics(Metrics):
    """Of an inspection."""

    approach_s: float = metric("Approach time")
    arrival_range_m: float = metric("Range on arrival")
    min_approach_range_m: float = metric("Min range on the approach")


def sun_chart(
    times: Array, limit_deg: float, curves: tuple[Curve, ...], shadows: Array | None = None
) -> Chart:
    """Sun angles against the limit, with any eclipses (n, 2) shaded."""
    has_eclipses = shadows is not None and len(shadows) > 0
    title = Message("Sun angle (°); eclipses shaded") if has_eclipses else Message("Sun angle (°)")
    return Chart(group="Light", title=title, curves=(*curves, limit_line(times, limit_deg)), spans=shadows)


def measure(
    phase: InspectionPhase, start: Start, flight: Flight, design: Curve, monitor: Monitor
) -> Measurement:
    """`design` is the curve of the design's Sun angle."""
    arrival_s = flight.plan.stages_of("ellipse")[0].start_s
    approach = ApproachMetrics(
        approach_s=arrival_s - flight.plan.start_s,
        arrival_range_m=norm(flight.relative_positions(arrival_s)),
        min_approach_range_m=flight.least_clearance(POINT, end_s=arrival_s).value,
    )
    metrics = [
        approach,
        PeakAcceleration(peak_accel_m_s2=peak_acceleration(flight)),
        element_differences(flight, arrival_s),
    ]
    flown = Curve("flown", design.x, np.degrees(sun_angles(start.epoch, flight, design.x)))
    light = sun_chart(design.x, phase.max_sun_angle_deg, (flown, design), eclipses(start.epoch, flight))
    return Measurement(metrics, Display((light, *thrust_charts(flight), _range_chart(phase, flight))))


def _range_chart(phase: InspectionPhase, flight: Flight) -> Chart:
    times = drawing_times(flight, 1500)
    curves = [Curve("", times, ranges(flight, times) / 1e3)]
    if phase.min_range_m is not None:
        curves.append(limit_line(times, phase.min_range_m / 1e3))
    return Chart(group="Thrust", title="Range (km)", curves=tuple(curves))
