"""A transfer's goal can be dragged: its ellipse, or its hold point."""

from core.formats.scenario.editing import KeyPath
from core.plan import PhaseResult
from core.planners.transfer.parameters import TransferPhase
from gui.phases.shared.ellipse_handles import given_ellipse_sketch
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.point_handles import HOLD_POINT, point_handles
from gui.phases.shared.sketch import Sketch


class TransferView(KindView[TransferPhase]):
    starts_far_away = True

    def sketch(self, keys: TransferPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        if keys.ellipse is not None:
            return given_ellipse_sketch(keys.ellipse, path, result)
        if keys.hold_m is not None:
            return Sketch(handles=point_handles(HOLD_POINT, (*path, "hold_m"), keys.hold_m))
        return Sketch()

    def ends_on_an_ellipse(self, keys: TransferPhase) -> bool:
        return keys.ellipse is not None


VIEW = TransferView()
