"""The window states the assessment's verdict, and none for a result that is stale or partial."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from core.formats.export import registry
from core.formats.export.export_format import ExportFormat
from core.messages import Message
from core.plan import Check
from core.plan.verdict import Verdict
from gui.app import menus
from gui.app.theme import colour
from tests import verdict_scenarios as scenarios
from tests.gui.driver import LEFT, pump

CLEAN_WORDS = "all checks pass"
FIRST_PHASE_ROW = 3


def opened(launch, text):
    user = launch()
    user.document.load(text, None)
    user.settle()
    return user


def status_colour(user):
    status = user.window.timeline.status
    return status.palette().color(status.foregroundRole())


def list_texts(user):
    """The mission list from its first phase on."""
    items = user.window.mission_list.list
    return [items.item(row).text() for row in range(FIRST_PHASE_ROW, items.count())]


def check_items(user):
    """Every row of the Checks tab, under its group's title."""
    user.tab(user.window.checks)
    tree = user.window.checks.verdicts
    groups = [tree.topLevelItem(index) for index in range(tree.topLevelItemCount())]
    return {group.text(0): [group.child(row) for row in range(group.childCount())] for group in groups}


def check_names(user):
    return {title: [item.text(0) for item in items] for title, items in check_items(user).items()}


def assert_status_is_shown_whole(user):
    status = user.window.timeline.status
    assert status.heightForWidth(status.width()) <= status.height()
    assert status.visibleRegion().boundingRect() == status.rect()


@pytest.mark.parametrize(
    ("name", "start", "role", "marks"),
    [
        ("CLEAN", "all checks pass · Δv", "good", ["1  Hops   ✓", "Safety (all phases)"]),
        ("NO_ZONE", "all checks pass · 1 not checked", "good", ["1  Hops   ✓ (1 not checked)"]),
        (
            "DRY_MASS_WITHOUT_ISP",
            "warning: a limit that was set could not be judged · 1 not checked",
            "warning",
            ["1  Hops   ⚠ (1 not checked)", "Safety (all phases)"],
        ),
        (
            "SAMPLES_ENTER",
            "FAIL: entry probability",
            "bad",
            ["1  Hops   ✓", "Safety (all phases)", "Errors (Monte Carlo)   ✗"],
        ),
        (
            "NO_PLAN",
            "FAIL: no feasible plan · phase 2 (Transfer): min_perigee_km binds",
            "bad",
            ["1  Hops   ✓", "2  Transfer   ✗ no plan", "Safety (all phases)"],
        ),
    ],
)
def test_the_status_line_and_the_mission_list_state_the_verdict(launch, name, start, role, marks):
    user = opened(launch, getattr(scenarios, name))
    assert user.window.timeline.status.text().startswith(start)
    assert status_colour(user) == colour(role)
    assert list_texts(user) == marks


def test_a_limit_that_needs_a_monte_carlo_is_marked_on_the_safety_table(launch):
    user = opened(launch, scenarios.changed(scenarios.CLEAN, safety={"max_entry_probability": 0.01}))
    assert list_texts(user) == ["1  Hops   ✓", "Safety (all phases)   ⚠ (1 not checked)"]
    assert check_names(user)["The whole mission"] == ["? not checked"]


def test_the_checks_tab_has_the_monte_carlos_check(launch):
    user = opened(launch, scenarios.SAMPLES_ENTER)
    assert check_names(user)["The whole mission"] == ["✗ entry probability"]


def test_what_was_not_checked_stands_apart_from_the_passes(launch):
    user = opened(launch, scenarios.DRY_MASS_WITHOUT_ISP)
    unjudged, *passes = check_items(user)["1  Hops   ⚠ (1 not checked)"]
    assert unjudged.text(0) == "? not checked"
    assert "isp_s" in unjudged.text(2)
    assert {item.text(0)[0] for item in passes} == {"✓"}
    assert unjudged.foreground(0) != passes[0].foreground(0)


def test_a_click_on_a_check_moves_the_cursor_to_its_time(launch):
    user = opened(launch, scenarios.MANY_FAULTS)
    tree = user.window.checks.verdicts
    (items,) = check_items(user).values()

    def click(name):
        item = next(item for item in items if item.text(0) == name)
        tree.scrollToItem(item)
        QTest.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(item).center())

    click("✗ keep-out")
    assert user.workspace.time == pytest.approx(495.0, abs=0.01)  # 990 m at 2 m/s
    click("? not checked")
    assert user.workspace.time == pytest.approx(495.0, abs=0.01)
    click("✗ propellant")
    assert user.workspace.time == 0.0


def test_a_long_headline_wraps_and_is_not_clipped(launch):
    user = opened(launch, scenarios.MANY_FAULTS)
    status = user.window.timeline.status
    assert_status_is_shown_whole(user)
    checks = tuple(Check(f"the limit number {number}", False, "") for number in range(30))
    user.workspace.result = replace(user.workspace.result, assessment=Verdict(checks))
    user.workspace.status_changed.emit()
    pump(0.2)
    assert status.fontMetrics().horizontalAdvance(status.text()) > 2 * status.width()
    assert "the limit number 29" in status.text()
    assert status.text().endswith("closest approach 10 m")
    assert_status_is_shown_whole(user)


