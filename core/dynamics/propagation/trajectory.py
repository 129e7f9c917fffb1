"""Propagation of one body through coasts, impulses and thrust arcs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from core.dynamics.forces.model import ForceModel, force_model
from core.dynamics.propagation.integrator import (
    CONTROL_COLUMNS,
    CONTROL_IMPULSE,
    CONTROL_THRUST,
    STEP_COLUMNS,
    STEP_START,
    STEP_STATE,
    THRUST_INERTIAL,
    THRUST_MASS_LOSS,
    THRUST_RTN,
    THRUST_START,
    integrate_controls,
    interpolate,
)
from core.messages import Message
from core.numerics import Array, norm, vector

# The columns of a step's state, and those of a control row.
_STATE = slice(STEP_STATE, STEP_STATE + 6)
_IMPULSE = slice(CONTROL_IMPULSE, CONTROL_IMPULSE + 3)
_ACCELERATION_IN = {
    "inertial": slice(CONTROL_THRUST + THRUST_INERTIAL, CONTROL_THRUST + THRUST_INERTIAL + 3),
    "rtn": slice(CONTROL_THRUST + THRUST_RTN, CONTROL_THRUST + THRUST_RTN + 3),
}
_MASS_LOSS = CONTROL_THRUST + THRUST_MASS_LOSS
_MASS_LOSS_START = CONTROL_THRUST + THRUST_START

_TIME_SLACK_S = 1e-6  # rounding may put a requested time this far outside a trajectory

# The step table is allocated in blocks, each sized for the rest of the flight at a step typical of low orbit.
_TYPICAL_STEP_S = 200.0
_SPARE_ROWS = 4
_MAX_BLOCK_ROWS = 16384


@dataclass(frozen=True, eq=False)
class Impulse:
    """An instant change of velocity, in the inertial frame."""

    t_s: float
    dv_m_s: Array
    label: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "t_s", float(self.t_s))
        object.__setattr__(self, "dv_m_s", vector(self.dv_m_s).reshape(3))


@dataclass(frozen=True, eq=False)
class ThrustArc:
    """An acceleration that is constant in the body's own RTN frame, or in the inertial one.

    With `mass_loss_per_s`, the share of the starting mass that is burnt each second, it is the force that is
    constant: `accel_m_s2` holds at the start and grows as the mass falls. Such an arc must be inertial.
    """

    start_s: float
    end_s: float
    accel_m_s2: Array
    frame: Literal["rtn", "inertial"] = "rtn"
    label: str = ""
    mass_loss_per_s: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "accel_m_s2", vector(self.accel_m_s2).reshape(3))
        if self.frame not in ("rtn", "inertial"):
            raise ValueError(Message("frame must be 'rtn' or 'inertial', not {frame!r}", frame=self.frame))
        burnt_share = self.mass_loss_per_s * (self.end_s - self.start_s)
        if self.mass_loss_per_s and not (self.frame == "inertial" and 0.0 <= burnt_share < 1.0):
            raise ValueError("an arc that loses mass must be inertial, and must leave some")

    @cached_property
    def dv_m_s(self) -> float:
        """The Δv that the arc spends; by the rocket equation if it loses mass."""
        duration = self.end_s - self.start_s
        mass_loss = self.mass_loss_per_s
        if not mass_loss:
            return norm(self.accel_m_s2) * duration
        return norm(self.accel_m_s2) * (-math.log1p(-mass_loss * duration) / mass_loss)


class Trajectory:
    """The flown path of one body, which gives its inertial state at any time. `propagate` makes it.

    `steps` is the integrator's step table. Its first and last rows are steps of no length, which hold the
    state before any impulse at the start and after any at the end.
    """

    def __init__(self, table: Array) -> None:
        self.steps = table
        self.step_starts = np.ascontiguousarray(table[:, STEP_START])

    @property
    def start_s(self) -> float:
        """The time of the first state."""
        return float(self.step_starts[0])

    @property
    def end_s(self) -> float:
        """The time of the last state."""
        return float(self.step_starts[-1])

    @property
    def final_state(self) -> Array:
        """The state at the end, after any impulse there."""
        return self.steps[-1, _STATE].copy()

    def states(self, t_s: ArrayLike, *, before: bool = False) -> Array:
        """Return the states (..., 6) at the times. At an impulse it is the one after it, unless `before`."""
        times = vector(t_s)
        flat = times.reshape(-1)
        if flat.size and not (
            self.start_s - _TIME_SLACK_S <= flat.min() and flat.max() <= self.end_s + _TIME_SLACK_S
        ):
            raise ValueError(
                Message("times must lie between {start} and {end} s", start=self.start_s, end=self.end_s)
            )
        following_rows = np.searchsorted(self.step_starts, flat, "left" if before else "right")
        rows = np.maximum(following_rows - 1, 0)
        return interpolate(self.steps, rows, flat).reshape(*times.shape, 6)

    def sample_times(self, per_step: int, start_s: float, end_s: float) -> Array:
        """Return times that resolve the motion: dense at perigee, and including every change of control."""
        inside = self.step_starts[(self.step_starts > start_s) & (self.step_starts < end_s)]
        edges = np.unique(np.concatenate([[start_s], inside, [end_s]]))
        grid = edges[:-1, None] + np.diff(edges)[:, None] * np.arange(per_step) / per_step
        return np.append(grid, end_s)


def _empty_step(t: float, state: Array) -> Array:
    """Return a table of one step of no length, which holds the state on one side of an impulse."""
    table = np.zeros((1, STEP_COLUMNS))
    table[0, STEP_START] = t
    table[0, _STATE] = state
    return table


def control_table(
    start_s: float, end_s: float, impulses: Sequence[Impulse], arcs: Sequence[ThrustArc], pulses: Array | None
) -> tuple[Array, Array]:
    """Return the times at which the controls change, both ends included, and a control row for each.

    The arguments are those of `propagate`, and the result is what `integrate_controls` takes.
    """
    impulse_rows = np.array([(impulse.t_s, *impulse.dv_m_s) for impulse in impulses]).reshape(-1, 4)
    if pulses is not None:
        impulse_rows = np.concatenate([impulse_rows, pulses])
    impulse_times = impulse_rows[:, 0]
    arc_spans = np.array([(arc.start_s, arc.end_s) for arc in arcs]).reshape(-1, 2)

    edges = np.array([start_s, end_s], dtype=float)
    if len(impulse_rows) or arcs:
        edges = np.unique(np.concatenate([edges, impulse_times, arc_spans.ravel()]))
    arcs_are_inside = all(start_s <= arc.start_s <= arc.end_s <= end_s for arc in arcs)
    if not (arcs_are_inside and -math.inf < start_s == edges[0] <= edges[-1] == end_s < math.inf):
        raise ValueError("time must run forwards, with every control between start_s and end_s")

    controls = np.zeros((len(edges), CONTROL_COLUMNS))
    if len(impulse_rows):
        np.add.at(controls[:, _IMPULSE], np.searchsorted(edges, impulse_times), impulse_rows[:, 1:])
    if arcs:
        _add_arcs(controls, arcs, np.searchsorted(edges, arc_spans).tolist())
    return edges, controls


def _add_arcs(controls: Array, arcs: Sequence[ThrustArc], row_spans: list[list[int]]) -> None:
    """Add each arc's thrust to the control rows from that of its start up to that of its end."""
    active_arcs = np.zeros(len(controls))
    for arc, (first, last) in zip(arcs, row_spans, strict=True):
        controls[first:last, _ACCELERATION_IN[arc.frame]] += arc.accel_m_s2
        active_arcs[first:last] += 1
        if arc.mass_loss_per_s:
            controls[first:last, _MASS_LOSS] = arc.mass_loss_per_s
            controls[first:last, _MASS_LOSS_START] = arc.start_s
    if controls[active_arcs > 1, _MASS_LOSS].any():
        raise ValueError("an arc that loses mass must not overlap another")


