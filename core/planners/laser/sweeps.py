"""The platform moved along its orbit, or its plane tilted about its node (Kang, Jin and Chang 2017, 2.1)."""

import math

import numpy as np

from core.dynamics import Trajectory, propagate
from core.messages import Message
from core.orbit import Elements, elements_to_state, state_to_elements
from core.orbit.elements import anomaly_true_to_mean
from core.plan.charts import Chart
from core.plan.metrics import Metrics, metric
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.passes import closest_pass, pass_charts, search_times, span_about
from core.planners.laser.windows import (
    find_windows,
    limits_of,
)
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

_DRAWN_PLATFORMS = 6


class PhaseAngle(Metrics):
    phase_deg: float = metric("Phase angle")


class Inclination(Metrics):
    inclination_deg: float = metric("Inclination")


class SweptPass(Metrics):
    windows: int = metric("Windows")
    start_s: float | None = metric("Start")
    open_s: float = metric("Open")
    min_range_km: float = metric("Min range")
    closest_after_revs: float = metric("Closest after")


class PhaseSweepRow(SweptPass, PhaseAngle):
    pass


class InclinationSweepRow(SweptPass, Inclination):
    pass


class PhaseSweep(Metrics):
    """Of a laser with `sweep_phase_deg`."""

    phase_sweep: list[PhaseSweepRow] = metric("Phase sweep", rows=PhaseSweepRow)


class InclinationSweep(Metrics):
    """Of a laser with `sweep_inclination_deg`."""

    inclination_sweep: list[InclinationSweepRow] = metric("Inclination sweep", rows=InclinationSweepRow)


def sweeps(
    phase: LaserPhase, start: Start, debris: Trajectory, monitor: Monitor
) -> tuple[list[Metrics], list[Chart]]:
    """The table and the charts of each sweep that the phase asks for."""
    platform = state_to_elements(start.chaser)
    target = state_to_elements(start.target)
    metrics: list[Metrics] = []
    charts: list[Chart] = []
    if phase.sweep_phase_deg:
        abreast = target.argp + target.true_anomaly - platform.argp
        orbits = [
            (
                angle,
                platform._replace(
                    mean_anomaly=anomaly_true_to_mean(abreast + math.radians(angle), platform.e)
                ),
            )
            for angle in phase.sweep_phase_deg
        ]
        passes = _sweep(Message("Phase sweep"), orbits, phase, start, debris, charts, monitor)
        metrics.append(
            PhaseSweep(phase_sweep=[PhaseSweepRow(phase_deg=angle, **one.as_dict()) for angle, one in passes])
        )
    if phase.sweep_inclination_deg:
        orbits = [(angle, platform._replace(i=math.radians(angle))) for angle in phase.sweep_inclination_deg]
        passes = _sweep(Message("Inclination sweep"), orbits, phase, start, debris, charts, monitor)
        rows = [InclinationSweepRow(inclination_deg=angle, **one.as_dict()) for angle, one in passes]
        metrics.append(InclinationSweep(inclination_sweep=rows))
    return metrics, charts


def _sweep(
    group: str,
    orbits: list[tuple[float, Elements]],
    phase: LaserPhase,
    start: Start,
    debris: Trajectory,
    charts: list[Chart],
    monitor: Monitor,
) -> list[tuple[float, SweptPass]]:
    """What each of the platform's orbits gives, with its angle. The first few are added to the charts."""
    limits = limits_of(phase)
    passes = []
    drawn: dict[str, Trajectory] = {}
    drawn_spans = []
    for angle, orbit in orbits:
        monitor.check()
        platform = propagate(elements_to_state(orbit), start.t_s, debris.end_s, start.dynamics)
        spans = find_windows(debris, platform, limits)
        distance, t_s = closest_pass(debris, platform)
        found = SweptPass(
            windows=len(spans),
            start_s=float(spans[0, 0]) if len(spans) else None,
            open_s=float(np.diff(spans).sum()),
            min_range_km=distance / 1e3,
            closest_after_revs=(t_s - start.t_s) / start.orbit.period,
        )
        passes.append((angle, found))
        if len(drawn) < _DRAWN_PLATFORMS:
            drawn[f"{angle:g}°"] = platform
            drawn_spans.append(span_about(t_s))
    charts += pass_charts(group, debris, drawn, search_times(debris, np.array(drawn_spans)), limits)
    return passes
