"""What the flight shows of a fly-around: its size, drift, element differences and life."""

from functools import partial
from typing import Any

import numpy as np

from core.numerics import Array
from core.orbit.constants import DAY
from core.plan import Check, Flight
from core.plan.measures import highest, lowest, ranges, sample_times
from core.planners.flyaround.parameters import Envelope, FlyaroundPhase
from core.planners.shared.closed_orbit import element_differences, first_exit, flown_drift
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

_STAYS_PUT_SHARE = 0.01


def survey(
    phase: FlyaroundPhase, flight: Flight, entry: Start, monitor: Monitor
) -> tuple[dict[str, Any], list[Check]]:
    """Measure from the moment of entry on."""
    chaser = flight.chaser.states(entry.t_s)
    times = sample_times(flight, entry.t_s)

    def extent(axes: list[int]) -> Any:
        return lambda t: np.linalg.norm(flight.relative_states(t)[..., axes], axis=-1)

    size = highest(extent([0, 1]), times)
    drift = flown_drift(entry, chaser, max(2, int(phase.revolutions)))
    metrics = {
        "min_range_m": lowest(lambda t: ranges(flight, t), times)[0],
        "max_range_m": highest(lambda t: ranges(flight, t), times),
        "max_in_plane_m": size,
        "max_cross_track_m": highest(extent([2]), times),
        "min_vbar_clearance_m": lowest(extent([0, 2]), times)[0],
        "drift_m_per_rev": drift,
        **element_differences(entry, chaser),
    }
    detail = f"drifts {drift:,.2f} m a revolution (limit {_STAYS_PUT_SHARE:.0%} of its size)"
    checks = [Check("stays put", abs(drift) <= max(_STAYS_PUT_SHARE * size, 1e-3), detail, required=False)]
    if phase.envelope is not None:
        exit_s = first_exit(
            partial(_room, phase.envelope), entry, chaser, phase.envelope.search_days * DAY, monitor
        )
        days = phase.envelope.search_days if exit_s is None else (exit_s - entry.t_s) / DAY
        metrics |= {"inside_envelope_days": days, "leaves_envelope": exit_s is not None}
        detail = f"still inside after {days:g} days" if exit_s is None else f"leaves after {days:.2f} days"
        checks.append(
            Check("envelope", exit_s is None or exit_s >= flight.plan.end_s, detail, required=False)
        )
    return metrics, checks


def _room(envelope: Envelope, flight: Flight, t: Array) -> Array:
    x, y, z = np.moveaxis(flight.relative_states(t)[..., :3], -1, 0)
    outer = np.minimum(envelope.in_plane_m - np.hypot(x, y), (envelope.cross_track_m or np.inf) - abs(z))
    return np.minimum(outer, np.sqrt(x * x + y * y + z * z) - envelope.min_range_m)
