"""A closed-form estimate of a leg's Δv between near-circular orbits in nearly one plane, using J2 drift.

In m/s, let y and z be the changes of size and inclination, and x the gap between the nodes on arrival. The
first of two burns enters a drift orbit: what it does of y and z also moves the node, by m and n times as
much. If it is the share w of the Δv,

    Δv² = y² + z² + (x − w (m y + n z))² / (1 + w (1 − w)(m² + n²)),

and the best w has a closed form. Eccentricity and phasing are added in quadrature. The phase itself is not
known here, so a short leg between orbits of one size can be a third off.

Under a thrust limit the same formula is used again, corrected by the duty, which is that Δv over what the
engine gives in the time: thrust that is spread out has less time to move the node, and turns the plane less
well.
"""

import math
from typing import NamedTuple

import numpy as np

from core.numerics import Array, kernel
from core.orbit.constants import DAY, TURN
from core.planners.tour.engines import MAX_DUTY, OUT_OF_REACH, Engines, shortfall
from core.planners.tour.orbit_table import (
    DESCENT_DV,
    ECCENTRICITY,
    INCLINATION,
    MEAN_MOTION,
    NODE,
    NODE_RATE,
    PERIGEE,
    PERIGEE_RATE,
    PRECESSION_SCALE,
    SIN_INCLINATION,
    SPEED,
)


class Calibration(NamedTuple):
    """The estimate's empirical constants. tests/benchmarks/fit_estimate.py fits them to solved legs.

    The first four act on every leg, in `_two_burn_dv`. The other five act under a thrust limit, in
    `_low_thrust_dv`, and have no effect at zero duty.
    """

    # Along-track burns of total Δv D, made anyway to change the size, can change the eccentricity vector by
    # 2 D / v if they are placed well. So they absorb an eccentricity Δv² of up to this times D². It would
    # be 1 for those burns alone; the burns for phasing and for the plane can carry some more.
    eccentricity_capacity: float
    # The weight of the absorbed part in Δv². It is small but not zero, as the burns are no longer free to
    # be where the change of plane wants them.
    absorbed_eccentricity_weight: float
    # The weight of the rest. It lies between 1, for along-track burns at the best places (v Δe / 2), and 4,
    # for radial burns (v Δe).
    excess_eccentricity_weight: float
    # Phasing costs this times v over the angle flown. Entering and leaving an orbit that gains the angle θ
    # takes 2 θ / 3 in that unit, and θ is π/2 on average, which gives 1.05.
    phasing_factor: float

    # The share of the drift from a change of size that is lost, per √duty, because the drift orbit is
    # reached late and left early. Two ramps that fill the whole leg lose one half.
    size_drift_loss: float
    # The same for a change of inclination. It is larger, as normal thrust works only near the nodes, and
    # so needs more revolutions for the same Δv.
    inclination_drift_loss: float
    # Thrust arcs turn the plane less well than impulses, which raises the Δv out of the plane by these
    # shares per √duty and per duty². Arcs that fill the duty d of each revolution lose (πd/2) / sin(πd/2)
    # − 1: about 0.41 d² at first, and 0.57 at full duty. The first constant is for light legs, whose thrust
    # still crowds into long arcs at the two ends; the second is that law, with the same crowding.
    low_duty_plane_loss: float
    high_duty_plane_loss: float
    # The growth of the eccentricity's Δv², per duty. Continuous thrust needs 0.65 v Δe where impulses need
    # 0.5 v Δe, which is a growth of 0.7 in the square.
    eccentricity_arc_loss: float


CALIBRATION = Calibration(
    eccentricity_capacity=1.7,
    absorbed_eccentricity_weight=0.15,
    excess_eccentricity_weight=1.5,
    phasing_factor=1.0,
    size_drift_loss=0.48,
    inclination_drift_loss=0.8,
    low_duty_plane_loss=0.11,
    high_duty_plane_loss=0.65,
    eccentricity_arc_loss=0.85,
)

