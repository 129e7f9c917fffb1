"""Writing sc.txt: a tour as rows of 16 numbers, which `sc_rows` describes."""

from typing import NamedTuple

import numpy as np

from core.errors import InputError
from core.formats.ctoc8.sc_rows import ARRIVE, COLUMN_UNITS, NO_EVENT, RELEASE, TO_SI
from core.formats.export.export_format import ExportFormat
from core.messages import Message
from core.numerics import Array
from core.plan import Flight, MissionResult

# The order of rows that have the same time.
_BEFORE_CONTROLS, _CONTROL, _AFTER_CONTROLS = range(3)
_ZERO = np.zeros(3)
_ROW_LINE = " ".join(["%.17g"] * len(COLUMN_UNITS))


class _Action(NamedTuple):
    """A row without its state, in SI units. `mass_kg` is the mass before it."""

    t_s: float
    order: int
    mass_kg: float | None
    thrust_n: Array = _ZERO
    impulse_m_s: Array = _ZERO
    event: int = NO_EVENT
    object_id: int = 0


def sc_text(result: MissionResult) -> str:
    """The file's text, with the epoch and the columns' names as comments. Raises InputError."""
    if not result.phases or not result.phases[0].plan.stops:
        raise InputError("only a tour can be exported as sc.txt")
    flight = result.phases[0].flight
    actions = sorted([*_controls(flight), *_events(flight)], key=lambda action: (action.t_s, action.order))
    lines = [f"# epoch {result.epoch}", f"# {' '.join(COLUMN_UNITS)}"]
    for action, state in zip(actions, _states_before(flight, actions), strict=True):
        controls = [*action.thrust_n, *action.impulse_m_s]
        row = np.array([action.t_s, *state, action.mass_kg, *controls, action.event, action.object_id])
        lines.append(_ROW_LINE % tuple(row / TO_SI))
    return "\n".join(lines) + "\n"


def _controls(flight: Flight) -> list[_Action]:
    """Every impulse, the start of every arc, and the end of each arc that no other follows at once."""
    arcs = flight.plan.arcs
    masses = flight.mass.before_each.tolist()
    starts = {arc.start_s for arc in arcs}
    actions = []
    for arc, mass in zip(arcs, masses[: len(arcs)], strict=True):
        actions.append(_Action(arc.start_s, _CONTROL, mass, thrust_n=mass * arc.accel_m_s2))
        if arc.end_s not in starts:
            mass_at_end = mass * (1.0 - arc.mass_loss_per_s * (arc.end_s - arc.start_s))
            actions.append(_Action(arc.end_s, _CONTROL, mass_at_end))
    for impulse, mass in zip(flight.plan.impulses, masses[len(arcs) :], strict=True):
        actions.append(_Action(impulse.t_s, _CONTROL, mass, impulse_m_s=impulse.dv_m_s))
    return actions


def _events(flight: Flight) -> list[_Action]:
    """The start, and the arrival and the release at each object."""
    actions = [_Action(0.0, _BEFORE_CONTROLS, flight.spacecraft.mass_kg)]
    for stop in flight.plan.stops:
        mass = flight.mass_kg(stop.arrive_s)
        actions.append(_Action(stop.arrive_s, _AFTER_CONTROLS, mass, event=ARRIVE, object_id=stop.id))
        actions.append(_Action(stop.release_s, _BEFORE_CONTROLS, mass, event=RELEASE, object_id=stop.id))
    return actions


def _states_before(flight: Flight, actions: list[_Action]) -> Array:
    """The chaser's state (n, 6) before each action. At an arrival it has taken on its object's."""
    times = np.array([action.t_s for action in actions])
    states = flight.chaser.states(times, before=True)
    for index in np.flatnonzero(np.diff(times) == 0.0).tolist():  # rows of one time follow from each other
        states[index + 1] = states[index] + np.concatenate([_ZERO, actions[index].impulse_m_s])
    is_arrival = np.array([action.event == ARRIVE for action in actions])
    states[is_arrival] = flight.chaser.states(times[is_arrival])
    return states


FORMATS = (ExportFormat(title=Message("Tour"), ending=".txt", content=sc_text, stem="sc", only_tours=True),)
