"""Curvilinear points, coelliptic orbits and relative elements in missions, flown again by heyoka."""

import numpy as np
import pytest

from core.errors import InputError
from core.formats import parse_scenario
from core.formats.scenario.conversions import converted
from core.formats.scenario.editing import with_values
from tests.planners.relative_cases import (
    ORBITS,
    STATION,
    at,
    body,
    flown,
    mission,
    on_orbit,
    period_s,
    place_on_the_targets_path,
    scenario,
)
from tests.support import EXAMPLES, check

CURVILINEAR = {"coordinates": "curvilinear"}
SEEDED_ORBITS = pytest.mark.parametrize(("seed", "orbit"), list(enumerate(ORBITS)))
ELEMENTS = {"delta_a_m": -50, "delta_lambda_m": -4000, "delta_ex_m": 90, "delta_ey_m": 400, "delta_iy_m": 300}


def position(result, orbit, t_s):
    """The chaser's curvilinear position by heyoka. T is on the Keplerian mean speed, so right to 0.2 %."""
    shift_s, radial, normal = place_on_the_targets_path(result, t_s)
    return radial, shift_s * 2e3 * np.pi * orbit["a_km"] / period_s(orbit), normal


def assert_at(result, orbit, t_s, point, metres=0.01):
    radial, along_track, normal = position(result, orbit, t_s)
    assert (radial, normal) == pytest.approx((point[0], point[2]), abs=metres)
    assert along_track == pytest.approx(point[1], rel=2e-3, abs=metres)


@SEEDED_ORBITS
@pytest.mark.parametrize("thrust", ["continuous", "impulsive"])
def test_a_far_hold_on_the_orbit_is_free(seed, orbit, thrust):
    point = [0, (-1) ** seed * 52000, 0]
    hold = {"kind": "hold", "duration_s": 21600, "at_m": point, "thrust": thrust, **CURVILINEAR}
    result = mission(body(orbit, seed), on_orbit(point[1]), hold)
    assert result.verdict == "pass"
    assert result.phases[0].metrics["dv_m_s"] < 1e-5
    assert result.phases[0].metrics["max_off_point_m"] < 1e-3
    assert_at(result, orbit, 21600, point)


def test_a_far_hold_on_the_orbit_is_nearly_free_under_the_full_model():
    hold = {"kind": "hold", "duration_s": 21600, "at_m": [0, -52000, 0], **CURVILINEAR}
    result = mission(body(STATION), on_orbit(-52000), hold, hold, dynamics="full")
    assert result.verdict == "pass"
    assert max(phase.metrics["dv_m_s"] for phase in result.phases) < 0.02
    assert result.phases[1].metrics["duration_s"] == 21600


def test_a_hold_below_the_orbit_pays_for_its_height_alone():
    hold = {"kind": "hold", "duration_s": 3000, **CURVILINEAR}
    result = mission(body(STATION), at([-900, 52000, 0], **CURVILINEAR), hold)
    expected = 3 * (2 * np.pi / period_s(STATION)) ** 2 * 900 * 3000
    assert result.phases[0].metrics["dv_m_s"] == pytest.approx(expected, rel=0.01)
    assert_at(result, STATION, 1700, [-900, 52000, 0], metres=1.1)


@pytest.mark.parametrize("keys", [{}, CURVILINEAR, {"thrust": "impulsive", "hops": 40}])
def test_a_hold_that_pays_for_being_off_the_orbit_names_the_key(keys):
    result = mission(body(STATION), at([0, 52000, 0]), {"kind": "hold", "duration_s": 21600, **keys})
    assert result.phases[0].metrics["dv_m_s"] == pytest.approx(16.6, rel=0.1)
    assert result.verdict == "warning"
    assert 'coordinates = "curvilinear", the point [0, 5' in check(result.phases[0], "off-orbit hold").detail


@pytest.mark.parametrize("point", [[0, 300, 0], [-3000, 52000, 0], [9, 1000, 0]])
def test_a_hold_that_is_cheap_or_off_the_vbar_on_purpose_is_left_alone(point):
    result = mission(body(STATION), at(point), {"kind": "hold", "duration_s": 21600})
    assert "off-orbit hold" not in [one.name for one in result.phases[0].checks]


def test_a_curvilinear_hold_that_is_pushed_off_its_point_strays():
    hold = {"kind": "hold", "duration_s": 21600, "edits": [{"at_s": 0, "dv_rtn_m_s": [0, 0.1, 0]}]}
    (phase,) = mission(body(STATION), on_orbit(52000), hold | CURVILINEAR).phases
    assert not check(phase, "hold").ok
    assert phase.metrics["max_off_point_m"] == pytest.approx(3 * 0.1 * 21600, rel=0.06)


