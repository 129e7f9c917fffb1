"""Each kind of phase in the window: its handles, its overlays, its plots and its tables."""

import csv

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF
from PySide6.QtTest import QTest

from core.formats import load_scenario
from core.formats.export.maneuver_table import KEYS
from core.planners.registry import KINDS
from tests.gui.driver import LEFT, pump
from tests.gui.test_window import Button, pixels
from tests.support import EXAMPLES

RADIAL, CROSS_TRACK = 0, 2
FIRST_PHASE_ROW = 3


def stroke_names(user):
    return {stroke.name for stroke in user.window.relative.scene.strokes}


def test_the_switch_point_drags_and_the_cursor_shows_the_failure(launch):
    user = launch("vbar")
    user.select(FIRST_PHASE_ROW + 1)
    assert {"keep-out", "safe drift", "unsafe drift", "limit drift"} <= stroke_names(user)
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

    user.select(FIRST_PHASE_ROW + 1)
    QTest.mouseClick(user.field("fastest"), LEFT)
    user.settle()
    phase = user.document.scenario.phase[1]
    assert len(phase.legs) == 4
    assert phase.profile == "given"
    assert user.workspace.exportable.phases[1].metrics["first_unsafe_m"] is None
    user.menu("Undo")
    assert not user.document.modified


def test_waypoints_drag_and_the_3d_view_turns(launch):
    user = launch("close_range_tour")
    user.drag("waypoint 2", -250, 100)
    radial, along_track = user.workspace.exportable.phases[0].plan.aim.relative_state[:2]
    assert radial == pytest.approx(100, abs=8)
    assert along_track == pytest.approx(-250, abs=8)

    user.window.docks.around.raise_()
    pump(0.2)
    before = pixels(user.window.around)
    user.stroke(QPointF(100, 100), QPointF(160, 130), user.window.around.canvas)
    changed = abs(pixels(user.window.around) - before).max(axis=2) > 50
    assert changed.sum() > 500


@pytest.mark.parametrize(
    ("example", "index", "handle", "axis", "pointer", "key", "expected"),
    [
        ("close_range_tour", 1, "radius", RADIAL, (200, 0), ("radius_m",), 200),
        ("close_range_tour", 2, "cusp", RADIAL, (0, -140), ("cusp_m",), [-140, 0, 0]),
        ("close_range_tour", 2, "cusp", CROSS_TRACK, (0, 20), ("cusp_m", 2), 20),
        ("close_range_tour", 3, "switch 1", RADIAL, (30, -150), ("legs", 0, "to_m"), -150),
        ("electric_transfer", 0, "hold point", RADIAL, (-1000, 0), ("hold_m",), [0, -1000, 0]),
        ("geo_inspection", 0, "size", RADIAL, (15000, 0), ("ellipse", "semi_major_m"), 15000),
    ],
)
def test_a_handle_sets_its_key(launch, example, index, handle, axis, pointer, key, expected):
    user = launch(example)
    user.workspace.select(index)
    pump(0.1)
    user.drag(handle, *pointer, axis=axis)
    assert user.document.at(("phase", index, *key)) == pytest.approx(expected, rel=0.05)
    assert user.document.history.count() == 1


def test_a_holds_point_drags_once_it_is_given(launch):
    user = launch("vbar")
    user.menu("Hold")
    assert user.window.relative.handles == {}
    user.document.edit("", {("phase", 1, "at_m"): [0, 300, 0]})
    user.settle()
    user.drag("hold point", 200, 0)
    assert user.document.scenario.phase[1].at_m == pytest.approx([0, 200, 0], rel=0.05)


def test_a_flyaround_that_stays_on_the_transfers_ellipse_drags_that(launch):
    user = launch("flyaround_800km")
    user.select(FIRST_PHASE_ROW + 1)
    user.drag("size", 25000, 0)
    transfer, flyaround = user.document.scenario.phase
    assert transfer.ellipse.semi_major_m == pytest.approx(25000, rel=0.05)
    assert flyaround.ellipse is None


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
    user.grab("phase", RADIAL)
    user.workspace.previewed.connect(charts.append)
    for along_track in (-10e3, -19e3):
        pump(0.015)
        user.mouse(QEvent.Type.MouseMove, user.pixel(RADIAL, along_track, 3e3))
    caption = user.window.relative.caption.text()  # before any job can have finished
    user.mouse(QEvent.Type.MouseButtonRelease, user.pixel(RADIAL, -19e3, 3e3), held=False)
    user.settle()

    metrics = user.workspace.result.phases[0].metrics
    previewed_dv = float(caption.split()[2])
    previewed_angle = charts[-1].curves[0].y.max()
    assert previewed_dv == pytest.approx(metrics["dv_m_s"], abs=0.02)
    assert previewed_angle == pytest.approx(metrics["max_sun_angle_deg"], abs=0.1)
    assert previewed_angle > 60
    assert "lighting" in user.window.timeline.status.toolTip()


