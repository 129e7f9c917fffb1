"""The `coast` phase. Its events are found again on flights by heyoka."""

import datetime

import numpy as np
import pytest

from core.errors import InputError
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
)
from tests.support import check, rtn_positions


def coast(**keys):
    return {"kind": "coast"} | keys


def ends(result):
    assert result.failure is None
    return [phase.plan.end_s for phase in result.phases]


def test_a_coast_for_a_time_burns_nothing():
    result = mission(body(STATION), at([-100, -5000, 0]), coast(duration_s=86400))
    assert ends(result) == [86400]
    assert result.phases[0].metrics["dv_m_s"] == 0
    assert result.phases[0].flight.chaser.final_state == pytest.approx(flown(result, [86400])[1][0], abs=1e-3)


@pytest.mark.parametrize(
    "until", ["2017-01-01T01:00:00", "2017-01-01 09:00:00+08:00", datetime.datetime(2017, 1, 1, 1)]
)
def test_a_coast_until_a_date_counts_the_leap_second(until):
    result = mission(body(STATION), on_orbit(-5000), coast(until=until), epoch="2016-12-31T23:00:00")
    assert ends(result) == [7201]


@pytest.mark.parametrize(
    ("keys", "field", "words"),
    [
        ({}, "duration_s", "either this or until"),
        ({"duration_s": 5, "until": "perigee"}, "duration_s", "either this or until"),
        ({"until": "periapsis"}, "until", "one of perigee"),
        ({"until": "v-bar"}, "until", "did you mean “vbar”"),
        ({"until": 3600}, "until", "use duration_s"),
        ({"until": {"range_m": 5}}, "until", 'until = "range"'),
        ({"until": "2026-13-01"}, "until", "not a UTC time"),
        ({"until": "2026-03-20T11:00:00"}, "until", "not after the phase's start"),
        ({"until": "2027-09-20"}, "until", "more than 400 days"),
        ({"until": "range"}, "range_m", "is missing"),
        ({"until": "perigee", "range_m": 5}, "range_m", "does not go with"),
        ({"duration_s": 5, "occurrence": 2}, "occurrence", "does not go with"),
    ],
)
def test_a_bad_end_is_refused_by_its_key(keys, field, words):
    with pytest.raises(InputError, match=words) as refusal:
        mission(body(STATION), on_orbit(-5000), coast(**keys))
    assert refusal.value.field == f"phase[1].{field}"


@pytest.mark.parametrize(("until", "sign"), [("perigee", 1), ("apogee", -1)])
@pytest.mark.parametrize(
    ("seed", "orbit"), list(enumerate([*ORBITS, *[{"a_km": 7000, "e": 1e-4, "i_deg": 90}] * 4]))
)
def test_an_apsis_is_the_extreme_of_its_revolution(seed, orbit, until, sign):
    phases = [coast(until=until), coast(until=until), coast(until=until, occurrence=2)]
    result = mission(body(orbit, seed), on_orbit(-5000), *phases)
    first, second, fourth = ends(result)
    period = period_s(orbit)
    _, chaser = flown(result, second + np.array([0, -0.01, 0.01, *np.linspace(-0.6, 0.6, 200) * period]))
    heights = sign * np.linalg.norm(chaser[:, :3], axis=1)
    assert abs(chaser[0, :3] @ chaser[0, 3:]) / abs(heights[0]) < 1e-5
    assert heights[0] <= heights.min() + 1e-6 + 20 * (orbit["e"] == 0)  # two equal dips, if it is circular
    if orbit["e"]:
        assert second - first == pytest.approx(period, rel=0.01)
        assert fourth - second == pytest.approx(2 * period, rel=0.01)


