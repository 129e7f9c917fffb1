"""What is measured of a teardrop."""

import numpy as np

from core.plan import Flight
from core.plan.measures import sample_times
from core.plan.metrics import Metrics, metric
from core.planners.shared.close_range.metrics import close_range_measurement
from core.planners.shared.phase import Measurement, Start
from core.planners.teardrop.parameters import TeardropPhase
from core.runtime.monitor import Monitor


class TeardropMetrics(Metrics):
    """Of a teardrop."""

    loop_height_m: float = metric("Loop height", "Radially, over all the loops.")
    loop_width_m: float = metric("Loop width", "Along track, over all the loops.")


def measure(
    phase: TeardropPhase, start: Start, flight: Flight, design: None, monitor: Monitor
) -> Measurement:
    times = sample_times(flight, flight.plan.stages_of("loop")[0].start_s, per_step=32)
    height, width, _ = np.ptp(flight.relative_positions(times), axis=0).tolist()
    return close_range_measurement(flight, TeardropMetrics(loop_height_m=height, loop_width_m=width))
