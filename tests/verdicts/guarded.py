"""Seeded transfers and hops past a station with a keep-out zone, and what heyoka finds of their plans."""

import json
import math
import time
from typing import NamedTuple

from core.formats import parse_scenario, result_to_json
from core.mission import run_mission
from tests.verdicts.missions import EARTH_RADIUS_KM, MU_KM3_S2, Dice, toml_text
from tests.verdicts.replay import replay
from tests.verdicts.searches import Drifts, least, sample_times
from tests.verdicts.zones import zone_of

ZONE = {"sphere_m": 200}
# The targets' perigee altitudes in km, eccentricities and inclinations.
REGIMES = {
    "station": ((380, 430), (0.0002, 0.001), (40, 53)),
    "sun-synchronous": ((550, 850), (0.0005, 0.004), (97, 99)),
    "geostationary": ((35780, 35790), (0.0, 0.0005), (0, 5)),
    "eccentric": ((500, 1500), (0.05, 0.5), (20, 65)),
}


class Outcome(NamedTuple):
    """The clearances are heyoka's, of the flight and of the worst drift after a failure."""

    is_solved: bool
    seconds: float
    dv_m_s: float = 0.0
    safety_dv_m_s: float = 0.0
    clearance_m: float = math.nan
    failure_clearance_m: float = math.nan


def _mission(dice, regime):
    perigees, eccentricities, inclinations = REGIMES[regime]
    e = dice.between(*eccentricities)
    target = {
        "elements": "mean",
        "a_km": round((EARTH_RADIUS_KM + dice.between(*perigees)) / (1 - e), 3),
        "e": e,
        "i_deg": dice.between(*inclinations),
        **{key: dice.between(0, 360) for key in ("raan_deg", "argp_deg", "mean_anomaly_deg")},
    }
    return {
        "format": 1,
        "epoch": "2026-03-20T12:00:00",
        "dynamics": "j2",
        "target": target,
        "safety": {"keep_out": ZONE, "require_passive_safety": True},
    }


def _period_s(target):
    return math.tau * math.sqrt(target["a_km"] ** 3 / MU_KM3_S2)


def transfer(seed, regime="station", **keys):
    """From a lower orbit behind the target to a hold point 1 to 2 km from it, in 3 to 30 revolutions."""
    dice = Dice(seed)
    scenario = _mission(dice, regime)
    target = scenario["target"]
    revs = dice.scaled(1.0, 3, 30)
    lower_km = dice.between(20, 130)
    swing_km = dice.between(0, min(lower_km, 170 - lower_km))  # between the apsides and the mean radius
    if regime == "station" and dice.chance(0.5):  # an insertion orbit of about 200 × 350 km
        lower_km = target["a_km"] - EARTH_RADIUS_KM - dice.between(275, 290)
        swing_km = dice.between(60, 70)
    # It starts about as far behind as it will catch up.
    behind_deg = dice.between(0.3, 0.9) * 540.0 * revs * lower_km / target["a_km"]
    scenario["chaser"] = target | {
        "a_km": round(target["a_km"] - lower_km, 3),
        "e": round(target["e"] + swing_km / target["a_km"], 6),
        "i_deg": round(target["i_deg"] + dice.choice((0, 0, 0, 1)) * dice.between(0, 0.05), 5),
        "mean_anomaly_deg": round(target["mean_anomaly_deg"] - behind_deg, 4),
        "mass_kg": 500,
        "isp_s": 1500 if "thrust_n" in keys else 300,
    }
    phase = {
        "kind": "transfer",
        dice.choice(("duration_days", "max_duration_days")): round(revs * _period_s(target) / 86400, 5),
        "hold_m": [0, dice.choice((-1, -1, 1)) * round(dice.between(1000, 2000)), 0],
    }
    return scenario | {"phase": [phase | keys]}


def hop(seed, regime="station", **keys):
    """From the V-bar on one side of the target to the other, in a given time or an open one."""
    dice = Dice(seed)
    scenario = _mission(dice, regime)
    side = dice.sign()
    scenario["chaser"] = {
        "relative_position_m": [0, side * round(dice.between(300, 1500)), 0],
        "relative_velocity_m_s": [0, 0, 0],
    }
    waypoint = {"to_m": [0, -side * round(dice.between(260, 600)), 0]}
    waypoint |= dice.some(time_s=(0.7, dice.scaled(_period_s(scenario["target"]), 0.08, 0.45)))
    return scenario | {"phase": [{"kind": "hop", "waypoints": [waypoint]} | keys]}


def outcome(scenario):
    """Plan a scenario of one phase, and fly the plan and its failures again."""
    parsed = parse_scenario(toml_text(scenario))
    began = time.perf_counter()
    result = run_mission(parsed)
    seconds = time.perf_counter() - began
    if not result.ok:
        return Outcome(False, seconds)
    [flight] = replay(json.loads(result_to_json(result)), scenario["chaser"])
    zone = zone_of(scenario["safety"]["keep_out"])
    return Outcome(
        is_solved=True,
        seconds=seconds,
        dv_m_s=result.total_dv_m_s,
        safety_dv_m_s=result.phases[0].metrics["safety_dv_m_s"],
        clearance_m=least(lambda t: zone.clearance(flight.positions(t)), sample_times(flight)),
        failure_clearance_m=Drifts(flight).worst(zone).clearance.low,
    )
