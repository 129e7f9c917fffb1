"""Scenarios with ellipses, and what heyoka finds of their plans."""

import json
import math
from typing import NamedTuple

import numpy as np

from core.formats import result_to_json
from tests.support import run
from tests.verdicts.judge import discrepancies
from tests.verdicts.missions import EARTH_RADIUS_KM, toml_text
from tests.verdicts.replay import anomalistic_period, replay

SUN_SYNCHRONOUS = {"a_km": 6978.137, "e": 0.001, "i_deg": 97.8}
# A chaser with a third more drag than the target, at 500 km.
DRAGGED = {"dynamics": "full", "target": {"a_km": 6878.137}, "chaser": {"mass_kg": 150, "area_m2": 2}}
_SAMPLES_PER_REV = 120


def scenario(*phases, target=None, chaser=None, behind_m=1000, zone_m=None, dynamics="j2"):
    """The text of a mission that starts at rest on the V-bar."""
    angles = {"raan_deg": 0, "argp_deg": 0, "mean_anomaly_deg": 0}
    at_rest = {"relative_position_m": [0, -behind_m, 0], "relative_velocity_m_s": [0, 0, 0]}
    keys = {
        "format": 1,
        "epoch": "2026-03-20T12:00:00",
        "dynamics": dynamics,
        "target": {"elements": "mean"} | SUN_SYNCHRONOUS | angles | (target or {}),
        "chaser": at_rest | (chaser or {}),
    }
    if zone_m is not None:
        keys["safety"] = {"keep_out": {"sphere_m": zone_m}}
    return toml_text(keys | {"phase": list(phases)})


def random_target(dice, most_e):
    """Any plane, from a low orbit to a high one."""
    e = dice.between(0, most_e)
    perigee_km = dice.choice((450, 600, 900, 1500, 35786))
    angles = {key: dice.between(0, 360) for key in ("raan_deg", "argp_deg", "mean_anomaly_deg")}
    i_deg = dice.choice((0, 28.5, 51.6, 63.4, 90, 98, 140, 180))
    return {"a_km": round((EARTH_RADIUS_KM + perigee_km) / (1 - e), 3), "e": e, "i_deg": i_deg} | angles


def document(text):
    return json.loads(result_to_json(run(text)))


def faults(text):
    """What the independent judge finds to be falsely stated."""
    return discrepancies(text, document(text))


def flown_again(text):
    """Each phase's flight by heyoka."""
    return list(replay(document(text), {}))


class Shape(NamedTuple):
    """Of each of some revolutions of a path, from its extents alone."""

    centre_m: np.ndarray
    semi_major_m: np.ndarray
    cross_track_m: np.ndarray
    from_vbar_m: np.ndarray


def shape_of(positions, start_s, revs, period_s):
    """`positions` gives RTN positions at times."""
    turns = np.arange(revs)[:, None] + np.linspace(0.0, 1.0, _SAMPLES_PER_REV)
    x, y, z = np.moveaxis(positions((start_s + period_s * turns).ravel()).reshape(*turns.shape, 3), -1, 0)
    return Shape(
        centre_m=(y.max(axis=1) + y.min(axis=1)) / 2,
        semi_major_m=np.ptp(y, axis=1) / 2,
        cross_track_m=np.ptp(z, axis=1) / 2,
        from_vbar_m=np.hypot(x, z).min(axis=1),
    )


def last_revolutions(flight, revs):
    """The shape of the whole revolutions with which a flight by heyoka ends."""
    period_s = anomalistic_period(flight.target.initial, flight.j2)
    revs = math.floor(revs)
    return shape_of(flight.positions, flight.end_s - revs * period_s, revs, period_s)
