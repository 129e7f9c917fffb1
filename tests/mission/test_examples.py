"""The whole missions that are shipped have the verdicts that they promise."""

import json

import numpy as np
import pytest

from core.formats import result_to_json
from tests.support import example, fly_json, rtn_positions, run


@pytest.mark.parametrize("name", ["crew_rendezvous", "rocket_body_inspection", "capture", "tle_target"])
def test_a_whole_mission_passes_with_a_zone_in_every_phase(name):
    result = run(example(name))
    assert result.verdict == "pass"
    assert all("clearance_m" in phase.metrics for phase in result.phases)


def test_the_crew_docks_within_six_hours():
    result = run(example("crew_rendezvous"))
    target, chaser = fly_json(json.loads(result_to_json(result)), [result.duration_s])
    assert result.duration_s <= 6 * 3600
    assert np.linalg.norm(rtn_positions(target, chaser)) < 0.01


def test_the_rocket_body_is_circled_at_fifty_metres():
    flyaround = run(example("rocket_body_inspection")).phases[2]
    assert flyaround.metrics["min_range_m"] == pytest.approx(50, abs=1)