# The drift counts as linear in the drift orbit's speed within this share of the orbital speed.
_LINEAR_DRIFT_RANGE = 0.01
_MAX_SPEED_DROP = 0.5  # the correction beyond that range takes the drift orbit as no slower than this share
# Drift that needs an orbit below the perigee floor must be bought with inclination instead. The Δv² of the
# forbidden descent counts this many times.
_BELOW_FLOOR_WEIGHT = 8.0
_TINY = 1e-300  # keeps 0 / 0 out of a quotient

FIRST_LEG_S = 0.25 * DAY  # the first leg's duration with impulses; electric thrust adds its own time
_FIRST_LEG_MARGIN_M_S = 3.0  # for what is left of the errors in plane and phase
_FIRST_LEG_ECCENTRICITY_LOSS = 1.2  # the Δv for eccentricity by thrust arcs, over that by impulses
_FIRST_LEG_TIME_MARGIN = 1.2  # the time allowed for the thrust, over the time that it is on
_HYBRID_FIRST_LEG_SHARE = 0.1  # a hybrid uses impulses if thrust would take this share of the whole tour


class OrbitChange(NamedTuple):
    """What a leg must change, each as the Δv in m/s that would do it directly, and what drift offers."""

    node_dv: float  # x = v sin i ΔΩ, on arrival
    size_dv: float  # y, positive upwards
    inclination_dv: float  # z = v Δi
    size_leverage: float  # m: the node Δv that 1 m/s of size saves if it is spent at the start
    inclination_leverage: float  # n: the same for 1 m/s of inclination
    eccentricity_dv_squared: float  # (v |Δe| / 2)², between the eccentricity vectors on arrival
    angle_flown: float  # radians along the first orbit
    descent_dv: float  # from the first orbit down to the perigee floor
    speed: float  # v, the mean of the two orbits


@kernel
def node_gap(orbits: Array, origin: int, destination: int, t_s: float) -> float:
    """The destination's node less the origin's at a time, within ±π."""
    relative_rate = orbits[destination, NODE_RATE] - orbits[origin, NODE_RATE]
    gap = orbits[destination, NODE] - orbits[origin, NODE] + relative_rate * t_s
    return gap - TURN * np.floor(gap / TURN + 0.5)


@kernel
def orbit_change(
    orbits: Array, origin: int, destination: int, leave_s: float, arrive_s: float
) -> OrbitChange:
    """The change between two rows of the orbit table, for a leg flown between these times."""
    duration = arrive_s - leave_s
    speed = 0.5 * (orbits[origin, SPEED] + orbits[destination, SPEED])
    sin_i = 0.5 * (orbits[origin, SIN_INCLINATION] + orbits[destination, SIN_INCLINATION])
    node_rate = 0.5 * (orbits[origin, NODE_RATE] + orbits[destination, NODE_RATE])
    precession_scale = 0.5 * (orbits[origin, PRECESSION_SCALE] + orbits[destination, PRECESSION_SCALE])

    perigee_rate = orbits[destination, PERIGEE_RATE] - orbits[origin, PERIGEE_RATE]
    perigee_gap = orbits[destination, PERIGEE] - orbits[origin, PERIGEE] + perigee_rate * arrive_s
    e_from = orbits[origin, ECCENTRICITY]
    e_to = orbits[destination, ECCENTRICITY]
    e_change_squared = e_from * e_from + e_to * e_to - 2.0 * e_from * e_to * math.cos(perigee_gap)

    return OrbitChange(
        node_dv=speed * sin_i * node_gap(orbits, origin, destination, arrive_s),
        size_dv=orbits[origin, SPEED] - orbits[destination, SPEED],
        inclination_dv=speed * (orbits[destination, INCLINATION] - orbits[origin, INCLINATION]),
        size_leverage=-7.0 * node_rate * sin_i * duration,  # the node's rate goes as v⁷
        inclination_leverage=precession_scale * sin_i * sin_i * duration,
        eccentricity_dv_squared=0.25 * speed * speed * e_change_squared,
        angle_flown=orbits[origin, MEAN_MOTION] * duration,
        descent_dv=orbits[origin, DESCENT_DV],
        speed=speed,
    )


