"""A limit that cannot be judged is listed, and never shows as passed."""

import json

import pytest

from core.formats import result_to_json
from tests.constraints.scenarios import levels, mission

HOP = 'kind = "hop"\nwaypoints = [{ to_m = [0, -500, 0], time_s = 2000 }]\n'
MASS = "mass_kg = 500\n"


@pytest.mark.parametrize(
    ("keys", "chaser", "name", "needed"),
    [
        ("require_passive_safety = true", "", "passive safety", "keep_out"),
        ("", MASS + "dry_mass_kg = 499", "propellant", "isp_s"),
        ("max_thrust_n = 1", MASS, "thrust", "finite burns"),
        ("max_accel_m_s2 = 1", "", "acceleration", "finite burns"),
        ("max_entry_probability = 0.01", "", "entry probability", "[dispersion]"),
    ],
)
def test_a_limit_that_the_user_set_and_that_cannot_be_judged_is_a_warning(keys, chaser, name, needed):
    result = mission(HOP + keys, chaser=chaser)
    document = json.loads(result_to_json(result))
    assert (levels(result.phases[0]) | levels(result)).get(name) != "pass"
    assert any(needed in line for line in document["not_checked"])
    assert document["verdict"] == "warning"
    assert document["ok"] is True


def test_what_the_user_did_not_ask_for_is_listed_without_a_warning():
    result = mission(HOP)
    assert "passive safety" in result.not_checked[0]
    assert result.verdict == "pass"


def test_with_all_its_inputs_everything_is_checked():
    keys = "keep_out = { sphere_m = 20 }\nburn_accel_m_s2 = 0.001\nmax_thrust_n = 1"
    result = mission(HOP + keys, chaser=MASS + "dry_mass_kg = 499\nisp_s = 220")
    assert result.not_checked == ()
    assert {"passive safety", "propellant", "thrust"} <= levels(result.phases[0]).keys()
    assert result.verdict == "pass"
