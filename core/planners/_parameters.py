"""The parameters of the transfer and fly-around phases."""

import itertools
import math
from typing import Any, Literal, Self

from pydantic import model_validator

from core.planners._edit_parameters import BurningPhase
from core.planners._fields import (
    FARTHEST_M,
    LONGEST_DAYS,
    Model,
    Position,
    angle,
    refuse,
    setting,
)
from core.planners._safety_parameters import GuardedPhase

MOST_BURNS = 12
_ELLIPSE = {"semi_major_m": 2000, "cross_track_m": 500}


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
        "Phase", "θ on arrival: 0° above the target, 90° behind, 270° ahead.", None, blank="planner's choice"
    )
    cross_track_phase_deg: float | None = angle(
        "Cross-track phase", "ψ in z = c cos(θ + ψ).", None, blank="planner's choice"
    )
    offset_m: float = setting(
        "Centre", "Along-track position of the centre.", 0.0, ge=-FARTHEST_M, le=FARTHEST_M
    )

    @model_validator(mode="after")
    def _agrees_with_preset(self) -> Self:
        if self.preset and self.cross_track_phase_deg is not None:
            refuse("cross_track_phase_deg", f"the {self.preset} preset sets it; leave out one of the two")
        fixed = {"planar": (None, 0), "constant-range": (None,)}.get(self.preset or "")
        if fixed and self.cross_track_m not in fixed:
            refuse("cross_track_m", f"the {self.preset} preset sets it; leave out one of the two")
        if self.preset == "passively-safe" and self.cross_track_m == 0:
            refuse("cross_track_m", "a passively safe ellipse needs motion out of the plane")
        return self

    def _along_with(self, key: str, value: Any) -> dict[str, Any]:
        if key == "preset" and value:
            return {"cross_track_m": None, "cross_track_phase_deg": None}
        resizable = key == "cross_track_m" and value and self.preset in ("tilted", "passively-safe")
        if self.preset and key in ("preset", "cross_track_m", "cross_track_phase_deg") and not resizable:
            size, psi = self._cross_track()
            return {
                "preset": None,
                "cross_track_m": round(size, 3),
                "cross_track_phase_deg": math.degrees(psi or 0),
            }
        return {}

    def _cross_track(self) -> tuple[float, float | None]:
        """c and ψ in radians after the preset; ψ is None where the planner may choose it."""
        b = self.semi_major_m / 2.0
        if self.preset is None:
            psi = self.cross_track_phase_deg
            size = self.cross_track_m or 0.0
            return size, math.radians(psi) if psi is not None else (None if size else 0.0)
        size = {"planar": 0.0, "constant-range": math.sqrt(3.0) * b}.get(self.preset, b)
        psi = math.pi / 2.0 if self.preset == "passively-safe" else 0.0
        return (size if self.cross_track_m is None else self.cross_track_m), psi


class Envelope(Model):
    in_plane_m: float = setting("In plane", "Greatest distance in the orbit plane.", gt=0, le=1e8)
    cross_track_m: float | None = setting(
        "Cross-track", "Greatest distance out of the plane.", None, blank="no limit", gt=0, le=1e8
    )
    min_range_m: float = setting("Least range", "Least distance from the target.", 0.0, ge=0, le=1e8)
    search_days: float = setting(
        "Look ahead", "How long to coast while watching.", 30.0, gt=0, le=LONGEST_DAYS
    )


Method = Literal["auto", "cw", "elements"]
_METHOD = (
    "How the ellipse is designed: cw (near-circular targets, short range) or elements (mean-element "
    "differences, any eccentricity). auto takes cw where it is valid."
)


class FlyaroundPhase(GuardedPhase):
    kind: Literal["flyaround"]
    revolutions: float = setting("Revolutions", "Time on the ellipse, in target periods.", 3.0, gt=0, le=1000)
    ellipse: EllipseSpec | None = setting(
        "Ellipse",
        "The ellipse to enter with two impulses. Without it the chaser keeps the one it is on.",
        None,
        fresh=_ELLIPSE,
    )
    method: Method = setting("Method", _METHOD, "auto")
    entry: Literal["auto", "two-impulse", "centre", "least-dv", "no-radial", "none"] = setting(
        "Entry",
        "two-impulse goes to the given ellipse. One impulse: centre (now, about centre_m), no-radial (now, "
        "along track only), least-dv (along the velocity; with centre_m, at the cheapest moment of the next "
        "revolution). auto: two-impulse with an ellipse, centre with centre_m, none when already on an "
        "ellipse, else least-dv.",
        "auto",
    )
    centre_m: float | None = setting(
        "One-impulse centre",
        "Along-track centre of the ellipse after a one-impulse entry.",
        None,
        blank="free",
        ge=-FARTHEST_M,
        le=FARTHEST_M,
    )
    entry_s: float | None = setting(
        "Entry time", "Time between the two entry impulses.", None, blank="cheapest", ge=1, le=1e6
    )
    match_drift: bool = setting(
        "Match drift", "Trim the entry against the flight, so that the ellipse stays put.", True
    )
    envelope: Envelope | None = setting(
        "Envelope", "Report how many days the chaser stays inside.", None, fresh={"in_plane_m": 50000}
    )

    def _along_with(self, key: str, value: Any) -> dict[str, Any]:
        two_impulse = {"ellipse": value is not None, "entry": value == "two-impulse", "centre_m": False}
        if key not in two_impulse or (key != "ellipse" and value in (None, "auto")):
            return {}
        if two_impulse[key]:
            return {"entry": None, "centre_m": None} | ({} if self.ellipse else {"ellipse": _ELLIPSE})
        keeps_centre = key != "entry" or value in ("centre", "least-dv")
        keeps_entry = self.entry in ("centre", "least-dv")
        cleared = ["ellipse", "entry_s"] + ["centre_m"] * (not keeps_centre) + ["entry"] * (not keeps_entry)
        return dict.fromkeys(cleared)

    @model_validator(mode="after")
    def _entry_has_its_inputs(self) -> Self:
        if self.ellipse is None:
            if self.entry == "two-impulse":
                refuse("entry", "a two-impulse entry needs an ellipse")
            if self.entry_s is not None:
                refuse("entry_s", "only a two-impulse entry to an ellipse takes time")
            if self.centre_m is not None and self.entry in ("no-radial", "none"):
                refuse("centre_m", f"the {self.entry} entry cannot choose the centre")
        elif self.entry not in ("auto", "two-impulse"):
            refuse("entry", "a given ellipse takes two impulses; leave the ellipse out for this entry")
        elif self.centre_m is not None:
            refuse("centre_m", "with an ellipse, its offset_m is the centre")
        return self


