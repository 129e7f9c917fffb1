import math

import numpy as np
import pytest

from core.errors import InputError
from core.formats import parse_scenario
from tests.planners.ellipses import (
    DRAGGED,
    faults,
    flown_again,
    last_revolutions,
    random_target,
    scenario,
    shape_of,
)
from tests.support import J2, RADIUS, check, run
from tests.verdicts.missions import Dice

SAFE = {"semi_major_m": 400, "preset": "passively-safe", "offset_m": -400}
# The phase angle of the cheapest entry, which has a Δi.
SHEARED = SAFE | {"phase_deg": 140}


def flyaround(revolutions, ellipse=SAFE, **keys):
    return (
        {"kind": "flyaround", "revolutions": revolutions} | ({"ellipse": ellipse} if ellipse else {}) | keys
    )


def test_an_open_phase_angle_is_chosen_without_a_delta_i_where_that_lasts():
    short, long = (run(scenario(flyaround(revolutions))).phases[0] for revolutions in (3, 100))
    assert abs(short.metrics["delta_i_deg"]) > 1e-3
    assert abs(long.metrics["delta_i_deg"]) < 2e-5
    assert len(long.plan.impulses) == 2
    assert all(one.ok for one in long.checks)


def test_the_preset_keeps_station_where_it_would_lose_its_clearance():
    text = scenario(flyaround(100, SHEARED))
    shape = last_revolutions(flown_again(text)[0], 100)
    assert run(text).verdict == "pass"
    assert shape.from_vbar_m.min() > 180
    assert shape.centre_m == pytest.approx(-400, abs=40)
    assert shape.semi_major_m == pytest.approx(400, rel=0.07)
    assert shape.cross_track_m == pytest.approx(200, rel=0.05)


def test_with_station_keeping_off_the_loss_is_a_warning():
    phase = run(scenario(flyaround(100, SHEARED, station_keeping="off"))).phases[0]
    assert len(phase.plan.impulses) == 2
    assert check(phase, "ellipse clearance").level == "warning"


@pytest.mark.parametrize(
    "before",
    [
        {"kind": "transfer", "duration_days": 0.2, "ellipse": SHEARED},
        {"kind": "spiral", "semi_major_m": 400, "to_m": -400, "phase_deg": 140},
    ],
    ids=lambda phase: phase["kind"],
)
def test_a_safety_ellipse_that_was_handed_over_is_kept_too(before):
    result = run(scenario(before, flyaround(220, None)))
    assert result.verdict == "pass"
    assert result.phases[1].metrics["min_vbar_clearance_m"] > 180


def test_the_daily_dv_is_that_of_turning_the_eccentricity_vector_back():
    """With no Δi, J2 turns it at the perigee's rate, and tangential burns take n/2 for each metre."""
    metrics = run(scenario(flyaround(150, station_keeping="on"))).phases[0].metrics
    n = 2 * math.pi / 5801.2
    perigee_rate = 0.75 * n * J2 * (RADIUS / 6978137) ** 2 * (5 * math.cos(math.radians(97.8)) ** 2 - 1)
    assert metrics["station_keeping_dv_m_s_per_day"] == pytest.approx(
        n / 2 * 200 * abs(perigee_rate) * 86400, rel=0.1
    )


def test_drag_is_held_within_a_given_tolerance():
    kept, free = (
        run(scenario(flyaround(20, **keys), **DRAGGED)).phases[0]
        for keys in ({"tolerances": {"offset_m": 25}}, {"station_keeping": "off"})
    )
    shape = shape_of(kept.flight.relative_positions, kept.plan.aim.t_s, 20, kept.flight.target_period_s)
    assert all(one.ok for one in kept.checks)
    assert shape.centre_m == pytest.approx(-400, abs=25)
    assert not check(free, "stays put").ok


def test_a_coast_that_would_enter_the_zone_is_kept_out_whichever_burn_is_missed():
    ellipse = {"semi_major_m": 400, "cross_track_m": 200, "cross_track_phase_deg": 90, "offset_m": -400}
    text = scenario(flyaround(15, ellipse | {"phase_deg": 140}), zone_m=190)
    metrics = run(text).phases[0].metrics
    assert run(text).verdict == "pass"
    assert metrics["station_keeping_burns"] > 0
    assert metrics["safety_dv_m_s"] > 0
    assert faults(text) == []


@pytest.mark.parametrize("seed", range(5))
def test_a_random_ellipse_is_kept_as_heyoka_flies_it(seed):
    dice = Dice(seed)
    size_m = round(dice.scaled(1.0, 100, 5000))
    ellipse = {
        "semi_major_m": size_m,
        "cross_track_m": round(size_m * dice.between(0.2, 1.0)),
        "cross_track_phase_deg": dice.between(0, 360),
        "phase_deg": dice.between(0, 360),
    }
    tolerances = {"size_percent": 2, "cross_track_phase_deg": 3}
    target = random_target(dice, most_e=0.05)
    text = scenario(flyaround(40, ellipse, tolerances=tolerances), target=target, behind_m=2 * size_m)
    shape = last_revolutions(flown_again(text)[0], 40)
    assert check(run(text).phases[0], "station keeping").ok
    assert abs(shape.centre_m).max() < 0.1 * size_m
    assert np.median(shape.semi_major_m) == pytest.approx(size_m, rel=0.02)
    assert shape.cross_track_m == pytest.approx(ellipse["cross_track_m"], abs=0.025 * size_m)


def test_a_correction_removed_by_hand_fails_the_checks():
    keys = flyaround(30, SHEARED, station_keeping="on")
    impulses = run(scenario(keys)).phases[0].plan.impulses
    largest = 3 + int(np.argmax([np.linalg.norm(impulse.dv_m_s) for impulse in impulses[2:6]]))
    phase = run(scenario(keys | {"edits": [{"burn": largest, "remove": True}]})).phases[0]
    assert not check(phase, "station keeping").ok
    assert not check(phase, "stays put").ok


def test_a_tolerance_that_cannot_be_held_is_a_warning():
    phase = run(scenario(flyaround(4, tolerances={"offset_m": 0.1}), **DRAGGED)).phases[0]
    assert check(phase, "station keeping").level == "warning"


def test_tolerances_are_refused_with_station_keeping_off():
    with pytest.raises(InputError, match="nothing holds them"):
        parse_scenario(scenario(flyaround(3, station_keeping="off", tolerances={"size_percent": 5})))
