"""Flying a solved tour, and measuring it. Each leg starts from its object's own state at the release."""

import math
from typing import Any

import numpy as np

from core.dynamics import Impulse, propagate
from core.dynamics.propagation.batch import coast_one
from core.dynamics.propagation.trajectory import join
from core.numerics import Array, norm, vector, wrap
from core.orbit import EARTH_RADIUS, state_osculating_to_mean
from core.orbit.constants import DAY
from core.plan import Check, Event, Flight, Plan, Spacecraft
from core.plan.charts import Chart, Curve, limit_line
from core.plan.display import Display, Stop
from core.plan.measures import ARRIVAL_DISTANCE, ARRIVAL_SPEED, lowest_perigee, thrust_check
from core.planners.shared.low_thrust.solver import arcs_of
from core.planners.shared.phase import Outcome
from core.planners.shared.tour_record import Attempt
from core.planners.tour.estimate import NODE, NODE_RATE
from core.planners.tour.legs import J2
from core.planners.tour.problem import Problem
from core.runtime.monitor import Monitor

_CONTEXT_OBJECTS = 250


def fly_tour(problem: Problem, record: Attempt, monitor: Monitor) -> Outcome:
    phase, state, leave = problem.phase, vector(record.start), 0.0
    chaser, target, impulses, arcs, stops, misses = [], [], [], [], [], []
    rows: list[dict[str, Any]] = []
    for number, visit in enumerate(record.visits, start=1):
        monitor.check()
        row, release = problem.ids.index(visit.id), visit.arrive_s + problem.stay
        burns = [Impulse(t, np.array(dv), f"Leg {number} to {visit.id}") for t, *dv in visit.impulses]
        thrust = arcs_of(
            np.reshape(visit.segments, (-1, 5)), problem.exhaust, f"Leg {number} to {visit.id}, thrust"
        )
        leg, met = (
            propagate(state, leave, visit.arrive_s, impulses=burns, arcs=thrust),
            coast_one(problem.states[row], visit.arrive_s),
        )
        chaser += [leg, propagate(met, visit.arrive_s, release)]
        target += [propagate(coast_one(problem.states[row], leave), leave, visit.arrive_s), chaser[-1]]
        impulses += burns
        arcs += thrust
        misses.append([norm(part) for part in (leg.final_state - met).reshape(2, 3)])
        stops.append(Stop(visit.id, leave, visit.arrive_s, release))
        rows.append(
            {
                "leg": number,
                "id": str(visit.id),
                "name": problem.names[row],
                "reward_m2": float(problem.rewards[row]),
                "start_s": leave,
                "time_days": (visit.arrive_s - leave) / DAY,
                "engine": "electric" if thrust else "impulsive",
                "burns": len(burns) + len({arc.label for arc in thrust}),
                "dv_m_s": sum(norm(burn.dv_m_s) for burn in burns) + sum(arc.dv_m_s for arc in thrust),
                "estimate_m_s": visit.estimate_m_s,
                "miss_m": misses[-1][0],
            }
        )
        state, leave = chaser[-1].final_state, release
    plan = Plan(
        start_s=0.0,
        end_s=leave,
        impulses=tuple(impulses),
        arcs=tuple(arcs),
        releases=tuple((stop.release_s, phase.device_mass_kg) for stop in stops),
        events=tuple(Event(stop.arrive_s, f"Arrival at {stop.id}") for stop in stops),
    )
    craft = Spacecraft(mass_kg=phase.mass_kg, dry_mass_kg=problem.dry_mass, isp_s=phase.isp_s)
    flight = Flight(
        plan=plan,
        dynamics=J2,
        target_dynamics=J2,
        target=join(target),
        chaser=join(chaser),
        spacecraft=craft,
        start_rev=0.0,
    )
    for stop, entry in zip(stops, rows, strict=True):
        entry["mass_after_kg"] = flight.mass_kg(stop.release_s)
    (distance, speed), perigee = (
        np.max(misses, axis=0).tolist(),
        (lowest_perigee(flight.chaser) - EARTH_RADIUS) / 1e3,
    )
    metrics: dict[str, Any] = {
        "j1_m2": round(sum(entry["reward_m2"] for entry in rows), 9),
        "j2_days": leave / DAY,
        "j3_kg": phase.mass_kg - len(rows) * phase.device_mass_kg - rows[-1]["mass_after_kg"],
        "objects": len(rows),
        "propulsion": problem.propulsion,
        "sequence": [stop.id for stop in stops],
        "miss_m": distance,
        "miss_m_s": speed,
        "legs": rows,
    }
    arrives = distance <= ARRIVAL_DISTANCE and speed <= ARRIVAL_SPEED
    checks = [
        Check(
            "arrival",
            arrives,
            f"every leg within {distance:.3f} m and {speed * 1e3:.3f} mm/s (limits 1 m, 1 mm/s)",
        ),
        Check(
            "perigee",
            perigee >= phase.min_perigee_km,
            f"lowest {perigee:,.1f} km (limit {phase.min_perigee_km:g} km)",
        ),
    ]
    checks += [thrust_check(flight, phase.thrust_n)] if arcs else []
    charts = (
        _node_chart(problem, flight, stops),
        *_budget_charts(problem, flight, rows),
        *_history_chart(record),
    )
    return Outcome(flight, metrics, checks, Display(charts, stops=tuple(stops)))


