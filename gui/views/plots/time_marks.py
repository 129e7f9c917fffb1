"""What lies over a chart against time: its shaded spans, the cursor, the selected leg, and its marker."""

from typing import Any

import pyqtgraph as pg

from core.formats.scenario.schema import keys_of
from core.messages import Message, as_message
from core.numerics import Array
from core.plan.charts import Chart
from gui.app.language import tr
from gui.app.theme import colour
from gui.model.workspace import Workspace
from gui.views.plotting import pen

_MOST_SPANS = 200
_UNDER_THE_CURVES = -5
_OVER_THE_CURSOR = 10
_TIME_DECIMALS = 3


class TimeMarks:
    """The marks of one plot, whose x is in units of `unit_s` seconds."""

    def __init__(self, workspace: Workspace, plot: Any, chart: Chart, unit_s: float) -> None:
        self._workspace = workspace
        self._plot = plot
        self._unit_s = unit_s
        if chart.spans is not None:
            self._add_spans(chart.spans[:_MOST_SPANS])
        self._cursor = pg.InfiniteLine(
            movable=True, pen=pen("text", alpha=160), hoverPen=pen("text", width=3)
        )
        self._cursor.sigDragged.connect(lambda line: workspace.move_cursor(line.value() * unit_s))
        plot.addItem(self._cursor, ignoreBounds=True)
        self._leg_shade = None
        if workspace.stop is not None:
            self._leg_shade = self._add_shade("target", edge_alpha=0)
        if chart.marker is not None and workspace.focus is not None:
            self._add_marker(workspace.focus, *chart.marker)
        self.follow_cursor()

    def follow_cursor(self) -> None:
        """Move the cursor's line, and the shade of the leg that it is on."""
        self._cursor.setValue(self._workspace.time / self._unit_s)
        if self._leg_shade is not None and (stop := self._workspace.stop) is not None:
            self._leg_shade.setRegion((stop.leave_s / self._unit_s, stop.release_s / self._unit_s))

    def _add_shade(self, role: str, edge_alpha: int) -> Any:
        shade = pg.LinearRegionItem(movable=False, brush=colour(role, 50), pen=pen(role, alpha=edge_alpha))
        shade.setZValue(_UNDER_THE_CURVES)
        self._plot.addItem(shade, ignoreBounds=True)
        return shade

    def _add_spans(self, spans: Array) -> None:
        for span in spans:
            self._add_shade("good", edge_alpha=120).setRegion(span / self._unit_s)

    def _add_marker(self, index: int, t_s: float, key_name: str) -> None:
        """A line that sets a key of a phase when it is dragged. It is labelled as that key is in the form."""
        phase = self._workspace.document.scenario.phase[index]
        title = as_message(keys_of(type(phase))[key_name].title)
        marker = pg.InfiniteLine(
            t_s / self._unit_s,
            movable=True,
            pen=pen("burn", width=2.5),
            hoverPen=pen("burn", width=5),
            label=tr(title),
            labelOpts={"position": 0.9, "color": colour("burn"), "anchors": [(0, 0.5), (0, 0.5)]},
        )
        marker.setZValue(_OVER_THE_CURSOR)
        marker.setToolTip(tr(Message("Drag to change “{key}”", key=title)))
        marker.sigPositionChangeFinished.connect(lambda line: self._set_time(index, key_name, title, line))
        self._plot.addItem(marker, ignoreBounds=True)

    def _set_time(self, index: int, key_name: str, title: Message, marker: Any) -> None:
        """The key counts from the phase's start, and stays within the phase."""
        result = self._workspace.phase_result(index)
        if result is None:
            return
        plan = result.plan
        t_s = min(max(marker.value() * self._unit_s, plan.start_s), plan.end_s)
        elapsed_s = round(t_s - plan.start_s, _TIME_DECIMALS)
        self._workspace.try_edit(Message("Set “{key}”", key=title), {("phase", index, key_name): elapsed_s})
