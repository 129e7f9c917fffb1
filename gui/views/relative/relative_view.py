"""Relative motion in the target's RTN frame: the orbit plane at equal scale, and cross-track below it."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

from core.numerics import Array
from gui.app.language import tr
from gui.app.theme import plain_label, tool_button
from gui.model.jobs import soon
from gui.model.workspace import Workspace
from gui.views.plotting import Canvas, pen
from gui.views.relative import scene
from gui.views.relative.handles import HandleItem
from gui.views.relative.layers import Layers, stroke_legend
from gui.views.relative.sketch import Sketch, sketch_of

_AXES = {0: "Radial", 2: "Cross-track"}


class RelativeView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.canvas, self._legend, self.caption = Canvas(), QLabel(), plain_label()
        self._legend.setWordWrap(True)
        self.plots = {axis: self.canvas.add_plot(row, 0) for row, axis in enumerate(_AXES)}
        self.plots[0].setAspectLocked(True)
        self.plots[0].getAxis("bottom").setStyle(showValues=False)
        self.plots[2].setXLink(self.plots[0])
        for row, (plot, share) in enumerate(zip(self.plots.values(), (3, 2), strict=True)):
            plot.getAxis("left").setWidth(58)
            plot.disableAutoRange()
            plot.getViewBox().sigRangeChangedManually.connect(self._on_pan)
            self.canvas.ci.layout.setRowStretchFactor(row, share)
        self.whole = tool_button("Whole phase", "Show all of it, not only its close part", checkable=True)
        self.drifts = tool_button("Drifts", "Show the drifts after a loss of thrust", checkable=True)
        self.rivals = tool_button("CW and ICW", "Overlay the two unrefined plans, as flown", checkable=True)
        self.drifts.setChecked(True)
        fit = tool_button("Fit", "Fit the view to the selected phase. Drag to pan, scroll to zoom.")
        header = QHBoxLayout()
        header.setContentsMargins(4, 0, 0, 0)
        for widget in (self.caption, self.drifts, self.rivals, self.whole, fit):
            header.addWidget(widget, int(widget is self.caption))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(1)
        layout.addLayout(header)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self._legend)

        self.handles: dict[tuple[str, int], HandleItem] = {}
        self.strokes: list[scene.Stroke] = []
        self._layers: list[Layers] = []
        self._sketch, self._user_framed, self._extent = Sketch(), False, 1.0
        for signal in (fit.clicked, self.whole.toggled, self.rivals.toggled, workspace.selection_changed):
            signal.connect(self._reframe)
        self.drifts.toggled.connect(self._draw)
        workspace.result_changed.connect(soon(self, self._draw, 15))
        self.canvas.restyled.connect(self._rebuild)
        workspace.document.changed.connect(self._draw_sketch)
        workspace.status_changed.connect(self._fade)
        workspace.cursor_moved.connect(
            lambda: self._show_cursor() if workspace.stop is self._stop else self._reframe()
        )
        self._stop: object = None
        self._rebuild()

    @property
    def _dragging(self) -> bool:
        return any(item.gesture for item in self.handles.values())

    def _on_pan(self) -> None:
        self._user_framed = True

    def _reframe(self) -> None:
        self._user_framed = False
        self._draw()

    def _rebuild(self) -> None:
        self.handles, self._layers = {}, []
        for axis, plot in self.plots.items():
            plot.clear()
            for angle in (0, 90):
                plot.addItem(pg.InfiniteLine(0.0, angle, pen=pen("muted", alpha=90)))
            self._layers.append(Layers(plot, np.eye(3)[[1, axis]]))
        self._draw()

    def _draw_sketch(self) -> None:
        index = self._workspace.focus
        self._sketch = sketch = Sketch() if index is None else sketch_of(self._workspace, index)
        paths, phase = [sketch.path], self._workspace.focus_result
        previewer = phase.display.preview if phase and self._dragging else None
        if previewer and sketch.ellipse and (preview := previewer(sketch.ellipse)):
            paths.append(preview.path)
            self.caption.setText(tr(preview.caption))
            self._workspace.previewed.emit(preview.chart)
        for layers in self._layers:
            layers.show_design(paths, scene.DRAWN_EXTENTS * abs(sketch.path).max(initial=self._extent))
        wanted = {(handle.name, handle.axis): handle for handle in sketch.handles}
        for key in self.handles.keys() - wanted.keys():
            gone = self.handles.pop(key)
            self.plots[key[1]].removeItem(gone)
            self.plots[key[1]].removeItem(gone.caption)
        for key, handle in wanted.items():
            if key not in self.handles:
                self.handles[key] = HandleItem(self._workspace, handle)
                self.plots[handle.axis].addItem(self.handles[key])
                self.plots[handle.axis].addItem(self.handles[key].caption)
            self.handles[key].place(handle)

    def _draw(self) -> None:
        self._draw_sketch()
        workspace, phase, self._stop = self._workspace, self._workspace.focus_result, self._workspace.stop
        focus = scene.focus_points(workspace, self._sketch, self.whole.isChecked())
        if phase and self.rivals.isChecked():
            focus = np.concatenate(
                [focus, *(path[-len(path) // 3 :] for path in phase.display.rivals.values())]
            )
        self._extent = max(float(abs(focus).max()), 1.0)
        if not (self._user_framed or self._dragging):
            self._frame(focus)
        self.whole.setVisible(scene.has_far_part(phase))
        self.drifts.setVisible(bool(phase and phase.display.safety))
        self.rivals.setVisible(bool(phase and phase.display.rivals))
        self.strokes = scene.result_strokes(workspace, self.drifts.isChecked(), self.rivals.isChecked())
        reach = scene.DRAWN_EXTENTS * self._extent
        burns = scene.burn_points(workspace, reach)
        for layers in self._layers:
            layers.show_result(self.strokes, burns, reach)
        self._fade()
        self._show_cursor()

    def _frame(self, focus: Array) -> None:
        unit, scale = ("km", 1e-3) if self._extent >= 5e3 else ("m", 1.0)
        low, high = focus.min(axis=0), focus.max(axis=0)
        margin, height = 0.1 * (high - low) + 0.08 * self._extent, (high - low)[2]
        margin[2] = 0.35 * height if height > 4e-3 * self._extent else 0.3 * self._extent
        low, high = low - margin, high + margin
        self.plots[2].setYRange(low[2], high[2], padding=0)
        self.plots[0].setRange(xRange=(low[1], high[1]), yRange=(low[0], high[0]), padding=0)
        self.plots[2].setLabel("bottom", f"{tr('Along-track T')} ({unit})")
        for axis, plot in self.plots.items():
            plot.setLabel("left", f"{tr(_AXES[axis])} ({unit})")
            for side in ("left", "bottom"):
                plot.getAxis(side).setScale(scale)

    def _fade(self) -> None:
        for layers in self._layers:
            layers.fade(self._workspace.stale)

    def _show_cursor(self) -> None:
        now = scene.moment(self._workspace, self._extent, self.drifts.isChecked())
        if not self._dragging:
            self.caption.setText(tr(now.caption))
        self._legend.setText(stroke_legend(self.strokes + now.strokes, bool(len(self._sketch.path))))
        for layers in self._layers:
            layers.show_moment(now, scene.DRAWN_EXTENTS * self._extent)
