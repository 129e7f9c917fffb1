"""The window in Chinese: whatever it is made to say, no English is left but keys and the user's own words."""

import re
import tomllib

import pytest
from PySide6.QtCore import QLocale, QTranslator
from PySide6.QtWidgets import QApplication, QMessageBox

from core.errors import InputError
from core.messages import Message
from gui.app.language import CONTEXT, system_language, tr, use_language
from gui.app.window import MainWindow
from gui.model.storage import settings
from gui.panels.chooser import Chooser
from tests.constraints.scenarios import orbit, text
from tests.gui.driver import Driver, pump
from tests.gui.reading import texts_on_show
from tests.planners import relative_cases
from tests.planners.test_tour import tour_text
from tests.support import EXAMPLES, ISS_TLE, example
from tests.translations import translations

EXAMPLE_NAMES = [path.stem for path in sorted(EXAMPLES.glob("*.toml")) if path.stem != "tour_synthetic"]
WORD = re.compile("[A-Za-z][a-z]{2,}")
# What is the same in every language.
NOT_PROSE = re.compile(
    r"""
    [\w.\[\]]*[A-Za-z\]][_.\[][\w.\[\]]+  # a key or a file's name
    | \(\.\w+\)                           # a file's suffix
    | \[\w+\]                             # a table
    | (?<=\n)[a-z_]+([:：].*)?$            # the key at the end of a tooltip
    | \b[a-z]+：                          # the key that an error names
    | \w+[<>]\d+                          # a filter's comparison
    | "[\w-]+" | '[\w-]+'                 # a value as a file has it
    | (Ctrl|Alt|Shift)\+[\w+]+
    """,
    re.VERBOSE | re.ASCII,
)
NAMES = "Hillframe CelesTrak Dask OpenGL Yamanaka Ankersen Liu Zhang V-bar Esc Language English"
SYMBOLS = "tcp gbk icw cos sin min rad"
NAMES_IN_THE_EXAMPLES_CATALOGUE = "Synthetic debris"

HOP = 'kind = "hop"\nwaypoints = [{ to_m = [0, 100, 0], time_s = 600 }]\n'
ZONE = "keep_out = { sphere_m = 80 }\nrequire_passive_safety = true\nplan_for_safety = false\n"
TRANSFER = 'kind = "transfer"\nduration_days = 0.1\nmax_burns = 2\nhold_m = [0, -5000, 0]\n'
# Scenarios that do not simply pass, and what each comes to.
TROUBLES = {
    "close pass": (text(HOP, start=(0, -100, 0)), "warning"),
    "zone entered": (text(HOP + ZONE, start=(0, -100, 0)), "fail"),
    "limits not checked": (
        text(
            HOP + "require_passive_safety = true\nmax_thrust_n = 1\nmax_entry_probability = 0.01",
            chaser="mass_kg = 500\ndry_mass_kg = 499",
        ),
        "warning",
    ),
    "out of propellant": (text(HOP, chaser="mass_kg = 500\ndry_mass_kg = 499.9\nisp_s = 220"), "fail"),
    "edited": (text(HOP + "edits = [{ at_s = 100, dv_rtn_m_s = [0, 0, 0.2] }]"), "fail"),
    "samples enter the zone": (
        text(HOP, start=(0, -100, 0), tables=f"[safety]\n{ZONE}[dispersion]\nsamples = 100"),
        "fail",
    ),
    "plane change": (
        text(TRANSFER, start=orbit(raan_deg=30), chaser="mass_kg = 500\nisp_s = 220"),
        "warning",
    ),
    "no plan": (text(TRANSFER + "max_dv_m_s = 0.001", start=orbit(a_km=6700)), "fail"),
    "no laser window": (example("laser", phase={"max_range_km": 0.5}), "warning"),
    "starts in the zone": (text(HOP + ZONE, start=(0, -10, 0)), "error"),
    "no catalogue": (example("laser_catalogue", phase={"catalogue": "absent.csv"}), "error"),
}


class Misses(QTranslator):
    """Qt asks this translator last, so it hears of just the texts that have no translation."""

    def __init__(self):
        super().__init__()
        self.texts = set()

    def isEmpty(self):
        return False

    def translate(self, context, source, _disambiguation=None, _count=-1):
        if context == CONTEXT:
            self.texts.add(source)


@pytest.fixture
def misses(qapp):
    translator = Misses()
    qapp.installTranslator(translator)
    yield translator.texts
    qapp.removeTranslator(translator)


