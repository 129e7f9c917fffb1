"""The draggable marks of the relative view."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt

from core.messages import Message
from gui.app.language import tr
from gui.app.theme import colour
from gui.model.workspace import Workspace
from gui.phases.shared.sketch import ALONG_TRACK, Handle
from gui.views.plotting import pen
from gui.views.relative.layers import Level


class HandleItem(pg.TargetItem):
    """A drag edits the document, as one undo step; the document then says where the handle is."""

    def __init__(self, workspace: Workspace, handle: Handle, plot: Any) -> None:
        super().__init__(size=13, symbol=handle.symbol, pen=pen("text"), hoverPen=pen("text", width=2))
        self._workspace = workspace
        self._handle = handle
        self._plot = plot
        self._gesture: object = None
        self._undo_label = Message("Drag the {handle}", handle=handle.name)
        self.setBrush(colour("good", 190))
        self.setHoverBrush(colour("good"))
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setToolTip(tr(Message("Drag to change the {handle}", handle=handle.name)))
        self.setZValue(Level.HANDLE)
        text = tr(handle.name) if handle.is_labelled else ""
        self._caption = pg.TextItem(text, colour("text"), anchor=handle.anchor)
        self._caption.setZValue(Level.HANDLE_CAPTION)
        plot.addItem(self)
        plot.addItem(self._caption)

    @property
    def is_dragged(self) -> bool:
        return self._gesture is not None

    def place(self, handle: Handle) -> None:
        """Stand for the same handle of a newer sketch."""
        if handle.anchor != self._handle.anchor:
            self._caption.setAnchor(handle.anchor)
        self._handle = handle
        for item in (self, self._caption):
            item.setPos(handle.position[ALONG_TRACK], handle.position[handle.axis])

    def remove(self) -> None:
        """Leave the plot."""
        self._plot.removeItem(self)
        self._plot.removeItem(self._caption)

    def mouseDragEvent(self, event: Any) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        event.accept()
        if event.isStart():
            self._gesture = object()
        view_box = self.getViewBox()
        if self.is_dragged and view_box is not None:  # an undo during the drag can take the handle away
            pointer = view_box.mapSceneToView(event.scenePos())
            changes = self._handle.drag(pointer.x(), pointer.y())
            self._workspace.try_edit(self._undo_label, changes, self._gesture)
        if event.isFinish():
            self._gesture = None
