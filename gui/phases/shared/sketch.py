"""What the relative view draws straight from the document: the design, and the handles that change it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from core.formats.scenario.conversions import Changes
from core.numerics import Array
from core.plan import Ellipse

# The columns of an RTN position.
RADIAL = 0
ALONG_TRACK = 1
CROSS_TRACK = 2

_SMALLEST_SCALE_M = 1e-3
# A dragged length snaps to zero when it is under this share of the picture's scale.
_SNAP_SHARE = 0.02


@dataclass(frozen=True, kw_only=True, eq=False)
class Handle:
    """A mark that can be dragged, at an RTN position.

    It is on the plot whose vertical axis is `axis`. `drag` takes the pointer's along-track position and its
    height on that plot, in metres, and gives the changes to the scenario. `symbol` is one of pyqtgraph's, and
    `anchor` is the point of the label that lies on the mark, in the label's widths and heights.
    """

    name: str
    position: Array
    drag: Callable[[float, float], Changes]
    axis: int = RADIAL
    symbol: str = "s"
    anchor: tuple[float, float] = (0.5, 1.3)
    is_labelled: bool = True


@dataclass(frozen=True, eq=False)
class Sketch:
    """`path` holds the design's RTN positions (n, 3), and `ellipse` is the closed orbit that they are on."""

    path: Array = field(default_factory=lambda: np.zeros((0, 3)))
    handles: list[Handle] = field(default_factory=list)
    ellipse: Ellipse | None = None


def rounded(length_m: float, scale_m: float) -> float:
    """A dragged length, rounded at the third figure of the picture's scale."""
    decimals = 2 - math.floor(math.log10(max(scale_m, _SMALLEST_SCALE_M)))
    if decimals > 0:
        return round(float(length_m), decimals)
    return int(round(length_m, decimals))


def snapped(length_m: float, scale_m: float) -> float:
    """A dragged length, rounded; or zero if it is close to that."""
    return rounded(length_m, scale_m) if abs(length_m) > _SNAP_SHARE * scale_m else 0
