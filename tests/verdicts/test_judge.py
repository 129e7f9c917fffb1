"""The judge can fail: it accepts a true result, and objects to each falsehood that is put into it."""

import copy
import functools

import pytest

pytest.importorskip("heyoka")

from tests.verdicts.judge import discrepancies, verdict_of
from tests.verdicts.missions import toml_text
from tests.verdicts.trial import run_text

TARGET = {"elements": "mean", "a_km": 6778.137, "e": 0.0005, "i_deg": 51.6}
TARGET |= {"raan_deg": 0, "argp_deg": 0, "mean_anomaly_deg": 0}


def mission(start_m, phase, **chaser):
    chaser |= {"relative_position_m": start_m, "relative_velocity_m_s": [0, 0, 0]}
    tables = {"target": TARGET, "chaser": chaser, "phase": [phase | {"plan_for_safety": False}]}
    return toml_text({"format": 1, "epoch": "2026-03-20T12:00:00", "dynamics": "j2"} | tables)


CIRCLE = {"kind": "circle", "radius_m": 60, "period_s": 2700, "laps": 2, "entry_s": 1530, "phase_deg": 0}
REVERSED = {"kind": "circle", "radius_m": 100, "period_s": 1200, "tilt_deg": 5, "reverse": True}
APPROACH = {"kind": "vbar", "legs": [{"to_m": -100, "speed_m_s": 0.5}]}
HOP = {"kind": "hop", "waypoints": [{"to_m": [0, -100, 0], "time_s": 900}]}
LIMITS = {"max_docking_speed_m_s": 0.49, "max_accel_m_s2": 1e-3, "max_thrust_n": 0.5}

# The entry hop passes 17 m inside the zone, before two laps of ripple 20 m outside it.
FAST_PASS = mission([0, -5000, 0], CIRCLE | {"keep_out": {"sphere_m": 40}})
# Only the failures within 0.3 s, of 1,200 s, drift into the zone.
THIN_WINDOW = mission([0, -100, 0], REVERSED | {"stop_at_end": False, "keep_out": {"sphere_m": 10}})
OVER_LIMITS = mission([0, -500, 0], APPROACH | LIMITS, mass_kg=500, dry_mass_kg=499.9, isp_s=220)
CLEAR = mission([0, -500, 0], APPROACH | {"keep_out": {"ellipsoid_half_m": [5, 20, 10]}})
OFF_AXIS = mission([0, -500, 0], HOP | {"approach_cone": {"half_angle_deg": 5}})
EDITED = mission([0, -500, 0], HOP | {"edits": [{"at_s": 100, "dv_rtn_m_s": [0, 0, 0.01]}]})
IMPULSES = mission([0, -500, 0], HOP | {"max_thrust_n": 1}, mass_kg=500)
GRAZE = mission([-300, 0, 0], {"kind": "vbar", "legs": [{"to_m": -30, "speed_m_s": 0.1}]})


@functools.cache
def true_result(text):
    return run_text(text).result


def objections(text, doctor):
    """Return what the judge says of a true result after `doctor` has changed it."""
    result = copy.deepcopy(true_result(text))
    doctor(result)
    return " ".join(discrepancies(text, result))


@pytest.mark.parametrize(
    "text",
    [FAST_PASS, THIN_WINDOW, OVER_LIMITS, CLEAR, OFF_AXIS, EDITED, IMPULSES, GRAZE],
    ids=["fast pass", "thin window", "over limits", "clear", "off axis", "edited", "impulses", "graze"],
)
def test_a_true_result_is_accepted(text):
    assert discrepancies(text, true_result(text)) == []


@pytest.mark.parametrize(
    ("name", "text", "objection"),
    [
        ("keep-out", FAST_PASS, "passes, but it is broken: the clearance is -17.44"),
        ("passive safety", THIN_WINDOW, "passes, but it is broken: after a failure at 598."),
        ("docking speed", OVER_LIMITS, "passes"),
        ("acceleration", OVER_LIMITS, "passes"),
        ("thrust", OVER_LIMITS, "passes"),
        ("propellant", OVER_LIMITS, "passes"),
        ("approach cone", OFF_AXIS, "passes"),
        ("arrival", EDITED, "passes"),
        ("close pass", GRAZE, "passes"),
        ("closing speed", GRAZE, "passes"),
        ("keep-out", CLEAR, "fails"),
        ("passive safety", CLEAR, "fails"),
        ("altitude", CLEAR, "fails"),
    ],
    ids=lambda value: "" if "\n" in value else value[:14],
)
def test_a_reversed_check_is_found_though_the_verdict_agrees_with_it(name, text, objection):
    def reverse(result):
        (phase,) = result["phases"]
        for check in phase["checks"]:
            check["ok"] ^= check["name"] == name
        result["verdict"] = phase["verdict"] = verdict_of(phase["checks"], phase["not_checked"])
        result["ok"] = result["verdict"] != "fail"

    assert f"“{name}” {objection}" in objections(text, reverse)


def test_a_dropped_check_is_found():
    found = objections(OVER_LIMITS, lambda result: result["phases"][0]["checks"].clear())
    assert "“docking speed” is not stated" in found


@pytest.mark.parametrize(
    ("key", "error"),
    [("min_range_m", 0.003), ("clearance_m", 0.003), ("failure_clearance_m", 3.0), ("miss_m", 0.01)],
)
def test_a_slightly_false_figure_is_found(key, error):
    def shift(result):
        result["phases"][0]["metrics"][key] += error

    assert f"{key} is stated as" in objections(CLEAR, shift)


def test_a_false_time_of_closest_approach_is_found():
    found = objections(FAST_PASS, lambda result: result["phases"][0]["metrics"].update(min_range_at_s=3000))
    assert "the range at min_range_at_s" in found


def test_a_limit_that_is_passed_without_being_judged_is_found():
    def pass_it(result):
        result["phases"][0]["checks"].append({"name": "thrust", "ok": True, "required": True})
        result["not_checked"] = []

    found = objections(IMPULSES, pass_it)
    assert "“thrust” passes, but the thrust limit meets impulses" in found
    assert "nothing is listed as not checked" in found


@pytest.mark.parametrize(
    ("text", "lie"),
    [(FAST_PASS, {"verdict": "warning"}), (FAST_PASS, {"ok": True}), (IMPULSES, {"verdict": "pass"})],
    ids=["failure as warning", "ok", "unjudged as pass"],
)
def test_a_verdict_that_does_not_follow_from_the_checks_is_found(text, lie):
    assert "For the mission" in objections(text, lambda result: result.update(lie))


def test_a_plan_that_does_not_fly_to_its_stated_end_is_found():
    def push(result):
        result["impulses"][0]["dv_m_s"][0] += 0.001

    assert "The chaser's final state" in objections(CLEAR, push)
