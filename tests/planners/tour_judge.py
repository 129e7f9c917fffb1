"""A judge of an sc.txt on the synthetic catalogue: the rules written out again, and flown by heyoka."""

import csv
import math

import numpy as np
import pytest

from core.orbit import Elements, elements_to_state
from core.orbit.elements import anomaly_true_to_mean
from tests.support import EXAMPLES, MU, RADIUS, heyoka_states

CATALOGUE = EXAMPLES / "synthetic_debris.csv"
with CATALOGUE.open() as _file:
    OBJECTS = {int(row["id"]): row for row in csv.DictReader(_file)}

# The columns of sc.txt, and its events.
TIME = 0
STATE_KM = slice(1, 7)
MASS = 7
THRUST = slice(8, 11)
IMPULSE_KM_S = slice(11, 14)
EVENT = 14
ID = 15
NO_EVENT = 0
ARRIVE = 1
RELEASE = 2

START_RADIUS = RADIUS + 700e3
START_MASS_KG = 1000.0
DEVICE_KG = 1.0
STAY_S = 3600
MAX_THRUST_N = 0.5
IMPULSIVE_EXHAUST = 300 * 9.80665
ELECTRIC_EXHAUST = 1000 * 9.80665


def object_state(object_id, t_s):
    """An object's inertial state at a time after the catalogue's epoch."""
    row = OBJECTS[object_id]
    e = float(row["e"])
    elements = Elements(
        a=1e3 * float(row["a_km"]),
        e=e,
        i=math.radians(float(row["i_deg"])),
        raan=math.radians(float(row["raan_deg"])),
        argp=math.radians(float(row["argp_deg"])),
        mean_anomaly=anomaly_true_to_mean(math.radians(float(row["true_anomaly_deg"])), e),
    )
    return heyoka_states(elements_to_state(elements), [t_s])[0]


def assert_same_state(state, other):
    position_error, velocity_error = (state - other).reshape(2, 3)
    assert np.linalg.norm(position_error) < 1
    assert np.linalg.norm(velocity_error) < 1e-3


def assert_on_starting_circle(state):
    position, velocity = state.reshape(2, 3)
    assert np.linalg.norm(position) == pytest.approx(START_RADIUS, abs=0.01)
    assert velocity @ velocity == pytest.approx(MU / START_RADIUS, rel=1e-9)
    assert abs(position @ velocity) < 1


def assert_one_engine_a_leg(rows):
    for leg in np.split(rows, np.flatnonzero(rows[:, EVENT] == RELEASE)):
        assert not (leg[:, THRUST].any() and leg[:, IMPULSE_KM_S].any())


def thrusted(state, mass, thrust, duration_s):
    """The state and the mass after a constant inertial thrust."""
    flow = np.linalg.norm(thrust) / ELECTRIC_EXHAUST
    arc = {
        "start_s": 0,
        "end_s": duration_s,
        "frame": "inertial",
        "accel_m_s2": thrust / mass,
        "mass_loss_per_s": flow / mass,
    }
    return heyoka_states(state, [duration_s], arcs=[arc])[0], mass - flow * duration_s


def judged(text, days=40, dry_kg=820):
    """The reward of an sc.txt. An assertion fails if it breaks a rule."""
    rows = np.loadtxt(text.splitlines())
    state = 1e3 * rows[0, STATE_KM]
    assert_on_starting_circle(state)
    assert_one_engine_a_leg(rows)

    mass = START_MASS_KG
    t_s = 0.0
    thrust = np.zeros(3)
    for row in rows:
        duration_s = row[TIME] - t_s
        assert duration_s >= (STAY_S if row[EVENT] == RELEASE else 0)
        state, mass = thrusted(state, mass, thrust, duration_s)
        if row[EVENT] == RELEASE:  # each leg is flown from the release before it
            state = 1e3 * row[STATE_KM]
        assert row[MASS] == pytest.approx(mass, abs=1e-4)
        assert_same_state(state, 1e3 * row[STATE_KM])
        if row[EVENT] != NO_EVENT:
            assert_same_state(state, object_state(row[ID], row[TIME]))

        t_s = row[TIME]
        thrust = row[THRUST]
        assert np.linalg.norm(thrust) <= MAX_THRUST_N
        impulse = 1e3 * row[IMPULSE_KM_S]
        state[3:] += impulse
        mass *= math.exp(-np.linalg.norm(impulse) / IMPULSIVE_EXHAUST)
        if row[EVENT] == RELEASE:
            mass -= DEVICE_KG

    visited = rows[rows[:, EVENT] == RELEASE, ID].tolist()
    assert t_s <= days * 86400
    assert mass >= dry_kg
    assert len(set(visited)) == len(visited)
    return sum(float(OBJECTS[object_id]["rcs_m2"]) for object_id in visited)
