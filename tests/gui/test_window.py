import csv
import json

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from gui.views.globe.ground_track import GroundTrack
from tests.gui.driver import LEFT, pump
from tests.support import EXAMPLES, ISS_TLE, example

Button = QMessageBox.StandardButton


def pixels(widget):
    """From the screen itself, as `grab` can show what a user never sees."""
    corner = widget.mapToGlobal(QPoint())
    shot = widget.screen().grabWindow(0, corner.x(), corner.y(), widget.width(), widget.height())
    image = shot.toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    return (
        np.frombuffer(image.constBits(), np.uint8)
        .reshape(image.height(), image.width(), 4)[..., :3]
        .astype(int)
    )


def test_open_drag_undo_save_reopen_export(launch, tmp_path):
    user = launch()
    user.menu("From a hold point onto")
    first = user.table()
    user.drag("phase", -600, 0)
    dragged = user.table()
    assert user.document.scenario.phase[0].ellipse.phase_deg == pytest.approx(90, abs=2)
    assert dragged != first and user.document.history.count() == 1 and user.window.isWindowModified()
    user.menu("Undo")
    assert user.table() == first and not user.window.isWindowModified()
    user.menu("Redo")
    user.menu("Save", tmp_path / "mine")
    assert "# drag the handles" in (tmp_path / "mine.toml").read_text()
    user.menu("New")
    assert user.table() == []
    user.menu("Open…", tmp_path / "mine.toml")
    assert user.table() == dragged and user.window.files.recent() == [tmp_path / "mine.toml"]
    for command, name in (
        ("Maneuver table (.csv", "a.csv"),
        ("Whole result", "a.json"),
        ("Image of the plots", "a.png"),
    ):
        user.menu(command, tmp_path / name)
    with (tmp_path / "a.csv").open() as file:
        assert [f"{float(row['dv_m_s']):.4f}" for row in csv.DictReader(file)] == [row[7] for row in dragged]
    assert (
        json.loads((tmp_path / "a.json").read_text())["ok"] and QImage(str(tmp_path / "a.png")).width() > 600
    )


def test_a_newcomer_pastes_a_tle_designs_a_flyaround_and_gets_a_transfer(launch):
    user = launch()
    user.menu("New")
    user.choose("target.form", "TLE")
    QApplication.clipboard().setText("\r\n".join(["ISS", *ISS_TLE]))
    user.field("target.tle").paste()
    user.settle()
    assert (
        user.document.scenario.epoch == "2008-09-20T12:25:40"
        and "91.6" in user.window.inspector.readout.text()
    )
    QTest.mouseClick(user.field("park"), LEFT)
    user.menu("Transfer")
    user.menu("Fly-around")
    assert "Run" in user.window.timeline.status.text() and not user.action("Whole result").isEnabled()
    user.drag("size", 1500, 0)
    user.drag("centre", 300, 0)
    user.drag("cross-track", 300, 300, axis=2)
    user.menu("Run")
    metrics = user.workspace.exportable.phases[1].metrics
    assert (metrics["max_in_plane_m"], metrics["max_cross_track_m"]) == pytest.approx((1800, 300), rel=0.06)
    assert "all checks pass" in user.window.timeline.status.toolTip()


def test_a_slow_result_goes_stale_and_comes_back_on_undo(launch):
    user = launch("flyaround_800km")
    table = user.table()
    user.type("phase[1].max_burns", "2")
    assert (
        user.table() == table
        and user.workspace.exportable is None
        and "stale" in user.window.docks[3].windowTitle()
    )
    user.action("Run").trigger()
    user.until(lambda: "Choosing" in user.workspace.progress[1])
    user.menu("Cancel")
    user.until(lambda: not user.workspace.worker.running)
    assert user.workspace.stale and user.table() == table
    user.action("Run").trigger()
    user.menu("Undo")  # the job under way is for a document that is gone
    user.until(lambda: not user.workspace.worker.running)
    assert user.workspace.exportable is not None and user.table() == table


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        ("a_km", "800", "inside the Earth"),
        ("e", "1.2", "less than 1"),
        ("i_deg", "nan", "finite"),
        ("e", "<b>x", "number"),
    ],
)
def test_a_bad_value_is_named_and_changes_nothing(launch, field, text, message):
    user = launch("flyaround_close")
    user.select(1)
    before = user.field(f"target.{field}").text()
    user.type(f"target.{field}", text)
    shown = user.window.inspector.message.text()
    assert f"target.{field}" in shown and message in shown
    assert not user.document.modified and user.field(f"target.{field}").text() == before


