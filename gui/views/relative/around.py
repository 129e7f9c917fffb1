"""A 3D view centred on the target. It is an orthographic projection, so it needs no OpenGL."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from core.messages import Message
from core.numerics import Array
from core.plan.plan import Stop
from core.plan.zone import broken_line
from gui.app.language import tr
from gui.app.theme import colour, plain_label, tighten
from gui.model.workspace import Workspace
from gui.phases.shared.sketch import Sketch
from gui.phases.shared.stroke import Stroke
from gui.views.plotting import Canvas
from gui.views.relative.framing import framed_points
from gui.views.relative.layers import Layers, relative_legend
from gui.views.relative.moment import moment_of
from gui.views.relative.scene import Scene, scene_of
from gui.views.relative.sketching import sketch_in_focus

_RADIANS_PER_PIXEL = 0.01
_ZOOM_PER_WHEEL_UNIT = 0.998
_FIRST_AZIMUTH = -0.6
_FIRST_ELEVATION = 0.35
# As shares of the framed extent: the axes' length, the least half height, and how far lines are drawn.
_AXIS_SHARE = 0.7
_HALF_HEIGHT_SHARE = 0.7
_REACH_SHARE = 1.5
# An axis's letter is at this many times its length.
_LETTER_PLACE = 1.08


class _Turntable(pg.ViewBox):
    """A drag calls `turn` with the changes of azimuth and elevation; the wheel zooms about the target."""

    def __init__(self, turn: Callable[[float, float], None]) -> None:
        super().__init__(lockAspect=True, enableMenu=False)
        self._turn = turn

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        event.accept()
        moved = event.pos() - event.lastPos()
        self._turn(_RADIANS_PER_PIXEL * moved.x(), _RADIANS_PER_PIXEL * moved.y())

    def wheelEvent(self, event: Any, axis: int | None = None) -> None:
        event.accept()
        zoom = _ZOOM_PER_WHEEL_UNIT ** event.delta()
        self.scaleBy((zoom, zoom), center=(0.0, 0.0))


class AroundView(QWidget):
    """It draws only while it is on show. `layers` is None until then."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.scene = Scene([])
        self.layers: Layers | None = None
        self._sketch = Sketch()
        self._drawn_stop: Stop | None = None
        self._azimuth = _FIRST_AZIMUTH
        self._elevation = _FIRST_ELEVATION
        self._extent_m = 1.0
        self._axis_tips = np.eye(3)
        self._axis_letters: list[Any] = []

        self.canvas = Canvas()
        self._box = _Turntable(self._turn)
        self.canvas.addItem(self._box)
        self._note = plain_label()
        self._note.setIndent(4)
        self.legend = QLabel(wordWrap=True)
        layout = QVBoxLayout(self)
        tighten(layout, spacing=1)
        layout.addWidget(self._note)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self.legend)

        for signal in (workspace.result_changed, workspace.selection_changed, self.canvas.restyled):
            signal.connect(self.rebuild)
        workspace.cursor_moved.connect(self._follow_cursor)
        workspace.status_changed.connect(self._fade)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.rebuild()

    @property
    def _is_on_show(self) -> bool:
        """A dock behind another's tab counts as visible to Qt, but has no region."""
        return not self.visibleRegion().isEmpty()

    @property
    def _shows_drifts(self) -> bool:
        return self._workspace.selection != "dispersion"

    @property
    def _projection(self) -> Array:
        """Radial is up; with both angles zero, along-track is to the right."""
        cos_azimuth = math.cos(self._azimuth)
        sin_azimuth = math.sin(self._azimuth)
        cos_elevation = math.cos(self._elevation)
        sin_elevation = math.sin(self._elevation)
        right = [0.0, cos_azimuth, -sin_azimuth]
        up = [cos_elevation, sin_elevation * sin_azimuth, sin_elevation * cos_azimuth]
        return np.array([right, up])

    def rebuild(self) -> None:
        """Frame and draw the phase in focus afresh."""
        workspace = self._workspace
        self._drawn_stop = workspace.stop
        if not self._is_on_show:
            self.layers = None
            return
        self._box.clear()
        self.layers = Layers(self._box, self._projection, workspace.move_cursor)
        self._sketch = sketch_in_focus(workspace)
        scene = scene_of(workspace, with_drifts=self._shows_drifts, with_rivals=False)
        points = framed_points(workspace, self._sketch, scene.closest, whole=False)
        self._extent_m = max(float(np.linalg.norm(points, axis=1).max()), 1.0)
        self.scene = scene._replace(strokes=[self._add_axes(), *scene.strokes])
        _, heights_m = self._projection @ points.T
        half_height_m = max(_HALF_HEIGHT_SHARE * self._extent_m, float(abs(heights_m).max()))
        self._box.setRange(xRange=(-self._extent_m, self._extent_m), yRange=(-half_height_m, half_height_m))
        self._draw()
        self._fade()

    def _add_axes(self) -> Stroke:
        """Add the letters of the R, T and N axes, say their round length, and return their lines."""
        length_m = float(f"{_AXIS_SHARE * self._extent_m:.1g}")
        self._axis_tips = length_m * np.eye(3)
        self._axis_letters = [pg.TextItem(letter, colour("text"), anchor=(0.5, 0.5)) for letter in "RTN"]
        for letter in self._axis_letters:
            self._box.addItem(letter)
        note = Message("Each axis is {length:,.10g} m. Drag to turn, scroll to zoom.", length=length_m)
        self._note.setText(tr(note))
        lines = [np.array([np.zeros(3), tip]) for tip in self._axis_tips]
        return Stroke(broken_line(lines), "text", alpha=170)

    def _turn(self, azimuth: float, elevation: float) -> None:
        self._azimuth += azimuth
        self._elevation = min(max(self._elevation + elevation, -math.pi / 2), math.pi / 2)
        self._draw()

    def _draw(self) -> None:
        if self.layers is None:
            return
        projection = self._projection
        reach_m = _REACH_SHARE * self._extent_m
        self.layers.projection = projection
        self.layers.show_design([self._sketch.path], reach_m)
        self.layers.show_scene(self.scene, reach_m)
        for letter, tip in zip(self._axis_letters, self._axis_tips, strict=True):
            letter.setPos(*projection @ (_LETTER_PLACE * tip))
        self._draw_moment()

    def _follow_cursor(self) -> None:
        if self._workspace.stop is self._drawn_stop:
            self._draw_moment()
        else:
            self.rebuild()

    def _draw_moment(self) -> None:
        if self.layers is None or not self._is_on_show:
            return
        moment = moment_of(self._workspace, self._extent_m, with_drifts=self._shows_drifts)
        self.layers.show_moment(moment, _REACH_SHARE * self._extent_m)
        self.legend.setText(relative_legend(self.scene, moment, self._sketch))

    def _fade(self) -> None:
        if self.layers is not None:
            self.layers.fade(self._workspace.stale)
