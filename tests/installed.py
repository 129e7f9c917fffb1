"""The window on every example. `./dev wheel` runs this with the installed copy, outside the checkout."""

import sys
import time

from PySide6.QtWidgets import QApplication

import core
from gui.app.application import open_window, prepare
from gui.app.files import EXAMPLES
from gui.app.language import tr, use_language


def settle(workspace):
    """Run the event loop until the plan is there."""
    QApplication.processEvents()
    while workspace.busy:
        time.sleep(0.01)
        QApplication.processEvents()


def plan_example(window, path):
    """Open an example and return its result. A tour's search is cut to its first answer."""
    workspace = window.workspace
    window.files.open_example(path)
    if workspace.document.scenario.tour:
        workspace.document.edit("", {("phase", 0, "search_time_s"): 0})
        workspace.run()
    settle(workspace)
    return workspace.exportable


def main():
    prepare()
    application = QApplication([])
    window = open_window(None)
    window.files.may_leave = lambda: True
    faults = []
    sys.excepthook = lambda _kind, error, _trace: faults.append(error)
    settle(window.workspace)
    for path in sorted(EXAMPLES.glob("*.toml")):
        result = plan_example(window, path)
        print(f"{path.name}: {window.timeline.status.text()}", flush=True)
        assert not faults, faults
        assert result is not None
        assert result.ok
    use_language("zh_CN")
    assert tr("Fly-around") == "绕飞"
    window.close()
    application.shutdown()


if __name__ == "__main__":
    assert core.__file__.startswith(sys.prefix), core.__file__
    try:
        main()
    finally:
        sys.excepthook = sys.__excepthook__  # or a failed assertion would go unprinted