@kernel
def _best_drift_orbit(x: float, y: float, z: float, m: float, n: float) -> tuple[float, float]:
    """What closing the node gap adds to Δv² at the best w, and the Δv by which the first burn climbs.

    The symbols are those of the module's formula.
    """
    free_drift = m * y + n * z  # what the node gains if all of y and z is done at the start
    leverage_squared = m * m + n * n
    w = x / (free_drift + _TINY)  # if that is between 0 and 1, sharing out y and z closes the gap by itself
    if x * (x - free_drift) > 0.0:
        w = (2.0 * free_drift + x * leverage_squared) / (leverage_squared * (2.0 * x - free_drift) + _TINY)
        w = min(max(w, 0.0), 1.0)
    remaining_gap = x - w * free_drift
    direct_node_dv = remaining_gap / (1.0 + w * (1.0 - w) * leverage_squared)
    climb = w * (y + (1.0 - w) * m * direct_node_dv)
    return direct_node_dv * remaining_gap, climb


@kernel
def _two_burn_dv(change: OrbitChange, calibration: Calibration) -> float:
    """The Δv of the module's formula, with eccentricity, phasing and the perigee floor."""
    x = change.node_dv
    y = change.size_dv
    z = change.inclination_dv
    m = change.size_leverage
    n = change.inclination_leverage
    node_term, climb = _best_drift_orbit(x, y, z, m, n)

    # The drift goes as the seventh power of the speed, so a high drift orbit gives less, and a low one more.
    if abs(climb - 0.5 * y) > _LINEAR_DRIFT_RANGE * change.speed:
        excursion = (max(climb, -change.descent_dv) - 0.5 * y) / change.speed
        linear_part = math.copysign(min(_LINEAR_DRIFT_RANGE, abs(excursion)), excursion)
        speed_ratio = 1.0 - min(excursion - linear_part, _MAX_SPEED_DROP)
        node_term, climb = _best_drift_orbit(x, y, z, m * speed_ratio**3, n * speed_ratio**7)

    along_track_dv = abs(climb) + abs(y - climb)
    absorbed = min(change.eccentricity_dv_squared, calibration.eccentricity_capacity * along_track_dv**2)
    eccentricity_term = (
        calibration.excess_eccentricity_weight * (change.eccentricity_dv_squared - absorbed)
        + calibration.absorbed_eccentricity_weight * absorbed
    )
    phasing_dv = calibration.phasing_factor * change.speed / change.angle_flown
    floor_term = _BELOW_FLOOR_WEIGHT * max(-climb - change.descent_dv, 0.0) ** 2
    other_terms = eccentricity_term + phasing_dv * phasing_dv + floor_term
    return math.sqrt(y * y + z * z + node_term + other_terms)


@kernel
def _low_thrust_dv(change: OrbitChange, duty: float, calibration: Calibration) -> float:
    """The Δv by thrust arcs: that of two burns, for a change that is made harder by the arcs' losses."""
    root_duty = math.sqrt(duty)
    size_loss = calibration.size_drift_loss * root_duty
    inclination_loss = calibration.inclination_drift_loss * root_duty
    plane_factor = (
        1.0 + calibration.low_duty_plane_loss * root_duty + calibration.high_duty_plane_loss * duty * duty
    )
    eccentricity_factor = 1.0 + calibration.eccentricity_arc_loss * duty
    # The lost share of each change can no longer be timed: it moves the node as if it were made at mid-leg.
    untimed_drift = 0.5 * (
        size_loss * change.size_leverage * change.size_dv
        + inclination_loss * change.inclination_leverage * change.inclination_dv
    )
    harder = OrbitChange(
        node_dv=(change.node_dv - untimed_drift) * plane_factor,
        size_dv=change.size_dv,
        inclination_dv=change.inclination_dv * plane_factor,
        size_leverage=change.size_leverage * (1.0 - size_loss) * plane_factor,
        inclination_leverage=change.inclination_leverage * (1.0 - inclination_loss),
        eccentricity_dv_squared=change.eccentricity_dv_squared * eccentricity_factor,
        angle_flown=change.angle_flown,
        descent_dv=change.descent_dv,
        speed=change.speed,
    )
    return _two_burn_dv(harder, calibration)


