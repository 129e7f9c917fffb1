"""The keys of the `inspection` phase."""

from typing import Any, Literal, Self

from pydantic import model_validator

from core.messages import Message
from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.ellipse_parameters import EllipseSpec
from core.planners.shared.fields import FARTHEST_M, refuse, setting
from core.planners.shared.phase_model import Kind


class InspectionPhase(BurningPhase):
    kind: Literal["inspection"]
    ellipse: EllipseSpec = setting(
        "Ellipse", "The fly-around. An angle left out is chosen for the best light."
    )
    approach_s: float | None = setting(
        "Approach time",
        "Left out: until the Sun next lies on +R, at least ¼ revolution away and late enough for the cap.",
        None,
        blank="next Sun on +R",
        ge=10,
        le=3e6,
    )
    revolutions: float = setting("Revolutions", "Time on the ellipse, in target periods.", 1.0, gt=0, le=100)
    max_sun_angle_deg: float = setting(
        "Most Sun angle", "At the target, between the chaser and the Sun.", 60.0, gt=0, le=180
    )
    model: Literal["icw", "icw-paper", "cw"] = setting(
        "Design model", "icw corrects CW's drift for any state; icw-paper is the paper's form of it.", "icw"
    )
    mu_correction: Literal["force", "potential", "none"] | None = setting(
        "Change of μ",
        "How J2 and J22 scale μ. By default icw follows the radial force and icw-paper the potential.",
        None,
        blank="the model's",
    )
    objective: Literal["energy", "fuel"] = setting(
        "Least", "energy is ∫|u|² dt; fuel is ∫|u| dt and needs a cap on the acceleration.", "energy"
    )
    max_accel_m_s2: float | None = setting(
        "Most acceleration", "The cap on thrust.", None, blank="no limit", ge=1e-9, le=100
    )
    min_range_m: float | None = setting(
        "Least range",
        "Keep this far from the target during the approach.",
        None,
        blank="no limit",
        gt=0,
        le=FARTHEST_M,
    )
    refine: bool = setting(
        "Refine", "Correct the thrust against the flight. Off, the design is flown as it is.", True
    )

    @property
    def is_corrected(self) -> bool:
        return self.refine

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        if (key, value, self.max_accel_m_s2) == ("objective", "fuel", None):
            return {"max_accel_m_s2": 1e-4}
        return {"objective": None} if (key, value) == ("max_accel_m_s2", None) else {}

    @model_validator(mode="after")
    def _fuel_has_a_cap(self) -> Self:
        if self.objective == "fuel" and self.max_accel_m_s2 is None:
            refuse("max_accel_m_s2", 'is needed with objective = "fuel"')
        return self


KIND = Kind(Message("Sunlit inspection"), InspectionPhase, "ellipse = { semi_major_m = 20000 }")
