"""A plain description of a parameter model's fields, for forms, docs and error messages."""

import functools
import types
import typing
from dataclasses import dataclass
from typing import Any, Literal

from pydantic.fields import FieldInfo

from core.messages import joined
from core.planners.shared.fields import Model
from core.units import split_unit

_BOUND_SIGNS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}
# A key's kind by its type, and by the type of a list's entries. Any other type is a model.
_KINDS = {float: "number", int: "integer", bool: "flag", str: "text"}
_LIST_KINDS = {float: "vector", int: "numbers", str: "lines"}
# The keys that come first in any table that has them.
_LEADING_KEYS = ("name", "legs")


@dataclass(frozen=True)
class Key:
    """One key of a table.

    `kind` is number, integer, flag, text, choice, file, vector, numbers, lines, table or tables. A choice has
    `choices`, and a table or tables have a `model`. `blank` and `fresh` are as `setting` describes them.
    """

    name: str
    kind: str
    title: str
    description: str
    unit: str
    bounds: str
    required: bool
    default: Any
    blank: str
    fresh: Any
    in_form: bool
    choices: tuple[str, ...] = ()
    model: type[Model] | None = None


def _bare(annotation: Any) -> Any:
    """The type without Annotated, or `| None`."""
    if typing.get_origin(annotation) in (typing.Annotated, types.UnionType, typing.Union):
        return _bare(typing.get_args(annotation)[0])
    return annotation


def _kind_and_model(annotation: Any) -> tuple[str, type[Model] | None]:
    """The kind of key that a bare type makes, and the model of its table or tables, if it has any."""
    origin = typing.get_origin(annotation)
    if origin is Literal:
        return "choice", None
    if origin is list:
        entry = _bare(typing.get_args(annotation)[0])
        if entry in _LIST_KINDS:
            return _LIST_KINDS[entry], None
        return "tables", entry
    if annotation in _KINDS:
        return _KINDS[annotation], None
    return "table", annotation


def _bounds(info: FieldInfo) -> str:
    """A number's limits in signs, such as "> 0, ≤ 180"."""
    bounds = [
        f"{sign} {getattr(constraint, attribute):,.10g}"
        for constraint in info.metadata
        for attribute, sign in _BOUND_SIGNS.items()
        if hasattr(constraint, attribute)
    ]
    return joined(", ", bounds)


def _describe(name: str, info: FieldInfo) -> Key:
    annotation = _bare(info.annotation)
    kind, model = _kind_and_model(annotation)
    extra = info.json_schema_extra if isinstance(info.json_schema_extra, dict) else {}
    editor = str(extra.get("editor") or "")
    in_form = editor != "elsewhere"
    _, unit = split_unit(name)
    return Key(
        name=name,
        kind=editor if editor and in_form else kind,
        in_form=in_form,
        title=info.title or name,
        description=info.description or "",
        unit=unit,
        bounds=_bounds(info),
        required=info.is_required(),
        default=None if info.is_required() else info.default,
        blank=str(extra.get("blank", "")),
        fresh=extra.get("fresh"),
        choices=typing.get_args(annotation) if kind == "choice" else (),
        model=model,
    )


@functools.cache
def keys_of(model: Any) -> dict[str, Key]:
    """A model's keys by name: the leading ones, then its own, then those that it inherits."""

    def rank(name: str) -> int:
        if name in _LEADING_KEYS:
            return _LEADING_KEYS.index(name)
        classes_with_it = sum(name in getattr(base, "model_fields", ()) for base in model.__mro__)
        return len(_LEADING_KEYS) + classes_with_it

    fields = model.model_fields
    return {name: _describe(name, fields[name]) for name in sorted(fields, key=rank)}
