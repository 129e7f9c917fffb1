"""Drawing one of the engine's charts on a plot."""

import html
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtWidgets import QApplication

from core.messages import Message
from core.orbit.constants import DAY
from core.plan.charts import Chart, Curve, Map
from gui.app.language import tr
from gui.app.theme import SERIES, colour
from gui.views.legend import DASHED, DOT, SOLID, LegendEntry, legend_text
from gui.views.plotting import add_curve, pen

# The styles of curve that have a colour of their own, and those whose symbol in the legend is not a dash.
_STYLE_ROLES = {"limit": "bad", "design": "text", "context": "muted"}
_STYLE_SYMBOLS = {"flown": SOLID, "context": SOLID, "points": DOT}
_HOURS_FROM_S = 3e4
_DAYS_FROM_S = 3 * DAY
# A map's values are angles in degrees. A round contour gives way to the limit's when the two are close.
_ROUND_LEVELS = (30.0, 90.0, 120.0, 150.0)
_LEAST_LEVEL_GAP = 15.0
# The limit's label is this share of the map's height below the others.
_LIMIT_LABEL_DROP = 0.35
_LEAST_MAP_HEIGHT = 1e-3


class TimeAxis(NamedTuple):
    """The label of an axis of time, and the seconds in its unit."""

    label: str
    unit_s: float


def is_against_time(chart: Chart) -> bool:
    """Whether its x is in seconds from the epoch."""
    return chart.x_label is None


def time_axis_for(charts: list[Chart]) -> TimeAxis:
    """The axis whose unit suits the longest of the curves against time."""
    spans_s = [float(np.ptp(line.x)) for chart in charts if is_against_time(chart) for line in chart.curves]
    longest_s = max(spans_s, default=0.0)
    if longest_s > _DAYS_FROM_S:
        return TimeAxis(Message("Time from the epoch (days)"), DAY)
    if longest_s > _HOURS_FROM_S:
        return TimeAxis(Message("Time from the epoch (h)"), 3600.0)
    return TimeAxis(Message("Time from the epoch (s)"), 1.0)


def charts_legend(charts: list[Chart]) -> str:
    """The rich text that names the curves of charts that are shown together."""
    entries = []
    for chart in charts:
        for index, line in enumerate(chart.curves):
            if line.name or line.style == "limit":
                symbol = _STYLE_SYMBOLS.get(line.style, DASHED)
                entries.append(LegendEntry(_role_of(line, index), symbol, line.name or Message("limit")))
    return legend_text(entries)


def draw_chart(plot: Any, chart: Chart, time_axis: TimeAxis) -> None:
    """Label an empty plot, draw the chart's map and curves on it, and fit it to them."""
    plot.setTitle(_markup(chart.title), color=colour("text"), size=f"{QApplication.font().pointSize()}pt")
    plot.setLabel("bottom", _markup(chart.x_label or time_axis.label))
    plot.setLabel("left", _markup(chart.y_label))
    plot.showLabel("left", bool(chart.y_label))
    plot.getAxis("left").setLogMode(chart.log_y)
    plot.setAspectLocked(chart.equal_scales)
    if chart.map is not None:
        _draw_map(plot, chart.map)
    for index, line in enumerate(chart.curves):
        x = line.x / time_axis.unit_s if is_against_time(chart) else line.x
        y = np.log10(line.y) if chart.log_y else line.y
        role = _role_of(line, index)
        if line.style == "points":
            plot.addItem(pg.ScatterPlotItem(x, y, size=8, brush=colour(role), pen=None))
        elif line.style == "context":
            add_curve(plot, x, y, pen(role, alpha=90)).setZValue(-1)
        else:
            width = 1.5 if line.style in ("flown", "overlay") else 1.0
            add_curve(plot, x, y, pen(role, line.style, width))
    plot.autoRange()


def _markup(text: str) -> str:
    """A text translated, for a pyqtgraph label, which takes HTML."""
    return html.escape(tr(text), quote=False)


def _role_of(line: Curve, index: int) -> str:
    return _STYLE_ROLES.get(line.style, SERIES[index % len(SERIES)])


def _draw_map(plot: Any, field: Map) -> None:
    """Bright is low. Contours at the limit and at round values carry their numbers."""
    height = max(float(np.ptp(field.y)), _LEAST_MAP_HEIGHT)
    area = QRectF(field.x[0], field.y[0], float(np.ptp(field.x)), height)
    image = pg.ImageItem(-field.values, axisOrder="col-major", rect=area)
    image.setColorMap(pg.colormap.get("cividis"))
    plot.addItem(image)

    def add_contour(level: float, line: Any, label_y: float) -> None:
        if field.values.min() < level < field.values.max():
            pg.IsocurveItem(field.values, level, line, axisOrder="col-major").setParentItem(image)
            label = pg.TextItem(f"{level:g}", "k", anchor=(0.5, 0.5), fill=(255, 255, 255, 200))
            label.setPos(_right_crossing(field, level), label_y)
            plot.addItem(label, ignoreBounds=True)

    add_contour(field.level, pg.mkPen(colour("bad", dark=False), width=2.5), -_LIMIT_LABEL_DROP * height)
    for level in _ROUND_LEVELS:
        if abs(level - field.level) > _LEAST_LEVEL_GAP:
            add_contour(level, pg.mkPen("w"), 0.0)
    x, y = field.point
    plot.addItem(pg.ScatterPlotItem([x], [y], size=11, brush=colour("chaser"), pen="w"))


def _right_crossing(field: Map, level: float) -> float:
    """The x at which the right half of the map's middle row comes nearest to a level."""
    middle = len(field.x) // 2
    right_half = field.values[middle:, len(field.y) // 2]
    return float(field.x[middle + abs(right_half - level).argmin()])
