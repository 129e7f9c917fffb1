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


def prepare() -> None:
    """Settings that must be made before the QApplication exists."""
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
    # Painting calls into Python hundreds of times, and each call waits this long for a busy worker.
    sys.setswitchinterval(2e-4)
    gc.freeze()
    gc.enable()


def open_window(scenario: Path | None) -> MainWindow:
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
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        raise InputError("there is no display for the window; `hillframe run SCENARIO.toml` needs none")
    prepare()
    application = QApplication(sys.argv[:1])
    windows = [open_window(scenario)]

    def show_fault(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        traceback.print_exception(kind, error, trace)
        for window in application.topLevelWidgets():
            if isinstance(window, MainWindow):
                window.workspace.notice.emit(f"Internal error: {error!r}")

    sys.excepthook = show_fault
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # unsaved work is offered at the next start
    status = application.exec()
    if any(thread.name.startswith("hillframe") for thread in threading.enumerate()):
        os._exit(status)  # in a kernel or compiling one, which cannot be interrupted
    del windows
    return status
