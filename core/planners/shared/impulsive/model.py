"""The quick model of a leg: mean equinoctial elements that drift under J2 and jump at impulses.

A burn is a row (revs, ΔvR, ΔvT, ΔvN). It is placed by the revolutions that the chaser has made, not by
time: an earlier burn then leaves it at the same point of its orbit, and the problem stays nearly linear.
"""

import math

import numpy as np

from core.numerics import Array, kernel
from core.orbit import EARTH_MU
from core.orbit.constants import TURN
from core.orbit.equinoctial import Six, equinoctial_to_state, state_to_equinoctial
from core.orbit.mean import secular_rates
from core.orbit.rtn import from_rtn

# The outputs of a run: six gaps to the anchor orbit, the time left after the last burn, then for each
# burn the perigee radius after it and the eccentricity vector, from the chaser's position, before it.
PHASE, TIME_LEFT, PER_BURN = 5, 6, 7
_POLAR_TILT = 0.13  # tan(i/2) above which inclination and node are the more linear coordinates


@kernel
def _rates(orbit: Six, j2: float) -> tuple[float, float, float]:
    tilt2 = orbit[3] ** 2 + orbit[4] ** 2
    return secular_rates(orbit[0], math.hypot(orbit[1], orbit[2]), (1.0 - tilt2) / (1.0 + tilt2), j2)


@kernel
def nodal_period(orbit: Six, j2: float) -> float:
    anomaly, perigee, _ = _rates(orbit, j2)
    return TURN / (anomaly + perigee)


@kernel
def drift(orbit: Six, seconds: float, j2: float) -> Six:
    anomaly, perigee, node = _rates(orbit, j2)
    apsis, turn = (perigee + node) * seconds, node * seconds
    e = complex(orbit[1], orbit[2]) * complex(math.cos(apsis), math.sin(apsis))
    tilt = complex(orbit[3], orbit[4]) * complex(math.cos(turn), math.sin(turn))
    return orbit[0], e.real, e.imag, tilt.real, tilt.imag, orbit[5] + anomaly * seconds + apsis


@kernel
def unwrapped(orbit: Six, longitude: float) -> Six:
    """The same orbit, with whole turns added to bring λ near `longitude`."""
    turns = np.floor((longitude - orbit[5]) / TURN + 0.5)
    return orbit[0], orbit[1], orbit[2], orbit[3], orbit[4], orbit[5] + TURN * turns


@kernel
def _kick(orbit: Six, radial: float, along: float, normal: float) -> Six:
    x, y, z, vx, vy, vz = state = equinoctial_to_state(orbit)
    dx, dy, dz = from_rtn(state, radial, along, normal)
    return unwrapped(state_to_equinoctial((x, y, z, vx + dx, vy + dy, vz + dz)), orbit[5])


@kernel
def gaps(orbit: Six, anchor: Six) -> Six:
    """How far an orbit is from the anchor: five gaps in the m/s that would close them, and λ in radians."""
    speed = math.sqrt(EARTH_MU / anchor[0])
    own, other = complex(orbit[3], orbit[4]), complex(anchor[3], anchor[4])
    e, anchor_e = complex(orbit[1], orbit[2]), complex(anchor[1], anchor[2])
    if abs(other) > _POLAR_TILT and abs(own) > 0.0:
        turn = own * other.conjugate()
        tilt, node = 2.0 * math.atan(abs(other)), math.atan2(turn.imag, turn.real)
        plane = complex(2.0 * math.atan(abs(own)) - tilt, math.sin(tilt) * node)
        e *= turn.conjugate() / abs(turn)
    else:
        plane = 2.0 * (own - other)
    shape = 0.5 * speed * (e - anchor_e)
    size = speed - np.sqrt(EARTH_MU / orbit[0])
    return size, shape.real, shape.imag, speed * plane.real, speed * plane.imag, orbit[5] - anchor[5]


