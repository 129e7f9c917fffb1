"""Unsaved work that a crash leaves behind."""

import subprocess
import sys

import pytest
from PySide6.QtWidgets import QMessageBox

from tests.support import ROOT

Button = QMessageBox.StandardButton
EDIT_AND_WAIT = """
from PySide6.QtCore import QCoreApplication, QTimer
from gui.model.document import Document
from gui.model.storage import Recovery

application = QCoreApplication([])
document = Document()
recovery = Recovery(document)
document.edit("Rename", {("name",): "Not saved"})
QTimer.singleShot(1000, lambda: print("waiting", flush=True))
application.exec()
"""


@pytest.fixture
def user(launch):
    return launch()


@pytest.fixture
def other_process(user):
    """A process with unsaved work, which shares the user's home."""
    with subprocess.Popen([sys.executable, "-c", EDIT_AND_WAIT], cwd=ROOT, stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            yield process
        finally:
            process.kill()


def restart_after_crash(user, process, answer):
    process.kill()
    process.wait()
    user.answering(lambda: user.window.files.start(None), answer)


def copies_on_offer(user):
    return len(list(user.window.files.recovery.abandoned()))


def test_a_live_processs_work_is_not_offered(user, other_process):
    assert copies_on_offer(user) == 0


def test_a_killed_processs_work_is_opened_as_unsaved(user, other_process):
    restart_after_crash(user, other_process, Button.Open)
    assert user.document.scenario.name == "Not saved"
    assert user.document.modified
    assert copies_on_offer(user) == 0


@pytest.mark.parametrize(("answer", "copies_left"), [(Button.Ignore, 1), (Button.Discard, 0)])
def test_work_that_is_not_opened_is_kept_unless_it_is_discarded(user, other_process, answer, copies_left):
    restart_after_crash(user, other_process, answer)
    assert user.document.scenario.name != "Not saved"
    assert copies_on_offer(user) == copies_left
