"""Describing passes: the rows of windows, the reason for having none, and the three curves."""

import math

import numpy as np

from core.dynamics import Trajectory
from core.messages import Message, joined
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.plan.approach import closest_approach
from core.plan.charts import Chart, Curve, limit_line
from core.plan.metrics import Metrics, metric
from core.plan.zone import POINT
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.windows import (
    BEAM_RADIUS,
    OUT_OF_PLANE,
    RANGE,
    SLEW,
    TO_VELOCITY,
    Five,
    find_windows,
    geometries,
    limits_of,
)

# Each curve's title, and the factor to its unit.
_CURVES = {
    RANGE: (Message("Range (km)"), 1e-3),
    TO_VELOCITY: (Message("Angle to the velocity (°)"), math.degrees(1.0)),
    OUT_OF_PLANE: (Message("Out of the plane (°)"), math.degrees(1.0)),
}
_DRAWN_SPANS = 60
# A pass without a window is drawn for this long on either side of its closest approach.
_PASS_HALF_S = 20.0
# The best of the passes that are in range is sought among so many of them, at so many times each.
_EXAMINED_PASSES = 500
_EXAMINED_TIMES = 200


class WindowRow(Metrics):
    start_s: float = metric("Start")
    end_s: float = metric("End")
    duration_s: float = metric("Duration")
    min_range_km: float = metric("Min range")


def window_rows(debris: Trajectory, platform: Trajectory, spans: Array) -> list[WindowRow]:
    """A row for each span (n, 2) of time."""
    return [
        WindowRow(
            start_s=start_s,
            end_s=end_s,
            duration_s=end_s - start_s,
            min_range_km=closest_approach(debris, platform, start_s, end_s, POINT).value / 1e3,
        )
        for start_s, end_s in spans.tolist()
    ]


def closest_pass(debris: Trajectory, platform: Trajectory) -> tuple[float, float]:
    """The least range of undisturbed debris, and its time."""
    return closest_approach(debris, platform, debris.start_s, debris.end_s, POINT)


def span_about(t_s: float) -> list[float]:
    """The span in which to draw a pass that has no window."""
    return [t_s - _PASS_HALF_S, t_s + _PASS_HALF_S]


def why_no_window(phase: LaserPhase, debris: Trajectory, platform: Trajectory) -> Message:
    """The limits that the best pass failed."""
    limits = limits_of(phase)
    in_range = find_windows(debris, platform, (limits[RANGE], -1.0, math.pi, 0.0, math.inf))
    if not len(in_range):
        distance, t_s = closest_pass(debris, platform)
        is_given = limits[RANGE] == 1e3 * phase.max_range_km
        return Message(
            "the best pass came to {distance:,.1f} km at {time:,.0f} s, and failed {limit} ({reach:,.1f} km)",
            distance=distance / 1e3,
            time=t_s,
            limit="max_range_km" if is_given else Message("the ablation threshold's range"),
            reach=limits[RANGE] / 1e3,
        )
    starts, ends = in_range[:_EXAMINED_PASSES].T
    times = np.linspace(starts, ends, _EXAMINED_TIMES).ravel()
    values = geometries(debris, platform, times)
    shortfalls = np.column_stack(  # each as an angle or a share, and negative where the limit is met
        [
            limits[TO_VELOCITY] - values[:, TO_VELOCITY],
            values[:, OUT_OF_PLANE] - limits[OUT_OF_PLANE],
            (limits[BEAM_RADIUS] - values[:, BEAM_RADIUS]) / values[:, RANGE],
            values[:, SLEW] / limits[SLEW] - 1.0,
        ]
    )
    best = int(np.lexsort([np.maximum(shortfalls, 0.0).sum(axis=1), (shortfalls >= 0.0).sum(axis=1)])[0])
    reasons = zip(_reasons(phase, values[best]), shortfalls[best], strict=True)
    return Message(
        "the best pass was in range, {distance:,.1f} km at {time:,.0f} s, but failed {limits}",
        distance=values[best, RANGE] / 1e3,
        time=times[best],
        limits=joined(" and ", [reason for reason, shortfall in reasons if shortfall >= 0.0]),
    )


def _reasons(phase: LaserPhase, values: Array) -> list[Message]:
    """What to say of each limit but the range, if a geometry fails it."""
    return [
        Message(
            "the angle to the velocity ({angle:.1f}°, which must be over 90°)",
            angle=math.degrees(values[TO_VELOCITY]),
        ),
        Message(
            "max_out_of_plane_deg ({angle:.1f}° against {limit:g}°)",
            angle=math.degrees(values[OUT_OF_PLANE]),
            limit=phase.max_out_of_plane_deg,
        ),
        Message(
            "min_beam_altitude_km (the Earth blocks the beam, at {altitude:,.0f} km)",
            altitude=(values[BEAM_RADIUS] - EARTH_RADIUS) / 1e3,
        ),
        Message(
            "max_slew_deg_s ({rate:.3g}°/s against {limit:g})",
            rate=math.degrees(values[SLEW]),
            limit=phase.max_slew_deg_s or 0,
        ),
    ]


def search_times(debris: Trajectory, spans: Array) -> Array:
    """Even times over the whole search, crowded about each span, where the angles swing within seconds."""
    middles = spans[:_DRAWN_SPANS].mean(axis=1, keepdims=True)
    widths = np.maximum(np.diff(spans[:_DRAWN_SPANS]), 1.0)
    crowded = middles + widths * np.sinh(np.linspace(-4.0, 4.0, 161)) / 2.0
    times = np.concatenate([np.linspace(debris.start_s, debris.end_s, 1500), crowded.ravel()])
    return np.unique(np.clip(times, debris.start_s, debris.end_s))


def close_up_times(debris: Trajectory, span: Array) -> Array:
    """Times over one span, and as long again on either side."""
    start_s, end_s = span
    return np.clip(np.linspace(2 * start_s - end_s, 2 * end_s - start_s, 400), debris.start_s, debris.end_s)


def pass_charts(
    group: str,
    debris: Trajectory,
    platforms: dict[str, Trajectory],
    times: Array,
    limits: Five,
    *,
    log_range: bool = True,
    spans: Array | None = None,
    marker: tuple[float, str] | None = None,
) -> list[Chart]:
    """The range and the two angles from each platform, against their limits. The first has the legend."""
    tables = {name: geometries(debris, platform, times) for name, platform in platforms.items()}
    charts = []
    for column, (title, factor) in _CURVES.items():
        curves = [
            Curve(name if column == RANGE else "", times, factor * table[:, column])
            for name, table in tables.items()
        ]
        curves.append(limit_line(times, factor * limits[column]))
        log_y = log_range and column == RANGE
        charts.append(
            Chart(group=group, title=title, curves=tuple(curves), log_y=log_y, spans=spans, marker=marker)
        )
    return charts
