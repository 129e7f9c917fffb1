import json

import numpy as np
import pytest

from core.formats import parse_scenario
from core.messages import Message, joined
from core.mission import run_mission
from core.planners.shared.tour_record import Attempt, Record
from tests.planners.test_tour import tour_text
from tests.support import EXAMPLES

FAILURE = Message(
    "{fuel:,.0f} m/s reach {count} of {ids}, {why}",
    fuel=np.float64(1234.5),
    count=np.int64(2),
    ids=joined(", ", ["{7}", Message("the rest")]),
    why=Message("at most"),
)
TRANSLATIONS = {
    FAILURE.pattern: "{ids}: {count} / {fuel:,.0f}, {why}",
    ", ": "、",
    "the rest": "其余",
    "at most": "至多",
}


def saved(failure):
    """An attempt with this failure, as the data in its file."""
    attempt = Attempt()
    attempt.failure = failure
    return json.loads(attempt.model_dump_json())


def loaded_failure(data):
    return Attempt.model_validate_json(json.dumps(data)).failure


def test_a_failure_is_saved_in_english_as_well():
    assert saved(FAILURE)["failure"] == "1,234 m/s reach 2 of {7}, the rest, at most"


def test_a_loaded_failure_can_be_translated():
    assert loaded_failure(saved(FAILURE)).render(TRANSLATIONS.get) == "{7}、其余: 2 / 1,234, 至多"


def test_a_loaded_failure_is_saved_again_as_it_was():
    assert saved(loaded_failure(saved(FAILURE))) == saved(FAILURE)


def test_a_failure_saved_without_a_pattern_is_read_as_its_text():
    assert loaded_failure({"failure": "no {tour}"}) == "no {tour}"


def test_an_attempt_without_a_failure_has_no_key_for_its_pattern():
    assert "failure_message" not in saved("")


@pytest.mark.parametrize(
    "damaged",
    [
        None,
        [1],
        {},
        {"pattern": 3, "values": {}},
        {"pattern": "another text", "values": {}},
        {"pattern": "no {thing}", "values": {"other": 1}},
        {"pattern": "no {thing:.2f}", "values": {"thing": "tour"}},
        {"pattern": "no {thing:4}", "values": {"thing": "tour"}},
        {"separator": " ", "parts": [1, 2]},
    ],
)
def test_a_damaged_pattern_leaves_the_plain_text(damaged):
    failure = loaded_failure({"failure": "no tour", "failure_message": damaged})
    assert failure == "no tour"
    assert not isinstance(failure, Message)


def test_the_planner_keeps_its_failure_with_the_values(tmp_path):
    store = tmp_path / "a.tour.json"
    scenario = parse_scenario(tour_text(sequence=[1, 2, 3, 4], duration_days=1), EXAMPLES)
    first = run_mission(scenario, tour_file=store)
    kept = Record.model_validate_json(store.read_text()).attempts["impulsive"].failure
    assert kept.values == {"days": 1, "count": 4}
    assert run_mission(scenario, tour_file=store, quick_only=True).failure == first.failure