def _nodes(states: Array) -> Array:
    mean = state_osculating_to_mean(states)
    momentum = np.cross(mean[:, :3], mean[:, 3:])
    return np.arctan2(momentum[:, 0], -momentum[:, 1])


def _node_chart(problem: Problem, flight: Flight, stops: list[Stop]) -> Chart:
    """Nodes less the drift that the visited objects have on average, so that their differences show."""
    arrivals = np.array([stop.arrive_s for stop in stops])
    times = np.unique([*np.linspace(0.0, flight.plan.end_s, 500), *arrivals])
    rate = problem.orbits[[problem.ids.index(stop.id) for stop in stops], NODE_RATE].mean()
    own = np.unwrap(wrap(_nodes(flight.chaser.states(times)) - rate * times))
    middle, reach = 0.5 * (own.min() + own.max()), 0.6 * np.ptp(own) + math.radians(4.0)
    grid, orbits = np.linspace(0.0, flight.plan.end_s * 40 / 39, 41), problem.orbits[:_CONTEXT_OBJECTS]
    others = wrap(orbits[:, NODE, None] + np.outer(orbits[:, NODE_RATE] - rate, grid) - middle)
    others[abs(others) > min(reach, 3.0)] = others[:, -1] = np.nan  # the spare last column parts the lines
    curves = (
        Curve("tour", times, np.degrees(own)),
        Curve("arrivals", arrivals, np.degrees(np.interp(arrivals, times, own)), "points"),
        Curve(
            "large objects",
            np.tile(np.minimum(grid, grid[-2]), len(orbits)),
            np.degrees(middle + others).ravel(),
            "context",
        ),
    )
    return Chart(group="Nodes", title=f"Node less {math.degrees(rate) * DAY:.3f}° a day (°)", curves=curves)


def _budget_charts(problem: Problem, flight: Flight, rows: list[dict[str, Any]]) -> list[Chart]:
    def staircase(times: list[float], values: list[Any]) -> Curve:
        return Curve("", np.repeat([0.0, *times, flight.plan.end_s], 2)[1:-1], np.repeat(values, 2))

    releases = [t for t, _ in flight.plan.releases]
    changes = [0.0, *(t + side for t in releases for side in (-1e-3, 0.0))]
    changes += [t for m in flight.maneuvers for t in (max(m.t_s - 1e-3, 0.0), m.t_s + m.duration_s)]
    mass = Curve("", np.sort(changes), np.array([flight.mass_kg(t) for t in sorted(changes)]))
    reward = staircase(releases, np.cumsum([0.0, *(row["reward_m2"] for row in rows)]).tolist())
    return [
        Chart(
            group="Mass, reward",
            title="Mass (kg)",
            curves=(mass, limit_line(mass.x, problem.dry_mass)),
        ),
        Chart(group="Mass, reward", title="Reward (m²)", curves=(reward,)),
    ]


def _history_chart(record: Attempt) -> list[Chart]:
    if len(record.history) < 2:
        return []
    curve = Curve("", *np.array(record.history).T)
    return [Chart(group="Search", title="Best preview (m²)", x_label="Search time (s)", curves=(curve,))]
