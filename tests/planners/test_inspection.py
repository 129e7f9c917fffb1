import json
import math
import re

import numpy as np
import pytest
from astropy.coordinates import get_sun
from astropy.time import TimeDelta
from scipy.linalg import expm

from core.dynamics.relative.improved_cw import drift_correction, paper_drift_correction
from core.formats import parse_scenario, result_to_json
from core.orbit import Elements, state_eci_to_rtn
from core.orbit.time import instant
from core.plan import Ellipse
from core.planners.inspection.control import Control
from core.planners.inspection.lighting import fixed_sun
from core.planners.inspection.models import DesignModel
from tests.support import check, example, fly_json, rtn_positions, run

N = Elements(42165e3, 0, 0, 0, 0, 0).mean_motion
FUEL = {"objective": "fuel", "max_accel_m_s2": 1e-4}


def inspection(target=None, chaser=None, top=None, **phase):
    return run(example("geo_inspection", target, chaser, phase, **(top or {})))


def metrics(*bodies, **phase):
    result = inspection(*bodies, **phase)
    assert result.failure is None
    return result.phases[0].metrics


def final_errors(values):
    return {row["model"]: row["final_along_track_m"] for row in values["model_errors"]}


def test_table_1s_relative_state_and_its_correction():
    state = state_eci_to_rtn(*parse_scenario(example("geo_inspection")).initial_states())
    assert state == pytest.approx([-237.24, 200030, 34.91, 7.2931, -0.008696, 0.53662], rel=1e-4)
    for correction in (paper_drift_correction, drift_correction):
        assert correction(state, N, 42165e3) == pytest.approx(0.04325, abs=1e-4)


def test_model_errors_after_three_revolutions():
    errors = final_errors(metrics())
    assert (errors["CW"], errors["ICW, paper"]) == pytest.approx((33575, 36.1), abs=0.6) and errors["ICW"] < 1
    ahead = {"e": 0, "i_deg": 0, "argp_deg": 0, "mean_anomaly_deg": math.degrees(200 / 42165)}
    errors = final_errors(metrics(None, ahead))
    assert (errors["CW"], errors["ICW, paper"]) == pytest.approx((53645, 20117), abs=2)
    assert errors["ICW"] == pytest.approx(0.5, abs=0.1)


def test_scaling_mu_by_the_force_beats_scaling_it_by_the_potential():
    rows = metrics({"elements": "mean"}, {"elements": "mean"}, {"dynamics": "full"})["model_errors"]
    errors = {row["model"]: row["max_along_track_m"] for row in rows}
    assert errors["ICW"] < 0.97 * errors["ICW, μ by the potential"]


@pytest.mark.parametrize(
    ("phase", "low", "high"), [({}, 4.69, 4.71), (FUEL, 4.1, 4.2)], ids=["energy", "fuel"]
)
def test_the_refined_plan_arrives_and_is_lit_when_heyoka_flies_it(phase, low, high):
    result = inspection(**phase)
    values, times = result.phases[0].metrics, np.linspace(129600, result.duration_s, 200)
    target, chaser = fly_json(json.loads(result_to_json(result)), times)
    assert result.ok and low < values["dv_m_s"] < high and values["peak_accel_m_s2"] <= 1e-4
    assert rtn_positions(target, chaser)[0] == pytest.approx([1e4, 0, 0], abs=0.1)
    sun = (
        get_sun(instant(result.epoch) + TimeDelta(times, format="sec")).cartesian.xyz.to_value("m").T
        - target[:, :3]
    )
    sight = (chaser - target)[:, :3]
    cos = (sun * sight).sum(axis=1) / np.linalg.norm(sun, axis=1) / np.linalg.norm(sight, axis=1)
    assert 29 < values["max_sun_angle_deg"] == pytest.approx(np.degrees(np.arccos(cos.min())), abs=0.02)
    assert values["max_sun_angle_deg"] < 31 and values["phase_limit_deg"] == pytest.approx(37.51, abs=0.01)


@pytest.mark.parametrize(
    ("model", "range_m", "lit"), [("cw", 20700, False), ("icw", 9750, True), ("icw-paper", 9750, True)]
)
def test_unrefined_plans_arrive_where_recomputed(model, range_m, lit):
    result = inspection(model=model, refine=False)
    values = result.phases[0].metrics
    assert values["arrival_range_m"] == pytest.approx(range_m, abs=50) and values["dv_m_s"] == pytest.approx(
        4.701, abs=1e-3
    )
    assert values["peak_accel_m_s2"] == pytest.approx(5.92e-5, rel=0.01)
    assert result.ok == check(result.phases[0], "lighting").ok == lit


def test_least_fuel_on_the_model_is_the_recomputed_figure():
    assert metrics(refine=False, **FUEL)["dv_m_s"] == pytest.approx(4.136, abs=0.003)


