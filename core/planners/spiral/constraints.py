"""What a spiral is held to."""

from dataclasses import replace

from core.constraints import Constraint
from core.constraints.ellipse import EllipseCentre, EllipseSize, WalkClearance
from core.planners.shared.ellipse_parameters import least_range
from core.planners.shared.phase import Start
from core.planners.spiral.layout import layout_of
from core.planners.spiral.parameters import SpiralPhase


def constraints(phase: SpiralPhase, start: Start) -> list[Constraint]:
    _, first, last = layout_of(phase, start)
    smallest = replace(
        last,
        semi_major_m=min(first.semi_major_m, last.semi_major_m),
        cross_track_m=min(first.cross_track_m, last.cross_track_m),
    )
    from_vbar_m = min(0.5 * smallest.semi_major_m, smallest.cross_track_m)
    # The walk is nearest to the target when one end of the ellipse passes it, or else at an end of its own.
    back_m, front_m = sorted([first.offset_m, last.offset_m])
    offsets = [
        min(max(offset, back_m), front_m) for offset in (-smallest.semi_major_m, 0.0, smallest.semi_major_m)
    ]
    asked_range = min(least_range(replace(smallest, offset_m=offset)) for offset in offsets)
    own: list[Constraint] = [
        WalkClearance(from_vbar_m),
        EllipseCentre(last.offset_m, last.semi_major_m),
        EllipseSize(last.semi_major_m, last.cross_track_m),
    ]
    return own + start.safety.constraints(min(start.range_m, asked_range), always_drifts=True)
