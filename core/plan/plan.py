"""What a planner hands over: controls, and what it expects of them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from core.dynamics import Impulse, ThrustArc
from core.numerics import Array, norm
from core.plan.ellipse import Ellipse

StageKind = Literal[
    "leg", "hold", "circle", "loop", "ellipse", "walk", "keeping", "firing", "detour", "drift"
]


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
    """The RTN state that the chaser should have at a time, after any impulse there.

    It comes from the user's goal and the design model, never from a flight. A hop that ends without a burn
    aims only at its point: `binds_velocity` is then false, and the velocity is the design model's forecast.
    """

    t_s: float
    relative_state: Array
    binds_velocity: bool = True


class Stage(NamedTuple):
    """A span of the plan that has one purpose. A hold has the RTN point to stay at, which may be curvilinear.

    A detour is flown otherwise than it would be if safety were left aside.
    """

    kind: StageKind
    start_s: float
    end_s: float
    point_m: Array | None = None
    is_curvilinear: bool = False


class Stop(NamedTuple):
    """A tour's leg to an object, and its dwell there.

    The object's inertial state is that at time 0. The slices pick the leg's controls from the plan's.
    """

    id: int
    leave_s: float
    arrive_s: float
    release_s: float
    object_state: Array
    impulses: slice
    arcs: slice


@dataclass(frozen=True, kw_only=True, eq=False)
class Plan:
    """The chaser's controls over a span of time; it coasts between them.

    `target_pulses` are a laser's pushes on the target, as rows (t, dvx, dvy, dvz). `releases` are the
    times and masses of what the chaser leaves behind, before any impulse at the same time. With `stops`
    the target is each of a tour's objects in turn, and the chaser moves with it from arrival to release.

    The rest says what the planner meant, so that the flight can be held to it: `ellipse` is the closed
    orbit entered at the aim, and `design_path` holds RTN positions (n, 3).
    """

    start_s: float
    end_s: float
    impulses: tuple[Impulse, ...] = ()
    arcs: tuple[ThrustArc, ...] = ()
    target_pulses: Array | None = None
    releases: tuple[tuple[float, float], ...] = ()
    stops: tuple[Stop, ...] = ()
    events: tuple[Event, ...] = ()
    stages: tuple[Stage, ...] = ()
    aim: Aim | None = None
    ellipse: Ellipse | None = None
    design_path: Array | None = None
    design_dv_m_s: float | None = None

    def __post_init__(self) -> None:
        for name in ("start_s", "end_s"):
            object.__setattr__(self, name, float(getattr(self, name)))

    @cached_property
    def dv_m_s(self) -> float:
        impulsive = sum(norm(impulse.dv_m_s) for impulse in self.impulses)
        return float(impulsive + sum(arc.dv_m_s for arc in self.arcs))

    def stages_of(self, kind: StageKind) -> list[Stage]:
        """The stages of one kind, in order of time."""
        return [stage for stage in self.stages if stage.kind == kind]
