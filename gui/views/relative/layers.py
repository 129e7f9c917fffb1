"""Drawing a scene's RTN lines and marks on one plot, through a projection."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGraphicsItem

from core.numerics import Array
from core.plan.zone import broken_line
from gui.app.theme import colour
from gui.views.plotting import curve, legend_text, pen, set_curve
from gui.views.relative.scene import Moment, Stroke, projected

_MARKS = [("target", "●", "target"), ("chaser", "●", "chaser"), ("burn", "▲", "burn")]
_NOTHING = np.zeros(0)


def stroke_legend(strokes: list[Stroke], has_design: bool) -> str:
    named = [(s.role, "━" if s.style == "flown" else "╌", s.name) for s in strokes if s.name]
    return legend_text(list(dict.fromkeys(_MARKS + named + [("text", "╌", "design")] * has_design)))


class Layers:
    """`projection` (2, 3) takes RTN to the plot's axes."""

    def __init__(self, plot: Any, projection: Array) -> None:
        self._plot, self.projection = plot, projection
        self._result: list[Any] = []
        self._moment: list[Any] = []
        self._design = curve(plot, _NOTHING, _NOTHING, pen("text", "design"))
        self._design.setZValue(5)
        self._design.setCacheMode(QGraphicsItem.CacheMode.NoCache)  # it changes with every step of a drag
        self._cloud = self._marks("good", "o", 2, 3)
        self._burns = self._marks("burn", "t1", 11, 6)
        self._marks("target", "o", 9, 21).setData([0.0], [0.0])
        self._chaser = self._marks("chaser", "o", 10, 22)

    def _marks(self, role: str, symbol: str, size: int, height: int) -> Any:
        item = pg.ScatterPlotItem(symbol=symbol, size=size, brush=colour(role), pen=None)
        item.setZValue(height)
        item.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self._plot.addItem(item)
        return item

    def _replace(self, items: list[Any], strokes: list[Stroke], reach: float) -> None:
        while len(items) > len(strokes):
            self._plot.removeItem(items.pop())
        while len(items) < len(strokes):
            items.append(curve(self._plot, _NOTHING, _NOTHING, pen("text")))
        for item, stroke in zip(items, strokes, strict=True):
            line = pen(stroke.role, stroke.style, stroke.width, stroke.alpha)
            x, y = projected(stroke.points, self.projection, reach)
            set_curve(item, x, y, line)

    def show_design(self, paths: list[Array], reach: float) -> None:
        self._design.setData(*projected(broken_line(paths), self.projection, reach), connect="finite")

    def show_result(self, strokes: list[Stroke], burns: Array, reach: float) -> None:
        self._replace(self._result, strokes, reach)
        self._burns.setData(*self.projection @ burns.T)

    def show_moment(self, now: Moment, reach: float) -> None:
        self._replace(self._moment, now.strokes, reach)
        for item in self._moment:
            item.setZValue(4)
        if len(now.cloud) or len(self._cloud.data):
            self._cloud.setData(*self.projection @ now.cloud.T)
        self._chaser.setData(*self.projection @ now.chaser.T)

    def fade(self, stale: bool) -> None:
        for item in (*self._result, *self._moment, self._burns, self._cloud):
            item.setOpacity(0.3 if stale else 1.0)
