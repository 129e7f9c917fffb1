"""The global search on the quick model: how many laps, and which burns."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.numerics import Array, norm, wrap
from core.orbit.constants import EARTH_MU, TURN
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.cone import ConeProgram, last_revs
from core.planners.shared.impulsive.large import nodal_seeds
from core.planners.shared.impulsive.polish import polish, tidy
from core.planners.shared.impulsive.problem import Leg, Solution
from core.planners.shared.impulsive.selection import dive, exchange
from core.runtime.monitor import Monitor

_MOST_LAPS = 7
_NEAR_BOUND = 1.002
_LARGE = 0.15  # of the orbital speed: past this Δv, linearising may have missed the best plan
_ABSURD = 2.0  # of the orbital speed: enough to reverse the orbit, so any more is no answer
_SCATTERED = 18


def search(leg: Leg, monitor: Monitor) -> list[Solution]:
    """Solutions that meet every limit on the quick model, cheapest first. It is repeatable."""
    if not np.isfinite([leg.orbit, leg.anchor]).all():  # one is the other's exact reverse
        return []
    idle = Solution(np.zeros((0, 4)), np.zeros(leg.free_angles), 0)
    monitor.report(0.0, "Choosing the laps")
    free = _relax(leg, replace(idle, laps=leg.nearest_laps(idle.burns)), True, monitor)
    if leg.limits.schedule:
        found = _scheduled(leg, free, monitor.part(0.3, 1.0))
    else:
        found = _unscheduled(leg, _by_laps(leg, free, monitor), monitor.part(0.3, 1.0))
    absurd = _ABSURD * np.sqrt(EARTH_MU / min(leg.orbit[0], leg.anchor[0]))
    return sorted(
        (solution for solution in found if solution.cost < absurd), key=lambda solution: solution.cost
    )


def _merit(leg: Leg, solution: Solution) -> float:
    return float(np.nan_to_num(solution.cost + 3.0 * norm(leg.errors(solution)), nan=np.inf))


def _relax(leg: Leg, solution: Solution, any_phase: bool, monitor: Monitor) -> Solution:
    """Successive cone programs, with no limit on the number or the spacing of the burns."""

    def error(trial: Solution) -> float:
        return float(np.nan_to_num(norm(leg.errors(trial)[: 5 if any_phase else 6]), nan=np.inf))

    for number in range(10):
        monitor.check()
        solution = _fitted(leg, solution)
        program = ConeProgram(leg, solution, 0.0)
        if not program.usable:
            break
        impulses, angles = program.solve(None if any_phase else solution.laps)
        trials = []
        for share in (1.0, 0.5, 0.25, 0.1):
            blend = share * impulses
            np.add.at(
                blend,
                np.searchsorted(program.places, solution.burns[:, 0]),
                (1.0 - share) * solution.burns[:, 1:],
            )
            burns = program.burns(blend, 14)
            trials.append(Solution(burns, angles, leg.nearest_laps(burns) if any_phase else solution.laps))
        best = min(trials, key=lambda trial: trial.cost + 4.0 * error(trial))
        if not np.isfinite(error(best)):
            break
        solution = best
        if error(best) < (0.03 if number else 0.003) * best.cost + 1e-6 and _fitted(leg, best) is best:
            break
    return _fitted(leg, solution)


def _fitted(leg: Leg, solution: Solution) -> Solution:
    """A higher orbit makes fewer revolutions: bring burns that are now too late forward by whole ones."""
    burns = solution.burns.copy()
    excess = np.ceil(burns[-1, 0] - last_revs(leg, solution) - 0.05) if len(burns) else 0.0
    if not excess > 0.0:
        return solution
    burns[:, 0] -= np.round(excess * burns[:, 0] / max(burns[-1, 0], 1e-9))
    burns[:, 0] = np.maximum(burns[:, 0], leg.limits.first_revs)
    moved = replace(solution, burns=burns[np.argsort(burns[:, 0])])
    return moved if np.isfinite(leg.outputs(moved.burns)).all() else solution


def _by_laps(leg: Leg, free: Solution, monitor: Monitor) -> list[Solution]:
    """Relaxed solutions for the numbers of laps around the cheapest, best first."""
    found: dict[int, Solution] = {}
    waiting = [(laps, free) for laps in (free.laps, free.laps - 1, free.laps + 1)]
    while waiting and len(found) < _MOST_LAPS:
        laps, seed = waiting.pop(0)
        monitor.report(0.3 * len(found) / _MOST_LAPS, "Choosing the laps")
        found[laps] = _relax(leg, replace(seed, laps=laps), False, monitor)
        best = min(found.values(), key=lambda solution: _merit(leg, solution))
        if not waiting:
            waiting = [(laps, best) for laps in (best.laps - 1, best.laps + 1) if laps not in found]
    return sorted(found.values(), key=lambda solution: _merit(leg, solution))


def _unscheduled(leg: Leg, relaxed: list[Solution], monitor: Monitor) -> list[Solution]:
    limits, found = leg.limits, []

    def keep(seed: Solution) -> None:
        monitor.check()
        if (solution := polish(leg, seed)) is not None:
            found.append(solution)

    def good_enough(bound: float) -> bool:
        return any(solution.cost <= _NEAR_BOUND * bound for solution in found)

    for number, reference in enumerate(relaxed[:4]):
        monitor.report(number / 5, "Choosing the burns")
        program = ConeProgram(leg, reference, limits.spacing_revs)
        if not program.usable:
            continue
        bound = float(np.linalg.norm(program.solve(reference.laps)[0], axis=1).sum())
        if good_enough(bound):
            continue
        span = np.ptp(program.places)
        count = min(limits.max_burns, 1 + int(span / max(limits.spacing_revs, 1e-3)))
        seed = dive(program, reference.laps, count, limits.spacing_revs)
        keep(seed)
        if not good_enough(bound):
            for other in exchange(program, seed, min(count, 6), limits.spacing_revs, 4 if count > 3 else 12)[
                :3
            ]:
                keep(other)
    if not good_enough(_LARGE * leg.speed):
        monitor.report(0.8, "Trying large maneuvers")
        for seed in (
            sorted(nodal_seeds(leg), key=lambda seed: _merit(leg, seed))[:4] if limits.max_burns > 2 else []
        ):
            keep(seed)
    if not found:
        for number, seed in enumerate(_scattered(leg, relaxed)):
            monitor.report(0.85 + 0.15 * number / _SCATTERED, "Trying other burns")
            keep(seed)
    found.sort(key=lambda solution: solution.cost)
    return [tidy(leg, solution) for solution in found[:2]] + found[2:]


def _closed(leg: Leg, seed: Solution, axes: Array, rounds: int) -> Solution:
    """Damped least-norm steps in the allowed impulse components, towards closing the gaps."""
    columns = np.column_stack([np.zeros(len(axes), dtype=bool), axes]).ravel()
    for _ in range(rounds):
        slopes = model.slopes(*leg.arguments, seed.burns, 1e-2)[:6, columns] * leg.weights[:, None]
        errors = leg.errors(seed)
        if not (np.isfinite(slopes).all() and np.isfinite(errors).all()):
            break
        step = np.zeros(seed.burns.size)
        step[columns] = -slopes.T @ np.linalg.solve(slopes @ slopes.T + 0.01 * np.eye(6), errors)
        step *= min(1.0, 0.08 * leg.speed / max(abs(step).max(), 1e-12))
        trial = replace(seed, burns=seed.burns + step.reshape(-1, 4))
        if not np.isfinite(leg.errors(trial)).all():
            break
        seed = trial
    return seed


def _scattered(leg: Leg, relaxed: list[Solution]) -> Iterator[Solution]:
    """Seeds with a few burns at random places."""
    random, limits = np.random.default_rng(2), leg.limits
    for number in range(_SCATTERED):
        reference = relaxed[number % min(3, len(relaxed))]
        count = min(limits.max_burns, 2 + number // 3 % 3)
        room = last_revs(leg, reference) - limits.first_revs - (count - 1) * limits.spacing_revs
        if room > 0.0:
            shares = np.sort(random.random(count)) if number >= 6 else np.linspace(0.0, 1.0, count)
            places = limits.first_revs + room * shares + limits.spacing_revs * np.arange(count)
            seed = replace(reference, burns=np.column_stack([places, np.zeros((count, 3))]))
            yield _closed(leg, seed, np.ones((count, 3), dtype=bool), 15)


def _scheduled(leg: Leg, free: Solution, monitor: Monitor) -> list[Solution]:
    """Try the laps that the schedule can span, from several seeds each."""
    slots, random, found = leg.limits.schedule, np.random.default_rng(3), []
    axes = np.array([slot.axes for slot in slots])
    raising = leg.outputs(np.zeros((0, 4)))[0]
    ends = [
        leg.nearest_laps(np.array([[slot.rev + 0.5, 0.0, -raising, 0.0]])) for slot in (slots[0], slots[-1])
    ]
    centre = min(max(free.laps, min(ends)), max(ends))
    choices = sorted(range(min(ends) - 1, max(ends) + 2), key=lambda laps: abs(laps - centre))[:_MOST_LAPS]
    for number, laps in enumerate(choices):
        for attempt in range(5):
            monitor.report((number + attempt / 5) / len(choices), "Solving the scheduled burns")
            burns = np.zeros((len(slots), 4))
            burns[:, 0] = np.sort([slot.rev + random.random() for slot in slots])
            burns[:, 2] = -raising * axes[:, 1] / max(axes[:, 1].sum(), 1)
            seed = Solution(burns, TURN * random.random(leg.free_angles), laps)
            for _ in range(4):
                seed = _closed(leg, _placed(leg, seed), axes, 1)
            if (solution := polish(leg, _placed(leg, seed), iterations=80)) is not None:
                found.append(solution)
    return found


def _placed(leg: Leg, seed: Solution) -> Solution:
    """Move each scheduled burn, in turn, to its apsis or to where the planes cross."""
    burns = seed.burns.copy()
    for k, slot in enumerate(leg.limits.schedule):
        shift = 0.0
        if np.isfinite(slot.leeway):
            cos, sin = leg.outputs(burns)[model.PER_BURN + 3 * k + 1 :][:2]
            shift = wrap(slot.anomaly - np.arctan2(sin, cos)) / TURN if np.hypot(cos, sin) > 1e-5 else 0.0
        elif not slot.axes[1]:
            burns[k, 3] = 0.0
            places = slot.rev + (np.arange(72) + 0.5) / 72
            effects = model.influences(*leg.arguments, burns, places)[:, 3:5, 2]
            pull = -effects @ leg.errors(replace(seed, burns=burns))[3:5] / (effects**2).sum(axis=1)
            best = int(np.argmax(np.nan_to_num(pull) * np.linalg.norm(effects, axis=1)))
            burns[k, 0], burns[k, 3] = places[best], pull[best]
        burns[k, 0] = slot.rev + (burns[k, 0] + shift) % 1.0
    return replace(seed, burns=burns)
