"""Both ends of a coelliptic drift can be dragged. Either sets its height."""

from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.plan import PhaseResult
from core.planners.coelliptic.parameters import CoellipticPhase
from gui.phases.shared.curved_handles import Curvature, coelliptic_handle
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.sketch import Handle, Sketch


class CoellipticView(KindView[CoellipticPhase]):
    def sketch(self, keys: CoellipticPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        """An end that the planner chose has its handle too, and a drag makes it a given one."""

        def handle(name: str, key: str, along_m: float, t_s: float | None) -> Handle:
            def changes(height_m: float, new_along_m: float) -> Changes:
                return {(*path, "height_m"): height_m, (*path, key): new_along_m}

            return coelliptic_handle(name, keys.height_m, along_m, changes, Curvature(result, t_s))

        drifts = result.plan.stages_of("drift") if result else []
        planned = result.metrics if result else {}
        from_m = planned.get("drift_from_m") if keys.along_track_m is None else keys.along_track_m
        to_m = planned.get("drift_to_m") if keys.duration_s else keys.to_m
        handles = []
        if from_m is not None:
            handles.append(
                handle(Message("join"), "along_track_m", from_m, drifts[0].start_s if drifts else None)
            )
        if to_m is not None:
            handles.append(handle(Message("end"), "to_m", to_m, None))
        return Sketch(handles=handles)


VIEW = CoellipticView()
