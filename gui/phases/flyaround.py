"""A fly-around's ellipse can be dragged, whether it was given or the planner found it."""

from functools import partial
from typing import Any

from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from core.plan import Ellipse, PhaseResult
from core.planners.flyaround.parameters import FlyaroundPhase
from gui.phases.shared.ellipse_handles import ellipse_sketch, given_ellipse_sketch
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.sketch import Sketch, rounded

# An ellipse smaller than this is a point on the V-bar.
_SMALLEST_ELLIPSE_M = 1e-3


class FlyaroundView(KindView[FlyaroundPhase]):
    def sketch(self, keys: FlyaroundPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        if keys.ellipse is not None:
            return given_ellipse_sketch(keys.ellipse, path, result)
        planned = result.plan.ellipse if result else None
        if planned is None or planned.semi_major_m <= _SMALLEST_ELLIPSE_M:
            return Sketch()
        return ellipse_sketch(planned, partial(_first_drag, path, planned))

    def ends_on_an_ellipse(self, keys: FlyaroundPhase) -> bool:
        return True

    def keeps_the_ellipse(self, keys: FlyaroundPhase) -> bool:
        return keys.chosen_entry(is_on_an_ellipse=True) == "none"


def _first_drag(path: KeyPath, planned: Ellipse, values: dict[str, Any]) -> Changes:
    """One impulse can move only the centre; any other drag makes the planned ellipse a given one."""
    if "offset_m" in values:
        return {(*path, "centre_m"): values["offset_m"]}
    scale_m = planned.semi_major_m
    lengths = {
        "semi_major_m": rounded(planned.semi_major_m, scale_m),
        "cross_track_m": rounded(planned.cross_track_m, scale_m),
        "offset_m": rounded(planned.offset_m, scale_m),
    }
    return {(*path, "ellipse"): lengths | values}


VIEW = FlyaroundView()
