"""Every scenario that comes with the product opens in the window, and each of its phases is drawn."""

import numpy as np
import pytest

from tests.gui.driver import pump
from tests.gui.test_window import pixels
from tests.support import EXAMPLES, shared

EXAMPLE_NAMES = sorted(path.stem for path in EXAMPLES.glob("*.toml") if path.stem != "tour_synthetic")
REFERENCE_NAMES = ["five_burn_paper", "flyaround_800km", "geo_inspection", "laser", "rendezvous", "vbar"]


def assert_every_phase_is_drawn(user):
    window = user.window
    assert user.workspace.exportable is not None
    user.tab(window.plots)
    for index, phase in enumerate(user.workspace.result.phases):
        user.workspace.select(index)
        pump(0.1)
        assert "flown" in [stroke.name for stroke in window.relative.scene.strokes]
        assert window.relative.scene.closest.range_m == phase.metrics["min_range_m"]
        assert np.ptp(pixels(window.plots.canvas)) > 100
        assert window.inspector.scroll_area.horizontalScrollBar().maximum() == 0


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_an_example(launch, name):
    assert_every_phase_is_drawn(launch(name))


@pytest.mark.parametrize("name", REFERENCE_NAMES)
def test_a_reference_scenario(launch, name):
    path = shared(f"scenarios/{name}.toml")
    user = launch()
    user.document.load(path.read_text(encoding="utf-8"), None, path.parent)
    user.settle()
    assert_every_phase_is_drawn(user)
