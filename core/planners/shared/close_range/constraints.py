"""What every close-range phase is held to."""

from core.constraints import Constraint
from core.constraints.hold import HoldBox
from core.constraints.proximity import DockingSpeed
from core.constraints.thrust import AccelerationLimit, ThrustLimit
from core.errors import InputError
from core.planners.shared.close_range.parameters import ClosePhase, LinePhase
from core.planners.shared.phase import Start


def close_range_constraints(
    phase: ClosePhase, start: Start, asked_ranges: list[float], docking_speed: float | None = None
) -> list[Constraint]:
    """`asked_ranges` are the ranges of the points that the phase's keys name."""
    constraints: list[Constraint] = [HoldBox()]
    if docking_speed is not None:
        constraints.append(DockingSpeed(docking_speed))
    if phase.max_accel_m_s2 is not None:
        constraints.append(AccelerationLimit(phase.max_accel_m_s2))
    if phase.max_thrust_n is not None:
        if start.spacecraft.mass_kg is None:
            raise InputError("a limit in newtons needs the chaser's mass_kg", field="max_thrust_n")
        constraints.append(ThrustLimit(phase.max_thrust_n, "max_thrust_n"))
    asked_range = min([start.range_m, *asked_ranges])
    return constraints + start.safety.constraints(
        asked_range, always_drifts=True, docking_speed_m_s=docking_speed
    )


def line_constraints(phase: LinePhase, start: Start) -> list[Constraint]:
    """For straight legs along either axis."""
    ends = [abs(leg.to_m) for leg in phase.legs]
    return close_range_constraints(phase, start, ends, phase.max_docking_speed_m_s)
