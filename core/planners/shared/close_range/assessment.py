"""What every close-range phase measures on its flight."""

from typing import Any

import numpy as np

from core.errors import InputError
from core.numerics import norm
from core.plan import Check, Flight
from core.plan.charts import Chart, Curve, thrust_charts
from core.plan.display import Display
from core.plan.measures import arrival_check, control_times, lowest, ranges, sample_times
from core.planners.shared.close_range.parameters import ClosePhase
from core.planners.shared.guard import guarded
from core.planners.shared.phase import Outcome, Start
from core.runtime.monitor import Monitor


def assess(
    phase: ClosePhase,
    start: Start,
    flight: Flight,
    monitor: Monitor,
    metrics: dict[str, Any] | None = None,
    checks: tuple[Check, ...] = (),
    limit_curves: tuple[Curve, ...] = (),
) -> Outcome:
    assert flight.miss is not None
    peak = max((norm(arc.accel_m_s2) for arc in flight.plan.arcs), default=0.0)
    common = {
        "miss_m": flight.miss[0],
        "miss_m_s": flight.miss[1],
        "min_range_m": lowest(lambda t: ranges(flight, t), sample_times(flight))[0],
        "peak_accel_m_s2": peak,
    }
    verdicts = [arrival_check(flight, required=getattr(phase, "trim", True)), *checks]
    if (limit := phase.max_accel_m_s2) is not None:
        verdicts.append(
            Check("acceleration", peak <= limit * (1 + 1e-9), f"up to {peak:.4g} m/s² (limit {limit:g})")
        )
    if (limit := phase.max_thrust_n) is not None:
        if start.spacecraft.mass_kg is None:
            raise InputError("a limit in newtons needs the chaser's mass_kg", field="max_thrust_n")
        force = peak * start.spacecraft.mass_kg
        verdicts.append(Check("thrust", force <= limit, f"up to {force:.4g} N (limit {limit:g})"))
    times = control_times(flight, 200)
    states = flight.relative_states(times)
    speed, distance = np.linalg.norm(states[:, 3:], axis=1), np.linalg.norm(states[:, :3], axis=1)
    against_range = (Curve("flown" if limit_curves else "", distance, speed), *limit_curves)
    charts = (
        Chart(group="Speed", title="Speed (m/s)", curves=(Curve("", times, speed),)),
        Chart(group="Speed", title="Speed against range (m/s)", x_label="Range (m)", curves=against_range),
        *thrust_charts(flight),
    )
    return guarded(
        phase, start, Outcome(flight, common | (metrics or {}), verdicts, Display(charts)), monitor
    )
