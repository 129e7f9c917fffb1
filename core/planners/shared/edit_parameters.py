"""Changes by hand to the burns that a planner has made."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from core.messages import Message
from core.planners.shared.fields import Model, refuse, setting
from core.planners.shared.phase_model import PhaseModel

_Burn = Annotated[list[Annotated[float, Field(ge=-2e4, le=2e4)]], Field(min_length=3, max_length=3)]


class BurnEdit(Model):
    burn: int | None = setting(
        "Burn",
        "Which of the phase's planned burns, from 1. Left out, an impulse is added.",
        None,
        blank="new",
        ge=1,
        le=100_000,
    )
    at_s: float | None = setting(
        "At", "An impulse's time after the phase's start.", None, blank="as planned", ge=0, le=1e8
    )
    dv_rtn_m_s: _Burn | None = setting("Δv", "In the chaser's R, T and N.", None, blank="as planned")
    remove: bool = setting("Remove", "Leave the burn out.", False)

    @model_validator(mode="after")
    def _says_what_to_do(self) -> Self:
        for key in ("at_s", "dv_rtn_m_s"):
            if self.burn is None and getattr(self, key) is None:
                refuse(key, "is missing; an added impulse needs at_s and dv_rtn_m_s")
        if self.remove and self.burn is None:
            refuse("burn", "is missing; it says which to remove")
        return self


class BurningPhase(PhaseModel):
    """A phase whose burns can be edited by hand."""

    edits: list[BurnEdit] | None = setting(
        "Edits by hand",
        "Burns changed, added or removed after planning. The window makes them in the maneuver table.",
        None,
        editor="elsewhere",
        min_length=1,
        max_length=50,
    )
    retarget: bool = setting(
        "Retarget later burns",
        "Change the burns after the last edit, and add some if need be, so that the flight rejoins the plan.",
        False,
        editor="elsewhere",
    )

    @model_validator(mode="after")
    def _edits_each_burn_once(self) -> Self:
        burns = [edit.burn for edit in self.edits or ()]
        for number, burn in enumerate(burns, start=1):
            if burn is not None and burn in burns[: number - 1]:
                refuse(f"edits[{number}].burn", Message("burn {burn} is edited twice", burn=burn))
        return self
