"""Gauss-Legendre collocation of order 16 for r'' = f(r, v), with dense output.

Each step fits a polynomial to the acceleration at eight nodes and integrates it twice; the same
polynomial gives the state anywhere inside the step. The step is a fixed share of the local orbital
time scale. It is therefore a smooth function of the state, and so is the result, which shooting needs.
"""

import math

import numpy as np
from numpy.polynomial import legendre, polynomial

from core._numeric import Array, Indices, kernel
from core.dynamics._forces import gravity
from core.orbit import EARTH_MU, EARTH_RADIUS

_STAGES = 8
# A row of the step table: start time, length, state (6), acceleration at each node (3 each).
STEP_COLUMNS = 8 + 3 * _STAGES


def _collocation() -> tuple[Array, Array, Array, Array]:
    """Nodes and weights on [0, 1], and each Lagrange polynomial's two integrals in powers of 2τ − 1."""
    roots, weights = legendre.leggauss(_STAGES)
    basis = [polynomial.polyfromroots(np.delete(roots, j)) for j in range(_STAGES)]
    basis = [p / polynomial.polyval(root, p) for p, root in zip(basis, roots, strict=True)]
    once, twice = (np.array([polynomial.polyint(p, m, lbnd=-1, scl=0.5) for p in basis]) for m in (1, 2))
    return 0.5 * (roots + 1.0), 0.5 * weights, once, twice


_NODES, _WEIGHTS, _ONCE, _TWICE = _collocation()
_NODE_ONCE = np.ascontiguousarray(polynomial.polyval(2.0 * _NODES - 1.0, _ONCE.T).T)
_NODE_TWICE = np.ascontiguousarray(polynomial.polyval(2.0 * _NODES - 1.0, _TWICE.T).T)


@kernel
def _step_length(s: Array) -> float:
    r = math.sqrt(s[0] ** 2 + s[1] ** 2 + s[2] ** 2)
    v2, rv = s[3] ** 2 + s[4] ** 2 + s[5] ** 2, s[0] * s[3] + s[1] * s[4] + s[2] * s[5]
    e2 = abs(1.0 + (v2 - 2.0 * EARTH_MU / r) * (r * r * v2 - rv * rv) / EARTH_MU**2)
    # The floors keep a path through the Earth, or a wild trial one, from stalling the integration.
    shrink = 1.0 + 2.0 * math.sqrt(min(e2, 16.0) + 1e-4)
    return 0.45 * math.sqrt(max(r, 0.25 * EARTH_RADIUS) ** 3 / EARTH_MU) / shrink


@kernel
def _solve_nodes(s: Array, h: float, j2: float, thrust: Array, nodes: Array) -> None:
    """Fill `nodes` with the accelerations. `thrust` is an inertial one, then one in the body's RTN."""
    gx, gy, gz = gravity(s[0], s[1], s[2], j2)
    rate2 = EARTH_MU / (s[0] ** 2 + s[1] ** 2 + s[2] ** 2) ** 1.5
    for j in range(_STAGES):  # first guess: a circle
        t = _NODES[j] * h
        cos, sin = 1.0 - 0.5 * rate2 * t * t, rate2 * t * (1.0 - rate2 * t * t / 6.0)
        nodes[j, 0], nodes[j, 1], nodes[j, 2] = (
            gx * cos - s[3] * sin,
            gy * cos - s[4] * sin,
            gz * cos - s[5] * sin,
        )
    steered = thrust[3] != 0.0 or thrust[4] != 0.0 or thrust[5] != 0.0
    tolerance = 1e-14 * math.sqrt(gx * gx + gy * gy + gz * gz)
    for _ in range(30):
        change = 0.0
        for j in range(_STAGES):
            x = y = z = 0.0
            for m in range(_STAGES):
                w = _NODE_TWICE[j, m]
                x, y, z = x + w * nodes[m, 0], y + w * nodes[m, 1], z + w * nodes[m, 2]
            x = s[0] + h * (_NODES[j] * s[3] + h * x)
            y = s[1] + h * (_NODES[j] * s[4] + h * y)
            z = s[2] + h * (_NODES[j] * s[5] + h * z)
            ax, ay, az = gravity(x, y, z, j2)
            ax, ay, az = ax + thrust[0], ay + thrust[1], az + thrust[2]
            if steered:
                vx, vy, vz = s[3], s[4], s[5]
                for m in range(_STAGES):
                    w = h * _NODE_ONCE[j, m]
                    vx, vy, vz = vx + w * nodes[m, 0], vy + w * nodes[m, 1], vz + w * nodes[m, 2]
                hx, hy, hz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
                r, momentum = math.sqrt(x * x + y * y + z * z), math.sqrt(hx * hx + hy * hy + hz * hz)
                radial, along, normal = thrust[3] / r, thrust[4] / (r * momentum), thrust[5] / momentum
                ax += radial * x + along * (hy * z - hz * y) + normal * hx
                ay += radial * y + along * (hz * x - hx * z) + normal * hy
                az += radial * z + along * (hx * y - hy * x) + normal * hz
            change = max(change, abs(ax - nodes[j, 0]) + abs(ay - nodes[j, 1]) + abs(az - nodes[j, 2]))
            nodes[j, 0], nodes[j, 1], nodes[j, 2] = ax, ay, az
        if not change > tolerance:
            break


@kernel
def integrate(
    state: Array, start: float, end: float, j2: float, thrust: Array, table: Array
) -> tuple[int, float]:
    """Advance `state` in place, a row of `table` for each step, until `end` or until the table is full.

    Returns the rows used and the time reached.
    """
    nodes, lost = np.empty((_STAGES, 3)), np.zeros(6)
    t, rows = start, 0
    while t < end and rows < len(table):
        following = t + _step_length(state)
        if not following < end:
            following = end
        h = following - t  # exactly the time that passes, so that rounding does not pile up
        _solve_nodes(state, h, j2, thrust, nodes)
        table[rows, 0], table[rows, 1] = t, h
        for k in range(3):
            table[rows, 2 + k], table[rows, 5 + k] = state[k], state[3 + k]
            once = twice = 0.0
            for j in range(_STAGES):
                table[rows, 8 + 3 * j + k] = nodes[j, k]
                once += _WEIGHTS[j] * nodes[j, k]
                twice += _WEIGHTS[j] * (1.0 - _NODES[j]) * nodes[j, k]
            for axis, gain in ((k, h * (state[3 + k] + h * twice)), (k + 3, h * once)):
                total = state[axis] + (gain + lost[axis])  # Kahan's sum
                lost[axis] = (gain + lost[axis]) - (total - state[axis])
                state[axis] = total
        t, rows = following, rows + 1
    return rows, t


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
