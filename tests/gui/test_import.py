"""Importing orbits and catalogues, exporting, and the settings."""

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QMessageBox

from tests.celestrak_server import celestrak
from tests.formats.samples import EPOCH, STATE, kvn, opm
from tests.gui.driver import LEFT, NO_KEYS, pump
from tests.support import ISS_TLE

OK = QDialogButtonBox.StandardButton.Ok


def use_as_target(picker):
    QTest.mouseClick(picker.buttons["target"], LEFT)


def test_an_object_is_found_in_a_file_and_a_wrong_checksum_must_be_accepted(launch, tmp_path):
    other = [line[:68].replace("25544", "00012") + "1" for line in ISS_TLE]
    (tmp_path / "sets").write_text("\n".join(["ISS", *ISS_TLE, "OTHER ONE", *other, "stray"]))
    driver = launch("flyaround_close")

    def answer(picker):
        QTest.keyClicks(picker.search, "other")
        assert not picker.buttons["target"].isEnabled()
        assert "line 5: TLE line 1: the checksum" in picker.problems.toPlainText()
        assert "line 7" in picker.problems.toPlainText()
        picker.lenient.click()
        use_as_target(picker)

    driver.menu("Import…", tmp_path / "sets", answer)
    scenario = driver.document.scenario
    assert scenario.target.tle == ["OTHER ONE", *other]
    assert scenario.epoch == "2008-09-20T12:25:40"
    assert driver.workspace.exportable is not None


def test_a_dropped_opm_is_linked_and_follows_a_save_elsewhere(launch, tmp_path):
    (tmp_path / "a.opm").write_text(kvn("OPM", opm()))
    driver = launch("flyaround_close")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(tmp_path / "a.opm"))])

    def drop():
        rest = (Qt.DropAction.CopyAction, data, LEFT, NO_KEYS)
        QApplication.sendEvent(driver.window, QDragEnterEvent(QPointF(9, 9), *rest))
        QApplication.sendEvent(driver.window, QDropEvent(QPointF(9, 9), *rest))
        pump(0.1)

    driver.answering(drop, use_as_target)
    driver.menu("Save as", tmp_path / "s.toml")
    assert driver.document.scenario.target.file == "a.opm"
    assert driver.document.scenario.epoch == EPOCH
    assert driver.workspace.exportable.initial_target == pytest.approx(1e3 * STATE)


def test_pasted_nonsense_changes_nothing(launch):
    driver = launch("flyaround_close")
    QApplication.clipboard().setText("hello")
    (message,) = driver.menu("Paste orbits", QMessageBox.StandardButton.Ok)
    assert "not a TLE" in message
    assert not driver.document.modified


def test_a_fetched_object_is_copied_into_the_scenario(launch, monkeypatch):
    driver = launch("flyaround_close")

    def ask(dialog):
        QTest.keyClicks(dialog.value, "100123")
        dialog.accept()

    with celestrak(monkeypatch) as server:
        driver.menu("Fetch from", ask, use_as_target)
    assert len(server.asked) == 1
    assert driver.document.scenario.target.tle[1].startswith("1 A0123U")
    assert driver.workspace.exportable is not None


def test_a_table_without_a_header_is_mapped_into_a_new_tour(launch, tmp_path):
    rows = [f"{n} 58849 {7.1e6 + n} 0.001 1.72 0.1 0.2 0.3 {n}" for n in (1, 2)]
    (tmp_path / "debris.dat").write_text("\n".join([*rows, "3 58849 oops"]))
    driver = launch("flyaround_close")

    def answer(dialog):
        dialog.meanings[7].setCurrentText("Mean anomaly (rad)")
        driver.until(lambda: "Bad rows: 1" in dialog.verdict.text())
        assert "line 3" in dialog.problems.toPlainText()
        assert not dialog.box.button(OK).isEnabled()
        dialog.skip.click()
        driver.until(dialog.box.button(OK).isEnabled)
        dialog.box.button(OK).click()

    driver.menu("Import…", tmp_path / "debris.dat", answer)
    assert driver.document.scenario.epoch == "2020-01-01T00:00:00"
    second_orbit = driver.workspace.result.catalogue.elements[1]
    assert second_orbit == pytest.approx([7100002, 0.001, 1.72, 0.1, 0.2, 0.3])


@pytest.mark.parametrize(
    ("command", "name", "start"),
    [
        ("Maneuver table (.xlsx", "a.xlsx", b"PK"),
        ("Design report", "a.pdf", b"%PDF"),
        ("Maneuvers as CCSDS", "a.opm", b"CCSDS_OPM"),
        ("Target's ephemeris", "a.oem", b"OBJECT_NAME = TARGET"),
    ],
)
def test_an_export_writes_its_format(launch, tmp_path, command, name, start):
    launch("flyaround_close").menu(command, tmp_path / name)
    assert start in (tmp_path / name).read_bytes()[:300]


def test_thrust_shows_on_the_timeline(launch):
    driver = launch("electric_transfer")
    result = driver.workspace.result
    mean_duty = sum(driver.window.timeline.slider.duties(100)) / 100
    assert mean_duty * result.duration_s == pytest.approx(result.phases[0].metrics["thrust_time_s"])


def test_the_settings_reach_a_search(launch):
    driver = launch()

    def answer(dialog):
        QTest.keyClicks(dialog.scheduler, "nonsense://127.0.0.1:1")
        dialog.accept()

    driver.menu("Settings", answer)
    driver.menu("A year of debris")
    driver.menu("Run")
    assert driver.workspace.error.startswith("scheduler: cannot reach")
