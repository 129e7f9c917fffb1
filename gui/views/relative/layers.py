"""Drawing a scene's RTN lines and marks on one plot, through a projection."""

from collections.abc import Callable
from enum import IntEnum
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGraphicsItem

from core.messages import Message
from core.numerics import Array
from core.plan.zone import broken_line
from gui.app.theme import colour, tooltip
from gui.phases.shared.sketch import Sketch
from gui.phases.shared.stroke import Stroke
from gui.views.legend import BODIES_AND_BURNS, DASHED, LegendEntry, legend_text, stroke_entries
from gui.views.legs import MISLEADING_RANGE_M
from gui.views.plotting import add_curve, pen, set_curve
from gui.views.relative.moment import Moment
from gui.views.relative.scene import ClosestApproach, Scene

_NO_VALUES = np.zeros(0)
_STALE_OPACITY = 0.3
# The ring of the closest approach is wide enough to show around a handle, which is often at the same place.
_RING_PIXELS = 21
_DESIGN_ENTRY = LegendEntry("text", DASHED, Message("design"))


class Level(IntEnum):
    """What lies over what, from the bottom up."""

    SCENE = 0
    CLOUD = 1
    MOMENT = 2
    DESIGN = 3
    CLOSEST_APPROACH = 4
    BURN = 5
    HANDLE_CAPTION = 6
    HANDLE = 7
    TARGET = 8
    CHASER = 9


def relative_legend(scene: Scene, moment: Moment, sketch: Sketch) -> str:
    """The rich text that names all that the layers show."""
    entries = [*BODIES_AND_BURNS, *stroke_entries(scene.strokes), *stroke_entries(moment.strokes)]
    if len(sketch.path):
        entries.append(_DESIGN_ENTRY)
    if scene.closest is not None:
        entries.append(LegendEntry(scene.closest.role, "◯", scene.closest.text))
    return legend_text(entries)


def _set_still_marks(marks: Any, x: ArrayLike, y: ArrayLike, **style: Any) -> None:
    """Marks that stay still during a drag are kept as a picture, so that its frames need not paint them."""
    marks.setCacheMode(QGraphicsItem.CacheMode.NoCache)  # or a part of the old picture can stay behind
    marks.setData(x, y, **style)
    marks.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)


class Layers:
    """`projection` (2, 3) takes RTN to the plot's axes. Nothing is drawn beyond a `reach_m` from the target.

    A click on the ring of the closest approach calls `go_to` with its time.
    """

    def __init__(self, plot: Any, projection: Array, go_to: Callable[[float], None]) -> None:
        self.projection = projection
        self._plot = plot
        self._scene_curves: list[Any] = []
        self._moment_curves: list[Any] = []
        self._design = add_curve(plot, _NO_VALUES, _NO_VALUES, pen("text", "design"))
        self._design.setZValue(Level.DESIGN)
        self._design.setCacheMode(QGraphicsItem.CacheMode.NoCache)  # it changes with every step of a drag
        self.cloud = self._add_marks("good", "o", 2, Level.CLOUD)
        self._burns = self._add_marks("burn", "t1", 11, Level.BURN)
        self._chaser = self._add_marks("chaser", "o", 10, Level.CHASER)
        target = self._add_marks("target", "o", 9, Level.TARGET)
        _set_still_marks(target, [0.0], [0.0])
        self.closest_ring = pg.ScatterPlotItem(symbol="o", size=_RING_PIXELS, brush=None)
        self.closest_ring.setZValue(Level.CLOSEST_APPROACH)
        self.closest_ring.setCursor(Qt.CursorShape.PointingHandCursor)
        self.closest_ring.setToolTip(tooltip(Message("The closest approach. Click to go to that moment.")))
        self.closest_ring.sigClicked.connect(lambda _ring, points, _event: go_to(points[0].data()))
        plot.addItem(self.closest_ring)

    def _add_marks(self, role: str, symbol: str, pixels: int, level: Level) -> Any:
        marks = pg.ScatterPlotItem(symbol=symbol, size=pixels, brush=colour(role), pen=None)
        marks.setZValue(level)
        marks.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self._plot.addItem(marks)
        return marks

    def show_design(self, paths: list[Array], reach_m: float) -> None:
        self._design.setData(*self._projected(broken_line(paths), reach_m), connect="finite")

    def show_scene(self, scene: Scene, reach_m: float) -> None:
        self._show_strokes(self._scene_curves, scene.strokes, reach_m, Level.SCENE)
        near_burns = scene.burns[abs(scene.burns).max(axis=1) < reach_m]
        _set_still_marks(self._burns, *self.projection @ near_burns.T)
        self._show_closest(scene.closest, reach_m)

    def show_moment(self, moment: Moment, reach_m: float) -> None:
        self._show_strokes(self._moment_curves, moment.strokes, reach_m, Level.MOMENT)
        if len(moment.cloud) or len(self.cloud.data):
            self.cloud.setData(*self.projection @ moment.cloud.T)
        self.cloud.setVisible(len(moment.cloud) > 0)  # even an empty one is measured for every frame
        _set_still_marks(self._chaser, *self.projection @ moment.chaser.T)

    def fade(self, is_stale: bool) -> None:
        """Make all that comes from the result faint, or clear again."""
        for item in (*self._scene_curves, *self._moment_curves, self._burns, self.cloud, self.closest_ring):
            item.setOpacity(_STALE_OPACITY if is_stale else 1.0)

    def _show_closest(self, closest: ClosestApproach | None, reach_m: float) -> None:
        if closest is None or abs(closest.position).max() >= reach_m:
            _set_still_marks(self.closest_ring, [], [])
            return
        x, y = self.projection @ closest.position
        _set_still_marks(self.closest_ring, [x], [y], data=[closest.t_s], pen=pen(closest.role, width=1.5))

    def _show_strokes(self, curves: list[Any], strokes: list[Stroke], reach_m: float, level: Level) -> None:
        """The curves are used again, with as many added or removed as it takes."""
        while len(curves) > len(strokes):
            self._plot.removeItem(curves.pop())
        while len(curves) < len(strokes):
            curves.append(add_curve(self._plot, _NO_VALUES, _NO_VALUES, pen("text")))
            curves[-1].setZValue(level)
        for curve, stroke in zip(curves, strokes, strict=True):
            x, y = self._projected(stroke.points, reach_m)
            set_curve(curve, x, y, pen(stroke.role, stroke.style, stroke.width, stroke.alpha))

    def _projected(self, points: Array, reach_m: float) -> Array:
        """Rows x and y. What is far outside the view is NaN: it is slow to draw, or misleads."""
        flat = self.projection @ points.T
        is_in_reach = abs(flat).max(axis=0) < reach_m
        is_faithful = abs(points).max(axis=1) < max(reach_m, MISLEADING_RANGE_M)
        is_drawn = is_in_reach & is_faithful
        is_drawn[1:-1] |= is_drawn[:-2] | is_drawn[2:]  # a line goes on to its first point outside
        return np.where(is_drawn, flat, np.nan)
