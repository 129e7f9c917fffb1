"""What a planner hands over: controls, and what it expects of them."""

from dataclasses import dataclass
from functools import cached_property

from core.dynamics import Impulse, ThrustArc
from core.numerics import Array, norm
from core.plan.ellipse import Ellipse


@dataclass(frozen=True, kw_only=True)
class Spacecraft:
    """Propellant is reckoned only where both the mass and the specific impulse are known."""

    mass_kg: float | None = None
    dry_mass_kg: float | None = None
    isp_s: float | None = None
    area_m2: float | None = None


@dataclass(frozen=True)
class Event:
    """A named moment."""

    t_s: float
    name: str


@dataclass(frozen=True, eq=False)
class Aim:
    """The RTN state that the chaser should have at a time, after any impulse there."""

    t_s: float
    relative_state: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Plan:
    """The chaser's controls over a span of time; it coasts between them.

    `target_pulses` are a laser's pushes on the target, as rows (t, dvx, dvy, dvz). `releases` are the
    times and masses of what the chaser leaves behind, before any impulse at the same time.

    The rest is the design model's prediction, which `fly` only compares with the flight: `ellipse` is
    the closed orbit entered at the aim, and `design_path` holds RTN positions (n, 3).
    """

    start_s: float
    end_s: float
    impulses: tuple[Impulse, ...] = ()
    arcs: tuple[ThrustArc, ...] = ()
    target_pulses: Array | None = None
    releases: tuple[tuple[float, float], ...] = ()
    events: tuple[Event, ...] = ()
    aim: Aim | None = None
    ellipse: Ellipse | None = None
    design_path: Array | None = None
    design_dv_m_s: float | None = None

    def __post_init__(self) -> None:
        for name in ("start_s", "end_s"):
            object.__setattr__(self, name, float(getattr(self, name)))

    @cached_property
    def dv_m_s(self) -> float:
        return float(sum(norm(i.dv_m_s) for i in self.impulses) + sum(arc.dv_m_s for arc in self.arcs))
