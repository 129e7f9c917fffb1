"""Plots as plain data, so that one view can draw any phase's."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from core._numeric import Array
from core.plan._plan import Plan


@dataclass(frozen=True, eq=False)
class Curve:
    name: str
    x: Array
    y: Array
    style: Literal["flown", "design", "limit"] = "flown"


@dataclass(frozen=True, kw_only=True, eq=False)
class Chart:
    """Charts of one `group` are shown together. Without an `x_label`, x is seconds from the epoch."""

    group: str
    y_label: str
    curves: tuple[Curve, ...]
    x_label: str | None = None
    log_y: bool = False


def thrust_charts(plan: Plan) -> tuple[Chart, ...]:
    """The acceleration along each axis, and its size."""
    if not plan.arcs:
        return ()
    steps, last = [], plan.start_s
    for arc in plan.arcs:
        if arc.start_s > last:
            steps += [(last, 0.0, 0.0, 0.0), (arc.start_s, 0.0, 0.0, 0.0)]
        steps += [(arc.start_s, *arc.accel_m_s2), (arc.end_s, *arc.accel_m_s2)]
        last = arc.end_s
    if last < plan.end_s:
        steps += [(last, 0.0, 0.0, 0.0), (plan.end_s, 0.0, 0.0, 0.0)]
    times, *parts = np.array(steps).T
    axes = tuple(Curve(name, times, 1e3 * part) for name, part in zip("RTN", parts, strict=True))
    size = Curve("", times, 1e3 * np.linalg.norm(parts, axis=0))
    return (
        Chart(group="Thrust", y_label="Acceleration by axis (mm/s²)", curves=axes),
        Chart(group="Thrust", y_label="Size of the acceleration (mm/s²)", curves=(size,)),
    )
