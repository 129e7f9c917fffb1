"""A phase's safety keys as constraints, with the warnings that stand in where there is no zone."""

from dataclasses import dataclass, field

from core.constraints.approach_cone import ApproachCone
from core.constraints.assessment import Constraint
from core.constraints.keep_out import KeepOut
from core.constraints.known import Unjudged
from core.constraints.passive_safety import PassiveSafety
from core.constraints.proximity import ClosePass, ClosingSpeed
from core.messages import Message
from core.plan.zone import Zone


@dataclass(frozen=True, kw_only=True)
class SafetyRules:
    """The mission's keys, with the phase's own in their place where it has them.

    Unless it `is_planned_for`, the planner takes no notice of them.
    `asks_passive_safety` says that the user required it in so many words, and `asks_drifts` that some key
    calls for failure drifts. `dispersion_zone` is the Monte Carlo's own, which the nominal flight must keep
    out of too.
    """

    passive_safety: PassiveSafety = field(default_factory=lambda: PassiveSafety(zone=None))
    cone: ApproachCone | None = None
    is_planned_for: bool = True
    planning_margin_m: float = 0.0
    asks_passive_safety: bool = False
    asks_drifts: bool = False
    max_entry_probability: float | None = None
    has_own_entry_limit: bool = False
    dispersion_zone: Zone | None = None

    @property
    def zone(self) -> Zone | None:
        """The keep-out zone of the phase or of the mission."""
        return self.passive_safety.zone

    @property
    def has_limits(self) -> bool:
        """Whether the planner has a zone or a cone to keep to."""
        return self.is_planned_for and any((self.zone, self.dispersion_zone, self.cone))

    def constraints(
        self, asked_range_m: float, *, always_drifts: bool = False, docking_speed_m_s: float | None = None
    ) -> list[Constraint]:
        """For a phase with one target, whose keys ask to go no nearer than `asked_range_m`."""
        zone = self.zone or self.dispersion_zone
        constraints: list[Constraint] = [KeepOut(zone) if zone else ClosePass(asked_range_m)]
        if self.asks_drifts or always_drifts:
            constraints.append(self.passive_safety)
        if self.cone is not None:
            constraints.append(self.cone)
        # Where passive safety binds, it says whether a speed is dangerous better than a rule of thumb does.
        if self.zone is None or self.zone.corridor or not self.passive_safety.required:
            constraints.append(ClosingSpeed(docking_speed_m_s))
        if self.zone is None and self.passive_safety.required:
            text = Message("passive safety, as there is no keep_out zone in the phase or in [safety]")
            constraints.append(Unjudged(text, self.asks_passive_safety))
        return constraints

    def tour_constraints(self) -> list[Constraint]:
        """For a tour, whose target changes from leg to leg."""
        constraints: list[Constraint] = [KeepOut(self.zone)] if self.zone else []
        if self.asks_passive_safety or (self.zone and self.passive_safety.required):
            constraints.append(
                Unjudged(Message("passive safety on a tour; open a leg as a mission for that"))
            )
        if self.cone is not None:
            constraints.append(
                Unjudged(Message("the approach cone on a tour; open a leg as a mission for that"))
            )
        return constraints
