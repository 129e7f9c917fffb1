"""Writing the same thing in another way: a body's orbit in another form, or paths from another folder."""

import contextlib
import math
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from core.dynamics.relative.elements import state_to_relative_elements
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
from core.planners.shared.relative_parameters import RelativeElements

# Values by their places in the file, as `with_values` takes them.
Changes = dict[KeyPath, Any]

# An imported target whose orbit holds further than this from the epoch brings its own epoch.
_STALE_DAYS = 3.0

# The decimals that are written: enough to keep a position to about 0.1 mm, and a velocity to 0.1 µm/s.
_AXIS_KM_DECIMALS = 7
_ECCENTRICITY_DECIMALS = 11
_ANGLE_DEG_DECIMALS = 9
_STATE_KM_DECIMALS = 10
_RELATIVE_M_DECIMALS = 7
_RELATIVE_ELEMENT_DECIMALS = 4

# A chaser further away than this has no useful relative state, so it is put at rest behind the target.
_FARTHEST_RELATIVE_M = 1e6
_BEHIND_M = 1000

# A parked chaser trails the target, lower by a share of the semi-major axis. In a low orbit it gives up no
# more than a share of the perigee's height above the floor.
_PARKING_LAG = TURN / 12
_PARKING_AXIS_SHARE = 0.012
_PARKING_HEIGHT_SHARE = 0.3
_PARKING_FLOOR_M = 150e3


def _new_orbit(role: str, values: dict[str, Any]) -> Changes:
    """Changes that give a body these keys, and remove every other key of its orbit."""
    return {(role, key): values.get(key) for keys in FORMS.values() for key in keys}


def _element_values(kind: str, orbit: Elements) -> dict[str, Any]:
    """The keys for "osculating" or "mean" elements."""
    return {
        "elements": kind,
        "a_km": round(orbit.a / 1e3, _AXIS_KM_DECIMALS),
        "e": round(orbit.e, _ECCENTRICITY_DECIMALS),
        "i_deg": round(math.degrees(orbit.i), _ANGLE_DEG_DECIMALS),
        "raan_deg": round(math.degrees(orbit.raan), _ANGLE_DEG_DECIMALS),
        "argp_deg": round(math.degrees(orbit.argp), _ANGLE_DEG_DECIMALS),
        "mean_anomaly_deg": round(math.degrees(orbit.mean_anomaly), _ANGLE_DEG_DECIMALS),
    }


def _rounded(vector: Array, decimals: int) -> list[float]:
    return (vector.round(decimals) + 0.0).tolist()  # adding zero turns -0.0 into 0.0


def _state_values(state: Array) -> dict[str, Any]:
    """The keys for an inertial state that is given in m and m/s."""
    return {
        "position_km": _rounded(state[:3] / 1e3, _STATE_KM_DECIMALS),
        "velocity_km_s": _rounded(state[3:] / 1e3, _STATE_KM_DECIMALS),
    }


def _relative_values(relative: Array) -> dict[str, Any]:
    """The keys for an RTN state."""
    if not abs(relative[:3]).max() < _FARTHEST_RELATIVE_M:
        return {"relative_position_m": [0, -_BEHIND_M, 0], "relative_velocity_m_s": [0, 0, 0]}
    return {
        "relative_position_m": _rounded(relative[:3], _RELATIVE_M_DECIMALS),
        "relative_velocity_m_s": _rounded(relative[3:], _RELATIVE_M_DECIMALS),
    }


def _relative_element_values(elements: Array) -> dict[str, Any]:
    """The key for relative orbital elements."""
    if not abs(elements).max() < _FARTHEST_RELATIVE_M:
        return {"relative_elements": {"delta_lambda_m": -_BEHIND_M}}
    values = _rounded(elements, _RELATIVE_ELEMENT_DECIMALS)
    return {"relative_elements": dict(zip(RelativeElements.model_fields, values, strict=True))}


def with_state(role: str, state: Array) -> Changes:
    """Changes that give a body an inertial state, written as elements."""
    return _new_orbit(role, _element_values("osculating", state_to_elements(state)))


