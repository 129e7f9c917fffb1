"""What the pyqtgraph views share: pens, curves, and a canvas in the palette's colours."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QPen
from PySide6.QtWidgets import QGraphicsItem

from core.numerics import Array
from gui.app.theme import colour

AXIS_SIDES = ("left", "bottom")
_DASHES = {"overlay": Qt.PenStyle.DashLine, "design": Qt.PenStyle.DashLine, "limit": Qt.PenStyle.DotLine}
# A line wider than this many pixels is a band.
_BAND_WIDTH = 3.0


def pen(role: str, style: str = "flown", width: float = 1.0, alpha: int = 255) -> QPen:
    """A pen in a colour of the theme, dashed as a `Curve` of that style is."""
    line: QPen = pg.mkPen(colour(role, alpha), width=width, style=_DASHES.get(style, Qt.PenStyle.SolidLine))
    if style in _DASHES or width > _BAND_WIDTH:
        line.setCapStyle(Qt.PenCapStyle.FlatCap)
    return line


def add_curve(plot: Any, x: Array, y: Array, line: QPen) -> Any:
    """A new line with gaps at NaN. It is kept as a picture, so that what moves over it repaints at once."""
    item = pg.PlotCurveItem(antialias=True)
    item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
    set_curve(item, x, y, line)
    plot.addItem(item)
    return item


def set_curve(item: Any, x: Array, y: Array, line: QPen) -> None:
    """Give a line other points and another pen."""
    # Qt strokes a long wide path very slowly, and its pieces quickly; but dashes and bands need the path.
    in_pieces = line.style() == Qt.PenStyle.SolidLine and 1.0 < line.widthF() < _BAND_WIDTH
    item.setSegmentedLineMode("on" if in_pieces else "off")
    cache_mode = item.cacheMode()
    item.setCacheMode(QGraphicsItem.CacheMode.NoCache)  # or a part of the old picture can stay behind
    item.setData(np.asarray(x, float), np.asarray(y, float), pen=line, connect="finite")
    item.setCacheMode(cache_mode)


class Canvas(pg.GraphicsLayoutWidget):
    """Plots in the palette's colours. `restyled` asks the owner to draw again after a change of theme."""

    restyled = Signal()
    _is_built = False  # Qt changes the palette while the widget is being made, too

    def __init__(self) -> None:
        super().__init__()
        self.ci.setContentsMargins(2, 4, 8, 0)
        self.ci.setSpacing(4)
        self.setAcceptDrops(False)  # they are the window's
        self.setBackground(colour("ground"))
        self._skip_hovering_in_drags()
        self._is_built = True

    def _skip_hovering_in_drags(self) -> None:
        """Looking for what is under the pointer takes a sixth of a frame, and is of no use during a drag."""
        scene = self.scene()
        send_hover_events = scene.sendHoverEvents

        def send_unless_dragging(*event: Any, **options: Any) -> None:
            if scene.dragItem is None:
                send_hover_events(*event, **options)

        scene.sendHoverEvents = send_unless_dragging

    def add_plot(self, row: int, column: int) -> Any:
        """A new plot in the grid, with no menu, no buttons and no SI prefixes."""
        plot = self.addPlot(row, column, enableMenu=False)
        plot.hideButtons()
        for side in AXIS_SIDES:
            plot.getAxis(side).enableAutoSIPrefix(False)
        _colour_axes(plot)
        return plot

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._is_built:
            self.setBackground(colour("ground"))
            for plot in self.ci.items:
                if isinstance(plot, pg.PlotItem):
                    _colour_axes(plot)
            self.restyled.emit()


def _colour_axes(plot: Any) -> None:
    for side in AXIS_SIDES:
        plot.getAxis(side).setPen(pen("muted"))
        plot.getAxis(side).setTextPen(pen("text"))