class ScheduledBurn(Model):
    rev: int = setting("Rev", "The chaser's revolution, counted from 0 at the phase's start.", ge=0, le=7000)
    at: Literal["perigee", "apogee", "near-perigee", "near-apogee", "plane-crossing", "anywhere"] = setting(
        "At", "Where in that revolution; near means within 45°. A plane-crossing burn only turns the plane."
    )

    def _next_row(self) -> dict[str, Any]:
        return {"rev": self.rev + 1, "at": "anywhere"}


_ELECTRIC_KEYS = ("thrust_n", "electric_isp_s", "objective")
_IMPULSIVE_KEYS = ("max_burns", "first_burn_after_revs", "min_spacing_revs", "schedule")


class TransferPhase(BurningPhase):
    kind: Literal["transfer"]
    arrive: Literal["ellipse", "hold", "rendezvous"] | None = setting(
        "Arrive at",
        "The goal. It may be left out where an ellipse or a hold point is given.",
        None,
        blank="auto",
    )
    ellipse: EllipseSpec | None = setting(
        "Ellipse", "The fly-around ellipse to arrive on.", None, fresh=_ELLIPSE
    )
    hold_m: Position | None = setting("Hold point", "R, T, N of the point to stop at.", None, blank="none")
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
    method: Method = setting("Method", _METHOD, "auto")
    schedule: list[ScheduledBurn] | None = setting(
        "Schedule",
        "Where to burn. Without it the planner chooses.",
        None,
        min_length=1,
        max_length=MOST_BURNS,
        fresh={"rev": 1, "at": "anywhere"},
    )

    @property
    def _slow(self) -> bool:
        return True

    @property
    def _idle_keys(self) -> tuple[str, ...]:
        return _IMPULSIVE_KEYS if self.propulsion == "electric" else _ELECTRIC_KEYS

    @property
    def _goal(self) -> str:
        return self.arrive or ("ellipse" if self.ellipse else "hold")

    def _along_with(self, key: str, value: Any) -> dict[str, Any]:
        if key in ("duration_days", "max_duration_days"):
            fixed = {"objective": None} if key == "duration_days" else {}
            return {} if value is None else {"duration_days": None, "max_duration_days": None} | fixed
        if key == "objective" and value == "time":
            limit = self.max_duration_days or self.duration_days
            return self._along_with("propulsion", "electric") | {
                "duration_days": None,
                "max_duration_days": limit,
            }
        if key == "propulsion" or key in _ELECTRIC_KEYS:
            if value == "electric" or (key != "propulsion" and value not in (None, "fuel")):
                return {"propulsion": "electric", "thrust_n": self.thrust_n or 0.5} | dict.fromkeys(
                    _IMPULSIVE_KEYS
                )
            return dict.fromkeys(("propulsion", *_ELECTRIC_KEYS)) if key in ("propulsion", "thrust_n") else {}
        goal = {"arrive": value, "ellipse": "ellipse", "hold_m": "hold"}.get(key)
        if goal is None or (goal == self._goal) == (value is not None):
            return {}
        goal = "rendezvous" if value is None else goal
        return {
            "arrive": goal,
            "ellipse": _ELLIPSE if goal == "ellipse" else None,
            "hold_m": [0, -1000, 0] if goal == "hold" else None,
        }

    @model_validator(mode="after")
    def _has_one_goal_and_one_duration(self) -> Self:
        if self.arrive is None and self.ellipse is None and self.hold_m is None:
            refuse("arrive", 'give an ellipse, a hold_m point, or arrive = "rendezvous"')
        for goal, key, value in (("ellipse", "ellipse", self.ellipse), ("hold", "hold_m", self.hold_m)):
            if (self._goal == goal) != (value is not None):
                refuse(
                    key, "is missing" if value is None else f"does not go with arriving at the {self._goal}"
                )
        if (self.duration_days is None) == (self.max_duration_days is None):
            refuse("max_duration_days", "give either this or duration_days")
        electric = self.propulsion == "electric"
        for key in self._idle_keys:
            if getattr(self, key) not in (None, 0.0, "fuel"):
                refuse(key, f"does not go with {self.propulsion} propulsion")
        if electric and self.thrust_n is None:
            refuse("thrust_n", "is missing; electric propulsion needs it")
        if self.objective == "time" and self.duration_days is not None:
            refuse("objective", "least time needs max_duration_days in place of duration_days")
        for number, (first, second) in enumerate(itertools.pairwise(self.schedule or []), start=2):
            if second.rev < first.rev:
                refuse(f"schedule[{number}].rev", "is earlier than the burn before it")
        return self
