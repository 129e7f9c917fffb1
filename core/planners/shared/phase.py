"""What a planner is given, and what it gives back."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from core.constraints.safety_rules import SafetyRules
from core.dynamics import ForceModel, propagate
from core.dynamics.secular import MeanOrbit, mean_orbit
from core.numerics import Array, norm
from core.orbit import state_eci_to_rtn, state_rtn_to_eci
from core.orbit.catalogue import Catalogue
from core.plan import Ellipse, Flight, Plan, Spacecraft, fly
from core.plan.display import Display
from core.plan.metrics import Metrics
from core.planners.shared.tour_record import Keeper


@dataclass(frozen=True, kw_only=True, eq=False)
class Start:
    """Both bodies at a moment, as inertial states. `dynamics` are the chaser's.

    `ellipse` is the closed orbit that the last phase ended on. `safety`, `catalogue` and `keeper`, which
    holds a tour's earlier work, are what was resolved for the phase that starts here.
    """

    t_s: float
    target: Array
    chaser: Array
    dynamics: ForceModel
    target_dynamics: ForceModel
    epoch: str
    spacecraft: Spacecraft = field(default_factory=Spacecraft)
    rev: float = 0.0
    ellipse: Ellipse | None = None
    safety: SafetyRules = field(default_factory=SafetyRules)
    catalogue: Catalogue | None = None
    keeper: Keeper | None = None

    @cached_property
    def orbit(self) -> MeanOrbit:
        """The target's mean orbit."""
        return mean_orbit(self.target, self.dynamics)

    @cached_property
    def _target_acceleration(self) -> Array:
        return self.target_dynamics.acceleration(self.t_s, self.target)

    @cached_property
    def relative(self) -> Array:
        """The chaser's state in the target's RTN frame."""
        return self.to_relative(self.chaser)

    @property
    def range_m(self) -> float:
        return norm(self.relative[:3])

    def to_relative(self, chaser: Array) -> Array:
        """An inertial state in the target's RTN frame."""
        return state_eci_to_rtn(self.target, chaser, self._target_acceleration)

    def to_inertial(self, relative: Array) -> Array:
        """The inverse of `to_relative`."""
        return state_rtn_to_eci(self.target, relative, self._target_acceleration)

    def later(self, t_s: float) -> "Start":
        """Both bodies after a coast until that time."""
        target = propagate(self.target, self.t_s, t_s, self.target_dynamics).final_state
        chaser = propagate(self.chaser, self.t_s, t_s, self.dynamics).final_state
        return replace(self, t_s=t_s, target=target, chaser=chaser)

    def fly(self, plan: Plan) -> Flight:
        """The flight of a plan that starts here."""
        return fly(
            plan,
            self.target,
            self.chaser,
            self.dynamics,
            target_dynamics=self.target_dynamics,
            spacecraft=self.spacecraft,
            start_rev=self.rev,
        )


@dataclass(frozen=True, eq=False)
class Proposal:
    """A planner's plan. It holds no verdict: that is for `assess` to give.

    `metrics` and `display` are the planner's account of its design, which an edit by hand makes void.
    `design` is handed on to the kind's `measure`. A planner that chooses where to begin gives its `start`.
    One that has planned a detour may give the `unguarded` plan, which spares making it again.
    """

    plan: Plan
    metrics: Sequence[Metrics] = ()
    display: Display = field(default_factory=Display)
    design: Any = None
    start: Start | None = None
    unguarded: Plan | None = None


@dataclass(frozen=True, eq=False)
class Measurement:
    """What a kind of phase measures and draws of a flight, whether that was edited or not."""

    metrics: Sequence[Metrics] = ()
    display: Display = field(default_factory=Display)
