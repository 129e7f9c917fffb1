"""Relative motion in the target's RTN frame: the orbit plane at equal scale, and cross-track below it."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

from core.messages import Message
from core.numerics import Array
from core.plan.plan import Stop
from gui.app.language import tr
from gui.app.theme import plain_label, tighten, tool_button
from gui.model.jobs import soon
from gui.model.workspace import Workspace
from gui.phases.shared.sketch import ALONG_TRACK, CROSS_TRACK, RADIAL, Sketch
from gui.views.plotting import AXIS_SIDES, Canvas, pen
from gui.views.relative.framing import DRAWN_EXTENTS, framed_points, has_far_part
from gui.views.relative.handles import HandleItem
from gui.views.relative.layers import Layers, relative_legend
from gui.views.relative.moment import moment_of
from gui.views.relative.scene import Scene, scene_of
from gui.views.relative.sketching import sketch_in_focus

_REDRAW_DELAY_MS = 15
_LEFT_AXIS_PIXELS = 58
_KILOMETRES_FROM_M = 5e3
# The margin around what is framed: a share of its size along that axis, and a share of the view's extent.
_SIZE_MARGIN = 0.1
_EXTENT_MARGIN = 0.08
# The cross-track plot is low, so its labels need a larger share. Motion under `_PLANAR_SHARE` of the extent
# counts as in the plane, and is drawn flat rather than magnified.
_CROSS_TRACK_MARGIN = 0.5
_PLANAR_SHARE = 4e-3
_PLANAR_MARGIN = 0.3


class RelativeView(QWidget):
    """`plots` and `layers` go by the plot's vertical axis, and `handles` by their name and that axis."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.scene = Scene([])
        self.layers: dict[int, Layers] = {}
        self.handles: dict[tuple[str, int], HandleItem] = {}
        self._sketch = Sketch()
        self._drawn_stop: Stop | None = None
        self._is_framed_by_user = False
        self._extent_m = 1.0

        self.canvas = Canvas()
        self.plots = {RADIAL: self._add_plot(row=0, share=3), CROSS_TRACK: self._add_plot(row=1, share=2)}
        self.plots[RADIAL].setAspectLocked(True)
        self.plots[RADIAL].getAxis("bottom").setStyle(showValues=False)
        self.plots[CROSS_TRACK].setXLink(self.plots[RADIAL])
        self.caption = plain_label()
        self.legend = QLabel(wordWrap=True)
        self.drifts = tool_button("Drifts", "Show the drifts after a loss of thrust", checkable=True)
        self.drifts.setChecked(True)
        self.rivals = tool_button(
            "Compare", "Overlay the plan without the safety limits, or the uncorrected plans", checkable=True
        )
        self.whole = tool_button("Whole phase", "Show all of it, not only its close part", checkable=True)
        self._fit = tool_button("Fit", "Fit the view to the selected phase. Drag to pan, scroll to zoom.")
        self._lay_out()
        self._connect()
        self._rebuild()

    def _add_plot(self, row: int, share: int) -> Any:
        plot = self.canvas.add_plot(row, 0)
        plot.getAxis("left").setWidth(_LEFT_AXIS_PIXELS)
        plot.disableAutoRange()
        plot.getViewBox().sigRangeChangedManually.connect(self._keep_frame)
        self.canvas.ci.layout.setRowStretchFactor(row, share)
        return plot

    def _lay_out(self) -> None:
        header = QHBoxLayout()
        header.setContentsMargins(4, 0, 0, 0)
        header.addWidget(self.caption, 1)
        for button in (self.drifts, self.rivals, self.whole, self._fit):
            header.addWidget(button)
        layout = QVBoxLayout(self)
        tighten(layout, spacing=1)
        layout.addLayout(header)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self.legend)

    def _connect(self) -> None:
        workspace = self._workspace
        for signal in (self._fit.clicked, self.whole.toggled, self.rivals.toggled):
            signal.connect(self._reframe)
        self.drifts.toggled.connect(self._draw)
        self.canvas.restyled.connect(self._rebuild)
        workspace.selection_changed.connect(self._reframe)
        workspace.result_changed.connect(soon(self, self._draw, _REDRAW_DELAY_MS))
        workspace.document.changed.connect(self._draw_sketch)
        workspace.status_changed.connect(self._fade)
        workspace.cursor_moved.connect(self._follow_cursor)

    @property
    def _is_dragging(self) -> bool:
        return any(item.is_dragged for item in self.handles.values())

    @property
    def _shows_drifts(self) -> bool:
        """They would hide the Monte Carlo's samples, so they give way when those are selected."""
        return self.drifts.isChecked() and self._workspace.selection != "dispersion"

    def _keep_frame(self) -> None:
        self._is_framed_by_user = True

    def _reframe(self) -> None:
        self._is_framed_by_user = False
        self._draw()

    def _follow_cursor(self) -> None:
        if self._workspace.stop is self._drawn_stop:
            self._draw_moment()
        else:
            self._reframe()

    def _rebuild(self) -> None:
        """Make every item afresh, in the theme's colours."""
        self.handles = {}
        for axis, plot in self.plots.items():
            plot.clear()
            for angle_deg in (0, 90):
                plot.addItem(pg.InfiniteLine(0.0, angle_deg, pen=pen("muted", alpha=90)))
            self.layers[axis] = Layers(plot, np.eye(3)[[ALONG_TRACK, axis]], self._workspace.move_cursor)
        self._draw()

    def _draw(self) -> None:
        workspace = self._workspace
        phase = workspace.focus_result
        self._drawn_stop = workspace.stop
        self._draw_sketch()
        self.scene = scene_of(workspace, with_drifts=self._shows_drifts, with_rivals=self.rivals.isChecked())
        points = self._framed_points()
        self._extent_m = max(float(abs(points).max()), 1.0)
        if not (self._is_framed_by_user or self._is_dragging):
            self._frame(points)
        self.whole.setVisible(phase is not None and has_far_part(phase))
        self.drifts.setVisible(phase is not None and phase.display.safety is not None)
        self.rivals.setVisible(phase is not None and bool(phase.display.rivals))
        for layers in self.layers.values():
            layers.show_scene(self.scene, DRAWN_EXTENTS * self._extent_m)
        self._draw_moment()
        self._fade()

    def _draw_sketch(self) -> None:
        """This is all that is drawn for each frame of a drag."""
        self._sketch = sketch_in_focus(self._workspace)
        paths = [self._sketch.path]
        if self._is_dragging:
            paths += self._preview()
        reach_m = DRAWN_EXTENTS * abs(self._sketch.path).max(initial=self._extent_m)
        for layers in self.layers.values():
            layers.show_design(paths, reach_m)
        self._place_handles()

    def _preview(self) -> list[Array]:
        """Show the design model's caption and chart for the dragged ellipse; returns its path, if any."""
        phase = self._workspace.focus_result
        if phase is None or phase.display.preview is None or self._sketch.ellipse is None:
            return []
        preview = phase.display.preview(self._sketch.ellipse)
        if preview is None:
            return []
        self.caption.setText(tr(preview.caption))
        self._workspace.previewed.emit(preview.chart)
        return [preview.path]

    def _place_handles(self) -> None:
        wanted = {(handle.name, handle.axis): handle for handle in self._sketch.handles}
        for key in self.handles.keys() - wanted.keys():
            self.handles.pop(key).remove()
        for key, handle in wanted.items():
            if key not in self.handles:
                self.handles[key] = HandleItem(self._workspace, handle, self.plots[handle.axis])
            self.handles[key].place(handle)

    def _framed_points(self) -> Array:
        points = framed_points(
            self._workspace, self._sketch, self.scene.closest, whole=self.whole.isChecked()
        )
        phase = self._workspace.focus_result
        if phase is None or not self.rivals.isChecked():
            return points
        last_thirds = [path[-len(path) // 3 :] for path in phase.display.rivals.values()]
        return np.concatenate([points, *last_thirds])

    def _frame(self, points: Array) -> None:
        low = points.min(axis=0)
        high = points.max(axis=0)
        size = high - low
        margin = _SIZE_MARGIN * size + _EXTENT_MARGIN * self._extent_m
        if size[CROSS_TRACK] > _PLANAR_SHARE * self._extent_m:
            margin[CROSS_TRACK] = _CROSS_TRACK_MARGIN * size[CROSS_TRACK]
        else:
            margin[CROSS_TRACK] = _PLANAR_MARGIN * self._extent_m
        radial, along_track, cross_track = np.column_stack([low - margin, high + margin]).tolist()
        self.plots[CROSS_TRACK].setYRange(*cross_track, padding=0)
        self.plots[RADIAL].setRange(xRange=along_track, yRange=radial, padding=0)
        self._label_axes()

    def _label_axes(self) -> None:
        in_kilometres = self._extent_m >= _KILOMETRES_FROM_M
        unit = "km" if in_kilometres else "m"
        self.plots[RADIAL].setLabel("left", tr(Message("Radial ({unit})", unit=unit)))
        self.plots[CROSS_TRACK].setLabel("left", tr(Message("Cross-track ({unit})", unit=unit)))
        self.plots[CROSS_TRACK].setLabel("bottom", tr(Message("Along-track T ({unit})", unit=unit)))
        for plot in self.plots.values():
            for side in AXIS_SIDES:
                plot.getAxis(side).setScale(1e-3 if in_kilometres else 1.0)

    def _fade(self) -> None:
        for layers in self.layers.values():
            layers.fade(self._workspace.stale)

    def _draw_moment(self) -> None:
        moment = moment_of(self._workspace, self._extent_m, with_drifts=self._shows_drifts)
        if not self._is_dragging:
            self.caption.setText(tr(moment.caption))
        self.legend.setText(relative_legend(self.scene, moment, self._sketch))
        for layers in self.layers.values():
            layers.show_moment(moment, DRAWN_EXTENTS * self._extent_m)
