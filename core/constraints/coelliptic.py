"""A coelliptic drift keeps its height."""

from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.messages import Message
from core.numerics import Array
from core.numerics.search import greatest
from core.plan import Check, Flight
from core.plan.measures import curvilinear_positions, sample_times
from core.plan.metrics import Metrics, metric
from core.runtime.monitor import Monitor
from core.units import length_text

# The height has strayed if it is further from the one asked for than both this share and this distance.
_STRAY_SHARE = 0.1
_STRAY_M = 0.5
_TOLERANCE_M = 1e-3


class HeightError(Metrics):
    """Of a coelliptic drift."""

    max_height_error_m: float = metric("Max height error", "From the coelliptic orbit, after the entry.")


@dataclass(frozen=True)
class CoellipticHeight:
    """The height above the target's orbit, during the drift. Drag on the two bodies changes it.

    Between the apsides, coelliptic orbits are the height over cos² γ apart, with γ the flight-path angle.
    """

    height_m: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        (drift,) = flight.plan.stages_of("drift")
        positions = curvilinear_positions(flight, drift.start_s, drift.end_s)
        times = sample_times(flight, drift.start_s, drift.end_s)

        def errors(t: Array) -> Array:
            position, velocity = np.split(flight.chaser.states(t), 2, axis=-1)
            sin2_gamma = np.vecdot(position, velocity) ** 2 / np.vecdot(position, position)
            sin2_gamma /= np.vecdot(velocity, velocity)
            return np.asarray(abs(positions(t)[..., 0] - self.height_m / (1.0 - sin2_gamma)))

        error, t_s = greatest(errors, times, _TOLERANCE_M)
        limit = max(_STRAY_SHARE * abs(self.height_m), _STRAY_M)
        detail = Message(
            "strays up to {distance} from its height (limit {limit})",
            distance=length_text(error),
            limit=length_text(limit),
        )
        check = Check("coelliptic height", error <= limit, detail, required=False, at_s=t_s)
        return Finding([check], metrics=[HeightError(max_height_error_m=error)])
