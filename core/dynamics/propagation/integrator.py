"""Gauss-Legendre collocation of order 16 for r'' = f(r, v), with dense output.

Each step fits a polynomial to the acceleration at eight nodes and integrates it twice; the same
polynomial gives the state anywhere inside the step. The step is a fixed share of the local orbital
time scale. It is therefore a smooth function of the state, and so is the result, which shooting needs.
The full model's small forces are costly, so they are held fixed while the rest converges, twice over.

Kernels exchange plain rows of numbers. The constants below name their columns; a vector's is its first.
"""

import math

import numpy as np

from core.dynamics.forces.gravity import gravity
from core.dynamics.forces.model import Forces, beyond_j2
from core.dynamics.forces.radiation import time_to_shadow_edge
from core.dynamics.propagation.collocation import (
    END_POSITION_WEIGHTS,
    END_VELOCITY_WEIGHTS,
    NODE_POSITION_WEIGHTS,
    NODE_VELOCITY_WEIGHTS,
    NODES,
    POSITION_POLYNOMIALS,
    STAGES,
    VELOCITY_POLYNOMIALS,
)
from core.numerics import Array, Indices, kernel
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.rtn import from_rtn

# A row of the step table, which holds all that is needed for the state at any time in one step.
STEP_START = 0
STEP_LENGTH = 1
STEP_STATE = 2  # the inertial state (6) at the start
STEP_POSITION = STEP_STATE
STEP_VELOCITY = STEP_STATE + 3
STEP_ACCELERATIONS = STEP_STATE + 6  # the inertial acceleration (3) at each node in turn
STEP_COLUMNS = STEP_ACCELERATIONS + 3 * STAGES

# A thrust row. All zeros is a coast.
THRUST_INERTIAL = 0  # an acceleration (3) that is fixed in the inertial frame
THRUST_RTN = 3  # an acceleration (3) that is fixed in the body's own RTN frame
THRUST_MASS_LOSS = 6  # the share of the starting mass burnt each second, by which the inertial one grows
THRUST_START = 7  # the time at which the mass was the starting mass
THRUST_COLUMNS = 8

# A control row, for one of the times at which the controls change.
CONTROL_IMPULSE = 0  # the inertial Δv (3) at that time
CONTROL_THRUST = 3  # the thrust row that holds from then on
CONTROL_COLUMNS = CONTROL_THRUST + THRUST_COLUMNS

# The work array has a row for each node, with the whole acceleration (3) and then the part of it that is
# held fixed during the iteration (3). One more row carries what rounding has lost of the state (6).
_HELD = 3
_CARRY_ROW = STAGES

# A step is _STEP_ANGLE √(r³/μ) / (1 + 2e).
_STEP_ANGLE = 0.45
_E2_SMOOTHING = 1e-4  # added to e², so that the step is a smooth function of the state at e = 0 too
# These two keep a path through the Earth, or a wild trial one, from stalling the integration.
_MAX_E2 = 16.0
_MIN_RADIUS = 0.25 * EARTH_RADIUS

_TOLERANCE = 1e-14  # the change of acceleration that ends the iteration, as a share of the local gravity
_FULL_MODEL_SWEEPS = 3  # one without the small forces, then two that each evaluate them afresh
_EARLY_SWEEP_ITERATIONS = 2
_LAST_SWEEP_ITERATIONS = 30


@kernel
def _step_length(state: Array) -> float:
    """Return the length of the step from a state, in seconds."""
    r = math.sqrt(state[0] ** 2 + state[1] ** 2 + state[2] ** 2)
    speed2 = state[3] ** 2 + state[4] ** 2 + state[5] ** 2
    r_dot_v = state[0] * state[3] + state[1] * state[4] + state[2] * state[5]
    momentum2 = r * r * speed2 - r_dot_v * r_dot_v
    e2 = abs(1.0 + (speed2 - 2.0 * EARTH_MU / r) * momentum2 / EARTH_MU**2)
    e = math.sqrt(min(e2, _MAX_E2) + _E2_SMOOTHING)
    return _STEP_ANGLE * math.sqrt(max(r, _MIN_RADIUS) ** 3 / EARTH_MU) / (1.0 + 2.0 * e)


