"""A hold's point can be dragged, if it is given."""

from core.formats.scenario.editing import KeyPath
from core.plan import PhaseResult
from core.planners.hold.parameters import HoldPhase
from gui.phases.shared.curved_handles import place_handles
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.point_handles import HOLD_POINT
from gui.phases.shared.sketch import Sketch


class HoldView(KindView[HoldPhase]):
    def sketch(self, keys: HoldPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        if keys.at_m is None:
            return Sketch()
        return Sketch(handles=place_handles(HOLD_POINT, (*path, "at_m"), keys.at_m, keys.coordinates, result))


VIEW = HoldView()
