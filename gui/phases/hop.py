"""The waypoints of hops can be dragged."""

from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.plan import PhaseResult
from core.planners.hop.parameters import HopPhase
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.point_handles import point_handles
from gui.phases.shared.sketch import Sketch


class HopView(KindView[HopPhase]):
    def sketch(self, keys: HopPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        handles = []
        for index, waypoint in enumerate(keys.waypoints):
            name = Message("waypoint {number}", number=index + 1)
            handles += point_handles(name, (*path, "waypoints", index, "to_m"), waypoint.to_m)
        return Sketch(handles=handles)


VIEW = HopView()
