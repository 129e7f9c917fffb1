import subprocess
import sys

from PySide6.QtWidgets import QMessageBox

from tests.support import ROOT

EDIT_AND_WAIT = """
from PySide6.QtCore import QCoreApplication, QTimer
from gui.model.document import Document
from gui.model.storage import Recovery
application, document = QCoreApplication([]), Document()
recovery = Recovery(document)
document.edit("Rename", {("name",): "Not saved"})
QTimer.singleShot(1000, lambda: print("waiting", flush=True))
application.exec()
"""


def test_a_killed_processs_work_is_offered_but_a_live_ones_is_not(launch):
    user = launch()
    with subprocess.Popen([sys.executable, "-c", EDIT_AND_WAIT], cwd=ROOT, stdout=subprocess.PIPE) as other:
        try:
            other.stdout.readline()
            assert list(user.window.files.recovery.abandoned()) == []
        finally:
            other.kill()
    user.answering(lambda: user.window.files.start(None), QMessageBox.StandardButton.Open)
    assert user.document.scenario.name == "Not saved" and user.document.modified
    assert list(user.window.files.recovery.abandoned()) == []
