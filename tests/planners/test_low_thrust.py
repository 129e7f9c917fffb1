"""Electric transfers: their cost against closed forms, and their thrust flown again by heyoka."""

import json
import logging
import math

import numpy as np
import pytest
from scipy.optimize import brentq

from core.dynamics import ThrustArc, propagate
from core.errors import InputError
from core.formats import result_to_json
from core.messages import Message
from core.planners.shared.low_thrust.solver import arcs_of
from tests.support import MU, RADIUS, example, fly_json, run

DAY = 86400.0
MASS_KG = 1000.0
THRUST_N = 0.5
ISP_S = 1500
EXHAUST = ISP_S * 9.80665
SPEED = math.sqrt(MU / 7000e3)  # on the orbit from which most of the tests start


def orbit(a_km, e=0.0, i_deg=51.6, raan_deg=0.0, mean_anomaly_deg=0.0):
    """A body's keys, as mean elements."""
    shape = {"elements": "mean", "a_km": a_km, "e": e, "i_deg": i_deg}
    return shape | {"raan_deg": raan_deg, "argp_deg": 0, "mean_anomaly_deg": mean_anomaly_deg}


def electric(target, chaser, days, dynamics="two-body", **phase):
    """The result of an electric rendezvous within so many days. `phase` changes its keys."""
    keys = {
        "propulsion": "electric",
        "thrust_n": THRUST_N,
        "max_burns": None,
        "min_perigee_km": None,
        "duration_days": None,
        "max_duration_days": days,
    }
    spacecraft = {"mass_kg": MASS_KG, "isp_s": ISP_S}
    return run(example("rendezvous", target, chaser | spacecraft, keys | phase, dynamics=dynamics))


def test_a_coplanar_spiral_costs_the_difference_of_the_speeds():
    result = electric(orbit(7400, mean_anomaly_deg=40), orbit(7000), days=8)
    final_mass = MASS_KG * math.exp(-result.total_dv_m_s / EXHAUST)
    assert result.ok
    assert result.total_dv_m_s == pytest.approx(SPEED - math.sqrt(MU / 7400e3), rel=0.005)
    assert result.flight.mass_kg(result.duration_s) == pytest.approx(final_mass)


def test_a_plane_change_costs_what_arcs_about_the_nodes_do():
    """Arcs of half-angle α turn the plane sin α / α as well as impulses, and take 2α/π of the time."""
    result = electric(orbit(7000, i_deg=52.6), orbit(7000), days=6)
    impulsive_dv = SPEED * math.radians(1)
    mean_mass = 995
    full_thrust_dv = THRUST_N * 6 * DAY / mean_mass
    half_angle = brentq(lambda angle: full_thrust_dv * 2 / math.pi * math.sin(angle) - impulsive_dv, 0.1, 1.5)
    assert result.ok
    assert result.total_dv_m_s == pytest.approx(impulsive_dv * half_angle / math.sin(half_angle), rel=0.015)


def test_the_quickest_plane_change_is_edelbaums():
    result = electric(orbit(7000, i_deg=52.1), orbit(7000), days=9, objective="time")
    dv = SPEED * math.radians(0.5) * math.pi / 2
    propellant = -MASS_KG * math.expm1(-dv / EXHAUST)
    assert result.ok
    assert result.duration_s == pytest.approx(propellant * EXHAUST / THRUST_N, rel=0.02)


ELLIPSE = {"arrive": None, "ellipse": {"semi_major_m": 9000, "cross_track_m": 3000}}
each_awkward_transfer = pytest.mark.parametrize(
    ("target", "chaser", "days", "phase"),
    [
        (orbit(7178, i_deg=98, mean_anomaly_deg=100), orbit(7078, i_deg=98), 3, {}),
        (orbit(42164, i_deg=0, mean_anomaly_deg=20), orbit(41900, 1e-3, 0.5), 10, {"thrust_n": 0.1}),
        (orbit(7200, i_deg=180), orbit(7100, 1e-3, 179.5), 4, {}),
        (orbit(24400, 0.7, 7, mean_anomaly_deg=20), orbit(24000, 0.71, 7.5), 12, {}),
        (orbit(15000, i_deg=0), orbit(9000, i_deg=10), 12, {"thrust_n": 3}),
        (orbit(6900, raan_deg=-2), orbit(6900), 6, {"min_perigee_km": 450}),
        (orbit(7100), orbit(7050), 2, ELLIPSE),
    ],
    ids=["sun-synchronous", "geostationary", "retrograde", "eccentric", "large", "floor", "ellipse"],
)


