"""What is measured of a spiral."""

import math

import numpy as np

from core.messages import Message
from core.plan import Ellipse, Flight
from core.plan.charts import Chart, Curve
from core.plan.display import Display
from core.plan.mean_ellipse import mean_ellipse
from core.plan.measures import drift_per_rev
from core.plan.metrics import Metrics, metric
from core.planners.shared.closed_orbit import STILL_REVS
from core.planners.shared.phase import Measurement, Start
from core.planners.spiral.parameters import SpiralPhase
from core.runtime.monitor import Monitor

_CHART_POINTS_PER_REV = 8
_MOST_CHART_POINTS = 300


class WalkMetrics(Metrics):
    """Of a spiral. An ellipse's figures are those of the two bodies' mean elements."""

    walk_revs: float = metric("Time of the walk", "From the entry to the end, in target periods.")
    walk_dv_m_s: float = metric("Δv of the walk", "All that follows the entry.")
    walk_rate_m_per_rev: float = metric(
        "Walking rate", "The centre's mean rate between the first revolution and the last; positive ahead."
    )
    first_offset_m: float = metric("First offset")
    final_offset_m: float = metric("Final offset")
    final_semi_major_m: float = metric("Final semi-major axis")
    final_cross_track_m: float = metric("Final cross-track amplitude")
    final_drift_m_per_rev: float = metric("Final along-track drift", "Over two revolutions after the end.")


def measure(
    phase: SpiralPhase, start: Start, flight: Flight, design: Ellipse, monitor: Monitor
) -> Measurement:
    (walk,) = flight.plan.stages_of("walk")
    period = flight.target_period_s
    revs = (walk.end_s - walk.start_s) / period
    count = min(math.ceil(_CHART_POINTS_PER_REV * revs), _MOST_CHART_POINTS)
    times = np.linspace(walk.start_s, walk.end_s, count + 1)
    ellipses = [mean_ellipse(flight, t_s) for t_s in times.tolist()]
    # A walk of under three revolutions has no whole one between its start and its stop.
    lead_revs = min(1.0, 0.5 * (revs - 1.0))
    started = mean_ellipse(flight, walk.start_s + lead_revs * period)
    stopping = mean_ellipse(flight, walk.end_s - lead_revs * period)
    coast = flight.coast_after(STILL_REVS * period)
    metrics = WalkMetrics(
        walk_revs=revs,
        walk_dv_m_s=sum(row.dv_m_s for row in flight.maneuvers if row.t_s > walk.start_s),
        walk_rate_m_per_rev=(stopping.offset_m - started.offset_m) / (revs - 2.0 * lead_revs),
        first_offset_m=ellipses[0].offset_m,
        final_offset_m=ellipses[-1].offset_m,
        final_semi_major_m=ellipses[-1].semi_major_m,
        final_cross_track_m=ellipses[-1].cross_track_m,
        final_drift_m_per_rev=drift_per_rev(coast, walk.end_s, period, STILL_REVS),
    )
    offsets = Curve("", times, np.array([ellipse.offset_m for ellipse in ellipses]))
    lengths = Curve(Message("semi-major axis"), times, np.array([one.semi_major_m for one in ellipses]))
    heights = Curve(
        Message("cross-track amplitude"), times, np.array([one.cross_track_m for one in ellipses]), "overlay"
    )
    charts = (
        Chart(group="Walk", title="Along-track offset of the centre (m)", curves=(offsets,)),
        Chart(group="Walk", title="Size of the ellipse (m)", curves=(lengths, heights)),
    )
    return Measurement([metrics], Display(charts))
