"""A teardrop's cusp can be dragged."""

from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.plan import PhaseResult
from core.planners.teardrop.parameters import TeardropPhase
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.point_handles import point_handles
from gui.phases.shared.sketch import Sketch


class TeardropView(KindView[TeardropPhase]):
    def sketch(self, keys: TeardropPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        return Sketch(handles=point_handles(Message("cusp"), (*path, "cusp_m"), keys.cusp_m))


VIEW = TeardropView()
