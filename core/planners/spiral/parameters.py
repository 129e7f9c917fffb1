"""The keys of the `spiral` phase."""

from dataclasses import replace
from typing import Any, Literal, Self

from pydantic import model_validator

from core.messages import Message
from core.plan import Ellipse
from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.fields import FARTHEST_M, angle, refuse, setting
from core.planners.shared.phase_model import Kind

# Starting the walk takes a revolution, and stopping it another.
FEWEST_REVOLUTIONS = 2
MOST_REVOLUTIONS = 1000


def _size(title: str, description: str, blank: str) -> Any:
    return setting(title, description, None, blank=blank, ge=1, le=FARTHEST_M)


class SpiralPhase(BurningPhase):
    kind: Literal["spiral"]
    semi_major_m: float | None = _size(
        "Semi-major axis",
        "Of the first ellipse: half its length along track (2b). Left out, the chaser must be on a safety "
        "ellipse already.",
        "as it is",
    )
    cross_track_m: float | None = _size(
        "Cross-track amplitude", "Of the first ellipse (c). One that is entered has c = b unless given.", "b"
    )
    from_m: float | None = setting(
        "First offset",
        "Along-track position of the first ellipse's centre.",
        None,
        blank="where the chaser is",
        ge=-FARTHEST_M,
        le=FARTHEST_M,
    )
    to_m: float = setting(
        "Final offset", "Along-track position at which the centre stops.", 0.0, ge=-FARTHEST_M, le=FARTHEST_M
    )
    final_semi_major_m: float | None = _size(
        "Final semi-major axis", "The ellipse shrinks or grows to this on the way.", "unchanged"
    )
    final_cross_track_m: float | None = _size(
        "Final cross-track amplitude", "The amplitude shrinks or grows to this on the way.", "in proportion"
    )
    rate_m_per_rev: float | None = setting(
        "Walking rate",
        "How far the centre moves in a revolution. With neither this nor the revolutions, it is the smaller "
        "semi-major axis, or less where a missed burn would drift into the zone.",
        None,
        blank="planner's choice",
        gt=0,
        le=FARTHEST_M,
    )
    revolutions: float | None = setting(
        "Revolutions",
        "Time from the entry to the end, in target periods. The walk starts within the first and stops "
        "within the last.",
        None,
        blank="by the rate",
        ge=FEWEST_REVOLUTIONS,
        le=MOST_REVOLUTIONS,
    )
    phase_deg: float | None = angle(
        "Phase angle",
        "θ on entry: 0° above the centre, 90° behind, 270° ahead.",
        None,
        blank="planner's choice",
    )
    entry_s: float | None = setting(
        "Entry time", "Time between the two entry impulses.", None, blank="cheapest", ge=1, le=1e6
    )

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        other_pace = {"rate_m_per_rev": "revolutions", "revolutions": "rate_m_per_rev"}.get(key)
        return {other_pace: None} if other_pace and value is not None else {}

    @model_validator(mode="after")
    def _has_one_pace(self) -> Self:
        if self.rate_m_per_rev is not None and self.revolutions is not None:
            refuse("revolutions", "give the walking rate or the revolutions, not both")
        return self


def resized(ellipse: Ellipse, semi_major_m: float | None, cross_track_m: float | None) -> Ellipse:
    """With the sizes that are given. The cross-track amplitude otherwise stays in proportion."""
    semi_major_m = semi_major_m or ellipse.semi_major_m
    cross_track_m = cross_track_m or ellipse.cross_track_m * semi_major_m / ellipse.semi_major_m
    return replace(ellipse, semi_major_m=semi_major_m, cross_track_m=cross_track_m)


KIND = Kind(Message("Spiral approach"), SpiralPhase, "semi_major_m = 400\nto_m = 0")
