"""The safety limits as a planner steers by them."""

from dataclasses import dataclass, replace

import numpy as np

from core.constraints.approach_cone import ApproachCone
from core.constraints.cuts import Plannable
from core.constraints.keep_out import KeepOut
from core.constraints.passive_safety import PassiveSafety
from core.numerics import Array
from core.planners.shared.phase import Start


@dataclass(frozen=True, eq=False)
class Guard:
    """The limits on the flight, and passive safety if it is required.

    With no limit, a planner `prefers_clear` plans: those that do not pass close to the target. Close is
    measured by a leg's ends, or by `asked_range_m` if the phase asks to go nearer than they are.
    `margin_m` is how much larger the user would like the zone to be planned for.
    """

    keep_out: KeepOut | None = None
    cone: ApproachCone | None = None
    passive_safety: PassiveSafety | None = None
    prefers_clear: bool = False
    asked_range_m: float = np.inf
    margin_m: float = 0.0

    @property
    def limits(self) -> list[Plannable]:
        return [limit for limit in (self.keep_out, self.cone, self.passive_safety) if limit is not None]

    @property
    def on_the_flight(self) -> "Guard":
        """Without passive safety."""
        return replace(self, passive_safety=None)

    def margins(self, positions: Array) -> Array:
        """How far RTN positions are inside the limits on the flight."""
        margins = [limit.margin(positions) for limit in (self.keep_out, self.cone) if limit is not None]
        return np.asarray(np.min([np.full(positions.shape[:-1], np.inf), *margins], axis=0))

    def with_margin(self, ends: Array) -> "Guard":
        """With a zone that is larger by the margin, or by what some fixed RTN positions leave room for."""
        if self.keep_out is None or not self.margin_m:
            return self
        zone = self.keep_out.zone
        clearances = zone.solid.clearance(ends)
        growth = min(self.margin_m, 0.5 * clearances[clearances > 0.0].min(initial=np.inf))
        larger = replace(zone, half_m=zone.half_m + growth)
        passive_safety = replace(self.passive_safety, zone=larger) if self.passive_safety else None
        return replace(self, keep_out=KeepOut(larger), passive_safety=passive_safety, margin_m=0.0)

    def between(self, ends: Array) -> "Guard":
        """Without the limits that one of some fixed RTN positions breaks, as no path can mend that."""
        guard = self
        if self.keep_out and self.keep_out.margin(ends).min() < 0.0:
            guard = replace(guard, keep_out=None, passive_safety=None)
        if self.cone and self.cone.margin(ends).min() < 0.0:
            guard = replace(guard, cone=None)
        return guard


def guard_of(start: Start, end_point: Array, asked_range_m: float = np.inf) -> Guard:
    """The guard of a phase that ends at an RTN point, and may ask for a least range, as an ellipse does."""
    rules = start.safety
    if not rules.is_planned_for:
        return Guard()
    zone = rules.zone or rules.dispersion_zone
    return Guard(
        keep_out=KeepOut(zone) if zone else None,
        cone=rules.cone.towards(end_point, start.relative[:3]) if rules.cone else None,
        passive_safety=rules.passive_safety if rules.zone and rules.passive_safety.required else None,
        prefers_clear=zone is None and rules.cone is None,
        asked_range_m=asked_range_m,
        margin_m=rules.planning_margin_m,
    )
