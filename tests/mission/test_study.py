import csv
import math

import pytest

from core.errors import InputError
from core.formats import export_result, parse_scenario
from core.mission import run_mission
from tests.support import MU, example, run

RATE = math.sqrt(MU / 6778137.0**3)
SPEED = {"key": "phase[1].legs[1].speed_m_s", "start": 0, "stop": 3, "steps": 4}


def test_a_sweep_gives_the_papers_dv_at_each_speed_and_keeps_the_reason_for_a_gap(tmp_path):
    end = {"key": "chaser.relative_position_m[2]", "start": 1000, "stop": 2000, "steps": 2}
    result = run(example("vbar", study={"x": SPEED, "y": end}))
    assert len(result.study) == 8 and "speed_m_s: must be" in result.study[0]["error"]
    for row in result.study[2:]:
        wanted = 2 * row[SPEED["key"]] + 2 * RATE * (row[end["key"]] - 150)
        assert row["ok"] and row["phase[1].dv_m_s"] == pytest.approx(wanted, rel=1e-3)
    export_result(result, tmp_path / "a.study.csv")
    with (tmp_path / "a.study.csv").open(encoding="utf-8-sig") as file:
        assert float(list(csv.DictReader(file))[-1]["total_dv_m_s"]) == result.study[-1]["total_dv_m_s"]


def test_a_study_outlives_a_change_of_what_it_varies_but_no_other():
    done = run(example("vbar", study={"x": SPEED}))
    for leg, kept in (({"to_m": 150, "speed_m_s": 1}, True), ({"to_m": 160, "speed_m_s": 2}, False)):
        scenario = parse_scenario(example("vbar", phase={"legs": [leg]}, study={"x": SPEED}))
        assert (run_mission(scenario, previous=done, quick_only=True).study is done.study) == kept


def test_an_unknown_input_is_named_with_the_nearest():
    with pytest.raises(InputError, match=r"study\.x\.key: .*did you mean “phase\[1\]\.legs\[1\]\.speed_m_s”"):
        run(example("vbar", study={"x": SPEED | {"key": "phase[1].legs[1].sped_m_s"}}))
