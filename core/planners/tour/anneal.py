"""Improving a tour by simulated annealing: retime, insert, remove, replace and reorder."""

import math

import numpy as np

from core.numerics import Array, Indices, kernel
from core.orbit.constants import DAY, TURN
from core.planners.tour.estimate import (
    MOST_DUTY,
    NODE,
    NODE_RATE,
    Engines,
    first_leg,
    leg_cost,
    mass_after,
    shortfall,
)
from core.planners.tour.parameters import MOST_OBJECTS
from core.planners.tour.problem import Problem, Tour

SHORTEST_LEG_S = 0.4 * DAY
_BIN_S = 4.0 * DAY
_Near = tuple[Indices, Indices]
_OVERDRAFT = 3.0  # Δv beyond the budget costs this many times the price


def _neighbours(problem: Problem, rows: Indices) -> _Near:
    """For each bin of time: these rows in the order of their nodes, and every object's place in that
    order.
    """
    times = (np.arange(int(problem.latest / _BIN_S) + 1) + 0.5) * _BIN_S
    nodes = (problem.orbits[:, NODE] + np.outer(times, problem.orbits[:, NODE_RATE])) % TURN
    order = rows[np.argsort(nodes[:, rows], axis=1)]
    places = [np.searchsorted(own[ordered], own) for own, ordered in zip(nodes, order, strict=True)]
    return np.ascontiguousarray(order), np.array(places)


@kernel
def _nearby(near: _Near, objects: Indices, count: int, p: int, t: float) -> int:
    """An object not in the tour whose node is near p's at a time, or −1."""
    order, places = near
    pool, row = order.shape[1], min(max(int(t / _BIN_S), 0), len(order) - 1)
    q = order[row, (places[row, p] + round((3.0 + 0.02 * pool) * np.random.standard_normal())) % pool]
    for k in range(count):
        if objects[k] == q:
            return -1
    return int(q)


@kernel
def _mutate(objects: Indices, times: Array, count: int, near: _Near, latest: float, only_times: bool) -> int:
    """Change the tour in place, and return its new length, or 0 if the move came to nothing."""
    move, k = np.random.random() * (0.5 if only_times else 1.0), int(np.random.random() * count)
    shift = latest * 0.0004 * 80.0 ** np.random.random() * np.random.standard_normal()
    if move < 0.5:
        last = k if move < 0.25 else min(k + int(np.random.random() * count), count - 1)
        for j in range(k, last + 1):
            times[j] += shift * (1.0 if move < 0.4 else (last + 1.0 - j) / (last + 1.0 - k))
    elif move < 0.68:  # replace
        objects[k] = _nearby(near, objects, count, objects[k], times[k])
        times[k] += shift
        count *= objects[k] >= 0
    elif move < 0.74:  # swap with one of the next
        other = min(k + 1 + int(2.0 * np.random.random() ** 2), count - 1)
        objects[k], objects[other] = objects[other], objects[k]
        times[k] += shift
    else:
        q = -1
        if move > 0.9 and count > 1:  # remove, and half of the time put it back elsewhere
            q, count = objects[k], count - 1
            for j in range(k, count):
                objects[j], times[j] = objects[j + 1], times[j + 1]
            k = min(max(k + round(2.0 * np.random.standard_normal()), 0), count)
        if move < 0.95:
            k += q < 0 and np.random.random() < 0.5
            early, late = times[k - 1] if k else 0.0, times[k] if k < count else latest
            t = early + (late - early) * np.random.random()
            q = q if q >= 0 else _nearby(near, objects, count, objects[min(k, count - 1)], t)
            if q < 0 or count == MOST_OBJECTS:
                return 0
            for j in range(count, k, -1):
                objects[j], times[j] = objects[j - 1], times[j - 1]
            objects[k], times[k], count = q, t, count + 1
            if 0 < k < count - 1:  # make room
                times[k - 1], times[k + 1] = times[k - 1] - abs(shift), times[k + 1] + abs(shift)
            else:
                times[1 if k == 0 else k - 1] += abs(shift) * (1.0 if k == 0 else -1.0)
    if count:
        times[count - 1] = latest
    return count


