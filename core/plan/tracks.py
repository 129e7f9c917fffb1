"""A mission sampled for drawing. It is made off the window's thread, as it takes a while."""

from dataclasses import dataclass

import numpy as np

from core.dynamics import ForceModel
from core.dynamics.secular import mean_orbit
from core.numerics import Array, norm, wrap
from core.orbit import EARTH_MU, EARTH_RADIUS, state_osculating_to_mean
from core.orbit.constants import TURN
from core.orbit.rtn import rtn_axes
from core.orbit.sky import sun_position
from core.orbit.time import seconds_after
from core.plan.charts import Chart, Curve
from core.plan.flight import Flight
from core.plan.measures import control_times, drawing_times, ranges
from core.plan.result import MissionResult


@dataclass(frozen=True, eq=False)
class Tracks:
    """Each phase's times, RTN positions and failure drifts; and the mission's charts.

    `catalogue_ages` holds the seconds from each catalogue object's epoch to the mission's.
    """

    times: tuple[Array, ...]
    relative: tuple[Array, ...]
    fans: tuple[list[tuple[Array, bool]], ...]
    charts: tuple[Chart, ...]
    readouts: dict[str, str]
    catalogue_ages: Array | None


def _readout(state: Array, dynamics: ForceModel) -> str:
    orbit = mean_orbit(state, dynamics).elements
    perigee, apogee = ((orbit.a * (1.0 + sign * orbit.e) - EARTH_RADIUS) / 1e3 for sign in (-1.0, 1.0))
    return (
        f"Mean altitude {perigee:,.1f} × {apogee:,.1f} km\n"
        f"Period {orbit.period / 60:,.2f} min, inclination {np.degrees(orbit.i):.3f}°"
    )


def orbit_charts(flight: Flight) -> tuple[Chart, ...]:
    times = control_times(flight, 400)
    target, chaser = flight.target.states(times), flight.chaser.states(times)
    sizes = []
    for name, states in (("chaser", chaser), ("target", target)):
        mean = state_osculating_to_mean(states, flight.dynamics.j2)
        inverse = 2.0 / np.linalg.norm(mean[:, :3], axis=1) - (mean[:, 3:] ** 2).sum(axis=1) / EARTH_MU
        sizes.append(Curve(name, times, 1e-3 / inverse))
    x, y, _ = np.einsum("nij,nj->in", rtn_axes(target), chaser[:, :3])
    phase = np.degrees(wrap(np.arctan2(y, x)))
    phase[1:][abs(np.diff(phase)) > 180.0] = np.nan
    distance = np.maximum(ranges(flight, times), 1e-2)
    charts = (
        Chart(group="Orbits", title="Mean semi-major axis (km)", curves=tuple(sizes)),
        Chart(
            group="Orbits",
            title="Range (m)",
            curves=(Curve("", times, distance),),
            log_y=bool(np.ptp(np.log10(distance)) > 1.5),
        ),
        Chart(group="Orbits", title="Phase ahead of target (°)", curves=(Curve("", times, phase),)),
    )
    return charts[:1] if flight.plan.releases else charts  # a tour's range and phase would be aliased


def make_tracks(result: MissionResult) -> Tracks:
    flights = [phase.flight for phase in result.phases]
    times = tuple(drawing_times(flight) for flight in flights)
    sun_position(result.epoch, result.duration_s)  # fills the sky's cache, so that the views need not wait
    fans = tuple(phase.display.safety.fan if phase.display.safety else [] for phase in result.phases)
    ages = None
    if (catalogue := result.catalogue) is not None:
        ages = -seconds_after(result.epoch, catalogue.epochs_mjd)
        catalogue.cloud(ages)  # fills its cache too
    bodies = {"target": result.initial_target, "chaser": result.initial_chaser}
    return Tracks(
        times=times,
        relative=tuple(flight.relative_states(t)[:, :3] for flight, t in zip(flights, times, strict=True)),
        fans=fans,
        catalogue_ages=ages,
        charts=orbit_charts(result.flight) if result.flight else (),
        readouts={
            role: _readout(state, ForceModel(result.dynamics, result.epoch)) for role, state in bodies.items()
        },
    )


def sun_direction(result: MissionResult, t_s: float) -> Array:
    sun = sun_position(result.epoch, t_s)
    return sun / norm(sun)


def states_at(result: MissionResult, t_s: float) -> tuple[Array, Array]:
    """The target's and the chaser's; before anything has been flown, the initial ones."""
    if result.flight is None:
        return result.initial_target, result.initial_chaser
    return result.flight.target.states(t_s), result.flight.chaser.states(t_s)


def orbit_ring(state: Array, points: int = 241) -> Array:
    """Positions around the osculating orbit, starting from the body."""
    radial, along, _ = rtn_axes(state)
    r = norm(state[:3])
    h = r * float(state[3:] @ along)
    e_cos, e_sin = h * h / (EARTH_MU * r) - 1.0, h * float(state[3:] @ radial) / EARTH_MU
    angle = np.linspace(0.0, TURN, points)[:, None]
    radius = h * h / EARTH_MU / np.maximum(1.0 + e_cos * np.cos(angle) - e_sin * np.sin(angle), 1e-3)
    return radius * (np.cos(angle) * radial + np.sin(angle) * along)
