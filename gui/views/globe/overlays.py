"""What the globe draws of the phases, beyond the two orbits: thrust arcs, and each kind's own lines."""

import numpy as np

from core.messages import Message
from core.numerics import norm
from core.plan import MissionResult
from core.plan.tracks import states_at
from gui.phases.registry import view_of
from gui.phases.shared.stroke import Stroke
from gui.views.legend import SOLID, LegendEntry, stroke_entries

_ARC_POINTS = 60
# A thrust arc is drawn at this many times its radius, so that it shows over the orbit's own line.
_ARC_LIFT = 1.004


def overlays_at(result: MissionResult, t_s: float) -> list[Stroke]:
    """Inertial lines. Of the thrust, only what is within half a revolution of the time is drawn."""
    _, chaser = states_at(result, t_s)
    half_period_s = np.pi * norm(chaser[:3]) / norm(chaser[3:])
    strokes = []
    for phase in result.phases:
        strokes += view_of(phase.kind).globe_overlays(phase, t_s)
        spans = np.clip(phase.flight.thrust_spans, t_s - half_period_s, t_s + half_period_s)
        starts, ends = spans.T
        for start_s, end_s in spans[starts < ends].tolist():
            positions = phase.flight.chaser.states(np.linspace(start_s, end_s, _ARC_POINTS))[:, :3]
            strokes.append(Stroke(_ARC_LIFT * positions, "burn"))
    return strokes


def overlay_entries(result: MissionResult) -> list[LegendEntry]:
    """The legend's entries for them, wherever the cursor is."""
    entries = []
    for phase in result.phases:
        if phase.plan.arcs:
            entries.append(LegendEntry("burn", SOLID, Message("thrust")))
        entries += stroke_entries(view_of(phase.kind).globe_overlays(phase, phase.plan.start_s))
    return entries
