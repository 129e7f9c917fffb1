"""A chart as a drawing across the page. Lengths are in points."""

import math
from typing import Any, NamedTuple

import numpy as np
from reportlab.graphics.shapes import Circle, Drawing, Group, Line, Rect
from reportlab.lib.colors import black

from core.formats.export.report import drawing as ink
from core.formats.export.report.text import WIDTH
from core.numerics import Array
from core.orbit.constants import DAY
from core.plan.charts import Chart, Curve

_HEIGHT = 165.0
# The plot's frame, which leaves room for the ticks, the axes' labels and the title.
_LEFT = 58.0
_BOTTOM = 28.0
_FRAME_WIDTH = WIDTH - _LEFT - 8.0
_FRAME_HEIGHT = _HEIGHT - _BOTTOM - 18.0
_FRAME_SIZE = np.array([_FRAME_WIDTH, _FRAME_HEIGHT])
_ROOM = np.array([1.02, 1.1])  # how much longer each axis is than its data
_X_TICKS = 9
_Y_TICKS = 5
_MOST_LINE_POINTS = 20_000
_MOST_DOTS = 1000
_SERIES = (ink.BLUE, ink.ORANGE, ink.GREEN, ink.PINK, ink.DARK_GREY)
_STYLE_COLOURS = {"limit": ink.RED, "design": black, "context": ink.FAINT}
_DASHED_STYLES = ("limit", "design", "overlay")


class _View(NamedTuple):
    """The part of the data's plane that the frame shows: its lower left corner, and its extent in x and y."""

    low: Array
    extent: Array

    def on_page(self, points: Array) -> Array:
        return np.array([_LEFT, _BOTTOM]) + (points - self.low) / self.extent * _FRAME_SIZE


def chart_figure(chart: Chart, *, equal_scales: bool = False) -> Any:
    """The chart's curves in a frame, with a grid, labelled axes, the title and a legend."""
    x_label, x_unit = _x_axis(chart)
    all_points = [
        np.column_stack([curve.x / x_unit, np.log10(curve.y) if chart.log_y else curve.y])
        for curve in chart.curves
    ]
    view = _view_of(np.concatenate(all_points), equal_scales or chart.equal_scales)
    drawing = Drawing(WIDTH, _HEIGHT)
    _add_grid(drawing, view, chart.log_y)
    legend = []
    for index, (curve, points) in enumerate(zip(chart.curves, all_points, strict=True)):
        colour = _STYLE_COLOURS.get(curve.style, _SERIES[index % len(_SERIES)])
        stride = 1 + len(points) // _MOST_LINE_POINTS
        _add_curve(drawing, curve, view.on_page(points[::stride]), colour)
        if curve.name or curve.style == "limit":
            legend.append((curve.name or "limit", ink.GREY if curve.style == "context" else colour))
    drawing.add(Rect(_LEFT, _BOTTOM, *_FRAME_SIZE, fillColor=None, strokeColor=ink.GREY, strokeWidth=0.5))
    drawing.add(ink.label(_LEFT + _FRAME_WIDTH / 2, 6, x_label))
    upright = Group(ink.label(0, 0, chart.y_label))
    upright.translate(9, _BOTTOM + _FRAME_HEIGHT / 2)
    upright.rotate(90)
    drawing.add(upright)
    ink.add_title(drawing, _LEFT, chart.title, list(dict.fromkeys(legend)))
    return drawing


def _x_axis(chart: Chart) -> tuple[str, float]:
    """The x axis's label and the size of its unit. Time is in the unit that suits its span."""
    if chart.x_label:
        return chart.x_label, 1.0
    span_s = max(float(np.ptp(curve.x)) for curve in chart.curves)
    if span_s > 3 * DAY:
        return "Time from the epoch (days)", DAY
    if span_s > 30_000.0:
        return "Time from the epoch (h)", 3600.0
    return "Time from the epoch (s)", 1.0


def _view_of(points: Array, equal_scales: bool) -> _View:
    """A view that holds all the finite points, and has some extent even if they are all the same."""
    finite = points[np.isfinite(points).all(axis=1)]
    if not len(finite):
        finite = np.zeros((1, 2))
    middle = 0.5 * (finite.min(axis=0) + finite.max(axis=0))
    extent = np.maximum(np.ptp(finite, axis=0) * _ROOM, 1e-7 * abs(middle) + 1e-6)
    if equal_scales:
        extent = _FRAME_SIZE * (extent / _FRAME_SIZE).max()
    return _View(middle - 0.5 * extent, extent)


def _add_grid(drawing: Any, view: _View, log_y: bool) -> None:
    """Add a faint line and a number at each tick."""
    for tick in _ticks(view.low[0], view.extent[0], _X_TICKS):
        x, _ = view.on_page(np.array([tick, 0.0]))
        drawing.add(Line(x, _BOTTOM, x, _BOTTOM + _FRAME_HEIGHT, strokeColor=ink.FAINT, strokeWidth=0.3))
        drawing.add(ink.label(x, _BOTTOM - 10, f"{tick:z,.9g}"))
    for tick in _ticks(view.low[1], view.extent[1], _Y_TICKS):
        _, y = view.on_page(np.array([0.0, tick]))
        value = float(f"{10**tick:.3g}") if log_y else tick
        drawing.add(Line(_LEFT, y, _LEFT + _FRAME_WIDTH, y, strokeColor=ink.FAINT, strokeWidth=0.3))
        drawing.add(ink.label(_LEFT - 3, y - 2.5, f"{value:z,.9g}", "end"))


def _ticks(low: float, extent: float, most: int) -> list[float]:
    """Values along an axis, in steps of 1, 2 or 5 times a power of ten."""
    least_step = extent / most
    power = 10.0 ** math.floor(math.log10(least_step))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least_step)
    return [step * count for count in range(math.ceil(low / step), math.floor((low + extent) / step) + 1)]


def _add_curve(drawing: Any, curve: Curve, points: Array, colour: Any) -> None:
    """Add dots or a line at places on the page. What is only context goes behind all else."""
    if curve.style == "points":
        for x, y in points[np.isfinite(points).all(axis=1)][:_MOST_DOTS].tolist():
            drawing.add(Circle(x, y, 1.8, fillColor=colour, strokeColor=None))
    elif curve.style == "context":
        drawing.insert(0, ink.broken_line(points, colour, 0.4))
    else:
        drawing.add(ink.broken_line(points, colour, 0.8, dashed=curve.style in _DASHED_STYLES))
