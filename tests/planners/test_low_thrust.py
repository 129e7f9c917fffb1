import json
import math

import numpy as np
import pytest
from scipy.optimize import brentq

from core.dynamics import ThrustArc, propagate
from core.errors import InputError
from core.formats import result_to_json
from tests.support import MU, check, example, fly_json, run

SPEED = math.sqrt(MU / 7e6)
EXHAUST = 1500 * 9.80665


def orbit(a_km, e=0.0, i_deg=51.6, raan_deg=0.0, mean_anomaly_deg=0.0):
    return locals() | {"elements": "mean", "argp_deg": 0}


def electric(target, chaser, days, dynamics="two-body", **phase):
    keys = {"propulsion": "electric", "thrust_n": 0.5, "max_burns": None, "min_perigee_km": None}
    keys |= {"duration_days": None, "max_duration_days": days}
    return run(
        example(
            "rendezvous", target, chaser | {"mass_kg": 1000, "isp_s": 1500}, keys | phase, dynamics=dynamics
        )
    )


def test_a_coplanar_spiral_costs_the_difference_of_the_speeds():
    result, dv = electric(orbit(7400, mean_anomaly_deg=40), orbit(7000), 8), SPEED - math.sqrt(MU / 7.4e6)
    assert result.ok and result.total_dv_m_s == pytest.approx(dv, rel=0.005)
    assert result.flight.mass_kg(result.duration_s) == pytest.approx(
        1000 * math.exp(-result.total_dv_m_s / EXHAUST)
    )


def test_a_plane_change_costs_what_arcs_about_the_nodes_do():
    """Arcs of half-angle α turn the plane sin α / α as well as impulses, and take 2α/π of the time."""
    result, ideal = electric(orbit(7000, i_deg=52.6), orbit(7000), 6), SPEED * math.radians(1)
    most = 0.5 * 6 * 86400 / 995  # the mean mass
    half = brentq(lambda angle: most * 2 / math.pi * math.sin(angle) - ideal, 0.1, 1.5)
    assert result.ok and result.total_dv_m_s == pytest.approx(ideal * half / math.sin(half), rel=0.015)


def test_the_quickest_plane_change_is_edelbaums():
    result, dv = (
        electric(orbit(7000, i_deg=52.1), orbit(7000), 9, objective="time"),
        SPEED * math.radians(0.5) * math.pi / 2,
    )
    assert result.ok and result.duration_s == pytest.approx(
        1000 * EXHAUST / 0.5 * -math.expm1(-dv / EXHAUST), rel=0.02
    )


@pytest.mark.parametrize(
    ("target", "chaser", "days", "phase"),
    [
        (orbit(7178, i_deg=98, mean_anomaly_deg=100), orbit(7078, i_deg=98), 3, {}),
        (orbit(42164, i_deg=0, mean_anomaly_deg=20), orbit(41900, 1e-3, 0.5), 10, {"thrust_n": 0.1}),
        (orbit(7200, i_deg=180), orbit(7100, 1e-3, 179.5), 4, {}),
        (orbit(24400, 0.7, 7, mean_anomaly_deg=20), orbit(24000, 0.71, 7.5), 12, {}),
        (orbit(15000, i_deg=0), orbit(9000, i_deg=10), 12, {"thrust_n": 3}),
        (orbit(6900, raan_deg=-2), orbit(6900), 6, {"min_perigee_km": 450}),
        (
            orbit(7100),
            orbit(7050),
            2,
            {"arrive": None, "ellipse": {"semi_major_m": 9000, "cross_track_m": 3000}},
        ),
    ],
    ids=["sun-synchronous", "geostationary", "retrograde", "eccentric", "large", "floor", "ellipse"],
)
def test_heyoka_flies_the_thrust_to_the_same_end(target, chaser, days, phase):
    result = electric(target, chaser, days, "j2", **phase)
    document = json.loads(result_to_json(result))
    error = fly_json(document, [result.duration_s])[1][0] - result.flight.chaser.final_state
    assert result.ok and np.linalg.norm(error[:3]) < 0.1
    mass = 1000.0
    for arc in document["thrust_arcs"]:
        force = mass * np.linalg.norm(arc["accel_m_s2"])
        assert force <= phase.get("thrust_n", 0.5) and arc["mass_loss_per_s"] * mass == pytest.approx(
            force / EXHAUST
        )
        mass -= force / EXHAUST * (arc["end_s"] - arc["start_s"])
    assert result.flight.maneuvers[-1].mass_after_kg == pytest.approx(mass)
    if "min_perigee_km" in phase:
        assert "lowest 45" in check(result.phases[0], "perigee").detail


def test_a_chaser_that_is_there_needs_no_thrust():
    assert electric(orbit(7000), orbit(7000), 1, "j2").phases[0].metrics["burns"] == 0


def test_too_little_thrust_and_missing_inputs_are_named():
    assert "thrust_n = 0.5 with max_duration_days = 1 binds" in electric(orbit(7400), orbit(7000), 1).failure
    for phase, message in (
        ({"propulsion": "electric", "max_burns": None}, "thrust_n: is missing"),
        ({"propulsion": "electric", "thrust_n": 1}, "max_burns: does not go with electric"),
        ({"thrust_n": 1}, "thrust_n: does not go with impulsive"),
        ({"propulsion": "electric", "thrust_n": 1, "max_burns": None}, "needs the chaser's mass_kg"),
    ):
        with pytest.raises(InputError, match=message):
            run(example("rendezvous", phase=phase))


def test_an_arc_that_loses_mass_stands_alone():
    arc = ThrustArc(0, 100, [1e-3, 0, 0], "inertial", mass_loss_per_s=1e-3)
    assert arc.dv_m_s == pytest.approx(math.log(1 / 0.9))
    with pytest.raises(ValueError, match="overlap"):
        propagate([7e6, 0, 0, 0, SPEED, 0], 0, 200, arcs=[arc, ThrustArc(50, 150, [0, 1e-3, 0])])
