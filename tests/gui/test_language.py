import re

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QLabel,
    QLineEdit,
    QWidget,
)

from core.formats.export.maneuver_table import KEYS
from gui.app.language import system_language, tr, use_language
from gui.app.window import MainWindow
from gui.model.storage import settings
from tests.gui.driver import Driver, pump
from tests.planners.test_tour import tour_text
from tests.support import EXAMPLES
from tests.translations import translations

# Keys, units, names of models and of people, and what the examples' authors wrote.
KEPT = r"<[^>]*>|&\w+;|\S*[_\[.]\S+|\n\w+(: .*| .*)?$|\w*[<>]\d+|Ctrl\S*|Alt\S*|Yamanaka-Ankersen"
WORDS = {
    "Celes",
    "Trak",
    "Language",
    "Hillframe",
    "bar",
    "icw",
    "tle",
    "min",
    "rev",
    "English",
    "Liu",
    "Zhang",
    "Esc",
    "gbk",
    "cos",
    "Synthetic",
    "lt",
    "gt",
}


@pytest.fixture
def chinese(launch):
    settings().setValue("language", "zh_CN")
    yield launch
    use_language("en")


def cells(model, parent, hidden=()):
    for column in range(model.columnCount(parent) if not model.inherits("QAbstractListModel") else 1):
        yield model.headerData(column, Qt.Orientation.Horizontal)
        for row in range(min(model.rowCount(parent), 40) * (column not in hidden)):
            yield (index := model.index(row, column, parent)).data()
            if model.inherits("QTreeModel") and not column:
                yield from cells(model, index)


def texts(window):
    for widget in window.findChildren(QWidget):
        if widget.isVisible():
            yield widget.toolTip()
            if isinstance(widget, QLabel | QAbstractButton) and widget is not window.timeline.status:
                yield widget.text()
            elif isinstance(widget, QLineEdit):
                yield widget.placeholderText()
            elif isinstance(widget, QComboBox):
                yield from map(widget.itemText, range(widget.count()))
            elif isinstance(widget, QAbstractItemView):
                yield from cells(
                    widget.model(),
                    widget.rootIndex(),
                    [KEYS.index("phase")] * (widget.model() is window.maneuvers.model()),
                )
    yield from (action.text() for action in window.findChildren(QAction) if not action.isSeparator())
    for plot in window.plots.plots:
        yield from (plot.titleLabel.text, plot.getAxis("bottom").labelText, plot.getAxis("left").labelText)


def english_in(driver):
    window, found = driver.window, set()
    for row in range(window.mission_list.list.count()):
        window.mission_list.list.setCurrentRow(row)
        for tab in range(window.tabs.count()):
            window.show_tab(tab)
            chooser = {1: window.plots.groups, 2: window.tables.chooser}.get(tab)
            for choice in range(chooser.count() if chooser and row > 2 else 1):
                if chooser:
                    chooser.setCurrentRow(choice)
                QApplication.processEvents()
                found |= {text for text in texts(window) if isinstance(text, str)}
    own = [phase.name for phase in driver.document.scenario.phase if phase.name] + [r"Synthetic [\w ]+"]
    kept = "|".join([*own, KEPT])
    return sorted(
        t
        for t in found
        if set(re.findall("[A-Za-z][a-z]{2,}", re.sub(kept, " ", t.replace("<br>", "\n")))) - WORDS
    )


@pytest.mark.parametrize(
    "name",
    [
        "capture",
        "close_range_tour",
        "geo_inspection",
        "laser_catalogue",
        "vbar_errors",
        "electric_transfer",
        "laser",
        "vbar",
        "tour",
    ],
)
def test_no_english_is_left_in_the_window(chinese, name):
    driver = chinese(None if name == "tour" else name)
    if name == "tour":
        driver.document.load(tour_text(min_reward_m2=8), None, EXAMPLES)
        driver.workspace.run()
        driver.settle()
    left = english_in(driver)
    assert driver.workspace.exportable and not left, "\n".join(left)


def test_the_compiled_file_is_current_and_has_the_papers_terms(chinese):
    use_language("zh_CN")
    for source, translation in translations().items():
        assert QApplication.translate("Hillframe", source) == translation
        assert len(re.findall(r"\{\d?\}", translation)) == source.count("{}")
    assert [tr(text) for text in ("Fly-around", "Hold point", "Windows")] == ["绕飞", "停泊点", "清除窗口"]
    assert tr("line 3: e: “Target” is not a number from 0 to 1") == "第 3 行：e：“Target”不是 0 至 1 之间的数"


def test_the_system_language_is_followed(monkeypatch):
    for name, code in (("zh_CN", "zh_CN"), ("de_DE", "en")):
        monkeypatch.setattr(QLocale, "system", lambda name=name: QLocale(name))
        assert system_language() == code


def test_the_menu_switches_at_once_and_keeps_unsaved_work(chinese):
    driver = chinese("five_burn_paper")
    driver.select(0)
    driver.type("name", "Mine")
    dv = driver.workspace.result.total_dv_m_s
    driver.action("English").trigger()
    pump(0.1)
    (window,) = (w for w in QApplication.topLevelWidgets() if isinstance(w, MainWindow) and w.isVisible())
    successor = Driver(window)
    successor.settle()
    assert (
        window.tabs.tabText(0) == "Maneuvers"
        and successor.document.modified
        and successor.document.scenario.name == "Mine"
    )
    assert successor.workspace.exportable.total_dv_m_s == dv
    window.files.may_leave = lambda: True
    window.close()