@each_awkward_transfer
def test_heyoka_flies_the_thrust_to_the_same_end(target, chaser, days, phase):
    result = electric(target, chaser, days, "j2", **phase)
    _, chaser_states = fly_json(json.loads(result_to_json(result)), [result.duration_s])
    error = chaser_states[0] - result.flight.chaser.final_state
    assert result.ok
    assert np.linalg.norm(error[:3]) < 0.1


@each_awkward_transfer
def test_the_thrust_keeps_its_limit_and_burns_the_mass(target, chaser, days, phase):
    result = electric(target, chaser, days, "j2", **phase)
    mass = MASS_KG
    for arc in json.loads(result_to_json(result))["thrust_arcs"]:
        force = mass * np.linalg.norm(arc["accel_m_s2"])
        mass_flow = force / EXHAUST
        assert force <= phase.get("thrust_n", THRUST_N)
        assert arc["mass_loss_per_s"] * mass == pytest.approx(mass_flow)
        mass -= mass_flow * (arc["end_s"] - arc["start_s"])
    assert result.flight.maneuvers[-1].mass_after_kg == pytest.approx(mass)


def test_a_dive_to_gain_nodal_drift_stops_just_above_the_floor():
    result = electric(orbit(6900, raan_deg=-2), orbit(6900), 6, "j2", min_perigee_km=450)
    states = result.flight.chaser.states(np.linspace(0, result.duration_s, 20000))
    momentum = np.cross(states[:, :3], states[:, 3:])
    radial = states[:, :3] / np.linalg.norm(states[:, :3], axis=1, keepdims=True)
    e = np.linalg.norm(np.cross(states[:, 3:], momentum) / MU - radial, axis=1)
    perigees = (momentum**2).sum(axis=1) / MU / (1 + e)
    assert 450e3 <= perigees.min() - RADIUS < 460e3


def test_a_chaser_that_is_there_needs_no_thrust():
    result = electric(orbit(7000), orbit(7000), 1, "j2")
    assert result.phases[0].metrics["burns"] == 0


def test_too_little_thrust_is_named():
    result = electric(orbit(7400), orbit(7000), days=1)
    assert "thrust_n = 0.5 with max_duration_days = 1 binds" in result.failure


@pytest.mark.parametrize(
    ("phase", "message"),
    [
        ({"propulsion": "electric", "max_burns": None}, "thrust_n: is missing"),
        ({"propulsion": "electric", "thrust_n": 1}, "max_burns: does not go with electric"),
        ({"thrust_n": 1}, "thrust_n: does not go with impulsive"),
        ({"propulsion": "electric", "thrust_n": 1, "max_burns": None}, "needs the chaser's mass_kg"),
    ],
)
def test_missing_and_stray_inputs_are_named(phase, message):
    with pytest.raises(InputError, match=message):
        run(example("rendezvous", phase=phase))


def test_each_loop_logs_its_cost_and_miss(caplog):
    with caplog.at_level(logging.DEBUG, logger="core.planners.shared.low_thrust"):
        electric(orbit(7000, i_deg=51.7), orbit(7000), days=2, objective="time")
    lines = [line for line in caplog.messages if "cost" in line and "miss" in line]
    for loop in ("cone program", "phasing revolutions", "defect correction", "any phase in", "in phase in"):
        assert any(loop in line for line in lines), loop


def test_a_long_coast_starts_a_new_maneuver_whose_label_can_be_translated():
    segments = np.array([[start, start + 100, 1e-3, 0, 0] for start in (0, 3600, 6 * 3600)], dtype=float)
    arcs = arcs_of(segments, EXHAUST, Message("Thrust"))
    assert [arc.label for arc in arcs] == ["Thrust 1", "Thrust 1", "Thrust 2"]
    assert arcs[-1].label.render(lambda pattern: pattern.replace("Thrust", "Schub")) == "Schub 2"


def test_an_arc_that_loses_mass_follows_the_rocket_equation():
    arc = ThrustArc(0, 100, [1e-3, 0, 0], "inertial", mass_loss_per_s=1e-3)
    assert arc.dv_m_s == pytest.approx(math.log(1 / 0.9))


def test_an_arc_that_loses_mass_may_not_overlap_another():
    arcs = [
        ThrustArc(0, 100, [1e-3, 0, 0], "inertial", mass_loss_per_s=1e-3),
        ThrustArc(50, 150, [0, 1e-3, 0]),
    ]
    with pytest.raises(ValueError, match="overlap"):
        propagate([7000e3, 0, 0, 0, SPEED, 0], 0, 200, arcs=arcs)
