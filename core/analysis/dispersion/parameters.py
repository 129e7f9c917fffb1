"""The `[dispersion]` table."""

from typing import Literal

from core.planners.shared.fields import Model, setting
from core.planners.shared.safety_parameters import ZoneKeys


class Dispersion(Model):
    samples: int = setting("Samples", "How many flights.", 2000, ge=10, le=1_000_000)
    seed: int = setting("Seed", "One seed gives one result, on any number of workers.", 1, ge=0, le=2**31)
    guidance: Literal["open-loop", "retarget"] = setting(
        "Guidance",
        "open-loop burns as planned. retarget corrects at every burn, from a fresh estimate.",
        "open-loop",
    )
    navigation_m: float = setting(
        "Position error", "Of the relative navigation: 1σ on each axis.", 0.1, ge=0, le=1e5
    )
    navigation_m_s: float = setting(
        "Velocity error", "Of the relative navigation: 1σ on each axis.", 0.001, ge=0, le=100
    )
    burn_size_percent: float = setting(
        "Burn size error", "1σ, drawn anew for each row of the maneuver table.", 0.5, ge=0, le=20
    )
    pointing_deg: float = setting("Pointing error", "1σ about each axis, drawn likewise.", 0.2, ge=0, le=20)
    keep_out: ZoneKeys | None = setting(
        "Keep-out zone",
        "One for the whole mission, in place of the phases' own. The nominal flight "
        "is held to it where a phase has none.",
        None,
        fresh={"sphere_m": 20},
    )
