"""The Study tab: a metric against one or two inputs, with each point's verdict. A click applies a point."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from core.formats.export.check_table import OUTCOME_WORDS
from core.formats.export.study_table import study_notes, study_quantities
from core.formats.export.values import heading, number_text
from core.formats.scenario.inputs import inputs_of
from core.messages import Message, as_message, joined
from core.numerics import Array
from core.plan import MissionResult
from core.plan.analyses import Trade
from gui.app.language import tr
from gui.app.theme import colour, plain_label, tint, tooltip
from gui.forms.editors import Choice
from gui.model.workspace import Workspace
from gui.views.plotting import Canvas, pen

# In pixels.
_SIDE_WIDTH = 250
_LIST_ROOM = 30
_POINT_SIZE = 12
_CROWDED_POINT_SIZE = 6
_HOVER_SIZE = 16
_RING_SIZE = 21
_COLOUR_BAR_WIDTH = 12
_COLOUR_AXIS_WIDTH = 64

_CROWD = 300  # points
_STALE_OPACITY = 0.3
_LEGEND = Message("● passes   ▲ warns   ✖ fails")
_ADVICE = Message("Click a point to apply it. A ring marks the present values.")


class _Look(NamedTuple):
    """A point's pyqtgraph symbol, and the role of its colour."""

    symbol: str
    role: str


_LOOKS = {"pass": _Look("o", "good"), "warning": _Look("t1", "target"), "fail": _Look("x", "bad")}