@kernel
def _anneal(
    objects: Indices,
    times: Array,
    count: int,
    orbits: Array,
    engines: Engines,
    worth: Array,
    budgets: Array,
    near: _Near,
    rules: tuple[float, ...],
    heat: tuple[float, float, float],
    moves: int,
    only_times: bool,
    seed: int,
) -> int:
    """Leave the best tour met in `objects` and `times`, and return its length. Less overdrawn is better."""
    np.random.seed(seed)
    (start_speed, stay, latest, _), (price, hot, cold) = rules, heat
    now_objects, now_times, now_legs = objects.copy(), times.copy(), np.zeros((len(times), 2))
    new_objects, new_times, new_legs = objects.copy(), times.copy(), np.zeros((len(times), 2))
    now_count, now_energy, best = 0, -math.inf, (-math.inf, -math.inf, -math.inf)
    temperature, cooling = hot, (cold / hot) ** (1.0 / moves)
    for move in range(moves):
        temperature *= cooling
        for k in range(now_count):
            new_objects[k], new_times[k] = now_objects[k], now_times[k]
        n = _mutate(new_objects, new_times, now_count, near, latest, only_times) if move else count
        if not n:
            continue
        total, new_times[0] = first_leg(orbits, engines, new_objects[0], start_speed, rules[3])
        value, short, mass = worth[new_objects[0]], 0.0, mass_after(engines, engines[2], total)
        for k in range(1, n):
            p, q, leave, arrive = new_objects[k - 1], new_objects[k], new_times[k - 1], new_times[k]
            if arrive - leave < stay + (SHORTEST_LEG_S if move else 1.0):
                total = math.inf
                break
            cost, then = -1.0, mass
            for j in range(max(k - 1, 1), min(k + 2, now_count)):  # most legs are as they were
                if (
                    now_times[j] == arrive
                    and now_times[j - 1] == leave
                    and now_objects[j] == q
                    and now_objects[j - 1] == p
                ):
                    cost, then = now_legs[j, 0], now_legs[j, 1]
            # The mass hardly changes an electric leg's cost, unless the leg is near the limit of the thrust.
            tight = cost * mass > 0.97 * MOST_DUTY * engines[1] * (arrive - leave - stay)
            if cost < 0.0 or (engines[1] > 0.0 and abs(mass - then) > (0.0 if tight else 0.015 * mass)):
                cost, then = leg_cost(orbits, engines, mass, p, q, leave + stay, arrive), mass
            new_legs[k, 0], new_legs[k, 1] = cost, then
            total, value = total + cost, value + worth[q]
            if engines[1] > 0.0:
                short += shortfall(engines, mass, cost, arrive - leave - stay)
                mass = mass_after(engines, mass, cost)
        over = max(total - budgets[n], 0.0) + short
        energy = value - price * (0.6 * total + _OVERDRAFT * over)
        if total < math.inf and (-over, value + 1e-9 * (value > best[1] - 1e-9), -total) > (
            best[0],
            best[1] + 1e-9,
            best[2],
        ):
            best, count = (-over, value, -total), n
            for k in range(n):
                objects[k], times[k] = new_objects[k], new_times[k]
        if energy > now_energy + temperature * math.log(np.random.random() + 1e-300):
            now_count, now_energy = n, energy
            now_objects, new_objects, now_times, new_times = new_objects, now_objects, new_times, now_times
            now_legs, new_legs = new_legs, now_legs
    return count


def anneal(
    problem: Problem,
    tour: Tour,
    budgets: Array,
    rows: Indices,
    heat: tuple[float, float, float],
    moves: int,
    seed: int,
    latest: float | None = None,
) -> Tour:
    """New objects come from `rows`. `heat` is the price of Δv and the first and last temperature.

    Given `latest`, only times change.
    """
    count = len(tour.objects)
    objects, times = np.zeros(MOST_OBJECTS + 1, dtype=np.int64), np.zeros(MOST_OBJECTS + 1)
    objects[:count], times[:count] = tour
    rules = (*problem.rules[:2], float(latest or problem.latest), problem.latest)
    tables = (problem.orbits, problem.engines, problem.worth, budgets, _neighbours(problem, rows))
    count = _anneal(objects, times, count, *tables, rules, heat, moves, latest is not None, seed)
    return Tour(tuple(objects[:count].tolist()), tuple(times[:count].round().tolist()))


def retimed(problem: Problem, tour: Tour, latest: float) -> Tour | None:
    """The same order at the times of least Δv that end at `latest`, if they can fit."""
    count, least = len(tour.objects), problem.stay + SHORTEST_LEG_S + 1.0
    first = problem.first_leg(tour.objects[0])[1]
    slack = latest - first - (count - 1) * least
    if count == 1 or slack < 0.0:
        return Tour(tour.objects, (first,)) if slack >= 0.0 else None
    shares = np.cumsum([0.0, *np.maximum(np.diff(tour.times) - least, 1.0)])
    start = Tour(tour.objects, tuple(first + least * np.arange(count) + slack * shares / shares[-1]))
    return anneal(problem, start, problem.budgets, np.arange(1), (1.0, 20.0, 0.02), 6000 * count, 0, latest)
