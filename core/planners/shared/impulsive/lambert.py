"""Seeds of two burns: the cheapest Lambert arcs between the chaser's orbit and the goal's.

Every pair of times on a grid is tried, with the numbers of revolutions that could be cheap enough, and the
best pairs are refined. The grid is fixed from the leg's start, so a longer leg tries what a shorter one does.
The arcs are closed orbits, in the variables of Izzo (2015). J2 turns each at the rates of an orbit between
the two, which is near enough for a seed.
"""

import math

import numpy as np

from core.numerics import Array, kernel
from core.orbit import EARTH_MU
from core.orbit.constants import TURN
from core.orbit.equinoctial import Six, equinoctial_to_state
from core.orbit.mean import secular_rates
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.columns import (
    BURN_COLUMNS,
    DV_N,
    DV_R,
    DV_T,
    EX,
    EY,
    IX,
    IY,
    LONGITUDE,
    REVS,
    A,
)
from core.planners.shared.impulsive.problem import Leg, Solution, with_rev_margin

_POINTS_PER_REV = 28
_FEWEST_POINTS = 24
_MOST_POINTS = 450  # on each orbit; a leg that would need more has them thinned out
_REFINED = 48  # so many of the grid's best arcs, no two of them neighbours
_SEARCHED = 600  # those are sought among so many of the best
_GRID_ALLOWANCE = 2.5  # an arc on the grid may be dearer than the refined one by this factor
_SPREAD = 2  # revolutions tried on either side of those of an orbit midway in size between the two
_TURNS_ALLOWANCE = 0.02  # on the bounds to an arc's revolutions, for J2
_SIMPLEX_STEPS = 90
_SAME_COST = 1e-4  # refined arcs whose costs are within this share of each other are one
_ROOT_STEPS = 12
_ROOT_TOLERANCE = 1e-7
# While an arc is refined, it is charged for breaking a limit: times n for each metre under the floor, and
# times the orbital speed for each revolution that its burns are too close.
_FLOOR_PENALTY = 3.0
_SPACING_PENALTY = 2.0

# An arc: its Δv, its times from the leg's start, and its family. That is its whole revolutions, which of the
# two roots it is (0 or 1), and its way round (±1, along or against the normal of the two orbits' mean plane).
_COST, _LEAVE, _ARRIVE, _TURNS, _ROOT, _WAY = range(6)
_ARC_COLUMNS = 6
# The setting of a search: J2, the limits, and the rates at which an arc's node and perigee turn.
_J2, _EARLIEST, _LATEST, _FLOOR, _SPACING, _NODE_RATE, _PERIGEE_RATE, _CLOCK_RATE = range(8)

_Three = tuple[float, float, float]


def lambert_seeds(leg: Leg, angles: Array, ceiling: float) -> list[Solution]:
    """The best arcs found that cost about `ceiling` or less, cheapest first, with the free angles given."""
    start = leg.start_orbit
    goal = model.drift(leg.goal_orbit, -leg.duration, leg.j2)
    period = model.nodal_period(start, leg.j2)
    earliest = with_rev_margin(leg.limits.first_revs) * period
    if not earliest < leg.duration:
        return []
    limits = (earliest, leg.duration, leg.mean_floor, leg.limits.spacing_revs)
    setting = np.array([leg.j2, *limits, *_arc_rates(start, goal, leg.j2)])
    leaving = _grid(start, leg.j2, earliest, leg.duration)
    arriving = _grid(goal, leg.j2, earliest, leg.duration)
    arcs = _scan(start, goal, setting, leaving, arriving, _GRID_ALLOWANCE * ceiling)
    steps = np.array([np.diff(leaving).max(), np.diff(arriving).max()])
    arcs = _apart(arcs[np.argsort(arcs[:, _COST])[:_SEARCHED]], 2.0 * steps)
    for arc in arcs:
        _refine(start, goal, setting, arc, 0.5 * steps.min())

    seeds = []
    last_cost = 0.0
    for arc in arcs[np.argsort(arcs[:, _COST])]:
        if (1.0 + _SAME_COST) * last_cost < arc[_COST] < ceiling:
            last_cost = arc[_COST]
            burns = np.zeros((2, BURN_COLUMNS))
            _cost_at(start, goal, setting, arc, arc[_LEAVE], arc[_ARRIVE], burns)
            burns[:, REVS] += arc[_LEAVE] / period
            seeds.append(Solution(burns, angles, leg.nearest_phasing_revs(burns)))
    return seeds


def is_scanned_closely(leg: Leg) -> bool:
    """Whether the scan can improve on a plan that is near its bound. Over a long leg J2 blurs it too much."""
    revs = leg.duration / model.nodal_period(leg.start_orbit, leg.j2)
    return not leg.j2 or revs * _POINTS_PER_REV <= _MOST_POINTS


