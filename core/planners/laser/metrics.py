"""What is measured and plotted of a laser phase."""

from functools import partial
from typing import NamedTuple

import numpy as np

from core.dynamics import Trajectory
from core.messages import Message
from core.numerics import Array
from core.plan import Flight
from core.plan.charts import Chart
from core.plan.display import Display
from core.plan.metrics import Metrics, metric
from core.planners.laser import passes
from core.planners.laser.effect import bursts_of, effect_of, pulse_log
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.sweeps import sweeps
from core.planners.laser.windows import RANGE, limits_of
from core.planners.shared.phase import Measurement, Start
from core.runtime.monitor import Monitor


class Undisturbed(NamedTuple):
    """The debris as it would fly without pulses, its windows (n, 2), and when the laser may start."""

    debris: Trajectory
    windows: Array
    fire_at_s: float


class Passes(Metrics):
    """Of a laser."""

    windows: list[passes.WindowRow] = metric(
        "Windows", "Those of the undisturbed orbit.", rows=passes.WindowRow
    )
    min_range_km: float = metric("Min range", "The same as `min_range_m`: of the debris as it is pushed.")
    closest_at_s: float = metric("Closest at", "The same as `min_range_at_s`.")


def measure(
    phase: LaserPhase, start: Start, flight: Flight, design: Undisturbed, monitor: Monitor
) -> Measurement:
    distance, t_s = flight.closest_approach
    windows = passes.window_rows(design.debris, flight.chaser, design.windows)
    metrics = [
        effect_of(phase, flight),
        Passes(windows=windows, min_range_km=distance / 1e3, closest_at_s=t_s),
    ]
    charts = _pass_charts(phase, flight, design)
    log = pulse_log(flight)
    firing = flight.plan.stages_of("firing")
    orbits: dict[str, Array] = {}
    if firing:
        bursts, pulse_charts = bursts_of(flight, log)
        metrics.append(bursts)
        charts += pulse_charts
        orbits["before"] = flight.target.states(firing[0].start_s, before=True)
        orbits["after"] = flight.target.states(firing[-1].end_s)
    sweep_metrics, sweep_charts = sweeps(phase, start, design.debris, monitor)
    display = Display(
        (*charts, *sweep_charts),
        focus_m=limits_of(phase)[RANGE],
        orbits=orbits,
        beam_spans=np.reshape([(burst.start_s, burst.end_s) for burst in firing], (-1, 2)),
        sheets={"pulses": log},
    )
    return Measurement([*metrics, *sweep_metrics], display)


def _pass_charts(phase: LaserPhase, flight: Flight, design: Undisturbed) -> list[Chart]:
    """The pass in which firing starts and the whole search; without a window, the closest pass instead."""
    debris, windows, fire_at_s = design
    spans = windows if len(windows) else np.array([passes.span_about(flight.closest_approach.at)])
    firing_span = spans[min(int(np.searchsorted(spans[:, 1], fire_at_s)), len(spans) - 1)]
    charts_of = partial(
        passes.pass_charts,
        debris=debris,
        platforms={"": flight.chaser},
        limits=limits_of(phase),
        spans=windows,
        marker=(fire_at_s, "fire_at_s") if len(windows) else None,
    )
    return [
        *charts_of(Message("Firing pass"), times=passes.close_up_times(debris, firing_span), log_range=False),
        *charts_of(Message("Whole search"), times=passes.search_times(debris, spans)),
    ]
