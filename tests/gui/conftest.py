import gc

import pytest
import shiboken6
from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWidgets import QApplication, QWidget

from gui.app.application import prepare
from gui.app.window import MainWindow
from tests.gui.driver import Driver, pump
from tests.support import EXAMPLES, virtual_display


@pytest.fixture(scope="session")
def qapp():
    with virtual_display():
        prepare()
        QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
        application = QApplication([])
        yield application
        gc.collect()
        application.shutdown()


@pytest.fixture
def launch(qapp, qtbot, tmp_path, monkeypatch):
    """Opens windows that share one home. qtbot fails the test on an exception in a slot."""
    monkeypatch.setenv("HILLFRAME_HOME", str(tmp_path / "home"))
    drivers = []

    def open_one(example=None):
        window = MainWindow()
        window.show()
        window.activateWindow()
        driver = Driver(window)
        drivers.append(driver)
        if example:
            window.files.open_example(EXAMPLES / f"{example}.toml")
        driver.settle()
        if example:
            driver.until(lambda: type(window.earth.picture) is not QWidget)  # a blank until the globe is made
        pump(0.05)
        return driver

    yield open_one
    for driver in drivers:
        if shiboken6.isValid(driver.window):
            driver.close()
            driver.window.deleteLater()
    pump(0.05)