def _arc_rates(start: Six, goal: Six, j2: float) -> _Three:
    """The rates of node and perigee of an orbit between the two, and its mean motion over Kepler's."""
    a = 0.5 * (start[A] + goal[A])
    e = 1.0 - min(model.perigee_radius(start), model.perigee_radius(goal)) / a
    lower = min(start, goal, key=model.perigee_radius)
    cos_i = math.cos(2.0 * math.atan(math.hypot(lower[IX], lower[IY])))
    anomaly_rate, perigee_rate, node_rate = secular_rates(a, e, cos_i, j2)
    return node_rate, perigee_rate, anomaly_rate / math.sqrt(EARTH_MU / a**3)


def _grid(orbit: Six, j2: float, earliest: float, latest: float) -> Array:
    """Rising times that include both ends, and are even in the orbit's eccentric anomaly."""
    motion = TURN / model.nodal_period(orbit, j2)
    span = motion * (latest - earliest)
    step = np.clip(TURN / _POINTS_PER_REV, span / _MOST_POINTS, span / _FEWEST_POINTS)
    first_anomaly = orbit[LONGITUDE] - math.atan2(orbit[EY], orbit[EX]) + motion * earliest
    anomalies = first_anomaly + np.arange(-1.0, span + 1.0, step)
    times = earliest + (anomalies - model.eccentricity(orbit) * np.sin(anomalies) - first_anomaly) / motion
    return np.concatenate([[earliest], times[(times > earliest) & (times < latest)], [latest]])


def _apart(arcs: Array, distances: Array) -> Array:
    """The first of the arcs, without those that are within these times of an earlier one of their family."""
    kept: list[Array] = []
    while len(arcs) and len(kept) < _REFINED:
        kept.append(arcs[0])
        is_near = (abs(arcs[:, _LEAVE:_TURNS] - arcs[0, _LEAVE:_TURNS]) <= distances).all(axis=1)
        arcs = arcs[~(is_near & (arcs[:, _TURNS:] == arcs[0, _TURNS:]).all(axis=1))]
    return np.reshape(kept, (-1, _ARC_COLUMNS))


@kernel
def _dot(a: _Three, b: _Three) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@kernel
def _cross(a: _Three, b: _Three) -> _Three:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@kernel
def _state_at(orbit: Six, seconds: float, setting: Array) -> Six:
    """An orbit's state, in the frame that turns with an arc's node."""
    x, y, z, vx, vy, vz = equinoctial_to_state(model.drift(orbit, seconds, setting[_J2]))
    cos = math.cos(setting[_NODE_RATE] * seconds)
    sin = math.sin(setting[_NODE_RATE] * seconds)
    return cos * x + sin * y, cos * y - sin * x, z, cos * vx + sin * vy, cos * vy - sin * vx, vz


@kernel
def _geometry(first: Six, second: Six, way: float) -> tuple[_Three, Six]:
    """Both radii and the angle between them, and both velocities in the RTN axes of the arc's plane."""
    r1, v1 = (first[0], first[1], first[2]), (first[3], first[4], first[5])
    r2, v2 = (second[0], second[1], second[2]), (second[3], second[4], second[5])
    radius1 = math.sqrt(_dot(r1, r1))
    radius2 = math.sqrt(_dot(r2, r2))
    normal = _cross(r1, r2)
    along1 = _dot(normal, _cross(r1, v1)) / radius1
    along2 = _dot(normal, _cross(r2, v2)) / radius2
    sine = way * math.copysign(math.sqrt(_dot(normal, normal)), along1 + along2)
    angle = math.atan2(sine, _dot(r1, r2))
    return (radius1, radius2, angle + TURN if angle < 0.0 else angle), (
        _dot(r1, v1) / radius1,
        along1 / sine,
        _dot(normal, v1) / sine,
        _dot(r2, v2) / radius2,
        along2 / sine,
        _dot(normal, v2) / sine,
    )


