"""Both bodies stay in space, and the chaser's perigee stays above its floor."""

from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.constraints.cuts import Cuts, Side
from core.dynamics import Trajectory
from core.messages import Message
from core.numerics import Array
from core.numerics.search import Extreme, least
from core.orbit import EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.plan import Check, Flight
from core.plan.measures import LOWEST_ALTITUDE, perigee_minimum
from core.runtime.monitor import Monitor
from core.units import length_text

_RADIUS_TOLERANCE_M = 1.0
# A plan that rides its floor may be under it by the solver's rounding.
_PERIGEE_ALLOWANCE_M = 0.01
# A planner keeps so many cuts on the perigee, with this much to spare. Their gradients are by differences.
_MOST_CUTS = 12
_SPARE_M = 0.5
_PROBES = np.diag([1.0, 1.0, 1.0, 1e-3, 1e-3, 1e-3])


def _lowest_radius(body: Trajectory) -> Extreme:
    times = body.sample_times(1, body.start_s, body.end_s)
    return least(lambda t: np.linalg.norm(body.states(t)[..., :3], axis=-1), times, _RADIUS_TOLERANCE_M)


@dataclass(frozen=True)
class Altitude:
    """Above 100 km. A target that a laser pushes is meant to fall."""

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        bodies = [flight.chaser, flight.target] if flight.plan.target_pulses is None else [flight.chaser]
        radius, t_s = min(map(_lowest_radius, bodies))
        altitude = radius - EARTH_RADIUS
        return Finding(
            [Check("altitude", altitude >= LOWEST_ALTITUDE, _detail(altitude, LOWEST_ALTITUDE), at_s=t_s)]
        )


@dataclass(frozen=True)
class PerigeeFloor:
    """The chaser's osculating perigee altitude, all the way."""

    altitude_m: float

    def cuts(self, flight: Flight, burn_times: Array, side: Side) -> Cuts:
        chaser = flight.chaser
        plan = flight.plan
        times = np.array([*chaser.sample_times(2, plan.start_s, plan.end_s), perigee_minimum(chaser).at])
        states = chaser.states(times)
        perigees = apsis_radii(states)[0]
        gradients = (apsis_radii(states[:, None] + _PROBES)[0] - perigees[:, None]) / _PROBES.diagonal()
        margins = perigees - (EARTH_RADIUS + self.altitude_m - _PERIGEE_ALLOWANCE_M)
        after_any_impulse = np.minimum(np.nextafter(times, np.inf), plan.end_s)
        return Cuts(after_any_impulse, gradients, margins, np.full(len(times), _SPARE_M)).lowest(_MOST_CUTS)

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        radius, t_s = perigee_minimum(flight.chaser)
        altitude = radius - EARTH_RADIUS
        ok = altitude >= self.altitude_m - _PERIGEE_ALLOWANCE_M
        return Finding([Check("perigee", ok, _detail(altitude, self.altitude_m), at_s=t_s)])


def _detail(altitude: float, limit: float) -> Message:
    """A shortfall too small to show in the altitude is spelled out."""
    if _PERIGEE_ALLOWANCE_M < limit - altitude < 100.0:
        return Message(
            "{depth} under the limit of {limit:g} km",
            depth=length_text(limit - altitude),
            limit=round(limit / 1e3, 1),
        )
    return Message(
        "lowest {altitude:,.1f} km (limit {limit:g} km)", altitude=altitude / 1e3, limit=round(limit / 1e3, 1)
    )
