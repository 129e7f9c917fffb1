"""The difference between the chaser's orbit and the target's, in mean elements."""

import math

from core.dynamics.secular import mean_orbit
from core.numerics import wrap
from core.plan import Flight
from core.plan.metrics import Metrics, metric

# Under this sine of the inclination, a node is rounding noise.
_EQUATORIAL = 1e-7


class ElementDifferences(Metrics):
    """Of a fly-around or an inspection, on entry: the chaser's mean elements less the target's."""

    delta_a_m: float = metric("Δa")
    delta_e: float = metric("Δe")
    delta_i_deg: float = metric("Δi")
    delta_raan_deg: float = metric("ΔΩ")
    delta_argp_deg: float = metric("Δω")
    delta_mean_anomaly_deg: float = metric("ΔM")


def element_differences(flight: Flight, t_s: float) -> ElementDifferences:
    """At a time, after any impulse there. An equatorial chaser takes the target's node."""
    chaser = mean_orbit(flight.chaser.states(t_s), flight.dynamics).elements
    target = mean_orbit(flight.target.states(t_s), flight.dynamics).elements
    if math.sin(chaser.i) < _EQUATORIAL:
        argp = chaser.argp + math.cos(chaser.i) * (chaser.raan - target.raan)
        chaser = chaser._replace(raan=target.raan, argp=argp)
    return ElementDifferences(
        delta_a_m=float(chaser.a - target.a),
        delta_e=float(chaser.e - target.e),
        delta_i_deg=math.degrees(wrap(chaser.i - target.i)),
        delta_raan_deg=math.degrees(wrap(chaser.raan - target.raan)),
        delta_argp_deg=math.degrees(wrap(chaser.argp - target.argp)),
        delta_mean_anomaly_deg=math.degrees(wrap(chaser.mean_anomaly - target.mean_anomaly)),
    )
