"""The main window, worked as a user would: files, edits, undo, stale results and the layout."""

import csv
import json

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from core.formats.export.maneuver_table import KEYS
from gui.views.globe.ground_track import GroundTrack
from tests.gui.driver import LEFT, pump
from tests.support import EXAMPLES, ISS_TLE, example

Button = QMessageBox.StandardButton
TARGET_ROW = 1  # of the mission list
COLOURS_OF_A_TEXTURED_EARTH = 5000  # a blank view has a handful


def pixels(widget):
    """Its RGB values (height, width, 3) on the screen itself, as `grab` can show what a user never sees."""
    corner = widget.mapToGlobal(QPoint())
    shot = widget.screen().grabWindow(0, corner.x(), corner.y(), widget.width(), widget.height())
    image = shot.toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    rgba = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)
    return rgba[..., :3].astype(int)


def colour_count(widget):
    return len(np.unique(pixels(widget).reshape(-1, 3), axis=0))


def test_a_drag_is_one_step_to_undo_and_redo(launch):
    user = launch()
    user.menu("From a hold point onto")
    first = user.table()

    user.drag("phase", -600, 0)
    dragged = user.table()
    assert user.document.scenario.phase[0].ellipse.phase_deg == pytest.approx(90, abs=2)
    assert dragged != first
    assert user.window.isWindowModified()

    user.menu("Undo")
    assert user.table() == first
    assert not user.window.isWindowModified()
    user.menu("Redo")
    assert user.table() == dragged


def test_an_edit_is_saved_with_the_comments_and_opens_again(launch, tmp_path):
    user = launch("flyaround_close")
    user.drag("phase", -600, 0)
    dragged = user.table()
    saved = tmp_path / "mine.toml"

    user.menu("Save", tmp_path / "mine")
    assert "# drag the handles" in saved.read_text()
    user.menu("New")
    assert user.table() == []
    user.menu("Open…", saved)
    assert user.table() == dragged
    assert user.window.files.recent() == [saved]


def test_the_exported_table_is_the_one_on_show(launch, tmp_path):
    user = launch("flyaround_close")
    user.menu("Maneuver table (.csv", tmp_path / "a.csv")
    with (tmp_path / "a.csv").open() as file:
        exported = [float(row["dv_m_s"]) for row in csv.DictReader(file)]
    shown = [float(row[KEYS.index("dv_m_s")]) for row in user.table()]
    assert exported == pytest.approx(shown, abs=1e-4)


def test_the_whole_result_is_exported(launch, tmp_path):
    user = launch("flyaround_close")
    user.menu("Whole result", tmp_path / "a.json")
    exported = json.loads((tmp_path / "a.json").read_text())
    assert exported["total_dv_m_s"] == user.workspace.result.total_dv_m_s


def test_a_hidden_view_is_exported_at_its_full_size(launch, tmp_path):
    user = launch("flyaround_close")
    assert not user.window.plots.isVisible()
    user.menu("Image of the plots", tmp_path / "a.png")
    assert QImage(str(tmp_path / "a.png")).width() > 600


def test_a_newcomer_pastes_a_tle_designs_a_flyaround_and_gets_a_transfer(launch):
    user = launch()
    user.menu("New")
    user.choose("target.form", "TLE")
    QApplication.clipboard().setText("\r\n".join(["ISS", *ISS_TLE]))
    user.field("target.tle").paste()
    user.settle()
    assert user.document.scenario.epoch == "2008-09-20T12:25:40"
    assert "91.6" in user.window.inspector.readout.text()  # the period in minutes

    QTest.mouseClick(user.field("park"), LEFT)
    user.menu("Transfer")
    user.menu("Fly-around")
    assert "Run" in user.window.timeline.status.text()
    assert not user.action("Whole result").isEnabled()

    user.drag("size", 1500, 0)
    user.drag("centre", 300, 0)
    user.drag("cross-track", 300, 300, axis=2)
    user.menu("Run")
    result = user.workspace.exportable
    assert result.ok
    assert result.phases[1].metrics["max_in_plane_m"] == pytest.approx(1800, rel=0.06)
    assert result.phases[1].metrics["max_cross_track_m"] == pytest.approx(300, rel=0.06)


