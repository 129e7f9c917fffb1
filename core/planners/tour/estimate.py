"""A closed-form estimate of a leg's Δv between near-circular orbits in nearly one plane, using J2 drift.

In m/s, let y and z be the changes of size and inclination, and x the gap between the nodes on arrival. What
the first burn does of y and z also moves the node, by m and n times as much. If it is the share w of the Δv,

    Δv² = y² + z² + (x − w (m y + n z))² / (1 + w (1 − w)(m² + n²)),

and the best w has a closed form. Eccentricity and phasing are added in quadrature.

Under a thrust limit the same formula is used again, corrected by the duty, which is that Δv over what the
engine gives in the time: thrust that is spread out has less time to move the node, and turns the plane less
well.
"""

import math

import numpy as np

from core.dynamics.propagation.batch import coast_many
from core.numerics import Array, kernel, wrap
from core.orbit import EARTH_J2, EARTH_MU, EARTH_RADIUS, state_osculating_to_mean, state_to_elements
from core.orbit.constants import DAY, TURN
from core.orbit.mean import secular_rates
from core.runtime.monitor import Monitor

# The columns of a table of orbits.
SPEED, TILT, SINE, NODE, NODE_RATE, NODE_PULL, ECCENTRICITY, PERIGEE, PERIGEE_RATE, RATE, ROOM = range(11)
_FIT_SAMPLES = 6
# Fitted to solved random legs. Along-track burns that are made anyway change the eccentricity nearly for
# nothing: _SPARED says how much of it, and the next two weigh that part and the rest.
_SPARED, _WITHIN, _BEYOND = 1.7, 0.15, 1.5
_PHASING = 1.0  # phasing typically costs this times the orbital speed over the angle flown
# Fitted to solved low-thrust legs: the drift lost by y and by z, and the losses out of the plane, per √duty;
# those losses per duty²; and the eccentricity's per duty.
_LATE_SIZE, _LATE_TILT, _SPREAD, _CROWDED, _ROUNDING = 0.48, 0.8, 0.11, 0.65, 0.85
_LINEAR = 0.01  # of the orbital speed
MOST_DUTY = 0.8
OUT_OF_REACH = 1e6  # the cost of a leg that cannot be flown
FIRST_LEG_S = 0.25 * DAY
# What the kernels are told: how much an impulse's m/s costs, the thrust, the starting mass, the exhaust speed
# and a device's mass. Cost is Δv by the electric engine, if there is one.
Engines = tuple[float, float, float, float, float]


def fit_orbits(states: Array, duration: float, floor: float, monitor: Monitor) -> Array:
    """Mean elements, with the drift of node and perigee fitted to numerical ephemerides.

    `ROOM` is the Δv that would lower the orbit to the `floor` radius.
    """
    flown = np.concatenate([states[None], coast_many(states, duration, monitor, _FIT_SAMPLES)])
    times, rows = np.linspace(0.0, duration, _FIT_SAMPLES + 1), []
    for means in state_osculating_to_mean(flown).transpose(1, 0, 2):
        elements = np.array([state_to_elements(state) for state in means])
        a, e, i = elements[:, :3].mean(axis=0).tolist()
        _, perigee, node = secular_rates(a, e, math.cos(i), EARTH_J2)
        lines = []
        for angles, rate in ((elements[:, 3], node), (elements[:, 4], perigee)):  # theory counts the turns
            slope, offset = np.polyfit(times, wrap(angles - angles[0] - rate * times), 1)
            lines.append((angles[0] + offset, rate + slope))
        n = math.sqrt(EARTH_MU / a**3)
        pull = 1.5 * EARTH_J2 * (EARTH_RADIUS / (a * (1.0 - e * e))) ** 2 * n
        rows.append(
            (n * a, i, math.sin(i), *lines[0], pull, e, *lines[1], n, math.sqrt(EARTH_MU / floor) - n * a)
        )
    return np.array(rows)


@kernel
def node_gap(orbits: Array, p: int, q: int, t: float) -> float:
    gap = orbits[q, NODE] - orbits[p, NODE] + (orbits[q, NODE_RATE] - orbits[p, NODE_RATE]) * t
    return gap - TURN * np.floor(gap / TURN + 0.5)


@kernel
def _split(x: float, y: float, z: float, m: float, n: float) -> tuple[float, float]:
    """What closing the gap adds to Δv², and how much of the first burn raises the orbit."""
    free, gain = m * y + n * z, m * m + n * n
    w = x / (free + 1e-300)  # if that is between 0 and 1, splitting y and z closes the gap by itself
    if x * (x - free) > 0.0:
        w = min(max((2.0 * free + x * gain) / (gain * (2.0 * x - free) + 1e-300), 0.0), 1.0)
    pull = (x - w * free) / (1.0 + w * (1.0 - w) * gain)
    return pull * (x - w * free), w * (y + (1.0 - w) * m * pull)


