"""Monte Carlo on the V-bar example and on a whole mission, and closing the window during a search."""

import os
import subprocess
import sys
import tempfile
import time

from core.formats import parse_scenario
from core.mission import run_mission
from tests.support import EXAMPLES, ROOT, example, run, virtual_display

CLOSING = """
import sys, time
from pathlib import Path
from PySide6.QtCore import QTimer
from gui.app import application
opened = application.open_window
def open_and_close(path):
    window = opened(path)
    QTimer.singleShot(4000, window.workspace.run)
    def close():
        print(time.time(), window.workspace.progress[1], flush=True)
        window.close()
    QTimer.singleShot(int(sys.argv[2]), close)
    return window
application.open_window = open_and_close
application.launch(Path(sys.argv[1]))
"""

if __name__ == "__main__":
    for name in ("vbar", "capture"):
        for guidance in ("open-loop", "retarget"):
            for samples in (300, 10_000):  # the first loads the kernels
                scenario, plan = (
                    parse_scenario(example(name, dispersion={"samples": samples, "guidance": guidance})),
                    run(example(name)),
                )
                began = time.perf_counter()
                run_mission(scenario, previous=plan)
            print(f"{name}, {guidance}: 10,000 samples in {time.perf_counter() - began:.2f} s")
    with virtual_display():
        for milliseconds in (9000, 10_000, 11_000):
            with tempfile.TemporaryDirectory() as home:
                scenario = f"{home}/tour.toml"
                with open(scenario, "w", encoding="utf-8") as file:
                    file.write(
                        example("tour_synthetic", phase={"catalogue": str(EXAMPLES / "synthetic_debris.csv")})
                    )
                command = [sys.executable, "-c", CLOSING, scenario, str(milliseconds)]
                said = subprocess.check_output(
                    command, cwd=ROOT, env=os.environ | {"HILLFRAME_HOME": home}, text=True
                )
                closed, doing = said.split(" ", 1)
                print(f"exited {time.time() - float(closed):.2f} s after closing during “{doing.strip()}”")
