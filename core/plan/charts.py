"""Plots as plain data, so that one view can draw any phase's."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.numerics import Array
from core.plan.flight import Flight


@dataclass(frozen=True, eq=False)
class Curve:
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
    """Up to three charts of one `group` are shown together.

    Without an `x_label`, x is seconds from the epoch.
    `spans` (n, 2) are shaded. `marker` is a time that can be dragged, and the phase's key that it sets.
    """

    group: str
    title: str
    curves: tuple[Curve, ...] = ()
    x_label: str | None = None
    y_label: str = ""
    log_y: bool = False
    spans: Array | None = None
    marker: tuple[float, str] | None = None
    map: Map | None = None


def limit_line(x: Array, value: float) -> Curve:
    return Curve("", x[[0, -1]], np.full(2, value), "limit")


def thrust_charts(flight: Flight) -> tuple[Chart, ...]:
    """The acceleration along each of the chaser's axes, and its size."""
    plan = flight.plan
    if not plan.arcs:
        return ()
    steps: list[tuple[float, ...]] = []
    last = plan.start_s
    for arc, accel in zip(plan.arcs, flight.arc_accels_rtn.tolist(), strict=True):
        if arc.start_s > last:
            steps += [(last, 0.0, 0.0, 0.0), (arc.start_s, 0.0, 0.0, 0.0)]
        steps += [(arc.start_s, *accel), (arc.end_s, *accel)]
        last = arc.end_s
    if last < plan.end_s:
        steps += [(last, 0.0, 0.0, 0.0), (plan.end_s, 0.0, 0.0, 0.0)]
    times, *parts = np.array(steps).T
    axes = tuple(Curve(name, times, 1e3 * part) for name, part in zip("RTN", parts, strict=True))
    size = Curve("", times, 1e3 * np.linalg.norm(parts, axis=0))
    return (
        Chart(group="Thrust", title="Acceleration by axis (mm/s²)", curves=axes),
        Chart(group="Thrust", title="Size of the acceleration (mm/s²)", curves=(size,)),
    )
