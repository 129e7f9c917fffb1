"""A tour's charts: the RAAN, the mass and the score over time, and the search's progress."""

import math

import numpy as np

from core.messages import Message
from core.numerics import Array, wrap
from core.orbit import state_osculating_to_mean
from core.orbit.constants import DAY
from core.plan import Flight
from core.plan.charts import Chart, Curve, limit_line
from core.planners.shared.tour_record import Attempt
from core.planners.tour.estimate import NODE, NODE_RATE
from core.planners.tour.problem import Problem

_CONTEXT_OBJECTS = 250
_CONTEXT_POINTS = 40
_JUST_BEFORE_S = 1e-3


def _mean_raans(states: Array) -> Array:
    mean = state_osculating_to_mean(states)
    momentum = np.cross(mean[:, :3], mean[:, 3:])
    return np.arctan2(momentum[:, 0], -momentum[:, 1])


def raan_chart(problem: Problem, flight: Flight) -> Chart:
    """The RAAN less the drift that the visited objects have on average, so that their differences show."""
    plan = flight.plan
    arrivals = np.array([stop.arrive_s for stop in plan.stops])
    times = np.unique([*np.linspace(0.0, plan.end_s, 500), *arrivals])
    rate = problem.orbits[[problem.ids.index(stop.id) for stop in plan.stops], NODE_RATE].mean()
    raans = np.unwrap(wrap(_mean_raans(flight.chaser.states(times)) - rate * times))
    curves = (
        Curve("tour", times, np.degrees(raans)),
        Curve("arrivals", arrivals, np.degrees(np.interp(arrivals, times, raans)), "points"),
        _context_curve(problem, plan.end_s, rate, raans),
    )
    title = Message("RAAN, with {rate:.3f}°/day of drift removed (°)", rate=math.degrees(rate) * DAY)
    return Chart(group="Nodes", title=title, curves=curves)


def _context_curve(problem: Problem, end_s: float, rate: float, raans: Array) -> Curve:
    """The largest objects, where they are near the tour's RAAN, as one line broken by NaN."""
    middle = 0.5 * (raans.min() + raans.max())
    reach = min(0.6 * np.ptp(raans) + math.radians(4.0), 3.0)
    times = np.append(np.linspace(0.0, end_s, _CONTEXT_POINTS), end_s)
    orbits = problem.orbits[:_CONTEXT_OBJECTS]
    offsets = wrap(orbits[:, NODE, None] + np.outer(orbits[:, NODE_RATE] - rate, times) - middle)
    offsets[abs(offsets) > reach] = np.nan
    offsets[:, -1] = np.nan  # the spare last column parts the lines
    return Curve(
        "large objects", np.tile(times, len(orbits)), np.degrees(middle + offsets).ravel(), "context"
    )


def budget_charts(problem: Problem, flight: Flight, rewards: list[float]) -> list[Chart]:
    """The mass against the dry mass, and the score so far."""
    releases = [t_s for t_s, _ in flight.plan.releases]
    changes = [0.0, *releases, *(t_s - _JUST_BEFORE_S for t_s in releases)]
    for row in flight.maneuvers:
        changes += [max(row.t_s - _JUST_BEFORE_S, 0.0), row.t_s + row.duration_s]
    times = np.sort(changes)
    mass = Curve("", times, np.array([flight.mass_kg(t_s) for t_s in times]))
    step_times = np.repeat([0.0, *releases, flight.plan.end_s], 2)[1:-1]
    score = Curve("", step_times, np.repeat(np.cumsum([0.0, *rewards]), 2))
    return [
        Chart(group="Mass, reward", title="Mass (kg)", curves=(mass, limit_line(times, problem.dry_mass))),
        Chart(group="Mass, reward", title="Reward (m²)", curves=(score,)),
    ]


def search_charts(attempt: Attempt) -> list[Chart]:
    """The best estimated score against the search time, if there was a search."""
    if len(attempt.history) < 2:
        return []
    curve = Curve("", *np.array(attempt.history).T)
    return [Chart(group="Search", title="Best preview (m²)", x_label="Search time (s)", curves=(curve,))]
