"""The time slider, with the phases and the thrust drawn along it."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSlider, QStyle

from core.messages import Message
from gui.app.language import tr
from gui.app.theme import colour, tooltip
from gui.model.workspace import Workspace

STEPS = 100_000
_ARROW_STEP = 50
_PAGE_STEP = 2000
# In pixels.
_LEAST_SIZE = (160, 28)
_MARK_HEIGHT = 6
_END_MARK_ALPHA = 170
# A duty below the first is rounding; any other is drawn with at least this opacity.
_LEAST_DUTY = 1e-9
_LEAST_OPACITY = 0.2
_TIP = Message(
    "Time. Above: the ends of phases and legs. Below: impulses, and thrust, darker where there is more."
)


class TimeSlider(QSlider):
    """Its value runs from 0 to `STEPS` over the whole flight."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._workspace = workspace
        self.setMaximum(STEPS)
        self.setSingleStep(_ARROW_STEP)
        self.setPageStep(_PAGE_STEP)
        self.setMinimumSize(*_LEAST_SIZE)
        self.setAccessibleName(tr("Time"))
        self.setToolTip(tooltip(_TIP))
        workspace.result_changed.connect(self.update)

    def duties(self, columns: int) -> list[float]:
        """The share of each column's time that the engine is on; 1 where there is an impulse."""
        result = self._workspace.result
        if result is None or result.flight is None or not result.duration_s:
            return []
        column_s = result.duration_s / columns
        duties = np.zeros(columns)
        spans = result.flight.thrust_spans
        if len(spans):
            # The time that the engine has run, at each switch on and off and then at each column's edge.
            gains_s = np.column_stack([np.zeros(len(spans)), spans[:, 1] - spans[:, 0]])
            run_s = np.interp(column_s * np.arange(columns + 1), spans.ravel(), np.cumsum(gains_s))
            duties = np.diff(run_s) / column_s
        for impulse in result.flight.plan.impulses:
            duties[min(int(impulse.t_s / column_s), columns - 1)] = 1.0
        return list(np.clip(duties, 0.0, 1.0).tolist())

    def _end_shares(self) -> list[float]:
        """Where each phase, or each leg of a tour, ends: as a share of the whole flight."""
        duration_s = self._workspace.duration_s
        ends_s = []
        for phase in self._workspace.phase_results:
            ends_s += [stop.release_s for stop in phase.plan.stops] or [phase.plan.end_s]
        return [end_s / duration_s for end_s in ends_s] if duration_s else []

    def paintEvent(self, event: QPaintEvent) -> None:
        margin = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength) // 2
        width = self.width() - 2 * margin
        shade = colour("burn")
        with QPainter(self) as painter:
            for column, duty in enumerate(self.duties(width)):
                if duty > _LEAST_DUTY:
                    shade.setAlphaF(_LEAST_OPACITY + (1.0 - _LEAST_OPACITY) * duty)
                    painter.fillRect(margin + column, self.height() - _MARK_HEIGHT, 1, _MARK_HEIGHT, shade)
            for share in self._end_shares():
                mark = QRectF(margin + share * (width - 1), 0, 1, _MARK_HEIGHT)
                painter.fillRect(mark, colour("text", _END_MARK_ALPHA))
        super().paintEvent(event)