@kernel
def _node_state(state: Array, h: float, work: Array, node: int, with_velocity: bool) -> tuple[float, ...]:
    """Return the state at a node. Unless `with_velocity`, the velocity is left as at the step's start."""
    x = y = z = 0.0
    for m in range(STAGES):
        weight = NODE_POSITION_WEIGHTS[node, m]
        x += weight * work[m, 0]
        y += weight * work[m, 1]
        z += weight * work[m, 2]
    vx = vy = vz = 0.0
    for m in range(STAGES if with_velocity else 0):
        weight = NODE_VELOCITY_WEIGHTS[node, m]
        vx += weight * work[m, 0]
        vy += weight * work[m, 1]
        vz += weight * work[m, 2]
    tau = NODES[node]
    return (
        state[0] + h * (tau * state[3] + h * x),
        state[1] + h * (tau * state[4] + h * y),
        state[2] + h * (tau * state[5] + h * z),
        state[3] + h * vx,
        state[4] + h * vy,
        state[5] + h * vz,
    )


@kernel
def _solve_nodes(t: float, state: Array, h: float, forces: Forces, thrust: Array, work: Array) -> None:
    """Fill `work` with the accelerations at the nodes of the step from `t`, by fixed-point iteration."""
    j2 = forces.j2
    r2 = state[0] ** 2 + state[1] ** 2 + state[2] ** 2
    tolerance = _TOLERANCE * EARTH_MU / r2

    # The first guess turns gravity as on a circular orbit of rate n, by the series of cos nt and n sin nt.
    gx, gy, gz = gravity(state[0], state[1], state[2], j2)
    n2 = EARTH_MU / (r2 * math.sqrt(r2))
    for node in range(STAGES):
        elapsed = NODES[node] * h
        cos = 1.0 - 0.5 * n2 * elapsed * elapsed
        n_sin = n2 * elapsed * (1.0 - n2 * elapsed * elapsed / 6.0)
        work[node, 0] = gx * cos - state[3] * n_sin
        work[node, 1] = gy * cos - state[4] * n_sin
        work[node, 2] = gz * cos - state[5] * n_sin

    radial, along, normal = thrust[THRUST_RTN], thrust[THRUST_RTN + 1], thrust[THRUST_RTN + 2]
    has_rtn_thrust = radial != 0.0 or along != 0.0 or normal != 0.0
    mass_loss = thrust[THRUST_MASS_LOSS]
    sweeps = 1 if forces.sky is None else _FULL_MODEL_SWEEPS
    for sweep in range(sweeps):
        # The small forces and the inertial thrust are held fixed through a sweep.
        for node in range(STAGES):
            node_time = t + NODES[node] * h
            ax = ay = az = 0.0
            if sweep > 0:
                ax, ay, az = beyond_j2(node_time, _node_state(state, h, work, node, True), forces, forces.sky)
            mass_ratio = 1.0 / (1.0 - mass_loss * (node_time - thrust[THRUST_START])) if mass_loss else 1.0
            work[node, _HELD] = ax + mass_ratio * thrust[THRUST_INERTIAL]
            work[node, _HELD + 1] = ay + mass_ratio * thrust[THRUST_INERTIAL + 1]
            work[node, _HELD + 2] = az + mass_ratio * thrust[THRUST_INERTIAL + 2]

        # Gravity and the RTN thrust follow the nodes as they move.
        for _ in range(_LAST_SWEEP_ITERATIONS if sweep == sweeps - 1 else _EARLY_SWEEP_ITERATIONS):
            change = 0.0
            for node in range(STAGES):
                node_state = _node_state(state, h, work, node, has_rtn_thrust)
                ax, ay, az = gravity(node_state[0], node_state[1], node_state[2], j2)
                ax += work[node, _HELD]
                ay += work[node, _HELD + 1]
                az += work[node, _HELD + 2]
                if has_rtn_thrust:
                    thrust_x, thrust_y, thrust_z = from_rtn(node_state, radial, along, normal)
                    ax += thrust_x
                    ay += thrust_y
                    az += thrust_z
                node_change = abs(ax - work[node, 0]) + abs(ay - work[node, 1]) + abs(az - work[node, 2])
                change = max(change, node_change)
                work[node, 0] = ax
                work[node, 1] = ay
                work[node, 2] = az
            if not change > tolerance:
                break


