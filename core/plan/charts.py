"""Plots as plain data, so that one view can draw any phase's."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.numerics import Array
from core.plan.flight import Flight


@dataclass(frozen=True, eq=False)
class Curve:
    """Values against x. An empty `name` keeps it out of the legend, and `style` says what it stands for."""

    name: str
    x: Array
    y: Array
    style: Literal["flown", "overlay", "design", "limit", "points", "context"] = "flown"


@dataclass(frozen=True, eq=False)
class Map:
    """Values (len(x), len(y)) drawn in colour, with a contour at `level` and a mark at `point`."""

    x: Array
    y: Array
    values: Array
    level: float
    point: tuple[float, float]


@dataclass(frozen=True, kw_only=True, eq=False)
class Chart:
    """One plot. Up to three of one `group` are shown together.

    Without an `x_label`, x is seconds from the epoch. `spans` (n, 2) of x are shaded. `marker` is a time that
    can be dragged, and the phase's key that it sets.
    """

    group: str
    title: str
    curves: tuple[Curve, ...] = ()
    x_label: str | None = None
    y_label: str = ""
    log_y: bool = False
    equal_scales: bool = False
    spans: Array | None = None
    marker: tuple[float, str] | None = None
    map: Map | None = None


def limit_line(x: Array, value: float) -> Curve:
    """A level line from the first x to the last."""
    return Curve("", x[[0, -1]], np.full(2, value), "limit")


def thrust_charts(flight: Flight) -> tuple[Chart, ...]:
    """Charts of the acceleration along each of the chaser's RTN axes, and of its size; none without arcs."""
    if not flight.plan.arcs:
        return ()
    times, accels = _thrust_profile(flight)
    by_axis = tuple(Curve(axis, times, 1e3 * accel) for axis, accel in zip("RTN", accels.T, strict=True))
    size = Curve("", times, 1e3 * np.linalg.norm(accels, axis=1))
    return (
        Chart(group="Thrust", title="Acceleration by axis (mm/s²)", curves=by_axis),
        Chart(group="Thrust", title="Size of the acceleration (mm/s²)", curves=(size,)),
    )


def _thrust_profile(flight: Flight) -> tuple[Array, Array]:
    """The times at both ends of every arc and coast, and the RTN accelerations (n, 3) at them."""
    plan = flight.plan
    coasting = [0.0, 0.0, 0.0]
    spans = []
    accels = []
    reached_s = plan.start_s
    for arc, accel in zip(plan.arcs, flight.arc_accels_rtn.tolist(), strict=True):
        if arc.start_s > reached_s:
            spans.append((reached_s, arc.start_s))
            accels.append(coasting)
        spans.append((arc.start_s, arc.end_s))
        accels.append(accel)
        reached_s = arc.end_s
    if reached_s < plan.end_s:
        spans.append((reached_s, plan.end_s))
        accels.append(coasting)
    return np.ravel(spans), np.repeat(accels, 2, axis=0)