def test_a_slow_result_goes_stale_and_comes_back_on_undo(launch):
    user = launch("flyaround_800km")
    workspace = user.workspace
    table = user.table()

    user.type("phase[1].max_burns", "2")
    assert user.table() == table
    assert workspace.exportable is None
    assert "stale" in user.window.docks.results.windowTitle()

    user.action("Run").trigger()
    user.until(lambda: "Choosing" in workspace.progress.text)
    user.menu("Cancel")
    user.until(lambda: not workspace.worker.running)
    assert workspace.stale
    assert user.table() == table

    user.action("Run").trigger()
    user.menu("Undo")  # the job under way is for a document that is gone
    user.until(lambda: not workspace.worker.running)
    assert workspace.exportable is not None
    assert user.table() == table


@pytest.mark.parametrize(
    ("key", "text", "reason"),
    [
        ("a_km", "800", "inside the Earth"),
        ("e", "1.2", "less than 1"),
        ("i_deg", "nan", "finite"),
        ("e", "<b>x", "number"),
    ],
)
def test_a_bad_value_is_named_and_changes_nothing(launch, key, text, reason):
    user = launch("flyaround_close")
    user.select(TARGET_ROW)
    name = f"target.{key}"
    before = user.field(name).text()
    user.type(name, text)
    shown = user.window.inspector.message.text()
    assert name in shown
    assert reason in shown
    assert not user.document.modified
    assert user.field(name).text() == before


def test_a_bad_file_leaves_the_document_and_the_file_alone(launch, tmp_path):
    user = launch("flyaround_close")
    table = user.table()
    from_the_future = example("rendezvous", format=99)
    path = tmp_path / "new.toml"
    path.write_text(from_the_future)
    (message,) = user.menu("Open…", path, Button.Ok)
    assert "format 99" in message
    assert user.table() == table
    assert path.read_text() == from_the_future


def test_unsaved_work_is_asked_about(launch, tmp_path):
    user = launch("flyaround_close")
    user.type("phase[1].revolutions", "2")

    user.menu("New", Button.Cancel)
    assert user.document.scenario.phase[0].revolutions == 2
    user.menu("Quit", Button.Cancel)
    assert user.window.isVisible()

    user.menu("New", Button.Save, tmp_path / "kept.toml")
    assert "revolutions = 2" in (tmp_path / "kept.toml").read_text()
    assert not user.document.scenario.phase


def test_what_is_being_typed_is_saved_too(launch, tmp_path):
    user = launch("flyaround_close")
    line = user.field("phase[1].revolutions")
    line.setFocus()
    user.until(line.hasFocus)
    line.selectAll()
    QTest.keyClicks(line, "7")
    user.menu("Save", tmp_path / "a.toml")
    assert "revolutions = 7" in (tmp_path / "a.toml").read_text()


def test_phases_are_added_moved_and_removed(launch):
    user = launch("flyaround_close")
    user.menu("Fly-around")
    user.type("phase[2].name", "<i>second</i>")
    user.menu("Move the phase up")
    assert [phase.name for phase in user.workspace.exportable.phases] == ["<i>second</i>", "Fly-around"]
    user.menu("Remove the selected item")
    assert user.document.text == (EXAMPLES / "flyaround_close.toml").read_text()


def test_every_entry_of_a_flyaround_can_be_chosen(launch):
    user = launch("flyaround_close")
    for entry in ("centre", "no-radial", "least-dv", "two-impulse"):
        user.choose("phase[1].entry", entry)
        assert user.workspace.exportable.phases[0].metrics["entry"] == entry


