"""The keys of the `vbar` phase."""

from typing import Any, Literal

from core.messages import Message
from core.planners.shared.close_range.parameters import LinePhase
from core.planners.shared.fields import setting
from core.planners.shared.phase_model import Kind


class VbarPhase(LinePhase):
    kind: Literal["vbar"]
    holding: Literal["cw", "exact"] = setting(
        "Holding thrust", "The design's radial acceleration: cw is −2nẏ; exact adds −ẏ²/r.", "cw"
    )
    trim: bool = setting(
        "Trim", "Correct the thrust against the flight. Off, the design is flown as it is.", True
    )
    profile: Literal["given", "fastest-safe"] = setting(
        "Speed profile",
        "fastest-safe replaces the legs with the quickest passively safe ones to the same end, no faster "
        "than the fastest leg given. It needs a keep-out zone.",
        "given",
    )
    profile_legs: int = setting("Legs if fastest-safe", "The most legs that it may use.", 4, ge=1, le=20)

    @property
    def is_corrected(self) -> bool:
        return self.trim

    @property
    def key_needing_a_zone(self) -> str | None:
        return "profile" if self.profile == "fastest-safe" else None

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        return {"profile": None} if key == "keep_out" and value is None else {}


KIND = Kind(Message("V-bar approach"), VbarPhase, "legs = [{ to_m = {side}50, time_s = 1000 }]")
