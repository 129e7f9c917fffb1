"""A mission cut into intervals, and flying many samples through one of them."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.dynamics import Impulse
from core.dynamics.forces.model import Forces
from core.dynamics.propagation.batch import coast_together
from core.dynamics.propagation.integrator import (
    CONTROL_THRUST,
    STEP_COLUMNS,
    STEP_START,
    THRUST_INERTIAL,
    THRUST_RTN,
    integrate_controls,
)
from core.dynamics.propagation.trajectory import control_table
from core.numerics import Array, Flags, kernel, vector
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.orbit.rtn import rtn_axes
from core.plan import Flight, Maneuver, MissionResult
from core.plan.approach import least_distance, sample_path
from core.plan.zone import POINT, Zone

_SNAPSHOTS = 24  # of the cloud, in each phase
# Where a control row holds its two accelerations.
_ACCELERATIONS = (CONTROL_THRUST + THRUST_INERTIAL, CONTROL_THRUST + THRUST_RTN)
_NO_STEPS = np.zeros((0, STEP_COLUMNS))

# The batch kernel is the quicker one for enough samples on round enough orbits, over enough radians.
_BATCH_SAMPLES = 16
_BATCH_ROUNDNESS = 0.8
_BATCH_RADIANS = 3.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Interval:
    """A span of the mission that starts with any impulses, and holds at most one row of thrust."""

    phase: int
    # The times at which the controls change, and the controls from each, as the integrator takes them.
    edges: Array
    controls: Array
    # The impulses at its start, in the chaser's RTN frame.
    impulses: list[Array]
    # The number of its row of thrust in the maneuver table, and what that thrust takes within the interval.
    stretch: int | None
    thrust_dv: float
    thrust_depletion: float
    # Whether a burn starts with it, to which guidance may add a correction.
    may_correct: bool
    # The planned inertial states at its start, the chaser's before the impulses.
    nominal: Array
    target: Array
    # The zone to watch; and for that, the target's steps and the pulses on it.
    zone: Zone | None
    target_steps: Array
    target_pulses: Array


def intervals_of(result: MissionResult, zones: Sequence[Zone | None]) -> list[Interval]:
    """`zones` holds each phase's. The last interval has no length; it holds any impulse at the end."""
    flight = result.flight
    assert flight is not None
    rows = [row for phase in result.phases for row in phase.flight.maneuvers]
    times = [
        t_s
        for phase in result.phases
        for t_s in np.linspace(phase.plan.start_s, phase.plan.end_s, _SNAPSHOTS + 1)
    ]
    times += [row.t_s for row in rows] + [row.controls[-1].end_s for row in rows if row.duration_s]
    breaks = np.unique(times)
    markers = [Impulse(t_s, np.zeros(3)) for t_s in breaks.tolist()]
    edges, controls = control_table(0.0, flight.plan.end_s, markers, flight.plan.arcs, None)
    phase_ends = [phase.plan.end_s for phase in result.phases]
    places = np.searchsorted(edges, breaks).tolist()
    intervals = []
    for first, last in itertools.pairwise([*places, places[-1]]):
        phase = min(int(np.searchsorted(phase_ends, edges[first], "right")), len(zones) - 1)
        span = slice(first, last + 1)
        intervals.append(_interval(flight, rows, phase, zones[phase], edges[span], controls[span]))
    return intervals


