"""Every planner keeps to the zone, the cone and passive safety. heyoka flies each plan and its failures."""

import json

import pytest

from core.formats import result_to_json
from tests.constraints.scenarios import PERIOD_S, levels, mission, orbit, text
from tests.support import check, run

pytest.importorskip("heyoka")

from tests.verdicts import guarded
from tests.verdicts.judge import discrepancies

SPHERE = "keep_out = { sphere_m = 100 }\n"
ONLY_CHECKED = "plan_for_safety = false\n"
ACROSS = 'kind = "hop"\nwaypoints = [{ to_m = [0, 300, 0], time_s = 500 }]\n'
PAST_THE_STATION = 'kind = "transfer"\nduration_days = 0.25\nhold_m = [0, -1000, 0]\n'
INSERTION = orbit(a_km=6653.137, e=0.0113, mean_anomaly_deg=-15.1)
INSPECTION = (
    'kind = "inspection"\napproach_s = 1200\nrevolutions = 0.5\nmax_sun_angle_deg = 180\n'
    "ellipse = { semi_major_m = 400, phase_deg = 270 }\n"
)
ELECTRIC = (
    'kind = "transfer"\nduration_days = 0.02\nhold_m = [0, 400, 0]\npropulsion = "electric"\nthrust_n = 20\n'
)
FLIGHT_ONLY = "require_passive_safety = false\n"
BEHIND = (0, -400, 0)


def truly(*phases, **options):
    """The first phase of a mission, of which heyoka has confirmed all that the result states."""
    scenario = text(*phases, **options)
    result = run(scenario)
    assert discrepancies(scenario, json.loads(result_to_json(result))) == []
    return result.phases[0]


@pytest.mark.parametrize(
    ("phase", "start"),
    [
        (ACROSS + SPHERE, BEHIND),
        (ACROSS + "keep_out = { box_half_m = [150, 100, 60] }", BEHIND),
        (ACROSS + "keep_out = { ellipsoid_half_m = [200, 100, 50] }", BEHIND),
        (ACROSS + "burn_accel_m_s2 = 0.05\n" + SPHERE + FLIGHT_ONLY, BEHIND),
        ('kind = "hold"\nat_m = [0, 300, 0]\nduration_s = 60\nentry_s = 400\n' + SPHERE, BEHIND),
        ('kind = "vbar"\nlegs = [{ to_m = -200, speed_m_s = 0.01 }]\n' + SPHERE + FLIGHT_ONLY, (-300, 0, 0)),
        (
            'kind = "circle"\nradius_m = 300\nperiod_s = 900\nphase_deg = 270\nentry_s = 300\n'
            + SPHERE
            + FLIGHT_ONLY,
            BEHIND,
        ),
        (
            'kind = "teardrop"\ncusp_m = [-200, 300, 0]\nperiod_s = 600\nentry_s = 200\n'
            + SPHERE
            + FLIGHT_ONLY,
            (200, -300, 0),
        ),
        (PAST_THE_STATION + "keep_out = { sphere_m = 200 }", INSERTION),
        (ELECTRIC + "keep_out = { sphere_m = 300 }\n" + FLIGHT_ONLY, BEHIND),
        (INSPECTION + "keep_out = { sphere_m = 190 }\n" + FLIGHT_ONLY, (150, -400, 0)),
    ],
    ids=[
        *("sphere", "box", "ellipsoid", "finite burns", "hold", "V-bar", "circle", "teardrop"),
        *("transfer", "electric", "inspection"),
    ],
)
def test_a_plan_that_would_enter_the_zone_goes_round_it(phase, start):
    options = {"start": start, "chaser": "mass_kg = 500\nisp_s = 1500"}
    unguarded = mission(f"{phase}\n{ONLY_CHECKED}", **options).phases[0]
    safe = truly(phase, **options)
    assert levels(unguarded)["keep-out"] == "fail"
    assert safe.ok
    assert safe.metrics["safety_dv_m_s"] == pytest.approx(safe.plan.dv_m_s - unguarded.plan.dv_m_s)


def test_a_given_time_is_kept_and_a_safe_plan_is_left_as_it_is():
    assert mission(ACROSS + SPHERE, start=BEHIND).duration_s == 500
    clear = mission(ACROSS + "keep_out = { sphere_m = 1 }", start=BEHIND).phases[0]
    assert clear.metrics["safety_dv_m_s"] == 0
    assert clear.plan.dv_m_s == mission(ACROSS, start=BEHIND).total_dv_m_s


def test_the_drift_after_a_missed_braking_burn_is_planned_for():
    hop = f'kind = "hop"\nwaypoints = [{{ to_m = [0, -250, 0], time_s = {PERIOD_S} }}]\n' + SPHERE
    unguarded = mission(hop + ONLY_CHECKED, start=(0, -500, 0)).phases[0]
    assert levels(unguarded)["keep-out"] == "pass"
    assert levels(unguarded)["passive safety"] == "fail"
    assert truly(hop, start=(0, -500, 0)).verdict == "pass"


