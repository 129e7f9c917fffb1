"""The Plots tab: the selected phase's charts and the mission's, a group at a time."""

from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from core.plan.charts import Chart
from gui.app.language import tr
from gui.app.theme import tighten
from gui.model.jobs import soon
from gui.model.workspace import Workspace
from gui.panels.chooser import Chooser
from gui.views.plots.chart_drawing import charts_legend, draw_chart, is_against_time, time_axis_for
from gui.views.plots.time_marks import TimeMarks
from gui.views.plotting import Canvas, add_curve, pen

_REDRAW_DELAY_MS = 40
_LONGEST_GROUP = "Inclination sweep"
_GROUP_PADDING = 22
_PREVIEWED_OPACITY = 0.25
# A preview is of an angle, in degrees. The axis holds them all, so that it stays still during the drag.
_PREVIEW_RANGE = (0.0, 180.0)


class PlotsView(QWidget):
    """`plots` holds a plot for each of the `shown` charts. It draws only while it is on show."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.shown: list[Chart] = []
        self.plots: list[Any] = []
        self._time_marks: list[TimeMarks] = []
        self._time_axis = time_axis_for([])
        self._preview: Any = None

        self.groups = Chooser()
        self.groups.setFixedWidth(self.fontMetrics().horizontalAdvance(_LONGEST_GROUP) + _GROUP_PADDING)
        self.canvas = Canvas()
        self._legend = QLabel(alignment=Qt.AlignmentFlag.AlignCenter, wordWrap=True)
        layout = QGridLayout(self)
        tighten(layout, spacing=1)
        layout.addWidget(self.groups, 0, 0, 2, 1)
        layout.addWidget(self._legend, 0, 1)
        layout.addWidget(self.canvas, 1, 1)
        layout.setRowStretch(1, 1)

        self.groups.currentRowChanged.connect(self._draw)
        list_groups_soon = soon(self, self._list_groups, _REDRAW_DELAY_MS)
        for signal in (workspace.result_changed, workspace.selection_changed, self.canvas.restyled):
            signal.connect(list_groups_soon)
        workspace.cursor_moved.connect(self._follow_cursor)
        workspace.previewed.connect(self._show_preview)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._list_groups()

    def _all_charts(self) -> list[Chart]:
        """The phase's, the mission's and the Monte Carlo's. Those come first when it is selected."""
        workspace = self._workspace
        nominal: list[Chart] = []
        if (phase := workspace.focus_result) is not None:
            nominal += phase.charts
        if workspace.tracks is not None:
            nominal += workspace.tracks.charts
        spread = workspace.result.spread if workspace.result else None
        dispersed = list(spread.charts) if spread else []
        return dispersed + nominal if workspace.selection == "dispersion" else nominal + dispersed

    def _list_groups(self) -> None:
        if self.isVisible():
            self.groups.offer(list(dict.fromkeys(chart.group for chart in self._all_charts())))
            self.groups.setVisible(self.groups.count() > 1)
            self._draw()

    def _draw(self) -> None:
        charts = [chart for chart in self._all_charts() if chart.group == self.groups.chosen]
        self.shown = []  # no range is shared until all are drawn
        self._time_marks = []
        self._time_axis = time_axis_for(charts)
        self._preview = None
        self._make_empty_plots(len(charts))
        for plot, chart in zip(self.plots, charts, strict=True):
            draw_chart(plot, chart, self._time_axis)
            if is_against_time(chart):
                self._time_marks.append(TimeMarks(self._workspace, plot, chart, self._time_axis.unit_s))
        self.shown = charts
        self._legend.setText(
            charts_legend(charts) if charts else tr("There are no plots until a phase is planned.")
        )

    def _make_empty_plots(self, count: int) -> None:
        """The plots are used again, as making one is slow."""
        for plot in self.plots:
            plot.clear()
        while len(self.plots) > count:
            self.canvas.removeItem(self.plots.pop())
        while len(self.plots) < count:
            plot = self.canvas.add_plot(0, len(self.plots))
            plot.sigXRangeChanged.connect(self._share_time_range)
            self.plots.append(plot)

    def _share_time_range(self, changed_box: Any, span: tuple[float, float]) -> None:
        """Panning or zooming one chart against time moves the others with it."""
        drawn = zip(self.plots, self.shown, strict=False)
        boxes = [plot.getViewBox() for plot, chart in drawn if is_against_time(chart)]
        if changed_box not in boxes:
            return
        for box in boxes:
            x_range, _ = box.viewRange()
            if not np.allclose(x_range, span, rtol=1e-12):
                box.setXRange(*span, padding=0)

    def _show_preview(self, chart: Chart) -> None:
        """During a drag, the design's curve takes the place of those on its group's first chart."""
        if not (self.isVisible() and self.shown and self.shown[0].group == chart.group):
            return
        plot = self.plots[0]
        line = chart.curves[0]
        if self._preview is None:
            *curves, _limit = plot.listDataItems()
            for curve in curves:
                curve.setOpacity(_PREVIEWED_OPACITY)
            self._preview = add_curve(plot, line.x, line.y, pen("text", "design"))
            plot.setYRange(*_PREVIEW_RANGE)
        self._preview.setData(line.x / self._time_axis.unit_s, line.y)

    def _follow_cursor(self) -> None:
        for marks in self._time_marks:
            marks.follow_cursor()
