"""An inspection's ellipse can be dragged. The view shows where arriving keeps the light, and the Sun."""

import numpy as np

from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.orbit.rtn import rtn_axes
from core.plan import MissionResult, PhaseResult
from core.plan.tracks import states_at, sun_direction
from core.plan.zone import broken_line
from core.planners.inspection.parameters import InspectionPhase
from gui.phases.shared.ellipse_handles import given_ellipse_sketch
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.sketch import Sketch
from gui.phases.shared.stroke import Stroke

_ARC_POINTS = 60
# The line towards the Sun is this share of the view's extent.
_SUN_LINE_SHARE = 0.6


class InspectionView(KindView[InspectionPhase]):
    starts_far_away = True

    def sketch(self, keys: InspectionPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        return given_ellipse_sketch(keys.ellipse, path, result)

    def ends_on_an_ellipse(self, keys: InspectionPhase) -> bool:
        return True

    def overlays(self, phase: PhaseResult) -> list[Stroke]:
        """A band along the parts of the ellipse at which arriving keeps the light."""
        ellipse = phase.plan.ellipse
        if phase.display.lit_phases is None or ellipse is None:
            return []
        spans = phase.display.lit_phases
        arcs = [ellipse.positions(np.linspace(first, last, _ARC_POINTS)) for first, last in spans]
        return [Stroke(broken_line(arcs), "target", Message("lit arrival"), width=9.0, alpha=120)]

    def cursor_overlays(
        self, mission: MissionResult, phase: PhaseResult, t_s: float, extent_m: float
    ) -> list[Stroke]:
        """A line from the target towards the Sun."""
        target, _ = states_at(mission, t_s)
        sun = rtn_axes(target) @ sun_direction(mission, t_s)
        line = np.outer([0.0, _SUN_LINE_SHARE * extent_m], sun)
        return [Stroke(line, "warning", Message("Sun"), width=2.5)]


VIEW = InspectionView()
