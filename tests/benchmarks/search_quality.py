"""The best preview against search time, for several seeds. It draws docs/images/search.png."""

import os
from dataclasses import replace

import numpy as np

from core.planners.tour.search import Search
from core.runtime.executor import executor_for
from core.runtime.monitor import Monitor
from tests.benchmarks.tours import REAL, plain_beam, problem_for
from tests.support import ROOT

SECONDS = {"impulsive": 30, "electric": 60}


def history(problem, seed):
    phase = problem.phase.model_copy(update={"seed": seed, "search_time_s": SECONDS[problem.propulsion]})
    search = Search(replace(problem, phase=phase))
    with executor_for(Monitor()) as executor:
        search.run(executor, Monitor(), lambda: None)
    return np.array(search.history).T


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    import pyqtgraph as pg

    application = pg.mkQApp()
    pg.setConfigOptions(background="w", foreground="k", antialias=True)
    page = pg.GraphicsLayoutWidget(size=(900, 320))
    for propulsion in SECONDS:
        plot = page.addPlot(
            title=propulsion, labels={"left": "best J1, estimated (m²)", "bottom": "search time (s)"}
        )
        plot.addLegend(offset=(-10, -30))
        plot.hideButtons()
        problem, beam = problem_for(REAL, propulsion), plain_beam(REAL, propulsion)
        plot.plot(
            [0, SECONDS[propulsion]], [beam] * 2, pen=pg.mkPen("k", dash=[4, 4]), name="plain beam search"
        )
        for seed, shade in enumerate(("#0072b2", "#e69f00", "#009e73"), start=1):
            seconds, rewards = history(problem, seed)
            plot.plot(seconds, rewards, stepMode="right", pen=pg.mkPen(shade, width=2), name=f"seed {seed}")
            print(
                f"{propulsion}, seed {seed}: {rewards[-1]:.1f} m² (plain beam search {beam:.1f})", flush=True
            )
    page.show()
    application.processEvents()
    page.grab().save(str(ROOT / "docs/images/search.png"))
