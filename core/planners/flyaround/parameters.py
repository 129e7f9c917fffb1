"""The keys of the `flyaround` phase."""

import math
from typing import Any, Literal, Self

from pydantic import model_validator

from core.messages import Message
from core.plan.mean_ellipse import KeptWithin
from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.ellipse_parameters import FIRST_ELLIPSE, METHOD_HELP, EllipseSpec, Method
from core.planners.shared.fields import FARTHEST_M, LONGEST_DAYS, Model, refuse, setting
from core.planners.shared.phase_model import Kind


class Envelope(Model):
    in_plane_m: float = setting("In plane", "Greatest distance in the orbit plane.", gt=0, le=1e8)
    cross_track_m: float | None = setting(
        "Cross-track", "Greatest distance out of the plane.", None, blank="no limit", gt=0, le=1e8
    )
    min_range_m: float = setting("Least range", "Least distance from the target.", 0.0, ge=0, le=1e8)
    search_days: float = setting(
        "Look ahead", "How long to coast while watching.", 30.0, gt=0, le=LONGEST_DAYS
    )


class ToleranceKeys(Model):
    offset_m: float | None = setting(
        "Along-track offset",
        "How far the centre may stray.",
        None,
        blank="10 % of the semi-major axis",
        ge=0.1,
        le=FARTHEST_M,
    )
    size_percent: float = setting(
        "Size", "How far the semi-major axis and the cross-track amplitude may stray.", 5.0, ge=0.5, le=50
    )
    cross_track_phase_deg: float = setting(
        "Cross-track phase", "How far ψ, the e/i phasing, may stray.", 5.0, ge=1, le=90
    )


class FlyaroundPhase(BurningPhase):
    kind: Literal["flyaround"]
    revolutions: float = setting("Revolutions", "Time on the ellipse, in target periods.", 3.0, gt=0, le=1000)
    ellipse: EllipseSpec | None = setting(
        "Ellipse",
        "The ellipse to enter with two impulses. Without it the chaser keeps the one it is on.",
        None,
        fresh=FIRST_ELLIPSE,
    )
    method: Method = setting("Method", METHOD_HELP, "auto")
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
    station_keeping: Literal["auto", "on", "off"] = setting(
        "Station keeping",
        "Burns that hold the centre, the size and the e/i phasing against J2 and drag. auto: where "
        "tolerances are given, a passively safe ellipse would lose its clearance, or a coast would "
        "enter the zone.",
        "auto",
    )
    tolerances: ToleranceKeys | None = setting(
        "Tolerances", "What station keeping holds the ellipse to.", None, fresh={"size_percent": 5}
    )
    envelope: Envelope | None = setting(
        "Envelope", "Report how many days the chaser stays inside.", None, fresh={"in_plane_m": 50000}
    )

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        if key == "station_keeping" and value == "off":
            return {"tolerances": None}
        two_impulse = {"ellipse": value is not None, "entry": value == "two-impulse", "centre_m": False}
        if key not in two_impulse or (key != "ellipse" and value in (None, "auto")):
            return {}
        if two_impulse[key]:
            return {"entry": None, "centre_m": None} | ({} if self.ellipse else {"ellipse": FIRST_ELLIPSE})
        keeps_centre = key != "entry" or value in ("centre", "least-dv")
        keeps_entry = self.entry in ("centre", "least-dv")
        cleared = ["ellipse", "entry_s"]
        if not keeps_centre:
            cleared.append("centre_m")
        if not keeps_entry:
            cleared.append("entry")
        return dict.fromkeys(cleared)

    @property
    def idle_keys(self) -> tuple[str, ...]:
        return ("tolerances",) if self.station_keeping == "off" else ()

    @property
    def chosen_keeping(self) -> str:
        """`station_keeping`, where `auto` is left only if it depends on the flight.

        With `match_drift` off the chaser is meant to drift.
        """
        if self.station_keeping != "auto":
            return self.station_keeping
        if self.tolerances is not None:
            return "on"
        return "auto" if self.match_drift else "off"

    @property
    def kept_within(self) -> KeptWithin:
        """The tolerances, or their defaults."""
        keys = self.tolerances or ToleranceKeys()
        return KeptWithin(keys.offset_m, keys.size_percent / 100.0, math.radians(keys.cross_track_phase_deg))

    def chosen_entry(self, is_on_an_ellipse: bool) -> str:
        """The entry, with `auto` made definite."""
        if self.entry != "auto":
            return self.entry
        if self.ellipse is not None:
            return "two-impulse"
        if self.centre_m is not None:
            return "centre"
        return "none" if is_on_an_ellipse else "least-dv"

    @model_validator(mode="after")
    def _tolerances_are_kept(self) -> Self:
        if self.tolerances is not None and self.station_keeping == "off":
            refuse("tolerances", "nothing holds them with station keeping off")
        return self

    @model_validator(mode="after")
    def _entry_has_its_inputs(self) -> Self:
        if self.ellipse is None:
            if self.entry == "two-impulse":
                refuse("entry", "a two-impulse entry needs an ellipse")
            if self.entry_s is not None:
                refuse("entry_s", "only a two-impulse entry to an ellipse takes time")
            if self.centre_m is not None and self.entry in ("no-radial", "none"):
                refuse("centre_m", Message("the {entry} entry cannot choose the centre", entry=self.entry))
        elif self.entry not in ("auto", "two-impulse"):
            refuse("entry", "a given ellipse takes two impulses; leave the ellipse out for this entry")
        elif self.centre_m is not None:
            refuse("centre_m", "with an ellipse, its offset_m is the centre")
        return self


KIND = Kind(Message("Fly-around"), FlyaroundPhase, "revolutions = 3")
