"""sc.txt, a tour as rows of 16 numbers: time, state, mass, thrust, impulse, event and id."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from core.errors import InputError
from core.formats.files import read_text
from core.messages import Message, as_message
from core.numerics import Array
from core.plan import Flight, MissionResult

ARRIVE, RELEASE = 1, 2
_BEFORE, _CONTROL, _AFTER = range(3)
_NONE = (0.0, 0.0, 0.0)
_LARGEST = 100_000_000
_HEADER = "t_s x_km y_km z_km vx_km_s vy_km_s vz_km_s m_kg Tx_N Ty_N Tz_N dvx_km_s dvy_km_s dvz_km_s event id"
_TO_SI = np.array([1.0, *[1e3] * 6, 1.0, 1.0, 1.0, 1.0, 1e3, 1e3, 1e3, 1.0, 1.0])


class BrokenRuleError(Exception):
    """Rows count from 1, without comments and blank lines."""

    def __init__(self, row: int, rule: str) -> None:
        self.row = row
        self.rule = as_message(rule)
        super().__init__(Message("row {row}: {rule}", row=row, rule=self.rule))


class ScFile(NamedTuple):
    """Rows in SI units, and the epoch if a comment gives it."""

    rows: Array
    epoch: str | None


def sc_text(result: MissionResult) -> str:
    phase = result.phases[0] if result.phases else None
    if phase is None or not phase.plan.stops:
        raise InputError("only a tour can be exported as sc.txt")
    flight, rows = phase.flight, _controls(phase.flight)
    rows.append([0.0, _BEFORE, flight.spacecraft.mass_kg, *_NONE, *_NONE, 0, 0])
    for stop in phase.plan.stops:
        mass = flight.mass_kg(stop.arrive_s)
        rows.append([stop.arrive_s, _AFTER, mass, *_NONE, *_NONE, ARRIVE, stop.id])
        rows.append([stop.release_s, _BEFORE, mass, *_NONE, *_NONE, RELEASE, stop.id])
    table = np.array(sorted(rows, key=lambda row: row[:2]), dtype=float)
    times, states = table[:, 0], flight.chaser.states(table[:, 0], before=True)
    for k in np.flatnonzero(np.diff(times) == 0.0).tolist():  # rows of one time follow from each other
        states[k + 1] = states[k] + np.concatenate([_NONE, table[k, 6:9]])
    arrivals = table[:, -2] == ARRIVE
    states[arrivals] = flight.chaser.states(times[arrivals])
    form = " ".join(["%.17g"] * 16) + "\n"
    lines = (form % tuple(row) for row in (np.column_stack([times, states, table[:, 2:]]) / _TO_SI).tolist())
    return f"# epoch {result.epoch}\n# {_HEADER}\n" + "".join(lines)


def _controls(flight: Flight) -> list[list[Any]]:
    """Rows without the state, and with their place among those of the same time after the time."""
    arcs, masses, rows = flight.plan.arcs, flight.mass.before_each.tolist(), []
    starts = {arc.start_s for arc in arcs}
    for arc, mass in zip(arcs, masses, strict=False):
        rows.append([arc.start_s, _CONTROL, mass, *(mass * arc.accel_m_s2).tolist(), *_NONE, 0, 0])
        if arc.end_s not in starts:
            left = mass * (1.0 - arc.mass_loss_per_s * (arc.end_s - arc.start_s))
            rows.append([arc.end_s, _CONTROL, left, *_NONE, *_NONE, 0, 0])
    for impulse, mass in zip(flight.plan.impulses, masses[len(arcs) :], strict=True):
        rows.append([impulse.t_s, _CONTROL, mass, *_NONE, *impulse.dv_m_s.tolist(), 0, 0])
    return rows


def read_sc(path: Path) -> ScFile:
    """Raises InputError if the file cannot be read, and BrokenRuleError if its rows have another shape."""
    text, rows = read_text(path, _LARGEST), []
    for line in text.split("\n"):
        if words := line.partition("#")[0].split():
            try:
                rows.append(np.array(words, dtype=float))
            except ValueError:
                rows.append(np.zeros(0))
            if len(rows[-1]) != 16 or not abs(rows[-1]).max() < 1e16:
                raise BrokenRuleError(len(rows), "a row must hold 16 finite numbers")
    if not rows:
        raise BrokenRuleError(1, "the file has no rows")
    epoch = re.search(r"^# epoch (\S+)$", text[:1000], re.M)
    return ScFile(np.array(rows) * _TO_SI, epoch and epoch[1])
