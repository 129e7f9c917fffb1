"""Writing the same thing in another way: a body's orbit in another form, or paths from another folder."""

import contextlib
import math
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from core.dynamics.secular import mean_orbit
from core.errors import InputError
from core.formats.orbits.contents import Item
from core.formats.orbits.element_set import ElementSet
from core.formats.orbits.tle import parse_tle
from core.formats.scenario.body import FORMS, check_state
from core.formats.scenario.editing import KeyPath, with_values
from core.formats.scenario.model import Scenario
from core.formats.scenario.schema import keys_of
from core.numerics import Array
from core.orbit import EARTH_RADIUS, Elements, state_eci_to_rtn, state_to_elements
from core.orbit.constants import TURN
from core.planners.shared.fields import Model

_STALE_DAYS = 3.0


def _replacing(role: str, values: dict[str, Any]) -> dict[KeyPath, Any]:
    return {(role, key): values.get(key) for keys in FORMS.values() for key in keys}


def _element_values(kind: str, orbit: Elements) -> dict[str, Any]:
    numbers = [round(orbit.a / 1e3, 7), round(orbit.e, 11), *(round(math.degrees(x), 9) for x in orbit[2:])]
    return dict(zip(FORMS["elements"], [kind, *numbers], strict=False))


def _vectors(form: str, state: Array, digits: int) -> dict[str, Any]:
    return dict(zip(FORMS[form], (state.round(digits) + 0.0).reshape(2, 3).tolist(), strict=True))


def with_state(role: str, state: Array) -> dict[KeyPath, Any]:
    """Changes that give a body an inertial state, written as elements."""
    return _replacing(role, _element_values("osculating", state_to_elements(state)))


def converted(scenario: Scenario, role: str, form: str) -> dict[KeyPath, Any]:
    """Changes that give the same orbit as elements, as a state, or relative to the target."""
    target, chaser = scenario.initial_states()
    state = target if role == "target" else chaser
    if form == "elements":
        return with_state(role, state)
    if form == "state":
        return _replacing(role, _vectors(form, state / 1e3, 10))
    relative = state_eci_to_rtn(target, chaser, scenario.force_model("target").acceleration(0.0, target))
    if not abs(relative[:3]).max() < 1e6:
        return _replacing(role, {"relative_position_m": [0, -1000, 0], "relative_velocity_m_s": [0, 0, 0]})
    return _replacing(role, _vectors(form, relative, 7))


def _epoch_for(scenario: Scenario, role: str, item: Item) -> dict[KeyPath, Any]:
    """A target's orbit moves the epoch to its own, if that is days away."""
    if role != "target" or item.days_from(scenario.epoch) <= _STALE_DAYS:
        return {}
    return {("epoch",): item.starting_epoch()}


def with_tle(scenario: Scenario, role: str, text: str) -> dict[KeyPath, Any]:
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    try:
        return _replacing(role, {"tle": lines}) | _epoch_for(scenario, role, parse_tle(lines))
    except InputError:
        return _replacing(role, {"tle": lines})  # checking the scenario names the fault


def with_item(scenario: Scenario, role: str, item: Item, file: Path | None) -> dict[KeyPath, Any]:
    """Changes for an imported object. A TLE is copied in; so is anything that came from no file.

    Raises InputError if it gives no orbit at the epoch.
    """
    changes = _epoch_for(scenario, role, item) | {
        (role, "accept_checksum"): bool(item.checksum_fault) or None
    }
    epoch = str(changes.get(("epoch",), scenario.epoch))
    try:
        state = item.state(epoch, replace(scenario.force_model(role), epoch=epoch))
        check_state(state)
    except ValueError as error:
        raise InputError(str(error)) from None
    if isinstance(item, ElementSet) and (item.lines or file is None):
        return changes | _replacing(role, {"tle": item.as_tle()})
    if file is None:
        return changes | _replacing(role, _vectors("state", state / 1e3, 10))
    return changes | _replacing(
        role, {"file": path_from(scenario.folder, file), "object": item.number or item.name or None}
    )


def parked_chaser(scenario: Scenario) -> dict[KeyPath, Any]:
    """Changes that put the chaser in the target's plane, 30° behind it and a little lower."""
    orbit = mean_orbit(scenario.state_of("target", None), scenario.force_model("target")).elements
    drop = min(0.012 * orbit.a, 0.3 * (orbit.a * (1.0 - orbit.e) - EARTH_RADIUS - 150e3))
    parked = orbit._replace(a=round(orbit.a - drop, -2), mean_anomaly=(orbit.mean_anomaly - TURN / 12) % TURN)
    return _replacing("chaser", _element_values("mean", parked))


def path_from(folder: Path, file: Path) -> str:
    file = file.resolve()
    with contextlib.suppress(ValueError):  # on another drive it stays absolute
        file = Path(os.path.relpath(file, folder.resolve()))
    return file.as_posix()


def _paths(model: Any, at: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    """Every key in a table that names a file."""
    for name, value in model:
        if isinstance(value, Model):
            yield from _paths(value, (*at, name))
        elif value and keys_of(model.__class__)[name].kind == "file":
            yield (*at, name), value


def files_of(scenario: Scenario) -> list[tuple[KeyPath, str]]:
    tables = [(scenario, ()), *((phase, ("phase", index)) for index, phase in enumerate(scenario.phase))]
    return [pair for table in tables for pair in _paths(*table)]


def rebased(text: str, scenario: Scenario, folder: Path) -> str:
    """The text for a file in another folder, with its relative paths naming the same files as before."""
    changes = {
        key: path_from(folder, scenario.folder / named)
        for key, named in files_of(scenario)
        if not Path(named).is_absolute() and folder.resolve() != scenario.folder.resolve()
    }
    return with_values(text, changes) if changes else text
