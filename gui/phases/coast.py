"""A coast stays on the ellipse that it starts on. The range at which it ends is drawn, and can be dragged."""

import math

import numpy as np

from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.orbit.constants import TURN
from core.plan import PhaseResult
from core.planners.coast.parameters import CoastPhase
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.sketch import ALONG_TRACK, RADIAL, Handle, Sketch, rounded

_ANGLES = np.linspace(0.0, TURN, 181)
_SMALLEST_RANGE_M = 0.1


class CoastView(KindView[CoastPhase]):
    def sketch(self, keys: CoastPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        """The range is a circle in the orbit's plane, with its handle towards the flight's end."""
        if keys.range_m is None:
            return Sketch()

        def resize(along_m: float, radial_m: float) -> Changes:
            range_m = max(math.hypot(along_m, radial_m), _SMALLEST_RANGE_M)
            return {(*path, "range_m"): rounded(range_m, range_m)}

        bearing = 0.0
        if result is not None:
            end = result.flight.relative_positions(result.plan.end_s)
            bearing = math.atan2(end[RADIAL], end[ALONG_TRACK])
        angles = bearing + _ANGLES
        circle = keys.range_m * np.column_stack([np.sin(angles), np.cos(angles), np.zeros(len(angles))])
        return Sketch(circle, [Handle(name=Message("range"), position=circle[0], drag=resize)])

    def keeps_the_ellipse(self, keys: CoastPhase) -> bool:
        return keys.range_m is None

    def passes_the_ellipse_on(self, keys: CoastPhase) -> bool:
        return True


VIEW = CoastView()
