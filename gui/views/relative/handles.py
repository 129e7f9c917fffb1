"""The draggable marks of the relative view."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt

from gui.app.language import tr
from gui.app.theme import colour
from gui.model.workspace import Workspace
from gui.views.plotting import pen
from gui.views.relative.sketch import Handle


class HandleItem(pg.TargetItem):
    """A drag edits the document, as one undo step; the document then says where the handle is."""

    def __init__(self, workspace: Workspace, handle: Handle) -> None:
        super().__init__(size=13, symbol=handle.symbol, pen=pen("text"), hoverPen=pen("text", width=2))
        self._workspace, self.handle = workspace, handle
        self.gesture: Handle | None = None
        self.setBrush(colour("good", 190))
        self.setHoverBrush(colour("good"))
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setToolTip(tr(f"Drag to change the {handle.name}"))
        self.setZValue(20)
        self.caption = pg.TextItem(tr(handle.name) * handle.labelled, colour("text"), anchor=handle.anchor)
        self.caption.setZValue(19)

    def place(self, handle: Handle) -> None:
        self.handle = handle
        for item in (self, self.caption):
            item.setPos(handle.position[1], handle.position[handle.axis])

    def mouseDragEvent(self, event: Any) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        event.accept()
        if event.isStart():
            self.gesture = self.handle
        gesture, point = self.gesture, self.getViewBox().mapSceneToView(event.scenePos())
        if gesture is not None:
            self._workspace.try_edit(
                f"Drag the {gesture.name}", self.handle.drag(point.x(), point.y()), gesture
            )
        if event.isFinish():
            self.gesture = None