def test_an_inspection_shows_the_light_and_the_rival_plans(launch):
    user = launch("geo_inspection")
    assert "lit arrival" in stroke_names(user)
    assert "Sun" in user.window.relative.legend.text()
    assert "CW plan" not in stroke_names(user)
    QTest.mouseClick(user.window.relative.rivals, LEFT)
    assert {"CW plan", "ICW plan"} <= stroke_names(user)


def test_the_thrust_history_exports(launch, tmp_path):
    user = launch("geo_inspection")
    user.action("Other table").menu().aboutToShow.emit()
    user.menu("Thrust…", tmp_path / "history.csv")
    with (tmp_path / "history.csv").open() as file:
        arcs = list(csv.DictReader(file))
    dv = sum(float(arc["accel_m_s2"]) * (float(arc["end_s"]) - float(arc["start_s"])) for arc in arcs)
    assert f"{dv:.4f}" == user.table()[0][KEYS.index("dv_m_s")]


def test_the_beam_shows_only_while_the_laser_fires(launch):
    user = launch("laser")
    assert "beam" not in user.window.relative.legend.text()
    user.workspace.move_cursor(13901)
    assert "beam" in user.window.relative.legend.text()


def test_the_firing_time_drags_and_a_window_moves_the_cursor(launch):
    user = launch("laser")
    plots = user.window.plots
    tables = user.window.tables

    def pixel_at(t_s):
        in_scene = plots.plots[0].getViewBox().mapViewToScene(QPointF(t_s, 70))
        return QPointF(plots.canvas.mapFromScene(in_scene))

    user.tab(plots)
    user.stroke(pixel_at(13900), pixel_at(13872), plots.canvas)
    assert user.workspace.exportable.phases[0].metrics["pulses"] in (309, 310)
    user.tab(tables, "Windows")
    QTest.mouseClick(tables.view.viewport(), LEFT, pos=QPoint(10, 8))
    assert user.workspace.time == pytest.approx(13856.6, abs=0.1)


def test_a_ranking_sorts_gives_a_target_and_survives_saving_elsewhere(launch, tmp_path):
    user = launch("laser_catalogue")
    tables = user.window.tables
    user.menu("Save", tmp_path / "moved.toml")
    saved = load_scenario(tmp_path / "moved.toml")
    assert (tmp_path / saved.phase[0].catalogue).samefile(EXAMPLES / "synthetic_debris.csv")
    assert user.workspace.exportable is not None

    user.tab(tables, "Ranking")
    header = tables.view.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(5) + 20, 8))
    pulses = [tables.model.value(row, "pulses") for row in range(tables.model.rowCount())]
    assert len(set(pulses)) > 5
    assert pulses in (sorted(pulses), sorted(pulses, reverse=True))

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
    assert 0 < tables.model.rowCount() < 20
    assert tables.model.value(0, "reward_m2") > 9
    tables.view.selectRow(0)
    banned = tables.model.value(0, "id")
    user.menu("The tour must not visit")
    assert user.document.scenario.phase[0].exclude == [banned]

    for key, value in (("search_time_s", "0"), ("duration_days", "20"), ("dry_mass_kg", "880")):
        user.type(f"phase[1].{key}", value)
    user.menu("Run")
    table = user.table()
    second_object = user.workspace.exportable.phases[0].metrics["sequence"][1]
    tables.filter.clear()
    user.tab(tables, "Legs")
    second_leg = tables.view.visualRect(tables.model.index(1, 0)).center()
    QTest.mouseClick(tables.view.viewport(), LEFT, pos=second_leg)
    assert f"last revolutions before object {second_object}" in stroke_names(user)
    selected_burns = {table[index.row()][-1] for index in user.window.maneuvers.selectedIndexes()}
    assert selected_burns == {f"Leg 2 to {second_object}"}

    user.menu("Tour (sc.txt", tmp_path / "sc.txt")
    assert "Valid" in user.menu("Verify", tmp_path / "sc.txt", Button.Ok)[0]
    user.menu("Save", tmp_path / "mine.toml")
    user.type("phase[1].seed", "2")
    assert user.workspace.stale
    assert user.table() == table

    again = launch()
    again.menu("Open…", tmp_path / "mine.toml")
    assert again.table() == table
    assert again.workspace.exportable is not None
