import logging
import threading

import numpy as np
import pytest

from core.errors import CancelledError, InputError
from core.formats import parse_scenario
from core.formats.ctoc8.sc import sc_text
from core.mission import run_mission
from tests.benchmarks.synthetic_catalogue import catalogue_text
from tests.planners.tour_judge import CATALOGUE, OBJECTS, judged, object_state
from tests.support import EXAMPLES, RADIUS, example, run

SMALL = {"search_time_s": 0, "duration_days": 40, "dry_mass_kg": 820}
DAY = 86400


def tour_text(**phase):
    """A short tour of the synthetic catalogue, with these keys changed."""
    return example("tour_synthetic", phase=SMALL | phase)


def metrics_of(**phase):
    return run(tour_text(**phase)).phases[0].metrics


def altitude_km(object_id):
    return float(OBJECTS[object_id]["a_km"]) - RADIUS / 1e3


def reward_m2(object_id):
    return float(OBJECTS[object_id]["rcs_m2"])


def test_the_shipped_catalogue_is_the_generators():
    assert CATALOGUE.read_text() == catalogue_text()


def test_a_small_tour_passes_an_independent_judge():
    result = run(tour_text())
    assert result.ok
    assert metrics_of()["objects"] >= 3
    assert judged(sc_text(result)) == pytest.approx(metrics_of()["j1_m2"])


def test_a_small_tour_uses_its_fuel():
    metrics = metrics_of()
    fuel_kg = 1000 - SMALL["dry_mass_kg"] - metrics["objects"]
    assert 0.9 * fuel_kg < metrics["j3_kg"] <= fuel_kg


def test_objects_are_forced_excluded_and_filtered():
    excluded = metrics_of()["sequence"]
    forced = next(n for n in OBJECTS if reward_m2(n) < 0.01 and abs(altitude_km(n) - 772) < 40)
    chosen = metrics_of(include=[forced], exclude=excluded, max_altitude_km=850, min_reward_m2=1)["sequence"]
    others = set(chosen) - {forced}
    assert forced in chosen
    assert others
    assert others.isdisjoint(excluded)
    assert max(map(altitude_km, others)) <= 850
    assert min(map(reward_m2, others)) >= 1


def test_an_own_sequence_is_kept_and_spare_fuel_buys_time():
    searched = metrics_of()
    result = run(tour_text(sequence=searched["sequence"], dry_mass_kg=700))
    assert result.phases[0].metrics["sequence"] == searched["sequence"]
    assert result.duration_s < 0.9 * DAY * searched["j2_days"]
    assert judged(sc_text(result), dry_kg=700) == pytest.approx(searched["j1_m2"])


def test_an_own_sequence_that_the_fuel_cannot_fly_says_so():
    assert "the fuel gives" in run(tour_text(sequence=metrics_of()["sequence"], dry_mass_kg=950)).failure


def test_a_cancelled_search_resumes(tmp_path):
    scenario = parse_scenario(tour_text(search_time_s=1e6), EXAMPLES)

    def reports_until_a_preview():
        texts = []
        cancel = threading.Event()

        def progress(_, text):
            texts.append(text)
            if "preview" in text:
                cancel.set()

        with pytest.raises(CancelledError):
            run_mission(scenario, progress=progress, cancel=cancel, tour_file=tmp_path / "a.tour.json")
        return texts

    assert "Searching: no tour yet" in reports_until_a_preview()
    assert "Searching: no tour yet" not in reports_until_a_preview()


def test_a_kept_tour_stands_until_it_is_stale_or_damaged(tmp_path):
    store = tmp_path / "a.tour.json"
    run_mission(parse_scenario(tour_text(sequence=[6]), EXAMPLES), tour_file=store)
    scenario = parse_scenario(tour_text(sequence=[5]), EXAMPLES)
    first = run_mission(scenario, tour_file=store)
    assert "stale" in first.notes[0]
    assert sc_text(run_mission(scenario, tour_file=store, quick_only=True)) == sc_text(first)
    store.write_text(store.read_text()[:-9])
    assert "cannot be read" in run_mission(scenario, tour_file=store, quick_only=True).notes[0]


def test_the_search_and_the_repair_log_their_steps(caplog):
    with caplog.at_level(logging.DEBUG, logger="core.planners.tour"):
        run_mission(parse_scenario(tour_text(min_reward_m2=12, duration_days=10), EXAMPLES))
    records = [record for record in caplog.records if record.name.startswith("core.planners.tour")]
    assert {record.module for record in records} >= {"search", "search_task", "tuning", "repair"}
    assert {record.levelno for record in records} == {logging.DEBUG}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",rcs_m2", ",size", "object 1 has no reward"),
        ("\n2,", "\n1,", "line 3: id 1 is on line 2 too"),
        ("\n2,", "\n01,", "ids 1 and 01 are the same number"),
        ("\n2,", "\nB,", "“B” is not a positive whole number"),
        (",61041,", ",50000,", "over the limit of 400"),
    ],
)
def test_an_unfit_catalogue_is_named(tmp_path, old, new, message):
    (tmp_path / "synthetic_debris.csv").write_text(catalogue_text(5).replace(old, new))
    with pytest.raises(InputError, match=rf"phase\[1\].catalogue: .*{message}"):
        run_mission(parse_scenario(tour_text(), tmp_path))


@pytest.mark.parametrize(
    ("phase", "words"),
    [
        ({"dry_mass_kg": 998.9}, "no object can be reached"),
        ({"min_altitude_km": 3000}, "passes the filters"),
        ({"sequence": [1, 2, 3, 4], "duration_days": 1}, "duration_days = 1 is too short for 4 legs"),
    ],
)
def test_a_tour_that_cannot_be_made_names_the_reason(phase, words):
    assert words in run(tour_text(**phase)).failure


def test_an_unknown_id_is_named():
    with pytest.raises(InputError, match="exclude: id 9999 is not in the catalogue"):
        run(tour_text(exclude=[9999]))


def test_a_tour_refuses_the_full_dynamics():
    with pytest.raises(InputError, match="dynamics: a tour"):
        run(example("tour_synthetic", dynamics="full"))


def test_rows_at_another_epoch_are_carried_to_the_start():
    result = run(example("tour_synthetic", phase=SMALL | {"sequence": [5]}, epoch="2026-01-11T00:00:00"))
    miss = result.flight.chaser.final_state - object_state(5, 10 * DAY + result.duration_s)
    assert result.ok
    assert np.linalg.norm(miss[:3]) < 0.01
