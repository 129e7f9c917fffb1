"""A scenario's validation errors, told in Hillframe's own words and with the field that is at fault."""

import difflib
from collections.abc import Iterable, Sequence
from typing import Any

from pydantic import ValidationError

from core.errors import InputError
from core.formats.scenario.model import Scenario
from core.formats.scenario.schema import keys_of
from core.messages import Message, joined
from core.planners.registry import KINDS
from core.planners.shared.fields import Model

# How alike a known word must be to an unknown one to be offered in its place, from 0 to 1 as difflib has it.
_LEAST_LIKENESS = 0.5


def field_name(path: Sequence[str | int]) -> str:
    """The dotted name of a place in the file, such as `phase[2].ellipse`. Lists count from 1."""
    steps = [f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path]
    return "".join(steps).strip(".")


def explain(failure: ValidationError, model: type[Model] = Scenario) -> InputError:
    """The one error of a model's failed validation that the user should see first."""
    errors = failure.errors()
    # A misspelt key also leaves the right one missing; the misspelling is the news.
    unknown_keys = [error for error in errors if error["type"] == "extra_forbidden"]
    error = (unknown_keys or errors)[0]
    context = error.get("ctx", {})
    path = list(error["loc"])

    message: str
    path_in_model = path
    match path:
        case ["phase", index, str(kind), *path_in_phase]:  # pydantic names the kind, which is no key
            model = KINDS[kind].model
            path_in_model = path_in_phase
            path = ["phase", index, *path_in_phase]

    match error["type"]:
        case "extra_forbidden":
            known = keys_of(_table_at(model, path_in_model[:-1]))
            message = Message("unknown key; {advice}", advice=_advice(str(path[-1]), known))
        case "refused":
            path.append(context["key"])
            message = context["message"]
        case "union_tag_invalid":
            path.append("kind")
            message = Message("unknown kind; {advice}", advice=_advice(str(context["tag"]), KINDS))
        case "union_tag_not_found":
            path.append("kind")
            message = Message("is missing")
        case "literal_error":
            key = keys_of(_table_at(model, path_in_model[:-1]))[str(path[-1])]
            message = Message("must be {choices}", choices=_alternatives(key.choices))
        case "value_error":
            message = str(context["error"])
        case error_type:
            message = _type_message(error_type) or _limit_message(error_type, context)
    return InputError(message, field=field_name(path))


def _table_at(model: type[Model], path: Sequence[str | int]) -> type[Model]:
    """The model of the table at a path inside another."""
    for step in path:
        if isinstance(step, str):
            model = keys_of(model)[step].model or model
    return model


def _advice(word: str, known: Iterable[str]) -> Message:
    """The known word that was probably meant, or else all of them."""
    options = list(known)
    close = difflib.get_close_matches(word.lower(), options, n=1, cutoff=_LEAST_LIKENESS)
    if close:
        return Message("did you mean “{word}”?", word=close[0])
    return Message("use one of {options}", options=joined(", ", options))


def _type_message(error_type: str) -> Message | None:
    """What to say of a value that is absent or of the wrong type; None for any other error."""
    match error_type:
        case "missing":
            return Message("is missing")
        case "finite_number":
            return Message("must be a finite number")
        case "float_type":
            return Message("must be a number, without quotes")
        case "int_type":
            return Message("must be a whole number")
        case "bool_type":
            return Message("must be true or false")
        case "string_type":
            return Message("must be text in quotes")
        case "list_type":
            return Message("must be a list")
        case "model_type" | "model_attributes_type" | "dict_type":
            return Message("must be a table")
    return None


def _limit_message(error_type: str, context: dict[str, Any]) -> Message:
    """What to say of a value that is of the right type, but outside what its key takes."""
    match error_type:
        case "too_short":
            return Message("needs at least {count} entries", count=context["min_length"])
        case "too_long":
            return Message("takes at most {count} entries", count=context["max_length"])
        case "string_too_short" if context["min_length"] == 1:
            return Message("must not be empty")
        case "string_too_long":
            return Message("takes at most {count} characters", count=context["max_length"])
        case "greater_than":
            return Message("must be more than {limit:,.10g}", limit=context["gt"])
        case "greater_than_equal":
            return Message("must be at least {limit:,.10g}", limit=context["ge"])
        case "less_than":
            return Message("must be less than {limit:,.10g}", limit=context["lt"])
        case "less_than_equal":
            return Message("must be at most {limit:,.10g}", limit=context["le"])
    return Message("is not in the form that this key takes")


def _alternatives(choices: Sequence[str]) -> str:
    """A key's choices in quotes, as in "'a', 'b' or 'c'"."""
    *others, last = map(repr, choices)
    if not others:
        return last
    return Message("{others} or {last}", others=joined(", ", others), last=last)