@pytest.fixture
def chinese(launch, misses):
    settings().setValue("language", "zh_CN")
    yield launch
    use_language("en")


def english_in(texts, own=""):
    """The texts that hold an English word, other than those of the user's `own` text."""
    allowed = set(WORD.findall(" ".join([NAMES, SYMBOLS, NAMES_IN_THE_EXAMPLES_CATALOGUE, own])))
    return sorted(text for text in texts if set(WORD.findall(NOT_PROSE.sub(" ", text))) - allowed)


def own_words(driver):
    """The names that the scenario gives to its phases and bodies."""
    scenario = tomllib.loads(driver.document.text)
    tables = [*scenario.get("phase", []), scenario.get("target", {}), scenario.get("chaser", {})]
    return " ".join(table.get("name", "") for table in tables)


def browse(driver):
    """Every text that comes on show as each item, tab, plot and table is chosen in turn."""
    window = driver.window
    items = window.mission_list.list
    window.docks.around.raise_()
    pump(0.1)
    texts = texts_on_show(window)
    window.docks.globe.raise_()
    for row in range(items.count()):
        items.setCurrentRow(row)
        driver.workspace.move_cursor(driver.workspace.time + 1.0)
        pump(0.1)
        texts |= texts_on_show(window)
        if driver.workspace.selection not in ("mission", "target", "chaser"):
            texts |= browse_results(window)
    # The status line is cut to its width, and its tooltip has the whole.
    return {text for text in texts if not (text.endswith("…") and text == window.timeline.status.text())}


def browse_results(window):
    texts = set()
    for index in range(window.tabs.count()):
        window.show_tab(index)
        pump(0.05)
        texts |= texts_on_show(window)
        for chooser in window.tabs.currentWidget().findChildren(Chooser):
            for row in range(chooser.count()):
                chooser.setCurrentRow(row)
                pump(0.05)
                texts |= texts_on_show(window)
    return texts


def assert_all_is_chinese(driver, misses, own=""):
    own = f"{own} {own_words(driver)}"
    assert english_in(browse(driver), own) == []
    assert english_in([re.sub("{[^}]*}", "", pattern) for pattern in misses], own) == []


def test_the_search_for_english_finds_it(launch):
    found = english_in(browse(launch("flyaround_close")))
    assert "Maneuvers" in found  # a tab
    assert "Enter the ellipse" in found  # a cell
    assert any(text.startswith("Along-track") for text in found)  # a plot's axis


def test_a_text_without_a_translation_stays_in_english(chinese, misses):
    use_language("zh_CN")
    assert tr(Message("{count} unheard-of words", count=2)) == "2 unheard-of words"
    assert misses == {"{count} unheard-of words"}


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_an_example_shows_no_english(chinese, misses, name):
    driver = chinese(name)
    assert driver.workspace.exportable is not None
    assert_all_is_chinese(driver, misses)


def test_a_rendezvous_in_steps_shows_no_english(chinese, misses):
    text = relative_cases.scenario(
        relative_cases.body(relative_cases.STATION),
        {"relative_elements": {"delta_a_m": -2000, "delta_lambda_m": -60000}},
        {"kind": "coast", "until": "range", "range_m": 50000},
        {"kind": "coelliptic", "height_m": -1000, "duration_s": 600},
        {"kind": "hold", "duration_s": 9000, "at_m": [0, -40000, 0]},
        {"kind": "coast", "until": "range", "range_m": 1, "max_duration_days": 0.1},
    )
    driver = chinese()
    driver.document.load(text, None, EXAMPLES)
    driver.settle()
    assert len(driver.workspace.result.phases) == 3
    assert_all_is_chinese(driver, misses)


def test_a_tour_and_its_progress_show_no_english(chinese, misses):
    driver = chinese()
    statuses = set()
    driver.workspace.status_changed.connect(lambda: statuses.add(tr(driver.workspace.progress.text)))
    driver.document.load(tour_text(min_reward_m2=8), None, EXAMPLES)
    driver.workspace.run()
    driver.settle()
    assert driver.workspace.exportable is not None
    assert len(statuses) > 2
    assert english_in(statuses) == []
    assert_all_is_chinese(driver, misses)


