"""What an inspection is held to."""

from core.constraints import Constraint
from core.constraints.ellipse import EllipseClearance, EllipseSize
from core.constraints.lighting import Lighting, NoEclipse
from core.constraints.proximity import ApproachRange
from core.constraints.thrust import AccelerationLimit
from core.planners.inspection.parameters import InspectionPhase
from core.planners.shared.phase import Start


def constraints(phase: InspectionPhase, start: Start) -> list[Constraint]:
    own: list[Constraint] = []
    asked_ranges = [start.range_m, phase.ellipse.least_range_m]
    if phase.max_accel_m_s2 is not None:
        own.append(AccelerationLimit(phase.max_accel_m_s2))
    if phase.min_range_m is not None:
        own.append(ApproachRange(phase.min_range_m))
        asked_ranges.append(phase.min_range_m)
    own += [
        Lighting(start.epoch, phase.max_sun_angle_deg),
        NoEclipse(start.epoch),
        EllipseSize(phase.ellipse.semi_major_m, phase.ellipse.cross_track()[0]),
        EllipseClearance(),
    ]
    return own + start.safety.constraints(min(asked_ranges))