def test_the_closed_form_is_the_papers_equation_52():
    """Written out as printed, in SI units at a rate where that is well conditioned."""
    n, duration, first, last = (
        0.01,
        900.0,
        np.array([5.0, 90, -7, 0.1, 0, 0.2]),
        np.array([10.0, 0, 0, 0, -0.2, 0]),
    )
    a, b = np.eye(6, k=3), np.eye(6, 3, k=-3)
    a[3, 0], a[3, 4], a[4, 3], a[5, 2] = 3 * n * n, 2 * n, -2 * n, -n * n
    system = np.block([[a, -b @ b.T], [np.zeros((6, 6)), -a.T]])
    whole, control = expm(system * duration), Control(DesignModel(n, first), duration, 2000, 3000)
    costate = np.linalg.solve(whole[:6, 6:], last - whole[:6, :6] @ first)
    middle = control.elapsed[:2].mean() + control.elapsed[700]
    assert control.least_energy(control.gap(last))[700] == pytest.approx(
        -b.T @ expm(system * middle)[6:] @ [*first, *costate], rel=1e-5
    )


def test_sun_angles_at_phase_zero():
    largest = fixed_sun(np.radians([0, 23 + 26 / 60, 23.06]), 3600).largest(
        Ellipse(semi_major_m=1), np.zeros(1)
    )[0]
    assert np.degrees(largest) == pytest.approx([19.471, 30.112, 29.834], abs=0.001)


def test_the_edge_of_the_lit_phases_is_where_the_flight_reaches_the_limit():
    for edge in metrics()["lit_phases_on_the_date_deg"]:
        assert metrics(ellipse={"semi_major_m": 20000, "phase_deg": edge})[
            "max_sun_angle_deg"
        ] == pytest.approx(60, abs=0.05)
    assert 36 < metrics()["good_light_days"] < 39  # the Sun moves about 1° a day through a 37.5° margin


def test_left_out_values_give_a_noon_arrival_with_the_best_light():
    values = metrics(approach_s=None, ellipse={"semi_major_m": 20000})
    assert values["approach_s"] == pytest.approx(43200, abs=120) and values["max_sun_angle_deg"] < 30.5
    assert np.diff([row["approach_s"] for row in values["arrivals"]]) == pytest.approx(86400, abs=30)
    assert metrics(approach_s=None, **FUEL)["approach_s"] == pytest.approx(129600, abs=120)


def test_an_equinox_has_an_eclipse_of_72_minutes():
    result = inspection(top={"epoch": "2021-03-19T13:00:00"})
    (eclipse,) = result.phases[0].metrics["eclipses"]
    assert (
        eclipse["duration_s"] / 60 == pytest.approx(71.6, abs=0.5)
        and not check(result.phases[0], "eclipses").ok
    )


def test_equation_41_predicts_the_flown_elements():
    values = metrics(
        {"e": 3e-4, "mean_anomaly_deg": 0.1},
        ellipse={"semi_major_m": 20000, "phase_deg": 25, "offset_m": 900},
    )
    for key, tolerance in (("e", 3e-7), ("argp_deg", 0.1), ("mean_anomaly_deg", 0.1)):
        assert values[f"design_delta_{key}"] == pytest.approx(values[f"delta_{key}"], abs=tolerance)


@pytest.mark.parametrize("objective", ["energy", "fuel"])
def test_too_little_thrust_is_reported_with_the_least_that_does(objective):
    least = float(
        re.search(r"needs (\S+) m/s²", inspection(objective=objective, max_accel_m_s2=1e-5).failure)[1]
    )
    assert inspection(objective=objective, max_accel_m_s2=least).ok
    assert "too little" in inspection(objective=objective, max_accel_m_s2=0.98 * least).failure


@pytest.mark.parametrize("phase", [{}, FUEL], ids=["energy", "fuel"])
def test_a_least_range_is_kept_on_the_way(phase):
    ellipse = {"semi_major_m": 20000, "phase_deg": 90}
    free, kept = (
        inspection(ellipse=ellipse, min_range_m=keep, max_sun_angle_deg=180, **phase)
        for keep in (None, 16000)
    )
    path = rtn_positions(*fly_json(json.loads(result_to_json(kept)), np.linspace(0, 129600, 2000)))
    assert free.phases[0].metrics["min_approach_range_m"] < 15000
    assert kept.ok and 16000 <= np.linalg.norm(path, axis=1).min() < 16200
    assert "min_range_m" in inspection(min_range_m=16000).failure


@pytest.mark.parametrize(
    ("epoch", "raan", "i", "phase"),
    [
        ("2021-06-09T13:00:00", 257.846, 0, {}),
        ("2024-03-18T02:00:00", 40, 0, FUEL),
        ("2026-12-20T20:00:00", 130, 5, {}),
    ],
)
def test_it_arrives_under_the_full_dynamics(epoch, raan, i, phase):
    target, chaser = (
        {"raan_deg": raan, "i_deg": i, "mass_kg": 3000, "area_m2": 90},
        {"raan_deg": raan, "i_deg": i + 0.01},
    )
    values = metrics(target, chaser, {"epoch": epoch, "dynamics": "full"}, **phase)
    assert (
        values["miss_m"] < 0.1
        and values["arrival_range_m"] == pytest.approx(1e4, abs=0.1)
        and values["dv_m_s"] < 5
    )


@pytest.mark.parametrize(
    "name", ["flyaround_800km", "flyaround_close", "vbar", "close_range_tour", "laser", "tle_target"]
)
def test_every_other_phase_flies_under_the_full_dynamics(name):
    result, plain = run(example(name, dynamics="full")), run(example(name))
    assert result.ok and all(phase.metrics.get("miss_m", 0) < 0.05 for phase in result.phases)
    assert np.linalg.norm(result.flight.target.states(3000.0) - plain.flight.target.states(3000.0)) > 10
