"""The safety settings that every close-range phase and the fly-around share."""

import math
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from core.numerics import Array, vector
from core.plan.zone import Cone, Zone
from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.fields import FARTHEST_M, Model, refuse, setting

_Sizes = Annotated[list[Annotated[float, Field(gt=0, le=FARTHEST_M)]], Field(min_length=3, max_length=3)]
_SHAPES = ("box_half_m", "sphere_m", "ellipsoid_half_m")


class KeepOut(Model):
    box_half_m: _Sizes | None = setting("Box", "Half-sizes in R, T and N.", None)
    sphere_m: float | None = setting("Sphere", "Radius.", None, gt=0, le=FARTHEST_M)
    ellipsoid_half_m: _Sizes | None = setting("Ellipsoid", "Semi-axes in R, T and N.", None)

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        return {} if value is None else dict.fromkeys(_SHAPES)

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        if sum(getattr(self, key) is not None for key in _SHAPES) != 1:
            refuse("", f"give one of {', '.join(_SHAPES)}")
        return self

    def zone(self) -> Zone:
        return Zone(
            vector(self.box_half_m or self.ellipsoid_half_m or [self.sphere_m] * 3), bool(self.box_half_m)
        )


class ApproachCone(Model):
    half_angle_deg: float = setting("Half angle", "The apex is at the target.", gt=0, le=90)
    axis: Literal["+T", "-T", "+R", "-R", "+N", "-N"] | None = setting(
        "Axis", "The direction in which it opens.", None, blank="towards the end"
    )
    length_m: float | None = setting(
        "Length", "The cone binds only within this range.", None, blank="whole phase", gt=0, le=FARTHEST_M
    )

    def cone(self, path: Array) -> Cone:
        """`path` holds the phase's RTN positions; the last that is off the target sets a blank axis."""
        distances = np.linalg.norm(path, axis=1)
        end = path[np.flatnonzero(distances >= min(1.0, distances.max()))[-1]]
        index = "RTN".index(self.axis[1]) if self.axis else int(abs(end).argmax())
        negative = self.axis[0] == "-" if self.axis else end[index] < 0.0
        length = self.length_m or 1.01 * float(distances.max())
        return Cone(np.eye(3)[index] * (-1.0 if negative else 1.0), math.radians(self.half_angle_deg), length)


class GuardedPhase(BurningPhase):
    keep_out: KeepOut | None = setting(
        "Keep-out zone",
        "A volume around the target that the flight must not enter.",
        None,
        fresh={"sphere_m": 20},
    )
    approach_cone: ApproachCone | None = setting(
        "Approach cone", "A corridor that the flight must stay in.", None, fresh={"half_angle_deg": 10}
    )
    require_passive_safety: bool = setting(
        "Require passive safety",
        "Fail the plan if losing thrust at some moment leads into the keep-out zone.",
        True,
    )
    drift_s: float | None = setting(
        "Drift after failure", "How long each failure is followed.", None, blank="2 revolutions", ge=1, le=3e5
    )
    failure_drifts: int = setting(
        "Failures tried", "Evenly spread moments; every missed burn is tried as well.", 200, ge=2, le=5000
    )
    abort_at_s: float | None = setting(
        "Report abort at",
        "Report the abort burn for this time after the phase's start.",
        None,
        blank="none",
        ge=0,
        le=1e8,
    )
