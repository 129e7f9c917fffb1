"""The Plots tab: the mission's charts and the selected phase's, a group at a time."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QWidget

from core.orbit._constants import DAY
from core.plan._charts import Chart
from gui.theme import SERIES, colour
from gui.views.plotting import Canvas, curve, pen
from gui.workspace import Workspace


def _time_unit(duration: float) -> tuple[str, float]:
    return ("days", DAY) if duration > 2 * DAY else ("h", 3600.0) if duration > 14400.0 else ("s", 1.0)


class PlotsView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.groups, self.canvas = QListWidget(), Canvas()
        self.groups.setFixedWidth(110)
        self.groups.setWordWrap(True)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.groups)
        layout.addWidget(self.canvas)
        self.shown: list[Chart] = []
        self._plots = [self.canvas.add_plot(0, column) for column in range(3)]
        self._cursors: list[Any] = []
        self._unit = 1.0
        self.groups.currentRowChanged.connect(self._draw)
        for signal in (workspace.result_changed, workspace.selection_changed, self.canvas.restyled):
            signal.connect(self._list_groups)
        workspace.cursor_moved.connect(self._show_cursor)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._list_groups()

    def _charts(self) -> list[Chart]:
        tracks = self._workspace.tracks
        return list(tracks.charts if tracks else ())

    def _list_groups(self) -> None:
        if not self.isVisible():
            return
        names = list(dict.fromkeys(chart.group for chart in self._charts()))
        current = self.groups.currentItem().text() if self.groups.currentRow() >= 0 else ""
        self.groups.blockSignals(True)
        self.groups.clear()
        self.groups.addItems(names)
        self.groups.setCurrentRow(names.index(current) if current in names else 0)
        self.groups.blockSignals(False)
        self.groups.setVisible(len(names) > 1)
        self._draw()

    def _draw(self) -> None:
        group = self.groups.currentItem().text() if self.groups.currentRow() >= 0 else ""
        self.shown = [chart for chart in self._charts() if chart.group == group]
        timed = [c.x for chart in self.shown if chart.x_label is None for c in chart.curves if len(c.x)]
        unit_name, self._unit = _time_unit(max((float(np.nanmax(x)) for x in timed), default=0.0))
        self._cursors, leader = [], None
        for column, plot in enumerate(self._plots):
            plot.clear()
            plot.setXLink(None)
            plot.setVisible(column < len(self.shown))
            self.canvas.ci.layout.setColumnMaximumWidth(column, 1e4 if column < len(self.shown) else 0.0)
        for plot, chart in zip(self._plots, self.shown, strict=False):
            self._draw_chart(plot, chart, unit_name)
            if chart.x_label is None:
                cursor = pg.InfiniteLine(
                    movable=True, pen=pen("text", alpha=160), hoverPen=pen("text", width=3)
                )
                cursor.sigDragged.connect(lambda line: self._workspace.move_cursor(line.value() * self._unit))
                plot.addItem(cursor, ignoreBounds=True)
                self._cursors.append(cursor)
                plot.setXLink(leader)
                leader = leader or plot
        self._show_cursor()

    def _draw_chart(self, plot: Any, chart: Chart, time_unit: str) -> None:
        plot.setTitle(chart.y_label, color=colour("text"), size=f"{self.font().pointSize()}pt")
        plot.setLabel("bottom", chart.x_label or f"Time from the epoch ({time_unit})")
        plot.getAxis("left").setLogMode(chart.log_y)
        plot.addLegend(offset=(-2, -2), verSpacing=-8).setLabelTextColor(colour("text"))
        plot.legend.setBrush(colour("ground", 190))
        for number, line in enumerate(chart.curves):
            role = "bad" if line.style == "limit" else SERIES[number % len(SERIES)]
            x = line.x if chart.x_label else line.x / self._unit
            curve(
                plot,
                x,
                np.log10(line.y) if chart.log_y else line.y,
                pen(role, line.style, 1.5),
                line.name or None,
            )
        plot.autoRange()

    def _show_cursor(self) -> None:
        for cursor in self._cursors:
            cursor.setValue(self._workspace.time / self._unit)