def test_a_bad_file_leaves_the_document_and_the_file_alone(launch, tmp_path):
    user, path = launch("flyaround_close"), tmp_path / "new.toml"
    path.write_text(newer := example("rendezvous", format=2))
    table = user.table()
    (message,) = user.menu("Open…", path, Button.Ok)
    assert "format 2" in message and user.table() == table and path.read_text() == newer


def test_unsaved_work_is_asked_about(launch, tmp_path):
    user = launch("flyaround_close")
    user.type("phase[1].revolutions", "2")
    user.menu("New", Button.Cancel)
    user.menu("Quit", Button.Cancel)
    assert user.window.isVisible() and user.document.scenario.phase[0].revolutions == 2
    user.menu("New", Button.Save, tmp_path / "kept.toml")
    assert "revolutions = 2" in (tmp_path / "kept.toml").read_text() and not user.document.scenario.phase


def test_phases_are_added_moved_and_removed(launch):
    user = launch("flyaround_close")
    user.menu("Fly-around")
    user.type("phase[2].name", "<i>second</i>")
    user.menu("Move the phase up")
    assert [phase.name for phase in user.workspace.exportable.phases] == ["<i>second</i>", "Fly-around"]
    user.menu("Remove the selected item")
    assert user.document.text == (EXAMPLES / "flyaround_close.toml").read_text()


def test_choices_that_exclude_each_other_can_be_switched_in_the_form(launch):
    user = launch("flyaround_close")
    for entry in ("centre", "no-radial", "least-dv", "two-impulse"):
        user.choose("phase[1].entry", entry)
        assert user.workspace.exportable.phases[0].metrics["entry"] == entry
    user.choose("phase[1].ellipse.preset", "constant-range")
    user.type("phase[1].ellipse.cross_track_m", "40")
    assert user.document.scenario.phase[0].ellipse.preset is None
    user.menu("Transfer")
    for goal in ("hold", "rendezvous", "ellipse"):
        user.choose("phase[2].arrive", goal)
        assert user.document.scenario.phase[1].arrive == goal
    user.type("phase[2].duration_days", "2")
    assert user.document.scenario.phase[1].max_duration_days is None


def test_one_time_cursor_moves_every_view(launch):
    user = launch("flyaround_close")
    user.window.tabs.setCurrentIndex(1)
    views = (user.window.earth, user.window.relative, user.window.plots)
    pump(0.1)
    before = [pixels(view) for view in views]
    assert len(np.unique(before[0].reshape(-1, 3), axis=0)) > 5000  # a textured Earth, not a blank
    user.window.timeline.slider.setValue(40_000)
    pump(0.1)
    assert all(abs(pixels(view) - old).max() > 50 for view, old in zip(views, before, strict=True))
    start = user.workspace.time
    user.action("Play").trigger()
    user.until(lambda: user.workspace.time > start + 100)


def test_the_globe_turns_and_can_float(launch):
    user = launch("flyaround_close")
    globe = user.window.earth.picture
    before = pixels(globe)
    QTest.mousePress(globe, LEFT, pos=QPoint(100, 100))
    QTest.mouseMove(globe, QPoint(200, 120))
    QTest.mouseRelease(globe, LEFT)
    pump(0.2)
    assert abs(pixels(globe) - before).mean() > 5
    user.window.docks[1].setFloating(True)
    pump(0.4)
    assert len(np.unique(pixels(globe).reshape(-1, 3), axis=0)) > 5000


def test_the_table_copies_for_a_spreadsheet(launch):
    user = launch("flyaround_close")
    user.window.maneuvers.selectRow(1)
    QTest.keyClick(user.window.maneuvers, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    (row,) = csv.DictReader(QApplication.clipboard().text().splitlines(), delimiter="\t")
    assert float(row["propellant_kg"]) == user.workspace.result.phases[0].flight.maneuvers[1].propellant_kg


def test_the_layout_is_remembered_and_fits_a_small_screen(launch):
    user = launch("flyaround_close")
    assert user.window.minimumSizeHint().width() <= 1366 and user.window.minimumSizeHint().height() <= 700
    user.window.docks[1].close()
    user.window.close()
    assert [dock.isVisible() for dock in launch().window.docks] == [True, False, True, True, True]


def test_without_opengl_a_ground_track_stands_in(launch, monkeypatch):
    monkeypatch.setenv("HILLFRAME_NO_OPENGL", "1")
    picture = launch("flyaround_close").window.earth.picture
    assert isinstance(picture, GroundTrack)
    assert picture.marks["target"].getData()[1] == pytest.approx([81.8], abs=0.3)  # the top of a 98.2° orbit