class StudyView(QWidget):
    """`plot` and `points`, the item that marks each point, are None while there is no study to show."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._shows_stale = False
        self.plot: Any = None
        self.points: Any = None
        self.canvas = Canvas()
        self.metrics = Choice()
        self.metrics.setFixedWidth(_SIDE_WIDTH)
        self.metrics.setToolTip(tr("The metric to plot"))
        self.hint = plain_label()
        self.hint.setFixedWidth(_SIDE_WIDTH)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        layout = QGridLayout(self)
        layout.setContentsMargins(4, 4, 0, 0)
        layout.addWidget(self.metrics, 0, 0)
        layout.addWidget(self.hint, 1, 0)
        layout.addWidget(self.canvas, 0, 1, 2, 1)
        self.metrics.activated.connect(self._choose_metric)
        self.canvas.restyled.connect(self._draw)
        workspace.result_changed.connect(self._draw)
        workspace.status_changed.connect(self._follow_staleness)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._draw()

    def _choose_metric(self, index: int) -> None:
        self._workspace.try_edit(
            Message("Choose a metric"), {("study", "metric"): self.metrics.itemData(index)}
        )

    def _follow_staleness(self) -> None:
        if self.isVisible() and self._workspace.stale != self._shows_stale:
            self._show_hint()

    def _draw(self) -> None:
        if not self.isVisible():
            return
        self.canvas.clear()
        self.metrics.clear()
        self.plot = None
        self.points = None
        result = self._workspace.result
        study = self._workspace.document.scenario.study
        if result and result.trade and study:
            self._list_metrics(result, result.trade, study.metric)
            self._draw_study(result.trade)
        self.metrics.setEnabled(self.metrics.count() > 0)
        self._show_hint()

    def _show_hint(self) -> None:
        """Say what the marks mean, or why there are none. A stale study is faded, and has no marks."""
        result = self._workspace.result
        self._shows_stale = self._workspace.stale
        if self._workspace.document.scenario.study is None:
            lines = [Message("Add ▸ Trade study sweeps one or two inputs.")]
        elif result is None or result.trade is None:
            lines = [Message("Press Run (F5) to do the study.")]
        elif self._shows_stale:
            lines = [Message("Stale: these are an earlier plan's.")]
        else:
            lines = [_LEGEND, *study_notes(result, result.trade), _ADVICE]
        self.hint.setText(tr(joined("\n", lines)))
        tint(self.hint, "warning" if self._shows_stale and self.plot else None)
        self.canvas.ci.setOpacity(_STALE_OPACITY if self._shows_stale else 1.0)
        if self.points is not None:
            self.points.setVisible(not self._shows_stale)

    def _list_metrics(self, result: MissionResult, trade: Trade, chosen: str) -> None:
        """List all that was measured. If the scenario's choice is not among it, the first is shown."""
        for key, quantity in study_quantities(result, trade).items():
            self.metrics.addItem(tr(heading(quantity)), key)
        self.metrics.view().setMinimumWidth(self.metrics.view().sizeHintForColumn(0) + _LIST_ROOM)
        self.metrics.setCurrentIndex(max(self.metrics.findData(chosen), 0))

    def _draw_study(self, trade: Trade) -> None:
        """A curve over one input, or a map over two."""
        metric = self.metrics.currentData() or ""  # there is none if no point has a plan
        values = trade.grid(metric)
        keys = list(trade.axes)
        places = np.array([[row[key] for key in keys] for row in trade.rows], dtype=float)
        self.plot = self.canvas.add_plot(0, 0)
        self.plot.setTitle(
            self.metrics.currentText(), color=colour("text"), size=f"{self.font().pointSize()}pt"
        )
        self.plot.setLabels(bottom=keys[0])
        if len(keys) == 2:
            self.plot.setLabels(left=_short_name(keys[1]))
            self._draw_map(trade, values)
        else:
            self.plot.plot(places[:, 0], values, pen=pen("chaser", width=1.5), connect="finite")
            floor = min(values[np.isfinite(values)], default=0.0)  # where a point without a plan goes
            places = np.column_stack([places, np.nan_to_num(values, nan=floor)])
        self._draw_points(trade, places, metric)

    def _draw_map(self, trade: Trade, values: Array) -> None:
        """A cell in the value's colour around each point, and the scale of those colours."""
        known = values[np.isfinite(values)]
        if not known.size:
            return
        (left, width), (bottom, height) = map(_cell_span, trade.axes.values())
        levels = (known.min(), known.max() + 1e-12 + 1e-9 * abs(known.max()))  # never one and the same
        image = pg.ImageItem(
            values, axisOrder="col-major", rect=QRectF(left, bottom, width, height), levels=levels
        )
        self.plot.addItem(image)
        scale = pg.ColorBarItem(levels, width=_COLOUR_BAR_WIDTH, colorMap="cividis", interactive=False)
        scale.setImageItem(image)
        scale.getAxis("right").setTextPen(pen("text"))
        scale.getAxis("right").setWidth(_COLOUR_AXIS_WIDTH)
        self.canvas.addItem(scale, 0, 1)

    def _draw_points(self, trade: Trade, places: Array, metric: str) -> None:
        """Mark each point by its verdict, and ring the one that the scenario is at."""
        inputs = inputs_of(self._workspace.document.scenario)
        is_present = [
            all(key in inputs and inputs[key].value == row[key] for key in trade.axes) for row in trade.rows
        ]
        ring = pg.ScatterPlotItem(
            *places[is_present].T, size=_RING_SIZE, brush=None, pen=pen("burn", width=2)
        )
        self.plot.addItem(ring)
        looks = [_LOOKS[row["verdict"]] for row in trade.rows]
        self.points = pg.ScatterPlotItem(
            *places.T,
            symbol=[look.symbol for look in looks],
            brush=[colour(look.role) for look in looks],
            pen=pen("ground"),
            size=_POINT_SIZE if len(places) < _CROWD else _CROWDED_POINT_SIZE,
            data=trade.rows,
            hoverable=True,
            hoverSize=_HOVER_SIZE,
            tip=partial(_point_tip, [*trade.axes, metric]),
        )
        self.points.sigClicked.connect(lambda _item, clicked, _event: self._apply(trade, clicked[0].data()))
        self.plot.addItem(self.points)

    def _apply(self, trade: Trade, row: dict[str, Any]) -> None:
        inputs = inputs_of(self._workspace.document.scenario)
        if all(key in inputs for key in trade.axes):
            changes = {inputs[key].path: row[key] for key in trade.axes}
            self._workspace.try_edit(Message("Apply a point of the study"), changes)


def _point_tip(keys: list[str], x: float, y: float, data: dict[str, Any]) -> str:
    """A point's values, its verdict, and why it fails. pyqtgraph passes its place, and its row as `data`."""
    lines = [Message("{key} = {value}", key=key, value=number_text(data.get(key))) for key in keys if key]
    lines.append(OUTCOME_WORDS[data["verdict"]])
    if data["error"]:
        lines.append(as_message(data["error"]))
    return tooltip(joined("\n", lines))


def _cell_span(values: list[float]) -> tuple[float, float]:
    """Where the cells around some evenly spread values start, and how far they reach."""
    step = (values[-1] - values[0]) / (len(values) - 1) if len(values) > 1 else 1.0
    return values[0] - step / 2, step * len(values)


def _short_name(key: str) -> str:
    """A dotted name's last two parts after its first, as the tab is too low for the whole of it."""
    _, *rest = key.split(".")
    return ".".join(rest[-2:])
