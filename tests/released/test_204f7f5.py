"""What release 204f7f5 wrote, and programs written for it, keep working. Never record these files again."""

import functools
import json
import runpy
import shutil
from pathlib import Path

import pytest

from core.formats import load_scenario, parse_scenario, result_to_json
from core.mission import run_mission
from main import main

RELEASE = Path(__file__).parent / "204f7f5"
SCENARIOS = RELEASE / "scenarios"
NAMES = sorted(path.stem for path in SCENARIOS.glob("*.toml") if path.stem != "tour")
PROGRAMS = sorted(path.stem for path in (RELEASE / "programs").glob("*.py"))

# Figures of a phase that the release got right, and how near a later one must come: relative, absolute.
FIGURES = {
    "dv_m_s": (0.01, 1e-4),
    "duration_s": (0.01, 0.0),
    "miss_m": (0.01, 1.0),
    "clearance_m": (0.01, 0.01),
    "failure_min_range_m": (0.02, 0.01),
    "failure_clearance_m": (0.02, 0.01),
    "first_unsafe_m": (0.02, 0.0),
    "min_safe_switch_m": (0.01, 0.0),
    "final_speed_m_s": (0.01, 1e-4),
    "peak_accel_m_s2": (0.02, 0.0),
    "max_range_m": (0.01, 0.0),
    "max_sun_angle_deg": (0.01, 0.0),
    "edit_shift_m": (0.01, 0.01),
    "pulses": (0.01, 0.0),
    "perigee_km": (0.01, 0.0),
    "objects_with_windows": (0.0, 0.0),
}
# A transfer's planner is a search, which is free to find a cheaper plan that arrives at another time.
DEARER_TRANSFER = 1.02


def released(name):
    return json.loads((SCENARIOS / f"{name}.json").read_text(encoding="utf-8"))


@functools.cache
def current(name):
    return json.loads(result_to_json(run_mission(load_scenario(SCENARIOS / f"{name}.toml"))))


def shape(value, place="result"):
    """Return the set of (place, JSON type) in a value. Rows share a place; phases and checks are named."""
    if value is None:
        return {(place, "present")}
    kind = "number" if type(value) in (int, float) else type(value).__name__
    found = {(place, "present"), (place, kind)}
    if isinstance(value, dict):
        for key, item in value.items():
            found |= shape(item, f"{place}.{key}")
    if isinstance(value, list):
        for number, item in enumerate(value, start=1):
            row = ""
            if place.endswith(".phases"):
                row = number
            elif place.endswith(".checks"):
                row = item["name"]
            found |= shape(item, f"{place}[{row}]")
    return found


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A copy of the saved files, as the working directory."""
    shutil.copytree(SCENARIOS, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("name", NAMES)
def test_a_result_keeps_every_key_with_its_type(name):
    assert sorted(shape(released(name)) - shape(current(name))) == []


@pytest.mark.parametrize("name", NAMES)
def test_a_scenario_keeps_its_meaning_and_its_outcome(name):
    old = released(name)
    new = current(name)
    for key in ("ok", "name", "epoch", "dynamics"):
        assert new[key] == old[key]
    for body in ("target", "chaser"):
        assert new["initial"][body] == pytest.approx(old["initial"][body], abs=1e-6)
    for key in ("kind", "name"):
        assert [phase[key] for phase in new["phases"]] == [phase[key] for phase in old["phases"]]


@pytest.mark.parametrize("name", NAMES)
def test_a_plan_keeps_its_figures(name):
    """A plan that passed close to the target is planned round it, unless that is turned off."""
    result = current(name)
    if any(phase["metrics"].get("safety_dv_m_s") for phase in result["phases"]):
        text = (SCENARIOS / f"{name}.toml").read_text(encoding="utf-8") + "[safety]\nplan_for_safety = false"
        result = json.loads(result_to_json(run_mission(parse_scenario(text, SCENARIOS))))
    for old, new in zip(released(name)["phases"], result["phases"], strict=True):
        if old["kind"] == "transfer":
            assert new["metrics"]["dv_m_s"] <= DEARER_TRANSFER * old["metrics"]["dv_m_s"]
            assert new["metrics"]["miss_m"] < 1.0
            break
        for key in FIGURES.keys() & old["metrics"].keys():
            relative, absolute = FIGURES[key]
            figure = old["metrics"][key]
            expected = None if figure is None else pytest.approx(figure, rel=relative, abs=absolute)
            assert new["metrics"][key] == expected, key


@pytest.mark.parametrize("key", ["samples", "mean_dv_m_s", "p99_dv_m_s", "final_sigma_m"])
def test_a_monte_carlo_keeps_its_figures(key):
    old = released("dispersion")["dispersion"][key]
    assert current("dispersion")["dispersion"][key] == pytest.approx(old, rel=0.15)


def test_a_study_keeps_its_figures():
    old = [row["total_dv_m_s"] for row in released("study")["study"]]
    assert [row["total_dv_m_s"] for row in current("study")["study"]] == pytest.approx(old, rel=1e-3)


def test_a_kept_tour_is_taken_up_without_a_search(folder):
    result = run_mission(load_scenario("tour.toml"), tour_file="tour.tour.json", quick_only=True)
    old = released("tour")
    new = json.loads(result_to_json(result))
    assert result.notes == ()
    assert result.ok
    assert sorted(shape(old) - shape(new)) == []
    for key in ("sequence", "j1_m2", "j2_days", "j3_kg"):
        assert new["phases"][0]["metrics"][key] == pytest.approx(old["phases"][0]["metrics"][key], rel=1e-9)


def test_a_tours_sc_file_verifies(folder, capsys):
    status = main(["verify", "sc.txt", "--catalogue", "debris.csv", "--scenario", "tour.toml", "--json"])
    verdict = json.loads(capsys.readouterr().out)
    assert status == 0
    assert verdict["j1_m2"] == pytest.approx(released("tour")["phases"][0]["metrics"]["j1_m2"])


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_program_prints_what_it_printed(name, folder, capsys):
    program = RELEASE / "programs" / f"{name}.py"
    runpy.run_path(str(program), run_name="__main__")
    printed = program.with_suffix(".txt").read_text(encoding="utf-8")
    assert capsys.readouterr().out.splitlines() == printed.splitlines()
