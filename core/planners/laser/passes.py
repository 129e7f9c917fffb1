"""Describing passes: window rows, the reason for having none, the three curves, and sweeps."""

import math
from typing import Any

import numpy as np

from core.dynamics import Trajectory, propagate
from core.numerics import Array
from core.orbit import EARTH_RADIUS, elements_to_state, state_to_elements
from core.orbit.elements import anomaly_true_to_mean
from core.plan.charts import Chart, Curve, limit_line
from core.plan.measures import lowest
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.windows import RANGE, Five, find_windows, geometries, nearest_ranges
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

_QUANTITIES = (
    ("Range (km)", 1e-3),
    ("Angle to the velocity (°)", math.degrees(1.0)),
    ("Out of the plane (°)", math.degrees(1.0)),
)


def window_rows(debris: Trajectory, platform: Trajectory, spans: Array) -> list[dict[str, Any]]:
    distances = nearest_ranges(debris, platform, spans).tolist() if len(spans) else []
    return [
        {"start_s": low, "end_s": high, "duration_s": high - low, "min_range_km": distance / 1e3}
        for (low, high), distance in zip(spans.tolist(), distances, strict=True)
    ]


def closest_pass(debris: Trajectory, platform: Trajectory) -> tuple[float, float]:
    """Range and time. Every pass is narrowed, as a fast one's samples say little of it."""
    times = platform.sample_times(2, debris.start_s, debris.end_s)
    return lowest(lambda t: geometries(debris, platform, t)[..., RANGE], times, 2000)


def why_no_window(phase: LaserPhase, debris: Trajectory, platform: Trajectory, limits: Five) -> str:
    distance, when = closest_pass(debris, platform)
    in_range = find_windows(debris, platform, (limits[0], -1.0, math.pi, 0.0, math.inf))
    if not len(in_range):
        limit = "max_range_km" if limits[0] == 1e3 * phase.max_range_km else "the ablation threshold's range"
        came = f"the best pass came to {distance / 1e3:,.1f} km at {when:,.0f} s"
        return f"{came}, and failed {limit} ({limits[0] / 1e3:,.1f} km)"
    times = np.linspace(in_range[:500, 0], in_range[:500, 1], 200).ravel()
    values = geometries(debris, platform, times)
    shortfalls = np.column_stack(
        [
            limits[1] - values[:, 1],
            values[:, 2] - limits[2],
            (limits[3] - values[:, 3]) / values[:, 0],
            values[:, 4] / limits[4] - 1.0,
        ]
    )
    best = int(np.lexsort([np.maximum(shortfalls, 0.0).sum(axis=1), (shortfalls >= 0.0).sum(axis=1)])[0])
    distance, angle, aside, radius, slew = values[best]
    reasons = (
        f"the angle to the velocity ({math.degrees(angle):.1f}°, which must be over 90°)",
        f"max_out_of_plane_deg ({math.degrees(aside):.1f}° against {phase.max_out_of_plane_deg:g}°)",
        f"min_beam_altitude_km (the Earth blocks the beam, at {(radius - EARTH_RADIUS) / 1e3:,.0f} km)",
        f"max_slew_deg_s ({math.degrees(slew):.3g}°/s against {phase.max_slew_deg_s or 0:g})",
    )
    failed = " and ".join(
        reason for reason, short in zip(reasons, shortfalls[best], strict=True) if short >= 0.0
    )
    return (
        f"the best pass was in range, {distance / 1e3:,.1f} km at {times[best]:,.0f} s, but failed {failed}"
    )


def _curve_times(debris: Trajectory, spans: Array) -> Array:
    """Even times, crowded about each span, where the angles swing within seconds."""
    middles, widths = spans[:60].mean(axis=1, keepdims=True), np.maximum(np.diff(spans[:60]), 1.0)
    close = middles + widths * np.sinh(np.linspace(-4.0, 4.0, 161)) / 2.0
    times = np.concatenate([np.linspace(debris.start_s, debris.end_s, 1500), close.ravel()])
    return np.unique(np.clip(times, debris.start_s, debris.end_s))


def pass_charts(
    group: str,
    debris: Trajectory,
    platforms: dict[str, Trajectory],
    about: Array,
    limits: Five,
    close_up: bool = False,
    **style: Any,
) -> list[Chart]:
    times = _curve_times(debris, about)
    if close_up:  # on the one span given, and as long again on either side
        low, high = about[0]
        times = np.clip(np.linspace(2 * low - high, 2 * high - low, 400), debris.start_s, debris.end_s)
    values = {name: geometries(debris, platform, times) for name, platform in platforms.items()}
    return [
        Chart(
            group=group,
            title=title,
            curves=(
                *(Curve("" if k else name, times, scale * table[:, k]) for name, table in values.items()),
                limit_line(times, scale * limits[k]),
            ),
            log_y=k == RANGE and not close_up,
            **style,
        )
        for k, (title, scale) in enumerate(_QUANTITIES)
    ]


def sweep(
    phase: LaserPhase, start: Start, debris: Trajectory, limits: Five, monitor: Monitor
) -> tuple[dict[str, Any], list[Chart]]:
    """The platform moved along its orbit, or its plane tilted about its node (section 2.1)."""
    own, other = state_to_elements(start.chaser), state_to_elements(start.target)
    metrics, charts = {}, []
    for name, values in (("phase", phase.sweep_phase_deg), ("inclination", phase.sweep_inclination_deg)):
        rows, passes = [], []
        platforms: dict[str, Trajectory] = {}
        for value in values or []:
            monitor.check()
            anomaly = other.argp + other.true_anomaly + math.radians(value) - own.argp
            change = (
                {"mean_anomaly": anomaly_true_to_mean(anomaly, own.e)}
                if name == "phase"
                else {"i": math.radians(value)}
            )
            platform = propagate(
                elements_to_state(own._replace(**change)), start.t_s, debris.end_s, start.dynamics
            )
            spans, (distance, when) = find_windows(debris, platform, limits), closest_pass(debris, platform)
            rows.append(
                {
                    f"{name}_deg": value,
                    "windows": len(spans),
                    "start_s": float(spans[0, 0]) if len(spans) else None,
                    "open_s": float(np.diff(spans).sum()),
                    "min_range_km": distance / 1e3,
                    "closest_after_revs": (when - start.t_s) / start.orbit.period,
                }
            )
            if len(platforms) < 6:
                platforms[f"{value:g}°"] = platform
                passes.append((when - 20.0, when + 20.0))
        if rows:
            metrics[f"{name}_sweep"] = rows
            charts += pass_charts(f"{name.capitalize()} sweep", debris, platforms, np.array(passes), limits)
    return metrics, charts
