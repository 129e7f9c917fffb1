"""`[safety]` holds for every phase, the Monte Carlo counts in the verdict, and an edit drops no check."""

import json

import numpy as np
import pytest

from core.formats import parse_scenario, result_to_json
from core.mission import run_mission
from tests.constraints.scenarios import levels, mission, text
from tests.support import EXAMPLES, check, example, fly_json, run

HOLD = 'kind = "hold"\nduration_s = 600\n'
KINDS = {
    "transfer": "duration_days = 0.1\nhold_m = [0, -600, 0]",
    "flyaround": "ellipse = { semi_major_m = 900 }",
    "vbar": "legs = [{ to_m = -500, speed_m_s = 1 }]\nmax_docking_speed_m_s = 0.5",
    "rbar": "legs = [{ to_m = -500, speed_m_s = 1 }]\nmax_accel_m_s2 = 1e-6",
    "hop": "waypoints = [{ to_m = [0, -500, 0] }]",
    "hold": "duration_s = 600\napproach_cone = { half_angle_deg = 10, axis = '+T' }",
    "circle": "radius_m = 800\nperiod_s = 3000",
    "teardrop": "cusp_m = [-500, 0, 0]\nperiod_s = 1500",
    "inspection": "ellipse = { semi_major_m = 900 }\nmax_sun_angle_deg = 10\napproach_s = 4000",
    "laser": "search_s = 600\nmax_pulses = 1\ndv_per_pulse_m_s = 0.001",
}
SMALL_ZONE = "[safety]\nkeep_out = { sphere_m = 5 }\nrequire_passive_safety = false"


def of_kind(kind, keys=""):
    return f'kind = "{kind}"\n{KINDS[kind]}\n{keys}'


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_is_held_to_the_missions_zone(kind):
    phase = mission(of_kind(kind), tables=SMALL_ZONE).phases[0]
    assert {"keep-out", "passive safety"} <= levels(phase).keys()
    assert phase.metrics["clearance_m"] == pytest.approx(phase.metrics["min_range_m"] - 5, abs=1e-3)


def test_a_phases_own_keys_win():
    result = mission(
        HOLD + "keep_out = { sphere_m = 100 }", HOLD, tables="[safety]\nkeep_out = { sphere_m = 1200 }"
    )
    own, inherited = result.phases
    assert own.metrics["clearance_m"] == pytest.approx(900, abs=0.1)
    assert inherited.metrics["clearance_m"] == pytest.approx(-200, abs=0.1)
    assert result.verdict == "fail"


def test_a_change_of_the_missions_zone_is_judged_anew():
    before = mission(HOLD, tables=SMALL_ZONE)
    changed = parse_scenario(text(HOLD, tables="[safety]\nkeep_out = { sphere_m = 1200 }"))
    assert before.verdict == "pass"
    assert run_mission(changed, previous=before).verdict == "fail"


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "laser"])
def test_an_edit_of_nothing_changes_no_check(kind):
    planned = mission(of_kind(kind), tables=SMALL_ZONE)
    edited = mission(of_kind(kind, "edits = [{ at_s = 1, dv_rtn_m_s = [0, 0, 0] }]"), tables=SMALL_ZONE)
    assert levels(edited.phases[0]) == levels(planned.phases[0]) | {"edited by hand": "pass"}
    assert edited.not_checked == planned.not_checked
    assert edited.verdict == planned.verdict


def with_errors(limit, samples=400, sphere_m=985):
    errors = f"[dispersion]\nsamples = {samples}\nnavigation_m = 10"
    safety = f"[safety]\nkeep_out = {{ sphere_m = {sphere_m} }}\ndrift_s = 60\n{limit}"
    return mission(HOLD, tables=f"{errors}\n{safety}")


@pytest.mark.parametrize(
    ("limit", "verdict"),
    [("", "warning"), ("max_entry_probability = 0.001", "fail"), ("max_entry_probability = 0.5", "pass")],
)
def test_samples_that_enter_the_zone_count_in_the_verdict(limit, verdict):
    result = with_errors(limit)
    assert result.phases[0].verdict == "pass"
    assert 0.01 < result.dispersion["entry_probability"] < 0.4
    assert result.verdict == verdict
    assert result.ok == (verdict != "fail")


@pytest.mark.parametrize(("samples", "verdict"), [(50, "warning"), (400, "pass")])
def test_too_few_samples_cannot_show_a_small_probability(samples, verdict):
    result = with_errors("max_entry_probability = 0.01", samples, sphere_m=100)
    assert result.dispersion["entry_probability"] == 0
    assert result.verdict == verdict
    assert any("samples" in line for line in result.not_checked) == (verdict == "warning")


def test_a_monte_carlo_that_has_not_been_run_is_not_passed():
    tables = f"[dispersion]\nsamples = 50\n{SMALL_ZONE}\nmax_entry_probability = 0.5"
    result = run_mission(parse_scenario(text(HOLD, tables=tables)), quick_only=True)
    assert result.verdict == "warning"
    assert "Monte Carlo" in result.not_checked[-1]


def test_samples_that_run_out_of_propellant_are_counted():
    planned = mission(of_kind("hop"), chaser="mass_kg = 500\nisp_s = 220")
    dry_mass = planned.flight.mass_kg(planned.duration_s) - 1e-7
    chaser = f"mass_kg = 500\nisp_s = 220\ndry_mass_kg = {dry_mass}"
    result = mission(of_kind("hop"), chaser=chaser, tables="[dispersion]\nsamples = 100")
    assert check(result.phases[0], "propellant").ok
    assert not check(result, "dispersed propellant").ok


def test_the_final_states_are_where_heyoka_flies_to():
    document = json.loads(result_to_json(run(example("vbar"))))
    target, chaser = fly_json(document, [document["duration_s"]])
    np.testing.assert_allclose(1e3 * np.array(document["final"]["target"]), target[0], atol=1e-3)
    np.testing.assert_allclose(1e3 * np.array(document["final"]["chaser"]), chaser[0], atol=1e-3)


def test_a_kept_tour_whose_burn_was_changed_fails_its_assessment(tmp_path):
    tour = example("tour_synthetic", phase={"search_time_s": 0, "duration_days": 4})
    scenario = parse_scenario(tour, EXAMPLES)
    file = tmp_path / "a.tour.json"
    assert run_mission(scenario, tour_file=file).ok
    kept = json.loads(file.read_text(encoding="utf-8"))
    _, *dv = impulse = kept["attempts"]["impulsive"]["visits"][1]["impulses"][0]
    impulse[1:] = [1.001 * part for part in dv]
    file.write_text(json.dumps(kept), encoding="utf-8")
    assert levels(run_mission(scenario, tour_file=file).phases[0])["arrival"] == "fail"
