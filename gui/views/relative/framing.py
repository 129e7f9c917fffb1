"""How much of the space around the target a relative view shows."""

import numpy as np

from core.numerics import Array
from core.plan import PhaseResult
from gui.model.workspace import Workspace
from gui.phases.registry import view_of
from gui.phases.shared.sketch import Sketch
from gui.views.legs import MISLEADING_RANGE_M, leg_end
from gui.views.relative.scene import NO_POINTS, ClosestApproach, spread_ellipses

# Lines are drawn out to this many times the framed extent, so that there is something to pan to.
DRAWN_EXTENTS = 6.0
_TARGET = np.zeros((1, 3))
# Opposite RTN corners: of a view with nothing in it but the target, and of one that reaches a unit length.
_EMPTY_CORNERS_M = np.array([[-500.0, -500.0, -500.0], [500.0, 500.0, 500.0]])
_UNIT_CORNERS = np.array([[-0.7, -1.0, -0.5], [0.7, 1.0, 0.5]])
_ARRIVAL_POINTS = 60


def has_far_part(phase: PhaseResult) -> bool:
    """Whether the view leaves a part of the phase out, until it is asked for the whole."""
    return phase.display.focus_m is not None or view_of(phase.kind).starts_far_away


def framed_points(
    workspace: Workspace, sketch: Sketch, closest: ClosestApproach | None, *, whole: bool
) -> Array:
    """The RTN positions (n, 3) that a view should hold. With `whole`, that is all of the phase in focus."""
    parts = [_TARGET, sketch.path, *(handle.position[None] for handle in sketch.handles)]
    if (phase := workspace.focus_result) is not None:
        parts.append(_framed_track(workspace, phase, sketch, whole))
        if phase.display.zone is not None:
            parts.append(phase.display.zone.outline())
    if closest is not None and closest.range_m < MISLEADING_RANGE_M:
        parts.append(closest.position[None])
    spread = workspace.result.spread if workspace.result else None
    if spread is not None and workspace.selection == "dispersion":
        parts += spread_ellipses(spread, -1)
    points = np.concatenate(parts)
    if len(points) == len(_TARGET):
        return _EMPTY_CORNERS_M
    return points[np.isfinite(points).all(axis=1)]


def _framed_track(workspace: Workspace, phase: PhaseResult, sketch: Sketch, whole: bool) -> Array:
    """The part of the phase's flight to hold. Where it comes from afar, its goal's handles stand for it."""
    assert workspace.tracks is not None
    assert workspace.focus is not None
    track = workspace.tracks.relative[workspace.focus]
    if (stop := workspace.stop) is not None:
        return leg_end(phase, stop)
    if whole or not has_far_part(phase):
        return track
    if phase.display.focus_m is not None:
        return phase.display.focus_m * _UNIT_CORNERS
    return NO_POINTS if sketch.handles else track[-_ARRIVAL_POINTS:]
