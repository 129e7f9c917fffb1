"""The headline, the terminal's summary, the report and workbooks all state the assessment's verdict."""

import csv
from dataclasses import replace

import openpyxl
import pytest

from core.formats import export_result, parse_scenario
from core.formats.export.headline import headline, mission_outcome, verdict_line
from core.formats.export.summary import summary
from core.mission import run_mission
from core.plan import Check
from core.plan.verdict import Verdict
from core.units import length_text
from tests import verdict_scenarios as scenarios
from tests.formats.test_export import report_text
from tests.formats.test_translatable_errors import untranslated
from tests.planners.test_tour import tour_text
from tests.support import example, run

CLEAN_WORDS = "all checks pass"
LINES = {
    "CLEAN": CLEAN_WORDS,
    "SMALL_ERRORS": CLEAN_WORDS,
    "NO_ZONE": "all checks pass · 1 not checked",
    "DRY_MASS_WITHOUT_ISP": "warning: a limit that was set could not be judged · 1 not checked",
    "OUT_OF_PROPELLANT": "FAIL: propellant",
    "SAMPLES_ENTER": "FAIL: entry probability",
    "NO_PLAN": "FAIL: no feasible plan",
    "MANY_FAULTS": "FAIL: docking speed, acceleration, keep-out, passive safety, propellant · 1 not checked",
}
WORDS = {"pass": "pass", "warning": "warning", "fail": "FAIL"}


def result_of(name):
    return run(getattr(scenarios, name))


def quick_result(text):
    return run_mission(parse_scenario(text), quick_only=True)


def all_checks(result):
    return [*(check for phase in result.phases for check in phase.checks), *result.checks]


def unjudged(result):
    verdicts = [*(phase.assessment for phase in result.phases), result.assessment]
    return [entry.text for verdict in verdicts for entry in verdict.not_checked]


def verdict_sheet(result, path):
    export_result(result, path)
    header, *rows = openpyxl.load_workbook(path)["verdict"].values
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.parametrize("name", LINES)
def test_the_headline_starts_with_the_verdict(name):
    assert headline(result_of(name)).startswith(f"{LINES[name]} · Δv")


@pytest.mark.parametrize("name", LINES)
def test_the_outcome_of_a_whole_result_is_its_verdict(name):
    assert mission_outcome(result_of(name)) == result_of(name).verdict


@pytest.mark.parametrize("name", LINES)
def test_the_headline_can_be_translated_whole(name):
    assert untranslated(headline(result_of(name)), own="mm km") == set()


def test_the_monte_carlo_fails_a_mission_whose_phases_do_not():
    result = result_of("SAMPLES_ENTER")
    assert [phase.verdict for phase in result.phases] == ["pass"]
    assert result.verdict == "fail"


def test_failures_come_before_warnings_and_each_is_named_once():
    checks = (
        Check("hold", False, "", required=False),
        Check("arrival", False, ""),
        Check("arrival", False, ""),
    )
    result = replace(result_of("CLEAN"), assessment=Verdict(checks))
    assert verdict_line(result) == "FAIL: arrival · warning: hold"


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (scenarios.SMALL_ERRORS, "incomplete: the Monte Carlo has not been run · 1 not checked"),
        (scenarios.NO_PLAN, "incomplete: phase 2 has not been planned · 1 not checked"),
        (scenarios.NO_PHASES, "there is no phase to check"),
    ],
    ids=["monte-carlo", "slow-phase", "no-phases"],
)
def test_a_partial_result_is_never_clean(text, line):
    result = quick_result(text)
    assert verdict_line(result) == line
    assert mission_outcome(result) == "not checked"


def test_a_partial_result_that_has_failed_already_says_so():
    text = scenarios.changed(scenarios.NO_PLAN, chaser={"mass_kg": 500, "dry_mass_kg": 499.999, "isp_s": 220})
    assert verdict_line(quick_result(text)) == "FAIL: propellant · 1 not checked"


