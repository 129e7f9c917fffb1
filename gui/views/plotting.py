"""What the pyqtgraph views share."""

import re
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QPen
from PySide6.QtWidgets import QGraphicsItem

from core.numerics import Array
from gui.app.language import tr
from gui.app.theme import colour

_BREAKABLE = re.compile("(?<=[一-鿿，])(?=.)")  # a line of Chinese may break anywhere, unless it is joined
_DASHES = {"overlay": Qt.PenStyle.DashLine, "design": Qt.PenStyle.DashLine, "limit": Qt.PenStyle.DotLine}


def pen(role: str, style: str = "flown", width: float = 1.0, alpha: int = 255) -> QPen:
    result: QPen = pg.mkPen(colour(role, alpha), width=width, style=_DASHES.get(style, Qt.PenStyle.SolidLine))
    if style in _DASHES or width > 3.0:
        result.setCapStyle(Qt.PenCapStyle.FlatCap)
    return result


def curve(plot: Any, x: Array, y: Array, line: QPen) -> Any:
    """A line with gaps at NaN. It is kept as a picture, so that what moves over it repaints at once."""
    item = pg.PlotCurveItem(antialias=True)
    item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
    set_curve(item, x, y, line)
    plot.addItem(item)
    return item


def set_curve(item: Any, x: Array, y: Array, line: QPen) -> None:
    # Qt strokes a long wide path very slowly, and its pieces quickly; but dashes and bands need the path.
    in_pieces = line.style() == Qt.PenStyle.SolidLine and 1.0 < line.widthF() < 3.0
    item.setSegmentedLineMode("on" if in_pieces else "off")
    kept = item.cacheMode()
    item.setCacheMode(QGraphicsItem.CacheMode.NoCache)  # or a part of the old picture can stay behind
    item.setData(np.asarray(x, float), np.asarray(y, float), pen=line, connect="finite")
    item.setCacheMode(kept)


def legend_text(entries: list[tuple[str, str, str]], dark: bool | None = None) -> str:
    """Rich text for entries of a colour's role, a symbol and a name."""
    return " &nbsp; ".join(
        f'<span style="color:{colour(role, dark=dark).name()}">{symbol}</span>&nbsp;'
        + _BREAKABLE.sub("\u2060", tr(name)).replace(" ", "&nbsp;")
        for role, symbol, name in entries
    )


class Canvas(pg.GraphicsLayoutWidget):
    """Plots in the palette's colours. `restyled` asks the owner to draw again after a change of theme."""

    restyled = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.ci.setContentsMargins(2, 4, 8, 0)
        self.ci.setSpacing(4)
        self.setAcceptDrops(False)  # they are the window's
        self.setBackground(colour("ground"))
        # Looking for what is under the pointer takes a sixth of a frame, and is of no use during a drag.
        scene, hover = self.scene(), self.scene().sendHoverEvents
        scene.sendHoverEvents = lambda *event, **options: scene.dragItem or hover(*event, **options)

    def add_plot(self, row: int, column: int) -> Any:
        plot = self.addPlot(row, column, enableMenu=False)
        plot.hideButtons()
        for side in ("left", "bottom"):
            plot.getAxis(side).enableAutoSIPrefix(False)
        style_axes(plot)
        return plot

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and "ci" in self.__dict__:
            self.setBackground(colour("ground"))
            for plot in self.ci.items:
                if isinstance(plot, pg.PlotItem):
                    style_axes(plot)
            self.restyled.emit()


def style_axes(plot: Any) -> None:
    for side in ("left", "bottom"):
        plot.getAxis(side).setPen(pen("muted"))
        plot.getAxis(side).setTextPen(pen("text"))
