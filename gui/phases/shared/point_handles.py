"""The handles of a point that a phase goes to: anywhere, or on one axis."""

import numpy as np

from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.numerics import norm, vector
from core.planners.shared.close_range.parameters import Leg
from gui.phases.shared.sketch import ALONG_TRACK, CROSS_TRACK, RADIAL, Handle, rounded, snapped

HOLD_POINT = Message("hold point")

# A point nearer to the target than this is rounded as if it were this far.
_SMALLEST_SCALE_M = 10.0
# Labels along the V-bar take turns on two levels, so that those of close legs do not overlap.
_ABOVE_THE_VBAR = ((0.5, 1.3), (0.5, 2.1))
_BESIDE_THE_RBAR = (-0.3, 0.5)


def point_handles(name: str, path: KeyPath, point_m: list[float]) -> list[Handle]:
    """A handle on each plot for the RTN point at `path`. Near the V-bar it snaps to it."""
    position = vector(point_m)
    scale_m = max(norm(position), _SMALLEST_SCALE_M)

    def handle_on(axis: int) -> Handle:
        def move(along_m: float, height_m: float) -> Changes:
            moved = list(point_m)
            moved[ALONG_TRACK] = rounded(along_m, scale_m)
            moved[axis] = snapped(height_m, scale_m)
            return {path: moved}

        return Handle(name=name, position=position, drag=move, axis=axis, is_labelled=axis == RADIAL)

    return [handle_on(RADIAL), handle_on(CROSS_TRACK)]


def leg_handles(legs: list[Leg], path: KeyPath, axis: int) -> list[Handle]:
    """A handle at the end of each leg of the phase at `path`. It slides along its side of the axis."""

    def handle_of(index: int) -> Handle:
        end_m = legs[index].to_m

        def slide(along_m: float, radial_m: float) -> Changes:
            place_m = along_m if axis == ALONG_TRACK else radial_m
            is_on_its_side = place_m * end_m >= 0.0
            new_end_m = rounded(place_m, abs(place_m)) if is_on_its_side else end_m
            return {(*path, "legs", index, "to_m"): new_end_m}

        is_last = index == len(legs) - 1
        return Handle(
            name=Message("end") if is_last else Message("switch {number}", number=index + 1),
            position=end_m * np.eye(3)[axis],
            drag=slide,
            anchor=_ABOVE_THE_VBAR[index % 2] if axis == ALONG_TRACK else _BESIDE_THE_RBAR,
        )

    return [handle_of(index) for index in range(len(legs))]
