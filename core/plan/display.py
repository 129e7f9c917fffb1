"""What a phase offers the views beyond its flight."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from core.numerics import Array
from core.plan.charts import Chart
from core.plan.ellipse import Ellipse
from core.plan.safety import Safety
from core.plan.zone import Cone


class Preview(NamedTuple):
    """The design model's answer for another ellipse, quick enough to follow a drag."""

    path: Array
    caption: str
    chart: Chart


class Stop(NamedTuple):
    """A tour's leg to an object, and its stay there."""

    id: int
    leave_s: float
    arrive_s: float
    release_s: float


@dataclass(frozen=True, eq=False)
class Display:
    """Paths are RTN positions (n, 3).

    `limits`: drifts that just touch the keep-out zone. `lit_phases`: spans (n, 2) of θ at which arriving
    keeps the light. `rivals`: other plans as flown, by name. `focus_m`: how far from the target the view
    should reach. `orbits`: inertial states whose orbits the globe adds, by name. `beam_spans`: times (n, 2)
    of firing. `sheets`: tables too long for the metrics, as columns. `objects`: states at the phase's
    start, by id. After edits by hand, `unedited` is the path before them, and `origins` has for each row of
    the maneuver table the number of its planned burn or, negated, that of the edit that added it.
    """

    charts: tuple[Chart, ...] = ()
    safety: Safety | None = None
    cone: Cone | None = None
    limits: tuple[Array, ...] = ()
    lit_phases: Array | None = None
    rivals: dict[str, Array] = field(default_factory=dict)
    preview: Callable[[Ellipse], Preview | None] | None = None
    focus_m: float | None = None
    orbits: dict[str, Array] = field(default_factory=dict)
    beam_spans: Array | None = None
    sheets: dict[str, dict[str, Array]] = field(default_factory=dict)
    objects: dict[str, Array] = field(default_factory=dict)
    stops: tuple[Stop, ...] = ()
    unedited: Array | None = None
    origins: tuple[int, ...] = ()
