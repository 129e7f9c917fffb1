"""The kinds of phase. A planner is imported when first used, so that the window opens without the solvers."""

import importlib
from typing import Annotated, NamedTuple

from pydantic import Field

from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.inspection.parameters import InspectionPhase
from core.planners.laser.parameters import LaserPhase
from core.planners.shared.close_range.parameters import (
    CirclePhase,
    HoldPhase,
    HopPhase,
    RbarPhase,
    TeardropPhase,
    VbarPhase,
)
from core.planners.shared.fields import PhaseModel
from core.planners.shared.guard import check_start
from core.planners.shared.phase import Outcome, Start
from core.planners.shared.safety_parameters import GuardedPhase
from core.planners.tour.parameters import TourPhase
from core.planners.transfer.parameters import TransferPhase
from core.runtime.monitor import Monitor

AnyPhase = Annotated[
    TransferPhase
    | FlyaroundPhase
    | VbarPhase
    | RbarPhase
    | HopPhase
    | HoldPhase
    | CirclePhase
    | TeardropPhase
    | InspectionPhase
    | LaserPhase
    | TourPhase,
    Field(discriminator="kind"),
]


class Kind(NamedTuple):
    """`template` is the TOML of a newly added phase; {side} is the sign of the chaser's side."""

    title: str
    model: type[PhaseModel]
    planner: str
    template: str


KINDS = {
    "transfer": Kind(
        "Transfer",
        TransferPhase,
        "transfer.planner.plan_phase",
        "max_duration_days = 3\nellipse = { semi_major_m = 2000, cross_track_m = 500 }",
    ),
    "flyaround": Kind("Fly-around", FlyaroundPhase, "flyaround.planner.plan_phase", "revolutions = 3"),
    "vbar": Kind(
        "V-bar approach", VbarPhase, "vbar.planner.plan_vbar", "legs = [{ to_m = {side}50, time_s = 1000 }]"
    ),
    "rbar": Kind(
        "R-bar approach",
        RbarPhase,
        "shared.close_range.line.plan_rbar",
        "legs = [{ to_m = -30, time_s = 1000 }]",
    ),
    "hop": Kind(
        "Hops", HopPhase, "shared.close_range.moves.plan_hop", "waypoints = [{ to_m = [0, {side}300, 0] }]"
    ),
    "hold": Kind("Hold", HoldPhase, "shared.close_range.moves.plan_hold", "duration_s = 600"),
    "circle": Kind(
        "Forced circle",
        CirclePhase,
        "shared.close_range.moves.plan_circle",
        "radius_m = 100\nperiod_s = 1800",
    ),
    "teardrop": Kind(
        "Teardrop",
        TeardropPhase,
        "shared.close_range.moves.plan_teardrop",
        "cusp_m = [-200, 0, 0]\nperiod_s = 1500",
    ),
    "inspection": Kind(
        "Sunlit inspection",
        InspectionPhase,
        "inspection.planner.plan_inspection",
        "ellipse = { semi_major_m = 20000 }",
    ),
    "laser": Kind(
        "Laser cleaning", LaserPhase, "laser.planner.plan_laser", "search_s = 86400\ndv_per_pulse_m_s = 0.5"
    ),
    "tour": Kind("Debris tour", TourPhase, "tour.planner.plan_tour", "search_time_s = 60"),
}


def plan_phase(phase: PhaseModel, start: Start, monitor: Monitor) -> Outcome:
    if isinstance(phase, GuardedPhase):
        check_start(phase, start)
    module, _, name = KINDS[phase.kind].planner.rpartition(".")
    outcome: Outcome = getattr(importlib.import_module(f"core.planners.{module}"), name)(
        phase, start, monitor
    )
    return outcome
