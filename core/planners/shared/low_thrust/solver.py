"""The low-thrust leg solver: thrust of least fuel or least time, flown and within limits."""

import logging
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from core.dynamics import ThrustArc, propagate
from core.messages import Message
from core.numerics import Array
from core.plan.measures import lowest_perigee
from core.planners.shared.impulsive.arrivals import earlier_searches
from core.planners.shared.impulsive.columns import EX, EY, A
from core.planners.shared.impulsive.defects import is_near_floor
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.impulsive.search import Search
from core.planners.shared.impulsive.solver import without_burns
from core.planners.shared.low_thrust.correction import ThrustLeg, correct
from core.planners.shared.low_thrust.design import Engine, blank_design
from core.planners.shared.low_thrust.optimise import design_any_phase, designs_in_phase
from core.planners.shared.low_thrust.segments import ACCEL, END, SEGMENT_COLUMNS, START
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

_MANEUVER_BREAK_S = 3 * 3600.0  # a longer coast starts a new row of the maneuver table
_TIME_TOLERANCE = 0.005  # the least time is found to this share of itself
_SHORTEST_LEG_S = 1.0
_WORTH_SOLVING = 0.99  # the share of the best Δv so far that another arrival's estimate must be under
_DELAY_GROWTH = 1.5  # of each delay over the last, while seeking an arrival whose phase can be met
# Where the phasing starts on the progress bar, for least fuel and for least time.
_FUEL_PHASING_PROGRESS = 0.7
_TIME_PHASING_PROGRESS = 0.6


class _Bracket(NamedTuple):
    """Two times of arrival, between which the earliest possible one lies."""

    too_early: float
    late_enough: float


def least_fuel(leg: Leg, engine: Engine, monitor: Monitor) -> ThrustLeg | None:
    """The cheapest thrust found that arrives at the leg's end, or None."""
    monitor.report(0.0, "Designing the thrust")
    coasting = without_burns(leg)
    if coasting is not None:
        return ThrustLeg(blank_design(leg, engine, coasting.design.angles), np.zeros((0, SEGMENT_COLUMNS)))
    phasing = monitor.part(_FUEL_PHASING_PROGRESS, 1.0)
    with np.errstate(all="ignore"):  # a trial step may open the orbit, and is then dropped
        any_phase = design_any_phase(leg, engine, monitor)
        if not any_phase.is_converged:
            return None
        for design in designs_in_phase(any_phase, phasing):
            solved = correct(design, phasing)
            if solved is not None and _clears_floor(solved):
                return solved
    return None


def least_fuel_by(
    ending_at: Callable[[float], Leg], latest: Leg, engine: Engine, monitor: Monitor
) -> ThrustLeg | None:
    """The cheapest thrust found that arrives by the end of `latest`, or None.

    `ending_at` gives the leg for a time of arrival. Only under drag can an earlier one be cheaper. The
    arrivals are then tried in the order of their Δv on impulses, which thrust can hardly beat.
    """
    if not latest.has_drag:
        return least_fuel(latest, engine, monitor)
    quiet = Monitor(cancel=monitor.cancel)
    last_search = Search(latest, quiet)
    searches = [
        search
        for search in earlier_searches(last_search, ending_at, quiet)
        if search.estimate < engine.most_dv(search.leg.duration)
    ]
    searches = sorted([*searches, last_search], key=lambda search: search.estimate)
    best = None
    for number, search in enumerate(searches):
        if best is not None and search.estimate > _WORTH_SOLVING * best.design.cost:
            break
        monitor.report(number / len(searches), "Designing the thrust")
        solved = least_fuel(search.leg, engine, quiet)
        if solved is not None and (best is None or solved.design.cost < best.design.cost):
            best = solved
    return best


def least_time(
    ending_at: Callable[[float], Leg], latest: Leg, engine: Engine, monitor: Monitor
) -> ThrustLeg | None:
    """The thrust with the earliest arrival found, or None if there is none by the end of `latest`.

    `ending_at` gives the leg for a time of arrival. A bisection finds the earliest arrival anywhere on the
    goal's orbit. The arrival is then put off until the phase can be met too, and bisected again.
    """
    start_s = latest.start_s
    quiet = Monitor(cancel=monitor.cancel)
    found: dict[float, ThrustLeg] = {}

    def reaches_orbit(end_s: float) -> bool:
        with np.errstate(all="ignore"):
            design = design_any_phase(ending_at(end_s), engine, quiet)
            _log.debug(
                "any phase in %.0f s: cost %.4f m/s, miss %.3g m/s", end_s - start_s, design.cost, design.miss
            )
            return design.is_converged

    def arrives(end_s: float) -> bool:
        monitor.report(_TIME_PHASING_PROGRESS, "Seeking the earliest arrival")
        solved = least_fuel(ending_at(end_s), engine, quiet)
        if solved is None:
            _log.debug("in phase in %.0f s: no solution", end_s - start_s)
            return False
        design = solved.design
        _log.debug(
            "in phase in %.0f s: cost %.4f m/s, miss %.3g m/s", end_s - start_s, design.cost, design.miss
        )
        found[end_s] = solved
        return True

    monitor.report(0.0, "Seeking the earliest arrival")
    bracket = _bisect(reaches_orbit, _Bracket(start_s, latest.end_s), start_s)
    delay = _TIME_TOLERANCE * (bracket.late_enough - start_s)
    while not arrives(bracket.late_enough):
        failed_s = bracket.late_enough
        if failed_s >= latest.end_s:
            return None
        bracket = _Bracket(failed_s, min(failed_s + delay, latest.end_s))
        delay *= _DELAY_GROWTH
    return found[_bisect(arrives, bracket, start_s).late_enough]


def arcs_of(segments: Array, exhaust: float, label: str) -> list[ThrustArc]:
    """An inertial thrust arc for each segment. Those of one maneuver share the label and a number."""
    coasts = segments[1:, START] - segments[:-1, END]
    starts_maneuver = np.append(True, coasts > _MANEUVER_BREAK_S)
    mass_losses = (np.linalg.norm(segments[:, ACCEL], axis=1) / exhaust).tolist()
    arcs = []
    number = 0
    for k, segment in enumerate(segments.tolist()):
        if starts_maneuver[k]:
            number += 1
            numbered = Message("{label} {number}", label=label, number=number)
        accel = np.array(segment[ACCEL])
        arcs.append(ThrustArc(segment[START], segment[END], accel, "inertial", numbered, mass_losses[k]))
    return arcs


def _bisect(is_possible: Callable[[float], bool], bracket: _Bracket, start_s: float) -> _Bracket:
    """The bracket narrowed to the tolerance. Its given ends are taken on trust."""
    early, late = bracket
    while late - early > _TIME_TOLERANCE * (late - start_s) and late - start_s > _SHORTEST_LEG_S:
        middle = 0.5 * (early + late)
        if is_possible(middle):
            late = middle
        else:
            early = middle
    return _Bracket(early, late)


def _clears_floor(solved: ThrustLeg) -> bool:
    """Whether the flown osculating perigee stays above the floor. A path well above it is not flown."""
    leg = solved.design.leg
    path = solved.design.path
    mean_perigees = path[:, A] * (1.0 - np.hypot(path[:, EX], path[:, EY]))
    if not is_near_floor(leg, mean_perigees.min()):
        return True
    arcs = arcs_of(solved.segments, solved.design.engine.exhaust, label="")
    trajectory = propagate(leg.chaser, leg.start_s, leg.end_s, leg.dynamics, arcs=arcs)
    return lowest_perigee(trajectory) >= leg.limits.perigee_radius
