"""A plain description of a parameter model's fields, for forms, docs and error messages."""

import functools
import types
import typing
from dataclasses import dataclass
from typing import Any, Literal

from pydantic.fields import FieldInfo

from core.planners.shared.fields import Model, split_unit

_BOUNDS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}


@dataclass(frozen=True)
class Key:
    """`kind` is number, integer, flag, text, choice, file, vector, numbers, lines, table or tables."""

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
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is typing.Annotated or origin in (types.UnionType, typing.Union):
        return _bare(arguments[0])
    return annotation


def _describe(name: str, info: FieldInfo) -> Key:
    bare, choices, model = _bare(info.annotation), (), None
    if typing.get_origin(bare) is Literal:
        kind, choices = "choice", typing.get_args(bare)
    elif typing.get_origin(bare) is list:
        item = _bare(typing.get_args(bare)[0])
        kind = {float: "vector", int: "numbers", str: "lines"}.get(item, "tables")
        model = item if kind == "tables" else None
    else:
        kind = {float: "number", int: "integer", bool: "flag", str: "text"}.get(bare, "table")
        model = bare if kind == "table" else None
    bounds = [
        f"{sign} {getattr(m, key):,.10g}"
        for m in info.metadata
        for key, sign in _BOUNDS.items()
        if hasattr(m, key)
    ]
    extra = info.json_schema_extra if isinstance(info.json_schema_extra, dict) else {}
    return Key(
        name=name,
        kind=kind if extra.get("editor") == "elsewhere" else str(extra.get("editor") or kind),
        in_form=extra.get("editor") != "elsewhere",
        title=info.title or name,
        description=info.description or "",
        unit=split_unit(name)[1],
        bounds=", ".join(bounds),
        required=info.is_required(),
        default=None if info.is_required() else info.default,
        blank=str(extra.get("blank", "")),
        fresh=extra.get("fresh"),
        choices=choices,
        model=model,
    )


@functools.cache
def keys_of(model: Any) -> dict[str, Key]:
    """A model's keys. Those that it inherits come after its own, except the name."""

    def depth(name: str) -> int:
        owners = [base for base in model.__mro__ if name in getattr(base, "model_fields", ())]
        return 0 if name == "name" else 1 if name == "legs" else 1 + len(owners)

    return {name: _describe(name, model.model_fields[name]) for name in sorted(model.model_fields, key=depth)}
