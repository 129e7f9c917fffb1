"""The keys of the `hop` phase."""

from typing import Any, Literal, Self

from pydantic import model_validator

from core.messages import Message
from core.planners.shared.close_range.parameters import (
    MAX_ROWS,
    ClosePhase,
    burn_accel_setting,
    check_last_hold,
    hold_setting,
    seconds_setting,
    stop_at_end_setting,
)
from core.planners.shared.fields import Model, Position, setting
from core.planners.shared.phase_model import Kind
from core.planners.shared.relative_parameters import Coordinates, coordinates_setting


class Waypoint(Model):
    to_m: Position = setting("To R, T, N", "The point to hop to.")
    time_s: float | None = seconds_setting(
        "Time", "Left out, the cheapest up to a revolution.", None, blank="best"
    )
    hold_s: float | None = hold_setting()

    def next_row(self) -> dict[str, Any]:
        return {"to_m": [value / 2.0 for value in self.to_m]}


class HopPhase(ClosePhase):
    kind: Literal["hop"]
    waypoints: list[Waypoint] = setting(
        "Waypoints", "The points, in order.", min_length=1, max_length=MAX_ROWS
    )
    coordinates: Coordinates = coordinates_setting()
    stop_at_end: bool = stop_at_end_setting()
    burn_accel_m_s2: float | None = burn_accel_setting()

    @model_validator(mode="after")
    def _can_hold(self) -> Self:
        check_last_hold(self.waypoints, self.stop_at_end)
        return self


KIND = Kind(Message("Hops"), HopPhase, "waypoints = [{ to_m = [0, {side}300, 0] }]")
