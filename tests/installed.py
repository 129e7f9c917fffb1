"""Run by `./dev wheel` with the installed copy's Python, outside the checkout: the window on every
example.
"""

import sys
import time

from PySide6.QtWidgets import QApplication

import core
from gui.app.application import open_window, prepare
from gui.app.files import EXAMPLES
from gui.app.language import tr, use_language

if __name__ == "__main__":
    assert core.__file__.startswith(sys.prefix), core.__file__
    prepare()
    application = QApplication([])
    window = open_window(None)
    workspace, faults = window.workspace, []
    sys.excepthook = lambda *fault: faults.append(fault[1])

    def settle():
        for _ in range(2):
            application.processEvents()
            while workspace.busy:
                application.processEvents()
                time.sleep(0.01)

    settle()
    for path in sorted(EXAMPLES.glob("*.toml")):
        window.files.open_example(path)
        if workspace.document.scenario.tour:
            workspace.document.edit("", {("phase", 0, "search_time_s"): 0})
            workspace.run()
        settle()
        print(path.name, window.timeline.status.text(), sep=": ", flush=True)
        assert workspace.exportable and workspace.exportable.ok and not faults, faults
        window.files.may_leave = lambda: True
    use_language("zh_CN")
    assert tr("Fly-around") == "绕飞"
    window.close()
    application.shutdown()
