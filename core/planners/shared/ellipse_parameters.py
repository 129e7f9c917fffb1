"""The fly-around ellipse, as several kinds of phase give it."""

import math
from typing import Any, Literal, Self

import numpy as np
from pydantic import model_validator

from core.messages import Message
from core.orbit.constants import TURN
from core.plan import Ellipse
from core.planners.shared.fields import FARTHEST_M, Model, angle, refuse, setting

FIRST_ELLIPSE = {"semi_major_m": 2000, "cross_track_m": 500}
Method = Literal["auto", "cw", "elements"]
METHOD_HELP = (
    "How the ellipse is designed: cw (near-circular targets, short range) or elements (mean-element "
    "differences, any eccentricity). auto takes cw where it is valid."
)


class EllipseSpec(Model):
    semi_major_m: float = setting(
        "Semi-major axis", "Half the length along track (2b); the radial half is b.", gt=0, le=FARTHEST_M
    )
    preset: Literal["planar", "tilted", "constant-range", "passively-safe"] | None = setting(
        "Preset",
        "planar: c = 0. tilted: ψ = 0, c = b unless given. constant-range: ψ = 0, c = √3 b. "
        "passively-safe: ψ = 90° (e/i separation, never crosses the V-bar), c = b unless given.",
        None,
        blank="custom",
    )
    cross_track_m: float | None = setting(
        "Cross-track", "Amplitude out of the plane (c).", None, blank="0 or preset", ge=0, le=FARTHEST_M
    )
    phase_deg: float | None = angle(
        "Phase angle",
        "θ on arrival: 0° above the target, 90° behind, 270° ahead.",
        None,
        blank="planner's choice",
    )
    cross_track_phase_deg: float | None = angle(
        "Cross-track phase", "ψ in z = c cos(θ + ψ).", None, blank="planner's choice"
    )
    offset_m: float = setting(
        "Centre", "Along-track position of the centre.", 0.0, ge=-FARTHEST_M, le=FARTHEST_M
    )

    @model_validator(mode="after")
    def _agrees_with_preset(self) -> Self:
        set_twice = Message("the {preset} preset sets it; leave out one of the two", preset=self.preset)
        if self.preset and self.cross_track_phase_deg is not None:
            refuse("cross_track_phase_deg", set_twice)
        fixed = {"planar": (None, 0), "constant-range": (None,)}.get(self.preset or "")
        if fixed and self.cross_track_m not in fixed:
            refuse("cross_track_m", set_twice)
        if self.preset == "passively-safe" and self.cross_track_m == 0:
            refuse("cross_track_m", "a passively safe ellipse needs motion out of the plane")
        return self

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        if key == "preset" and value:
            return {"cross_track_m": None, "cross_track_phase_deg": None}
        resizable = key == "cross_track_m" and value and self.preset in ("tilted", "passively-safe")
        if self.preset and key in ("preset", "cross_track_m", "cross_track_phase_deg") and not resizable:
            size, psi = self.cross_track()
            return {
                "preset": None,
                "cross_track_m": round(size, 3),
                "cross_track_phase_deg": math.degrees(psi or 0),
            }
        return {}

    def cross_track(self) -> tuple[float, float | None]:
        """c, and ψ in radians, after the preset; ψ is None where the planner may choose it."""
        if self.preset is None:
            size = self.cross_track_m or 0.0
            if self.cross_track_phase_deg is not None:
                return size, math.radians(self.cross_track_phase_deg)
            return size, None if size else 0.0
        radial = self.semi_major_m / 2.0
        size = {"planar": 0.0, "constant-range": math.sqrt(3.0) * radial}.get(self.preset, radial)
        psi = math.pi / 2.0 if self.preset == "passively-safe" else 0.0
        return (size if self.cross_track_m is None else self.cross_track_m), psi

    @property
    def least_range_m(self) -> float:
        """How near to the target it goes; where the planner may choose ψ, how near it can go at most."""
        size, psi = self.cross_track()
        ellipse = Ellipse(
            semi_major_m=self.semi_major_m,
            cross_track_m=0.0 if psi is None else size,
            cross_track_phase=psi or 0.0,
            offset_m=self.offset_m,
        )
        return least_range(ellipse)


def least_range(ellipse: Ellipse) -> float:
    """How near to the target an ellipse goes, to within a hundredth of its size."""
    return float(np.linalg.norm(ellipse.positions(np.linspace(0.0, TURN, 721)), axis=1).min())
