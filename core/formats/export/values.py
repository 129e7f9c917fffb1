"""Numbers and quantities as text for people. Files for programs hold them at full precision instead."""

import math
from collections.abc import Mapping
from typing import Any

from core.messages import Message, as_message
from core.orbit.constants import DAY
from core.plan.metrics import Quantity

UNKNOWN = "–"
# A larger number is written to a tenth; a smaller one is mostly rounding, and gets two figures.
_LARGE = 1e4
_TINY = 1e-4
_VECTOR_FIGURES = 4


def number_text(value: Any, figures: int = 6) -> str:
    """A cell's value: a float to so many significant figures, a flag as yes or no, and text as it is."""
    if value is None:
        return UNKNOWN
    if isinstance(value, bool):
        return Message("yes") if value else Message("no")
    if not isinstance(value, float):
        return str(value)
    if math.isnan(value):
        return UNKNOWN
    if abs(value) >= _LARGE:
        return f"{value:,.1f}"
    if abs(value) < _TINY:
        return f"{value:z.2g}"
    return f"{value:z,.{figures}g}"


def duration_text(seconds: float) -> Message:
    """In seconds, or from a day on in days."""
    if seconds >= DAY:
        return Message("{days:.2f} days", days=seconds / DAY)
    return Message("{seconds:,.0f} s", seconds=seconds)


def heading(quantity: Quantity) -> str:
    """A column's title: the quantity's label, with its unit in brackets."""
    if not quantity.unit:
        return quantity.label
    return Message("{label} ({unit})", label=quantity.label, unit=Message(quantity.unit))


def value_text(quantity: Quantity, value: Any) -> Message:
    """A metric's value with its unit."""
    if value is None:
        return Message("none")
    if isinstance(value, str):
        return as_message(value)
    if isinstance(value, list):
        parts = ", ".join(number_text(part, _VECTOR_FIGURES) for part in value)
        number = f"({parts})"
    else:
        number = number_text(value)
    if quantity.unit in ("", "°"):
        return Message("{number}{sign}", number=number, sign=quantity.unit)
    return Message("{number} {unit}", number=number, unit=Message(quantity.unit))


def metric_rows(quantities: Mapping[str, Quantity], metrics: Mapping[str, Any]) -> list[tuple[str, str]]:
    """The label and the value of each metric that is not a table."""
    return [
        (quantity.label, value_text(quantity, metrics[key]))
        for key, quantity in quantities.items()
        if not quantity.columns
    ]
