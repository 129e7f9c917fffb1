import json
import math

import numpy as np
import pytest

from core.formats import export_result, load_scenario, parse_scenario, result_to_json
from core.formats.scenario.editing import with_values
from core.mission import run_mission
from tests.planners.test_tour import tour_text
from tests.support import check, example, fly_json, rtn_positions, run


def test_an_edit_plans_again_only_what_follows_it():
    text = example("tle_target")
    first = run(text)
    later = run_mission(
        parse_scenario(with_values(text, {("phase", 1, "centre_m"): 500})), previous=first, quick_only=True
    )
    assert later.ok and later.phases[0].flight is first.phases[0].flight
    assert later.phases[1].metrics["max_in_plane_m"] == pytest.approx(4000, abs=5)
    moved = run_mission(
        parse_scenario(example("tle_target", chaser={"e": 0.003})), previous=first, quick_only=True
    )
    assert not moved.complete and not moved.phases and moved.failure is None


def test_state_mass_and_revolutions_carry_from_phase_to_phase():
    result = run(example("tle_target"))
    transfer, flyaround = (phase.flight for phase in result.phases)
    assert (flyaround.chaser.states(transfer.plan.end_s, before=True) == transfer.chaser.final_state).all()
    last, whole = flyaround.maneuvers[-1], result.flight.maneuvers[-1]
    assert (last.mass_after_kg, last.rev) == pytest.approx((whole.mass_after_kg, whole.rev))


def test_a_whole_mission_is_one_flight_with_one_budget():
    result = run(example("capture"))
    target, chaser = fly_json(
        json.loads(result_to_json(result)), [phase.plan.end_s for phase in result.phases]
    )
    wanted = [[0, -3000, 0], [0, -300, 0], [0, -15, 0], [0, -300, 0]]
    np.testing.assert_allclose(rtn_positions(target, chaser)[[0, 2, 3, 4]], wanted, atol=0.1)
    left = 1500 * math.exp(-result.total_dv_m_s / (300 * 9.80665))
    assert result.ok and result.phases[-1].flight.maneuvers[-1].mass_after_kg == pytest.approx(left)


def test_running_out_of_propellant_names_the_burn():
    full = run(example("close_range_tour"))
    burn = full.phases[1].flight.maneuvers[1]
    result = run(example("close_range_tour", chaser={"dry_mass_kg": burn.mass_after_kg + 1e-6}))
    assert not result.ok and check(result.phases[0], "propellant").ok
    assert f"runs out in “{burn.label}”" in check(result.phases[1], "propellant").detail


def test_the_geo_mission_passes_under_the_full_dynamics():
    result = run(example("geo_from_tle"))
    assert result.ok and result.dynamics == "full" and max(p.metrics["miss_m"] for p in result.phases) < 1


@pytest.mark.parametrize("rules", [{}, {"propulsion": "electric", "duration_days": 25, "dry_mass_kg": 940}])
def test_a_tours_leg_is_a_mission_of_its_own(tmp_path, rules):
    tour = run(tour_text(**rules))
    export_result(tour, tmp_path / "tour.leg2.toml")
    result, leg = run_mission(load_scenario(tmp_path / "tour.leg2.toml")), tour.phases[0].metrics["legs"][1]
    there = tour.flight.chaser.states(leg["start_s"] + result.duration_s)
    assert result.ok and np.linalg.norm((result.flight.chaser.final_state - there)[:3]) < 1
    assert result.total_dv_m_s == pytest.approx(leg["dv_m_s"], rel=0.03)
