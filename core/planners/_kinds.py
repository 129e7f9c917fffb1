"""The kinds of phase. A planner is imported when first used, so that the window opens without the solvers."""

import importlib
from typing import Annotated, NamedTuple

from pydantic import Field

from core._monitor import Monitor
from core.planners._fields import PhaseModel
from core.planners._parameters import FlyaroundPhase, TransferPhase
from core.planners._phase import Outcome, Start

AnyPhase = Annotated[TransferPhase | FlyaroundPhase, Field(discriminator="kind")]


class Kind(NamedTuple):
    """`slow` phases wait for Run in the window; `template` is the TOML of a newly added one."""

    title: str
    model: type[PhaseModel]
    slow: bool
    template: str


KINDS = {
    "transfer": Kind(
        "Transfer",
        TransferPhase,
        True,
        "max_duration_days = 3\nellipse = { semi_major_m = 2000, cross_track_m = 500 }",
    ),
    "flyaround": Kind("Fly-around", FlyaroundPhase, False, "revolutions = 3"),
}


def plan_phase(phase: PhaseModel, start: Start, monitor: Monitor) -> Outcome:
    outcome: Outcome = importlib.import_module(f"core.planners._{phase.kind}").plan_phase(
        phase, start, monitor
    )
    return outcome
