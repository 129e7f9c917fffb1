"""A tree whose texts wrap to the width of their columns, so that none is cut off."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTreeWidget

from gui.app.language import tr

# In pixels.
_INDENTATION = 12
_SIDE_ROOM = 10  # in a column that is as wide as its texts
_END_ROOM = 3


class _WrappingDelegate(QStyledItemDelegate):
    """Qt wraps a tree's texts, but makes no row higher for that."""

    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        tree = self._tree
        text = index.data() or ""
        column = index.column()
        if tree.isFirstColumnSpanned(index.row(), index.parent()):
            return QSize(0, tree.fontMetrics().height() + _END_ROOM)
        if tree.header().sectionResizeMode(column) != QHeaderView.ResizeMode.Stretch:
            width = tree.fontMetrics().horizontalAdvance(text) + _SIDE_ROOM
            return QSize(width, tree.fontMetrics().height() + _END_ROOM)
        margin = tree.style().pixelMetric(QStyle.PixelMetric.PM_FocusFrameHMargin) + 1  # as Qt draws a cell
        width = tree.columnWidth(column) - 2 * margin
        if column == 0:
            width -= 2 * _INDENTATION
        area = tree.fontMetrics().boundingRect(QRect(0, 0, max(width, 1), 0), Qt.TextFlag.TextWordWrap, text)
        return QSize(area.width(), area.height() + _END_ROOM)


class WrappingTree(QTreeWidget):
    """Groups of rows. The `wrapped` columns share the width that the others leave."""

    def __init__(self, titles: Sequence[str], wrapped: Sequence[int]) -> None:
        super().__init__()
        self.setHeaderLabels([tr(title) for title in titles])
        self.setIndentation(_INDENTATION)
        self.setWordWrap(True)
        self.setAlternatingRowColors(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.setItemDelegate(_WrappingDelegate(self))
        header = self.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for column in wrapped:
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        header.sectionResized.connect(lambda: self.scheduleDelayedItemsLayout())