def _interval(
    flight: Flight, rows: list[Maneuver], phase: int, zone: Zone | None, edges: Array, controls: Array
) -> Interval:
    start_s = float(edges[0])
    end_s = float(edges[-1])
    thrusting = (
        k for k, row in enumerate(rows) if row.duration_s and row.t_s <= start_s < row.controls[-1].end_s
    )
    stretch = next(thrusting, None)
    accelerations = sum(np.linalg.norm(controls[:-1, first : first + 3], axis=1) for first in _ACCELERATIONS)
    depletion = 0.0
    if stretch is not None:
        depletion = flight.mass.depletion_at(end_s, before=True) - flight.mass.depletion_at(start_s)
    first_step = max(int(np.searchsorted(flight.target.step_starts, start_s)) - 1, 0)
    last_step = int(np.searchsorted(flight.target.step_starts, end_s, "right"))
    return Interval(
        phase=phase,
        edges=edges,
        controls=controls,
        impulses=[row.dv_rtn_m_s for row in rows if row.t_s == start_s and not row.duration_s],
        stretch=stretch,
        thrust_dv=float(accelerations @ np.diff(edges)),
        thrust_depletion=depletion,
        may_correct=any(row.t_s == start_s for row in rows),
        nominal=flight.chaser.states(start_s, before=True),
        target=flight.target.states(start_s),
        zone=zone,
        target_steps=flight.target.steps[first_step : last_step + 1] if zone else _NO_STEPS,
        target_pulses=flight.target_pulse_totals,
    )


@kernel
def _distort(controls: Array, error: Array, distorted: Array) -> None:
    """Put into `distorted` the controls' accelerations, turned and scaled by a matrix."""
    for row in range(len(controls)):
        for first in _ACCELERATIONS:
            for i in range(3):
                distorted[row, first + i] = 0.0
                for j in range(3):
                    distorted[row, first + i] += error[i, j] * controls[row, first + j]


@kernel
def _fly_each(
    states: Array,
    edges: Array,
    controls: Array,
    errors: Array,
    forces: Forces,
    target: Array,
    pulses: Array,
    shape: Array,
) -> Flags:
    """Advance the states in place, each with its own error of thrust, and say which have entered the zone."""
    steps = np.empty((256, STEP_COLUMNS))
    distorted = controls.copy()
    entered = np.zeros(len(states), dtype=np.bool_)
    for n in range(len(states)):
        _distort(controls, errors[n], distorted)
        t = edges[0]
        edge = 0
        while edge < len(edges) - 1:
            rows, t, edge = integrate_controls(states[n], t, edge, edges, distorted, forces, steps)
            if rows and len(target) and not entered[n]:
                path = sample_path(target, steps[:rows], steps[0, STEP_START], t)
                entered[n] = least_distance(target, steps[:rows], path, shape, pulses, 0.0)[0] < 0.0
    return entered


def fly_through(interval: Interval, states: Array, errors: Array, forces: Forces) -> tuple[Array, Flags]:
    """The samples' states at its end, and which of them have entered its zone.

    `errors` (n, 3, 3) turn and scale each sample's thrust.
    """
    duration = float(interval.edges[-1] - interval.edges[0])
    if _suits_the_batch_kernel(interval, states, forces, duration):
        return coast_together(states, duration), np.zeros(len(states), dtype=bool)
    flown = vector(states)
    zone = interval.zone or POINT
    entered = _fly_each(
        flown,
        interval.edges,
        interval.controls,
        vector(errors),
        forces,
        interval.target_steps,
        interval.target_pulses,
        zone.shape,
    )
    return flown, entered


def _suits_the_batch_kernel(interval: Interval, states: Array, forces: Forces, duration: float) -> bool:
    is_j2_coast = interval.stretch is None and forces.j2 and forces.sky is None
    if not is_j2_coast or interval.zone is not None or len(states) <= _BATCH_SAMPLES:
        return False
    perigee, apogee = apsis_radii(states)
    is_round = (perigee > np.maximum(_BATCH_ROUNDNESS * apogee, EARTH_RADIUS)).all()
    return bool(is_round and duration > _BATCH_RADIANS * np.sqrt(apogee.max() ** 3 / EARTH_MU))


def burnt(states: Array, dv_rtn: Array) -> Array:
    """The states after an impulse, which each sample makes in its own RTN frame."""
    change = np.einsum("ni,nij->nj", np.broadcast_to(dv_rtn, (len(states), 3)), rtn_axes(states))
    return states + np.hstack([np.zeros_like(change), change])
