"""sc.txt, a tour as rows of 16 numbers: time, state, mass, thrust, impulse, event and id."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from core._numeric import Array
from core.errors import InputError
from core.formats._files import read_text
from core.plan import MissionResult

ARRIVE, RELEASE = 1, 2
_LARGEST = 100_000_000
_HEADER = "t_s x_km y_km z_km vx_km_s vy_km_s vz_km_s m_kg Tx_N Ty_N Tz_N dvx_km_s dvy_km_s dvz_km_s event id"
_TO_SI = np.array([1.0, *[1e3] * 6, 1.0, 1.0, 1.0, 1.0, 1e3, 1e3, 1e3, 1.0, 1.0])


class BrokenRuleError(Exception):
    """Rows count from 1, without comments and blank lines."""

    def __init__(self, row: int, rule: str) -> None:
        super().__init__(f"row {row}: {rule}")
        self.row, self.rule = row, rule


class ScFile(NamedTuple):
    """Rows in SI units, and the epoch if a comment gives it."""

    rows: Array
    epoch: str | None


def sc_text(result: MissionResult) -> str:
    phase = result.phases[0] if result.phases else None
    if phase is None or not phase._display.stops:
        raise InputError("only a tour can be exported as sc.txt")
    flight, none = phase.flight, np.zeros(3)
    burns = list(zip(flight.plan.impulses, flight.maneuvers, strict=True))
    mass = flight.spacecraft.mass_kg or 0.0
    rows: list[tuple[float, Array, float, Array, int, int]] = [
        (0.0, flight.chaser.states(0.0, before=True), mass, none, 0, 0)
    ]
    for stop, (_, device) in zip(phase._display.stops, flight.plan.releases, strict=True):
        while burns and burns[0][0].label.endswith(f" to {stop.id}"):
            impulse, maneuver = burns.pop(0)
            last_t, last_state, _, last_dv, _, _ = rows[-1]
            same = impulse.t_s == last_t
            state = (
                last_state + np.concatenate([none, last_dv])
                if same
                else flight.chaser.states(impulse.t_s, before=True)
            )
            rows.append((impulse.t_s, state, mass, impulse.dv_m_s, 0, 0))
            mass -= maneuver.propellant_kg or 0.0
        for t, event in ((stop.arrive_s, ARRIVE), (stop.release_s, RELEASE)):
            state = flight.chaser.states(t, before=t > stop.arrive_s)
            rows.append((t, state, mass, none, event, stop.id))
        mass -= device
    table = (
        np.array([[t, *state, kg, *none, *dv, event, number] for t, state, kg, dv, event, number in rows])
        / _TO_SI
    )
    return f"# epoch {result.epoch}\n# {_HEADER}\n" + "".join(
        " ".join(f"{value:.17g}" for value in row) + "\n" for row in table
    )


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