def converted(scenario: Scenario, role: str, form: str) -> Changes:
    """Changes that give the same orbit as "elements", "state", "relative" or "relative-elements"."""
    target, chaser = scenario.initial_states()
    state = target if role == "target" else chaser
    if form == "elements":
        return with_state(role, state)
    if form == "state":
        return _new_orbit(role, _state_values(state))
    if form == "relative-elements":
        elements = state_to_relative_elements(target, chaser, scenario.force_model("target").j2)
        return _new_orbit(role, _relative_element_values(elements))
    target_acceleration = scenario.force_model("target").acceleration(0.0, target)
    return _new_orbit(role, _relative_values(state_eci_to_rtn(target, chaser, target_acceleration)))


def _epoch_changes(scenario: Scenario, role: str, item: Item) -> Changes:
    """A target's orbit moves the epoch to its own, if that is days away."""
    if role != "target" or item.days_from(scenario.epoch) <= _STALE_DAYS:
        return {}
    return {("epoch",): item.starting_epoch()}


def with_tle(scenario: Scenario, role: str, text: str) -> Changes:
    """Changes that give a body a pasted TLE. A bad one goes in too: checking the scenario names the fault."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    changes = _new_orbit(role, {"tle": lines})
    with contextlib.suppress(InputError):
        changes |= _epoch_changes(scenario, role, parse_tle(lines))
    return changes


def with_item(scenario: Scenario, role: str, item: Item, file: Path | None) -> Changes:
    """Changes for an imported object. A TLE is copied in; so is anything that came from no file.

    Raises InputError if it gives no orbit at the epoch.
    """
    changes = _epoch_changes(scenario, role, item)
    changes[(role, "accept_checksum")] = True if item.checksum_fault else None
    epoch = str(changes.get(("epoch",), scenario.epoch))
    try:
        state = item.state(epoch, replace(scenario.force_model(role), epoch=epoch))
        check_state(state)
    except ValueError as error:
        raise InputError(str(error)) from None

    values: dict[str, Any]
    if isinstance(item, ElementSet) and (item.lines or file is None):
        values = {"tle": item.as_tle()}
    elif file is None:
        values = _state_values(state)
    else:
        values = {"file": path_from(scenario.folder, file), "object": item.number or item.name or None}
    return changes | _new_orbit(role, values)


def parked_chaser(scenario: Scenario) -> Changes:
    """Changes that put the chaser in the target's plane, 30° behind it and a little lower."""
    orbit = mean_orbit(scenario.state_of("target", None), scenario.force_model("target")).elements
    spare_height = orbit.a * (1.0 - orbit.e) - EARTH_RADIUS - _PARKING_FLOOR_M
    drop = min(_PARKING_AXIS_SHARE * orbit.a, _PARKING_HEIGHT_SHARE * spare_height)
    parked = orbit._replace(
        a=round(orbit.a - drop, -2),  # to 100 m
        mean_anomaly=(orbit.mean_anomaly - _PARKING_LAG) % TURN,
    )
    return _new_orbit("chaser", _element_values("mean", parked))


def path_from(folder: Path, file: Path) -> str:
    """A file's path as a scenario in the folder writes it: relative, with forward slashes."""
    file = file.resolve()
    with contextlib.suppress(ValueError):  # on another drive it stays absolute
        file = Path(os.path.relpath(file, folder.resolve()))
    return file.as_posix()


def _files_in(model: Model, table_path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    """The place and the value of every key that names a file, in a table and the tables inside it."""
    for name, value in model:
        if isinstance(value, Model):
            yield from _files_in(value, (*table_path, name))
        elif value and keys_of(type(model))[name].kind == "file":
            yield (*table_path, name), value


def files_of(scenario: Scenario) -> list[tuple[KeyPath, str]]:
    """The place and the value of every key that names a file."""
    files = list(_files_in(scenario, ()))
    for index, phase in enumerate(scenario.phase):
        files += _files_in(phase, ("phase", index))
    return files


def rebased(text: str, scenario: Scenario, folder: Path) -> str:
    """The text for a file in another folder, with its relative paths naming the same files as before."""
    if folder.resolve() == scenario.folder.resolve():
        return text
    changes = {
        place: path_from(folder, scenario.folder / file)
        for place, file in files_of(scenario)
        if not Path(file).is_absolute()
    }
    return with_values(text, changes) if changes else text