@pytest.mark.parametrize("name", TROUBLES)
def test_a_scenario_in_trouble_shows_no_english(chinese, misses, name):
    scenario, outcome = TROUBLES[name]
    driver = chinese()
    driver.document.load(scenario, None, EXAMPLES)
    driver.settle()
    assert ("error" if driver.workspace.error else driver.workspace.result.verdict) == outcome
    assert_all_is_chinese(driver, misses, own=str(EXAMPLES) if outcome == "error" else "")


@pytest.mark.parametrize(
    ("field", "typed"),
    [("phase[1].revolutions", "-1"), ("phase[1].revolutions", "?"), ("phase[1].ellipse.semi_major_m", "")],
)
def test_a_refused_value_is_explained_in_chinese(chinese, field, typed):
    driver = chinese("flyaround_close")
    driver.type(field, typed)
    refusal = driver.window.inspector.message.text()
    assert refusal
    assert english_in([refusal]) == []


@pytest.mark.parametrize(
    "content",
    ["x = ", "format = 99", example("vbar", dynamics="?"), example("vbar", target={"a_km": 800})],
    ids=["syntax", "format", "choice", "orbit"],
)
def test_a_file_that_cannot_be_opened_is_explained_in_chinese(chinese, tmp_path, content):
    (tmp_path / "a.toml").write_text(content, encoding="utf-8")
    messages = chinese().menu("打开(O)", tmp_path / "a.toml", QMessageBox.StandardButton.Ok)
    assert english_in(messages) == []


def reader(texts):
    """An answer to a dialog that adds its texts to a set, and cancels it."""

    def read(dialog):
        pump(0.3)
        texts.update(texts_on_show(dialog))
        dialog.reject()

    return read


@pytest.mark.parametrize("command", ["设置", "从 CelesTrak", "入门"])
def test_a_dialog_shows_no_english(chinese, command):
    texts = set()
    chinese().menu(command, reader(texts))
    assert english_in(texts, own="celestrak") == []


@pytest.mark.parametrize(
    "lines",
    [
        ["ISS", ISS_TLE[0], ISS_TLE[1][:68] + "0", "?"],
        ["1 58849 7100000 0.001 1.72 0.1 0.2 0.3 1", "3 58849 ?"],
    ],
    ids=["orbits", "catalogue"],
)
def test_the_problems_of_an_imported_file_are_listed_in_chinese(chinese, tmp_path, lines):
    (tmp_path / "a.txt").write_text("\n".join(lines))
    driver = chinese()
    texts = set()

    def read_when_ready(dialog):
        driver.until(dialog.problems.isVisible)
        reader(texts)(dialog)

    driver.menu("导入(I)", tmp_path / "a.txt", read_when_ready)
    assert english_in(texts) == []


def test_a_notice_keeps_its_pattern_on_the_way_to_the_status_line(chinese, tmp_path):
    driver = chinese("flyaround_close")
    driver.menu("完整结果", tmp_path / "a.json")
    assert driver.window.timeline.status.text() == "已导出 a.json"


def test_a_users_words_are_not_translated(chinese):
    driver = chinese("flyaround_close")
    driver.type("phase[1].name", "Target")
    assert any("Target" in text for text in texts_on_show(driver.window.mission_list))
    assert (
        tr(str(InputError(Message("did you mean “{word}”?", word="Target"), line=3)))
        == "第 3 行：是否指“Target”？"
    )


@pytest.mark.parametrize(
    ("english", "term"), [("Fly-around", "绕飞"), ("Hold point", "停泊点"), ("Windows", "清除窗口")]
)
def test_the_papers_terms_are_used(english, term):
    assert translations()[english] == term


@pytest.mark.parametrize(("locale", "code"), [("zh_CN", "zh_CN"), ("de_DE", "en")])
def test_the_system_language_is_followed(monkeypatch, locale, code):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale(locale))
    assert system_language() == code


def test_the_menu_switches_at_once_and_keeps_unsaved_work(chinese):
    driver = chinese("five_burn_paper")
    driver.select(0)
    driver.type("name", "Mine")
    dv_m_s = driver.workspace.result.total_dv_m_s
    driver.action("English").trigger()
    pump(0.1)
    windows = [widget for widget in QApplication.topLevelWidgets() if isinstance(widget, MainWindow)]
    (successor,) = (Driver(window) for window in windows if window.isVisible())
    try:
        successor.settle()
        assert successor.window.tabs.tabText(0) == "Maneuvers"
        assert successor.document.modified
        assert successor.document.scenario.name == "Mine"
        assert successor.workspace.exportable.total_dv_m_s == dv_m_s
    finally:
        successor.close()