@kernel
def _root(lam: float, time: float, turns: float, root: float) -> float:
    """Izzo's x of the closed arc with this time of flight, by Halley's method; NaN if there is none."""
    if turns == 0.0:
        if time <= 2.0 / 3.0 * (1.0 - lam**3):
            return math.nan
        least_energy_time = math.acos(lam) + lam * math.sqrt(1.0 - lam * lam)
        x = min((least_energy_time / time) ** (2.0 / 3.0) - 1.0, 0.9)
    else:
        ratio = (turns + 1.0) * math.pi / (8.0 * time) if root == 0.0 else 8.0 * time / (turns * math.pi)
        ratio **= 2.0 / 3.0
        x = (ratio - 1.0) / (ratio + 1.0)
    for _ in range(_ROOT_STEPS):
        rest = 1.0 - x * x
        y = math.sqrt(1.0 - lam * lam * rest)
        psi = math.acos(max(-1.0, min(1.0, x * y + lam * rest)))
        taken = ((psi + turns * math.pi) / math.sqrt(rest) - x + lam * y) / rest
        slope = (3.0 * taken * x - 2.0 + 2.0 * lam**3 * x / y) / rest
        if (slope > 0.0) != (root == 1.0):
            break
        curvature = (3.0 * taken + 5.0 * x * slope + 2.0 * (1.0 - lam * lam) * lam**3 / y**3) / rest
        error = taken - time
        step = error * slope / max(slope * slope - 0.5 * error * curvature, 0.5 * slope * slope)
        x = max(0.5 * (x - 1.0), min(0.5 * (x + 1.0), x - step))
        if abs(step) < _ROOT_TOLERANCE:
            return x
    return math.nan


@kernel
def _arc_cost(
    shape: _Three, velocities: Six, seconds: float, turns: float, root: float, setting: Array, burns: Array
) -> float:
    """An arc's Δv and penalties, or infinity. Fills in its burns, with revolutions counted from the first."""
    radius1, radius2, angle = shape
    angle += TURN * turns - setting[_PERIGEE_RATE] * seconds
    turns = np.floor(angle / TURN)
    if turns < 0.0 or (turns == 0.0 and root == 1.0):
        return math.inf
    half_cos = math.cos(0.5 * angle - math.pi * turns)
    chord = math.sqrt((radius1 + radius2) ** 2 - 4.0 * radius1 * radius2 * half_cos**2)
    half_perimeter = 0.5 * (radius1 + radius2 + chord)
    lam = math.sqrt(radius1 * radius2) * half_cos / half_perimeter
    time = math.sqrt(2.0 * EARTH_MU / half_perimeter**3) * seconds * setting[_CLOCK_RATE]
    x = _root(lam, time, turns, root) if time > math.pi * turns else math.nan
    if math.isnan(x):
        return math.inf

    y = math.sqrt(1.0 - lam * lam * (1.0 - x * x))
    gamma = math.sqrt(0.5 * EARTH_MU * half_perimeter)
    rho = (radius1 - radius2) / chord
    radial1 = gamma * (lam * y - x - rho * (lam * y + x)) / radius1
    radial2 = -gamma * (lam * y - x + rho * (lam * y + x)) / radius2
    momentum = gamma * math.sqrt(1.0 - rho * rho) * (y + lam * x)
    a = 0.5 * half_perimeter / (1.0 - x * x)
    motion = math.sqrt(EARTH_MU / a**3)
    revs = (motion * setting[_CLOCK_RATE] + setting[_PERIGEE_RATE]) * seconds / TURN

    # The first burn is in the axes of the chaser's plane, which is tilted about the radius from the arc's.
    chaser_radial, chaser_along, chaser_normal, goal_radial, goal_along, goal_normal = velocities
    level_speed = math.hypot(chaser_along, chaser_normal)
    burns[0, REVS] = 0.0
    burns[0, DV_R] = radial1 - chaser_radial
    burns[0, DV_T] = momentum / radius1 * chaser_along / level_speed - level_speed
    burns[0, DV_N] = -momentum / radius1 * chaser_normal / level_speed
    burns[1, REVS] = revs
    burns[1, DV_R] = goal_radial - radial2
    burns[1, DV_T] = goal_along - momentum / radius2
    burns[1, DV_N] = goal_normal

    perigee = a * (1.0 - math.sqrt(max(1.0 - momentum**2 / (EARTH_MU * a), 0.0)))
    cost = _FLOOR_PENALTY * max(setting[_FLOOR] - perigee, 0.0) * math.sqrt(EARTH_MU / setting[_FLOOR] ** 3)
    cost += _SPACING_PENALTY * max(setting[_SPACING] - revs, 0.0) * motion * a
    for k in range(2):
        cost += math.sqrt(burns[k, DV_R] ** 2 + burns[k, DV_T] ** 2 + burns[k, DV_N] ** 2)
    return cost if cost < math.inf else math.inf


@kernel
def _motion_range(radius: float, radial: float, along: float, dv: float) -> tuple[float, float]:
    """The least and the greatest mean motion that an impulse can give from a velocity in the arc's plane."""
    speed = math.hypot(radial, along)
    slowest = max(2.0 / radius - (speed + dv) ** 2 / EARTH_MU, 0.0)
    fastest = max(2.0 / radius - max(speed - dv, 0.0) ** 2 / EARTH_MU, 0.0)
    return math.sqrt(EARTH_MU * slowest**3), math.sqrt(EARTH_MU * fastest**3)


