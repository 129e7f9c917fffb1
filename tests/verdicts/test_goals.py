"""The judge objects where a true result is held against keys that ask for something slightly different."""

import pytest

pytest.importorskip("heyoka")

from tests.verdicts.judge import discrepancies
from tests.verdicts.test_judge import mission, true_result

BEHIND = [0, -500, 0]
BELOW = [-100, -500, 0]
CURVED = {"coordinates": "curvilinear"}
TRANSFER = {"kind": "transfer", "duration_days": 0.15}
CORRIDOR = {"sphere_m": 100, "corridor": {"axis": "-T", "half_angle_deg": 10, "length_m": 600}}

MISSIONS = {
    "range": mission(BELOW, {"kind": "coast", "until": "range", "range_m": 900}),
    "node": mission(BELOW, {"kind": "coast", "until": "ascending-node", "occurrence": 2}),
    "far hold": mission(
        [0, 52000, 0], {"kind": "hold", "duration_s": 600, "at_m": [0, 51000, 0]} | CURVED, **CURVED
    ),
    "drift": mission(BEHIND, {"kind": "coelliptic", "height_m": -100, "along_track_m": -400, "to_m": 300}),
    "elements": mission(
        BEHIND, TRANSFER | {"relative_elements": {"delta_lambda_m": -900, "delta_ey_m": 200}}
    ),
    "coelliptic": mission(BEHIND, TRANSFER | {"coelliptic": {"height_m": -200, "along_track_m": -2000}}),
    "spiral": mission(BEHIND, {"kind": "spiral", "semi_major_m": 200, "to_m": -100, "revolutions": 4}),
    "kept": mission(BEHIND, {"kind": "flyaround", "ellipse": {"semi_major_m": 300}, "station_keeping": "on"}),
    "docking": mission(
        BEHIND, {"kind": "vbar", "legs": [{"to_m": -5, "speed_m_s": 0.1}], "keep_out": CORRIDOR}
    ),
}


@pytest.mark.parametrize("name", MISSIONS)
def test_a_true_result_is_accepted(name):
    assert discrepancies(MISSIONS[name], true_result(MISSIONS[name])) == []


@pytest.mark.parametrize(
    ("name", "planned", "asked", "objection"),
    [
        ("range", "range_m = 900", "range_m = 900.1", "from its event"),
        ("node", "occurrence = 2", "occurrence = 1", "it ends at occurrence 2"),
        ("node", "ascending-node", "descending-node", "the opposite"),
        ("far hold", "[0, 51000, 0]", "[0, 51005, 0]", "“arrival” passes"),
        ("far hold", "[0, 52000, 0]", "[0, 52005, 0]", "from its given place"),
        ("drift", "height_m = -100", "height_m = -120", "delta_a_m"),
        ("drift", "to_m = 300", "to_m = 320", "it ends at T"),
        ("elements", "delta_ey_m = 200", "delta_ey_m = 205", "delta_ey_m"),
        ("coelliptic", "along_track_m = -2000", "along_track_m = -2020", "it ends at T"),
        ("spiral", "to_m = -100", "to_m = -140", "“ellipse centre” passes"),
        ("spiral", "semi_major_m = 200", "semi_major_m = 300", "“V-bar clearance” passes"),
        ("kept", "semi_major_m = 300", "semi_major_m = 330", "max_semi_major_error_m"),
        ("docking", '"-T"', '"+R"', "“keep-out” passes"),
        ("docking", "length_m = 600", "length_m = 101", "“passive safety” is not stated"),
    ],
)
def test_a_flight_to_another_goal_is_found(name, planned, asked, objection):
    text = MISSIONS[name]
    assert objection in " ".join(discrepancies(text.replace(planned, asked), true_result(text)))


def test_a_coast_with_no_plan_is_accepted_only_if_its_event_does_not_come():
    text = mission(BELOW, {"kind": "coast", "until": "range", "range_m": 50, "max_duration_days": 0.1})
    result = true_result(text)
    assert result["phases"] == []
    assert discrepancies(text, result) == []
    assert "its event comes" in " ".join(discrepancies(text.replace("range_m = 50", "range_m = 900"), result))
