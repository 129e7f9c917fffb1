"""The true limits of an impulsive tour, each leg flown from the catalogue object that it leaves."""

import csv
import math

import numpy as np

from tests.verdicts.findings import Limit, near, outcome
from tests.verdicts.replay import J2, MU, RADIUS, STANDARD_GRAVITY, Path, conic, impulse_dv, norm
from tests.verdicts.searches import least
from tests.verdicts.truth import ARRIVAL_M, ARRIVAL_M_S, DAY_S, DEFAULT_PERIGEE_KM, ROUNDING, floor_outcome

_DEFAULTS = {
    "mass_kg": 1000.0,
    "dry_mass_kg": 350.0,
    "device_mass_kg": 1.0,
    "isp_s": 300.0,
    "stay_s": 3600.0,
    "min_perigee_km": DEFAULT_PERIGEE_KM,
}
_SAMPLE_S = 200.0
_MISS_BAND = 0.05  # of the limits on a miss: two integrators part by centimetres in some weeks


def catalogue_state(row):
    """Return the state of a row of osculating elements, whose epoch must be the scenario's."""
    tilt, node, perigee, anomaly = (
        math.radians(float(row[f"{name}_deg"])) for name in ("i", "raan", "argp", "true_anomaly")
    )
    eccentricity = float(row["e"])
    semi_latus = 1e3 * float(row["a_km"]) * (1 - eccentricity**2)
    ascending = np.array([math.cos(node), math.sin(node), 0.0])
    highest = np.array([-math.sin(node) * math.cos(tilt), math.cos(node) * math.cos(tilt), math.sin(tilt)])
    radial = ascending * math.cos(perigee + anomaly) + highest * math.sin(perigee + anomaly)
    along = highest * math.cos(perigee + anomaly) - ascending * math.sin(perigee + anomaly)
    nearness = 1 + eccentricity * math.cos(anomaly)
    velocity = math.sqrt(MU / semi_latus) * (radial * eccentricity * math.sin(anomaly) + along * nearness)
    return np.concatenate([radial * semi_latus / nearness, velocity])


def tour_findings(keys, result, folder):
    keys = _DEFAULTS | keys
    with (folder / keys["catalogue"]).open(encoding="utf-8") as file:
        rows = {row["id"]: row for row in csv.DictReader(file)}
    legs = result["phases"][0]["metrics"]["legs"]
    state = 1e3 * np.array(result["initial"]["chaser"])
    mass = keys["mass_kg"]
    worst_miss = 0.0  # as a share of its limit
    perigee = math.inf
    for leg in legs:
        arrival_s = leg["start_s"] + DAY_S * leg["time_days"]
        release_s = arrival_s + keys["stay_s"]
        burns = [burn for burn in result["impulses"] if leg["start_s"] <= burn["t_s"] < release_s - 1.0]
        chaser = Path(state, leg["start_s"], release_s, J2, burns)
        debris = Path(catalogue_state(rows[str(leg["id"])]), 0.0, release_s, J2)
        miss = chaser.states(arrival_s + ROUNDING) - debris.states(arrival_s + ROUNDING)
        worst_miss = max(worst_miss, norm(miss[:3]) / ARRIVAL_M, norm(miss[3:]) / ARRIVAL_M_S)
        times = np.unique([*np.arange(leg["start_s"], release_s, _SAMPLE_S), *chaser.edges])
        perigee = min(perigee, least(lambda t, path=chaser: conic(path.states(t))[0], times) - RADIUS)
        mass *= math.exp(-sum(map(impulse_dv, burns)) / (STANDARD_GRAVITY * keys["isp_s"]))
        mass -= keys["device_mass_kg"]
        state = debris.final
    spare = mass - keys["dry_mass_kg"]
    yield near("j1_m2", sum(float(rows[str(leg["id"])]["rcs_m2"]) for leg in legs), ROUNDING)
    yield Limit(
        "arrival", outcome(1 - worst_miss, band=_MISS_BAND), f"a miss is {worst_miss:.3f} of its limit"
    )
    yield Limit("perigee", floor_outcome(perigee - 1e3 * keys["min_perigee_km"]), f"it is {perigee:.1f} m")
    yield Limit("propellant", outcome(spare, band=ROUNDING), f"{spare:.6f} kg is left")
