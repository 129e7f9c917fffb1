"""Entries to an ellipse, and the angles left open, honour the keep-out zone."""

import math

import pytest

from tests.planners.ellipses import faults, random_target, scenario
from tests.support import check, run
from tests.verdicts.missions import Dice

UNGUARDED = {"plan_for_safety": False}
# In the plane it goes through the target, so only ψ can keep it clear.
THROUGH = {"semi_major_m": 400, "cross_track_m": 200, "offset_m": -400}


def assert_made_safe(phase, **keys):
    """The unguarded plan fails, the guarded one passes under heyoka, and the cost is their difference."""
    text = scenario(phase, **keys)
    guarded = run(text)
    unguarded = run(scenario(phase | UNGUARDED, **keys))
    assert unguarded.verdict == "fail"
    assert guarded.ok
    assert guarded.phases[0].metrics["safety_dv_m_s"] == pytest.approx(
        guarded.total_dv_m_s - unguarded.total_dv_m_s
    )
    assert faults(text) == []
    return guarded.phases[0]


def flyaround(**keys):
    return {"kind": "flyaround", "revolutions": 1} | keys


def test_an_entry_with_an_open_time_takes_another():
    ellipse = {"semi_major_m": 500, "phase_deg": 270}
    phase = assert_made_safe(flyaround(ellipse=ellipse), behind_m=800, zone_m=150)
    assert len(phase.plan.impulses) == 2
    assert phase.metrics["safety_dv_m_s"] < 0.01


def test_an_entry_with_nothing_open_is_steered():
    ellipse = {"semi_major_m": 600, "phase_deg": 270}
    phase = assert_made_safe(flyaround(ellipse=ellipse, entry_s=500), zone_m=200)
    assert phase.plan.aim.t_s == 500


def test_a_spirals_entry_is_steered():
    keys = {"kind": "spiral", "semi_major_m": 500, "from_m": 300, "revolutions": 2}
    assert_made_safe(keys, behind_m=1500, zone_m=150)


@pytest.mark.parametrize(
    "phase",
    [
        flyaround(ellipse=THROUGH),
        {"kind": "transfer", "duration_days": 0.15, "ellipse": THROUGH},
        {"kind": "inspection", "approach_s": 4000, "max_sun_angle_deg": 180, "ellipse": THROUGH},
    ],
    ids=lambda phase: phase["kind"],
)
def test_an_open_cross_track_phase_is_chosen_clear_of_the_zone(phase):
    result = run(scenario(phase, behind_m=1500, zone_m=185))
    assert result.ok
    assert result.phases[0].metrics["failure_clearance_m"] > 0
    assert abs(result.phases[0].plan.ellipse.positions(1.5 * math.pi)[2]) > 185


def test_one_impulse_about_a_given_centre_gains_cross_track_motion():
    phase = assert_made_safe(flyaround(centre_m=0), behind_m=300, zone_m=200)
    assert len(phase.plan.impulses) == 1
    assert phase.metrics["max_cross_track_m"] > 130


def test_one_impulse_with_an_open_centre_takes_a_clear_ellipse():
    """The chaser drifts back above the target, and to close its orbit at once would lead into the zone."""
    chaser = {"relative_position_m": [150, 300, 0], "relative_velocity_m_s": [0, -0.243, 0]}
    keys = {"chaser": chaser, "zone_m": 100}
    phase = assert_made_safe(flyaround(), **keys)
    assert len(phase.plan.impulses) == 1


def test_one_impulse_that_only_just_clears_the_zone_is_left_alone():
    result = run(scenario(flyaround(centre_m=0), behind_m=300, zone_m=148))
    assert result.verdict == "pass"
    assert result.phases[0].metrics["safety_dv_m_s"] == 0


def test_with_no_zone_an_entry_of_nearly_the_same_cost_keeps_away():
    chaser = {"relative_position_m": [150, 300, 0], "relative_velocity_m_s": [0, 1.5, 0]}
    clear, direct = (run(scenario(flyaround() | keys, chaser=chaser)) for keys in ({}, UNGUARDED))
    assert not check(direct.phases[0], "close pass").ok
    assert check(clear.phases[0], "close pass").ok
    assert clear.total_dv_m_s < 1.011 * direct.total_dv_m_s


def test_an_ellipse_that_no_angle_clears_fails():
    assert not check(run(scenario(flyaround(ellipse=THROUGH), zone_m=250)).phases[0], "keep-out").ok


@pytest.mark.parametrize("seed", range(4))
def test_a_random_entry_is_safe_as_heyoka_flies_it(seed):
    dice = Dice(seed)
    ellipse = {"semi_major_m": round(dice.between(500, 900)), "cross_track_m": round(dice.between(0, 400))}
    keys = {
        "target": random_target(dice, most_e=0.05),
        "behind_m": dice.sign() * round(dice.between(400, 2000)),
    }
    text = scenario(flyaround(ellipse=ellipse), zone_m=200, **keys)
    assert run(text).verdict == "pass"
    assert faults(text) == []