def propagate(
    state: ArrayLike,
    start_s: float,
    end_s: float,
    dynamics: str | ForceModel = "j2",
    *,
    impulses: Sequence[Impulse] = (),
    arcs: Sequence[ThrustArc] = (),
    pulses: Array | None = None,
) -> Trajectory:
    """Integrate an inertial state forwards, and return its trajectory.

    Overlapping arcs add up, but one that loses mass must be alone. `pulses` holds further impulses as rows
    (t, dvx, dvy, dvz), for trains too long to be objects.
    """
    current = vector(state).reshape(6)
    model = force_model(dynamics)
    edges, controls = control_table(start_s, end_s, impulses, arcs, pulses)
    forces = model.kernel_forces(end_s)

    blocks = [_empty_step(start_s, current)]
    current[3:] += controls[0, _IMPULSE]
    t = float(start_s)
    edge = 0
    while edge < len(edges) - 1:
        expected_rows = _SPARE_ROWS + len(edges) - edge + int((end_s - t) / _TYPICAL_STEP_S)
        block = np.empty((min(expected_rows, _MAX_BLOCK_ROWS), STEP_COLUMNS))
        rows, t, edge = integrate_controls(current, t, edge, edges, controls, forces, block)
        blocks.append(block[:rows])
    blocks.append(_empty_step(end_s, current))
    return Trajectory(np.concatenate(blocks))


def join(parts: Sequence[Trajectory]) -> Trajectory:
    """Return one trajectory made of parts, each of which starts where the one before it ends."""
    return Trajectory(np.concatenate([part.steps for part in parts]))
