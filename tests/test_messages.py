import copy
import dataclasses
import json
import pickle

import pytest

from core.errors import ClusterError, InfeasibleError, InputError
from core.messages import Message, joined

FRENCH = {
    "misses by {distance:.3f} m": "manque de {distance:.3f} m",
    "{name} enters {zone}": "{zone} est violée par {name}",
    "the keep-out zone": "la zone interdite",
    "line {number}": "ligne {number}",
    ", ": " ; ",
}
MISS = Message("misses by {distance:.3f} m", distance=0.25)
ZONE = Message("the keep-out zone")
ENTRY = Message("{name} enters {zone}", name="Envisat", zone=ZONE)
BOTH = joined(", ", [MISS, ENTRY, "Cosmos"])


def in_french(message):
    return message.render(lambda pattern: FRENCH.get(pattern, pattern))


@dataclasses.dataclass
class Note:
    text: str


COPIERS = {
    "pickle": lambda message: pickle.loads(pickle.dumps(message)),
    "copy": copy.copy,
    "deepcopy": copy.deepcopy,
    "asdict": lambda message: dataclasses.asdict(Note(message))["text"],
    "str": str,
}


def test_a_message_equals_its_english_text():
    assert MISS == "misses by 0.250 m"


def test_a_message_is_found_under_its_english_text():
    assert {"misses by 0.250 m": 1}[MISS] == 1


def test_a_translation_is_filled_with_the_values():
    assert in_french(MISS) == "manque de 0.250 m"


def test_a_nested_message_is_translated_and_may_move():
    assert in_french(ENTRY) == "la zone interdite est violée par Envisat"


def test_a_plain_value_is_never_translated():
    message = Message("{name} enters {zone}", name="the keep-out zone", zone=ZONE)
    assert in_french(message) == "la zone interdite est violée par the keep-out zone"


def test_a_value_may_have_any_name():
    assert Message("{pattern} {cls}", pattern="*.tle", cls=1) == "*.tle 1"


@pytest.mark.parametrize("name", ["{", "}", "{}", "{zone}", "{{0}}"])
def test_braces_in_a_value_stay_as_they_are(name):
    inner = Message("{name} enters {zone}", name=name, zone=ZONE)
    outer = Message("({remark})", remark=inner)
    assert outer == f"({name} enters the keep-out zone)"
    assert in_french(outer) == f"(la zone interdite est violée par {name})"


def test_a_text_without_values_keeps_its_braces():
    text = "write keep_out = { sphere_m = 200 }"
    assert Message(text) == text
    assert in_french(Message(text)) == text


def test_joined_reads_as_a_join():
    assert BOTH == "misses by 0.250 m, Envisat enters the keep-out zone, Cosmos"


def test_joined_translates_its_parts_and_its_separator():
    assert in_french(BOTH) == "manque de 0.250 m ; la zone interdite est violée par Envisat ; Cosmos"


def test_joined_takes_a_generator_and_leaves_braces_alone():
    assert in_french(joined(", ", (part for part in ["{a}", "}"]))) == "{a} ; }"


def test_nothing_joined_is_empty():
    assert in_french(joined(", ", [])) == ""


@pytest.mark.parametrize("copier", COPIERS)
@pytest.mark.parametrize("message", [ZONE, MISS, ENTRY, BOTH, Message("({list})", list=BOTH), Message("{")])
def test_a_copy_can_still_be_translated(message, copier):
    duplicate = COPIERS[copier](message)
    assert duplicate == message
    assert in_french(duplicate) == in_french(message)


@pytest.mark.parametrize("indent", [None, 2])
def test_json_holds_the_english_text(indent):
    written = json.dumps({MISS: [ENTRY, BOTH]}, indent=indent)
    assert json.loads(written) == {"misses by 0.250 m": ["Envisat enters the keep-out zone", BOTH]}


def test_a_string_operation_gives_plain_english():
    assert type(MISS + ".") is str


@pytest.mark.parametrize("kind", [InfeasibleError, InputError, ValueError])
def test_the_text_of_an_error_keeps_its_pattern(kind):
    assert in_french(str(kind(MISS))) == "manque de 0.250 m"


def test_an_errors_plain_text_is_its_own_pattern():
    assert in_french(str(InfeasibleError("the keep-out zone"))) == "la zone interdite"


def test_an_input_error_translates_its_line_but_not_its_field():
    error = InputError(MISS, field="phase[1].aim", line=7)
    assert in_french(str(error)) == "ligne 7: phase[1].aim: manque de 0.250 m"


@pytest.mark.parametrize(
    "error", [InfeasibleError(ENTRY), InputError(MISS, field="aim", line=7), ClusterError(MISS)]
)
def test_an_error_from_another_process_can_still_be_translated(error):
    assert in_french(str(pickle.loads(pickle.dumps(error)))) == in_french(str(error))
