"""What the relative views draw for any phase: the keep-out zone, and the closest approach."""

import numpy as np
import pytest
from PySide6.QtTest import QTest

from gui.app.theme import colour
from tests.gui.driver import LEFT, pump
from tests.gui.test_safety import open_text
from tests.gui.test_window import pixels
from tests.support import example

RADIAL, CROSS_TRACK = 0, 2


def stroke_named(view, name):
    return next((stroke for stroke in view.scene.strokes if stroke.name == name), None)


def zone_half_sizes(view):
    return np.nanmax(stroke_named(view, "keep-out").points, axis=0).tolist()


def show_3d_view(user):
    user.window.docks.around.raise_()
    user.until(lambda: user.window.around.layers is not None)
    return user.window.around


@pytest.mark.parametrize("name", ["flyaround_800km", "flyaround_close", "vbar", "geo_inspection", "laser"])
def test_both_views_draw_the_missions_zone(launch, name):
    user = open_text(launch, example(name, safety={"keep_out": {"box_half_m": [30, 50, 40]}}))
    assert zone_half_sizes(user.window.relative) == [30, 50, 40]
    assert zone_half_sizes(show_3d_view(user)) == [30, 50, 40]
    assert "keep-out" in user.window.relative.legend.text().replace("\u2060", "")


def test_each_phase_shows_the_zone_that_it_is_judged_against(launch):
    user = open_text(launch, example("vbar", safety={"keep_out": {"sphere_m": 100}}))
    assert zone_half_sizes(user.window.relative) == pytest.approx([100, 100, 100])
    user.select(4)
    assert zone_half_sizes(user.window.relative) == [10, 20, 10]


def test_a_zone_without_failure_drifts_reaches_the_screen(launch):
    dispersion = {"samples": 50, "keep_out": {"box_half_m": [150, 150, 150]}}
    user = open_text(launch, example("flyaround_close", dispersion=dispersion, safety=None))
    assert user.workspace.focus_result.display.safety is None
    pump(0.1)
    edge = user.pixel(RADIAL, 75, 150).toPoint()
    around_the_edge = pixels(user.window.relative.canvas)[edge.y() - 2 : edge.y() + 3, edge.x()]
    assert abs(around_the_edge - colour("target").getRgb()[:3]).max(axis=1).min() < 20


def test_the_ring_is_at_the_closest_approach_of_the_metrics(launch):
    user = launch("laser")
    metrics = user.workspace.focus_result.metrics
    layers = user.window.relative.layers
    (along_track,), (radial,) = layers[RADIAL].closest_ring.getData()
    _, (cross_track,) = layers[CROSS_TRACK].closest_ring.getData()
    assert np.linalg.norm([radial, along_track, cross_track]) == pytest.approx(metrics["min_range_m"])
    legend = user.window.relative.legend.text().replace("&nbsp;", " ")
    assert "closest approach, 47.7 km at 13,884 s" in legend
    assert len(show_3d_view(user).layers.closest_ring.data) == 1


def test_the_flown_line_passes_through_the_closest_approach_of_a_fast_pass(launch):
    user = launch("laser")
    ranges = np.linalg.norm(stroke_named(user.window.relative, "flown").points, axis=1)
    assert ranges.min() == pytest.approx(user.workspace.focus_result.metrics["min_range_m"], abs=1e-3)


def test_a_click_on_the_ring_moves_the_cursor_there(launch):
    user = launch("laser")
    view = user.window.relative
    radial, along_track, _ = view.scene.closest.position
    QTest.mouseClick(view.canvas.viewport(), LEFT, pos=user.pixel(RADIAL, along_track, radial).toPoint())
    assert user.workspace.time == user.workspace.focus_result.metrics["min_range_at_s"]


@pytest.mark.parametrize(("radius_m", "role"), [(250, "text"), (350, "bad")])
def test_the_ring_is_red_inside_the_zone(launch, radius_m, role):
    user = open_text(launch, example("flyaround_close", safety={"keep_out": {"sphere_m": radius_m}}))
    (ring,) = user.window.relative.layers[RADIAL].closest_ring.points()
    assert ring.pen().color() == colour(role)


def test_far_from_the_zone_the_caption_gives_the_range(launch):
    user = open_text(launch, example("flyaround_800km", safety={"keep_out": {"sphere_m": 200}}))
    user.workspace.move_cursor(100)
    assert user.window.relative.caption.text().startswith("Range")
    user.workspace.move_cursor(user.workspace.focus_result.plan.end_s - 100)
    assert user.window.relative.caption.text().startswith("A failure now clears the zone")
