"""Relative motion in the target's RTN frame: the orbit plane at equal scale, and cross-track below it."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGraphicsItem, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from core._numeric import Array
from gui.theme import colour, tool_button
from gui.views.handles import HandleItem
from gui.views.plotting import Canvas, curve, legend_text, pen
from gui.views.sketch import Sketch, sketch_of
from gui.workspace import Workspace

_AXES = {0: "Radial", 2: "Cross-track"}
_DRAWN_EXTENTS = 6.0
_LEGEND = [
    ("chaser", "━", "flown"),
    ("text", "╌", "design"),
    ("burn", "▲", "burn"),
    ("target", "●", "target"),
    ("chaser", "●", "chaser"),
]


class RelativeView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.canvas, self._legend = Canvas(), QLabel()
        self._legend.setWordWrap(True)
        self.plots = {axis: self.canvas.add_plot(row, 0) for row, axis in enumerate(_AXES)}
        self.plots[0].setAspectLocked(True)
        self.plots[0].getAxis("bottom").setStyle(showValues=False)
        self.plots[2].setXLink(self.plots[0])
        for row, (plot, share) in enumerate(zip(self.plots.values(), (3, 2), strict=True)):
            plot.getAxis("left").setWidth(58)
            plot.disableAutoRange()
            self.canvas.ci.layout.setRowStretchFactor(row, share)
        self.whole = tool_button("Whole phase", "Show all of a transfer, not only its end", checkable=True)
        fit = tool_button("Fit", "Fit the view to the selected phase. Drag to pan, scroll to zoom.")
        header = QHBoxLayout()
        header.setContentsMargins(4, 0, 0, 0)
        for widget, stretch in ((self._legend, 1), (self.whole, 0), (fit, 0)):
            header.addWidget(widget, stretch)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(header)
        layout.addWidget(self.canvas)

        self.handles: dict[tuple[str, int], HandleItem] = {}
        self._sketch = Sketch()
        self._flown: list[Any] = []
        self._design: dict[int, Any] = {}
        self._chaser: dict[int, Any] = {}
        self._user_framed = False
        self._reach = 0.0
        for plot in self.plots.values():
            plot.getViewBox().sigRangeChangedManually.connect(self._on_pan)
        for signal in (fit.clicked, self.whole.toggled, workspace.selection_changed):
            signal.connect(self._reframe)
        self.canvas.restyled.connect(self._rebuild)
        workspace.document.changed.connect(self._draw_sketch)
        workspace.result_changed.connect(self._draw)
        workspace.status_changed.connect(self._fade)
        workspace.cursor_moved.connect(self._show_cursor)
        self._rebuild()

    @property
    def _index(self) -> int | None:
        """The phase in focus: the selected one, or else the last."""
        count, selection = len(self._workspace.document.scenario.phase), self._workspace.selection
        return min(selection if isinstance(selection, int) else count, count - 1) if count else None

    def _on_pan(self) -> None:
        self._user_framed = True

    def _reframe(self) -> None:
        self._user_framed = False
        self._draw()

    def _rebuild(self) -> None:
        self._legend.setText(legend_text(_LEGEND))
        self.handles, self._flown = {}, []
        for axis, plot in self.plots.items():
            plot.clear()
            for angle in (0, 90):
                plot.addItem(pg.InfiniteLine(0.0, angle, pen=pen("muted", alpha=90)))
            self._design[axis] = curve(plot, np.zeros(0), np.zeros(0), pen("text", "design"))
            self._design[axis].setZValue(5)
            self._chaser[axis] = pg.ScatterPlotItem(size=10, brush=colour("chaser"), pen=pen("ground"))
            for item in (
                pg.ScatterPlotItem([0], [0], size=9, brush=colour("target"), pen=None),
                self._chaser[axis],
            ):
                item.setZValue(21)
                item.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
                plot.addItem(item)
        self._draw()

    def _draw_sketch(self) -> None:
        index = self._index
        self._sketch = Sketch() if index is None else sketch_of(self._workspace, index)
        for axis, item in self._design.items():
            item.setData(self._sketch.path[:, 1], self._sketch.path[:, axis], connect="finite")
        wanted = {(handle.name, handle.axis): handle for handle in self._sketch.handles}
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

    def _focus(self) -> Array:
        """The points that the view should hold."""
        points = [
            np.zeros((1, 3)),
            self._sketch.path,
            *(handle.position[None] for handle in self._sketch.handles),
        ]
        index, tracks = self._index, self._workspace.tracks
        if index is not None and tracks and (phase := self._workspace.phase_result(index)):
            track = tracks.relative[index]
            if phase.kind == "transfer" and not self.whole.isChecked():
                track = track[-60:] if not self._sketch.handles else track[-1:]
            points.append(track)
        focus = np.concatenate(points)
        return focus[np.isfinite(focus).all(axis=1)]

    def _draw(self) -> None:
        self._draw_sketch()
        focus, index = self._focus(), self._index
        extent = max(float(abs(focus).max()), 1.0)
        self._reach = _DRAWN_EXTENTS * extent
        if not (self._user_framed or any(item.gesture for item in self.handles.values())):
            self._frame(focus, extent)
        self.whole.setVisible(
            index is not None and self._workspace.document.at(("phase", index, "kind")) == "transfer"
        )
        for plot, item in self._flown:
            plot.removeItem(item)
        self._flown = []
        result, tracks = self._workspace.result, self._workspace.tracks
        if result is not None and tracks is not None:
            for number, (phase, track) in enumerate(zip(result.phases, tracks.relative, strict=True)):
                self._draw_phase(phase, track, number == index)
        self._fade()
        self._show_cursor()

    def _draw_phase(self, phase: Any, track: Array, chosen: bool) -> None:
        near = abs(track).max(axis=1) < self._reach
        near = np.convolve(near, np.ones(3), "same") > 0  # one point more, so that the line leaves the view
        shown = np.where(near[:, None], track, np.nan)
        burns = phase.flight.relative_states([impulse.t_s for impulse in phase.plan.impulses])
        burns = burns[abs(burns[:, :3]).max(axis=1) < self._reach]
        for axis, plot in self.plots.items():
            items = [
                curve(
                    plot, shown[:, 1], shown[:, axis], pen("chaser", width=1.8, alpha=255 if chosen else 110)
                )
            ]
            if chosen and (design := phase.plan.design_path) is not None:
                items.append(curve(plot, design[:, 1], design[:, axis], pen("text", "design")))
            for item in items:  # kept as pictures, so that a drag over them repaints at once
                item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
            items.append(
                pg.ScatterPlotItem(
                    burns[:, 1], burns[:, axis], symbol="t1", size=11, brush=colour("burn"), pen=None
                )
            )
            plot.addItem(items[-1])
            self._flown += [(plot, item) for item in items]

    def _frame(self, focus: Array, extent: float) -> None:
        unit, scale = ("km", 1e-3) if extent >= 5e3 else ("m", 1.0)
        low, high = focus.min(axis=0), focus.max(axis=0)
        margin = 0.12 * (high - low) + 0.08 * extent
        margin[2] = 0.35 * height if (height := (high - low)[2]) > 4e-3 * extent else 0.3 * extent
        low, high = low - margin, high + margin
        self.plots[2].setYRange(low[2], high[2], padding=0)
        self.plots[0].setRange(xRange=(low[1], high[1]), yRange=(low[0], high[0]), padding=0)
        self.plots[2].setLabel("bottom", f"Along-track T ({unit})")
        for axis, plot in self.plots.items():
            plot.setLabel("left", f"{_AXES[axis]} {'RTN'[axis]} ({unit})")
            for side in ("left", "bottom"):
                plot.getAxis(side).setScale(scale)

    def _fade(self) -> None:
        for _, item in self._flown:
            item.setOpacity(0.3 if self._workspace.stale else 1.0)

    def _show_cursor(self) -> None:
        result = self._workspace.result
        flight = result.flight if result else None
        state = flight.relative_states([self._workspace.time]) if flight else np.zeros((0, 6))
        state = state[abs(state[:, :3]).max(axis=1) < self._reach]  # far off, a projection would mislead
        for axis, item in self._chaser.items():
            item.setData(state[:, 1], state[:, axis])
