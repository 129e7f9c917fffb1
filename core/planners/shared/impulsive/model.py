"""The quick model of a leg: mean equinoctial elements that drift under J2 and jump at impulses.

A burn is placed by the revolutions that the chaser has made, not by time. An earlier burn then leaves it at
the same point of its orbit, and the problem stays nearly linear. The model knows only J2's secular rates
and a mean decay by drag, and only closed orbits. `columns` gives the layout of every array here.
"""

import math

import numpy as np

from core.numerics import Array, kernel
from core.orbit import EARTH_MU
from core.orbit.constants import TURN
from core.orbit.equinoctial import Six, equinoctial_to_state, state_to_equinoctial
from core.orbit.mean import secular_rates
from core.orbit.rtn import from_rtn
from core.planners.shared.impulsive.columns import (
    BLOCK_SIZE,
    BURN_COLUMNS,
    BY_N,
    BY_R,
    BY_T,
    DV_N,
    DV_R,
    DV_T,
    E_COS,
    E_SIN,
    EX,
    EY,
    FIRST_BLOCK,
    GAP_COUNT,
    IX,
    IY,
    LONGITUDE,
    NOMINAL,
    PERIGEE,
    REVS,
    SHAPE_SIZE,
    TIME_LEFT,
    A,
)
from core.planners.shared.impulsive.decay import Decay, losses, lowered

# Above this tan(i/2), about 15°, inclination and node are more linear coordinates than (ix, iy).
_INCLINED = 0.13
# The steps of the finite differences: in an impulse (m/s), and in a burn's place (revolutions).
_DV_STEP = 1e-2
_REVS_STEP = 1e-5
_DECAY_PASSES = 3  # the time of a coast and its decay depend on each other


def eccentricity(orbit: Six) -> float:
    """The length of the eccentricity vector."""
    return math.hypot(orbit[EX], orbit[EY])


def perigee_radius(orbit: Six) -> float:
    """The mean perigee's distance from the Earth's centre."""
    return orbit[A] * (1.0 - eccentricity(orbit))


@kernel
def _rates(orbit: Six, j2: float) -> tuple[float, float, float]:
    """The secular rates of the mean anomaly, the argument of perigee and the node."""
    tan_half_i_squared = orbit[IX] ** 2 + orbit[IY] ** 2
    cos_i = (1.0 - tan_half_i_squared) / (1.0 + tan_half_i_squared)
    return secular_rates(orbit[A], math.hypot(orbit[EX], orbit[EY]), cos_i, j2)


@kernel
def nodal_period(orbit: Six, j2: float) -> float:
    """The seconds from one ascending node to the next."""
    anomaly_rate, perigee_rate, _ = _rates(orbit, j2)
    return TURN / (anomaly_rate + perigee_rate)


@kernel
def drift(orbit: Six, seconds: float, j2: float) -> Six:
    """The elements after a coast, forwards or backwards. The longitude is not wrapped."""
    anomaly_rate, perigee_rate, node_rate = _rates(orbit, j2)
    apsis_drift = (perigee_rate + node_rate) * seconds
    node_drift = node_rate * seconds
    e = complex(orbit[EX], orbit[EY]) * complex(math.cos(apsis_drift), math.sin(apsis_drift))
    i = complex(orbit[IX], orbit[IY]) * complex(math.cos(node_drift), math.sin(node_drift))
    longitude = orbit[LONGITUDE] + anomaly_rate * seconds + apsis_drift
    return orbit[A], e.real, e.imag, i.real, i.imag, longitude


@kernel
def coast(orbit: Six, seconds: float, j2: float, decay: Decay) -> Six:
    """The elements after a coast with drag. They drift at the rates of the orbit's mean size on the way."""
    if decay[0] == 0.0:
        return drift(orbit, seconds, j2)
    loss, mean_loss = losses(orbit, seconds, decay)
    return lowered(drift(lowered(orbit, mean_loss, decay), seconds, j2), loss - mean_loss, decay)


