"""A 3D view centred on the target. It is an orthographic projection, so it needs no OpenGL."""

import math
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from core.numerics import Array
from core.plan.zone import broken_line
from gui.app.language import tr
from gui.app.theme import colour, plain_label
from gui.model.workspace import Workspace
from gui.views.plotting import Canvas
from gui.views.relative import scene
from gui.views.relative.layers import Layers
from gui.views.relative.sketch import Sketch, sketch_of


class _Turntable(pg.ViewBox):
    def __init__(self, view: "AroundView") -> None:
        super().__init__(lockAspect=True, enableMenu=False)
        self._view = view

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        event.accept()
        moved = event.pos() - event.lastPos()
        self._view.turn(0.01 * moved.x(), 0.01 * moved.y())

    def wheelEvent(self, event: Any, axis: int | None = None) -> None:
        event.accept()
        self.scaleBy([0.998 ** event.delta()] * 2, center=(0.0, 0.0))


class AroundView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.canvas, self._box, self._note = Canvas(), _Turntable(self), plain_label()
        self.canvas.addItem(self._box)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(1)
        layout.addWidget(self._note)
        layout.addWidget(self.canvas, 1)
        self._azimuth, self._elevation, self._extent = -0.6, 0.35, 1.0
        self._strokes: list[scene.Stroke] = []
        self._sketch = Sketch()
        self._layers: Layers | None = None
        self._names: list[Any] = []
        self._tips = np.eye(3)
        for signal in (workspace.result_changed, workspace.selection_changed, self.canvas.restyled):
            signal.connect(self.rebuild)
        workspace.cursor_moved.connect(
            lambda: self._show_cursor() if workspace.stop is self._stop else self.rebuild()
        )
        self._stop: object = None

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.rebuild()

    def turn(self, azimuth: float, elevation: float) -> None:
        self._azimuth += azimuth
        self._elevation = min(max(self._elevation + elevation, -math.pi / 2), math.pi / 2)
        self._draw()

    @property
    def _projection(self) -> Array:
        """Radial is up; with both angles zero, along-track is to the right."""
        cos, sin = math.cos(self._azimuth), math.sin(self._azimuth)
        up, over = math.cos(self._elevation), math.sin(self._elevation)
        return np.array([[0.0, cos, -sin], [up, over * sin, over * cos]])

    def rebuild(self) -> None:
        workspace = self._workspace
        self._layers, self._stop = None, workspace.stop
        if self.visibleRegion().isEmpty():  # behind another tab
            return
        self._box.clear()
        self._layers = Layers(self._box, self._projection)
        self._names = [pg.TextItem(name, colour("text"), anchor=(0.5, 0.5)) for name in "RTN"]
        for name in self._names:
            self._box.addItem(name)
        self._sketch = Sketch() if workspace.focus is None else sketch_of(workspace, workspace.focus)
        self._extent = max(
            float(np.linalg.norm(scene.focus_points(workspace, self._sketch, False), axis=1).max()), 1.0
        )
        length = float(f"{0.7 * self._extent:.1g}")
        self._tips = length * np.eye(3)
        axes = scene.Stroke(
            broken_line([np.array([np.zeros(3), tip]) for tip in self._tips]), "text", alpha=170
        )
        self._strokes = [axes, *scene.result_strokes(workspace, True, False)]
        self._note.setText(tr(f" Each axis is {length:,.0f} m. Drag to turn, scroll to zoom."))
        self._box.setRange(
            xRange=(-self._extent, self._extent), yRange=(-0.7 * self._extent, 0.7 * self._extent)
        )
        self._draw()

    def _draw(self) -> None:
        if self._layers is not None:
            self._layers.projection, reach = self._projection, 1.5 * self._extent
            self._layers.show_design([self._sketch.path], reach)
            self._layers.show_result(self._strokes, scene.burn_points(self._workspace, reach), reach)
            for name, tip in zip(self._names, self._tips, strict=True):
                name.setPos(*self._projection @ (1.08 * tip))
            self._show_cursor()

    def _show_cursor(self) -> None:
        if self._layers is not None and not self.visibleRegion().isEmpty():
            self._layers.show_moment(scene.moment(self._workspace, self._extent, True), 1.5 * self._extent)
