"""Beam search over time. Each object keeps its few best partial tours for each step of a grid of arrivals.

Partial tours are ranked by their worth less a price times their Δv. Time needs no price: only tours that
arrive at the same step compete.
"""

import math

import numpy as np

from core.numerics import Array, Indices, kernel
from core.planners.tour.estimate import (
    FIRST_LEG_S,
    SINE,
    SPEED,
    Engines,
    first_leg,
    leg_cost,
    mass_after,
    node_gap,
    shortfall,
)
from core.planners.tour.problem import Problem, Tour
from core.runtime.monitor import Monitor

_SCORE, _DV, _WORTH, _COUNT, _PARENT, _SET, _MASS = range(7)
_LEG_STEPS = np.array([1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 19, 22, 25, 29, 33, 38, 44, 50])
_DEAREST_SHARE = 0.2  # of the budget, for one leg
_DRIFT_GAIN = 10.0  # how many m/s of node a long leg's drift gives for one of Δv, at most


@kernel
def _has_visited(labels: Array, label: int, q: int, pool: int, width: int) -> bool:
    while label >= 0:
        if label // width % pool == q:
            return True
        label = int(labels[label, _PARENT])
    return False


@kernel
def _extend(
    labels: Array,
    step: int,
    times: Array,
    orbits: Array,
    engines: Engines,
    worth: Array,
    budgets: Array,
    rules: tuple[float, ...],
    price: float,
    dearest: float,
) -> None:
    """Fill one step's labels. A label's index is (step × pool + object) × width + rank, best first."""
    pool = len(worth)
    width = len(labels) // (len(times) * pool)
    for q in range(pool):
        base, mark = (step * pool + q) * width, np.floor(1e12 * abs(math.sin(q + 1.0)))
        dv, time = first_leg(orbits, engines, q, rules[0], rules[2])
        if time <= times[step] and (step == 0 or time > times[step - 1]) and dv <= budgets[1]:
            labels[base, _SCORE], labels[base, _DV], labels[base, _WORTH] = (
                worth[q] - price * dv,
                dv,
                worth[q],
            )
            labels[base, _COUNT], labels[base, _PARENT], labels[base, _SET] = 1.0, -1.0, mark
            labels[base, _MASS] = mass_after(engines, engines[2], dv)
        widest = _DRIFT_GAIN * dearest / (orbits[q, SPEED] * orbits[q, SINE])
        for p in range(pool):
            if p == q or abs(node_gap(orbits, p, q, times[step])) > widest:
                continue
            for back in _LEG_STEPS:
                if back > step:
                    break
                source = ((step - back) * pool + p) * width
                if labels[source, _SCORE] + worth[q] <= labels[base + width - 1, _SCORE]:
                    continue
                leave = times[step - back] + rules[1]
                least = dv = leg_cost(orbits, engines, 0.9 * labels[source, _MASS], p, q, leave, times[step])
                for label in range(source, source + (width if dv <= dearest else 0)):
                    if labels[label, _SCORE] + worth[q] - price * least <= labels[base + width - 1, _SCORE]:
                        break
                    if engines[1] > 0.0:
                        dv = leg_cost(orbits, engines, labels[label, _MASS], p, q, leave, times[step])
                    score, total = labels[label, _SCORE] + worth[q] - price * dv, labels[label, _DV] + dv
                    if (
                        shortfall(engines, labels[label, _MASS], dv, times[step] - leave)
                        or total > budgets[int(labels[label, _COUNT]) + 1]
                        or _has_visited(labels, label, q, pool, width)
                    ):
                        continue
                    slot = base  # it replaces the label with the same set of objects, or else the worst
                    while slot < base + width - 1 and labels[slot, _SET] != labels[label, _SET] + mark:
                        slot += 1
                    if labels[slot, _SCORE] >= score:
                        continue
                    while slot > base and labels[slot - 1, _SCORE] < score:
                        for column in range(7):
                            labels[slot, column] = labels[slot - 1, column]
                        slot -= 1
                    labels[slot, _SCORE], labels[slot, _DV], labels[slot, _PARENT] = score, total, label
                    labels[slot, _WORTH], labels[slot, _COUNT] = (
                        labels[label, _WORTH] + worth[q],
                        labels[label, _COUNT] + 1,
                    )
                    labels[slot, _SET] = labels[label, _SET] + mark
                    labels[slot, _MASS] = mass_after(engines, labels[label, _MASS], dv)


def beam_search(
    problem: Problem, rows: Indices, price: float, steps: int, width: int, monitor: Monitor
) -> list[Tour]:
    """The tour of most worth among these rows of the pool, then the best ones that end at other objects."""
    steps = max(2, min(steps, int(problem.latest / (problem.stay + 43200.0))))
    times = np.linspace(FIRST_LEG_S, problem.latest, steps)
    orbits, worth = problem.orbits[rows], problem.worth[rows]
    labels = np.zeros((steps * len(rows) * width, 7))
    labels[:, _SCORE] = -np.inf
    budgets, engines = problem.budgets, problem.engines
    dearest = max(_DEAREST_SHARE * budgets[1], min(450.0, budgets[1]))
    for step in range(steps):
        monitor.check()
        _extend(labels, step, times, orbits, engines, worth, budgets, problem.rules, price, dearest)
    tours: dict[int, Tour] = {}
    for label in np.lexsort([labels[:, _DV], -labels[:, _WORTH]])[:400].tolist():
        chain = []
        while label >= 0 and labels[label, _COUNT]:
            chain.append(divmod(label // width, len(rows)))
            label = int(labels[label, _PARENT])
        if chain:
            chain.reverse()
            tour = Tour(
                tuple(int(rows[row]) for _, row in chain), tuple(float(times[step]) for step, _ in chain)
            )
            tours.setdefault(tour.objects[-1], tour)
    return list(tours.values())
