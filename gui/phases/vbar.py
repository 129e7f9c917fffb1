"""A V-bar approach's legs can be dragged, or designed for passive safety with one click."""

from typing import Any

from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.plan import PhaseResult
from core.plan.zone import broken_line
from core.planners.vbar.parameters import VbarPhase
from gui.phases.shared.kind_view import KindView, Redesign
from gui.phases.shared.point_handles import leg_handles
from gui.phases.shared.sketch import ALONG_TRACK, Sketch
from gui.phases.shared.stroke import Stroke


def _designed_legs(result: PhaseResult) -> dict[str, Any]:
    """The keys that make the planner's legs the phase's own, with their speeds to four figures."""
    legs = [
        {"to_m": leg["to_m"], "speed_m_s": float(f"{leg['speed_m_s']:.4g}"), "hold_s": leg["hold_s"]}
        for leg in result.metrics["legs"]
    ]
    return {"legs": legs, "profile": None}


class VbarView(KindView[VbarPhase]):
    redesigns = (
        Redesign(
            name="fastest",
            title=Message("Design the fastest passively safe profile"),
            tip=Message("Replace the legs with the quickest safe ones to the same end, no faster than now."),
            after="legs",
            request={"profile": "fastest-safe"},
            adopt=_designed_legs,
        ),
    )

    def sketch(self, keys: VbarPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        handles = leg_handles(keys.legs, path, ALONG_TRACK)
        if keys.profile == "fastest-safe":  # the planner chooses all but the end
            return Sketch(handles=handles[-1:])
        return Sketch(handles=handles)

    def drift_overlays(self, phase: PhaseResult) -> list[Stroke]:
        """The drifts that just touch the keep-out zone."""
        if not phase.display.limits:
            return []
        return [Stroke(broken_line(list(phase.display.limits)), "warning", Message("limit drift"), "limit")]


VIEW = VbarView()
