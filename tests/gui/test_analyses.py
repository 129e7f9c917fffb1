"""Edits by hand, the Monte Carlo and trade studies, in the window."""

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from core.formats.export.maneuver_table import KEYS
from tests.gui.driver import LEFT, pump
from tests.planners.test_tour import tour_text
from tests.support import EXAMPLES


def type_in_cell(driver, row, key, text):
    table = driver.window.maneuvers
    place = table.visualRect(table.model().index(row, KEYS.index(key))).center()
    QTest.mouseClick(table.viewport(), LEFT, pos=place)
    QTest.mouseDClick(table.viewport(), LEFT, pos=place)
    editor = table.viewport().findChild(QLineEdit)
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    driver.settle()


def test_burns_are_edited_added_and_removed_in_the_table(launch):
    driver = launch("vbar")
    before = driver.table()
    type_in_cell(driver, 0, "dv_t_m_s", "-1.99")
    assert driver.table()[0][KEYS.index("dv_t_m_s")] == "-1.9900"
    assert driver.workspace.result.phases[0].metrics["miss_m"] > 5
    type_in_cell(driver, 0, "dv_r_m_s", "much")
    assert "“much” is not a number" in driver.window.timeline.status.text()
    driver.workspace.move_cursor(400)
    driver.menu("Add a burn")
    type_in_cell(driver, 2, "utc", "2006-06-01 00:07:00")
    type_in_cell(driver, 2, "dv_n_m_s", "0.01")
    assert driver.document.scenario.phase[0].edits[1].model_dump(exclude_defaults=True) == {
        "at_s": 420,
        "dv_rtn_m_s": [0, 0, 0.01],
    }
    driver.window.maneuvers.selectRow(2)
    driver.menu("Remove the selected burns")
    assert len(driver.document.scenario.phase[0].edits) == 1
    driver.menu("Drop the edits")
    assert driver.table() == before


def test_errors_wait_for_run_then_show_their_cloud(launch):
    driver = launch("vbar")
    driver.menu("Errors (Monte")
    driver.type("dispersion.samples", "300")
    assert driver.workspace.result.dispersion is None
    assert "Run (F5)" in driver.window.timeline.status.toolTip()

    driver.menu("Run")
    driver.workspace.move_cursor(1e9)
    cloud = driver.window.relative.layers[0].cloud
    along_track, radial = cloud.getData()
    sigmas = [np.std(radial, ddof=1), np.std(along_track, ddof=1)]
    assert cloud.isVisible()
    assert len(radial) == 300
    assert sigmas == pytest.approx(driver.workspace.result.dispersion["final_sigma_m"][:2])

    driver.type("dispersion.pointing_deg", "1")
    assert driver.workspace.result.dispersion is None
    assert len(cloud.data) == 0
    driver.menu("Remove the selected item")
    assert "dispersion" not in driver.document.text


@pytest.mark.parametrize("second", [None, "phase[1].legs[1].to_m"])
def test_a_click_on_a_point_of_a_study_applies_it(launch, second):
    driver = launch("vbar")
    driver.menu("Trade study")
    driver.choose("study.x.key", "phase[1].legs[1].speed_m_s")
    driver.type("study.x.steps", "3")
    if second:
        driver.choose("study.y.key", second)
        driver.type("study.y.steps", "2")
    driver.menu("Run")
    view = driver.window.study
    row = driver.workspace.result.study[-1]
    point = QPointF(2.4, row[second or "total_dv_m_s"])
    pump(0.1)
    QTest.mouseClick(
        view.canvas.viewport(),
        LEFT,
        pos=view.canvas.mapFromScene(view.plot.getViewBox().mapViewToScene(point)),
    )
    driver.settle()
    assert driver.document.scenario.phase[0].legs[0].speed_m_s == 2.4
    assert driver.workspace.result.total_dv_m_s == row["total_dv_m_s"]
    assert driver.workspace.result.study is not None


def test_a_tours_leg_opens_as_a_mission(launch):
    driver = launch()
    driver.document.load(tour_text(min_reward_m2=8), None, EXAMPLES)
    driver.menu("Run")
    leg = driver.workspace.result.phases[0].metrics["legs"][1]
    driver.workspace.move_cursor(leg["start_s"] + 1)
    driver.menu("Open this leg")
    assert driver.workspace.exportable.total_dv_m_s == pytest.approx(leg["dv_m_s"], rel=0.03)


def test_a_tours_leg_is_drawn_with_the_zone_and_no_closest_approach(launch):
    driver = launch()
    driver.document.load(tour_text(min_reward_m2=8, keep_out={"sphere_m": 20}), None, EXAMPLES)
    driver.menu("Run")
    scene = driver.window.relative.scene
    assert "keep-out" in [stroke.name for stroke in scene.strokes]
    assert scene.closest is None