@SEEDED_ORBITS
@pytest.mark.parametrize("keys", [{}, {"burn_accel_m_s2": 0.05}])
def test_hops_along_the_orbit_stop_on_it(seed, orbit, keys):
    waypoints = [{"to_m": [0, -40000, 0], "hold_s": 3000}, {"to_m": [-100, -3000, 50]}]
    result = mission(
        body(orbit, seed), on_orbit(-52000), {"kind": "hop", "waypoints": waypoints, **CURVILINEAR, **keys}
    )
    (phase,) = result.phases
    first, second = phase.metrics["hops"]
    assert result.verdict == "pass"
    assert phase.metrics["design_dv_m_s"] == pytest.approx(phase.metrics["dv_m_s"], rel=0.1)
    assert first["dv_m_s"] < 1.3 * 2 * 12000 / (3 * period_s(orbit))  # phasing in one revolution
    assert_at(result, orbit, second["start_s"] - 1000, [0, -40000, 0], metres=0.2)
    assert_at(result, orbit, phase.plan.end_s, [-100, -3000, 50])


@SEEDED_ORBITS
def test_a_curvilinear_entry_goes_round_the_zone(seed, orbit):
    hold = {"kind": "hold", "duration_s": 600, "at_m": [0, 1500, 0], "keep_out": {"sphere_m": 700}}
    result = mission(body(orbit, seed), on_orbit(-1500), hold | CURVILINEAR)
    end_s = result.phases[0].plan.end_s
    target, chaser = flown(result, np.linspace(0, end_s, 500))
    assert result.verdict == "pass"
    assert np.linalg.norm((chaser - target)[:, :3], axis=1).min() >= 700
    assert_at(result, orbit, end_s, [0, 1500, 0])


@SEEDED_ORBITS
def test_a_transfer_ends_on_the_orbit(seed, orbit):
    transfer = {"kind": "transfer", "duration_days": 3 * period_s(orbit) / 86400, "hold_m": [0, -52000, 0]}
    hold = {"kind": "hold", "duration_s": 21600}
    result = mission(body(orbit, seed), on_orbit(-300e3), transfer | CURVILINEAR, hold | CURVILINEAR)
    assert result.verdict == "pass"
    assert result.phases[1].metrics["dv_m_s"] < 0.005
    assert_at(result, orbit, result.phases[1].plan.end_s, [0, -52000, 0], metres=1)


@SEEDED_ORBITS
def test_a_transfer_arrives_with_the_relative_elements(seed, orbit):
    transfer = {
        "kind": "transfer",
        "duration_days": 3 * period_s(orbit) / 86400,
        "relative_elements": ELEMENTS,
    }
    result = mission(body(orbit, seed), on_orbit(-100e3), transfer)
    final = {key: result.phases[0].metrics[f"final_{key}"] for key in ELEMENTS}
    assert result.ok
    assert final == pytest.approx(ELEMENTS, abs=0.5)


def test_a_rendezvous_by_a_coelliptic_orbit():
    chaser = body(STATION) | {"a_km": 6750, "mean_anomaly_deg": -8}
    goal = {"height_m": -2000, "along_track_m": -40000}
    result = mission(
        body(STATION),
        chaser,
        {"kind": "transfer", "max_duration_days": 0.4, "coelliptic": goal},
        {"kind": "coast", "until": "range", "range_m": 8000},
        {"kind": "hop", "waypoints": [{"to_m": [0, -1000, 0], "hold_s": 600}], **CURVILINEAR},
        safety={"keep_out": {"sphere_m": 200}},
    )
    arrival, near, end = (phase.plan.end_s for phase in result.phases)
    assert result.verdict == "pass"
    assert_at(result, STATION, arrival, [-2000, -40000, 0], metres=5)
    for t_s in np.linspace(arrival, near, 7):
        assert position(result, STATION, t_s)[0] == pytest.approx(-2000, abs=10)
    assert_at(result, STATION, end, [0, -1000, 0])


