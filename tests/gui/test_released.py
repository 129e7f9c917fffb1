"""The window takes up what the window of release 204f7f5 left behind."""

import shutil

import pytest
from PySide6.QtWidgets import QMessageBox

from tests.released.test_204f7f5 import RELEASE, SCENARIOS, released


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(SCENARIOS, tmp_path / "scenarios")


def restore(pattern, folder):
    """Put one of the release's files into the home that `launch` uses, beside the scenarios' folder."""
    (source,) = (RELEASE / "home").glob(pattern)
    destination = folder.parent / source.relative_to(RELEASE)
    destination.parent.mkdir(parents=True)
    text = source.read_text(encoding="utf-8")
    destination.write_text(text.replace("FOLDER", folder.as_posix()), encoding="utf-8")


def test_the_preferences_are_taken_up(launch, folder):
    restore("settings.ini", folder)
    user = launch()
    cores = []

    def read_cores(dialog):
        cores.append(dialog.workers.value())
        dialog.reject()

    user.menu("设置", read_cores)
    assert cores == [1]
    assert user.window.files.recent()[0] == folder / "vbar.toml"


def test_the_recovery_copy_is_offered_and_opens(launch, folder):
    restore("recovery/*.json", folder)
    user = launch()
    user.answering(lambda: user.window.files.start(None), QMessageBox.StandardButton.Open)
    assert user.document.scenario.name == "Not saved"
    assert user.document.path == folder / "vbar.toml"
    assert user.document.modified


def test_a_saved_scenario_is_saved_again_unchanged(launch, folder):
    user = launch()
    path = folder / "close_range.toml"
    user.menu("Open…", path)
    path.unlink()
    user.menu("Save")
    assert path.read_bytes() == (SCENARIOS / path.name).read_bytes()


def test_a_kept_tour_is_shown_without_a_run(launch, folder):
    user = launch()
    user.menu("Open…", folder / "tour.toml")
    sequence = user.workspace.exportable.phases[0].metrics["sequence"]
    assert sequence == released("tour")["phases"][0]["metrics"]["sequence"]
