"""Seeded random transfers, each solved with several limits on its time and its burns."""

import json
import math
import time
from typing import NamedTuple

import numpy as np

from core.formats import parse_scenario, result_to_json
from core.mission import run_mission
from core.plan.measures import lowest_perigee
from tests.planners.lambert_scan import Rules, best_lambert_dv
from tests.verdicts.missions import EARTH_RADIUS_KM, MU_KM3_S2, Dice, toml_text

REGIMES = ("leo", "planes", "eccentric", "geo")
FLOOR_KM = 200
# A plan may be dearer than another by this share before it counts as a surprise.
TOLERANCE = 0.005


class Solved(NamedTuple):
    """A refused transfer has an infinite Δv. The Δv leaves out what a detour round the target adds."""

    dv_m_s: float
    cpu_s: float
    above_floor_m: float = math.inf
    failure: str = ""
    initial: dict | None = None


def _orbit(dice, perigee_km, e, i_deg, raan_deg, argp_deg=None):
    return {
        "elements": "mean",
        "a_km": round((EARTH_RADIUS_KM + perigee_km) / (1 - e), 3),
        "e": e,
        "i_deg": abs(i_deg),
        "raan_deg": raan_deg,
        "argp_deg": dice.between(0, 360) if argp_deg is None else argp_deg,
        "mean_anomaly_deg": dice.between(0, 360),
    }


def _orbits(dice, regime):
    """The target's orbit and the chaser's."""
    i_deg = dice.between(20, 100)
    node = dice.between(40, 320)
    if regime == "geo":
        target = _orbit(dice, 35780, 0.0002, dice.between(0, 3), dice.between(0, 360))
        if dice.chance(0.3):
            return target, _orbit(dice, dice.between(35000, 36500), 0.002, dice.between(0, 5), node)
        return target, _orbit(dice, dice.between(300, 800), dice.choice((0.001, 0.001, 0.7)), i_deg / 2, node)
    if regime == "eccentric":
        e = dice.between(0.1, 0.65)
        target = _orbit(dice, dice.between(500, 2000), e, i_deg, node)
        plane = (i_deg + dice.between(-3, 3), node + dice.between(-3, 3))
        apsis = target["argp_deg"] + dice.between(-30, 30)
        return target, _orbit(dice, dice.between(400, 2000), e * dice.between(0.3, 1.1), *plane, apsis)
    spread = 30 if regime == "planes" else dice.scaled(1.0, 0.05, 2)
    plane = (i_deg + dice.between(-spread, spread), node + dice.between(-spread, spread))
    target = _orbit(dice, dice.between(400, 1400), dice.between(0, 0.01), i_deg, node)
    return target, _orbit(dice, dice.between(300, 900), dice.between(0, 0.01), *plane)


def transfer(seed, regime, stretch=1.0):
    """A rendezvous within 1.5 to 12 of the target's revolutions, or 0.5 to 3 in GEO, times `stretch`.

    Odd seeds have J2, every fourth goes to a hold point, and every third has rules for its burns.
    """
    dice = Dice(f"{regime} {seed}")
    target, chaser = _orbits(dice, regime)
    period_days = math.tau * math.sqrt(target["a_km"] ** 3 / MU_KM3_S2) / 86400
    days = dice.scaled(period_days, 0.5, 3) if regime == "geo" else dice.scaled(period_days, 1.5, 12)
    phase = {"kind": "transfer", "max_duration_days": stretch * days, "min_perigee_km": FLOOR_KM}
    phase |= {"hold_m": [0, -2000, 0]} if seed % 4 == 3 else {"arrive": "rendezvous"}
    if seed % 3 == 2:
        phase |= {"first_burn_after_revs": dice.between(0, 0.5), "min_spacing_revs": dice.between(0.2, 1.2)}
    return {
        "format": 1,
        "epoch": "2026-03-20T12:00:00",
        "dynamics": "j2" if seed % 2 else "two-body",
        "target": target,
        "chaser": chaser,
        "phase": [phase],
    }


def solve(scenario, time_share=1.0, **keys):
    """The scenario's transfer with a share of its time, and with other keys changed."""
    [phase] = scenario["phase"]
    phase = phase | {"max_duration_days": time_share * phase["max_duration_days"]} | keys
    parsed = parse_scenario(toml_text(scenario | {"phase": [phase]}))
    began = time.process_time()
    result = run_mission(parsed, workers=1)
    cpu_s = time.process_time() - began
    if not result.ok:
        return Solved(math.inf, cpu_s, failure=str(result.failure))
    return Solved(
        dv_m_s=result.total_dv_m_s - (result.phases[0].metrics.get("safety_dv_m_s") or 0.0),
        cpu_s=cpu_s,
        above_floor_m=lowest_perigee(result.flight.chaser) - 1e3 * (EARTH_RADIUS_KM + FLOOR_KM),
        initial=json.loads(result_to_json(result))["initial"],
    )


def lambert_dv(scenario, initial):
    """The Δv of the best Lambert arc within the scenario's time, from a result's initial states."""
    chaser, target = (1e3 * np.array(initial[body]) for body in ("chaser", "target"))
    [phase] = scenario["phase"]
    floor = 1e3 * (EARTH_RADIUS_KM + FLOOR_KM)
    rules = Rules(floor, phase.get("first_burn_after_revs", 0), phase.get("min_spacing_revs", 0))
    return best_lambert_dv(chaser, target, 86400 * phase["max_duration_days"], rules)


def excess(dv, other_dv):
    """The share by which a Δv is over another. It is infinite if only the first was refused."""
    return 0.0 if math.isinf(other_dv) else dv / other_dv - 1


def worst_rise(costs):
    """The greatest excess of any Δv over one that comes before it."""
    return max(excess(dv, min(costs[:k])) for k, dv in enumerate(costs) if k)