def test_a_long_detail_wraps_in_the_checks_tab(launch):
    user = opened(launch, scenarios.MANY_FAULTS)
    tree = user.window.checks.verdicts
    (items,) = check_items(user).values()
    heights = []
    for item in items:
        needed = tree.fontMetrics().boundingRect(
            0, 0, tree.columnWidth(2), 0, Qt.TextFlag.TextWordWrap, item.text(2)
        )
        assert tree.visualItemRect(item).height() >= needed.height()
        heights.append(needed.height())
    assert max(heights) > min(heights)


def test_a_stale_result_shows_no_verdict(launch):
    user = opened(launch, scenarios.CLEAN)
    user.tab(user.window.checks)
    user.workspace.try_edit("Lighten", {("chaser", "mass_kg"): 400})
    user.workspace.cancel()
    groups = check_names(user)
    assert user.window.timeline.status.text() == "The result is stale: press Run (F5)"
    assert list_texts(user)[0] == "1  Hops   stale"
    assert next(iter(groups)).startswith("Stale")
    assert "✓" not in str(groups)
    user.menu("Run")
    assert "✓ arrival" in check_names(user)["1  Hops   ✓"]


def test_a_result_without_its_monte_carlo_is_not_clean(launch):
    user = opened(launch, scenarios.SMALL_ERRORS)
    status = user.window.timeline.status
    assert status.text().startswith(CLEAN_WORDS)
    user.workspace.try_edit("More samples", {("dispersion", "samples"): 300})
    user.settle()
    assert status.text().startswith("incomplete: the Monte Carlo has not been run · 1 not checked")
    assert status_colour(user) == colour("warning")
    assert list_texts(user)[-1] == "Errors (Monte Carlo)   not run"
    assert check_names(user)["The whole mission"] == ["? not checked"]


def test_a_result_without_its_last_phase_is_not_clean(launch):
    user = opened(launch, scenarios.CLEAN)
    user.menu("Transfer")
    assert user.window.timeline.status.text().startswith("incomplete: phase 2 has not been planned")
    assert status_colour(user) == colour("warning")
    assert list_texts(user)[1] == "2  Transfer   not run"


def test_the_maneuver_table_has_its_miss_with_the_force_model(launch):
    user = opened(launch, scenarios.CLEAN)
    miss = user.window.maneuvers.parentWidget().miss
    assert miss.isVisible()
    assert miss.text().startswith("As flown: miss ")
    assert miss.text().endswith(" mm under J2")


def test_a_studys_points_are_marked_by_their_verdicts(launch):
    user = opened(launch, scenarios.MIXED_STUDY)
    study = user.window.study
    user.tab(study)
    assert [point.symbol() for point in study.points.points()] == ["x", "t1", "o"]
    assert study.plot.titleLabel.text == "Phase 1: Miss under J2 (m)"
    assert list_texts(user)[-1] == "Trade study   ✗ 1 pass, 1 warn, 1 fail"
    model = user.window.tables.model
    user.tab(user.window.tables, "Study")
    headings = [model.headerData(column, Qt.Orientation.Horizontal) for column in range(model.columnCount())]
    verdicts = [model.index(row, headings.index("Verdict")).data() for row in range(model.rowCount())]
    assert verdicts == ["✗ FAIL", "⚠ warning", "✓ pass"]


def test_a_stale_study_shows_no_verdicts(launch):
    user = opened(launch, scenarios.MIXED_STUDY)
    user.workspace.try_edit("Lighten", {("chaser", "mass_kg"): 400})
    user.workspace.cancel()
    user.tab(user.window.study)
    assert not user.window.study.points.isVisible()
    tables = user.window.tables
    user.tab(tables, "Study")
    hidden = [column for column in range(tables.model.columnCount()) if tables.view.isColumnHidden(column)]
    assert "Verdict" in [tables.model.headerData(column, Qt.Orientation.Horizontal) for column in hidden]
    assert tables.hint.text().startswith("Stale")
    user.tab(tables, "Legs")
    assert not any(map(tables.view.isColumnHidden, range(tables.model.columnCount())))


def test_choosing_a_metric_by_its_label_stores_its_key(launch):
    user = opened(launch, scenarios.MIXED_STUDY)
    user.tab(user.window.study)
    metrics = user.window.study.metrics
    metrics.activated.emit(metrics.findText("Phase 1: Closest approach (m)"))
    user.settle()
    assert user.document.scenario.study.metric == "phase[1].min_range_m"


def test_a_study_in_which_no_point_has_a_plan_is_drawn(launch):
    axis = {"key": "phase[1].legs[1].speed_m_s", "start": -2, "stop": -1, "steps": 2}
    user = opened(launch, scenarios.changed(scenarios.MIXED_STUDY, study={"x": axis}))
    user.tab(user.window.study)
    assert [point.symbol() for point in user.window.study.points.points()] == ["x", "x"]


def test_a_registered_format_is_in_the_export_menu(launch, tmp_path, monkeypatch):
    new = ExportFormat(title=Message("The name alone"), ending=".name", content=lambda result: result.name)
    monkeypatch.setattr(menus, "FORMATS", [*registry.FORMATS, new])
    user = opened(launch, scenarios.CLEAN)
    user.menu("The name alone (.name)", tmp_path / "out.name")
    assert (tmp_path / "out.name").read_text() == "A test"
    assert not user.action("Tour (sc.txt)").isEnabled()


def test_the_format_chosen_in_the_menu_holds_whatever_the_files_name(launch, tmp_path):
    user = opened(launch, scenarios.CLEAN)
    user.menu("Target's ephemeris", tmp_path / "station.oem")
    assert "OBJECT_NAME = TARGET" in (tmp_path / "station.oem").read_text()
