import csv

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF
from PySide6.QtTest import QTest

from core.formats import load_scenario
from core.planners.registry import KINDS
from tests.gui.driver import LEFT, pump
from tests.gui.test_window import Button, pixels
from tests.support import EXAMPLES


def names(user):
    return {stroke.name for stroke in user.window.relative.scene.strokes}


def test_the_switch_point_drags_and_the_cursor_shows_the_failure(launch):
    user = launch("vbar")
    user.select(4)
    assert {"keep-out", "safe drift", "unsafe drift", "limit drift"} <= names(user)
    user.workspace.move_cursor(1200)
    assert "clears the zone" in user.window.relative.caption.text()
    user.workspace.move_cursor(3000)
    assert "ENTERS THE ZONE. Abort burn (0.000, 0.020, 0.000)" in user.window.relative.caption.text()
    user.drag("switch 1", 40, 0)
    assert user.document.scenario.phase[1].legs[0].to_m == pytest.approx(40, abs=1)
    assert user.workspace.exportable.phases[1].metrics["first_unsafe_m"] == pytest.approx(54.686, abs=0.01)
    user.drag("end", -30, 0)
    assert user.document.scenario.phase[1].legs[1].to_m > 0


def test_one_click_designs_a_safe_profile_in_one_undo_step(launch):
    user = launch("vbar")
    QTest.mouseClick(user.field("fastest"), LEFT)
    assert "keep_out" in user.window.inspector.message.text()
    user.select(4)
    QTest.mouseClick(user.field("fastest"), LEFT)
    user.settle()
    phase = user.document.scenario.phase[1]
    assert (len(phase.legs), phase.profile) == (4, "given")
    assert user.workspace.exportable.phases[1].metrics["first_unsafe_m"] is None
    user.menu("Undo")
    assert not user.document.modified


def test_waypoints_drag_and_the_3d_view_turns(launch):
    user = launch("close_range_tour")
    user.drag("waypoint 2", -250, 100)
    assert user.workspace.exportable.phases[0].plan.aim.relative_state[:2] == pytest.approx(
        [100, -250], abs=8
    )
    user.window.docks[4].raise_()
    pump(0.2)
    before = pixels(user.window.around)
    user.stroke(QPointF(100, 100), QPointF(160, 130), user.window.around.canvas)
    assert (abs(pixels(user.window.around) - before).max(axis=2) > 50).sum() > 500


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in ("transfer", "tour")])
def test_every_kind_of_phase_can_be_added_and_shows_all_its_plots_and_tables(launch, kind):
    user = launch("flyaround_close")
    user.menu("Remove the selected item")
    user.menu(KINDS[kind].title)
    assert user.workspace.exportable.phases[0].kind == kind
    assert user.window.inspector.scroll_area.horizontalScrollBar().maximum() == 0
    for page, chooser in (
        (user.window.plots, user.window.plots.groups),
        (user.window.tables, user.window.tables.chooser),
    ):
        user.tab(page)
        for row in range(chooser.count()):
            chooser.setCurrentRow(row)
            pump(0.02)
            assert np.ptp(pixels(page)) > 100


def test_dragging_the_phase_previews_the_light_and_the_dv_at_once(launch):
    user = launch("geo_inspection")
    user.tab(user.window.plots)
    charts = []
    user.grab("phase", 0)
    user.workspace.previewed.connect(charts.append)
    for along in (-10e3, -19e3):
        pump(0.015)
        user.mouse(QEvent.Type.MouseMove, user.pixel(0, along, 3e3))
    caption = user.window.relative.caption.text()  # before any job can have finished
    user.mouse(QEvent.Type.MouseButtonRelease, user.pixel(0, -19e3, 3e3), held=False)
    user.settle()
    metrics = user.workspace.result.phases[0].metrics
    assert float(caption.split()[2]) == pytest.approx(metrics["dv_m_s"], abs=0.02)
    assert 60 < charts[-1].curves[0].y.max() == pytest.approx(metrics["max_sun_angle_deg"], abs=0.1)
    assert "lighting" in user.window.timeline.status.toolTip()
    QTest.mouseClick(user.window.relative.rivals, LEFT)
    assert {"CW plan", "ICW plan", "lit arrival"} <= names(user)


