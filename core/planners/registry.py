"""The kinds of phase. Each is a folder beside this file, named in `_FOLDERS`, that holds:

- `parameters.py`, with `KIND`: its title, its model of keys, and the keys of a newly added phase;
- `constraints.py`, with `constraints(phase, start)`: what its flight must keep to;
- `planner.py`, with `plan(phase, start, monitor)`: its `Proposal`;
- `metrics.py`, with `measure(phase, start, flight, design, monitor)`: its `Measurement` of any flight.

All but the first are imported when first used, so that the window opens without the solvers.
"""

import importlib
from collections.abc import Callable
from types import ModuleType
from typing import TYPE_CHECKING, Annotated, Any, Union

from pydantic import Field

from core.constraints import Constraint
from core.constraints.altitude import Altitude
from core.constraints.arrival import Arrival
from core.constraints.propellant import Propellant
from core.plan import Flight
from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.phase import Measurement, Proposal, Start
from core.planners.shared.phase_model import Kind, PhaseModel
from core.planners.shared.safe.cost import with_cost, without_guard
from core.runtime.monitor import Monitor

_FOLDERS = (
    "transfer",
    "coast",
    "coelliptic",
    "flyaround",
    "spiral",
    "vbar",
    "rbar",
    "hop",
    "hold",
    "circle",
    "teardrop",
    "inspection",
    "laser",
    "tour",
)


def part_of(kind: str, name: str) -> ModuleType:
    """One of the modules in a kind's folder."""
    return importlib.import_module(f"{__package__}.{kind}.{name}")


KINDS: dict[str, Kind] = {folder: part_of(folder, "parameters").KIND for folder in _FOLDERS}

if TYPE_CHECKING:
    AnyPhase = PhaseModel
else:
    AnyPhase = Annotated[Union[*(kind.model for kind in KINDS.values())], Field(discriminator="kind")]


def constraints_of(phase: PhaseModel, start: Start) -> list[Constraint]:
    """All that the phase's flight is held to: its kind's own, and those of every flight."""
    own = part_of(phase.kind, "constraints").constraints(phase, start)
    return [Arrival(required=phase.is_corrected), *own, Altitude(), Propellant()]


def plan_phase(phase: PhaseModel, start: Start, monitor: Monitor) -> Proposal:
    """Raises InfeasibleError if there is no plan, and InputError if a key makes no sense from this start."""
    plan: Callable[[PhaseModel, Start, Monitor], Proposal] = part_of(phase.kind, "planner").plan
    proposal = plan(phase, start, monitor)
    if proposal.plan.stages_of("detour"):
        unguarded = proposal.unguarded or plan(phase, without_guard(start), monitor).plan
        return with_cost(proposal, start, unguarded)
    if start.safety.has_limits and isinstance(phase, BurningPhase):
        return with_cost(proposal, start, proposal.plan)
    return proposal


def measure_phase(
    phase: PhaseModel, start: Start, flight: Flight, design: Any, monitor: Monitor
) -> Measurement:
    """The metrics and charts that belong to the phase's kind. `design` is the proposal's."""
    measurement: Measurement = part_of(phase.kind, "metrics").measure(phase, start, flight, design, monitor)
    return measurement
