"""The cheapest two-body Lambert rendezvous, by a scan that shares no code with the product.

It uses the universal variable z (Curtis, chapter 5) and bisection, on closed orbits only.
"""

from typing import NamedTuple

import numpy as np

from tests.support import MU

_POINTS_PER_REV = 30
_MOST_POINTS = 150
_ZOOMED = 6  # so many of the best points of each number of revolutions are refined
_ZOOMS = 7
_BISECTIONS = 44


class Rules(NamedTuple):
    """The least perigee radius, and the least revolutions before the first burn and between the two."""

    floor: float
    first_revs: float = 0.0
    spacing_revs: float = 0.0


def _length(vectors):
    return np.linalg.norm(vectors, axis=-1)


def _semi_major_axis(state):
    return 1 / (2 / _length(state[:3]) - state[3:] @ state[3:] / MU)


def _period(state):
    return 2 * np.pi * np.sqrt(_semi_major_axis(state) ** 3 / MU)


def _coast(state, times):
    """Positions and velocities at the times, by Lagrange's f and g."""
    position, velocity = state[:3], state[3:]
    a = _semi_major_axis(state)
    radius = _length(position)
    motion = np.sqrt(MU / a**3)
    e_sin = position @ velocity / np.sqrt(MU * a)
    e_cos = 1 - radius / a
    mean = motion * times[:, None]
    anomaly = mean.copy()
    for _ in range(30):
        error = anomaly - e_cos * np.sin(anomaly) + e_sin * (1 - np.cos(anomaly)) - mean
        anomaly -= np.clip(error / (1 - e_cos * np.cos(anomaly) + e_sin * np.sin(anomaly)), -0.5, 0.5)
    versine = 1 - np.cos(anomaly)
    g = (mean - anomaly + np.sin(anomaly)) / motion
    positions = (1 - a / radius * versine) * position + g * velocity
    radii = _length(positions)[:, None]
    f_rate = -np.sqrt(MU * a) * np.sin(anomaly) / (radii * radius)
    return positions, f_rate * position + (1 - a / radii * versine) * velocity


def _bisect(is_past, low, high):
    for _ in range(_BISECTIONS):
        middle = 0.5 * (low + high)
        past = is_past(middle)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return 0.5 * (low + high)


def _costs(chaser, target, leave, arrive, revs, rules):
    """The Δv of the cheaper prograde arc between each pair of times; infinite where there is none."""
    r1, v1 = _coast(chaser, leave)
    r2, v2 = _coast(target, arrive)
    radius1, radius2 = _length(r1), _length(r2)
    way = np.sign(np.sum(np.cross(r1, r2) * np.cross(r1, v1), axis=1))
    geometry = way * np.sqrt(radius1 * radius2 + np.sum(r1 * r2, axis=1))

    def y_and_time(root_z):
        c = (1 - np.cos(root_z)) / root_z**2
        s = (root_z - np.sin(root_z)) / root_z**3
        y = radius1 + radius2 + geometry * (root_z**2 * s - 1) / np.sqrt(c)
        return y, ((y / c) ** 1.5 * s + geometry * np.sqrt(y)) / np.sqrt(MU)

    def time(root_z):
        return y_and_time(root_z)[1]

    flight = arrive - leave
    low = np.full(len(flight), 2 * np.pi * revs + 1e-3)
    high = low + 2 * np.pi - 2e-3
    quickest = _bisect(lambda x: time(x + 1e-5) > time(x), low, high) if revs else low
    roots = [_bisect(lambda x: time(x) > flight, quickest, high)]
    if revs:
        roots.append(_bisect(lambda x: time(x) < flight, low, quickest))
    best = np.full(len(flight), np.inf)
    for root in roots:
        y, taken = y_and_time(root)
        g = (geometry * np.sqrt(y / MU))[:, None]
        departure = (r2 - (1 - y / radius1)[:, None] * r1) / g
        arrival = ((1 - y / radius2)[:, None] * r2 - r1) / g
        momentum = np.cross(r1, departure)
        e = _length(np.cross(departure, momentum) / MU - r1 / radius1[:, None])
        is_allowed = (abs(taken - flight) < 1e-3) & (_length(momentum) ** 2 / MU / (1 + e) >= rules.floor)
        motion = np.sqrt(MU * (2 / radius1 - _length(departure) ** 2 / MU) ** 3)
        is_allowed &= motion * flight >= 2 * np.pi * rules.spacing_revs
        best = np.fmin(best, np.where(is_allowed, _length(departure - v1) + _length(v2 - arrival), np.inf))
    return best


def best_lambert_dv(chaser, target, duration, rules):
    """The least Δv of two impulses within the time and the rules, or infinity."""
    period = min(_period(chaser), _period(target))
    earliest = rules.first_revs * _period(chaser)
    count = int(np.clip(_POINTS_PER_REV * duration / period, 40, _MOST_POINTS))
    times, step = np.linspace(earliest, duration, count, retstep=True)
    pairs = times[np.transpose(np.triu_indices(len(times), k=1))]
    offsets = np.stack(np.meshgrid(*[np.linspace(-1, 1, 7)] * 2), axis=-1).reshape(-1, 2)
    best = np.inf
    with np.errstate(all="ignore"):
        for revs in range(int(duration / period) + 2):
            possible = pairs[pairs[:, 1] - pairs[:, 0] > revs * 2 * np.pi * np.sqrt(rules.floor**3 / MU)]
            costs = _costs(chaser, target, *possible.T, revs, rules)
            if not np.isfinite(costs).any():
                continue
            centres = possible[np.argsort(costs)[:_ZOOMED]]
            for zoom in range(_ZOOMS):
                trials = np.clip(centres[:, None] + offsets * step / 2**zoom, earliest, duration)
                costs = _costs(chaser, target, *trials.reshape(-1, 2).T, revs, rules).reshape(len(trials), -1)
                centres = trials[np.arange(len(trials)), costs.argmin(axis=1)]
                best = min(best, costs.min())
    return float(best)