@pytest.mark.parametrize(("until", "sign"), [("ascending-node", 1), ("descending-node", -1)])
@pytest.mark.parametrize(("seed", "orbit"), list(enumerate(ORBITS[:-1])))
def test_a_node_is_crossed_in_its_own_direction(seed, orbit, until, sign):
    result = mission(body(orbit, seed), on_orbit(9000), coast(until=until), coast(until=until, occurrence=3))
    first, fourth = ends(result)
    _, chaser = flown(result, [first, fourth])
    assert chaser[:, 2] == pytest.approx(0, abs=0.02)
    assert (sign * chaser[:, 5] > 0).all()
    assert first < 1.01 * period_s(orbit)
    assert fourth - first == pytest.approx(3 * period_s(orbit), rel=0.01)


@pytest.mark.parametrize("until", ["perigee", "ascending-node"])
def test_a_coast_that_starts_at_its_event_goes_to_the_next(until):
    orbit = body(ORBITS[2]) | {"elements": "osculating"}
    result = mission(orbit | {"a_km": 9000}, orbit, coast(until=until), dynamics="two-body")
    assert ends(result) == pytest.approx([period_s(orbit)], abs=1e-4)


@pytest.mark.parametrize(
    ("until", "dynamics", "words"),
    [("apogee", "two-body", "circular"), ("ascending-node", "j2", "equatorial")],
)
def test_an_event_that_the_orbit_does_not_have_is_refused(until, dynamics, words):
    target = body({"a_km": 7000, "e": 0, "i_deg": 0})
    assert words in mission(target, on_orbit(-5000), coast(until=until), dynamics=dynamics).failure


def test_a_dip_inside_the_range_of_a_few_milliseconds_is_found():
    """The orbits cross at right angles, and the bodies pass 90 m apart at 10 km/s."""
    target = body({"a_km": 7000, "e": 0, "i_deg": 0}) | {"mean_anomaly_deg": -77.0}
    lead = (7000 / 7000.09) ** 1.5
    chaser = body({"a_km": 7000.09, "e": 0, "i_deg": 90}) | {"mean_anomaly_deg": -77.0 * lead}
    inside = coast(until="range", range_m=100)
    result = mission(target, chaser, inside, inside, dynamics="two-body")
    entry, leaving = ends(result)
    assert entry == pytest.approx(77 / 360 * period_s(target), abs=0.01)
    assert leaving - entry == pytest.approx(2 * np.sqrt(100**2 - 90**2) / 10672, rel=0.01)
    assert not check(result.phases[0], "closing speed").ok


@pytest.mark.parametrize(("seed", "orbit"), list(enumerate(ORBITS)))
@pytest.mark.parametrize("until", ["range", "vbar", "rbar"])
def test_the_third_crossing_has_two_before_it(seed, orbit, until):
    chaser = {
        "relative_elements": {"delta_a_m": -3, "delta_lambda_m": 40, "delta_ex_m": 300, "delta_iy_m": 90}
    }
    keys = {"range_m": 450} if until == "range" else {}
    result = mission(body(orbit, seed), chaser, coast(until=until, occurrence=3, **keys))
    positions = rtn_positions(*flown(result, np.linspace(0, *ends(result), 1000)))
    signal = {
        "range": np.linalg.norm(positions, axis=1) - 450,
        "vbar": positions[:, 0],
        "rbar": positions[:, 1],
    }
    assert signal[until][-1] == pytest.approx(0, abs=1e-3)
    assert np.count_nonzero(np.diff(signal[until][:-1] < 0)) == 2


@pytest.mark.parametrize("seed", range(6))
def test_a_slow_crossing_counts_once_although_rounding_flutters_about_it(seed):
    """At 10 µm/s in GEO, the last bit of the radius lasts most of a millisecond."""
    geostationary = {"a_km": 42164.0, "e": 0.0, "i_deg": 2.0}
    chaser = {"relative_elements": {"delta_ex_m": 0.15}}
    result = mission(
        body(geostationary, seed), chaser, coast(until="vbar", occurrence=3), dynamics="two-body"
    )
    heights = rtn_positions(*flown(result, np.linspace(0, *ends(result), 1000)))[:, 0]
    assert np.count_nonzero(np.diff(heights[:-1] < 0)) == 2


