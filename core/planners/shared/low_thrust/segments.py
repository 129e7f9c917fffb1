"""A design as finite thrust on the real dynamics: a constant inertial force in each segment."""

import math

import numpy as np

from core.dynamics.forces.model import Forces
from core.dynamics.propagation.integrator import (
    STEP_COLUMNS,
    THRUST_COLUMNS,
    THRUST_INERTIAL,
    THRUST_MASS_LOSS,
    THRUST_START,
    integrate,
)
from core.numerics import Array, kernel
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.equinoctial import Six
from core.orbit.rtn import from_rtn
from core.planners.shared.impulsive.columns import EX, EY, IX, IY, A
from core.planners.shared.low_thrust.design import Design
from core.planners.shared.low_thrust.model import ALONG, NORMAL, RADIAL

# A flown segment: its start and end in seconds from the epoch, and the inertial acceleration at its start.
START, END, ACCEL_X = range(3)
SEGMENT_COLUMNS = ACCEL_X + 3
ACCEL = slice(ACCEL_X, SEGMENT_COLUMNS)

_TABLE_ROWS = 64  # the integrator's steps are not kept, so any number serves


def fly_design(design: Design) -> tuple[Array, Array]:
    """The inertial state at the leg's end, and a row for each segment. Those without thrust are all zero."""
    leg = design.leg
    state = leg.chaser.copy()
    segments = _fly(
        state,
        float(leg.start_s),
        float(leg.end_s),
        design.path,
        design.edges,
        design.impulses * leg.rtn_signs,
        design.engine.exhaust,
        leg.dynamics.kernel_forces(leg.end_s),
    )
    return state, segments


@kernel
def _fly(
    state: Array,
    t_s: float,
    end_s: float,
    path: Array,
    edges: Array,
    impulses: Array,
    exhaust: float,
    forces: Forces,
) -> Array:
    """Advance `state` in place to the end, and return the segments. Those that would overrun are left out.

    The model's times are stretched to the flown period, so that each impulse comes at its place on the
    orbit. The thrust is aimed by the RTN frame in its segment's middle.
    """
    segments = np.zeros((len(impulses), SEGMENT_COLUMNS))
    table = np.empty((_TABLE_ROWS, STEP_COLUMNS))
    thrust = np.zeros(THRUST_COLUMNS)
    no_thrust = np.zeros(THRUST_COLUMNS)
    edge_reached = 0
    for k in range(len(impulses)):
        size = math.sqrt(impulses[k, RADIAL] ** 2 + impulses[k, ALONG] ** 2 + impulses[k, NORMAL] ** 2)
        if size == 0.0:
            continue
        stretch = _period_ratio(_as_tuple(state), path[k], forces.j2)
        ignition_s = t_s + stretch * (edges[k] - edges[edge_reached])
        span = stretch * (edges[k + 1] - edges[k])
        if not (ignition_s + span <= end_s and span > 0.0):
            break
        t_s = _integrate_until(state, t_s, ignition_s, forces, no_thrust, table)

        at_ignition = _as_tuple(state)
        angle = _angle_to_middle(at_ignition, span)
        in_plane = complex(impulses[k, RADIAL], impulses[k, ALONG]) * complex(
            math.cos(angle), math.sin(angle)
        )
        inertial = from_rtn(at_ignition, in_plane.real, in_plane.imag, impulses[k, NORMAL])
        mass_loss = -math.expm1(-size / exhaust) / span  # by the rocket equation
        for axis in range(3):
            accel = inertial[axis] * mass_loss * exhaust / size
            thrust[THRUST_INERTIAL + axis] = accel
            segments[k, ACCEL_X + axis] = accel
        thrust[THRUST_MASS_LOSS] = mass_loss
        thrust[THRUST_START] = t_s
        segments[k, START] = t_s
        segments[k, END] = t_s + span
        t_s = _integrate_until(state, t_s, segments[k, END], forces, thrust, table)
        edge_reached = k + 1
    _integrate_until(state, t_s, end_s, forces, no_thrust, table)
    return segments


@kernel
def _integrate_until(
    state: Array, t_s: float, end_s: float, forces: Forces, thrust: Array, table: Array
) -> float:
    """Advance `state` in place, however many tables of steps that takes. Returns the time reached."""
    while t_s < end_s:
        _, t_s = integrate(state, t_s, end_s, forces, thrust, table)
    return t_s


@kernel
def _as_tuple(state: Array) -> Six:
    return state[0], state[1], state[2], state[3], state[4], state[5]


@kernel
def _period_ratio(state: Six, mean: Array, j2: float) -> float:
    """The period of a true state over that of a mean orbit, by their energies to first order in J2.

    Both energies are taken as −2E/μ, which is 1/a without J2.
    """
    x, y, z, vx, vy, vz = state
    r = math.sqrt(x**2 + y**2 + z**2)
    oblateness = j2 * (EARTH_RADIUS / r) ** 2 * (3.0 * (z / r) ** 2 - 1.0)
    true_energy = (2.0 - oblateness) / r - (vx**2 + vy**2 + vz**2) / EARTH_MU
    cos_i = 2.0 / (1.0 + mean[IX] ** 2 + mean[IY] ** 2) - 1.0
    eta_squared = 1.0 - mean[EX] ** 2 - mean[EY] ** 2
    mean_oblateness = j2 * (EARTH_RADIUS / mean[A]) ** 2 * (1.5 * cos_i * cos_i - 0.5) / eta_squared**1.5
    mean_energy = (1.0 + mean_oblateness) / mean[A]
    return np.sqrt(mean_energy / true_energy) ** 3


@kernel
def _angle_to_middle(state: Six, span: float) -> float:
    """The angle that the orbit sweeps in half a span, at the rate h / r² of a quarter of the way along."""
    x, y, z, vx, vy, vz = state
    r_squared = x * x + y * y + z * z
    r_dot_v = x * vx + y * vy + z * vz
    momentum = math.sqrt(r_squared * (vx * vx + vy * vy + vz * vz) - r_dot_v * r_dot_v)
    return 0.5 * span * momentum / (r_squared + 0.5 * span * r_dot_v)
