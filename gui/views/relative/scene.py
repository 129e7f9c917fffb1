"""The lines that the views draw for a result. The flat and the 3D view of relative motion share them."""

from typing import NamedTuple

import numpy as np

from core.numerics import Array, norm
from core.orbit.rtn import rtn_axes
from core.plan import MissionResult, PhaseResult
from core.plan.plan import Stop
from core.plan.tracks import orbit_ring, states_at, sun_direction
from core.plan.zone import broken_line
from gui.model.workspace import Workspace
from gui.views.relative.sketch import Sketch

DRAWN_EXTENTS = 6.0
_MISLEADING_M = 2e6
_LEG_END_S = 12000.0
_PLANES = ((0, 1), (1, 2))
_RIVAL_ROLES = ("bad", "good")


class Stroke(NamedTuple):
    """RTN positions (n, 3), broken at NaN. Its name goes in the legend."""

    points: Array
    role: str
    name: str = ""
    style: str = "flown"
    width: float = 1.0
    alpha: int = 255


def projected(points: Array, projection: Array, reach: float) -> Array:
    """Rows x and y. What is far outside the view is blanked: it is slow to draw, or misleads."""
    flat = projection @ points.T
    near = (abs(flat).max(axis=0) < reach) & (abs(points).max(axis=1) < max(reach, _MISLEADING_M))
    near[1:-1] |= near[:-2] | near[2:]
    return np.where(near, flat, np.nan)


def focus_points(workspace: Workspace, sketch: Sketch, whole: bool) -> Array:
    """The points that a view should hold."""
    points = [np.zeros((1, 3)), sketch.path, *(handle.position[None] for handle in sketch.handles)]
    phase, tracks = workspace.focus_result, workspace.tracks
    if phase and tracks and workspace.focus is not None:
        track, display = tracks.relative[workspace.focus], phase.display
        if (stop := workspace.stop) is not None:
            points.append(_leg_end(phase, stop))
        elif whole or not has_far_part(phase):
            points.append(track)
        elif display.focus_m:
            points.append(display.focus_m * np.array([[-0.7, -1.0, -0.5], [0.7, 1.0, 0.5]]))
        elif not sketch.handles:
            points.append(track[-60:])
        if display.safety and display.safety.drifts.zone:
            points.append(display.safety.drifts.zone.outline())
    if workspace.selection == "dispersion" and workspace.result and (spread := workspace.result.spread):
        points += [spread.ellipse(-1, axes) for axes in _PLANES]
    focus = np.concatenate(points)
    if len(focus) == 1:  # nothing yet but the target
        return np.array([[-500.0] * 3, [500.0] * 3])
    return focus[np.isfinite(focus).all(axis=1)]


def _leg_end(phase: PhaseResult, stop: Stop) -> Array:
    """The way in to an object, up to the leg's last burn."""
    ends = [m.t_s + m.duration_s for m in phase.flight.maneuvers if stop.leave_s <= m.t_s <= stop.arrive_s]
    last = max(ends, default=stop.arrive_s)
    times = np.linspace(max(last - _LEG_END_S, stop.leave_s), last, 500)
    points = phase.flight.relative_states(times)[:, :3]
    return points[np.linalg.norm(points, axis=1) < _MISLEADING_M]


def leg_burn_times(workspace: Workspace) -> list[float]:
    """The times of the mission's impulses; of a tour, only those of the selected leg."""
    flight, stop = workspace.result.flight if workspace.result else None, workspace.stop
    times = [impulse.t_s for impulse in flight.plan.impulses] if flight else []
    return [t for t in times if stop is None or stop.leave_s <= t <= stop.arrive_s]


def has_far_part(phase: PhaseResult | None) -> bool:
    return phase is not None and phase.kind in ("transfer", "inspection", "laser")


