"""An R-bar approach's legs can be dragged."""

from core.formats.scenario.editing import KeyPath
from core.plan import PhaseResult
from core.planners.rbar.parameters import RbarPhase
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.point_handles import leg_handles
from gui.phases.shared.sketch import RADIAL, Sketch


class RbarView(KindView[RbarPhase]):
    def sketch(self, keys: RbarPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        return Sketch(handles=leg_handles(keys.legs, path, RADIAL))


VIEW = RbarView()