def test_a_typed_size_replaces_the_preset(launch):
    user = launch("flyaround_close")
    user.choose("phase[1].ellipse.preset", "constant-range")
    user.type("phase[1].ellipse.cross_track_m", "40")
    assert user.document.scenario.phase[0].ellipse.preset is None


def test_a_transfers_keys_that_exclude_each_other_can_be_switched(launch):
    user = launch("flyaround_close")
    user.menu("Transfer")
    for goal in ("hold", "rendezvous", "ellipse"):
        user.choose("phase[2].arrive", goal)
        transfer = user.document.scenario.phase[1]
        assert (transfer.hold_m is not None) == (goal == "hold")
        assert (transfer.ellipse is not None) == (goal == "ellipse")
    user.type("phase[2].duration_days", "2")
    assert user.document.scenario.phase[1].max_duration_days is None


@pytest.mark.parametrize("name", ["earth", "relative", "plots"])
def test_one_time_cursor_moves_every_view(launch, name):
    user = launch("flyaround_close")
    user.tab(user.window.plots, "Orbits")  # charts against time
    pump(0.5)
    view = getattr(user.window, name)
    before = pixels(view)
    slider = user.window.timeline.slider
    slider.setValue(round(0.4 * slider.maximum()))
    user.until(lambda: abs(pixels(view) - before).max() > 50, seconds=60)


def test_play_moves_the_cursor(launch):
    user = launch("flyaround_close")
    user.action("Play").trigger()
    user.until(lambda: user.workspace.time > 0.0)
    user.action("Play").trigger()
    stopped_at = user.workspace.time
    pump(0.1)
    assert user.workspace.time == stopped_at


def test_the_globe_turns_with_the_mouse(launch):
    globe = launch("flyaround_close").window.earth.picture
    before = pixels(globe)
    QTest.mousePress(globe, LEFT, pos=QPoint(100, 100))
    QTest.mouseMove(globe, QPoint(200, 120))
    QTest.mouseRelease(globe, LEFT)
    pump(0.2)
    assert abs(pixels(globe) - before).mean() > 5


@pytest.mark.parametrize("floating", [False, True])
def test_the_globe_shows_the_earth(launch, floating):
    user = launch("flyaround_close")
    user.window.docks.globe.setFloating(floating)
    pump(0.4)
    user.until(lambda: colour_count(user.window.earth.picture) > COLOURS_OF_A_TEXTURED_EARTH, seconds=60)


def test_without_opengl_a_ground_track_stands_in(launch, monkeypatch):
    monkeypatch.setenv("HILLFRAME_NO_OPENGL", "1")
    picture = launch("flyaround_close").window.earth.picture
    assert isinstance(picture, GroundTrack)
    _, latitudes = picture.marks["target"].getData()
    assert latitudes == pytest.approx([81.8], abs=0.3)  # the top of a 98.2° orbit


def test_the_table_copies_for_a_spreadsheet(launch):
    user = launch("flyaround_close")
    user.window.maneuvers.selectRow(1)
    QTest.keyClick(user.window.maneuvers, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    (row,) = csv.DictReader(QApplication.clipboard().text().splitlines(), delimiter="\t")
    second_burn = user.workspace.result.phases[0].flight.maneuvers[1]
    assert float(row["propellant_kg"]) == second_burn.propellant_kg


def test_the_window_can_shrink_to_a_small_screen(launch):
    least = launch("flyaround_close").window.minimumSizeHint()
    assert least.width() <= 1366
    assert least.height() <= 700


def test_the_first_window_is_on_the_screen_with_its_frame(launch):
    window = launch("flyaround_close").window
    assert window.screen().availableGeometry().contains(window.frameGeometry())


def test_the_layout_is_remembered(launch):
    first = launch("flyaround_close").window
    first.docks.globe.close()
    first.close()
    docks = launch().window.docks
    assert [dock for dock in docks if not dock.isVisible()] == [docks.globe]