def test_the_curvilinear_vbar_is_the_targets_orbit():
    chaser = {"relative_elements": {"delta_lambda_m": -52000, "delta_ex_m": 100}}
    result = mission(body(STATION, 1), chaser, coast(until="vbar", coordinates="curvilinear"))
    _, radial, _ = place_on_the_targets_path(result, *ends(result))
    assert radial == pytest.approx(0, abs=1e-3)
    assert (
        "does not come"
        in mission(body(STATION, 1), chaser, coast(until="vbar", max_duration_days=0.5)).failure
    )


def test_the_far_side_of_the_orbit_is_not_the_rbar():
    chaser = body(STATION) | {"a_km": 6678.0, "mean_anomaly_deg": 170}
    result = mission(body(STATION), chaser, coast(until="rbar"))
    assert result.phases[0].metrics["final_range_m"] < 110e3


def test_a_chaser_that_stays_on_the_vbar_never_crosses_it():
    phase = coast(until="vbar", coordinates="curvilinear", max_duration_days=0.5)
    assert "does not come" in mission(body(STATION), on_orbit(-5000), phase).failure


def test_a_refusal_says_how_near_the_event_came():
    never = mission(body(STATION), on_orbit(-5000), coast(until="range", range_m=100, max_duration_days=1))
    assert "max_duration_days = 1; the range stays between 5 km and 5 km" in never.failure
    late = mission(body(STATION), on_orbit(-5000), coast(until="apogee", occurrence=9, max_duration_days=0.2))
    assert "only 3 of the 9" in late.failure


@pytest.mark.parametrize("keys", [{"duration_s": 864000}, {"until": "apogee", "occurrence": 150}])
def test_a_coast_is_not_followed_into_the_ground(keys):
    target = body({"a_km": 6530, "e": 0.001, "i_deg": 51.6})
    assert "falls below 100 km" in mission(target, on_orbit(-5000), coast(**keys), dynamics="full").failure


def test_a_coast_is_judged_like_any_phase():
    chaser = {"relative_elements": {"delta_a_m": -60, "delta_lambda_m": -1000}}
    (free,) = mission(body(STATION), chaser, coast(duration_s=20000)).phases
    assert not check(free, "close pass").ok
    assert free.metrics["min_range_m"] == pytest.approx(60, abs=1)
    zone = {"keep_out": {"sphere_m": 200}}
    assert not check(mission(body(STATION), chaser, coast(duration_s=20000, **zone)).phases[0], "keep-out").ok
    (short,) = mission(body(STATION), chaser, coast(duration_s=600, **zone)).phases
    assert check(short, "keep-out").ok
    assert not check(short, "passive safety").ok


def test_a_coast_takes_an_added_burn():
    edits = [{"at_s": 100, "dv_rtn_m_s": [0, 0.1, 0]}]
    (phase,) = mission(body(STATION), on_orbit(-5000), coast(duration_s=3000, edits=edits)).phases
    assert phase.metrics["dv_m_s"] == pytest.approx(0.1)
    assert phase.metrics["final_delta_a_m"] == pytest.approx(0.1 * period_s(STATION) / np.pi, rel=0.01)
    assert not check(phase, "edited by hand").ok


def test_a_coast_keeps_the_ellipse():
    enter = {"kind": "flyaround", "ellipse": {"semi_major_m": 400, "cross_track_m": 100}, "revolutions": 1}
    result = mission(body(STATION), on_orbit(-900), enter, coast(duration_s=2000), {"kind": "flyaround"})
    _, coasting, staying = result.phases
    assert check(coasting, "close pass").ok
    assert staying.metrics["dv_m_s"] == 0
    assert check(staying, "ellipse size").ok
