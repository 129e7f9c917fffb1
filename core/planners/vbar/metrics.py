"""What is measured of a V-bar approach."""

import numpy as np

from core.plan import Flight
from core.plan.charts import Curve
from core.plan.metrics import Metrics, metric
from core.planners.shared.close_range.metrics import close_range_measurement, line_metrics
from core.planners.shared.phase import Measurement, Start
from core.planners.vbar.parameters import VbarPhase
from core.planners.vbar.passive_limit import safe_distance
from core.runtime.monitor import Monitor

# The passive limit is drawn up to this many times the fastest leg's speed.
_DRAWN_SPEEDS = 1.3


class ComparisonRow(Metrics):
    method: str = metric("Method")
    dv_m_s: float = metric("Δv")
    time_s: float = metric("Time")
    line_of_sight_deg: float = metric("Line of sight")


class VbarDesign(Metrics):
    """Of a V-bar approach, as planned."""

    holding_accel_m_s2: float = metric("Holding acceleration", "Radial, on the first leg.", reference=True)
    comparison: list[ComparisonRow] = metric(
        "Against impulsive hops", "The same move, each propagated.", rows=ComparisonRow
    )


class SafeSwitch(Metrics):
    """Of a V-bar approach with a keep-out zone, as planned."""

    min_safe_switch_m: float = metric("Nearest safe point to slow down", "From the first leg's speed.")


class BoxLimit(Metrics):
    """Of a V-bar approach with a box, as planned (Yang, Zhu and An 2006)."""

    limit_trajectory: str = metric(
        "Limit trajectory", "Type I touches the face, type II the corner.", reference=True
    )
    critical_point_m: float = metric("Critical point", "Where the two types meet.", reference=True)
    critical_speed_m_s: float = metric("Critical speed", "The speed at which they do.", reference=True)


def measure(phase: VbarPhase, start: Start, flight: Flight, design: float, monitor: Monitor) -> Measurement:
    """`design` is the fastest leg's speed."""
    limit = None
    if start.safety.zone is not None:
        speeds = np.linspace(0.0, _DRAWN_SPEEDS * design, 160)
        limit = Curve(
            "passive limit",
            safe_distance(start.safety.zone, start.orbit.anomaly_rate, speeds),
            speeds,
            "limit",
        )
    return close_range_measurement(flight, line_metrics(flight, off_axes="RN"), speed_limit=limit)