@kernel
def run(orbit: Six, anchor: Six, duration: float, j2: float, burns: Array, out: Array) -> None:
    """Fill `out` with the outputs of a list of burns. They are NaN if a burn opens the orbit."""
    revs, left = 0.0, duration
    for k in range(len(burns)):
        wait = (burns[k, 0] - revs) * nodal_period(orbit, j2)
        orbit, revs, left = drift(orbit, wait, j2), burns[k, 0], left - wait
        cos, sin = math.cos(orbit[5]), math.sin(orbit[5])
        out[PER_BURN + 3 * k + 1] = orbit[1] * cos + orbit[2] * sin
        out[PER_BURN + 3 * k + 2] = orbit[1] * sin - orbit[2] * cos
        orbit = _kick(orbit, burns[k, 1], burns[k, 2], burns[k, 3])
        out[PER_BURN + 3 * k] = orbit[0] * (1.0 - math.hypot(orbit[1], orbit[2]))
    out[0], out[1], out[2], out[3], out[4], out[5] = gaps(drift(orbit, left, j2), anchor)
    out[TIME_LEFT] = left


@kernel
def slopes(orbit: Six, anchor: Six, duration: float, j2: float, burns: Array, step: float) -> Array:
    """The outputs' derivatives by every entry of the burns, by central differences."""
    size = PER_BURN + 3 * len(burns)
    result, above, below = np.empty((size, burns.size)), np.empty(size), np.empty(size)
    trial = burns.copy()
    for k in range(len(burns)):
        for column in range(4):
            h = step if column else 1e-5
            trial[k, column] = burns[k, column] + h
            run(orbit, anchor, duration, j2, trial, above)
            trial[k, column] = burns[k, column] - h
            run(orbit, anchor, duration, j2, trial, below)
            trial[k, column] = burns[k, column]
            for row in range(size):
                result[row, 4 * k + column] = (above[row] - below[row]) / (2.0 * h)
    return result


@kernel
def orbit_at(orbit: Six, j2: float, burns: Array, revs: float) -> tuple[Six, float, float]:
    """The orbit after so many revolutions, the time taken, and the angle that its apsis has drifted."""
    done = elapsed = apsis = 0.0
    for k in range(len(burns) + 1):
        last = k == len(burns) or burns[k, 0] > revs
        until = revs if last else burns[k, 0]
        wait = (until - done) * nodal_period(orbit, j2)
        _, perigee, node = _rates(orbit, j2)
        orbit, done = drift(orbit, wait, j2), until
        elapsed, apsis = elapsed + wait, apsis + (perigee + node) * wait
        if last:
            break
        orbit = _kick(orbit, burns[k, 1], burns[k, 2], burns[k, 3])
    return orbit, elapsed, apsis


@kernel
def _shape(orbit: Six, apsis: float) -> tuple[float, float, float]:
    """a, and a times the eccentricity vector without its drift: perigee is one less the other's length."""
    e = orbit[0] * complex(orbit[1], orbit[2]) * complex(math.cos(apsis), -math.sin(apsis))
    return orbit[0], e.real, e.imag


@kernel
def influences(orbit: Six, anchor: Six, duration: float, j2: float, burns: Array, places: Array) -> Array:
    """What a small extra impulse at each place does, as (places, 9, 4).

    Rows: the six final gaps, then `_shape` just after it. Columns: per m/s in R, T and N, then the value.
    """
    result = np.zeros((len(places), 9, 4))
    out = np.empty(PER_BURN + 3 * len(burns))
    step = 1e-2
    for n in range(len(places)):
        here, elapsed, apsis = orbit_at(orbit, j2, burns, places[n])
        first = 0
        while first < len(burns) and burns[first, 0] <= places[n]:
            first += 1
        rest = burns[first:].copy()
        for k in range(len(rest)):
            rest[k, 0] -= places[n]
        for column in range(3, -1, -1):
            pushed = _kick(here, step * (column == 0), step * (column == 1), step * (column == 2))
            run(pushed, anchor, duration - elapsed, j2, rest, out)
            out[6], a_ex, a_ey = _shape(pushed, apsis)
            for row in range(9):
                value = a_ex if row == 7 else a_ey if row == 8 else out[row]
                result[n, row, column] = value if column == 3 else (value - result[n, row, 3]) / step
    return result
