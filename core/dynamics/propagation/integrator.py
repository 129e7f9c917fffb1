"""Gauss-Legendre collocation of order 16 for r'' = f(r, v), with dense output.

Each step fits a polynomial to the acceleration at eight nodes and integrates it twice; the same
polynomial gives the state anywhere inside the step. The step is a fixed share of the local orbital
time scale. It is therefore a smooth function of the state, and so is the result, which shooting needs.
The full model's small forces are costly, so they are held fixed while the rest converges, twice over.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.polynomial import legendre, polynomial

from core.dynamics.forces.model import Forces, beyond_j2, gravity, time_to_shadow_edge
from core.numerics import Array, Indices, kernel
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.rtn import from_rtn

_STAGES = 8
# A row of the step table: start time, length, state (6), acceleration at each node (3 each).
STEP_START, STEP_LENGTH, STEP_STATE = range(3)
STEP_COLUMNS = 8 + 3 * _STAGES


def _collocation() -> list[Array]:
    """Nodes and weights on [0, 1]; each Lagrange polynomial's two integrals in powers of 2τ − 1; and those
    at the nodes. The arithmetic is exact: rounding here would make the energy creep.
    """
    roots = np.array([Fraction(root) for root in legendre.leggauss(_STAGES)[0]])
    once: list[Any] = []
    twice: list[Any] = []
    for j, root in enumerate(roots):
        others, basis = np.delete(roots, j), np.array([Fraction(1)])
        for other in others:
            basis = np.convolve(basis, np.array([-other, 1]) / (root - other))
        for integrals in (once, twice):
            basis = np.concatenate([[0], basis / (2 * np.arange(1, len(basis) + 1))])
            basis[0] = -polynomial.polyval(-1, basis)
            integrals.append(basis)
    at_nodes = [
        [[polynomial.polyval(root, p) for p in integrals] for root in roots] for integrals in (once, twice)
    ]
    ends = [[p.sum() for p in integrals] for integrals in (once, twice)]
    return [np.array(table, dtype=float) for table in ((roots + 1) / 2, *ends, once, twice, *at_nodes)]


_NODES, _END_ONCE, _END_TWICE, _ONCE, _TWICE, _NODE_ONCE, _NODE_TWICE = _collocation()


@kernel
def _step_length(s: Array) -> float:
    r = math.sqrt(s[0] ** 2 + s[1] ** 2 + s[2] ** 2)
    v2, rv = s[3] ** 2 + s[4] ** 2 + s[5] ** 2, s[0] * s[3] + s[1] * s[4] + s[2] * s[5]
    e2 = abs(1.0 + (v2 - 2.0 * EARTH_MU / r) * (r * r * v2 - rv * rv) / EARTH_MU**2)
    # The floors keep a path through the Earth, or a wild trial one, from stalling the integration.
    shrink = 1.0 + 2.0 * math.sqrt(min(e2, 16.0) + 1e-4)
    return 0.45 * math.sqrt(max(r, 0.25 * EARTH_RADIUS) ** 3 / EARTH_MU) / shrink


@kernel
def _at_node(s: Array, h: float, nodes: Array, j: int, moving: bool) -> tuple[float, ...]:
    """The state at a node; its velocity only if `moving`."""
    x = y = z = vx = vy = vz = 0.0
    for m in range(_STAGES):
        w = _NODE_TWICE[j, m]
        x, y, z = x + w * nodes[m, 0], y + w * nodes[m, 1], z + w * nodes[m, 2]
    for m in range(_STAGES if moving else 0):
        w = _NODE_ONCE[j, m]
        vx, vy, vz = vx + w * nodes[m, 0], vy + w * nodes[m, 1], vz + w * nodes[m, 2]
    c = _NODES[j]
    x, y, z = s[0] + h * (c * s[3] + h * x), s[1] + h * (c * s[4] + h * y), s[2] + h * (c * s[5] + h * z)
    return x, y, z, s[3] + h * vx, s[4] + h * vy, s[5] + h * vz


@kernel
def _solve_nodes(t: float, s: Array, h: float, forces: Forces, thrust: Array, nodes: Array) -> None:
    """Fill columns 0 to 2 of `nodes` with the accelerations; the rest hold those that stay fixed.

    `thrust` is an inertial acceleration, one in the body's RTN, and for the first of these the share of the
    mass that is lost each second and the time since which it has been.
    """
    j2, passes = forces[0], 1 if forces[3] is None else 3
    gx, gy, gz = gravity(s[0], s[1], s[2], j2)
    r2 = s[0] ** 2 + s[1] ** 2 + s[2] ** 2
    rate2, tolerance = EARTH_MU / (r2 * math.sqrt(r2)), 1e-14 * EARTH_MU / r2
    for j in range(_STAGES):  # first guess: a circle
        dt = _NODES[j] * h
        cos, sin = 1.0 - 0.5 * rate2 * dt * dt, rate2 * dt * (1.0 - rate2 * dt * dt / 6.0)
        nodes[j, 0], nodes[j, 1], nodes[j, 2] = (
            gx * cos - s[3] * sin,
            gy * cos - s[4] * sin,
            gz * cos - s[5] * sin,
        )
    steered = thrust[3] != 0.0 or thrust[4] != 0.0 or thrust[5] != 0.0
    for sweep in range(passes):
        for j in range(_STAGES):
            ax = ay = az = 0.0
            if sweep:
                ax, ay, az = beyond_j2(t + _NODES[j] * h, _at_node(s, h, nodes, j, True), *forces)
            gain = 1.0 / (1.0 - thrust[6] * (t + _NODES[j] * h - thrust[7])) if thrust[6] else 1.0
            nodes[j, 3], nodes[j, 4], nodes[j, 5] = (
                ax + gain * thrust[0],
                ay + gain * thrust[1],
                az + gain * thrust[2],
            )
        for _ in range(30 if sweep == passes - 1 else 2):
            change = 0.0
            for j in range(_STAGES):
                x, y, z, vx, vy, vz = _at_node(s, h, nodes, j, steered)
                ax, ay, az = gravity(x, y, z, j2)
                ax, ay, az = ax + nodes[j, 3], ay + nodes[j, 4], az + nodes[j, 5]
                if steered:
                    px, py, pz = from_rtn((x, y, z, vx, vy, vz), thrust[3], thrust[4], thrust[5])
                    ax, ay, az = ax + px, ay + py, az + pz
                change = max(change, abs(ax - nodes[j, 0]) + abs(ay - nodes[j, 1]) + abs(az - nodes[j, 2]))
                nodes[j, 0], nodes[j, 1], nodes[j, 2] = ax, ay, az
            if not change > tolerance:
                break


@kernel
def integrate(
    state: Array, start: float, end: float, forces: Forces, thrust: Array, table: Array
) -> tuple[int, float]:
    """Advance `state` in place, a row of `table` for each step, until `end` or until the table is full.

    Returns the rows used and the time reached.
    """
    nodes = np.zeros((_STAGES + 1, 6))  # the last row holds what rounding has lost of the state
    t, rows = start, 0
    while t < end and rows < len(table):
        h = min(_step_length(state), time_to_shadow_edge(t, state, forces[3]))
        following = t + h if t + h < end else end
        h = following - t  # exactly the time that passes, so that rounding does not pile up
        _solve_nodes(t, state, h, forces, thrust, nodes)
        table[rows, 0], table[rows, 1] = t, h
        for k in range(3):
            table[rows, 2 + k], table[rows, 5 + k] = state[k], state[3 + k]
            once = twice = 0.0
            for j in range(_STAGES):
                table[rows, 8 + 3 * j + k] = nodes[j, k]
                once += _END_ONCE[j] * nodes[j, k]
                twice += _END_TWICE[j] * nodes[j, k]
            for axis, gain in ((k, h * (state[3 + k] + h * twice)), (k + 3, h * once)):
                owed = gain + nodes[_STAGES, axis]  # Kahan's sum
                total = state[axis] + owed
                nodes[_STAGES, axis], state[axis] = owed - (total - state[axis]), total
        t, rows = following, rows + 1
    return rows, t


@kernel
def integrate_controls(
    state: Array, t: float, edge: int, edges: Array, controls: Array, forces: Forces, table: Array
) -> tuple[int, float, int]:
    """Go on from a time after an edge. Each edge's controls are an impulse (3), then the thrust (8) from it.

    Returns the rows used, and the time and edge reached, which is the last unless the table is full.
    """
    rows = 0
    while edge < len(edges) - 1 and rows < len(table):
        used, t = integrate(state, t, edges[edge + 1], forces, controls[edge, 3:], table[rows:])
        rows += used
        if t >= edges[edge + 1]:
            edge += 1
            for k in range(3):
                state[3 + k] += controls[edge, k]
    return rows, t, edge


@kernel
def row_at(table: Array, t: float) -> int:
    """The last step that starts at or before a time."""
    low, high = 0, len(table) - 1
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if table[middle, 0] <= t else (low, middle - 1)
    return low


@kernel
def state_at(table: Array, row: int, t: float, states: Array, n: int) -> None:
    """Put into `states[n]` the state at a time inside the step in a row."""
    h, elapsed = table[row, 1], t - table[row, 0]
    x = y = z = vx = vy = vz = 0.0
    if h > 0.0 and elapsed != 0.0:
        u = 2.0 * elapsed / h - 1.0
        for j in range(_STAGES):
            once, twice = 0.0, _TWICE[j, _STAGES + 1]
            for power in range(_STAGES, -1, -1):
                once, twice = once * u + _ONCE[j, power], twice * u + _TWICE[j, power]
            ax, ay, az = table[row, 8 + 3 * j], table[row, 9 + 3 * j], table[row, 10 + 3 * j]
            x, y, z = x + twice * ax, y + twice * ay, z + twice * az
            vx, vy, vz = vx + once * ax, vy + once * ay, vz + once * az
    for k, (moved, gained) in enumerate(((x, vx), (y, vy), (z, vz))):
        states[n, k] = table[row, 2 + k] + (elapsed * table[row, 5 + k] + h * h * moved)
        states[n, k + 3] = table[row, 5 + k] + h * gained


@kernel
def interpolate(table: Array, rows: Indices, times: Array) -> Array:
    """The state at each time, from the step in the matching row."""
    states = np.empty((len(times), 6))
    for n in range(len(times)):
        state_at(table, rows[n], times[n], states, n)
    return states
