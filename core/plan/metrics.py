"""Typed metrics. Each is declared once, and the JSON result, the tables and the docs are made from that."""

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, dataclass_transform

from core.messages import Message
from core.units import split_unit

FORCE_MODEL_NAMES = {
    "two-body": Message("two-body motion"),
    "j2": Message("J2"),
    "full": Message("the full force model"),
}


@dataclass(frozen=True)
class Quantity:
    """A metric's description. A table's has `columns`. A `reference` one is a design model's figure."""

    key: str
    label: str
    meaning: str = ""
    reference: bool = False
    columns: tuple["Quantity", ...] = ()

    @property
    def unit(self) -> str:
        """The symbol of the unit that the key ends in."""
        return split_unit(self.key)[1]


def metric(
    label: str, meaning: str = "", *, reference: bool = False, rows: "type[Metrics] | None" = None
) -> Any:
    """Declare a field of a `Metrics` class, whose name is the key and ends in the unit.

    A table is a list of `rows`. `{model}` in the label stands for the flight's force model.
    """
    columns = rows.described if rows else ()
    return field(metadata={"quantity": Quantity("", label, meaning, reference, columns)})


@dataclass_transform(kw_only_default=True, eq_default=False, frozen_default=True, field_specifiers=(metric,))
@dataclass(frozen=True, kw_only=True, eq=False)
class Metrics:
    """Metrics that are given together, or a row of a table. A group's docstring says when it is given."""

    described: ClassVar[tuple[Quantity, ...]] = ()
    # The label of a group that is a table by itself, as those in `Display.sheets` are.
    title: ClassVar[str] = ""

    def __init_subclass__(cls) -> None:
        dataclass(cls, frozen=True, kw_only=True, eq=False, repr=False)
        fields = dataclasses.fields(cls)
        cls.described = tuple(replace(one.metadata["quantity"], key=one.name) for one in fields)

    def as_dict(self) -> dict[str, Any]:
        """The values by key, with each table as a list of such dictionaries."""
        values = {}
        for quantity in self.described:
            value = getattr(self, quantity.key)
            values[quantity.key] = [row.as_dict() for row in value] if quantity.columns else value
        return values


def values_by_key(groups: Iterable[Metrics]) -> dict[str, Any]:
    """Every group's values, in one dictionary."""
    return {key: value for group in groups for key, value in group.as_dict().items()}


def quantities_by_key(groups: Iterable[Metrics], force_model: str) -> dict[str, Quantity]:
    """Every group's descriptions, with each label a message that names the force model where it should."""
    name = FORCE_MODEL_NAMES[force_model]

    def labelled(quantity: Quantity) -> Quantity:
        values = {"model": name} if "{model}" in quantity.label else {}
        columns = tuple(map(labelled, quantity.columns))
        return replace(quantity, label=Message(quantity.label, **values), columns=columns)

    return {quantity.key: labelled(quantity) for group in groups for quantity in group.described}
