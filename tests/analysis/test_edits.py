import json
import math

import numpy as np
import pytest

from core.dynamics import cw_transition
from core.errors import InputError
from core.formats import parse_scenario, result_to_json
from core.mission import run_mission
from tests.support import MU, check, example, fly_json, rtn_positions, run

RATE = math.sqrt(MU / 6778137.0**3)


def edited(*edits, name="vbar"):
    return run(example(name, phase={"edits": list(edits)}))


def test_an_added_impulse_moves_the_end_as_cw_says_and_the_next_phase_starts_there():
    result = edited({"at_s": 600, "dv_rtn_m_s": [0.01, 0, 0.02]})
    first = result.phases[0]
    wanted = cw_transition(RATE, 325.0)[:3, 3:] @ [0.01, 0, 0.02]
    np.testing.assert_allclose(first.metrics["edit_shift_m"], wanted, atol=0.01)
    assert first.metrics["miss_m"] == pytest.approx(np.linalg.norm(wanted), abs=0.05)
    assert first.metrics["edit_dv_m_s"] == pytest.approx(math.hypot(0.01, 0.02))
    assert not check(first, "arrival").ok and check(result.phases[1], "arrival").ok
    flown = rtn_positions(*fly_json(json.loads(result_to_json(result)), [result.duration_s]))
    np.testing.assert_allclose(flown[0], [0, 24, 0], atol=0.05)


def test_burns_are_changed_moved_and_removed():
    planned = run(example("vbar")).phases[0].flight.maneuvers
    result = edited(
        {"burn": 1, "at_s": 5, "dv_rtn_m_s": [0, -1.9, 0]},
        {"burn": 2, "dv_rtn_m_s": [4, 0, 0]},
        {"burn": 3, "remove": True},
    )
    thrust, impulse = result.phases[0].flight.maneuvers
    assert len(planned) == 3 and result.phases[0].display.origins == (2, 1) and impulse.t_s == 5
    np.testing.assert_allclose([impulse.dv_rtn_m_s, thrust.dv_rtn_m_s], [[0, -1.9, 0], [4, 0, 0]], atol=1e-9)


def test_an_edit_needs_no_new_plan_and_a_fly_around_is_measured_again():
    planned = run(example("flyaround_800km"))
    text = example(
        "flyaround_800km",
        phase={"edits": [{"at_s": planned.phases[0].plan.end_s, "dv_rtn_m_s": [0, 0.01, 0]}]},
    )
    result = run_mission(parse_scenario(text), previous=planned, quick_only=True)
    period = result.phases[1].metrics["duration_s"] / 5
    assert result.complete and result.phases[1].metrics["drift_m_per_rev"] == pytest.approx(
        -0.03 * period, rel=0.02
    )


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ({"burn": 9, "remove": True}, r"edits\[1\]\.burn: the phase has only 3"),
        ({"at_s": 1e4, "dv_rtn_m_s": [0, 0, 0]}, "at_s: the phase lasts only 925"),
        ({"burn": 2, "at_s": 1}, "only an impulse can be moved"),
        ({"at_s": 1}, "dv_rtn_m_s: is missing"),
    ],
)
def test_an_edit_that_cannot_be_made_is_named(edit, message):
    with pytest.raises(InputError, match=message):
        edited(edit)


def test_an_edit_that_leaves_the_earth_is_a_failure_and_no_fault():
    assert "closed orbit" in edited({"burn": 1, "dv_rtn_m_s": [0, 9000, 0]}).failure