@pytest.mark.parametrize("length", ["", ", length_m = 300"])
def test_a_hop_stays_within_a_narrow_cone(length):
    hop = 'kind = "hop"\nwaypoints = [{ to_m = [0, -60, 0], time_s = 2500 }]\n'
    hop += f"approach_cone = {{ half_angle_deg = 8{length} }}\n"
    assert not mission(hop + ONLY_CHECKED, start=(0, -500, 0)).ok
    assert truly(hop, start=(0, -500, 0)).ok


def test_a_hop_from_the_far_side_goes_round_to_the_mouth_of_a_cone():
    hop = 'kind = "hop"\nwaypoints = [{ to_m = [0, 50, 0], time_s = 2000 }]\n'
    assert truly(hop + "approach_cone = { half_angle_deg = 20, length_m = 150 }", start=BEHIND).ok


def test_a_planning_margin_keeps_the_plan_further_out():
    phase = mission(ACROSS + SPHERE + "planning_margin_m = 40", start=BEHIND).phases[0]
    assert 40 < phase.metrics["failure_clearance_m"] < 45


def test_a_transfer_keeps_its_own_limits_on_a_detour():
    limits = "keep_out = { sphere_m = 900 }\nmax_burns = 4\nmin_spacing_revs = 0.2\nmin_perigee_km = 192"
    phase = truly(PAST_THE_STATION + limits, start=INSERTION)
    assert phase.plan.stages_of("detour")
    assert phase.verdict == "pass"


def test_with_no_zone_a_transfer_of_nearly_equal_cost_stays_clear():
    cheapest = mission(PAST_THE_STATION + ONLY_CHECKED, start=INSERTION).phases[0]
    chosen = truly(PAST_THE_STATION, start=INSERTION)
    assert cheapest.metrics["min_range_m"] < 500 < chosen.metrics["min_range_m"]
    assert chosen.plan.dv_m_s <= 1.01 * cheapest.plan.dv_m_s


def test_a_goal_inside_the_zone_is_named_as_what_stops_a_safe_plan():
    result = mission('kind = "hop"\nwaypoints = [{ to_m = [0, -50, 0], time_s = 900 }]\n' + SPHERE)
    assert result.verdict == "fail"
    assert "keys fix the path" in check(result.phases[0], "keep-out").detail


def test_where_no_plan_is_safe_the_nearest_miss_is_shown():
    """Two burns in a short time leave no way round."""
    transfer = 'kind = "transfer"\nduration_days = 0.005\nmax_burns = 2\nhold_m = [0, 300, 0]\n'
    phase = truly(transfer + "keep_out = { sphere_m = 250 }", start=BEHIND)
    assert levels(phase)["arrival"] == "pass"
    assert "nearest miss" in check(phase, "keep-out").detail


@pytest.mark.parametrize("regime", guarded.REGIMES)
@pytest.mark.parametrize("seed", range(4))
def test_random_hops_past_the_target_are_solved_and_safe(regime, seed):
    outcome = guarded.outcome(guarded.hop(seed, regime))
    assert outcome.is_solved
    assert min(outcome.clearance_m, outcome.failure_clearance_m) > 0


def test_a_transfer_of_two_burns_finds_another_arrival():
    transfer = 'kind = "transfer"\nduration_days = 0.15\nmax_burns = 2\nhold_m = [0, -1500, 0]\n'
    options = {"start": orbit(a_km=6653.137, e=0.0113, mean_anomaly_deg=-12)}
    assert not mission(transfer + "keep_out = { sphere_m = 200 }\n" + ONLY_CHECKED, **options).ok
    assert truly(transfer + "keep_out = { sphere_m = 200 }", **options).ok


def test_a_transfer_to_a_point_in_the_zone_comes_by_the_corridor():
    transfer = PAST_THE_STATION.replace("-1000", "-100")
    result = mission(transfer + 'keep_out = { sphere_m = 200, corridor = { axis = "-T" } }', start=INSERTION)
    assert result.ok
    assert result.duration_s == pytest.approx(0.25 * 86400)


def test_a_budget_that_only_safety_breaks_says_so():
    transfer = 'kind = "transfer"\nduration_days = 0.01\nhold_m = [0, 300, 0]\n'
    budget = 1.001 * mission(transfer + ONLY_CHECKED, start=BEHIND).total_dv_m_s
    result = mission(transfer + f"keep_out = {{ sphere_m = 250 }}\nmax_dv_m_s = {budget}", start=BEHIND)
    assert "keeping to the safety limits" in result.failure
