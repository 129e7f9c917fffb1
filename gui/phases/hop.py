"""The waypoints of hops can be dragged."""

from dataclasses import replace

from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.plan import PhaseResult
from core.planners.hop.parameters import HopPhase
from gui.phases.shared.curved_handles import place_handles
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.sketch import Sketch

# Every second label goes under its mark, so that those of near waypoints do not run together.
_BELOW = (0.5, -0.3)


class HopView(KindView[HopPhase]):
    def sketch(self, keys: HopPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        rows = result.metrics.get("hops", []) if result else []
        handles = []
        for index, waypoint in enumerate(keys.waypoints):
            name = Message("waypoint {number}", number=index + 1)
            place = (*path, "waypoints", index, "to_m")
            arrival_s = rows[index]["start_s"] + rows[index]["time_s"] if index < len(rows) else None
            own = place_handles(name, place, waypoint.to_m, keys.coordinates, result, arrival_s)
            handles += [replace(handle, anchor=_BELOW) for handle in own] if index % 2 else own
        return Sketch(handles=handles)


VIEW = HopView()
