"""A docking corridor pierces the keep-out zone."""

import math

import numpy as np
import pytest

from tests.constraints.scenarios import levels, mission
from tests.support import check

SAFETY = '[safety]\nkeep_out = {{ sphere_m = 200, corridor = {{ axis = "{}", half_angle_deg = 10 }} }}\n'
DOCKING = 'kind = "vbar"\nlegs = [{ to_m = -20, speed_m_s = 0.3 }, { to_m = 0, speed_m_s = 0.05 }]\n'
AT_THE_MOUTH = (0, -400, 0)


def test_a_final_approach_passes_with_the_zone_in_force():
    result = mission(DOCKING, start=AT_THE_MOUTH, tables=SAFETY.format("-T"))
    assert result.verdict == "pass"
    assert result.phases[0].metrics["min_range_m"] < 0.01
    assert "only by the corridor" in check(result.phases[0], "keep-out").detail


def test_passive_safety_within_the_corridor_is_listed_and_not_passed():
    result = mission(DOCKING, start=AT_THE_MOUTH, tables=SAFETY.format("-T"))
    assert "passive safety" not in levels(result.phases[0])
    assert "docking corridor" in result.not_checked[0]


def test_the_same_approach_from_the_other_side_fails():
    result = mission(DOCKING, start=AT_THE_MOUTH, tables=SAFETY.format("+T"))
    assert levels(result.phases[0])["keep-out"] == "fail"


def test_a_failure_before_the_corridor_must_still_be_safe():
    slow = 'kind = "vbar"\nlegs = [{ to_m = -100, speed_m_s = 0.1 }]\n'
    tables = SAFETY.format("-T").replace("half_angle_deg = 10", "length_m = 210")
    phase = mission(slow, start=AT_THE_MOUTH, tables=tables).phases[0]
    assert levels(phase)["passive safety"] == "fail"
    assert phase.metrics["unsafe_stretches"][-1]["end_range_m"] == pytest.approx(211, abs=0.1)


def test_a_rush_down_the_corridor_is_still_a_warning():
    rush = 'kind = "vbar"\nlegs = [{ to_m = 0, speed_m_s = 2 }]\n'
    phase = mission(rush, start=AT_THE_MOUTH, tables=SAFETY.format("-T")).phases[0]
    assert levels(phase)["closing speed"] == "warning"


def test_a_hop_into_the_zone_is_steered_down_the_corridor():
    hop = 'kind = "hop"\nwaypoints = [{ to_m = [0, -50, 0], time_s = 2000 }]\n'
    options = {"start": (0, -390, 0), "tables": SAFETY.format("-T")}
    assert not mission(hop + "plan_for_safety = false", **options).ok
    assert mission(hop, **options).ok


@pytest.mark.parametrize("seed", range(12))
def test_the_least_clearance_is_that_of_a_dense_scan(seed):
    rng = np.random.default_rng(seed)
    point = (rng.normal(size=3) * [15, 60, 15] + [0, -80, 0]).round(2).tolist()
    hop = f'kind = "hop"\nwaypoints = [{{ to_m = {point}, time_s = {rng.uniform(60, 900):.0f} }}]\n'
    tables = SAFETY.format("-T") + "plan_for_safety = false"
    phase = mission(hop, start=AT_THE_MOUTH, tables=tables).phases[0]
    x, y, z = phase.flight.relative_positions(np.linspace(0, phase.plan.end_s, 40_000)).T
    angle = math.radians(10)
    in_corridor = np.minimum(-y * math.sin(angle) + (0.5 - np.hypot(x, z)) * math.cos(angle), 0.5 - y)
    scanned = np.maximum(np.sqrt(x * x + y * y + z * z) - 200, in_corridor).min()
    assert phase.metrics["clearance_m"] == pytest.approx(scanned, abs=0.01)


@pytest.mark.parametrize(("navigation_m", "enters"), [(0.02, False), (3.0, True)])
def test_samples_enter_only_if_they_leave_the_corridor(navigation_m, enters):
    errors = f"[dispersion]\nsamples = 100\nnavigation_m = {navigation_m}\nnavigation_m_s = 0\n"
    errors += "burn_size_percent = 0\npointing_deg = 0\n"
    short = 'kind = "vbar"\nlegs = [{ to_m = -5, speed_m_s = 0.2 }]\n'
    result = mission(short, start=(0, -50, 0), tables=errors + SAFETY.format("-T"))
    assert (result.dispersion["entry_probability"] > 0) == enters
