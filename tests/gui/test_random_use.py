"""Several hundred random actions.

What is shown as current must be what the document gives when run afresh.
"""

import random
import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLineEdit

from core.formats import parse_scenario, result_to_json
from core.mission import run_mission
from tests.gui.driver import pump
from tests.support import EXAMPLES

NAMES = ["vbar", "flyaround_close", "close_range_tour", "laser", "flyaround_eccentric"]
ADDED = ["Hops", "Hold", "Fly-around", "V-bar approach", "Teardrop", "Errors (Monte", "Trade study"]
COMMANDS = [
    "Run",
    "Run",
    "Cancel",
    "Undo",
    "Undo",
    "Redo",
    "Remove the selected item",
    "Move the phase up",
    "Add a burn",
    "Remove the selected burns",
]


class User:
    def __init__(self, driver, seed, path):
        self.driver, self.window, self.chance, self.path = driver, driver.window, random.Random(seed), path

    def _field(self, kind):
        fields = [
            w
            for w in self.window.inspector.fields()
            if isinstance(w, kind) and w.isVisible() and w.isEnabled()
        ]
        return self.chance.choice(fields) if fields else None

    def type(self):
        if line := self._field(QLineEdit):
            try:
                text = f"{float(line.text()) * self.chance.uniform(0.8, 1.2):.6g}"
            except ValueError:
                text = self.chance.choice(["1", "40", "300"])
            line.setFocus()
            line.selectAll()
            QTest.keyClick(line, Qt.Key.Key_Delete)
            QTest.keyClicks(line, self.chance.choice([text] * 6 + ["", "-1", "nan", "<b>"]))
            QTest.keyClick(line, Qt.Key.Key_Return)

    def choose(self):
        if box := self._field(QComboBox):
            box.setCurrentIndex(self.chance.randrange(box.count()))
            if box.currentText() != "File":  # it would ask for one
                box.activated.emit(box.currentIndex())

    def press(self):
        if (button := self._field(QAbstractButton)) and button.text() != "…":
            button.click()

    def select(self):
        self.driver.select(self.chance.randrange(self.window.mission_list.list.count()))

    def look(self):
        self.window.show_tab(self.chance.randrange(self.window.tabs.count()))
        self.window.maneuvers.selectRow(self.chance.randrange(4))
        self.window.timeline.slider.setValue(self.chance.randrange(100_001))

    def command(self):
        self.driver.action(self.chance.choice(COMMANDS * 3 + ADDED)).trigger()

    def save_and_reopen(self):
        assert self.window.files.save_as(self.path)
        text = self.driver.document.text
        if self.chance.random() < 0.5:
            assert self.window.files.open(self.path) and self.driver.document.text == text
        elif self.chance.random() < 0.5:
            self.window.files.open_example(EXAMPLES / f"{self.chance.choice(NAMES)}.toml")


@pytest.mark.parametrize("seed", range(2))
def test_random_use_never_shows_a_stale_result_as_current(launch, tmp_path, capfd, seed):
    threads = set(threading.enumerate())
    driver = launch(NAMES[seed % len(NAMES)])
    user, workspace, compared = User(driver, seed, tmp_path / "work.toml"), driver.workspace, {}
    acts = (
        [user.type] * 5
        + [user.command] * 6
        + [user.select] * 3
        + [user.choose, user.press, user.look, user.look, user.save_and_reopen]
    )
    for step in range(250):
        user.chance.choice(acts)()
        pump(user.chance.choice([0.002, 0.002, 0.08]))
        if step % 10 == 9:
            driver.until(lambda: not workspace.busy)
        assert "Internal error" not in workspace.error, driver.document.text
        if workspace.exportable:
            compared[driver.document.text] = workspace.exportable
    for text, shown in compared.items():
        afresh = run_mission(
            parse_scenario(text).model_copy(
                update={"study": None} | ({} if shown.dispersion else {"dispersion": None})
            )
        )
        assert result_to_json(shown).startswith(result_to_json(afresh)[:-3]), text
    assert len(compared) >= 10 and "Traceback" not in capfd.readouterr().err
    driver.window.files.may_leave = lambda: True
    driver.window.close()
    driver.until(lambda: set(threading.enumerate()) <= threads, 20)
