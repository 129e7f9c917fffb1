"""A new kind of phase is one folder and one line in the registry, and needs nothing under gui/.

The registry is read at import, so the window runs in a process of its own.
"""

import json
import os
import pkgutil
import subprocess
import sys

from PySide6.QtWidgets import QApplication

from core.planners.registry import KINDS
from gui.app.application import prepare
from gui.app.window import MainWindow
from tests.gui.driver import Driver
from tests.support import EXAMPLES, ROOT

NEW_FOLDER = {
    "__init__.py": "",
    "parameters.py": """
from typing import Literal
from core.planners.shared.fields import setting
from core.planners.shared.phase_model import Kind, PhaseModel

class WaitPhase(PhaseModel):
    kind: Literal["wait"]
    wait_s: float = setting("Wait", "How long.", gt=0)

KIND = Kind("Idle wait", WaitPhase, "wait_s = 600")
""",
    "constraints.py": """
def constraints(phase, start):
    return start.safety.constraints(start.range_m)
""",
    "planner.py": """
from core.plan import Plan
from core.planners.shared.phase import Proposal

def plan(phase, start, monitor):
    return Proposal(Plan(start_s=start.t_s, end_s=start.t_s + phase.wait_s))
""",
    "metrics.py": """
from core.planners.shared.phase import Measurement

def measure(phase, start, flight, design, monitor):
    return Measurement()
""",
}
# It lays a folder over core/planners before anything has read the registry.
SCRIPT = """
import json, sys
import core.planners
core.planners.__path__.insert(0, sys.argv[1])
from tests.gui.test_new_kind import use_the_new_kind
print(json.dumps(use_the_new_kind()))
"""


def test_a_kind_without_handles_is_added_edited_judged_and_drawn(qapp, tmp_path):
    (tmp_path / "wait").mkdir()
    for name, source in NEW_FOLDER.items():
        (tmp_path / "wait" / name).write_text(source)
    registry = (ROOT / "core" / "planners" / "registry.py").read_text(encoding="utf-8")
    (tmp_path / "registry.py").write_text(registry.replace("_FOLDERS = (", '_FOLDERS = ("wait",'), "utf-8")

    environment = os.environ | {"HILLFRAME_HOME": str(tmp_path / "home")}
    command = [sys.executable, "-c", SCRIPT, str(tmp_path)]
    process = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, check=False)
    assert "Traceback" not in process.stderr
    seen = json.loads(process.stdout)
    assert seen["kind"] == "wait"
    assert seen["duration_s"] == 900
    assert seen["inherited"] == "Sphere 100 m (mission)"
    assert "keep-out" in seen["checks"]
    assert {"flown", "keep-out", "safe drift"} <= set(seen["strokes"])
    assert seen["has_closest_approach"]
    assert seen["handles"] == 0


def test_every_module_of_handles_is_named_after_a_kind():
    """A misspelt one would never be found."""
    modules = {module.name for module in pkgutil.iter_modules([str(ROOT / "gui" / "phases")])}
    assert modules - set(KINDS) == {"registry", "shared"}


def use_the_new_kind():
    """Work the window, and return what it shows."""
    prepare()
    application = QApplication([])
    user = Driver(MainWindow())
    user.window.show()
    user.window.files.open_example(EXAMPLES / "flyaround_close.toml")
    user.settle()
    user.menu("Safety")
    user.menu("Idle wait")
    user.type("phase[2].wait_s", "900")
    phase = user.workspace.exportable.phases[1]
    view = user.window.relative
    seen = {
        "kind": phase.kind,
        "duration_s": round(phase.metrics["duration_s"]),
        "inherited": user.field("phase[2].keep_out.inherited").text(),
        "checks": [check.name for check in phase.checks],
        "strokes": [stroke.name for stroke in view.scene.strokes],
        "has_closest_approach": view.scene.closest is not None,
        "handles": len(view.handles),
    }
    user.close()
    application.processEvents()
    return seen
