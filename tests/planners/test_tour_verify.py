"""A planned tour's sc.txt, through `verify` and the commands."""

import functools
import json
import math

import numpy as np
import pytest

from core.formats import export_result, parse_scenario
from core.formats.ctoc8.sc import sc_text
from core.formats.ctoc8.verify import verify
from core.runtime.monitor import Monitor
from main import main
from tests.planners.test_tour import metrics_of, tour_text
from tests.planners.tour_judge import (
    ARRIVE,
    CATALOGUE,
    EVENT,
    ID,
    IMPULSE_KM_S,
    MASS,
    NO_EVENT,
    RELEASE,
    STATE_KM,
    THRUST,
    TIME,
    object_state,
)
from tests.support import run, shared

X = STATE_KM.start
Y = X + 1
Z = X + 2


@functools.cache
def sc_rows():
    return np.loadtxt(sc_text(run(tour_text())).splitlines())


def verdict(tmp_path, rows, **rules):
    np.savetxt(tmp_path / "sc.txt", rows, fmt="%.17g")
    return verify(tmp_path / "sc.txt", CATALOGUE, Monitor(), parse_scenario(tour_text(**rules)))


@pytest.mark.parametrize(
    ("event", "column", "change", "rows_later", "words"),
    [
        (NO_EVENT, X, 0.002, 0, "differs from the flown one"),
        (NO_EVENT, MASS, 0.01, 0, "the mass should be"),
        (NO_EVENT, IMPULSE_KM_S.start, 1e-5, 1, "differs from the flown one"),
        (NO_EVENT, THRUST.start, 0.6, 0, "the thrust is over"),
        (NO_EVENT, THRUST.start, 0.1, 0, "one engine"),
        (NO_EVENT, EVENT, 3, 0, "the event must be"),
        (ARRIVE, ID, 1e6, 0, "not in the catalogue"),
        (ARRIVE, ID, 1, 0, "is missed"),
        (ARRIVE, IMPULSE_KM_S.start + 1, 1e-9, 0, "no control"),
        (RELEASE, TIME, -1, 0, "stay 3600 s"),
        (RELEASE, Z, 0.0015, 0, "is missed"),
        (RELEASE, Y, math.nan, 0, "16 finite numbers"),
    ],
)
def test_a_tampered_file_fails_at_its_row(tmp_path, event, column, change, rows_later, words):
    rows = sc_rows().copy()
    second_leg = np.flatnonzero(rows[:, EVENT] == RELEASE)[0] + 1
    row = second_leg + np.flatnonzero(rows[second_leg:, EVENT] == event)[0]
    rows[row, column] += change
    found = verdict(tmp_path, rows)
    assert not found["valid"]
    assert found["row"] == row + 1 + rows_later
    assert words in found["why"]


def test_the_verdict_scores_a_tour_as_the_planner_does(tmp_path):
    found = verdict(tmp_path, sc_rows())
    for key in ("j1_m2", "j2_days", "j3_kg"):
        assert found[key] == pytest.approx(metrics_of()[key])


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ({"dry_mass_kg": 900}, "dry mass"),
        ({"duration_days": 9}, "9 days"),
        ({"start_altitude_km": 701}, "circular"),
    ],
)
def test_the_verdict_follows_the_rules_given(tmp_path, rules, words):
    assert words in verdict(tmp_path, sc_rows(), **rules)["why"]


def test_a_file_must_end_with_a_release(tmp_path):
    assert "last row" in verdict(tmp_path, sc_rows()[:-1])["why"]


def test_an_outside_file_with_electric_thrust_is_valid(capsys):
    folder = shared("tour/example")
    status = main(["verify", str(folder / "sc.txt"), "--catalogue", str(folder / "catalogue.csv"), "--json"])
    assert status == 0
    assert json.loads(capsys.readouterr().out)["j3_kg"] == pytest.approx(12.882293, abs=1e-6)


def test_the_verify_command_passes_an_export_and_fails_a_changed_one(tmp_path, capsys):
    sc = tmp_path / "sc.txt"
    command = ["verify", str(sc), "--catalogue", str(CATALOGUE)]
    export_result(run(tour_text()), sc)
    assert main(command) == 0
    sc.write_text(sc.read_text().replace(" 1000 ", " 1001 ", 1))
    assert main(command) == 1
    assert "row 1: the mass" in capsys.readouterr().out


def test_the_propagate_command_agrees_with_heyoka(tmp_path):
    out = tmp_path / "states.csv"
    assert main(["propagate", str(CATALOGUE), "--days", "2.5", "--out", str(out), "--workers", "2"]) == 0
    object_id, *state_km = np.loadtxt(out, delimiter=",", skiprows=1)[77]
    np.testing.assert_allclose(
        1e3 * np.array(state_km), object_state(object_id, 2.5 * 86400), atol=1e-3, rtol=0
    )


def test_the_propagate_command_refuses_a_time_that_is_no_number(tmp_path):
    assert main(["propagate", str(CATALOGUE), "--days", "nan", "--out", str(tmp_path / "states.csv")]) == 2
