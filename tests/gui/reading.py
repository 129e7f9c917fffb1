"""Reading every text that a window or a dialog has on show."""

import html
import re

import pyqtgraph
from PySide6.QtCore import QAbstractListModel, QAbstractTableModel, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QGraphicsTextItem,
    QGraphicsView,
    QGroupBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QTabBar,
    QTreeView,
    QWidget,
)

ROWS_READ = 40  # of each table
ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)


def texts_on_show(window):
    """The plain texts of all that is visible in a window, with its tooltips and its menus."""
    texts = [window.windowTitle()]
    for widget in window.findChildren(QWidget):
        if widget.isVisible():
            texts += [widget.toolTip(), widget.accessibleName(), *_own_texts(widget)]
    for action in window.findChildren(QAction):
        if not _is_pyqtgraphs(action):
            texts += [action.text(), action.toolTip()]
    return {_plain(text) for text in texts if isinstance(text, str)}


def _is_pyqtgraphs(action):
    """Its context menus are switched off."""
    return type(action.parent()).__module__.startswith(pyqtgraph.__name__)


def _plain(markup):
    return html.unescape(re.sub("</?[a-z][^>]*>", "", markup.replace("<br>", "\n")))


def _own_texts(widget):
    match widget:
        case QLabel() | QAbstractButton():
            return [widget.text()]
        case QGroupBox():
            return [widget.title()]
        case QLineEdit():
            return [widget.placeholderText()]
        case QPlainTextEdit():
            return [widget.toPlainText() if widget.isReadOnly() else widget.placeholderText()]
        case QComboBox():
            return map(widget.itemText, range(widget.count()))
        case QTabBar():
            return map(widget.tabText, range(widget.count()))
        case QHeaderView():
            sections = range(min(widget.count(), ROWS_READ))
            model = widget.model()
            return [model.headerData(at, widget.orientation(), role) for at in sections for role in ROLES]
        case QAbstractItemView():
            return _cells(widget, widget.rootIndex())
        case QGraphicsView():
            return _drawn_texts(widget.scene())
    return [widget.windowTitle()]


def _cells(view, parent):
    model = view.model()
    if isinstance(model, QAbstractListModel):
        columns = 1
    elif isinstance(model, QAbstractTableModel):
        columns = model.columnCount()
    else:
        columns = model.columnCount(parent)
    for row in range(min(model.rowCount(parent), ROWS_READ)):
        for column in range(columns):
            yield from (model.index(row, column, parent).data(role) for role in ROLES)
        if isinstance(view, QTreeView):
            yield from _cells(view, model.index(row, 0, parent))


def _drawn_texts(scene):
    """The titles, labels, legends and tooltips of plots."""
    for item in scene.items():
        if item.isVisible():
            yield item.toolTip()
            if isinstance(item, QGraphicsTextItem):
                yield item.toPlainText()
