"""Plots as plain data, so that one view can draw any phase's."""

from dataclasses import dataclass
from typing import Literal

from core._numeric import Array


@dataclass(frozen=True, eq=False)
class Curve:
    name: str
    x: Array
    y: Array
    style: Literal["flown", "design", "limit"] = "flown"


@dataclass(frozen=True, kw_only=True, eq=False)
class Chart:
    """Charts of one `group` are shown together. Without an `x_label`, x is seconds from the epoch."""

    group: str
    y_label: str
    curves: tuple[Curve, ...]
    x_label: str | None = None
    log_y: bool = False
