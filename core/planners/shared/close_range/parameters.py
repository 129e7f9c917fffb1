"""The parameters of the close-range phases."""

from typing import Any, Literal, Self

from pydantic import model_validator

from core.planners.shared.fields import FARTHEST_M, Model, Position, angle, refuse, setting
from core.planners.shared.safety_parameters import GuardedPhase

LONGEST_S = 1e6
_MOST_ROWS = 100


def _seconds(title: str, description: str, default: Any = ..., *, blank: str = "", least: float = 1.0) -> Any:
    return setting(title, description, default, blank=blank, ge=least, le=LONGEST_S)


def _stop() -> Any:
    return _seconds(
        "Hold", "Stop at its end for this long. Left out, there is no stop.", None, blank="no stop", least=0.0
    )


def _stop_at_end() -> Any:
    return setting("Stop at the end", "Cancel the relative velocity on arrival.", True)


def _entry() -> Any:
    return _seconds(
        "Entry time", "Time of the hop to the start, if the chaser is not there.", None, blank="¼ revolution"
    )


def _burn_accel() -> Any:
    description = "Make each burn a finite one at this acceleration."
    return setting("Burn acceleration", description, None, blank="impulsive", ge=1e-7, le=100)


class ClosePhase(GuardedPhase):
    max_accel_m_s2: float | None = setting(
        "Most acceleration", "A check on continuous thrust.", None, blank="no limit", gt=0, le=1e3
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
    thrust: Literal["continuous", "impulsive"] = setting(
        "Thrust", "Follow the path under continuous thrust, or hop between points on it.", "continuous"
    )
    hops: int = setting("Hops if impulsive", "Hops in each leg, lap or hold.", 8, ge=1, le=200)
    entry_s: float | None = _entry()


class Leg(Model):
    to_m: float = setting(
        "To", "Where the leg ends on the axis, with its sign.", ge=-FARTHEST_M, le=FARTHEST_M
    )
    speed_m_s: float | None = setting("Speed", "Give this or the time.", None, gt=0, le=1e3)
    time_s: float | None = _seconds("Time", "Give this or the speed.", None)
    hold_s: float | None = _stop()

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        return (
            {"speed_m_s": None, "time_s": None}
            if key in ("speed_m_s", "time_s") and value is not None
            else {}
        )

    def next_row(self) -> dict[str, Any]:
        return {"to_m": self.to_m / 2.0, "speed_m_s": (self.speed_m_s or 0.2) / 2.0}

    @model_validator(mode="after")
    def _has_speed_or_time(self) -> Self:
        if (self.speed_m_s is None) == (self.time_s is None):
            refuse("speed_m_s", "give either this or time_s")
        return self


def _check_last_hold(rows: list[Any], stop_at_end: bool) -> None:
    if rows[-1].hold_s is not None and not stop_at_end:
        refuse("stop_at_end", "cannot be false when the last row has a hold")


class LinePhase(ForcedPhase):
    legs: list[Leg] = setting("Legs", "Straight runs at constant speed.", min_length=1, max_length=_MOST_ROWS)
    stop_at_end: bool = _stop_at_end()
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
        _check_last_hold(self.legs, self.stop_at_end)
        return self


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

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        return {"profile": None} if key == "keep_out" and value is None else {}

    @model_validator(mode="after")
    def _profile_has_a_zone(self) -> Self:
        if self.profile == "fastest-safe" and self.keep_out is None:
            refuse("profile", "a passively safe profile needs a keep_out zone")
        return self


class RbarPhase(LinePhase):
    kind: Literal["rbar"]


class Waypoint(Model):
    to_m: Position = setting("To R, T, N", "The point to hop to.")
    time_s: float | None = _seconds("Time", "Left out, the cheapest up to a revolution.", None, blank="best")
    hold_s: float | None = _stop()

    def next_row(self) -> dict[str, Any]:
        return {"to_m": [value / 2.0 for value in self.to_m]}


class HopPhase(ClosePhase):
    kind: Literal["hop"]
    waypoints: list[Waypoint] = setting(
        "Waypoints", "The points, in order.", min_length=1, max_length=_MOST_ROWS
    )
    stop_at_end: bool = _stop_at_end()
    burn_accel_m_s2: float | None = _burn_accel()

    @model_validator(mode="after")
    def _can_hold(self) -> Self:
        _check_last_hold(self.waypoints, self.stop_at_end)
        return self


class HoldPhase(ForcedPhase):
    kind: Literal["hold"]
    duration_s: float = _seconds("Duration", "Time at the point.")
    at_m: Position | None = setting("Hold point", "R, T, N. Left out, where the chaser is.", None)


class CirclePhase(ForcedPhase):
    kind: Literal["circle"]
    radius_m: float = setting("Radius", "Distance from the target.", ge=0.1, le=FARTHEST_M)
    period_s: float = _seconds("Period", "Time of one lap.", least=10.0)
    laps: float = setting("Laps", "May be a fraction.", 1.0, gt=0, le=50)
    phase_deg: float | None = angle("Start angle", "0° above the target, 90° behind.", None, blank="nearest")
    tilt_deg: float = setting(
        "Tilt", "About the V-bar: 0° is the orbit plane, 90° level.", 0.0, ge=-90, le=90
    )
    reverse: bool = setting("Reverse", "Go against the sense of a natural fly-around.", False)
    stop_at_end: bool = _stop_at_end()


class TeardropPhase(ClosePhase):
    kind: Literal["teardrop"]
    cusp_m: Position = setting(
        "Cusp", "R, T, N of the tip, where each burn is; the loop bulges towards the V-bar."
    )
    period_s: float = _seconds(
        "Period", "Time of one loop; under 0.4 revolutions it stays on its side.", least=10.0
    )
    loops: int = setting("Loops", "How many.", 3, ge=1, le=200)
    entry_s: float | None = _entry()
    stop_at_end: bool = _stop_at_end()
    burn_accel_m_s2: float | None = _burn_accel()
