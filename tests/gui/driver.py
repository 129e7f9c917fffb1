"""Works the window with mouse and keyboard events, as a user would."""

import time

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import QAction, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

from gui.panels.chooser import Chooser

LEFT = Qt.MouseButton.LeftButton
NO_BUTTON = Qt.MouseButton.NoButton
NO_KEYS = Qt.KeyboardModifier.NoModifier
STROKE_STEPS = 5


def pump(seconds):
    """Run the event loop for a while. QTest.qWait would hold the GIL and starve the worker."""
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        time.sleep(0.002)


class Answerer:
    """Answers the modal dialogs that open, in turn.

    An answer is a path for a file dialog, a button for a message box, or a function that works any dialog.
    """

    def __init__(self, answers):
        self.waiting = list(answers)
        self.messages = []
        self.unexpected = []
        self._in_hand = []

    def look(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog.objectName() == "waiting" or dialog in self._in_hand:
            return
        if not self.waiting:
            self.unexpected.append(dialog.text() if isinstance(dialog, QMessageBox) else dialog.windowTitle())
            dialog.reject()
            return
        try:
            self._answer(dialog, self.waiting.pop(0))
        except BaseException:
            dialog.reject()
            raise

    def _answer(self, dialog, answer):
        if callable(answer):
            self._in_hand.append(dialog)
            answer(dialog)
        elif isinstance(dialog, QFileDialog):
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(answer))
            dialog.accept()
        else:
            self.messages.append(dialog.text())
            dialog.button(answer).click()


class Driver:
    def __init__(self, window):
        self.window = window
        self.workspace = window.workspace
        self.document = window.workspace.document

    def until(self, condition, seconds=300):
        """Run the event loop until the condition holds. The limit only keeps a fault from hanging."""
        end = time.monotonic() + seconds
        pump(0.02)
        while not condition():
            assert time.monotonic() < end, "the window never got there"
            pump(0.01)

    def settle(self):
        """Wait for the plan, and for the views that redraw a little after it."""
        self.until(lambda: not self.workspace.busy)
        pump(0.12)

    def close(self):
        """Close the window without saving."""
        self.window.files.may_leave = lambda: True
        self.window.close()

    def action(self, text):
        """The first command whose text begins so."""
        actions = self.window.findChildren(QAction)
        return next(action for action in actions if action.text().replace("&", "").startswith(text))

    def menu(self, text, *answers):
        """Trigger a command, answer its dialogs, and return the messages that were shown."""
        action = self.action(text)
        assert action.isEnabled()
        return self.answering(action.trigger, *answers)

    def answering(self, command, *answers):
        """Call a function, answer its dialogs, and return the messages that were shown."""
        answerer = Answerer(answers)
        timer = QTimer(interval=20)
        timer.timeout.connect(answerer.look)
        timer.start()
        command()
        self.settle()
        timer.stop()
        assert answerer.unexpected == []
        assert answerer.waiting == [], answerer.messages
        return answerer.messages

    def select(self, row):
        """Click a row of the mission list."""
        items = self.window.mission_list.list
        items.scrollToItem(items.item(row))
        QTest.mouseClick(items.viewport(), LEFT, pos=items.visualItemRect(items.item(row)).center())
        pump(0.02)

    def field(self, name):
        """The form's editor for a dotted name, or None."""
        return next((field for field in self.window.inspector.fields() if field.objectName() == name), None)

    def type(self, name, text):
        """Replace a field's text, and press Return."""
        line = self.field(name)
        line.selectAll()
        QTest.keyClick(line, Qt.Key.Key_Delete)
        QTest.keyClicks(line, text)
        QTest.keyClick(line, Qt.Key.Key_Return)
        self.settle()

    def choose(self, name, text):
        """Pick an entry of a field's list."""
        box = self.field(name)
        index = box.findText(text)
        assert index >= 0
        box.setCurrentIndex(index)
        box.activated.emit(index)
        self.settle()

    def pixel(self, axis, along, height):
        """Where a point of one of the relative view's plots is on its canvas."""
        view = self.window.relative
        in_scene = view.plots[axis].getViewBox().mapViewToScene(QPointF(along, height))
        return QPointF(view.canvas.mapFromScene(in_scene))

    def handle_pixel(self, name, axis):
        """Where a drag handle is on the relative view's canvas."""
        return self.pixel(axis, *self.window.relative.handles[name, axis].pos())

    def mouse(self, kind, point, held=True, canvas=None):
        """Send one event of the left button to a canvas, by default the relative view's."""
        viewport = (canvas or self.window.relative.canvas).viewport()
        changed = NO_BUTTON if kind == QEvent.Type.MouseMove else LEFT
        down = LEFT if held else NO_BUTTON
        event = QMouseEvent(kind, point, viewport.mapToGlobal(point), changed, down, NO_KEYS)
        QApplication.sendEvent(viewport, event)

    def grab(self, name, axis):
        """Press the button on a handle, and return where."""
        start = self.handle_pixel(name, axis)
        self.mouse(QEvent.Type.MouseMove, start, held=False)
        self.mouse(QEvent.Type.MouseButtonPress, start)
        return start

    def drag(self, name, along, height, axis=0):
        """Drag a handle to a point of its plot."""
        self.stroke(self.handle_pixel(name, axis), self.pixel(axis, along, height))

    def stroke(self, start, end, canvas=None):
        """Press at one pixel, move to another in a few steps, and let go."""
        pump(0.02)
        self.mouse(QEvent.Type.MouseMove, start, held=False, canvas=canvas)
        self.mouse(QEvent.Type.MouseButtonPress, start, canvas=canvas)
        for step in range(1, STROKE_STEPS + 1):
            pump(0.02)
            self.mouse(QEvent.Type.MouseMove, start + (end - start) * step / STROKE_STEPS, canvas=canvas)
        self.mouse(QEvent.Type.MouseButtonRelease, end, held=False, canvas=canvas)
        self.settle()

    def tab(self, page, choice=None):
        """Bring a page of the results to the front, and pick an entry of its list."""
        self.window.tabs.setCurrentWidget(page)
        pump(0.05)
        if choice:
            chooser = page.findChild(Chooser)
            chooser.setCurrentItem(chooser.findItems(choice, Qt.MatchFlag.MatchExactly)[0])
            pump(0.05)

    def table(self):
        """The texts of the maneuver table, row by row."""
        table = self.window.maneuvers
        columns = range(table.columnCount())
        return [[table.item(row, column).text() for column in columns] for row in range(table.rowCount())]