@kernel
def coast_time(orbit: Six, revs: float, j2: float, decay: Decay) -> float:
    """The seconds that so many revolutions take."""
    seconds = revs * nodal_period(orbit, j2)
    if decay[0] != 0.0:
        for _ in range(_DECAY_PASSES):
            _, mean_loss = losses(orbit, seconds, decay)
            seconds = revs * nodal_period(lowered(orbit, mean_loss, decay), j2)
    return seconds


@kernel
def unwrapped(orbit: Six, longitude: float) -> Six:
    """The same orbit, with whole turns added to bring its mean longitude near the one given."""
    turns = np.floor((longitude - orbit[LONGITUDE]) / TURN + 0.5)
    return orbit[A], orbit[EX], orbit[EY], orbit[IX], orbit[IY], orbit[LONGITUDE] + TURN * turns


@kernel
def _after_impulse(orbit: Six, radial: float, along: float, normal: float) -> Six:
    """The elements just after an impulse of any size, taking the mean elements as osculating ones."""
    state = equinoctial_to_state(orbit)
    x, y, z, vx, vy, vz = state
    dvx, dvy, dvz = from_rtn(state, radial, along, normal)
    return unwrapped(state_to_equinoctial((x, y, z, vx + dvx, vy + dvy, vz + dvz)), orbit[LONGITUDE])


@kernel
def gaps(orbit: Six, goal: Six) -> Six:
    """How far an orbit is from the goal's: five gaps in the m/s that would close them, and λ in radians."""
    speed = math.sqrt(EARTH_MU / goal[A])
    i = complex(orbit[IX], orbit[IY])
    e = complex(orbit[EX], orbit[EY])
    goal_i = complex(goal[IX], goal[IY])
    goal_e = complex(goal[EX], goal[EY])
    if abs(goal_i) > _INCLINED and abs(i) > 0.0:
        node_rotation = i * goal_i.conjugate()
        node_gap = math.atan2(node_rotation.imag, node_rotation.real)
        goal_inclination = 2.0 * math.atan(abs(goal_i))
        inclination_gap = 2.0 * math.atan(abs(i)) - goal_inclination
        plane_gap = complex(inclination_gap, math.sin(goal_inclination) * node_gap)
        e *= node_rotation.conjugate() / abs(node_rotation)  # compare each perigee from its own node
    else:
        plane_gap = 2.0 * (i - goal_i)
    e_gap = 0.5 * speed * (e - goal_e)
    a_gap = speed - np.sqrt(EARTH_MU / orbit[A])
    phase_gap = orbit[LONGITUDE] - goal[LONGITUDE]
    return a_gap, e_gap.real, e_gap.imag, speed * plane_gap.real, speed * plane_gap.imag, phase_gap


@kernel
def evaluate(
    orbit: Six, goal: Six, duration: float, j2: float, decay: Decay, burns: Array, outputs: Array
) -> None:
    """Fill `outputs` with those of a list of burns. They are NaN if a burn opens the orbit."""
    revs = 0.0
    time_left = duration
    for k in range(len(burns)):
        seconds = coast_time(orbit, burns[k, REVS] - revs, j2, decay)
        orbit = coast(orbit, seconds, j2, decay)
        revs = burns[k, REVS]
        time_left -= seconds

        block = FIRST_BLOCK + BLOCK_SIZE * k
        cos = math.cos(orbit[LONGITUDE])
        sin = math.sin(orbit[LONGITUDE])
        outputs[block + E_COS] = orbit[EX] * cos + orbit[EY] * sin
        outputs[block + E_SIN] = orbit[EX] * sin - orbit[EY] * cos
        outputs[block + PERIGEE] = orbit[A] * (1.0 - math.hypot(orbit[EX], orbit[EY]))
        orbit = _after_impulse(orbit, burns[k, DV_R], burns[k, DV_T], burns[k, DV_N])
    final_gaps = gaps(coast(orbit, time_left, j2, decay), goal)
    for row in range(GAP_COUNT):
        outputs[row] = final_gaps[row]
    outputs[TIME_LEFT] = time_left


