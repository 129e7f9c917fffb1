"""Propagation of one body through coasts, impulses and thrust arcs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from core.dynamics.forces.model import ForceModel, force_model
from core.dynamics.propagation.integrator import STEP_COLUMNS, integrate_controls, interpolate
from core.numerics import Array, norm, vector

_LONGEST_BLOCK = 16384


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
            raise ValueError(f"frame must be 'rtn' or 'inertial', not {self.frame!r}")
        lost = self.mass_loss_per_s * (self.end_s - self.start_s)
        if self.mass_loss_per_s and not (self.frame == "inertial" and 0.0 <= lost < 1.0):
            raise ValueError("an arc that loses mass must be inertial, and must leave some")

    @cached_property
    def dv_m_s(self) -> float:
        span, loss = self.end_s - self.start_s, self.mass_loss_per_s
        return norm(self.accel_m_s2) * (-math.log1p(-loss * span) / loss if loss else span)


class Trajectory:
    """The flown path of one body, which gives its state at any time. `propagate` makes it."""

    def __init__(self, table: Array) -> None:
        self.steps = table
        self.step_starts = np.ascontiguousarray(table[:, 0])

    @property
    def start_s(self) -> float:
        return float(self.step_starts[0])

    @property
    def end_s(self) -> float:
        return float(self.step_starts[-1])

    @property
    def final_state(self) -> Array:
        """The state at the end, after any impulse there."""
        return self.steps[-1, 2:8].copy()

    def states(self, t_s: ArrayLike, *, before: bool = False) -> Array:
        """States (..., 6) at the times. At an impulse it is the state after it, unless `before`."""
        times = vector(t_s)
        flat = times.reshape(-1)
        if flat.size and not (self.start_s - 1e-6 <= flat.min() and flat.max() <= self.end_s + 1e-6):
            raise ValueError(f"times must lie between {self.start_s} and {self.end_s} s")
        rows = np.maximum(np.searchsorted(self.step_starts, flat, "left" if before else "right") - 1, 0)
        return interpolate(self.steps, rows, flat).reshape(*times.shape, 6)

    def sample_times(self, per_step: int, start_s: float, end_s: float) -> Array:
        """Times that resolve the motion: dense at perigee, and including every change of control."""
        inside = self.step_starts[(self.step_starts > start_s) & (self.step_starts < end_s)]
        edges = np.unique(np.concatenate([[start_s], inside, [end_s]]))
        grid = edges[:-1, None] + np.diff(edges)[:, None] * np.arange(per_step) / per_step
        return np.append(grid, end_s)


def _marker(t: float, state: Array) -> Array:
    """A step of no length, which holds the state on one side of an impulse."""
    row = np.zeros((1, STEP_COLUMNS))
    row[0, 0], row[0, 2:8] = t, state
    return row


def control_table(
    start_s: float, end_s: float, impulses: Sequence[Impulse], arcs: Sequence[ThrustArc], pulses: Array | None
) -> tuple[Array, Array]:
    """The times at which the controls change, and the controls from each, as the integrator takes them."""
    ordered = all(start_s <= arc.start_s <= arc.end_s <= end_s for arc in arcs)
    edges = np.array([start_s, end_s], dtype=float)
    kicks = np.array([(impulse.t_s, *impulse.dv_m_s) for impulse in impulses]).reshape(-1, 4)
    kicks = kicks if pulses is None else np.concatenate([kicks, pulses])
    spans = np.array([(arc.start_s, arc.end_s) for arc in arcs]).reshape(-1, 2)
    if len(kicks) or arcs:
        edges = np.unique(np.concatenate([edges, kicks[:, 0], spans.ravel()]))
    if not (ordered and -math.inf < start_s == edges[0] <= edges[-1] == end_s < math.inf):
        raise ValueError("time must run forwards, with every control between start_s and end_s")
    controls, at_once = np.zeros((len(edges), 11)), np.zeros(len(edges))
    if len(kicks):
        np.add.at(controls[:, :3], np.searchsorted(edges, kicks[:, 0]), kicks[:, 1:])
    for arc, (first, last) in zip(arcs, np.searchsorted(edges, spans).tolist(), strict=True):
        controls[first:last, slice(6, 9) if arc.frame == "rtn" else slice(3, 6)] += arc.accel_m_s2
        at_once[first:last] += 1
        if arc.mass_loss_per_s:
            controls[first:last, 9:] = arc.mass_loss_per_s, arc.start_s
    if controls[at_once > 1, 9].any():
        raise ValueError("an arc that loses mass must not overlap another")
    return edges, controls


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
    """Integrate an inertial state forwards. Overlapping arcs add up, but one that loses mass must be alone.

    `pulses` holds further impulses as rows (t, dvx, dvy, dvz), for trains too long to be objects.
    """
    current, model = vector(state).reshape(6), force_model(dynamics)
    edges, controls = control_table(start_s, end_s, impulses, arcs, pulses)
    blocks, t, edge, forces = [_marker(start_s, current)], float(start_s), 0, model.kernel_forces(end_s)
    current[3:] += controls[0, :3]
    while edge < len(edges) - 1:
        block = np.empty(
            (min(_LONGEST_BLOCK, 4 + len(edges) - edge + int((end_s - t) / 200.0)), STEP_COLUMNS)
        )
        rows, t, edge = integrate_controls(current, t, edge, edges, controls, forces, block)
        blocks.append(block[:rows])
    return Trajectory(np.concatenate([*blocks, _marker(end_s, current)]))


def join(parts: Sequence[Trajectory]) -> Trajectory:
    """One trajectory from parts that follow each other."""
    return Trajectory(np.concatenate([part.steps for part in parts]))
