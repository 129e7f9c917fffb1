"""A mission cut into intervals, and flying many samples through one of them."""

from dataclasses import dataclass

import numpy as np

from core.dynamics.forces.model import Forces
from core.dynamics.propagation.batch import coast_together
from core.dynamics.propagation.integrator import STEP_COLUMNS, integrate_controls
from core.numerics import Array, kernel, vector
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.orbit.rtn import rtn_axes
from core.plan.drifts import least_clearance
from core.plan.zone import Zone

_NO_TABLE = np.zeros((0, STEP_COLUMNS))


@dataclass(frozen=True, eq=False)
class Interval:
    """It starts with its impulses, given in RTN, and holds at most one row of thrust, numbered `stretch`.

    `edges` and `controls` are as the integrator takes them. `nominal` is the planned state before the
    impulses, and `target` the target's then. `target_table` comes only with a zone to watch.
    """

    edges: Array
    controls: Array
    impulses: list[Array]
    stretch: int | None
    thrust_dv: float
    may_correct: bool
    nominal: Array
    target: Array
    zone: Zone | None
    target_table: Array | None


@kernel
def _fly_each(
    states: Array,
    edges: Array,
    controls: Array,
    errors: Array,
    forces: Forces,
    target: Array,
    half: Array,
    is_box: bool,
) -> Array:
    """Advance the states, with thrust turned and scaled by `errors` (n, 3, 3).

    Return the least clearances.
    """
    table, own, clearances = np.empty((256, STEP_COLUMNS)), controls.copy(), np.full(len(states), np.inf)
    for n in range(len(states)):
        for row in range(len(controls)):
            for first in (3, 6):
                for i in range(3):
                    own[row, first + i] = 0.0
                    for j in range(3):
                        own[row, first + i] += errors[n, i, j] * controls[row, first + j]
        t, edge = edges[0], 0
        while edge < len(edges) - 1:
            rows, t, edge = integrate_controls(states[n], t, edge, edges, own, forces, table)
            if rows and len(target):
                clearances[n] = min(clearances[n], least_clearance(target, table[:rows], half, is_box))
    return clearances


def fly_through(interval: Interval, states: Array, errors: Array, forces: Forces) -> tuple[Array, Array]:
    """The states at its end, and the least clearances. Long J2 coasts go to the batch kernel."""
    span, (perigee, apogee) = interval.edges[-1] - interval.edges[0], apsis_radii(states)
    plain = interval.stretch is None and interval.zone is None and forces[0] and forces[3] is None
    if (
        plain
        and len(states) > 16
        and (perigee > np.maximum(0.8 * apogee, EARTH_RADIUS)).all()
        and span > 3.0 * np.sqrt(apogee.max() ** 3 / EARTH_MU)
    ):
        return coast_together(states, float(span)), np.full(len(states), np.inf)
    flown, zone = vector(states), interval.zone or Zone(np.zeros(3))
    table = _NO_TABLE if interval.target_table is None else interval.target_table
    return flown, _fly_each(
        flown, interval.edges, interval.controls, vector(errors), forces, table, zone.half_m, zone.is_box
    )


def burnt(states: Array, dv_rtn: Array) -> Array:
    """Each sample burns in its own frame."""
    change = np.einsum("ni,nij->nj", np.broadcast_to(dv_rtn, (len(states), 3)), rtn_axes(states))
    return states + np.hstack([np.zeros_like(change), change])
