"""Starting the application."""

import gc
import os
import signal
import sys
import threading
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QCoreApplication, Qt, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

import resources
from core.errors import InputError
from gui.app.window import MainWindow
from gui.model.jobs import failure_text

# Painting calls into Python hundreds of times, and each call waits this long for a busy worker.
_THREAD_SWITCH_S = 2e-4
_DISPLAY_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


def prepare() -> None:
    """Make the settings that must come before the QApplication exists."""
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
    sys.setswitchinterval(_THREAD_SWITCH_S)
    gc.freeze()
    gc.enable()


def open_window(scenario: Path | None) -> MainWindow:
    """A window on show. It opens the scenario, or the first example, once the event loop runs."""
    QApplication.setApplicationName("Hillframe")
    QApplication.setStyle("Fusion")
    QApplication.setWindowIcon(QIcon(str(resources.FOLDER / "icon.svg")))
    window = MainWindow()
    window.show()
    # A full collection over everything imported would stall the window for a tenth of a second.
    gc.freeze()
    window.workspace.warmed_up.connect(gc.freeze)
    QTimer.singleShot(0, window, lambda: window.files.start(scenario))
    return window


def launch(scenario: Path | None) -> int:
    """Run the window until it is closed, and return the exit status."""
    if sys.platform == "linux" and not any(os.environ.get(name) for name in _DISPLAY_VARIABLES):
        raise InputError("there is no display for the window; `hillframe run SCENARIO.toml` needs none")
    prepare()
    application = QApplication(sys.argv[:1])
    window = open_window(scenario)
    sys.excepthook = _show_fault
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # unsaved work is offered at the next start
    status = application.exec()
    if any(thread.name.startswith("hillframe") for thread in threading.enumerate()):
        os._exit(status)  # a worker is in a kernel or compiling one, which cannot be interrupted
    del window
    return status


def _show_fault(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    """Print an exception that a slot let through, and tell the user that there was one."""
    traceback.print_exception(kind, error, trace)
    for window in QApplication.topLevelWidgets():
        if isinstance(window, MainWindow):
            window.workspace.notice.emit(failure_text(error))
