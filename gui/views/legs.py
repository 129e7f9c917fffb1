"""The part of a mission that the views show. Of a flight with many stops, it is the cursor's leg."""

import numpy as np

from core.numerics import Array
from core.plan import PhaseResult
from core.plan.plan import Stop
from gui.model.workspace import Workspace

# Beyond this range the orbit's curvature makes straight RTN axes misleading.
MISLEADING_RANGE_M = 2e6
# A leg is drawn for about two revolutions of a low orbit.
_LEG_END_S = 12000.0
_LEG_END_POINTS = 500


def leg_end(phase: PhaseResult, stop: Stop) -> Array:
    """RTN positions (n, 3) of the way in to an object, up to the end of the leg's last burn."""
    burns = [burn for burn in phase.flight.maneuvers if stop.leave_s <= burn.t_s <= stop.arrive_s]
    end_s = max((burn.t_s + burn.duration_s for burn in burns), default=stop.arrive_s)
    times = np.linspace(max(end_s - _LEG_END_S, stop.leave_s), end_s, _LEG_END_POINTS)
    points = phase.flight.relative_states(times)[:, :3]
    return points[np.linalg.norm(points, axis=1) < MISLEADING_RANGE_M]


def shown_burn_times(workspace: Workspace) -> list[float]:
    """The times of the mission's impulses, or of the selected leg's."""
    flight = workspace.result.flight if workspace.result else None
    if flight is None:
        return []
    times = [impulse.t_s for impulse in flight.plan.impulses]
    stop = workspace.stop
    if stop is None:
        return times
    return [t_s for t_s in times if stop.leave_s <= t_s <= stop.arrive_s]