@kernel
def _two_burns(
    x: float, y: float, z: float, m: float, n: float, shape: float, phasing: float, room: float, speed: float
) -> float:
    closing, raised = _split(x, y, z, m, n)
    # The drift goes as the seventh power of the speed, so a high drift orbit gives less, and a low one more.
    if abs(raised - 0.5 * y) > _LINEAR * speed:
        far = (max(raised, -room) - 0.5 * y) / speed
        left = 1.0 - min(far - math.copysign(min(_LINEAR, abs(far)), far), 0.5)
        closing, raised = _split(x, y, z, m * left**3, n * left**7)
    spared = min(shape, _SPARED * (abs(raised) + abs(y - raised)) ** 2)
    extra = _BEYOND * (shape - spared) + _WITHIN * spared + phasing * phasing
    extra += 8.0 * max(-raised - room, 0.0) ** 2  # the inclination does what the perigee floor forbids
    return math.sqrt(y * y + z * z + closing + extra)


@kernel
def leg_cost(
    orbits: Array, engines: Engines, mass: float, p: int, q: int, leave: float, arrive: float
) -> float:
    time, speed = arrive - leave, 0.5 * (orbits[p, SPEED] + orbits[q, SPEED])
    sine = 0.5 * (orbits[p, SINE] + orbits[q, SINE])
    x = speed * sine * node_gap(orbits, p, q, arrive)
    y, z = orbits[p, SPEED] - orbits[q, SPEED], speed * (orbits[q, TILT] - orbits[p, TILT])
    m = -3.5 * (orbits[p, NODE_RATE] + orbits[q, NODE_RATE]) * sine * time
    n = 0.5 * (orbits[p, NODE_PULL] + orbits[q, NODE_PULL]) * sine * sine * time
    turn = (
        orbits[q, PERIGEE] - orbits[p, PERIGEE] + (orbits[q, PERIGEE_RATE] - orbits[p, PERIGEE_RATE]) * arrive
    )
    own, other = orbits[p, ECCENTRICITY], orbits[q, ECCENTRICITY]
    shape = 0.25 * speed * speed * (own * own + other * other - 2.0 * own * other * math.cos(turn))
    phasing = _PHASING * speed / (orbits[p, RATE] * time)
    weight, thrust, dv = (
        engines[0],
        engines[1],
        _two_burns(x, y, z, m, n, shape, phasing, orbits[p, ROOM], speed),
    )
    if thrust == 0.0:
        return dv
    most = thrust * time / mass
    duty = min(dv / most, MOST_DUTY)
    root = math.sqrt(duty)
    size, tilt, loss = _LATE_SIZE * root, _LATE_TILT * root, 1.0 + _SPREAD * root + _CROWDED * duty * duty
    x = (x - 0.5 * (size * m * y + tilt * n * z)) * loss
    m, n = m * (1.0 - size) * loss, n * (1.0 - tilt)
    electric = _two_burns(
        x, y, z * loss, m, n, shape * (1.0 + _ROUNDING * duty), phasing, orbits[p, ROOM], speed
    )
    in_reach = electric < MOST_DUTY * most or weight == math.inf
    return min(electric, weight * dv) if in_reach else weight * dv


@kernel
def shortfall(engines: Engines, mass: float, cost: float, time: float) -> float:
    """The Δv of a leg that the thrust cannot give in the time, where there are no impulses to fall back
    on.
    """
    return max(cost - MOST_DUTY * engines[1] * time / mass, 0.0) if engines[0] == math.inf else 0.0


@kernel
def first_leg(
    orbits: Array, engines: Engines, q: int, start_speed: float, latest: float
) -> tuple[float, float]:
    """Its cost and its time, from a circular orbit in the object's own plane, at the right phase."""
    size, shape = abs(start_speed - orbits[q, SPEED]), 0.5 * start_speed * orbits[q, ECCENTRICITY]
    weight, thrust, mass = engines[:3]
    if thrust > 0.0:
        dv = math.hypot(size, 1.2 * shape) + 3.0
        time = FIRST_LEG_S + np.ceil(1.2 * dv * mass / thrust)
        if weight == math.inf or time < 0.1 * latest:
            return dv + OUT_OF_REACH * (time > latest), time
    return weight * (max(size, shape) + 3.0), FIRST_LEG_S


@kernel
def mass_after(engines: Engines, mass: float, cost: float) -> float:
    """After a leg and its release, to a part in 10,000. A leg that is out of reach counts as free."""
    x = cost / engines[3] if cost < 0.5 * OUT_OF_REACH else 0.0
    return max(mass / (1.0 + x * (1.0 + x * (0.5 + x / 6.0))) - engines[4], 1e-3 * engines[2])


@kernel
def detours(
    orbits: Array,
    engines: Engines,
    mass: float,
    p: int,
    q: int,
    early: float,
    late: float,
    stay: float,
    times: Array,
) -> Array:
    """The cost (objects, times) from an arrival at p to one at q, by way of each object at each time."""
    result = np.empty((len(orbits), len(times)))
    for via in range(len(orbits)):
        for k, t in enumerate(times):
            there = leg_cost(orbits, engines, mass, p, via, early + stay, t)
            back = leg_cost(orbits, engines, mass, via, q, t + stay, late)
            short = shortfall(engines, mass, there, t - early - stay) + shortfall(
                engines, mass, back, late - t - stay
            )
            result[via, k] = OUT_OF_REACH if short else there + back
    return result