@pytest.mark.parametrize(
    ("dynamics", "model"), [("two-body", "two-body motion"), ("j2", "J2"), ("full", "the full force model")]
)
def test_a_miss_is_stated_with_its_force_model(tmp_path, dynamics, model):
    result = run(scenarios.CLEAN.replace('"j2"', f'"{dynamics}"'))
    miss = f"miss {length_text(result.phases[0].metrics['miss_m'])} under {model}"
    note = f"Phase 1, as flown: {miss}."
    assert miss in headline(result)
    assert summary(result).endswith(f"{note}\n")
    assert f"Miss under {model}" in summary(result)
    assert note in report_text(result, tmp_path)
    assert verdict_sheet(result, tmp_path / "a.xlsx")[-1]["detail"] == note


def test_the_headline_has_the_largest_miss_and_the_closest_approach_of_all_phases():
    result = run(example("vbar", phase={"edits": [{"burn": 1, "dv_rtn_m_s": [0, -1.99, 0]}]}))
    first, second = (phase.metrics for phase in result.phases)
    assert first["miss_m"] > 1.0 > second["miss_m"]
    assert f"miss {length_text(first['miss_m'])} under" in headline(result)
    assert second["min_range_m"] < first["min_range_m"]
    assert f"closest approach {length_text(second['min_range_m'])}" in headline(result)


def test_a_tour_has_no_closest_approach():
    assert "closest" not in headline(run(tour_text()))


@pytest.mark.parametrize("name", LINES)
def test_the_summary_lists_every_check_and_all_that_was_not_checked(name):
    result = result_of(name)
    expected = [f"[{WORDS[check.level]}] {check.name}: {check.detail}" for check in all_checks(result)]
    expected += [f"[not checked] {text}" for text in unjudged(result)]
    if result.failure:
        expected.append(f"[FAIL] no feasible plan: {result.failure}")
    lines = [line.strip() for line in summary(result).splitlines()]
    assert sorted(line for line in lines if line.startswith("[")) == sorted(expected)


@pytest.mark.parametrize("name", LINES)
def test_the_report_opens_with_the_verdict_and_lists_every_check(tmp_path, name):
    result = result_of(name)
    text = report_text(result, tmp_path)
    assert f"A test {LINES[name]} Δv" in text.replace("∆", "Δ")
    assert (CLEAN_WORDS in text) == (result.verdict == "pass")
    for check in all_checks(result):
        assert f"{WORDS[check.level]} {check.name} {check.detail}" in text
    for entry in unjudged(result):
        assert f"not checked – {entry}" in text


def test_the_report_holds_the_safety_table_that_the_flight_was_held_to(tmp_path):
    assert 'Safety keep_out = {"sphere_m": 20.0}' in report_text(result_of("CLEAN"), tmp_path)


@pytest.mark.parametrize("name", LINES)
def test_a_workbook_has_a_sheet_with_the_verdict(tmp_path, name):
    result = result_of(name)
    first, *rows = verdict_sheet(result, tmp_path / "a.xlsx")
    listed = [(row["check"], row["result"], row["detail"]) for row in rows]
    assert first["result"] == result.verdict
    assert first["detail"] == headline(result)
    for check in all_checks(result):
        assert (check.name, check.level, check.detail) in listed
    assert [detail for _, outcome, detail in listed if outcome == "not checked"] == unjudged(result)


def test_a_workbook_opens_at_its_table(tmp_path):
    export_result(result_of("CLEAN"), tmp_path / "a.hops.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.hops.xlsx")
    assert book.sheetnames == ["hops", "verdict"]
    assert book.active.title == "hops"


def test_each_point_of_a_study_has_its_verdict(tmp_path):
    result = result_of("MIXED_STUDY")
    header, *points, tally = summary(result).split("Trade study\n")[1].splitlines()[:5]
    assert "Phase 1: Miss under J2 (m)" in header
    assert [line.split()[2] for line in points] == ["FAIL", "warning", "pass"]
    assert tally.strip() == "Points: 1 pass, 1 warn, 1 fail."
    assert "FAIL fails: keep-out" in report_text(result, tmp_path)
    export_result(result, tmp_path / "a.study.csv")
    with (tmp_path / "a.study.csv").open() as file:
        assert [row["verdict"] for row in csv.DictReader(file)] == ["fail", "warning", "pass"]


def test_a_study_says_that_its_points_have_no_monte_carlo():
    result = run(scenarios.MIXED_STUDY + "\n[dispersion]\nsamples = 50\n")
    assert "No point is checked under the dispersions." in summary(result)
