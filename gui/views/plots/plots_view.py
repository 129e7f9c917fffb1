"""The Plots tab: the selected phase's charts and the mission's, a group at a time."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from core.orbit.constants import DAY
from core.plan.charts import Chart, Curve, Map
from gui.app.language import tr
from gui.app.theme import SERIES, colour
from gui.model.jobs import soon
from gui.model.workspace import Workspace
from gui.panels.chooser import Chooser
from gui.views.plotting import Canvas, curve, legend_text, pen

_MOST_SPANS = 200


def _time_unit(charts: list[Chart]) -> tuple[str, float]:
    timed = [chart for chart in charts if chart.x_label is None]
    span = max((float(np.ptp(line.x)) for chart in timed for line in chart.curves), default=0.0)
    return ("days", DAY) if span > 3 * DAY else ("h", 3600.0) if span > 3e4 else ("s", 1.0)


def _role(number: int, line: Curve) -> str:
    return {"limit": "bad", "design": "text", "context": "muted"}.get(
        line.style, SERIES[number % len(SERIES)]
    )


def _legend(charts: list[Chart]) -> str:
    entries = [
        (
            _role(number, line),
            {"flown": "━", "context": "━", "points": "●"}.get(line.style, "╌"),
            line.name or "limit",
        )
        for chart in charts
        for number, line in enumerate(chart.curves)
        if line.name or line.style == "limit"
    ]
    return legend_text(list(dict.fromkeys(entries)))


class PlotsView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.groups, self.canvas = Chooser(), Canvas()
        self.groups.setFixedWidth(self.fontMetrics().horizontalAdvance("Inclination sweep") + 22)
        self._legend = QLabel(alignment=Qt.AlignmentFlag.AlignCenter, wordWrap=True)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(1)
        layout.addWidget(self.groups, 0, 0, 2, 1)
        layout.addWidget(self._legend, 0, 1)
        layout.addWidget(self.canvas, 1, 1)
        layout.setRowStretch(1, 1)
        self.shown: list[Chart] = []
        self.plots: list[Any] = []
        self.markers: list[Any] = []
        self._cursors: list[Any] = []
        self._leg_shades: list[Any] = []
        self._preview: Any = None
        self._unit = 1.0
        self.groups.currentRowChanged.connect(self._draw)
        refresh = soon(self, self._list_groups, 40)
        for signal in (workspace.result_changed, workspace.selection_changed, self.canvas.restyled):
            signal.connect(refresh)
        workspace.cursor_moved.connect(self._show_cursor)
        workspace.previewed.connect(self._show_preview)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._list_groups()

    def _charts(self) -> list[Chart]:
        tracks, phase = self._workspace.tracks, self._workspace.focus_result
        spread = self._workspace.result.spread if self._workspace.result else None
        own, errors = (
            [*(phase.display.charts if phase else ()), *(tracks.charts if tracks else ())],
            list(spread.charts if spread else ()),
        )
        return errors + own if self._workspace.selection == "dispersion" else own + errors

    def _list_groups(self) -> None:
        if self.isVisible():
            self.groups.offer(list(dict.fromkeys(chart.group for chart in self._charts())))
            self.groups.setVisible(self.groups.count() > 1)
            self._draw()

    def _draw(self) -> None:
        shown = [chart for chart in self._charts() if chart.group == self.groups.chosen]
        unit_name, self._unit = _time_unit(shown)
        self._cursors, self._leg_shades, self.markers, self._preview = [], [], [], None
        self.shown = []  # no range is shared until all are drawn
        for plot in self.plots:
            plot.clear()
        while len(self.plots) > len(shown):
            self.canvas.removeItem(self.plots.pop())
        while len(self.plots) < len(shown):
            self.plots.append(self.canvas.add_plot(0, len(self.plots)))
            self.plots[-1].sigXRangeChanged.connect(self._share_time_range)
        for plot, chart in zip(self.plots, shown, strict=True):
            self._draw_chart(plot, chart, unit_name)
            if chart.x_label is None:
                self._add_time_marks(plot, chart)
        self.shown = shown
        self._legend.setText(_legend(shown))
        self._show_cursor()

    def _share_time_range(self, box: Any, span: tuple[float, float]) -> None:
        timed = [
            plot.getViewBox()
            for plot, chart in zip(self.plots, self.shown, strict=False)
            if chart.x_label is None
        ]
        for other in timed if box in timed else ():
            if not np.allclose(other.viewRange()[0], span, rtol=1e-12):
                other.setXRange(*span, padding=0)

    def _draw_chart(self, plot: Any, chart: Chart, time_unit: str) -> None:
        plot.setTitle(tr(chart.title), color=colour("text"), size=f"{self.font().pointSize()}pt")
        plot.setLabel("bottom", tr(chart.x_label or f"Time from the epoch ({time_unit})"))
        plot.setLabel("left", tr(chart.y_label))
        plot.showLabel("left", bool(chart.y_label))
        plot.getAxis("left").setLogMode(chart.log_y)
        if chart.map is not None:
            _draw_map(plot, chart.map)
        for number, line in enumerate(chart.curves):
            x = line.x if chart.x_label else line.x / self._unit
            y, role = np.log10(line.y) if chart.log_y else line.y, _role(number, line)
            if line.style == "points":
                plot.addItem(pg.ScatterPlotItem(x, y, size=8, brush=colour(role), pen=None))
                continue
            faint, wide = line.style == "context", line.style in ("flown", "overlay")
            curve(plot, x, y, pen(role, line.style, 1.5 if wide else 1.0, 90 if faint else 255)).setZValue(
                -faint
            )
        plot.autoRange()

    def _add_time_marks(self, plot: Any, chart: Chart) -> None:
        for span in [] if chart.spans is None else chart.spans[:_MOST_SPANS]:
            shade = pg.LinearRegionItem(
                span / self._unit, movable=False, brush=colour("good", 50), pen=pen("good", alpha=120)
            )
            shade.setZValue(-5)
            plot.addItem(shade, ignoreBounds=True)
        cursor = pg.InfiniteLine(movable=True, pen=pen("text", alpha=160), hoverPen=pen("text", width=3))
        cursor.sigDragged.connect(lambda line: self._workspace.move_cursor(line.value() * self._unit))
        plot.addItem(cursor, ignoreBounds=True)
        self._cursors.append(cursor)
        if self._workspace.stop is not None:
            self._leg_shades.append(
                pg.LinearRegionItem(movable=False, brush=colour("target", 50), pen=pen("target", alpha=0))
            )
            plot.addItem(self._leg_shades[-1], ignoreBounds=True)
        if chart.marker is not None:
            time, key = chart.marker
            style = {"position": 0.9, "color": colour("burn"), "anchors": [(0, 0.5), (0, 0.5)]}
            pens = {"pen": pen("burn", width=2.5), "hoverPen": pen("burn", width=5)}
            marker = pg.InfiniteLine(
                time / self._unit, movable=True, label=tr("fire"), labelOpts=style, **pens
            )
            marker.setZValue(10)
            marker.setToolTip(tr("Drag to change the firing time"))
            marker.sigPositionChangeFinished.connect(
                lambda line: self._set_time(key, line.value() * self._unit)
            )
            plot.addItem(marker, ignoreBounds=True)
            self.markers.append(marker)

    def _set_time(self, key: str, t_s: float) -> None:
        index, phase = self._workspace.focus, self._workspace.focus_result
        if index is not None and phase is not None:
            elapsed = min(max(t_s, phase.plan.start_s), phase.plan.end_s) - phase.plan.start_s
            self._workspace.try_edit("Drag the firing time", {("phase", index, key): round(elapsed, 3)})

    def _show_preview(self, chart: Chart) -> None:
        """During a drag, the design's curve takes the place of its group's first chart."""
        if not (self.isVisible() and self.shown and self.shown[0].group == chart.group):
            return
        plot, line = self.plots[0], chart.curves[0]
        if self._preview is None:
            for item in plot.listDataItems()[:-1]:
                item.setOpacity(0.25)
            self._preview = curve(plot, line.x, line.y, pen("text", "design"))
            plot.setYRange(0.0, 180.0)
        self._preview.setData(line.x / self._unit, line.y)

    def _show_cursor(self) -> None:
        for cursor in self._cursors:
            cursor.setValue(self._workspace.time / self._unit)
        if (stop := self._workspace.stop) is not None:
            for shade in self._leg_shades:
                shade.setRegion((stop.leave_s / self._unit, stop.release_s / self._unit))


def _draw_map(plot: Any, field: Map) -> None:
    """Bright is low. Contours at the limit and at round values carry their numbers."""
    low, size = np.array([field.x[0], field.y[0]]), np.array([np.ptp(field.x), max(np.ptp(field.y), 1e-3)])
    image = pg.ImageItem(-field.values, axisOrder="col-major", rect=QRectF(*low, *size))
    image.setColorMap(pg.colormap.get("cividis"))
    plot.addItem(image)
    right = field.values[len(field.x) // 2 :, len(field.y) // 2]
    for level in dict.fromkeys([field.level, 30.0, 90.0, 120.0, 150.0]):
        is_limit = level == field.level
        if field.values.min() < level < field.values.max() and (is_limit or abs(level - field.level) > 15.0):
            line = pg.mkPen(colour("bad", dark=False) if is_limit else "w", width=2.5 if is_limit else 1.0)
            pg.IsocurveItem(field.values, level, line, axisOrder="col-major").setParentItem(image)
            label = pg.TextItem(f"{level:g}", "k", anchor=(0.5, 0.5), fill=(255, 255, 255, 200))
            label.setPos(field.x[len(field.x) // 2 + abs(right - level).argmin()], -0.35 * size[1] * is_limit)
            plot.addItem(label, ignoreBounds=True)
    plot.addItem(
        pg.ScatterPlotItem(*([value] for value in field.point), size=11, brush=colour("chaser"), pen="w")
    )