@kernel
def _scan(start: Six, goal: Six, setting: Array, leaving: Array, arriving: Array, ceiling: float) -> Array:
    """The cheapest arc for each pair of times with one under the ceiling, which falls as they are found."""
    arcs = np.empty((len(leaving) * len(arriving), _ARC_COLUMNS))
    count = 0
    burns = np.empty((2, BURN_COLUMNS))
    goals = [_state_at(goal, seconds, setting) for seconds in arriving]
    fastest_above_floor = math.sqrt(EARTH_MU / setting[_FLOOR] ** 3)
    middle_motion = math.sqrt(EARTH_MU / (0.5 * (start[A] + goal[A])) ** 3)
    for leave in leaving:
        first = _state_at(start, leave, setting)
        for k in range(len(arriving)):
            seconds = arriving[k] - leave
            if not seconds > 0.0:
                continue
            best = ceiling
            for way in (1.0, -1.0):
                shape, velocities = _geometry(first, goals[k], way)
                # Each burn must take out the velocity across the arc's plane, and any against its way.
                least1 = math.hypot(velocities[2], min(velocities[1], 0.0))
                least2 = math.hypot(velocities[5], min(velocities[4], 0.0))
                if not least1 + least2 < best:
                    continue
                low1, high1 = _motion_range(shape[0], velocities[0], velocities[1], best - least2)
                low2, high2 = _motion_range(shape[1], velocities[3], velocities[4], best - least1)
                scale = (setting[_CLOCK_RATE] + setting[_PERIGEE_RATE] / fastest_above_floor) * seconds / TURN
                fewest = int(max(low1, low2) * scale - _TURNS_ALLOWANCE)
                most = int(min(high1, high2, fastest_above_floor) * scale + _TURNS_ALLOWANCE)
                likeliest = min(max(int(middle_motion * scale), fewest), most)
                for turns in range(max(fewest, likeliest - _SPREAD), min(most, likeliest + _SPREAD) + 1):
                    for root in (0.0, 1.0):
                        cost = _arc_cost(shape, velocities, seconds, float(turns), root, setting, burns)
                        if cost < best:
                            best = cost
                            arc = (cost, leave, arriving[k], float(turns), root, way)
                            for column in range(_ARC_COLUMNS):
                                arcs[count, column] = arc[column]
            if best < ceiling:
                count += 1
                ceiling = min(ceiling, _GRID_ALLOWANCE * best)
    return arcs[:count]


@kernel
def _cost_at(
    start: Six, goal: Six, setting: Array, arc: Array, leave: float, arrive: float, burns: Array
) -> float:
    """The cost of an arc's family between other times, which are held within the leg. Fills in its burns."""
    leave = max(leave, setting[_EARLIEST])
    arrive = min(arrive, setting[_LATEST])
    if not arrive > leave:
        return math.inf
    shape, velocities = _geometry(
        _state_at(start, leave, setting), _state_at(goal, arrive, setting), arc[_WAY]
    )
    return _arc_cost(shape, velocities, arrive - leave, arc[_TURNS], arc[_ROOT], setting, burns)


@kernel
def _refine(start: Six, goal: Six, setting: Array, arc: Array, step: float) -> None:
    """Move an arc to the best times near its own, by Nelder and Mead's simplex on leave + i × arrive."""
    burns = np.empty((2, BURN_COLUMNS))

    def vertex(times: complex) -> tuple[float, complex]:
        return _cost_at(start, goal, setting, arc, times.real, times.imag, burns), times

    origin = complex(arc[_LEAVE], arc[_ARRIVE])
    best = vertex(origin)
    middle = vertex(origin + step)
    worst = vertex(origin - 1j * step)
    for _ in range(_SIMPLEX_STEPS):
        if worst[0] < middle[0]:
            middle, worst = worst, middle
        if middle[0] < best[0]:
            best, middle = middle, best
        if worst[0] < middle[0]:
            middle, worst = worst, middle
        centre = 0.5 * (best[1] + middle[1])
        trial = vertex(2.0 * centre - worst[1])
        if trial[0] < best[0]:
            farther = vertex(3.0 * centre - 2.0 * worst[1])
            trial = farther if farther[0] < trial[0] else trial
        elif not trial[0] < middle[0]:
            trial = vertex(0.5 * (centre + worst[1]))
            if not trial[0] < worst[0]:
                trial = vertex(0.5 * (best[1] + worst[1]))
                middle = vertex(centre)
        worst = trial
    arc[_COST] = best[0]
    arc[_LEAVE] = max(best[1].real, setting[_EARLIEST])
    arc[_ARRIVE] = min(best[1].imag, setting[_LATEST])