def result_strokes(workspace: Workspace, drifts: bool, rivals: bool) -> list[Stroke]:
    tracks, phase, index = workspace.tracks, workspace.focus_result, workspace.focus
    if tracks is None:
        return []
    others = [track for number, track in enumerate(tracks.relative) if number != index or phase is None]
    strokes = [Stroke(broken_line(others), "chaser", width=1.5, alpha=110)]
    if workspace.result and (spread := workspace.result.spread):
        rings = [
            spread.ellipse(row, axes)
            for row in range(0, len(spread.times), 1 + len(spread.times) // 30)
            for axes in _PLANES
        ]
        strokes.append(Stroke(broken_line(rings), "good", alpha=70))
    if phase is None or index is None:
        return strokes
    display, plan = phase.display, phase.plan
    if drifts and workspace.selection != "dispersion":
        for unsafe, role, name, alpha in (
            (False, "muted", "safe drift", 150),
            (True, "bad", "unsafe drift", 220),
        ):
            if paths := [path for path, bad in tracks.fans[index] if bad == unsafe]:
                strokes.append(Stroke(broken_line(paths), role, name, alpha=alpha))
        if display.limits:
            strokes.append(Stroke(broken_line(list(display.limits)), "warning", "limit drift", "limit"))
    if display.safety and display.safety.drifts.zone:
        strokes.append(Stroke(display.safety.drifts.zone.outline(), "target", "keep-out", width=2.0))
    if display.cone:
        strokes.append(Stroke(display.cone.outline(), "target", "cone", "design"))
    if display.lit_phases is not None and plan.ellipse is not None:
        arcs = [plan.ellipse.positions(np.linspace(low, high, 60)) for low, high in display.lit_phases]
        strokes.append(Stroke(broken_line(arcs), "target", "lit arrival", width=9.0, alpha=120))
    for role, (name, path) in zip(_RIVAL_ROLES, display.rivals.items() if rivals else (), strict=False):
        strokes.append(Stroke(path, role, name, width=1.5))
    if (stop := workspace.stop) is not None:
        return [
            Stroke(_leg_end(phase, stop), "chaser", f"last revolutions before object {stop.id}", width=1.8)
        ]
    if display.unedited is not None:
        strokes.append(Stroke(display.unedited, "muted", "before the edits", width=1.5))
    strokes.append(Stroke(tracks.relative[index], "chaser", "flown", width=1.8))
    if plan.design_path is not None:
        strokes.append(Stroke(plan.design_path, "text", "design", "design"))
    return strokes


def burn_points(workspace: Workspace, reach: float) -> Array:
    flight = workspace.result.flight if workspace.result else None
    if flight is None:
        return np.zeros((0, 3))
    points = flight.relative_states(leg_burn_times(workspace))[:, :3]
    return points[abs(points).max(axis=1) < reach]


class Moment(NamedTuple):
    """What follows the time cursor. `chaser` has one row, or none if it is far off."""

    chaser: Array
    strokes: list[Stroke]
    caption: str
    cloud: Array = np.zeros((0, 3))


def moment(workspace: Workspace, extent: float, drifts: bool) -> Moment:
    result, phase, t = workspace.result, workspace.focus_result, workspace.time
    if result is None or result.flight is None:
        return Moment(np.zeros((0, 3)), [], "")
    state, strokes = result.flight.relative_states(t), []
    distance = norm(state[:3])
    away = f"{distance / 1e3:,.1f} km" if distance >= 5e3 else f"{distance:,.1f} m"
    caption = f"Range {away}, speed {norm(state[3:]):,.3f} m/s"
    if phase is not None and phase.display.lit_phases is not None:
        sun = rtn_axes(result.flight.target.states(t)) @ sun_direction(result, t)
        strokes.append(Stroke(np.outer([0.0, 0.6 * extent], sun), "warning", "Sun", width=2.5))
    if phase is not None and _is_firing(phase, t):
        strokes.append(Stroke(np.outer([0.0, 1.0], state[:3]), "bad", "beam", width=2.5))
    safety = phase.display.safety if phase and drifts and workspace.selection != "dispersion" else None
    if phase and safety and phase.plan.start_s <= t <= phase.plan.end_s:
        (path, clearance), abort = safety.drifts.drift_at(t), safety.drifts.abort_at(t)
        strokes.append(Stroke(path, "bad" if clearance < 0.0 else "burn", "failure now", width=2.0))
        strokes.append(Stroke(abort.path, "good", "after abort", width=2.0))
        fate = (
            f"clears the zone by {clearance:,.1f} m"
            if safety.drifts.zone
            else f"passes at {clearance:,.1f} m"
        )
        burn = ", ".join(f"{part:z.3f}" for part in abort.dv_rtn_m_s)
        caption = f"A failure now {'ENTERS THE ZONE' if clearance < 0.0 else fate}. Abort burn ({burn}) m/s"
    near = int(abs(state[:3]).max() < DRAWN_EXTENTS * extent)
    if not (near and (spread := result.spread)):
        return Moment(state[None, :3][:near], strokes, caption)
    row = spread.nearest(t)
    strokes.append(
        Stroke(broken_line([spread.ellipse(row, axes) for axes in _PLANES]), "good", "samples, 3σ", width=2.0)
    )
    return Moment(state[None, :3], strokes, caption, spread.clouds[row])


def _is_firing(phase: PhaseResult, t: float) -> bool:
    spans = phase.display.beam_spans
    return spans is not None and bool(((spans[:, 0] <= t) & (t <= spans[:, 1])).any())


def earth_extras(result: MissionResult, t: float) -> list[tuple[str, Array]]:
    """Inertial lines by colour: thrust within a revolution of a time, and a laser's beams and orbits."""
    lines = []
    for phase in result.phases:
        flight, display = phase.flight, phase.display
        lines += [
            ({"before": "muted", "after": "good"}[name], orbit_ring(state))
            for name, state in display.orbits.items()
        ]
        shots = [] if display.beam_spans is None else display.beam_spans[:20, 0].tolist()
        for shot in shots + [t] * _is_firing(phase, t):
            lines.append(("bad", np.array(states_at(result, shot))[:, :3]))
        state = states_at(result, t)[1]
        half = np.pi * norm(state[:3]) / norm(state[3:])
        spans = np.clip(flight.thrust_spans, t - half, t + half)
        for low, high in spans[spans[:, 0] < spans[:, 1]].tolist():
            # Lifted a little, so that it shows over the orbit's own line.
            lines.append(("burn", 1.004 * flight.chaser.states(np.linspace(low, high, 60))[:, :3]))
    return lines
