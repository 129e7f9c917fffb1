import csv
import functools
import json
import math
import threading
import time

import numpy as np
import pytest

from core.errors import CancelledError, InputError
from core.formats import export_result, parse_scenario
from core.formats.catalogue.reader import read_catalogue
from core.formats.ctoc8.sc import sc_text
from core.formats.ctoc8.verify import verify
from core.mission import run_mission
from core.orbit import Elements, elements_to_state
from core.orbit.elements import anomaly_true_to_mean
from core.planners.tour.estimate import OUT_OF_REACH, shortfall
from core.planners.tour.legs import solve
from core.planners.tour.problem import Tour, make_problem
from core.runtime.monitor import Monitor
from main import main
from tests.benchmarks.synthetic_catalogue import catalogue_text
from tests.support import EXAMPLES, MU, RADIUS, example, heyoka_states, run, shared

CATALOGUE = EXAMPLES / "synthetic_debris.csv"
SMALL = {"search_time_s": 0, "duration_days": 40, "dry_mass_kg": 820}
with CATALOGUE.open() as _file:
    OBJECTS = {int(row["id"]): row for row in csv.DictReader(_file)}


def tour_text(**phase):
    return example("tour_synthetic", phase=SMALL | phase)


def state_of(row):
    a, e, *angles = (
        float(row[key]) for key in ("a_km", "e", "i_deg", "raan_deg", "argp_deg", "true_anomaly_deg")
    )
    i, raan, argp, true = np.radians(angles)
    return elements_to_state(Elements(1e3 * a, e, i, raan, argp, anomaly_true_to_mean(true, e)))


def judged(text, days=40, dry_kg=820):
    """The reward of an sc.txt, by the rules written out again and flown by heyoka."""
    rows = np.loadtxt(text.splitlines())
    state, mass, t, met = 1e3 * rows[0, 1:7], 1000.0, 0.0, []
    assert np.linalg.norm(state[:3]) == pytest.approx(RADIUS + 700e3, abs=0.01)
    assert (
        state[3:] @ state[3:] == pytest.approx(MU / (RADIUS + 700e3), rel=1e-9)
        and abs(state[:3] @ state[3:]) < 1
    )
    thrust, engines = np.zeros(3), set()
    for row in rows:
        span, flow = row[0] - t, np.linalg.norm(thrust) / 9806.65
        arc = {
            "start_s": 0,
            "end_s": span,
            "frame": "inertial",
            "accel_m_s2": thrust / mass,
            "mass_loss_per_s": flow / mass,
        }
        state = 1e3 * row[1:7] if row[14] == 2 else heyoka_states(state, [span], arcs=[arc])[0]
        mass, thrust = mass - flow * span, row[8:11]
        assert span >= (3600 if row[14] == 2 else 0) and row[7] == pytest.approx(mass, abs=1e-4)
        engines = set() if row[14] else engines | {k for k in (8, 11) if row[k : k + 3].any()}
        assert np.linalg.norm(thrust) <= 0.5 and len(engines) < 2
        others = [1e3 * row[1:7]] + (
            [heyoka_states(state_of(OBJECTS[row[15]]), [row[0]])[0]] if row[14] else []
        )
        assert all(
            np.linalg.norm((state - s)[:3]) < 1 and np.linalg.norm((state - s)[3:]) < 1e-3 for s in others
        )
        state[3:] += 1e3 * row[11:14]
        mass = mass * math.exp(-1e3 * np.linalg.norm(row[11:14]) / (300 * 9.80665)) - (row[14] == 2)
        t, met = row[0], met + [row[15]] * int(row[14] == 2)
    assert t <= days * 86400 and mass >= dry_kg and len(set(met)) == len(met)
    return sum(float(OBJECTS[number]["rcs_m2"]) for number in met)


def test_the_shipped_catalogue_is_the_generators():
    assert CATALOGUE.read_text() == catalogue_text()


def test_a_small_tour_passes_an_independent_judge_and_uses_its_fuel():
    result = run(tour_text())
    metrics = result.phases[0].metrics
    assert (
        result.ok and metrics["objects"] >= 3 and judged(sc_text(result)) == pytest.approx(metrics["j1_m2"])
    )
    assert 0.9 < metrics["j3_kg"] / (180 - metrics["objects"]) <= 1


@functools.cache
def sc_rows():
    return np.loadtxt(sc_text(run(tour_text())).splitlines())


def verdict(tmp_path, rows, **rules):
    np.savetxt(tmp_path / "sc.txt", rows, fmt="%.17g")
    return verify(tmp_path / "sc.txt", CATALOGUE, Monitor(), parse_scenario(tour_text(**rules)))


