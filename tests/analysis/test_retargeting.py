"""After an edit by hand, the later burns can be changed so that the flight arrives again."""

import json

import numpy as np
import pytest

from core.formats import result_to_json
from tests.constraints.scenarios import levels, mission, orbit
from tests.support import check, fly_json, rtn_positions

NUDGE = "edits = [{ at_s = 200, dv_rtn_m_s = [0.02, -0.03, 0.01] }]\n"
RETARGET = "retarget = true\n"
CHASER = "mass_kg = 500\nisp_s = 1500"
HOP = 'kind = "hop"\nwaypoints = [{ to_m = [0, -500, 0], time_s = 2000 }]\n'
TRANSFER = 'kind = "transfer"\nduration_days = 0.3\nhold_m = [0, -2000, 0]\n'


def flown_point(result, t_s):
    return rtn_positions(*fly_json(json.loads(result_to_json(result)), [t_s]))[0]


@pytest.mark.parametrize(
    ("phase", "start"),
    [
        (HOP, (0, -1000, 0)),
        (HOP + "burn_accel_m_s2 = 0.005\n", (0, -1000, 0)),
        ('kind = "vbar"\nlegs = [{ to_m = -200, speed_m_s = 0.5 }]\n', (0, -1000, 0)),
        (TRANSFER, orbit(a_km=6720, mean_anomaly_deg=-10)),
        (TRANSFER + 'propulsion = "electric"\nthrust_n = 1\n', orbit(a_km=6770, mean_anomaly_deg=-1.5)),
    ],
    ids=["hop", "finite hop", "V-bar", "transfer", "electric"],
)
def test_an_edited_plan_arrives_again(phase, start):
    edited = mission(phase + NUDGE, start=start, chaser=CHASER)
    result = mission(phase + NUDGE + RETARGET, start=start, chaser=CHASER)
    retargeted = result.phases[0]
    assert levels(edited.phases[0])["arrival"] == "fail"
    assert retargeted.ok
    np.testing.assert_allclose(
        flown_point(result, result.duration_s), retargeted.plan.aim.relative_state[:3], atol=0.02
    )
    added = next(row for row in retargeted.flight.maneuvers if row.t_s == 200 and not row.duration_s)
    np.testing.assert_allclose(added.dv_rtn_m_s, [0.02, -0.03, 0.01], atol=1e-9)


def test_the_flight_rejoins_at_the_next_waypoint_and_later_burns_stay():
    hops = 'kind = "hop"\nwaypoints = [{ to_m = [0, -700, 0], time_s = 1500 }, { to_m = [0, -400, 0] }]\n'
    result = mission(hops + NUDGE + RETARGET)
    last_burns = [one.phases[0].plan.impulses[-1].dv_m_s for one in (mission(hops), result)]
    np.testing.assert_allclose(flown_point(result, 1500.0), [0, -700, 0], atol=0.01)
    np.testing.assert_array_equal(*last_burns)


def test_a_removed_burn_is_made_up_for():
    phase = mission(HOP + "edits = [{ burn = 1, remove = true }]\n" + RETARGET).phases[0]
    assert phase.ok
    assert phase.plan.impulses[0].t_s >= 400
    assert phase.display.origins[0] == 0
    assert phase.display.origins[-1] == 2


def test_retargeting_keeps_out_of_the_zone():
    hop = 'kind = "hop"\nwaypoints = [{ to_m = [0, 300, 0], time_s = 2500 }]\nkeep_out = { sphere_m = 150 }\n'
    edit = "require_passive_safety = false\nedits = [{ burn = 1, dv_rtn_m_s = [0.1, 0.15, 0] }]\n"
    assert mission(hop + edit + RETARGET, start=(0, -600, 0)).ok


def test_an_edit_of_the_last_burn_leaves_nothing_to_retarget_and_says_so():
    phase = mission(HOP + "edits = [{ burn = 2, dv_rtn_m_s = [0, 0, 0] }]\n" + RETARGET).phases[0]
    assert not phase.ok
    assert "could rejoin" in check(phase, "edited by hand").detail
