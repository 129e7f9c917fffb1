"""A scenario's numbers by their dotted names, for trade studies."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from core.formats.scenario.body import FORMS, Body
from core.formats.scenario.editing import KeyPath
from core.formats.scenario.model import Scenario
from core.formats.scenario.reader import explain, field_name
from core.formats.scenario.schema import Key, keys_of
from core.planners.shared.fields import Model


class Input(NamedTuple):
    path: KeyPath
    key: Key
    value: float | None


def _numbers(model: Model, at: KeyPath) -> Iterator[Input]:
    unused = [
        key for form, keys in FORMS.items() if isinstance(model, Body) and form != model.form for key in keys
    ]
    for name, key in keys_of(type(model)).items():
        value, here = getattr(model, name), (*at, name)
        if name in (*model.idle_keys, *unused):
            continue
        if key.kind in ("number", "integer"):
            yield Input(here, key, value)
        elif isinstance(value, Model):
            yield from _numbers(value, here)
        elif isinstance(value, list) and key.kind != "numbers":
            for k, entry in enumerate(value):
                if isinstance(entry, Model):
                    yield from _numbers(entry, (*here, k))
                elif isinstance(entry, float | int):
                    yield Input((*here, k), key, entry)


def inputs_of(scenario: Scenario) -> dict[str, Input]:
    """Those of the phases, then those of the bodies."""
    tables: list[tuple[Model | None, KeyPath]] = [
        (phase, ("phase", k)) for k, phase in enumerate(scenario.phase)
    ]
    tables += [(scenario.target, ("target",)), (scenario.chaser, ("chaser",))]
    return {field_name(one.path): one for model, at in tables if model for one in _numbers(model, at)}


def value_at(scenario: Scenario, path: KeyPath) -> Any:
    """None if there is none."""
    value: Any = scenario
    for step in path:
        if isinstance(step, str):
            value = getattr(value, step, None)
        else:
            value = value[step] if value and step < len(value) else None
    return value


def with_implied(scenario: Scenario, changes: Mapping[KeyPath, Any]) -> dict[KeyPath, Any]:
    """With whatever must change along with them."""
    implied: dict[KeyPath, Any] = {}
    for (*table, key), value in changes.items():
        if isinstance(key, str) and (model := value_at(scenario, tuple(table))) is not None:
            implied |= {(*table, name): other for name, other in model.along_with(key, value).items()}
    return implied | dict(changes)


def varied(scenario: Scenario, changes: Mapping[KeyPath, Any]) -> Scenario:
    """Raises InputError."""
    data = scenario.model_dump(exclude_unset=True)
    for path, value in with_implied(scenario, changes).items():
        table = data
        for depth, step in enumerate(path[:-1], start=1):
            if isinstance(step, str) and step not in table:  # it stood at its default
                default = value_at(scenario, path[:depth])
                table[step] = (
                    default.model_dump(exclude_unset=True) if isinstance(default, Model) else list(default)
                )
            table = table[step]  # type: ignore[index]
        if value is None:
            table.pop(str(path[-1]), None)
        else:
            table[path[-1]] = value  # type: ignore[index]
    try:
        changed = Scenario.model_validate(data)
    except ValidationError as error:
        raise explain(error) from None
    return changed.located(scenario.folder)