@pytest.mark.parametrize(
    ("event", "column", "change", "later", "words"),
    [
        (0, 1, 0.002, 0, "differs from the flown one"),
        (0, 7, 0.01, 0, "the mass should be"),
        (0, 11, 1e-5, 1, "differs from the flown one"),
        (0, 8, 0.6, 0, "the thrust is over"),
        (0, 8, 0.1, 0, "one engine"),
        (0, 14, 3, 0, "the event must be"),
        (1, 15, 1e6, 0, "not in the catalogue"),
        (1, 15, 1, 0, "is missed"),
        (1, 12, 1e-9, 0, "no control"),
        (2, 0, -1, 0, "stay 3600 s"),
        (2, 3, 0.0015, 0, "is missed"),
        (2, 2, math.nan, 0, "16 finite numbers"),
    ],
)
def test_a_tampered_file_fails_at_its_row(tmp_path, event, column, change, later, words):
    rows = sc_rows().copy()
    second_leg = np.flatnonzero(rows[:, 14] == 2)[0] + 1
    row = second_leg + np.flatnonzero(rows[second_leg:, 14] == event)[0]
    rows[row, column] += change
    found = verdict(tmp_path, rows)
    assert (found["valid"], found["row"]) == (False, row + 1 + later) and words in found["why"]


def test_the_verdict_scores_a_tour_and_follows_the_rules_given(tmp_path):
    metrics, found = run(tour_text()).phases[0].metrics, verdict(tmp_path, sc_rows())
    assert [found[key] for key in ("j1_m2", "j2_days", "j3_kg")] == pytest.approx(
        [metrics[key] for key in ("j1_m2", "j2_days", "j3_kg")]
    )
    for rules, words in (
        ({"dry_mass_kg": 900}, "dry mass"),
        ({"duration_days": 9}, "9 days"),
        ({"start_altitude_km": 701}, "circular"),
    ):
        assert words in verdict(tmp_path, sc_rows(), **rules)["why"]
    assert "last row" in verdict(tmp_path, sc_rows()[:-1])["why"]


def test_an_outside_file_with_electric_thrust_is_valid(capsys):
    folder = shared("tour/example")
    assert (
        main(["verify", str(folder / "sc.txt"), "--catalogue", str(folder / "catalogue.csv"), "--json"]) == 0
    )
    assert json.loads(capsys.readouterr().out)["j3_kg"] == pytest.approx(12.882293, abs=1e-6)


def test_the_commands(tmp_path, capsys):
    export_result(run(tour_text()), sc := tmp_path / "sc.txt")
    assert main(["verify", str(sc), "--catalogue", str(CATALOGUE)]) == 0
    sc.write_text(sc.read_text().replace(" 1000 ", " 1001 ", 1))
    assert (
        main(["verify", str(sc), "--catalogue", str(CATALOGUE)]) == 1
        and "row 1: the mass" in capsys.readouterr().out
    )
    assert main(["propagate", str(CATALOGUE), "--days", "nan", "--out", str(tmp_path / "o.csv")]) == 2
    assert (
        main(
            ["propagate", str(CATALOGUE), "--days", "2.5", "--out", str(tmp_path / "o.csv"), "--workers", "2"]
        )
        == 0
    )
    number, *state = np.loadtxt(tmp_path / "o.csv", delimiter=",", skiprows=1)[77]
    np.testing.assert_allclose(
        1e3 * np.array(state), heyoka_states(state_of(OBJECTS[number]), [216000.0])[0], atol=1e-3, rtol=0
    )


def test_objects_are_forced_excluded_and_filtered():
    free = run(tour_text()).phases[0].metrics["sequence"]
    small = next(
        n for n, row in OBJECTS.items() if float(row["rcs_m2"]) < 0.01 and abs(float(row["a_km"]) - 7150) < 40
    )
    chosen = (
        run(tour_text(include=[small], exclude=free, max_altitude_km=850, min_reward_m2=1))
        .phases[0]
        .metrics["sequence"]
    )
    assert small in chosen and len(chosen) > 1 and not set(chosen) & set(free)
    assert all(
        float(OBJECTS[n]["a_km"]) < 7228.2 and float(OBJECTS[n]["rcs_m2"]) >= 1 for n in chosen if n != small
    )


def test_an_own_sequence_is_kept_and_spare_fuel_buys_time():
    first = run(tour_text()).phases[0].metrics
    result = run(tour_text(sequence=first["sequence"], dry_mass_kg=700))
    assert (
        result.phases[0].metrics["sequence"] == first["sequence"]
        and result.duration_s < 0.9 * 86400 * first["j2_days"]
    )
    assert judged(sc_text(result), dry_kg=700) == pytest.approx(first["j1_m2"])
    assert "the fuel gives" in run(tour_text(sequence=first["sequence"], dry_mass_kg=950)).failure


