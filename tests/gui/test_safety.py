"""The mission's `[safety]` table in the window, and what phases inherit from it."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from core.formats import load_scenario
from core.planners.registry import KINDS
from core.planners.shared.safety_parameters import SafetyKeys
from tests.gui.driver import LEFT
from tests.support import EXAMPLES, check, example

FIRST_PHASE_ROW = 3
WITHOUT_SAFETY = example("flyaround_close", safety=None)


def open_text(launch, text):
    user = launch()
    user.document.load(text, None, EXAMPLES)
    user.settle()
    return user


def approach_under(launch, **safety):
    """The first phase of the V-bar example goes from 2 km to 150 m, and has no safety keys of its own."""
    return open_text(launch, example("vbar", safety=safety))


def toggle(user, name):
    QTest.keyClick(user.field(name), Qt.Key.Key_Space)
    user.settle()


def first_phase(user):
    return user.workspace.exportable.phases[0]


def label_texts(user):
    return [field.text() for field in user.window.inspector.fields() if isinstance(field, QLabel)]


def test_the_entry_is_added_judged_undone_and_saved(launch, tmp_path):
    user = open_text(launch, WITHOUT_SAFETY)  # it comes within 300 m
    user.menu("Safety")
    assert user.window.mission_list.list.currentItem().text().startswith("Safety")
    assert check(first_phase(user), "keep-out").ok

    user.type("safety.keep_out.sphere_m", "400")
    assert not check(first_phase(user), "keep-out").ok
    assert user.workspace.result.verdict == "fail"
    user.menu("Undo")
    assert check(first_phase(user), "keep-out").ok
    assert user.field("safety.keep_out.sphere_m").text() == "20"
    user.menu("Redo")

    user.menu("Save", tmp_path / "safe.toml")
    assert load_scenario(tmp_path / "safe.toml").safety.keep_out.sphere_m == 400
    user.menu("Remove the selected item")
    assert "[safety]" not in user.document.text
    assert user.workspace.selection == 0
    assert first_phase(user).display.zone is None


def test_undoing_its_addition_leaves_its_form(launch):
    user = open_text(launch, WITHOUT_SAFETY)
    user.menu("Safety")
    user.menu("Undo")
    assert not user.document.modified
    assert user.field("phase[1].revolutions") is not None


def test_a_number_is_inherited_overridden_and_inherited_again(launch):
    user = approach_under(launch, keep_out={"sphere_m": 20}, drift_s=11000, failure_drifts=50)
    assert user.field("phase[1].drift_s").text() == ""
    assert user.field("phase[1].drift_s").placeholderText() == "11000 (mission)"
    assert not user.field("phase[1].drift_s.inherit").isVisible()

    user.type("phase[1].drift_s", "500")
    assert first_phase(user).display.safety.drifts.duration_s == 500
    QTest.mouseClick(user.field("phase[1].drift_s.inherit"), LEFT)
    user.settle()
    assert first_phase(user).display.safety.drifts.duration_s == 11000
    assert not user.document.modified


def test_a_keys_default_can_override_the_missions_value(launch):
    user = approach_under(launch, failure_drifts=50)
    assert user.field("phase[1].failure_drifts").text() == ""
    assert user.field("phase[1].failure_drifts").placeholderText() == "50 (mission)"
    user.type("phase[1].failure_drifts", "200")
    assert user.document.scenario.phase[0].given_safety_keys() == {"failure_drifts": 200}
    user.type("phase[1].failure_drifts", "")
    assert not user.document.modified


def test_a_phase_can_waive_the_passive_safety_that_the_mission_requires(launch):
    text = example("vbar", safety={"require_passive_safety": True})
    user = open_text(launch, text.replace("require_passive_safety = false", ""))
    user.select(FIRST_PHASE_ROW + 1)
    name = "phase[2].require_passive_safety"
    assert user.field(name).currentText() == "yes (mission)"
    assert user.workspace.result.phases[1].verdict == "fail"

    user.choose(name, "no")
    assert "require_passive_safety = false" in user.document.text
    assert user.workspace.result.phases[1].verdict == "warning"
    user.choose(name, "yes (mission)")
    assert user.workspace.result.phases[1].verdict == "fail"
    assert not user.document.modified


def test_a_phase_can_require_the_passive_safety_that_the_mission_waives(launch):
    user = approach_under(launch, keep_out={"sphere_m": 20}, require_passive_safety=False)
    assert user.field("phase[1].require_passive_safety").currentText() == "no (mission)"
    assert not check(first_phase(user), "passive safety").required
    user.choose("phase[1].require_passive_safety", "yes")
    assert check(first_phase(user), "passive safety").required


def test_a_zone_is_overridden_by_a_copy_and_inherited_again(launch):
    user = approach_under(launch, keep_out={"box_half_m": [10, 40, 10]})
    assert user.field("phase[1].keep_out.inherited").text() == "Box 10 × 40 × 10 m (mission)"
    toggle(user, "phase[1].keep_out")
    assert user.document.scenario.phase[0].keep_out.box_half_m == [10, 40, 10]
    assert user.field("phase[1].keep_out.inherited") is None

    user.type("phase[1].keep_out.sphere_m", "100")
    assert first_phase(user).metrics["clearance_m"] == pytest.approx(50, abs=0.1)
    toggle(user, "phase[1].keep_out")
    assert first_phase(user).metrics["clearance_m"] == pytest.approx(110, abs=0.1)
    assert not user.document.modified


def test_inheriting_the_zone_keeps_a_profile_that_needs_one(launch):
    phase = {"keep_out": {"sphere_m": 30}, "profile": "fastest-safe"}
    user = open_text(launch, example("vbar", phase=phase, safety={"keep_out": {"sphere_m": 20}}))
    toggle(user, "phase[1].keep_out")
    assert user.document.scenario.phase[0].keep_out is None
    assert user.document.scenario.phase[0].profile == "fastest-safe"


def test_the_inherited_values_follow_an_undo_of_the_missions(launch):
    user = approach_under(launch, drift_s=11000)
    user.workspace.select("safety")
    user.type("safety.drift_s", "9000")
    user.select(FIRST_PHASE_ROW)
    assert user.field("phase[1].drift_s").placeholderText() == "9000 (mission)"
    user.menu("Undo")
    assert user.field("phase[1].drift_s").placeholderText() == "11000 (mission)"


def test_the_missions_form_says_which_phases_override_it(launch):
    user = approach_under(launch, keep_out={"sphere_m": 20}, drift_s=11000)
    user.workspace.select("safety")
    assert [text for text in label_texts(user) if "overrides" in text] == ["Phase 2 overrides: Keep-out zone"]


def test_every_kinds_form_ends_in_the_safety_keys_under_their_heading(launch):
    user = launch()
    for kind, entry in KINDS.items():
        keys = (
            'catalogue = "synthetic_debris.csv"' if kind == "tour" else entry.template.replace("{side}", "")
        )
        bodies = WITHOUT_SAFETY.split("[[phase]]")[0]
        user.document.load(f'{bodies}[[phase]]\nkind = "{kind}"\n{keys}', None, EXAMPLES)
        user.workspace.cancel()
        fields = user.window.inspector.fields()
        headings = [field for field in fields if isinstance(field, QLabel) and field.text() == "Safety"]
        assert len(headings) == 1, kind
        names = [field.objectName() for field in fields[fields.index(headings[0]) :]]
        below = [name.removeprefix("phase[1].") for name in names if name.startswith("phase[1].")]
        assert below == list(SafetyKeys.model_fields), kind


def test_the_entry_probability_is_held_against_the_monte_carlo(launch):
    user = open_text(launch, example("vbar_errors", study=None))  # under 1 % of its samples enter the zone
    user.menu("Safety")
    user.type("safety.max_entry_probability", "0.0001")
    user.menu("Run")
    assert user.workspace.result.verdict == "fail"
    user.type("safety.max_entry_probability", "0.5")
    assert user.workspace.result.dispersion is not None
    assert user.workspace.result.ok


def test_a_study_varies_the_missions_zone(launch):
    user = open_text(launch, example("flyaround_close", safety={"keep_out": {"sphere_m": 100}}))
    user.menu("Trade study")
    user.choose("study.x.key", "safety.keep_out.sphere_m")
    user.type("study.x.steps", "3")
    user.menu("Run")
    rows = user.workspace.result.study
    assert [row["safety.keep_out.sphere_m"] for row in rows] == [80, 100, 120]
    assert [row["phase[1].clearance_m"] for row in rows] == pytest.approx([220, 200, 180], abs=0.5)


@pytest.mark.parametrize(
    ("name", "ends"),
    [
        ("phase[1].drift_s", (8000, 12000)),  # about what the phase inherits
        ("safety.failure_drifts", (4000, 5000)),  # the key takes no more than 5,000
        ("phase[1].keep_out.sphere_m", (1, 10)),  # it has no value, and must be more than 0
    ],
)
def test_a_studys_first_range_suits_a_safety_key(launch, name, ends):
    safety = {"drift_s": 10000, "failure_drifts": 5000}
    user = open_text(launch, example("vbar", phase={"keep_out": {"box_half_m": [5, 5, 5]}}, safety=safety))
    user.menu("Trade study")
    user.choose("study.x.key", name)
    axis = user.document.scenario.study.x
    assert (axis.start, axis.stop) == ends
