"""What a phase offers the views beyond its flight."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import NamedTuple

from core.numerics import Array
from core.plan.charts import Chart
from core.plan.ellipse import Ellipse
from core.plan.metrics import Metrics
from core.plan.safety import Safety
from core.plan.zone import Cone, Zone


class Preview(NamedTuple):
    """The design model's answer for another ellipse, quick enough to follow a drag."""

    path: Array
    caption: str
    chart: Chart


@dataclass(frozen=True, eq=False)
class Display:
    """The planner, the metrics and the constraints each fill in a part. Paths are RTN positions (n, 3)."""

    charts: tuple[Chart, ...] = ()
    # The keep-out zone, the failure drifts, and the approach cone.
    zone: Zone | None = None
    safety: Safety | None = None
    cone: Cone | None = None
    # The paths of drifts that just touch the keep-out zone.
    limits: tuple[Array, ...] = ()
    # The spans (n, 2) of phase angle at which arriving keeps the light.
    lit_phases: Array | None = None
    # The paths of other plans, by name.
    rivals: dict[str, Array] = field(default_factory=dict)
    preview: Callable[[Ellipse], Preview | None] | None = None
    # How far from the target the view should reach.
    focus_m: float | None = None
    # Inertial states whose orbits the globe adds, by name.
    orbits: dict[str, Array] = field(default_factory=dict)
    # The times (n, 2) of a laser's firing.
    beam_spans: Array | None = None
    # Tables too long for the metrics, by name. Each of their metrics is a whole column.
    sheets: dict[str, Metrics] = field(default_factory=dict)
    # Catalogue objects' inertial states at the phase's start, by id.
    objects: dict[str, Array] = field(default_factory=dict)
    # After edits by hand: the path before them; and for each row of the maneuver table, the number of its
    # planned burn or, negated, that of the edit that added it.
    unedited: Array | None = None
    origins: tuple[int, ...] = ()


def merged(*displays: Display) -> Display:
    """One display with all the charts, in order. Anything else comes from the last display that has it."""
    parts = {}
    for display in displays:
        for part in fields(Display):
            value = getattr(display, part.name)
            is_empty = value is None or (isinstance(value, tuple | dict) and not value)
            if not is_empty:
                parts[part.name] = value
    parts["charts"] = tuple(chart for display in displays for chart in display.charts)
    return Display(**parts)
