"""Writing the same thing in another way: a body's orbit in another form, or paths from another folder."""

import contextlib
import datetime
import math
import os
from pathlib import Path
from typing import Any

from core._numeric import Array
from core.dynamics._secular import mean_orbit
from core.formats._body import FORMS
from core.formats._editing import KeyPath, with_values
from core.formats._scenario import Scenario
from core.formats._tle import parse_tle
from core.orbit import EARTH_RADIUS, Elements, state_eci_to_rtn, state_to_elements
from core.orbit._constants import TURN

_STALE_TLE = datetime.timedelta(days=3)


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
    relative = state_eci_to_rtn(target, chaser, scenario._force_model("target").acceleration(0.0, target))
    if not abs(relative[:3]).max() < 1e6:
        return _replacing(role, {"relative_position_m": [0, -1000, 0], "relative_velocity_m_s": [0, 0, 0]})
    return _replacing(role, _vectors(form, relative, 7))


def with_tle(scenario: Scenario, role: str, text: str) -> dict[KeyPath, Any]:
    """Changes for a pasted TLE. A target's also moves the epoch to its own, if that is days away."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    changes = _replacing(role, {"tle": lines})
    try:
        epoch = parse_tle(lines).epoch
    except ValueError:
        return changes  # checking the scenario names the fault
    if role == "target" and abs(epoch - datetime.datetime.fromisoformat(scenario.epoch[:16])) > _STALE_TLE:
        changes[("epoch",)] = epoch.replace(microsecond=0).isoformat()
    return changes


def parked_chaser(scenario: Scenario) -> dict[KeyPath, Any]:
    """Changes that put the chaser in the target's plane, 30° behind it and a little lower."""
    orbit = mean_orbit(scenario._state("target", None), scenario._force_model("target")).elements
    drop = min(0.012 * orbit.a, 0.3 * (orbit.a * (1.0 - orbit.e) - EARTH_RADIUS - 150e3))
    parked = orbit._replace(a=round(orbit.a - drop, -2), mean_anomaly=(orbit.mean_anomaly - TURN / 12) % TURN)
    return _replacing("chaser", _element_values("mean", parked))


def rebased(text: str, scenario: Scenario, folder: Path) -> str:
    """The text for a file in another folder, with its relative paths naming the same files as before."""
    changes: dict[KeyPath, Any] = {}
    for index, phase in enumerate(scenario.phase):
        named = getattr(phase, "catalogue", None)
        if named and not Path(named).is_absolute() and folder.resolve() != scenario._folder.resolve():
            file = (scenario._folder / named).resolve()
            with contextlib.suppress(ValueError):  # on another drive it stays absolute
                file = Path(os.path.relpath(file, folder.resolve()))
            changes["phase", index, "catalogue"] = file.as_posix()
    return with_values(text, changes) if changes else text
