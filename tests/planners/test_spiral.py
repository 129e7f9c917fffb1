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
from tests.support import check, run
from tests.verdicts.missions import Dice

SPIRAL = {"kind": "spiral", "semi_major_m": 400}
SHRINKING = SPIRAL | {"final_semi_major_m": 100}
STAY = {"kind": "flyaround", "revolutions": 2}


def test_the_centre_walks_at_the_given_rate():
    text = scenario(SPIRAL | {"rate_m_per_rev": 250}, behind_m=2000)
    [flight] = flown_again(text)
    walk = last_revolutions(flight, 9)
    assert np.diff(walk.centre_m[1:-1]) == pytest.approx(250, abs=3)
    assert run(text).phases[0].metrics["walk_rate_m_per_rev"] == pytest.approx(250, abs=1)


def test_the_walk_takes_the_given_revolutions():
    phase = run(scenario(SPIRAL | {"revolutions": 6.5})).phases[0]
    entry, end = phase.plan.events
    assert (end.t_s - entry.t_s) / phase.flight.target_period_s == pytest.approx(6.5)


def test_a_walk_costs_little_more_than_starting_and_stopping_its_drift():
    """Each takes n Δa/2 along track, and n Δa/2 across it to keep the clearance: √2 n Δa if combined."""
    phase = run(scenario(SPIRAL | {"rate_m_per_rev": 250}, behind_m=2000, dynamics="two-body")).phases[0]
    rate_times_height = 2 * np.pi / phase.flight.target_period_s * 250 / (3 * np.pi)
    assert 1.0 < phase.metrics["walk_dv_m_s"] / rate_times_height < 2.0


def test_a_flyaround_stays_on_the_final_ellipse_without_a_burn():
    text = scenario(SHRINKING | {"to_m": -150, "final_cross_track_m": 80}, STAY)
    shape = last_revolutions(flown_again(text)[1], 2)
    assert run(text).verdict == "pass"
    assert run(text).phases[1].metrics["dv_m_s"] == 0
    assert shape.centre_m == pytest.approx(-150, abs=0.5)
    assert shape.semi_major_m == pytest.approx(100, abs=0.5)
    assert shape.cross_track_m == pytest.approx(80, abs=0.5)
    assert shape.from_vbar_m == pytest.approx(50, abs=0.5)


@pytest.mark.parametrize("revolutions", [2, 12])
def test_every_missed_burn_clears_a_zone_just_inside_the_ellipse(revolutions):
    text = scenario(SHRINKING | {"revolutions": revolutions}, behind_m=800, zone_m=47)
    assert run(text).verdict == "pass"
    assert faults(text) == []


@pytest.mark.parametrize("seed", range(5))
def test_a_random_spiral_ends_where_asked_and_is_passively_safe(seed):
    dice = Dice(seed)
    first_m = round(dice.between(200, 800))
    final_m = round(first_m * dice.between(0.3, 1.2))
    keys = {"semi_major_m": first_m, "final_semi_major_m": final_m, "revolutions": dice.between(3, 8)}
    from_vbar_m = min(first_m, final_m) / 2
    text = scenario(
        SPIRAL | keys,
        STAY,
        target=random_target(dice, most_e=0.02),
        behind_m=dice.sign() * round(dice.between(600, 1500)),
        zone_m=round(0.8 * from_vbar_m),
    )
    walk, stay = flown_again(text)
    shape = last_revolutions(stay, 2)
    assert run(text).verdict == "pass"
    assert last_revolutions(walk, keys["revolutions"]).from_vbar_m.min() > 0.85 * from_vbar_m
    assert shape.centre_m == pytest.approx(0, abs=0.01 * final_m)
    assert shape.semi_major_m == pytest.approx(final_m, rel=0.01)


def test_a_spiral_is_corrected_for_drag():
    phase = run(scenario(SHRINKING | {"revolutions": 8}, zone_m=40, **DRAGGED)).phases[0]
    period_s = phase.flight.target_period_s
    after = phase.flight.coast_after(2 * period_s)
    shape = shape_of(after.relative_positions, after.plan.start_s, 2, period_s)
    assert all(one.ok for one in phase.checks)
    assert shape.centre_m == pytest.approx(0, abs=10)
    assert shape.semi_major_m == pytest.approx(100, rel=0.05)


@pytest.mark.parametrize("psi_deg", [90, 270])
def test_a_chaser_on_a_safety_ellipse_needs_no_entry(psi_deg):
    ellipse = {"semi_major_m": 400, "cross_track_m": 150, "cross_track_phase_deg": psi_deg, "offset_m": -1000}
    result = run(scenario(STAY | {"ellipse": ellipse}, {"kind": "spiral", "final_semi_major_m": 200}))
    metrics = result.phases[1].metrics
    assert result.verdict == "pass"
    assert metrics["walk_dv_m_s"] == pytest.approx(metrics["dv_m_s"])
    assert metrics["final_cross_track_m"] == pytest.approx(75, abs=0.1)


def test_an_open_rate_is_slow_enough_to_stop_short_of_a_large_zone():
    keys = SPIRAL | {"semi_major_m": 200, "to_m": -600}
    slow = run(scenario(keys, zone_m=200))
    fast = run(scenario(keys | {"rate_m_per_rev": 200}, zone_m=200))
    assert slow.verdict == "pass"
    assert not check(fast.phases[0], "passive safety").ok


def test_a_zone_larger_than_the_ellipse_fails():
    assert not check(run(scenario(SHRINKING, zone_m=60)).phases[0], "keep-out").ok


def test_the_aim_does_not_follow_an_edited_flight():
    last_burn = len(run(scenario(SPIRAL)).phases[0].plan.impulses)
    edits = [{"burn": burn, "remove": True} for burn in range(last_burn - 2, last_burn + 1)]
    phase = run(scenario(SPIRAL | {"edits": edits})).phases[0]
    assert not check(phase, "arrival").ok
    assert not check(phase, "ellipse centre").ok


def test_a_walk_that_is_pushed_onto_the_vbar_is_a_warning():
    edits = [{"at_s": 8000 + 1450 * quarter, "dv_rtn_m_s": [0, 0.05, 0]} for quarter in (0, 1)]
    assert not check(run(scenario(SPIRAL | {"edits": edits})).phases[0], "V-bar clearance").ok


@pytest.mark.parametrize(
    ("keys", "reason"),
    [({"revolutions": 2, "semi_major_m": 50}, "walk slower"), ({"rate_m_per_rev": 0.5}, "walk faster")],
)
def test_a_walk_too_fast_or_too_long_is_refused(keys, reason):
    assert reason in run(scenario(SPIRAL | keys)).failure


def test_a_spiral_needs_a_size_unless_it_is_on_an_ellipse():
    with pytest.raises(InputError, match="not on a safety ellipse"):
        run(scenario({"kind": "spiral"}))


def test_a_spiral_takes_one_pace():
    with pytest.raises(InputError, match="not both"):
        parse_scenario(scenario(SPIRAL | {"revolutions": 5, "rate_m_per_rev": 100}))
