"""A forced circle's radius can be dragged."""

import numpy as np

from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.plan import PhaseResult
from core.planners.circle.parameters import CirclePhase
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.sketch import Handle, Sketch, rounded

_SMALLEST_RADIUS_M = 1


class CircleView(KindView[CirclePhase]):
    def sketch(self, keys: CirclePhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        def resize(along_m: float, _radial_m: float) -> Changes:
            radius_m = rounded(abs(along_m), keys.radius_m)
            return {(*path, "radius_m"): max(radius_m, _SMALLEST_RADIUS_M)}

        ahead = np.array([0.0, keys.radius_m, 0.0])
        handle = Handle(name=Message("radius"), position=ahead, drag=resize, anchor=(-0.1, 1.0))
        return Sketch(handles=[handle])


VIEW = CircleView()
