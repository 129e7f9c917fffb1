"""A line to draw, as plain data."""

from typing import NamedTuple

from core.numerics import Array


class Stroke(NamedTuple):
    """Positions (n, 3) in metres, broken at NaN: RTN in the relative views, and inertial on the globe.

    `role` names a colour of the theme, and `style` is a `Curve`'s. A `name` puts it in the legend.
    """

    points: Array
    role: str
    name: str = ""
    style: str = "flown"
    width: float = 1.0
    alpha: int = 255