def test_a_cancelled_search_resumes_and_a_finished_one_is_not_repeated(tmp_path):
    scenario, store, cancel, texts = (
        parse_scenario(tour_text(search_time_s=1e6), EXAMPLES),
        tmp_path / "a.tour.json",
        threading.Event(),
        [],
    )

    def stop_at_a_preview(_, text):
        texts.append(text)
        if "preview" in text:
            cancel.set()

    for _ in range(2):
        texts.clear()
        cancel.clear()
        with pytest.raises(CancelledError):
            run_mission(scenario, progress=stop_at_a_preview, cancel=cancel, tour_file=store)
    assert "Searching: no tour yet" not in texts
    scenario = parse_scenario(tour_text(min_reward_m2=8), EXAMPLES)
    first = run_mission(scenario, tour_file=store)
    again = run_mission(scenario, tour_file=store, quick_only=True)
    assert "stale" in first.notes[0] and sc_text(again) == sc_text(first)
    store.write_text(store.read_text()[:-9])
    assert "cannot be read" in run_mission(scenario, tour_file=store, quick_only=True).notes[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",rcs_m2", ",size", "object 1 has no reward"),
        ("\n2,", "\n1,", "line 3: id 1 is on line 2 too"),
        ("\n2,", "\nB,", "“B” is not a positive whole number"),
        (",61041,", ",50000,", "over the limit of 400"),
    ],
)
def test_an_unfit_catalogue_is_named(tmp_path, old, new, message):
    (tmp_path / "synthetic_debris.csv").write_text(catalogue_text(5).replace(old, new))
    with pytest.raises(InputError, match=rf"phase\[1\].catalogue: .*{message}"):
        run_mission(parse_scenario(tour_text(), tmp_path))


def test_nothing_to_reach_and_unknown_ids_are_named():
    assert "no object can be reached" in run(tour_text(dry_mass_kg=998.9)).failure
    assert "passes the filters" in run(tour_text(min_altitude_km=3000)).failure
    with pytest.raises(InputError, match="exclude: id 9999 is not in the catalogue"):
        run(tour_text(exclude=[9999]))
    with pytest.raises(InputError, match="dynamics: a tour"):
        run(example("tour_synthetic", dynamics="full"))


def test_rows_at_another_epoch_are_carried_to_the_start():
    text = example("tour_synthetic", phase=SMALL | {"sequence": [5]}, epoch="2026-01-11T00:00:00")
    result = run(text)
    there = heyoka_states(state_of(OBJECTS[5]), [864000.0 + result.duration_s])[0]
    assert result.ok and np.linalg.norm((result.flight.chaser.final_state - there)[:3]) < 0.01


def estimate_errors(catalogue, count, propulsion="impulsive", least=0):
    """For random legs that a tour might use: estimated over solved Δv, less one (NaN if unsolved); and
    seconds.
    """
    phase = parse_scenario(example("tour_synthetic", phase={"propulsion": propulsion})).tour
    epoch = "2026-01-01T00:00:00" if catalogue == CATALOGUE else "2020-01-01T00:00:00"
    problem, random = (
        make_problem(phase, read_catalogue(catalogue), epoch, Monitor()),
        np.random.default_rng(7),
    )
    rows = []
    while len(rows) < count:
        p, q = random.choice(len(problem.ids), 2, replace=False).tolist()
        met, mass = float(random.integers(2.5e7)), random.uniform(360, 1000)
        arrive = met + round(86400 * 2 * 25 ** random.random())
        estimate = problem.estimate(Tour((p, q), (met, arrive)), 1, mass)
        most = least + (300 if propulsion == "impulsive" else 600)
        if least < estimate < random.uniform(least + 50, most) and not shortfall(
            problem.engines, mass, estimate, arrive - met - 3600
        ):
            began, cost = time.perf_counter(), solve(problem, (p, q, met, arrive), mass, Monitor()).cost
            rows.append(
                (estimate / cost - 1 if cost < OUT_OF_REACH else math.nan, time.perf_counter() - began)
            )
    return np.array(rows).T


@pytest.mark.parametrize("propulsion", ["impulsive", "electric"])
def test_the_estimate_is_near_the_solved_legs(propulsion):
    assert abs(estimate_errors(CATALOGUE, 12, propulsion)[0]).mean() < 0.08


def test_the_estimate_knows_that_a_high_drift_orbit_gives_less():
    """Taken as linear, the drift put such legs 15 % off."""
    assert np.nanmean(abs(estimate_errors(CATALOGUE, 8, "electric", 700)[0])) < 0.09
