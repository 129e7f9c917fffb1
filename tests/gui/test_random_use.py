"""Several hundred random actions.

What is shown as current must be what the document gives when run afresh.
"""

import json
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

STEPS = 250
STEPS_BETWEEN_WAITS = 10
EXAMPLE_NAMES = ["vbar", "flyaround_close", "close_range_tour", "laser", "flyaround_eccentric"]
BAD_TEXTS = ["", "-1", "nan", "<b>"]
# Each command, with how often it is chosen.
COMMANDS = {
    "Run": 6,
    "Cancel": 3,
    "Undo": 6,
    "Redo": 3,
    "Remove the selected item": 3,
    "Move the phase up": 3,
    "Add a burn": 3,
    "Remove the selected burns": 3,
    "Hops": 1,
    "Hold": 1,
    "Fly-around": 1,
    "V-bar approach": 1,
    "Teardrop": 1,
    "Safety": 1,
    "Errors (Monte": 1,
    "Trade study": 1,
}


class RandomUser:
    def __init__(self, driver, seed, path):
        self.driver = driver
        self.window = driver.window
        self.chance = random.Random(seed)
        self.path = path

    def act(self):
        """Do one thing, and mostly go on before the window has planned."""
        acts = {
            self.type: 5,
            self.command: 6,
            self.select: 3,
            self.look: 2,
            self.choose: 1,
            self.press: 1,
            self.save_and_reopen: 1,
        }
        self._weighted(acts)()
        pump(self.chance.choice([0.002, 0.002, 0.08]))

    def _weighted(self, weights):
        (choice,) = self.chance.choices(list(weights), list(weights.values()))
        return choice

    def _field(self, kind):
        fields = [field for field in self.window.inspector.fields() if isinstance(field, kind)]
        usable = [field for field in fields if field.isVisible() and field.isEnabled()]
        return self.chance.choice(usable) if usable else None

    def type(self):
        line = self._field(QLineEdit)
        if line is None:
            return
        try:
            text = f"{float(line.text()) * self.chance.uniform(0.8, 1.2):.6g}"
        except ValueError:
            text = self.chance.choice(["1", "40", "300"])
        if self.chance.random() < 0.4:
            text = self.chance.choice(BAD_TEXTS)
        line.setFocus()
        line.selectAll()
        QTest.keyClick(line, Qt.Key.Key_Delete)
        QTest.keyClicks(line, text)
        QTest.keyClick(line, Qt.Key.Key_Return)

    def choose(self):
        box = self._field(QComboBox)
        if box is None:
            return
        box.setCurrentIndex(self.chance.randrange(box.count()))
        if box.currentText() != "File":  # it would ask for one
            box.activated.emit(box.currentIndex())

    def press(self):
        button = self._field(QAbstractButton)
        if button is not None and button.text() != "…":  # it would ask for a file
            button.click()

    def select(self):
        self.driver.select(self.chance.randrange(self.window.mission_list.list.count()))

    def look(self):
        slider = self.window.timeline.slider
        self.window.show_tab(self.chance.randrange(self.window.tabs.count()))
        self.window.maneuvers.selectRow(self.chance.randrange(4))
        slider.setValue(self.chance.randint(0, slider.maximum()))

    def command(self):
        self.driver.action(self._weighted(COMMANDS)).trigger()

    def save_and_reopen(self):
        files = self.window.files
        assert files.save_as(self.path)
        saved_text = self.driver.document.text
        if self.chance.random() < 0.5:
            assert files.open(self.path)
            assert self.driver.document.text == saved_text
        elif self.chance.random() < 0.5:
            files.open_example(EXAMPLES / f"{self.chance.choice(EXAMPLE_NAMES)}.toml")


def run_afresh(text, shown):
    """The scenario's result without a study, and with the Monte Carlo only if the one on show has it."""
    scenario = parse_scenario(text).model_copy(update={"study": None})
    if shown.dispersion or scenario.dispersion is None:
        return run_mission(scenario)
    phases_alone = run_mission(scenario.model_copy(update={"dispersion": None}))
    return run_mission(scenario, previous=phases_alone, quick_only=True)


def comparable(result):
    """The JSON result without the study."""
    document = json.loads(result_to_json(result))
    document.pop("study", None)
    return document


@pytest.mark.parametrize("seed", range(2))
def test_random_use_never_shows_a_stale_result_as_current(launch, tmp_path, capfd, seed):
    threads_before = set(threading.enumerate())
    driver = launch(EXAMPLE_NAMES[seed % len(EXAMPLE_NAMES)])
    workspace = driver.workspace
    user = RandomUser(driver, seed, tmp_path / "work.toml")
    shown_by_text = {}
    for step in range(1, STEPS + 1):
        user.act()
        if step % STEPS_BETWEEN_WAITS == 0:
            driver.until(lambda: not workspace.busy)
        assert "Internal error" not in workspace.error, driver.document.text
        if workspace.exportable:
            shown_by_text[driver.document.text] = workspace.exportable

    assert len(shown_by_text) >= 10
    for text, shown in shown_by_text.items():
        assert comparable(shown) == comparable(run_afresh(text, shown)), text
    assert "Traceback" not in capfd.readouterr().err
    driver.close()
    driver.until(lambda: set(threading.enumerate()) <= threads_before)
