"""The keys of the `transfer` phase."""

import itertools
from typing import Any, Literal, Self

from pydantic import model_validator

from core.messages import Message
from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.ellipse_parameters import FIRST_ELLIPSE, METHOD_HELP, EllipseSpec, Method
from core.planners.shared.fields import LONGEST_DAYS, Model, Position, refuse, setting
from core.planners.shared.phase_model import Kind
from core.planners.shared.relative_parameters import (
    CoellipticSpec,
    Coordinates,
    RelativeElements,
    coordinates_setting,
)

MOST_BURNS = 12


class ScheduledBurn(Model):
    rev: int = setting("Rev", "The chaser's revolution, counted from 0 at the phase's start.", ge=0, le=7000)
    at: Literal["perigee", "apogee", "near-perigee", "near-apogee", "plane-crossing", "anywhere"] = setting(
        "At", "Where in that revolution; near means within 45°. A plane-crossing burn only turns the plane."
    )

    def next_row(self) -> dict[str, Any]:
        return {"rev": self.rev + 1, "at": "anywhere"}


_ELECTRIC_KEYS = ("thrust_n", "electric_isp_s", "objective")
_IMPULSIVE_KEYS = ("max_burns", "first_burn_after_revs", "min_spacing_revs", "schedule")
# The goals that have a key of their own, by that key; and each key's value when its goal is first chosen.
_GOALS = {
    "ellipse": "ellipse",
    "hold_m": "hold",
    "coelliptic": "coelliptic",
    "relative_elements": "relative-elements",
}
_FIRST_VALUES = {
    "ellipse": FIRST_ELLIPSE,
    "hold_m": [0, -1000, 0],
    "coelliptic": {"height_m": -2000, "along_track_m": -30000},
    "relative_elements": {"delta_lambda_m": -5000, "delta_ey_m": 400, "delta_iy_m": 400},
}


