"""A fly-around ellipse, with handles for its centre, its size, its phase angle and its cross-track motion."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.orbit.constants import TURN
from core.plan import Ellipse, PhaseResult
from core.planners.shared.ellipse_parameters import EllipseSpec
from gui.phases.shared.sketch import ALONG_TRACK, CROSS_TRACK, RADIAL, Handle, Sketch, rounded, snapped

# Turns new values of an ellipse's keys into changes to the scenario.
Write = Callable[[dict[str, Any]], Changes]

_DRAWN_ANGLES = np.linspace(0.0, TURN, 121)
# The phase angles that a drag can choose, and those of them that are above the V-bar.
_FINE_ANGLES = np.radians(np.arange(0.0, 360.0, 0.5))
_UPPER_ANGLES = _FINE_ANGLES[np.cos(_FINE_ANGLES) >= 0.0]
_SMALLEST_SIZE_M = 1


def given_ellipse_sketch(keys: EllipseSpec, path: KeyPath, result: PhaseResult | None) -> Sketch:
    """The `ellipse` of the phase at `path`, with the planner's last choice of whatever it leaves out."""
    planned = (result.plan.ellipse if result else None) or Ellipse(semi_major_m=0.0)
    cross_track_m, cross_track_phase = keys.cross_track()
    ellipse = replace(
        planned,
        semi_major_m=keys.semi_major_m,
        cross_track_m=cross_track_m,
        offset_m=keys.offset_m,
        phase=planned.phase if keys.phase_deg is None else math.radians(keys.phase_deg),
        cross_track_phase=planned.cross_track_phase if cross_track_phase is None else cross_track_phase,
    )

    def write(values: dict[str, Any]) -> Changes:
        return {(*path, "ellipse", key): value for key, value in values.items()}

    return ellipse_sketch(ellipse, write)


def ellipse_sketch(ellipse: Ellipse, write: Write) -> Sketch:
    """The ellipse's line and its four handles."""
    handles = [
        _centre_handle(ellipse, write),
        _size_handle(ellipse, write),
        _phase_handle(ellipse, write),
        _cross_track_handle(ellipse, write),
    ]
    return Sketch(ellipse.positions(_DRAWN_ANGLES), handles, ellipse)


def _centre_handle(ellipse: Ellipse, write: Write) -> Handle:
    def shift(along_m: float, _radial_m: float) -> Changes:
        return write({"offset_m": snapped(along_m, ellipse.semi_major_m)})

    centre = np.array([0.0, ellipse.offset_m, 0.0])
    return Handle(name=Message("centre"), position=centre, drag=shift, symbol="+", anchor=(0.5, -0.15))


def _size_handle(ellipse: Ellipse, write: Write) -> Handle:
    """It is at the end of the major axis that is further from the phase angle's handle."""

    def resize(along_m: float, _radial_m: float) -> Changes:
        size_m = rounded(abs(along_m - ellipse.offset_m), ellipse.semi_major_m)
        return write({"semi_major_m": max(size_m, _SMALLEST_SIZE_M)})

    side = 1.0 if math.sin(ellipse.phase) >= 0.0 else -1.0
    vertex = np.array([0.0, ellipse.offset_m + side * ellipse.semi_major_m, 0.0])
    return Handle(name=Message("size"), position=vertex, drag=resize, anchor=(0.5 - 0.7 * side, 1.0))


def _phase_handle(ellipse: Ellipse, write: Write) -> Handle:
    """It goes to the point of the ellipse that lies in the pointer's direction from the centre."""

    def turn(along_m: float, radial_m: float) -> Changes:
        points = ellipse.positions(_FINE_ANGLES)
        from_centre = points[:, RADIAL] + 1j * (points[:, ALONG_TRACK] - ellipse.offset_m)
        pointer = complex(radial_m, along_m - ellipse.offset_m)
        angles_to_pointer = abs(np.angle(from_centre * pointer.conjugate()))
        phase = _FINE_ANGLES[angles_to_pointer.argmin()]
        return write({"phase_deg": round(math.degrees(phase), 1)})

    return Handle(name=Message("phase"), position=ellipse.positions(ellipse.phase), drag=turn, symbol="o")


def _cross_track_handle(ellipse: Ellipse, write: Write) -> Handle:
    """It is where the upper half of the ellipse is furthest out of the plane: at θ = −ψ, or opposite that."""

    def tilt(along_m: float, cross_track_m: float) -> Changes:
        sin_psi = min(max((along_m - ellipse.offset_m) / ellipse.semi_major_m, -1.0), 1.0)
        psi_deg = math.degrees(math.asin(sin_psi))
        if cross_track_m < 0.0:
            psi_deg += 180.0
        return write(
            {
                "cross_track_m": rounded(abs(cross_track_m), ellipse.semi_major_m),
                "cross_track_phase_deg": round(psi_deg % 360.0, 1),
            }
        )

    crest = _UPPER_ANGLES[np.abs(np.cos(_UPPER_ANGLES + ellipse.cross_track_phase)).argmax()]
    return Handle(
        name=Message("cross-track"),
        position=ellipse.positions(crest),
        drag=tilt,
        axis=CROSS_TRACK,
        symbol="d",
    )