@SEEDED_ORBITS
@pytest.mark.parametrize("keys", [{}, {"along_track_m": 9000}, {"burn_accel_m_s2": 0.01}])
def test_a_coelliptic_drift_ends_at_its_position(seed, orbit, keys):
    drift = {"kind": "coelliptic", "height_m": 300, "to_m": 2000, **keys}
    result = mission(body(orbit, seed), on_orbit(12000), drift)
    (phase,) = result.phases
    radial, along_track, _ = position(result, orbit, phase.plan.end_s)
    assert result.ok
    assert along_track == pytest.approx(2000, rel=2e-3)
    assert 295 < radial < 305 / (1 - orbit["e"] ** 2)
    assert check(phase, "coelliptic height").ok
    assert phase.metrics["final_delta_a_m"] == pytest.approx(300, abs=0.01)


def test_the_cheapest_entry_is_hohmanns():
    drift = {"kind": "coelliptic", "height_m": -500}
    result = mission(body(STATION), on_orbit(-52000), drift, drift | {"duration_s": 600})
    entry, staying = (phase.metrics for phase in result.phases)
    assert entry["dv_m_s"] == pytest.approx(500 * np.pi / period_s(STATION), rel=0.02)
    assert staying["dv_m_s"] < 1e-4
    assert staying["duration_s"] == pytest.approx(600)


def test_an_entry_in_a_whole_revolution_is_refused():
    drift = {"kind": "coelliptic", "height_m": -300, "entry_s": 5550}
    assert "singular" in mission(body(STATION), on_orbit(-3000), drift).failure


def test_drag_that_spoils_the_height_is_told():
    chaser = on_orbit(-9000) | {"mass_kg": 100, "area_m2": 10}
    drift = {"kind": "coelliptic", "height_m": -50, "duration_s": 20000}
    (phase,) = mission(body(STATION), chaser, drift, dynamics="full").phases
    assert not check(phase, "coelliptic height").ok


def test_a_drift_away_from_its_end_is_refused():
    chaser = {"relative_elements": {"delta_a_m": -300, "delta_lambda_m": 900}}
    drift = {"kind": "coelliptic", "height_m": -300, "to_m": -1000}
    with pytest.raises(InputError, match="not on the way"):
        mission(body(STATION), chaser, drift | {"along_track_m": 0})
    assert "drifts away from to_m" in mission(body(STATION), chaser, drift).failure


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"coelliptic": {"height_m": -9e5, "along_track_m": 0}}, "coelliptic.height_m"),
        ({"relative_elements": {}, "hold_m": [0, 5, 0]}, "relative_elements"),
        ({"arrive": "coelliptic"}, "coelliptic"),
        ({"arrive": "rendezvous", **CURVILINEAR}, "coordinates"),
    ],
)
def test_an_impossible_goal_is_refused_by_its_key(keys, field):
    with pytest.raises(InputError) as refusal:
        mission(body(STATION), on_orbit(-9000), {"kind": "transfer", "duration_days": 1, **keys})
    assert refusal.value.field == f"phase[1].{field}"


def test_only_the_chaser_has_relative_elements():
    with pytest.raises(InputError, match="only the chaser"):
        parse_scenario(scenario({"relative_elements": ELEMENTS}, body(STATION)), EXAMPLES)


@SEEDED_ORBITS
def test_a_chaser_converts_to_relative_elements(seed, orbit):
    text = scenario(body(orbit, seed), at([100, -52000, 300], [0.1, 0.2, 0.3], **CURVILINEAR))
    before = parse_scenario(text, EXAMPLES)
    after = parse_scenario(with_values(text, converted(before, "chaser", "relative-elements")), EXAMPLES)
    assert after.chaser.form == "relative-elements"
    assert after.initial_states()[1] == pytest.approx(before.initial_states()[1], abs=2e-3)


def test_the_vector_plot_shows_the_eccentricity_vector_turning_with_the_perigee():
    coast = {"kind": "coast", "duration_s": 86400}
    (phase,) = mission(body(ORBITS[1]), {"relative_elements": {"delta_ex_m": 400}}, coast).phases
    vectors = next(chart for chart in phase.charts if chart.group == "e/i vectors")
    eccentricity = next(curve for curve in vectors.curves if curve.name == "history")
    assert np.hypot(eccentricity.x, eccentricity.y) == pytest.approx(400, abs=1)
    assert np.degrees(np.arctan2(eccentricity.y[-1], eccentricity.x[-1])) == pytest.approx(-2.93, abs=0.1)


def test_a_phase_far_from_the_target_has_no_vector_plot():
    chaser = body(STATION) | {"mean_anomaly_deg": 90}
    (phase,) = mission(body(STATION), chaser, {"kind": "coast", "duration_s": 600}).phases
    assert "e/i vectors" not in [chart.group for chart in phase.charts]
