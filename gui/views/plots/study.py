"""The Study tab: a metric against one or two inputs. A click on a point applies it."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from core.formats.export.summary import number_text
from core.formats.scenario.inputs import inputs_of
from core.numerics import Array
from core.plan.analyses import Trade
from gui.app.language import tr
from gui.app.theme import colour, plain_label
from gui.forms.editors import Choice
from gui.model.workspace import Workspace
from gui.views.plotting import Canvas, pen


class StudyView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.metrics, self.canvas, self.hint = Choice(), Canvas(), plain_label()
        self.metrics.setFixedWidth(230)
        self.metrics.setToolTip(tr("The metric to plot"))
        self.hint.setFixedWidth(230)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        layout = QGridLayout(self)
        layout.setContentsMargins(4, 4, 0, 0)
        layout.addWidget(self.metrics, 0, 0)
        layout.addWidget(self.hint, 1, 0)
        layout.addWidget(self.canvas, 0, 1, 2, 1)
        self.plot: Any = None
        self.metrics.textActivated.connect(
            lambda name: workspace.try_edit("Choose a metric", {("study", "metric"): name})
        )
        for signal in (workspace.result_changed, self.canvas.restyled):
            signal.connect(self._draw)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._draw()

    def _draw(self) -> None:
        if not self.isVisible():
            return
        result, study = self._workspace.result, self._workspace.document.scenario.study
        trade = result.trade if result else None
        self.canvas.clear()
        self.metrics.clear()
        self.metrics.setEnabled(bool(trade))
        self.plot = None
        if trade is None or study is None:
            self.hint.setText(
                tr(
                    "Press Run (F5) to do the study."
                    if study
                    else "Add ▸ Trade study sweeps one or two inputs."
                )
            )
            return
        self.metrics.addItems(trade.metrics)
        self.metrics.view().setMinimumWidth(self.metrics.view().sizeHintForColumn(0) + 30)
        self.metrics.setCurrentText(study.metric)
        self.hint.setText(
            tr(
                "Click a point to apply it. A ring marks the present values; a cross, no plan or a "
                "failed check."
            )
        )
        self.plot = self.canvas.add_plot(0, 0)
        (first, xs), *second = trade.axes.items()
        values, name = trade.grid(self.metrics.currentText()), self.metrics.currentText()
        if second:
            points = np.array([[row[key] for key in trade.axes] for row in trade.rows], dtype=float)
            self._draw_map(np.array(xs), np.array(second[0][1]), values)
        else:
            self.plot.plot(xs, values, pen=pen("chaser", width=1.5), connect="finite")
            points = np.column_stack(
                [xs, np.nan_to_num(values, nan=min(values[np.isfinite(values)], default=0.0))]
            )
        self.plot.setLabels(bottom=first, left=".".join(second[0][0].split(".")[1:][-2:]) if second else "")
        self.plot.setTitle(name, color=colour("text"), size=f"{self.font().pointSize()}pt")
        self._draw_points(trade, points, name)

    def _draw_map(self, xs: Array, ys: Array, values: Array) -> None:
        steps = [(axis[-1] - axis[0]) / (len(axis) - 1) if len(axis) > 1 else 1.0 for axis in (xs, ys)]
        area = QRectF(xs[0] - steps[0] / 2, ys[0] - steps[1] / 2, steps[0] * len(xs), steps[1] * len(ys))
        if (known := values[np.isfinite(values)]).size:
            levels = (known.min(), known.max() + 1e-12 + 1e-9 * abs(known.max()))
            self.plot.addItem(image := pg.ImageItem(values, axisOrder="col-major", rect=area, levels=levels))
            bar = pg.ColorBarItem(levels, width=12, colorMap="cividis", interactive=False)
            bar.setImageItem(image)
            bar.getAxis("right").setTextPen(pen("text"))
            bar.getAxis("right").setWidth(64)
            self.canvas.addItem(bar, 0, 1)

    def _draw_points(self, trade: Trade, points: Array, metric: str) -> None:
        def tip(x: float, y: float, data: dict[str, Any]) -> str:
            return "\n".join(
                [
                    *(f"{key} = {number_text(data.get(key))}" for key in (*trade.axes, metric)),
                    tr(data["error"] or ""),
                ]
            ).strip()

        symbols, size = ["o" if row["ok"] else "x" for row in trade.rows], 10 if len(points) < 300 else 5
        brushes = [colour("chaser" if row["ok"] else "bad") for row in trade.rows]
        marks = pg.ScatterPlotItem(
            *points.T,
            symbol=symbols,
            size=size,
            brush=brushes,
            pen=pen("ground"),
            data=trade.rows,
            hoverable=True,
            hoverSize=14,
            tip=tip,
        )
        marks.sigClicked.connect(lambda _, clicked, *__: self._apply(trade, clicked[0].data()))
        inputs = inputs_of(self._workspace.document.scenario)
        now = [
            k
            for k, row in enumerate(trade.rows)
            if all(key in inputs and inputs[key].value == row[key] for key in trade.axes)
        ]
        self.plot.addItem(pg.ScatterPlotItem(*points[now].T, size=19, brush=None, pen=pen("good", width=2)))
        self.plot.addItem(marks)

    def _apply(self, trade: Trade, row: dict[str, Any]) -> None:
        inputs = inputs_of(self._workspace.document.scenario)
        if all(key in inputs for key in trade.axes):
            self._workspace.try_edit(
                "Apply a point of the study", {inputs[key].path: row[key] for key in trade.axes}
            )
