"""Scenarios that once had a wrong verdict or figure, with the values that heyoka gives."""

import json

import numpy as np
import pytest

from core.formats import result_to_json
from core.formats.scenario.editing import with_values
from tests.constraints.scenarios import levels
from tests.support import check, fly_json, rtn_positions, run, shared


def case(name, plan_for_safety=False):
    """Unless it is planned for safety, its plan is the one that had the wrong verdict."""
    text = shared(f"cases/plans/{name}.toml").read_text(encoding="utf-8")
    return run(with_values(text, {("phase", 0, "plan_for_safety"): plan_for_safety}))


def test_a_monte_carlo_in_which_every_sample_enters_fails():
    result = case("certain-entry-is-ok")
    assert result.dispersion["entry_probability"] == 1
    assert levels(result)["entry probability"] == "fail"


def test_a_dry_mass_asks_for_the_specific_impulse():
    result = case("dry-mass-unchecked")
    assert any("isp_s" in line for line in result.not_checked)
    assert result.verdict == "warning"


def test_an_edit_does_not_hide_a_fast_docking():
    assert levels(case("edit-hides-a-failure").phases[0])["docking speed"] == "fail"


def test_a_fast_entry_is_found_among_the_ripples_of_a_circle():
    phase = case("keep-out-passes-while-inside").phases[0]
    assert phase.metrics["min_range_m"] == pytest.approx(22.6, abs=0.05)
    assert levels(phase)["keep-out"] == "fail"


def test_a_lasers_range_is_that_of_the_pushed_debris():
    metrics = case("laser-range-is-undisturbed").phases[0].metrics
    assert metrics["min_range_m"] == pytest.approx(45.5, abs=0.1)
    assert metrics["min_range_km"] == pytest.approx(0.0455, abs=1e-4)


def test_an_entry_hop_that_grazes_the_target_is_a_close_pass():
    phase = case("own-entry-hop-grazes-target").phases[0]
    assert phase.metrics["min_range_m"] == pytest.approx(4.75, abs=0.005)
    assert levels(phase)["close pass"] == "warning"


def test_an_unsafe_window_of_a_third_of_a_second_is_bracketed():
    phase = case("passive-safety-false-pass").phases[0]
    first = phase.metrics["unsafe_stretches"][0]
    assert first["start_s"] < 598.5 < first["end_s"]
    assert first["end_s"] - first["start_s"] < 0.5
    assert levels(phase)["passive safety"] == "fail"


def test_the_passively_safe_preset_takes_a_phase_angle_that_lasts():
    result = case("passively-safe-preset-decays")
    assert result.verdict == "pass"
    assert result.phases[0].metrics["min_vbar_clearance_m"] > 100


def test_a_plan_on_its_perigee_floor_passes():
    assert check(case("perigee-fails-by-a-micrometre").phases[0], "perigee").ok


def test_a_thrust_limit_does_not_pass_on_impulses():
    result = case("thrust-check-passes-on-impulses")
    assert levels(result.phases[0])["thrust"] == "warning"
    assert any("max_thrust_n" in line for line in result.not_checked)


def test_a_transfer_that_flies_past_the_station_says_so():
    """Many plans cost the same here, so the pass is held to heyoka's flight of the one that was found."""
    result = case("transfer-flies-past-the-station")
    phase = result.phases[0]
    near = phase.metrics["min_range_at_s"] + np.linspace(-5, 5, 2001)
    times = np.union1d(np.arange(0.0, result.duration_s, 2.0), near[near < result.duration_s])
    path = rtn_positions(*fly_json(json.loads(result_to_json(result)), times))
    assert phase.metrics["min_range_m"] == pytest.approx(np.linalg.norm(path, axis=1).min(), abs=0.01)
    assert phase.metrics["min_range_m"] < 200
    assert levels(phase)["close pass"] == "warning"


@pytest.mark.parametrize(
    ("name", "limit"),
    [
        ("keep-out-passes-while-inside", "keep-out"),
        ("own-entry-hop-grazes-target", "close pass"),
        ("transfer-flies-past-the-station", "close pass"),
    ],
)
def test_planned_for_safety_the_same_flights_stay_clear(name, limit):
    assert levels(case(name, plan_for_safety=True).phases[0])[limit] == "pass"
