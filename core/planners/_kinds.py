"""The kinds of phase. A planner is imported when first used, so that the window opens without the solvers."""

import importlib
from typing import Annotated, NamedTuple

from pydantic import Field

from core._monitor import Monitor
from core.planners._close._parameters import (
    CirclePhase,
    HoldPhase,
    HopPhase,
    RbarPhase,
    TeardropPhase,
    VbarPhase,
)
from core.planners._fields import PhaseModel
from core.planners._flyaround_parameters import FlyaroundPhase
from core.planners._guard import check_start
from core.planners._inspection._parameters import InspectionPhase
from core.planners._laser._parameters import LaserPhase
from core.planners._phase import Outcome, Start
from core.planners._safety_parameters import GuardedPhase
from core.planners._tour._parameters import TourPhase
from core.planners._transfer_parameters import TransferPhase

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
        "_transfer.plan_phase",
        "max_duration_days = 3\nellipse = { semi_major_m = 2000, cross_track_m = 500 }",
    ),
    "flyaround": Kind("Fly-around", FlyaroundPhase, "_flyaround.plan_phase", "revolutions = 3"),
    "vbar": Kind(
        "V-bar approach", VbarPhase, "_close._vbar.plan_vbar", "legs = [{ to_m = {side}50, time_s = 1000 }]"
    ),
    "rbar": Kind(
        "R-bar approach", RbarPhase, "_close._line.plan_rbar", "legs = [{ to_m = -30, time_s = 1000 }]"
    ),
    "hop": Kind("Hops", HopPhase, "_close._moves.plan_hop", "waypoints = [{ to_m = [0, {side}300, 0] }]"),
    "hold": Kind("Hold", HoldPhase, "_close._moves.plan_hold", "duration_s = 600"),
    "circle": Kind(
        "Forced circle", CirclePhase, "_close._moves.plan_circle", "radius_m = 100\nperiod_s = 1800"
    ),
    "teardrop": Kind(
        "Teardrop", TeardropPhase, "_close._moves.plan_teardrop", "cusp_m = [-200, 0, 0]\nperiod_s = 1500"
    ),
    "inspection": Kind(
        "Sunlit inspection",
        InspectionPhase,
        "_inspection._phase.plan_inspection",
        "ellipse = { semi_major_m = 20000 }",
    ),
    "laser": Kind(
        "Laser cleaning", LaserPhase, "_laser._phase.plan_laser", "search_s = 86400\ndv_per_pulse_m_s = 0.5"
    ),
    "tour": Kind("Debris tour", TourPhase, "_tour._phase.plan_tour", "search_time_s = 60"),
}


def plan_phase(phase: PhaseModel, start: Start, monitor: Monitor) -> Outcome:
    if isinstance(phase, GuardedPhase):
        check_start(phase, start)
    module, _, name = KINDS[phase.kind].planner.rpartition(".")
    outcome: Outcome = getattr(importlib.import_module(f"core.planners.{module}"), name)(
        phase, start, monitor
    )
    return outcome