def test_the_thrust_history_exports(launch, tmp_path):
    user = launch("geo_inspection")
    user.action("Other table").menu().aboutToShow.emit()
    user.menu("Thrust…", tmp_path / "history.csv")
    with (tmp_path / "history.csv").open() as file:
        dv = sum(
            float(row["accel_m_s2"]) * (float(row["end_s"]) - float(row["start_s"]))
            for row in csv.DictReader(file)
        )
    assert f"{dv:.4f}" == user.table()[0][7]


def test_the_firing_time_drags_and_a_window_moves_the_cursor(launch):
    user = launch("laser")
    plots, tables = user.window.plots, user.window.tables
    user.tab(plots)
    box = plots.plots[0].getViewBox()
    user.stroke(
        *(QPointF(plots.canvas.mapFromScene(box.mapViewToScene(QPointF(t, 70)))) for t in (13900, 13872)),
        plots.canvas,
    )
    assert user.workspace.exportable.phases[0].metrics["pulses"] in (309, 310)
    user.tab(tables, "Windows")
    QTest.mouseClick(tables.view.viewport(), LEFT, pos=QPoint(10, 8))
    assert user.workspace.time == pytest.approx(13856.6, abs=0.1)


def test_a_ranking_sorts_gives_a_target_and_survives_saving_elsewhere(launch, tmp_path):
    user = launch("laser_catalogue")
    tables = user.window.tables
    user.menu("Save", tmp_path / "moved.toml")
    saved = load_scenario(tmp_path / "moved.toml")
    assert (tmp_path / saved.phase[0].catalogue).samefile(
        EXAMPLES / "synthetic_debris.csv"
    ) and user.workspace.exportable
    user.tab(tables, "Ranking")
    header = tables.view.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(5) + 20, 8))
    pulses = [tables.model.value(row, "pulses") for row in range(tables.model.rowCount())]
    assert len(set(pulses)) > 5 and pulses in (sorted(pulses), sorted(pulses, reverse=True))
    windows = tables.model.value(0, "windows")
    for click in (QTest.mouseClick, QTest.mouseDClick):
        click(tables.view.viewport(), LEFT, pos=QPoint(10, 8))
    user.settle()
    assert user.document.scenario.phase[0].catalogue is None
    assert len(user.workspace.exportable.phases[0].metrics["windows"]) == windows


def test_a_tour_is_run_browsed_exported_verified_and_reopened(launch, tmp_path):
    user = launch("tour_synthetic")
    tables = user.window.tables
    user.tab(tables, "Catalogue")
    QTest.keyClicks(tables.filter, "stage reward>9")
    assert 0 < tables.model.rowCount() < 20 and tables.model.value(0, "reward_m2") > 9
    tables.view.selectRow(0)
    banned = tables.model.value(0, "id")
    user.menu("The tour must not visit")
    assert user.document.scenario.phase[0].exclude == [banned]
    for key, value in (("search_time_s", "0"), ("duration_days", "20"), ("dry_mass_kg", "880")):
        user.type(f"phase[1].{key}", value)
    user.menu("Run")
    table, sequence = user.table(), user.workspace.exportable.phases[0].metrics["sequence"]
    tables.filter.clear()
    user.tab(tables, "Legs")
    QTest.mouseClick(
        tables.view.viewport(), LEFT, pos=tables.view.visualRect(tables.model.index(1, 0)).center()
    )
    assert f"last revolutions before object {sequence[1]}" in names(user)
    assert {table[index.row()][-1] for index in user.window.maneuvers.selectedIndexes()} == {
        f"Leg 2 to {sequence[1]}"
    }
    user.menu("Tour (sc.txt", tmp_path / "sc.txt")
    assert "Valid" in user.menu("Verify", tmp_path / "sc.txt", Button.Ok)[0]
    user.menu("Save", tmp_path / "mine.toml")
    user.type("phase[1].seed", "2")
    assert user.workspace.stale and user.table() == table
    again = launch()
    again.menu("Open…", tmp_path / "mine.toml")
    assert again.table() == table and again.workspace.exportable
