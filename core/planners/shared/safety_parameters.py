"""The safety keys, which `[safety]` holds for the whole mission and every phase for itself."""

import math
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from core.messages import Message
from core.numerics import vector
from core.plan.zone import Cone, Zone, axis_vector
from core.planners.shared.fields import FARTHEST_M, Model, refuse, setting

_Sizes = Annotated[list[Annotated[float, Field(gt=0, le=FARTHEST_M)]], Field(min_length=3, max_length=3)]
_SHAPES = ("box_half_m", "sphere_m", "ellipsoid_half_m")
_Axis = Literal["+T", "-T", "+R", "-R", "+N", "-N"]
# A corridor reaches out this many times as far as its zone, unless its length is given.
_CORRIDOR_REACH = 2.0


class CorridorKeys(Model):
    axis: _Axis = setting("Axis", "The direction in which it opens from the target.")
    half_angle_deg: float = setting("Half angle", "Of its walls.", 10.0, gt=0, le=90)
    port_radius_m: float = setting("Port radius", "Its radius at the target.", 0.5, ge=0.01, le=FARTHEST_M)
    length_m: float | None = setting(
        "Length",
        "Within the corridor and this range, passive safety is not required.",
        None,
        blank="twice the zone's",
        gt=0,
        le=FARTHEST_M,
    )


class ZoneKeys(Model):
    box_half_m: _Sizes | None = setting("Box", "Half-sizes in R, T and N.", None)
    sphere_m: float | None = setting("Sphere", "Radius.", None, gt=0, le=FARTHEST_M)
    ellipsoid_half_m: _Sizes | None = setting("Ellipsoid", "Semi-axes in R, T and N.", None)
    corridor: CorridorKeys | None = setting(
        "Docking corridor", "A cone through the zone, for the final approach.", None, fresh={"axis": "-T"}
    )

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        return {} if value is None or key not in _SHAPES else dict.fromkeys(_SHAPES)

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        if sum(getattr(self, key) is not None for key in _SHAPES) != 1:
            refuse("", Message("give one of {keys}", keys=", ".join(_SHAPES)))
        return self

    def zone(self) -> Zone:
        half_sizes = self.box_half_m or self.ellipsoid_half_m or [self.sphere_m or 0.0] * 3
        solid = Zone(vector(half_sizes), is_box=self.box_half_m is not None)
        if self.corridor is None:
            return solid
        axis = axis_vector(self.corridor.axis)
        length_m = self.corridor.length_m or _CORRIDOR_REACH * float(solid.reach(axis))
        half_angle = math.radians(self.corridor.half_angle_deg)
        return replace(solid, corridor=Cone(axis, half_angle, length_m, self.corridor.port_radius_m))


class ConeKeys(Model):
    half_angle_deg: float = setting("Half angle", "The apex is at the target.", gt=0, le=90)
    axis: _Axis | None = setting("Axis", "The direction in which it opens.", None, blank="towards the end")
    length_m: float | None = setting(
        "Length", "The cone binds only within this range.", None, blank="whole phase", gt=0, le=FARTHEST_M
    )


class SafetyKeys(Model):
    keep_out: ZoneKeys | None = setting(
        "Keep-out zone",
        "A volume around the target that the flight must not enter.",
        None,
        fresh={"sphere_m": 20},
    )
    approach_cone: ConeKeys | None = setting(
        "Approach cone", "A corridor that the flight must stay in.", None, fresh={"half_angle_deg": 10}
    )
    require_passive_safety: bool = setting(
        "Require passive safety",
        "Fail the plan if losing thrust at some moment leads into the keep-out zone.",
        True,
    )
    plan_for_safety: bool = setting(
        "Plan for safety",
        "The planner adds burns and chooses open times to keep to these limits. If off, they are only "
        "checked.",
        True,
    )
    planning_margin_m: float = setting(
        "Planning margin",
        "The planner keeps this much further from the zone, to leave room for errors. It is not checked.",
        0.0,
        ge=0,
        le=FARTHEST_M,
    )
    drift_s: float | None = setting(
        "Drift after failure", "How long each failure is followed.", None, blank="2 revolutions", ge=1, le=3e5
    )
    failure_drifts: int = setting(
        "Thrust-loss cases",
        "Evenly spread moments to begin with. Every missed burn is tried too, and more moments where needed.",
        200,
        ge=2,
        le=5000,
    )
    abort_at_s: float | None = setting(
        "Report abort at",
        "Report the abort burn for this time after the phase's start.",
        None,
        blank="none",
        ge=0,
        le=1e8,
    )
    max_entry_probability: float | None = setting(
        "Max entry probability",
        "The share of the Monte Carlo's samples that may enter the keep-out zone.",
        None,
        blank="warn of any",
        gt=0,
        le=1,
    )

    def given_safety_keys(self) -> dict[str, Any]:
        """The safety keys that this table sets, by name."""
        names = [name for name in SafetyKeys.model_fields if name in self.model_fields_set]
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}
