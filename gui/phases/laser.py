"""A laser's beam while it fires, and the debris's orbit before and after."""

import numpy as np

from core.messages import Message
from core.plan import MissionResult, PhaseResult
from core.plan.tracks import orbit_ring
from core.planners.laser.parameters import LaserPhase
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.stroke import Stroke

_BEAM = Message("beam")
# The colour and the legend's name of each of the display's orbits.
_ORBITS = {"before": ("muted", Message("before")), "after": ("good", Message("after"))}
_MOST_BURSTS_DRAWN = 20


class LaserView(KindView[LaserPhase]):
    def cursor_overlays(
        self, mission: MissionResult, phase: PhaseResult, t_s: float, extent_m: float
    ) -> list[Stroke]:
        if not _is_firing(phase, t_s):
            return []
        platform = phase.flight.relative_states(t_s)[:3]
        return [Stroke(np.array([np.zeros(3), platform]), "bad", _BEAM, width=2.5)]

    def globe_overlays(self, phase: PhaseResult, t_s: float) -> list[Stroke]:
        """The two orbits, and the beam at the start of each burst and at the cursor."""
        display = phase.display
        strokes = [Stroke(orbit_ring(state), *_ORBITS[name]) for name, state in display.orbits.items()]
        times = [] if display.beam_spans is None else display.beam_spans[:_MOST_BURSTS_DRAWN, 0].tolist()
        if _is_firing(phase, t_s):
            times.append(t_s)
        for time in times:
            debris = phase.flight.target.states(time)[:3]
            platform = phase.flight.chaser.states(time)[:3]
            strokes.append(Stroke(np.array([debris, platform]), "bad", _BEAM))
        return strokes


def _is_firing(phase: PhaseResult, t_s: float) -> bool:
    if phase.display.beam_spans is None:
        return False
    starts, ends = phase.display.beam_spans.T
    return bool(((starts <= t_s) & (t_s <= ends)).any())


VIEW = LaserView()