@kernel
def jacobian(orbit: Six, goal: Six, duration: float, j2: float, decay: Decay, burns: Array) -> Array:
    """The outputs' derivatives (outputs, entries) by every entry of the burns, by central differences."""
    output_count = FIRST_BLOCK + BLOCK_SIZE * len(burns)
    derivatives = np.empty((output_count, burns.size))
    above = np.empty(output_count)
    below = np.empty(output_count)
    trial = burns.copy()
    for k in range(len(burns)):
        for column in range(BURN_COLUMNS):
            step = _REVS_STEP if column == REVS else _DV_STEP
            trial[k, column] = burns[k, column] + step
            evaluate(orbit, goal, duration, j2, decay, trial, above)
            trial[k, column] = burns[k, column] - step
            evaluate(orbit, goal, duration, j2, decay, trial, below)
            trial[k, column] = burns[k, column]
            for row in range(output_count):
                derivatives[row, BURN_COLUMNS * k + column] = (above[row] - below[row]) / (2.0 * step)
    return derivatives


@kernel
def orbit_at(orbit: Six, j2: float, decay: Decay, burns: Array, revs: float) -> tuple[Six, float, float]:
    """The orbit after so many revolutions, the time taken, and the angle that its apsis has drifted.

    A burn at exactly that place has been made.
    """
    revs_made = 0.0
    elapsed = 0.0
    apsis_drift = 0.0
    for k in range(len(burns) + 1):
        is_last_coast = k == len(burns) or burns[k, REVS] > revs
        until = revs if is_last_coast else burns[k, REVS]
        seconds = coast_time(orbit, until - revs_made, j2, decay)
        _, perigee_rate, node_rate = _rates(orbit, j2)
        orbit = coast(orbit, seconds, j2, decay)
        revs_made = until
        elapsed += seconds
        apsis_drift += (perigee_rate + node_rate) * seconds
        if is_last_coast:
            break
        orbit = _after_impulse(orbit, burns[k, DV_R], burns[k, DV_T], burns[k, DV_N])
    return orbit, elapsed, apsis_drift


@kernel
def _shape(orbit: Six, apsis_drift: float) -> tuple[float, float, float]:
    """The orbit's shape with the drift of its apsis taken out, so that the changes of all burns add up."""
    undo_drift = complex(math.cos(apsis_drift), -math.sin(apsis_drift))
    a_e = orbit[A] * complex(orbit[EX], orbit[EY]) * undo_drift
    return orbit[A], a_e.real, a_e.imag


@kernel
def _burns_after(burns: Array, revs: float) -> Array:
    """A copy of the burns that come after a place, with their revolutions counted from it."""
    first = 0
    while first < len(burns) and burns[first, REVS] <= revs:
        first += 1
    later = burns[first:].copy()
    for k in range(len(later)):
        later[k, REVS] -= revs
    return later


@kernel
def sensitivities(
    orbit: Six, goal: Six, duration: float, j2: float, decay: Decay, burns: Array, places: Array
) -> Array:
    """For each place, a table of what a small extra impulse there does, by forward differences."""
    row_count = GAP_COUNT + SHAPE_SIZE
    tables = np.zeros((len(places), row_count, NOMINAL + 1))
    outputs = np.empty(FIRST_BLOCK + BLOCK_SIZE * len(burns))
    for n in range(len(places)):
        here, elapsed, apsis_drift = orbit_at(orbit, j2, decay, burns, places[n])
        later_burns = _burns_after(burns, places[n])
        for column in (NOMINAL, BY_R, BY_T, BY_N):
            radial = _DV_STEP if column == BY_R else 0.0
            along = _DV_STEP if column == BY_T else 0.0
            normal = _DV_STEP if column == BY_N else 0.0
            perturbed = _after_impulse(here, radial, along, normal)
            evaluate(perturbed, goal, duration - elapsed, j2, decay, later_burns, outputs)
            shape = _shape(perturbed, apsis_drift)
            for row in range(row_count):
                value = outputs[row] if row < GAP_COUNT else shape[row - GAP_COUNT]
                if column == NOMINAL:
                    tables[n, row, column] = value
                else:
                    tables[n, row, column] = (value - tables[n, row, NOMINAL]) / _DV_STEP
    return tables