class TransferPhase(BurningPhase):
    kind: Literal["transfer"]
    arrive: Literal["ellipse", "hold", "coelliptic", "relative-elements", "rendezvous"] | None = setting(
        "Arrive at",
        "The goal. It may be left out where its own key is given.",
        None,
        blank="auto",
    )
    ellipse: EllipseSpec | None = setting(
        "Ellipse", "The fly-around ellipse to arrive on.", None, fresh=FIRST_ELLIPSE
    )
    hold_m: Position | None = setting("Hold point", "R, T, N of the point to stop at.", None, blank="none")
    coordinates: Coordinates = coordinates_setting()
    coelliptic: CoellipticSpec | None = setting(
        "Coelliptic orbit",
        "The orbit to arrive on, at a constant height above or below the target's.",
        None,
        fresh=_FIRST_VALUES["coelliptic"],
    )
    relative_elements: RelativeElements | None = setting(
        "Relative orbital elements",
        "The mean relative elements to arrive with.",
        None,
        fresh=_FIRST_VALUES["relative_elements"],
    )
    max_duration_days: float | None = setting(
        "Arrive within", "Latest arrival; the planner chooses when.", None, gt=0, le=LONGEST_DAYS
    )
    duration_days: float | None = setting(
        "Arrive exactly at", "Fixed time of arrival.", None, gt=0, le=LONGEST_DAYS
    )
    propulsion: Literal["impulsive", "electric"] = setting(
        "Propulsion",
        "electric: thrust of at most thrust_n; it needs the chaser's mass_kg and isp_s.",
        "impulsive",
    )
    thrust_n: float | None = setting(
        "Thrust", "The electric engine's greatest thrust.", None, blank="none", ge=1e-6, le=1e4
    )
    electric_isp_s: float | None = setting(
        "Electric Isp", "The electric engine's specific impulse.", None, blank="the chaser's", ge=10, le=1e6
    )
    objective: Literal["fuel", "time"] = setting(
        "Least", "What an electric transfer saves. Least time is sought within max_duration_days.", "fuel"
    )
    max_burns: int | None = setting("Most burns", "Most impulses.", None, blank="5", ge=1, le=MOST_BURNS)
    first_burn_after_revs: float = setting(
        "First burn after", "Revolutions of the chaser before it may burn.", 0.0, ge=0, le=7000
    )
    min_spacing_revs: float = setting(
        "Least spacing", "Revolutions of the chaser between burns.", 0.0, ge=0, le=7000
    )
    min_perigee_km: float | None = setting(
        "Least perigee",
        "Floor for the osculating perigee's altitude. By default 200 km, or just under either orbit's own.",
        None,
        blank="200",
        ge=100,
        le=1e6,
    )
    max_dv_m_s: float | None = setting("Most Δv", "The budget.", None, blank="no limit", gt=0, le=1e5)
    method: Method = setting("Method", METHOD_HELP, "auto")
    schedule: list[ScheduledBurn] | None = setting(
        "Schedule",
        "Where to burn. Without it the planner chooses.",
        None,
        min_length=1,
        max_length=MOST_BURNS,
        fresh={"rev": 1, "at": "anywhere"},
    )

    @property
    def slow(self) -> bool:
        return True

    @property
    def idle_keys(self) -> tuple[str, ...]:
        return self._other_engines_keys + (() if self._goal == "hold" else ("coordinates",))

    @property
    def drifts_on_arrival(self) -> bool:
        """Whether its goal is an orbit that need not stay near the target."""
        return self.coelliptic is not None or self.relative_elements is not None

    @property
    def _other_engines_keys(self) -> tuple[str, ...]:
        return _IMPULSIVE_KEYS if self.propulsion == "electric" else _ELECTRIC_KEYS

    @property
    def _goal(self) -> str:
        given = (goal for key, goal in _GOALS.items() if getattr(self, key) is not None)
        return self.arrive or next(given, "")

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        if key in ("duration_days", "max_duration_days"):
            return self._along_with_duration(key, value)
        if key == "propulsion" or key in _ELECTRIC_KEYS:
            return self._along_with_engine(key, value)
        return self._along_with_goal(key, value)

    def _along_with_duration(self, key: str, value: Any) -> dict[str, Any]:
        if value is None:
            return {}
        cleared: dict[str, Any] = {"duration_days": None, "max_duration_days": None}
        return cleared | {"objective": None} if key == "duration_days" else cleared

    def _along_with_engine(self, key: str, value: Any) -> dict[str, Any]:
        electric = {"propulsion": "electric", "thrust_n": self.thrust_n or 0.5} | dict.fromkeys(
            _IMPULSIVE_KEYS
        )
        if key == "objective" and value == "time":
            limit = self.max_duration_days or self.duration_days
            return electric | {"duration_days": None, "max_duration_days": limit}
        if value == "electric" or (key != "propulsion" and value not in (None, "fuel")):
            return electric
        if key in ("propulsion", "thrust_n"):
            return dict.fromkeys(("propulsion", *_ELECTRIC_KEYS))
        return {}

    def _along_with_goal(self, key: str, value: Any) -> dict[str, Any]:
        goal = value if key == "arrive" else _GOALS.get(key)
        if goal is None or (goal == self._goal) == (value is not None):
            return {}
        if value is None:
            goal = "rendezvous"
        values = {own: _FIRST_VALUES[own] if its_goal == goal else None for own, its_goal in _GOALS.items()}
        return {"arrive": goal, "coordinates": None, **values}

    @model_validator(mode="after")
    def _has_one_goal_and_one_duration(self) -> Self:
        if not self._goal:
            refuse(
                "arrive",
                'give an ellipse, a hold_m point, coelliptic, relative_elements, or arrive = "rendezvous"',
            )
        if self.coordinates == "curvilinear" and self._goal != "hold":
            refuse("coordinates", "applies only to a hold_m point")
        for key, goal in _GOALS.items():
            value = getattr(self, key)
            if (self._goal == goal) != (value is not None):
                clash = Message("does not go with arriving at the {goal}", goal=self._goal)
                refuse(key, "is missing" if value is None else clash)
        if (self.duration_days is None) == (self.max_duration_days is None):
            refuse("max_duration_days", "give either this or duration_days")
        electric = self.propulsion == "electric"
        for key in self._other_engines_keys:
            if getattr(self, key) not in (None, 0.0, "fuel"):
                refuse(key, Message("does not go with {propulsion} propulsion", propulsion=self.propulsion))
        if electric and self.thrust_n is None:
            refuse("thrust_n", "is missing; electric propulsion needs it")
        if self.objective == "time" and self.duration_days is not None:
            refuse("objective", "least time needs max_duration_days in place of duration_days")
        for number, (first, second) in enumerate(itertools.pairwise(self.schedule or []), start=2):
            if second.rev < first.rev:
                refuse(f"schedule[{number}].rev", "is earlier than the burn before it")
        return self


KIND = Kind(
    Message("Transfer"),
    TransferPhase,
    "max_duration_days = 3\nellipse = { semi_major_m = 2000, cross_track_m = 500 }",
)
