"""Start-up time, event-loop stalls, drag redraw and memory of the real window, each run a fresh process.

Arguments: `--cold` empties the kernel cache first, as on a first start.
"""

import os
import subprocess
import sys
import tempfile
import time


def measure(began):
    import math
    import resource

    import gui  # noqa: F401  (first, as in main.py)

    # isort: split
    import numpy as np
    from PySide6.QtCore import QEvent, QPointF, QTimer
    from PySide6.QtWidgets import QApplication

    from gui.app.application import open_window, prepare
    from gui.app.files import EXAMPLES
    from tests.gui.driver import Driver, pump

    prepare()
    application = QApplication([])
    user = Driver(open_window(None))
    application.processEvents()
    print(f"window usable after {time.time() - began:.2f} s")
    ticks, texts, timer = [], set(), QTimer(interval=1)
    timer.timeout.connect(lambda: (ticks.append(time.perf_counter()), texts.add(user.workspace.progress[1])))
    timer.start()

    def stalls(title):
        ticks[:] = [time.perf_counter()]
        user.until(lambda: not user.workspace.busy)
        pump(0.04 if title == "first plan" else 0.2)  # the views redraw
        print(f"{title}: {ticks[-1] - ticks[0]:.1f} s, longest stall {1e3 * np.diff(ticks).max():.0f} ms")

    stalls("first plan")
    ticks[:] = [time.perf_counter()]
    pump(1.0)
    print(f"then making the globe, once: longest stall {1e3 * np.diff(ticks).max():.0f} ms")
    print("said that it was compiling:", any("Compiling" in text for text in texts))
    for name in ("five_burn_paper", "rendezvous", "tle_target", "vbar", "geo_inspection", "laser_catalogue"):
        user.window.files.open_example(EXAMPLES / f"{name}.toml")
        stalls(name)
    timer.stop()
    for name in ("flyaround_800km", "flyaround_close", "geo_inspection"):
        user.window.files.may_leave = lambda: True
        user.window.files.open_example(EXAMPLES / f"{name}.toml")
        user.settle()
        user.tab(user.window.plots)
        start, frames = user.grab("phase", 0), []
        for step in range(100):
            point = start + QPointF(40 * math.cos(step / 9), 40 * math.sin(step / 9))
            pump(0.012)
            before = time.perf_counter()
            user.mouse(QEvent.Type.MouseMove, point)
            application.processEvents()  # the scene notes what changed
            application.processEvents()  # and it is painted
            frames.append(1e3 * (time.perf_counter() - before))
        user.mouse(QEvent.Type.MouseButtonRelease, point, held=False)
        assert user.document.modified
        median, high = np.percentile(frames, [50, 95])
        print(f"drag in {name}: median {median:.1f} ms, 95 % under {high:.1f} ms")
    print(f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
    user.window.close()


if __name__ == "__main__":
    if sys.argv[1:2] == ["--child"]:
        measure(float(sys.argv[2]))
    else:
        from tests.support import virtual_display

        with virtual_display(), tempfile.TemporaryDirectory() as home:
            cache = {"NUMBA_CACHE_DIR": home} if "--cold" in sys.argv else {}
            environment = os.environ | cache | {"HILLFRAME_HOME": home, "OPENBLAS_NUM_THREADS": "1"}
            environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed copy has its byte code
            subprocess.run([sys.executable, "-m", "compileall", "-q", "core", "gui"], check=True)
            subprocess.run(
                [sys.executable, "-m", __spec__.name, "--child", str(time.time())],
                env=environment,
                check=True,
            )
