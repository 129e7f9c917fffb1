"""A scenario's numbers by their dotted names, for trade studies."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from core.formats.scenario.body import FORMS, Body
from core.formats.scenario.editing import KeyPath
from core.formats.scenario.model import Scenario
from core.formats.scenario.schema import Key, keys_of
from core.formats.scenario.validation import explain, field_name
from core.planners.shared.fields import Model


class Input(NamedTuple):
    """One number of a scenario: its place in the file, its key's description, and its present value."""

    path: KeyPath
    key: Key
    value: float | None


def _unused_keys(model: Model) -> set[str]:
    """The keys that mean nothing with a table's present choices, such as a body's other forms of orbit."""
    unused = {*model.idle_keys, "max_entry_probability"}  # no point of a study has a Monte Carlo
    if isinstance(model, Body):
        for form, keys in FORMS.items():
            if form != model.form:
                unused.update(keys)
    return unused


def _inputs_in(model: Model, table_path: KeyPath) -> Iterator[Input]:
    """The numbers of a table, and those of the tables and lists inside it."""
    unused = _unused_keys(model)
    for name, key in keys_of(type(model)).items():
        if name in unused:
            continue
        value = getattr(model, name)
        path = (*table_path, name)
        if key.kind in ("number", "integer"):
            yield Input(path, key, value)
        elif isinstance(value, Model):
            yield from _inputs_in(value, path)
        elif isinstance(value, list) and key.kind != "numbers":  # "numbers" are ids, not quantities
            for index, entry in enumerate(value):
                if isinstance(entry, Model):
                    yield from _inputs_in(entry, (*path, index))
                elif isinstance(entry, float | int):
                    yield Input((*path, index), key, entry)


def inputs_of(scenario: Scenario) -> dict[str, Input]:
    """Every number that a study can vary, by its dotted name: the phases', `[safety]`'s, the bodies'."""
    inputs: list[Input] = []
    for index, phase in enumerate(scenario.phase):
        inputs += _inputs_in(phase, ("phase", index))
    for name in ("safety", "target", "chaser"):
        table = getattr(scenario, name)
        if table is not None:
            inputs += _inputs_in(table, (name,))
    return {field_name(number.path): number for number in inputs}


def value_at(scenario: Scenario, path: KeyPath) -> Any:
    """The value at a place in the scenario, defaults included, or None if there is no such place."""
    value: Any = scenario
    for step in path:
        if isinstance(step, str):
            value = getattr(value, step, None)
        elif value and step < len(value):
            value = value[step]
        else:
            return None
    return value


def with_implied(scenario: Scenario, changes: Mapping[KeyPath, Any]) -> dict[KeyPath, Any]:
    """The changes, and whatever must change along with them for their tables to stay valid."""
    implied: dict[KeyPath, Any] = {}
    for path, value in changes.items():
        table_path = path[:-1]
        key = path[-1]
        model = value_at(scenario, table_path)
        if isinstance(key, str) and model is not None:
            for other_key, other_value in model.along_with(key, value).items():
                implied[(*table_path, other_key)] = other_value
    return implied | dict(changes)


def _container_at(data: dict[str, Any], path: KeyPath, scenario: Scenario) -> Any:
    """The table or list at a place in a scenario's data. One that stood at its default is written in."""
    container: Any = data
    for depth, step in enumerate(path, start=1):
        if isinstance(step, str) and step not in container:
            default = value_at(scenario, path[:depth])
            if isinstance(default, Model):
                container[step] = default.model_dump(exclude_unset=True)
            else:
                container[step] = list(default)
        container = container[step]
    return container


def varied(scenario: Scenario, changes: Mapping[KeyPath, Any]) -> Scenario:
    """A checked copy with each path set to its value; None removes the key. Raises InputError."""
    data = scenario.model_dump(exclude_unset=True)
    for path, value in with_implied(scenario, changes).items():
        container = _container_at(data, path[:-1], scenario)
        key = path[-1]
        if value is None:
            container.pop(str(key), None)
        else:
            container[key] = value
    try:
        changed = Scenario.model_validate(data)
    except ValidationError as error:
        raise explain(error) from None
    return changed.located(scenario.folder)
