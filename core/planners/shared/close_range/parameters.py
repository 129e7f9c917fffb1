"""The keys that several close-range phases have."""

from typing import Any, Literal, Self

from pydantic import model_validator

from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.fields import FARTHEST_M, Model, refuse, setting

LONGEST_S = 1e6
MAX_ROWS = 100
MAX_SPEED_M_S = 1e3


def seconds_setting(
    title: str, description: str, default: Any = ..., *, blank: str = "", least: float = 1.0
) -> Any:
    """A time of up to about eleven days."""
    return setting(title, description, default, blank=blank, ge=least, le=LONGEST_S)


def hold_setting() -> Any:
    """The hold at the end of a leg or a hop."""
    return seconds_setting(
        "Hold", "Stop at its end for this long. Left out, there is no stop.", None, blank="no stop", least=0.0
    )


def stop_at_end_setting() -> Any:
    return setting("Stop at the end", "Cancel the relative velocity on arrival.", True)


def entry_setting() -> Any:
    """The time of the hop to a phase's own starting point."""
    return seconds_setting(
        "Entry time", "Time of the hop to the start, if the chaser is not there.", None, blank="¼ revolution"
    )


def burn_accel_setting() -> Any:
    description = "Make each burn a finite one at this acceleration."
    return setting("Burn acceleration", description, None, blank="impulsive", ge=1e-7, le=100)


class ClosePhase(BurningPhase):
    """A phase that is planned in relative motion, near the target."""

    max_accel_m_s2: float | None = setting(
        "Most acceleration",
        "A check on continuous thrust and finite burns.",
        None,
        blank="no limit",
        gt=0,
        le=1e3,
    )
    max_thrust_n: float | None = setting(
        "Most thrust",
        "The same check as a force; it needs the chaser's mass.",
        None,
        blank="no limit",
        gt=0,
        le=1e9,
    )


class ForcedPhase(ClosePhase):
    """A phase that follows a path which is no free drift."""

    thrust: Literal["continuous", "impulsive"] = setting(
        "Thrust", "Follow the path under continuous thrust, or hop between points on it.", "continuous"
    )
    hops: int = setting("Hops if impulsive", "Hops in each leg, lap or hold.", 8, ge=1, le=200)
    entry_s: float | None = entry_setting()


class Leg(Model):
    to_m: float = setting(
        "To", "Where the leg ends on the axis, with its sign.", ge=-FARTHEST_M, le=FARTHEST_M
    )
    speed_m_s: float | None = setting("Speed", "Give this or the time.", None, gt=0, le=MAX_SPEED_M_S)
    time_s: float | None = seconds_setting("Time", "Give this or the speed.", None)
    hold_s: float | None = hold_setting()

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        if key in ("speed_m_s", "time_s") and value is not None:
            return {"speed_m_s": None, "time_s": None}
        return {}

    def next_row(self) -> dict[str, Any]:
        return {"to_m": self.to_m / 2.0, "speed_m_s": (self.speed_m_s or 0.2) / 2.0}

    @model_validator(mode="after")
    def _has_speed_or_time(self) -> Self:
        if (self.speed_m_s is None) == (self.time_s is None):
            refuse("speed_m_s", "give either this or time_s")
        return self


def check_last_hold(rows: list[Any], stop_at_end: bool) -> None:
    """Refuse a hold at the very end of a phase that does not stop there."""
    if rows[-1].hold_s is not None and not stop_at_end:
        refuse("stop_at_end", "cannot be false when the last row has a hold")


class LinePhase(ForcedPhase):
    """Straight legs along one axis."""

    legs: list[Leg] = setting("Legs", "Straight runs at constant speed.", min_length=1, max_length=MAX_ROWS)
    stop_at_end: bool = stop_at_end_setting()
    max_docking_speed_m_s: float | None = setting(
        "Most docking speed",
        "A check on the speed at the end of the last leg.",
        None,
        blank="no limit",
        gt=0,
        le=1e3,
    )

    @model_validator(mode="after")
    def _can_hold(self) -> Self:
        check_last_hold(self.legs, self.stop_at_end)
        return self
