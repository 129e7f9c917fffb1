"""A mission sampled for drawing. It is made off the window's thread, as it takes a while."""

from dataclasses import dataclass

import numpy as np

from core.dynamics import ForceModel
from core.dynamics.secular import mean_orbit
from core.messages import Message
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

_CHART_POINTS = 400
_SHORTEST_RANGE_M = 1e-2  # drawn in place of any shorter, which a logarithmic axis could not show
_LOG_AXIS_DECADES = 1.5  # a range that spans more is drawn on a logarithmic axis
_MAX_RING_RATIO = 1e3  # an open orbit is drawn out to this many times its semi-latus rectum


@dataclass(frozen=True, eq=False)
class Tracks:
    """What the views draw of a mission.

    `times`, `relative` and `fans` hold each phase's times, its RTN positions at them, and its failure drifts.
    `readouts` describes the initial orbits of the "target" and the "chaser". `catalogue_ages` holds the
    seconds from each catalogue object's epoch to the mission's.
    """

    times: tuple[Array, ...]
    relative: tuple[Array, ...]
    fans: tuple[list[tuple[Array, bool]], ...]
    charts: tuple[Chart, ...]
    readouts: dict[str, str]
    catalogue_ages: Array | None


def make_tracks(result: MissionResult) -> Tracks:
    """The tracks of a result. The caches of the Sun and the catalogue are filled, so that no view waits."""
    sun_position(result.epoch, result.duration_s)
    catalogue_ages = None
    if result.catalogue is not None:
        catalogue_ages = -seconds_after(result.epoch, result.catalogue.epochs_mjd)
        result.catalogue.cloud(catalogue_ages)

    flights = [phase.flight for phase in result.phases]
    times = tuple(drawing_times(flight) for flight in flights)
    dynamics = ForceModel(result.dynamics, result.epoch)
    return Tracks(
        times=times,
        relative=tuple(flight.relative_states(t)[:, :3] for flight, t in zip(flights, times, strict=True)),
        fans=tuple(phase.display.safety.fan if phase.display.safety else [] for phase in result.phases),
        charts=orbit_charts(result.flight) if result.flight else (),
        readouts={
            "target": _readout(result.initial_target, dynamics),
            "chaser": _readout(result.initial_chaser, dynamics),
        },
        catalogue_ages=catalogue_ages,
    )


def _readout(state: Array, dynamics: ForceModel) -> Message:
    """Two lines on the mean orbit of an inertial state."""
    orbit = mean_orbit(state, dynamics).elements
    return Message(
        "Mean altitude {perigee:,.1f} × {apogee:,.1f} km\n"
        "Period {period:,.2f} min, inclination {inclination:.3f}°",
        perigee=(orbit.a * (1.0 - orbit.e) - EARTH_RADIUS) / 1e3,
        apogee=(orbit.a * (1.0 + orbit.e) - EARTH_RADIUS) / 1e3,
        period=orbit.period / 60,
        inclination=np.degrees(orbit.i),
    )


def orbit_charts(flight: Flight) -> tuple[Chart, ...]:
    """Charts of both bodies' mean semi-major axes, and of the chaser's range and phase angle."""
    times = control_times(flight, _CHART_POINTS)
    target = flight.target.states(times)
    chaser = flight.chaser.states(times)
    size_chart = Chart(
        group="Orbits",
        title="Mean semi-major axis (km)",
        curves=(
            Curve("chaser", times, _mean_semi_major_km(chaser, flight.dynamics.j2)),
            Curve("target", times, _mean_semi_major_km(target, flight.dynamics.j2)),
        ),
    )
    if flight.plan.releases:  # a tour's range and phase would be aliased
        return (size_chart,)

    distances = np.maximum(ranges(flight, times), _SHORTEST_RANGE_M)
    range_chart = Chart(
        group="Orbits",
        title="Range (m)",
        curves=(Curve("", times, distances),),
        log_y=bool(np.ptp(np.log10(distances)) > _LOG_AXIS_DECADES),
    )
    phase_curve = Curve("", times, _phase_angles_deg(target, chaser))
    phase_chart = Chart(group="Orbits", title="Phase ahead of target (°)", curves=(phase_curve,))
    return size_chart, range_chart, phase_chart


def _mean_semi_major_km(states: Array, j2: float) -> Array:
    """The mean semi-major axis of each osculating state (n, 6), by the vis-viva equation."""
    mean = state_osculating_to_mean(states, j2)
    inverse_a = 2.0 / np.linalg.norm(mean[:, :3], axis=1) - (mean[:, 3:] ** 2).sum(axis=1) / EARTH_MU
    return np.asarray(1e-3 / inverse_a)


def _phase_angles_deg(target: Array, chaser: Array) -> Array:
    """The chaser's lead in the target's plane. NaN breaks the curve where it wraps round at ±180°."""
    radial, along_track, _ = np.einsum("nij,nj->in", rtn_axes(target), chaser[:, :3])
    angles: Array = np.degrees(wrap(np.arctan2(along_track, radial)))
    wraps = np.flatnonzero(abs(np.diff(angles)) > 180.0) + 1
    angles[wraps] = np.nan
    return angles


def sun_direction(result: MissionResult, t_s: float) -> Array:
    """The inertial unit vector from the Earth to the Sun."""
    sun = sun_position(result.epoch, t_s)
    return sun / norm(sun)


def states_at(result: MissionResult, t_s: float) -> tuple[Array, Array]:
    """The target's and the chaser's inertial states; before anything has been flown, the initial ones."""
    if result.flight is None:
        return result.initial_target, result.initial_chaser
    return result.flight.target.states(t_s), result.flight.chaser.states(t_s)


def orbit_ring(state: Array, points: int = 241) -> Array:
    """Inertial positions (points, 3) around the osculating orbit, starting from the body."""
    radial, along_track, _ = rtn_axes(state)
    radius = norm(state[:3])
    momentum = radius * float(state[3:] @ along_track)
    semi_latus = momentum * momentum / EARTH_MU
    # e cos f and e sin f, at the body's own true anomaly f.
    e_cos = semi_latus / radius - 1.0
    e_sin = momentum * float(state[3:] @ radial) / EARTH_MU

    swept = np.linspace(0.0, TURN, points)[:, None]
    rho = 1.0 + e_cos * np.cos(swept) - e_sin * np.sin(swept)
    radii = semi_latus / np.maximum(rho, 1.0 / _MAX_RING_RATIO)
    return radii * (np.cos(swept) * radial + np.sin(swept) * along_track)
