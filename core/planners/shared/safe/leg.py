"""A stretch of a plan whose ends are fixed and whose path is free."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from core.constraints import Constraint
from core.constraints.cuts import Cuts, Plannable, Side, all_of
from core.dynamics import Impulse, ThrustArc
from core.messages import Message
from core.numerics import Array
from core.plan import Aim, Flight, Plan
from core.planners.shared.phase import Start

_SAFETY_BURN = Message("Safety burn")


class Impulses(NamedTuple):
    """The rules for an impulsive leg's burns. `spacing_s` and `earliest_s` bind the burns that are added."""

    max_burns: int = 6
    may_add: bool = True
    spacing_s: float = 0.0
    earliest_s: float = -math.inf


class Thrust(NamedTuple):
    """A continuous engine. With an `exhaust` speed its force is constant, and `max_accel` is the first."""

    max_accel: float = math.inf
    exhaust: float | None = None
    objective: Literal["fuel", "energy"] = "fuel"


@dataclass(frozen=True, kw_only=True, eq=False)
class FreeLeg:
    """From a start to an RTN state at `end_s`, with the controls that do it if safety is left aside.

    `kept` are limits that any other controls must steer by too, and `rules` those that they must pass. A leg
    whose controls are only a first guess at arriving is not `is_solved`. Added burns get the `label`.
    """

    start: Start
    end_s: float
    goal: Array
    engine: Impulses | Thrust
    impulses: Sequence[Impulse] = ()
    arcs: Sequence[ThrustArc] = ()
    kept: Sequence[Plannable] = ()
    rules: Sequence[Constraint] = ()
    is_solved: bool = True
    label: str = _SAFETY_BURN

    @property
    def duration_s(self) -> float:
        return self.end_s - self.start.t_s

    @property
    def ends(self) -> Array:
        """The RTN positions (2, 3) of its start and its goal."""
        return np.array([self.start.relative[:3], self.goal[:3]])

    @cached_property
    def inertial_goal(self) -> Array:
        return self.start.later(self.end_s).to_inertial(self.goal)

    @cached_property
    def flight(self) -> Flight:
        """The flight of its controls."""
        plan = Plan(
            start_s=self.start.t_s,
            end_s=self.end_s,
            impulses=tuple(self.impulses),
            arcs=tuple(self.arcs),
            aim=Aim(self.end_s, self.goal),
        )
        return self.start.fly(plan)

    @property
    def dv_m_s(self) -> float:
        return self.flight.plan.dv_m_s

    def with_controls(self, impulses: Sequence[Impulse], arcs: Sequence[ThrustArc]) -> "FreeLeg":
        """The same stretch, flown otherwise."""
        return replace(self, impulses=impulses, arcs=arcs, is_solved=True)


class Attempt(NamedTuple):
    """A leg that arrives, and by how much it still breaks the limits that it was steered by."""

    leg: FreeLeg
    depth_m: float


def cuts_on(leg: FreeLeg, limits: Sequence[Plannable]) -> Cuts:
    """The limits' cuts on a leg as it is."""
    burn_times = np.array([impulse.t_s for impulse in leg.impulses])
    return all_of([limit.cuts(leg.flight, burn_times, Side.NEAREST) for limit in limits])
