"""What the flat and the 3D view of relative motion draw of a result, wherever the time cursor is."""

from typing import NamedTuple

import numpy as np

from core.messages import Message
from core.numerics import Array
from core.plan import PhaseResult
from core.plan.analyses import Spread
from core.plan.tracks import Tracks
from core.plan.zone import broken_line
from gui.model.workspace import Workspace
from gui.phases.registry import view_of
from gui.phases.shared.sketch import ALONG_TRACK, CROSS_TRACK, RADIAL
from gui.phases.shared.stroke import Stroke
from gui.views.legs import leg_end, shown_burn_times

NO_POINTS = np.zeros((0, 3))
_SPREAD_PLANES = ((RADIAL, ALONG_TRACK), (ALONG_TRACK, CROSS_TRACK))
_MOST_SPREAD_TIMES = 30
_RIVAL_ROLES = ("bad", "good", "warning")


class ClosestApproach(NamedTuple):
    """Where in RTN, and when, a phase comes nearest to its target."""

    position: Array
    range_m: float
    t_s: float
    is_in_the_zone: bool

    @property
    def role(self) -> str:
        """The colour of its mark."""
        return "bad" if self.is_in_the_zone else "text"

    @property
    def text(self) -> Message:
        return Message(
            "closest approach, {distance} at {time:,.0f} s", distance=range_text(self.range_m), time=self.t_s
        )


class Scene(NamedTuple):
    """The lines from the bottom to the top, the impulses' RTN positions (n, 3), and the closest approach."""

    strokes: list[Stroke]
    burns: Array = NO_POINTS
    closest: ClosestApproach | None = None


def range_text(range_m: float) -> str:
    """A range to a tenth of its unit, which is the kilometre from 5 km on."""
    return f"{range_m / 1e3:,.1f} km" if range_m >= 5e3 else f"{range_m:,.1f} m"


def closest_approach_of(phase: PhaseResult) -> ClosestApproach | None:
    """As the phase's metrics state it. A phase with many targets has none."""
    t_s = phase.metrics.get("min_range_at_s")
    if t_s is None:
        return None
    position = phase.flight.relative_states(t_s)[:3]
    zone = phase.display.zone
    is_in_the_zone = zone is not None and bool(zone.clearance(position) < 0.0)
    return ClosestApproach(position, phase.metrics["min_range_m"], t_s, is_in_the_zone)


def spread_ellipses(spread: Spread, row: int) -> list[Array]:
    """The samples' 3σ ellipses at one of the spread's times, in the planes of the two flat plots."""
    return [spread.ellipse(row, axes) for axes in _SPREAD_PLANES]


def scene_of(workspace: Workspace, *, with_drifts: bool, with_rivals: bool) -> Scene:
    """The phase in focus, over the rest of the mission."""
    result = workspace.result
    tracks = workspace.tracks
    if result is None or result.flight is None or tracks is None:
        return Scene([])
    burns = result.flight.relative_states(shown_burn_times(workspace))[:, :3]
    index = workspace.focus
    phase = workspace.focus_result
    if index is None or phase is None:
        return Scene(_background(list(tracks.relative), result.spread), burns)

    if (stop := workspace.stop) is not None:
        name = Message("last revolutions before object {id}", id=stop.id)
        return Scene([*_volumes(phase), Stroke(leg_end(phase, stop), "chaser", name, width=1.8)], burns)

    other_tracks = [track for other, track in enumerate(tracks.relative) if other != index]
    strokes = _background(other_tracks, result.spread)
    view = view_of(phase.kind)
    if with_drifts:
        strokes += _drift_fan(tracks.fans[index])
        strokes += view.drift_overlays(phase)
    strokes += _volumes(phase)
    strokes += view.overlays(phase)
    if with_rivals:
        rivals = zip(_RIVAL_ROLES, phase.display.rivals.items(), strict=False)
        strokes += [Stroke(path, role, name, width=1.5) for role, (name, path) in rivals]
    closest = closest_approach_of(phase)
    strokes += _own_paths(phase, _track_through(closest, tracks, index))
    return Scene(strokes, burns, closest)


def _background(other_tracks: list[Array], spread: Spread | None) -> list[Stroke]:
    """The other phases, and the Monte Carlo's ellipses along the whole mission, all faint."""
    strokes = []
    if other_tracks:
        name = Message("other phases")
        strokes.append(Stroke(broken_line(other_tracks), "chaser", name, width=1.5, alpha=110))
    if spread is not None:
        rows = range(0, len(spread.times), 1 + len(spread.times) // _MOST_SPREAD_TIMES)
        ellipses = [ellipse for row in rows for ellipse in spread_ellipses(spread, row)]
        strokes.append(Stroke(broken_line(ellipses), "good", alpha=70))
    return strokes


def _drift_fan(fan: list[tuple[Array, bool]]) -> list[Stroke]:
    safe = [path for path, is_unsafe in fan if not is_unsafe]
    unsafe = [path for path, is_unsafe in fan if is_unsafe]
    strokes = []
    if safe:
        strokes.append(Stroke(broken_line(safe), "muted", Message("safe drift"), alpha=150))
    if unsafe:
        strokes.append(Stroke(broken_line(unsafe), "bad", Message("unsafe drift"), alpha=220))
    return strokes


def _volumes(phase: PhaseResult) -> list[Stroke]:
    """The keep-out zone and the approach cone that the phase was judged against."""
    display = phase.display
    strokes = []
    if display.zone is not None:
        strokes.append(Stroke(display.zone.outline(), "target", Message("keep-out"), width=2.0))
    if display.cone is not None:
        strokes.append(Stroke(display.cone.outline(), "target", Message("cone"), "design"))
    return strokes


def _track_through(closest: ClosestApproach | None, tracks: Tracks, index: int) -> Array:
    """A phase's track with its closest approach put in, as a fast pass can fall between the samples."""
    if closest is None:
        return tracks.relative[index]
    place = np.searchsorted(tracks.times[index], closest.t_s)
    return np.insert(tracks.relative[index], place, closest.position, axis=0)


def _own_paths(phase: PhaseResult, track: Array) -> list[Stroke]:
    """The flight, over the one before any edits by hand and under the planner's design."""
    strokes = []
    if phase.display.unedited is not None:
        strokes.append(Stroke(phase.display.unedited, "muted", Message("before the edits"), width=1.5))
    strokes.append(Stroke(track, "chaser", Message("flown"), width=1.8))
    if phase.plan.design_path is not None:
        strokes.append(Stroke(phase.plan.design_path, "text", Message("design"), "design"))
    return strokes
