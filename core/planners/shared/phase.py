"""What a planner is given, and what it gives back."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from core.dynamics import ForceModel, propagate
from core.dynamics.secular import MeanOrbit, mean_orbit
from core.numerics import Array
from core.orbit import state_eci_to_rtn, state_rtn_to_eci
from core.orbit.catalogue import Catalogue
from core.plan import Check, Ellipse, Flight, Plan, Spacecraft, fly
from core.plan.display import Display
from core.planners.shared.tour_record import Keeper


@dataclass(frozen=True, kw_only=True, eq=False)
class Start:
    """Both bodies at a moment. `dynamics` are the chaser's.

    `ellipse` is the closed orbit that the last phase ended on, and `catalogue` the one that this phase names.
    `keeper` holds a tour's earlier work.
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
    catalogue: Catalogue | None = None
    keeper: Keeper | None = None

    @cached_property
    def orbit(self) -> MeanOrbit:
        """The target's."""
        return mean_orbit(self.target, self.dynamics)

    @cached_property
    def _acceleration(self) -> Array:
        return self.target_dynamics.acceleration(self.t_s, self.target)

    @cached_property
    def relative(self) -> Array:
        return self.to_relative(self.chaser)

    def to_relative(self, chaser: Array) -> Array:
        return state_eci_to_rtn(self.target, chaser, self._acceleration)

    def to_inertial(self, relative: Array) -> Array:
        return state_rtn_to_eci(self.target, relative, self._acceleration)

    def later(self, t_s: float) -> "Start":
        """Both bodies after a coast."""
        target = propagate(self.target, self.t_s, t_s, self.target_dynamics).final_state
        return replace(
            self,
            t_s=t_s,
            target=target,
            chaser=propagate(self.chaser, self.t_s, t_s, self.dynamics).final_state,
        )

    def fly(self, plan: Plan) -> Flight:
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
class Outcome:
    """A phase's flight, with the metrics and checks that belong to its kind."""

    flight: Flight
    metrics: dict[str, Any]
    checks: list[Check]
    display: Display = field(default_factory=Display)