@kernel
def change_cost(
    change: OrbitChange, engines: Engines, mass: float, duration_s: float, calibration: Calibration
) -> float:
    """The cost of a change by the cheaper engine that can make it, under any calibration.

    With the electric engine alone it is that engine's Δv even if the time is too short; see `shortfall`.
    """
    impulsive_dv = _two_burn_dv(change, calibration)
    if engines.thrust_n == 0.0:
        return impulsive_dv
    full_duty_dv = engines.thrust_n * duration_s / mass
    duty = min(impulsive_dv / full_duty_dv, MAX_DUTY)
    electric_dv = _low_thrust_dv(change, duty, calibration)
    impulsive_cost = engines.impulse_weight * impulsive_dv
    if electric_dv < MAX_DUTY * full_duty_dv or engines.impulse_weight == math.inf:
        return min(electric_dv, impulsive_cost)
    return impulsive_cost


@kernel
def leg_cost(
    orbits: Array,
    engines: Engines,
    mass: float,
    origin: int,
    destination: int,
    leave_s: float,
    arrive_s: float,
) -> float:
    """The estimated cost of a leg between two rows of the orbit table, under the shipped calibration."""
    change = orbit_change(orbits, origin, destination, leave_s, arrive_s)
    return change_cost(change, engines, mass, arrive_s - leave_s, CALIBRATION)


@kernel
def first_leg(
    orbits: Array, engines: Engines, destination: int, start_speed: float, latest_s: float
) -> tuple[float, float]:
    """The cost and the duration of the leg from the start, which is out of reach if it ends after `latest_s`.

    The starting orbit is circular, and its plane and phase are free, so only size and eccentricity change.
    """
    size_dv = abs(start_speed - orbits[destination, SPEED])
    eccentricity_dv = 0.5 * start_speed * orbits[destination, ECCENTRICITY]
    if engines.thrust_n > 0.0:
        dv = math.hypot(size_dv, _FIRST_LEG_ECCENTRICITY_LOSS * eccentricity_dv) + _FIRST_LEG_MARGIN_M_S
        thrust_s = np.ceil(_FIRST_LEG_TIME_MARGIN * dv * engines.start_mass_kg / engines.thrust_n)
        duration = FIRST_LEG_S + thrust_s
        if engines.impulse_weight == math.inf or duration < _HYBRID_FIRST_LEG_SHARE * latest_s:
            cost = dv + OUT_OF_REACH if duration > latest_s else dv
            return cost, duration
    impulsive_dv = max(size_dv, eccentricity_dv) + _FIRST_LEG_MARGIN_M_S
    return engines.impulse_weight * impulsive_dv, FIRST_LEG_S


@kernel
def detours(
    orbits: Array,
    engines: Engines,
    mass: float,
    origin: int,
    destination: int,
    origin_arrive_s: float,
    arrive_s: float,
    stay_s: float,
    via_times: Array,
) -> Array:
    """The costs (objects, times) of going from origin to destination by way of each object at each time.

    A detour for which the thrust is too weak costs `OUT_OF_REACH`.
    """
    costs = np.empty((len(orbits), len(via_times)))
    for via in range(len(orbits)):
        for column, via_s in enumerate(via_times):
            inbound = leg_cost(orbits, engines, mass, origin, via, origin_arrive_s + stay_s, via_s)
            onward = leg_cost(orbits, engines, mass, via, destination, via_s + stay_s, arrive_s)
            missing_dv = shortfall(engines, mass, inbound, via_s - origin_arrive_s - stay_s)
            missing_dv += shortfall(engines, mass, onward, arrive_s - via_s - stay_s)
            costs[via, column] = OUT_OF_REACH if missing_dv else inbound + onward
    return costs
