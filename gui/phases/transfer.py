"""A transfer's goal can be dragged: its ellipse, its hold point, or its place on a coelliptic orbit."""

from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.plan import PhaseResult
from core.planners.transfer.parameters import TransferPhase
from gui.phases.shared.curved_handles import Curvature, coelliptic_handle, place_handles
from gui.phases.shared.ellipse_handles import given_ellipse_sketch
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.point_handles import HOLD_POINT
from gui.phases.shared.sketch import Sketch


class TransferView(KindView[TransferPhase]):
    starts_far_away = True

    def sketch(self, keys: TransferPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        if keys.ellipse is not None:
            return given_ellipse_sketch(keys.ellipse, path, result)
        if keys.hold_m is not None:
            place = (*path, "hold_m")
            return Sketch(handles=place_handles(HOLD_POINT, place, keys.hold_m, keys.coordinates, result))
        if (goal := keys.coelliptic) is not None:

            def changes(height_m: float, along_m: float) -> Changes:
                return {(*path, "coelliptic"): {"height_m": height_m, "along_track_m": along_m}}

            name = Message("arrival")
            handle = coelliptic_handle(name, goal.height_m, goal.along_track_m, changes, Curvature(result))
            return Sketch(handles=[handle])
        return Sketch()

    def ends_on_an_ellipse(self, keys: TransferPhase) -> bool:
        return keys.ellipse is not None


VIEW = TransferView()
