"""The time slider, with the phases and the thrust drawn along it."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSlider, QStyle

from gui.app.language import tr
from gui.app.theme import colour, tooltip
from gui.model.workspace import Workspace

STEPS = 100_000


class TimeSlider(QSlider):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._workspace = workspace
        self.setMaximum(STEPS)
        self.setSingleStep(50)
        self.setPageStep(2000)
        self.setMinimumSize(160, 28)
        self.setAccessibleName(tr("Time"))
        self.setToolTip(
            tooltip(
                "Time. Above: the ends of phases and legs. Below: impulses, and thrust, darker where "
                "there is more."
            )
        )
        workspace.result_changed.connect(self.update)

    def duties(self, columns: int) -> list[float]:
        """The share of each column's time that the engine is on; 1 where there is an impulse."""
        flight = self._workspace.result.flight if self._workspace.result else None
        if flight is None or not flight.plan.end_s:
            return []
        edges, spans = np.linspace(0.0, flight.plan.end_s, columns + 1), flight.thrust_spans
        on = np.cumsum(np.column_stack([np.zeros(len(spans)), np.diff(spans)[:, 0]]))
        duty = np.diff(np.interp(edges, spans.ravel(), on)) / edges[1] if len(on) else np.zeros(columns)
        duty[[min(int(impulse.t_s / edges[1]), columns - 1) for impulse in flight.plan.impulses]] = 1.0
        return list(np.clip(duty, 0.0, 1.0).tolist())

    def paintEvent(self, event: QPaintEvent) -> None:
        margin = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength) // 2
        result, width = self._workspace.result, self.width() - 2 * margin
        with QPainter(self) as painter:
            shade = colour("burn")
            for x, duty in enumerate(self.duties(width)):
                if duty > 1e-9:
                    shade.setAlphaF(0.2 + 0.8 * duty)
                    painter.fillRect(margin + x, self.height() - 6, 1, 6, shade)
            for phase in result.phases if result and result.duration_s else ():
                for t in [stop.release_s for stop in phase.plan.stops] or [phase.plan.end_s]:
                    share = t / result.duration_s if result else 0.0
                    painter.fillRect(QRectF(margin + share * (width - 1), 0, 1, 6), colour("text", 170))
        super().paintEvent(event)