@kernel
def integrate(
    state: Array, start: float, end: float, forces: Forces, thrust: Array, table: Array
) -> tuple[int, float]:
    """Advance an inertial `state` in place under one thrust row, until `end` or until the table is full.

    Each step fills a row of the step `table`. Returns the number of rows used and the time reached.
    """
    work = np.zeros((STAGES + 1, 6))
    t = start
    row = 0
    while t < end and row < len(table):
        h = min(_step_length(state), time_to_shadow_edge(t, state, forces.sky))
        step_end = t + h if t + h < end else end
        h = step_end - t  # exactly the time that passes, so that rounding does not pile up
        _solve_nodes(t, state, h, forces, thrust, work)
        table[row, STEP_START] = t
        table[row, STEP_LENGTH] = h
        for axis in range(3):
            table[row, STEP_POSITION + axis] = state[axis]
            table[row, STEP_VELOCITY + axis] = state[3 + axis]
            velocity_sum = 0.0
            position_sum = 0.0
            for node in range(STAGES):
                acceleration = work[node, axis]
                table[row, STEP_ACCELERATIONS + 3 * node + axis] = acceleration
                velocity_sum += END_VELOCITY_WEIGHTS[node] * acceleration
                position_sum += END_POSITION_WEIGHTS[node] * acceleration
            position_change = h * (state[3 + axis] + h * position_sum)
            velocity_change = h * velocity_sum
            for component, change in ((axis, position_change), (3 + axis, velocity_change)):
                # Kahan's compensated sum.
                increment = change + work[_CARRY_ROW, component]
                total = state[component] + increment
                work[_CARRY_ROW, component] = increment - (total - state[component])
                state[component] = total
        t = step_end
        row += 1
    return row, t


@kernel
def integrate_controls(
    state: Array, t: float, edge: int, edges: Array, controls: Array, forces: Forces, table: Array
) -> tuple[int, float, int]:
    """Advance `state` in place through a table of controls, until the last edge or until `table` is full.

    `edges` are the times at which the controls change, and `controls` has a control row for each. The state
    is at `t`, on or after `edges[edge]`, and already has that edge's impulse. Returns the number of rows
    used, the time reached and the last edge passed; a further call goes on from those.
    """
    rows = 0
    while edge < len(edges) - 1 and rows < len(table):
        next_edge_s = edges[edge + 1]
        used, t = integrate(state, t, next_edge_s, forces, controls[edge, CONTROL_THRUST:], table[rows:])
        rows += used
        if t >= next_edge_s:
            edge += 1
            for axis in range(3):
                state[3 + axis] += controls[edge, CONTROL_IMPULSE + axis]
    return rows, t, edge


@kernel
def row_at(table: Array, t: float) -> int:
    """Return the row of the last step that starts at or before a time, or the first row if none does."""
    low = 0
    high = len(table) - 1
    while low < high:
        middle = (low + high + 1) // 2
        if table[middle, STEP_START] <= t:
            low = middle
        else:
            high = middle - 1
    return low


@kernel
def state_at(table: Array, row: int, t: float, states: Array, n: int) -> None:
    """Put into `states[n]` the inertial state at a time inside the step in a row."""
    h = table[row, STEP_LENGTH]
    elapsed = t - table[row, STEP_START]
    x = y = z = 0.0
    vx = vy = vz = 0.0
    if h > 0.0 and elapsed != 0.0:
        u = 2.0 * elapsed / h - 1.0
        for node in range(STAGES):
            # Horner's rule. The position's polynomial is one degree higher than the velocity's.
            velocity_weight = 0.0
            position_weight = POSITION_POLYNOMIALS[node, STAGES + 1]
            for power in range(STAGES, -1, -1):
                velocity_weight = velocity_weight * u + VELOCITY_POLYNOMIALS[node, power]
                position_weight = position_weight * u + POSITION_POLYNOMIALS[node, power]
            column = STEP_ACCELERATIONS + 3 * node
            ax, ay, az = table[row, column], table[row, column + 1], table[row, column + 2]
            x += position_weight * ax
            y += position_weight * ay
            z += position_weight * az
            vx += velocity_weight * ax
            vy += velocity_weight * ay
            vz += velocity_weight * az
    for axis, (position_sum, velocity_sum) in enumerate(((x, vx), (y, vy), (z, vz))):
        velocity = table[row, STEP_VELOCITY + axis]
        states[n, axis] = table[row, STEP_POSITION + axis] + (elapsed * velocity + h * h * position_sum)
        states[n, 3 + axis] = velocity + h * velocity_sum


@kernel
def interpolate(table: Array, rows: Indices, times: Array) -> Array:
    """Return the states (n, 6) at the times, each from the step in the matching row."""
    states = np.empty((len(times), 6))
    for n in range(len(times)):
        state_at(table, rows[n], times[n], states, n)
    return states
