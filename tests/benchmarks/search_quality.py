"""The best preview against search time, for several seeds. It draws docs/images/search.png."""

import os
from dataclasses import replace

import numpy as np

from core.planners.tour.search import Search
from core.runtime.executor import executor_for
from core.runtime.monitor import Monitor
from tests.benchmarks.tours import REAL, plain_beam, problem_for
from tests.support import ROOT

SEARCH_TIMES_S = {"impulsive": 30, "electric": 60}
SEED_COLOURS = {1: "#0072b2", 2: "#e69f00", 3: "#009e73"}
IMAGE = ROOT / "docs/images/search.png"


def search_history(problem, seed):
    """The times at which one search's tasks ended, and its best estimated reward at each."""
    settings = {"seed": seed, "search_time_s": SEARCH_TIMES_S[problem.propulsion]}
    search = Search(replace(problem, phase=problem.phase.model_copy(update=settings)))
    with executor_for(Monitor()) as executor:
        search.run(executor, Monitor(), checkpoint=lambda: None)
    return np.array(search.history).T


def draw_searches(plot, propulsion):
    """Search the real catalogue with each seed, and plot that against a plain beam search."""
    beam_reward = plain_beam(REAL, propulsion)
    dashed = {"color": "k", "dash": [4, 4]}
    plot.plot(
        [0, SEARCH_TIMES_S[propulsion]], [beam_reward, beam_reward], pen=dashed, name="plain beam search"
    )
    problem = problem_for(REAL, propulsion)
    for seed, colour in SEED_COLOURS.items():
        seconds, rewards = search_history(problem, seed)
        plot.plot(seconds, rewards, stepMode="right", pen={"color": colour, "width": 2}, name=f"seed {seed}")
        print(
            f"{propulsion}, seed {seed}: {rewards[-1]:.1f} m² (plain beam search {beam_reward:.1f})",
            flush=True,
        )


def main():
    os.environ["QT_QPA_PLATFORM"] = "offscreen"  # it must be set before Qt starts
    import pyqtgraph as pg

    application = pg.mkQApp()
    pg.setConfigOptions(background="w", foreground="k", antialias=True)
    page = pg.GraphicsLayoutWidget(size=(900, 320))
    labels = {"left": "best J1, estimated (m²)", "bottom": "search time (s)"}
    for propulsion in SEARCH_TIMES_S:
        plot = page.addPlot(title=propulsion, labels=labels)
        plot.addLegend(offset=(-10, -30))
        plot.hideButtons()
        draw_searches(plot, propulsion)
    page.show()
    application.processEvents()
    page.grab().save(str(IMAGE))


if __name__ == "__main__":
    main()
