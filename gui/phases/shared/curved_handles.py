"""The handles of points whose along-track position is measured along the target's orbit."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from core.dynamics.relative.curvilinear import CurvilinearFrame
from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from core.numerics import Array, vector
from core.orbit import state_rtn_to_eci
from core.plan import PhaseResult
from gui.phases.shared.point_handles import point_handles
from gui.phases.shared.sketch import ALONG_TRACK, RADIAL, Handle, rounded

# A height is rounded as if it were at least this far from zero.
_SMALLEST_HEIGHT_M = 10.0


class Curvature:
    """Between curvilinear positions and the plots' rectilinear ones, at a time of a phase's flight.

    That is its end, unless another is given. Until there is a flight, the two are taken to be the same.
    """

    def __init__(self, result: PhaseResult | None, t_s: float | None = None) -> None:
        self._frame = None
        if result is not None:
            self._t_s = result.plan.end_s if t_s is None else t_s
            self._target = result.flight.target.states(self._t_s)
            self._frame = CurvilinearFrame(self._target, self._t_s, self._t_s, result.flight.target_dynamics)

    def drawn(self, point: Array) -> Array:
        """Where a curvilinear point is on the plots."""
        if self._frame is None:
            return point
        return self._frame.to_rectilinear(self._t_s, np.concatenate([point, np.zeros(3)]))[:3]

    def meant(self, position: Array) -> Array:
        """The curvilinear point at a place on the plots."""
        if self._frame is None:
            return position
        chaser = state_rtn_to_eci(self._target, np.concatenate([position, np.zeros(3)]))
        return self._frame.positions(self._t_s, chaser)

    def bend(self, handle: Handle) -> Handle:
        """A handle whose position and drag are curvilinear, as one that works on the plots."""
        position = self.drawn(handle.position)

        def drag(along_m: float, height_m: float) -> Changes:
            pointer = position.copy()
            pointer[ALONG_TRACK] = along_m
            pointer[handle.axis] = height_m
            point = self.meant(pointer)
            return handle.drag(float(point[ALONG_TRACK]), float(point[handle.axis]))

        return replace(handle, position=position, drag=drag)


def place_handles(
    name: str,
    path: KeyPath,
    point_m: list[float],
    coordinates: str,
    result: PhaseResult | None,
    t_s: float | None = None,
) -> list[Handle]:
    """The `point_handles` of a point in either coordinates, which the chaser is at at that time."""
    handles = point_handles(name, path, point_m)
    if coordinates == "rectilinear":
        return handles
    return list(map(Curvature(result, t_s).bend, handles))


def coelliptic_handle(
    name: str,
    height_m: float,
    along_m: float,
    changes: Callable[[float, float], Changes],
    curvature: Curvature,
) -> Handle:
    """A point of a coelliptic orbit. `changes` takes its new height and along-track position."""

    def move(new_along_m: float, new_height_m: float) -> Changes:
        height_scale_m = max(abs(new_height_m), _SMALLEST_HEIGHT_M)
        along_scale_m = max(abs(new_along_m), height_scale_m)
        return changes(rounded(new_height_m, height_scale_m), rounded(new_along_m, along_scale_m))

    return curvature.bend(
        Handle(name=name, position=vector([height_m, along_m, 0.0]), drag=move, axis=RADIAL)
    )
