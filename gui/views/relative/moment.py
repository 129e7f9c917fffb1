"""What the relative views draw at the time cursor."""

from typing import NamedTuple

from core.messages import Message
from core.numerics import Array, norm
from core.plan.drifts import Drifts
from core.plan.zone import broken_line
from gui.model.workspace import Workspace
from gui.phases.registry import view_of
from gui.phases.shared.stroke import Stroke
from gui.views.relative.framing import DRAWN_EXTENTS
from gui.views.relative.scene import NO_POINTS, range_text, spread_ellipses


class Moment(NamedTuple):
    """`chaser` has one RTN position, or none if it is far off. `cloud` holds the Monte Carlo's samples."""

    strokes: list[Stroke]
    caption: str = ""
    chaser: Array = NO_POINTS
    cloud: Array = NO_POINTS


class _Failure(NamedTuple):
    """The drifts after a loss of thrust and after an abort burn, and what to say of them."""

    strokes: list[Stroke]
    caption: Message
    is_unsafe: bool


def moment_of(workspace: Workspace, extent_m: float, *, with_drifts: bool) -> Moment:
    """The moment under the cursor, for a view that reaches `extent_m` from the target."""
    result = workspace.result
    if result is None or result.flight is None:
        return Moment([])
    t_s = workspace.time
    state = result.flight.relative_states(t_s)
    position = state[:3]
    caption = Message(
        "Range {distance}, speed {speed:,.3f} m/s", distance=range_text(norm(position)), speed=norm(state[3:])
    )

    is_in_view = abs(position).max() < DRAWN_EXTENTS * extent_m
    strokes: list[Stroke] = []
    if (phase := workspace.focus_result) is not None:
        strokes += view_of(phase.kind).cursor_overlays(result, phase, t_s, extent_m)
        safety = phase.display.safety
        if with_drifts and safety is not None and phase.plan.start_s <= t_s <= phase.plan.end_s:
            failure = _failure_at(safety.drifts, t_s)
            strokes += failure.strokes
            if is_in_view or failure.is_unsafe:  # from far off, the range says more than a safe drift does
                caption = failure.caption

    if not is_in_view:
        return Moment(strokes, caption)
    if result.spread is None:
        return Moment(strokes, caption, position[None])
    row = result.spread.nearest(t_s)
    ellipses = broken_line(spread_ellipses(result.spread, row))
    strokes.append(Stroke(ellipses, "good", Message("samples, 3σ"), width=2.0))
    return Moment(strokes, caption, position[None], result.spread.clouds[row])


def _failure_at(drifts: Drifts, t_s: float) -> _Failure:
    path, clearance_m = drifts.drift_at(t_s)
    abort = drifts.abort_at(t_s)
    is_unsafe = clearance_m < 0.0
    if is_unsafe:
        outcome = Message("A failure now ENTERS THE ZONE")
    elif drifts.zone is not None:
        outcome = Message("A failure now clears the zone by {distance}", distance=range_text(clearance_m))
    else:
        outcome = Message("A failure now passes at {distance}", distance=range_text(clearance_m))
    burn = ", ".join(f"{component:z.3f}" for component in abort.dv_rtn_m_s)
    strokes = [
        Stroke(path, "bad" if is_unsafe else "burn", Message("failure now"), width=2.0),
        Stroke(abort.path, "good", Message("after abort"), width=2.0),
    ]
    caption = Message("{outcome}. Abort burn ({burn}) m/s", outcome=outcome, burn=burn)
    return _Failure(strokes, caption, is_unsafe)
