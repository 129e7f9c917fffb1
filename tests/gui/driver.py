"""Works the window with mouse and keyboard events, as a user would."""

import time

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import QAction, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QWidget

from gui.panels.chooser import Chooser

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def pump(seconds):
    """QTest.qWait would hold the GIL and starve the worker."""
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        time.sleep(0.002)


class Driver:
    def __init__(self, window):
        self.window, self.workspace, self.document = window, window.workspace, window.workspace.document

    def until(self, condition, seconds=180):
        end = time.monotonic() + seconds
        pump(0.02)
        while not condition():
            assert time.monotonic() < end, "the window never got there"
            pump(0.01)

    def settle(self):
        self.until(lambda: not self.workspace.busy)
        pump(0.12)

    def action(self, text):
        return next(
            a for a in self.window.findChildren(QAction) if a.text().replace("&", "").startswith(text)
        )

    def menu(self, text, *answers):
        """Trigger a command, and answer its dialogs with paths, buttons or functions.

        Returns the messages shown.
        """
        action = self.action(text)
        assert action.isEnabled()
        return self.answering(action.trigger, *answers)

    def answering(self, command, *answers):
        waiting, messages, timer, busy = list(answers), [], QTimer(interval=20), []

        def answer():
            if (
                (dialog := QApplication.activeModalWidget()) is None
                or dialog.objectName() == "waiting"
                or dialog in busy
            ):
                return
            if waiting and callable(waiting[0]):
                busy.append(dialog)
                try:
                    waiting.pop(0)(dialog)
                except BaseException:
                    dialog.reject()
                    raise
            elif isinstance(dialog, QFileDialog) and waiting:
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(waiting.pop(0)))
                dialog.accept()
            elif waiting:
                messages.append(dialog.text())
                dialog.button(waiting.pop(0)).click()
            else:
                messages.append(f"unexpected dialog: {getattr(dialog, 'text', dialog.windowTitle)()}")
                dialog.reject()

        timer.timeout.connect(answer)
        timer.start()
        command()
        self.settle()
        timer.stop()
        assert not waiting and not any(text.startswith("unexpected dialog") for text in messages), messages
        return messages

    def select(self, row):
        items = self.window.mission_list.list
        items.scrollToItem(items.item(row))
        QTest.mouseClick(items.viewport(), LEFT, pos=items.visualItemRect(items.item(row)).center())
        pump(0.02)

    def field(self, name):
        return self.window.inspector.form.findChild(QWidget, name)

    def type(self, name, text):
        line = self.field(name)
        line.selectAll()
        QTest.keyClick(line, Qt.Key.Key_Delete)
        QTest.keyClicks(line, text)
        QTest.keyClick(line, Qt.Key.Key_Return)
        self.settle()

    def choose(self, name, text):
        box = self.field(name)
        index = box.findText(text)
        assert index >= 0
        box.setCurrentIndex(index)
        box.activated.emit(index)
        self.settle()

    def pixel(self, axis, along, height):
        view = self.window.relative
        return QPointF(
            view.canvas.mapFromScene(view.plots[axis].getViewBox().mapViewToScene(QPointF(along, height)))
        )

    def mouse(self, kind, point, held=True, canvas=None):
        port, none = (canvas or self.window.relative.canvas).viewport(), Qt.MouseButton.NoButton
        button = none if kind == QEvent.Type.MouseMove else LEFT
        QApplication.sendEvent(
            port, QMouseEvent(kind, point, port.mapToGlobal(point), button, LEFT if held else none, NO_KEYS)
        )

    def grab(self, name, axis):
        start = self.pixel(axis, *self.window.relative.handles[name, axis].pos())
        self.mouse(QEvent.Type.MouseMove, start, held=False)
        self.mouse(QEvent.Type.MouseButtonPress, start)
        return start

    def drag(self, name, along, height, axis=0):
        self.stroke(
            self.pixel(axis, *self.window.relative.handles[name, axis].pos()), self.pixel(axis, along, height)
        )

    def stroke(self, start, end, canvas=None):
        pump(0.02)
        self.mouse(QEvent.Type.MouseMove, start, False, canvas)
        self.mouse(QEvent.Type.MouseButtonPress, start, True, canvas)
        for step in range(1, 6):
            pump(0.02)
            self.mouse(QEvent.Type.MouseMove, start + (end - start) * step / 5, True, canvas)
        self.mouse(QEvent.Type.MouseButtonRelease, end, False, canvas)
        self.settle()

    def tab(self, page, choice=None):
        self.window.tabs.setCurrentWidget(page)
        pump(0.05)
        if choice:
            chooser = page.findChild(Chooser)
            chooser.setCurrentItem(chooser.findItems(choice, Qt.MatchFlag.MatchExactly)[0])
            pump(0.05)

    def table(self):
        table = self.window.maneuvers
        return [
            [table.item(r, c).text() for c in range(table.columnCount())] for r in range(table.rowCount())
        ]
