"""Typing in the forms, and forms that change with what is typed."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from tests.support import ISS_TLE


def type_across(user, name, *texts):
    """Start in a vector's first component, and follow each text with Tab."""
    user.field(name).findChild(QLineEdit).setFocus(Qt.FocusReason.TabFocusReason)
    user.until(lambda: user.field(name).isAncestorOf(QApplication.focusWidget()))
    for text in texts:
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Delete)
        QTest.keyClicks(QApplication.focusWidget(), text)
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
    user.settle()


def test_a_box_is_typed_one_size_at_a_time(launch):
    user = launch("flyaround_close")
    user.menu("Safety")
    type_across(user, "safety.keep_out.box_half_m", "10", "20", "30")
    assert user.document.scenario.safety.keep_out.box_half_m == [10, 20, 30]
    assert user.document.scenario.safety.keep_out.sphere_m is None


def test_a_box_that_is_left_unfinished_is_refused(launch):
    user = launch("flyaround_close")
    user.menu("Safety")
    type_across(user, "safety.keep_out.box_half_m", "10", "", "")
    assert "box_half_m[2]: must be more than 0" in user.window.inspector.message.text()
    assert user.field("safety.keep_out.box_half_m").findChild(QLineEdit).text() == ""


def test_a_hold_point_is_typed_whole_and_the_focus_survives_the_new_form(launch):
    user = launch("flyaround_close")
    user.menu("Transfer")
    type_across(user, "phase[2].hold_m", "0", "-2000", "0")
    assert user.document.scenario.phase[1].hold_m == [0, -2000, 0]
    assert user.field("phase[2].ellipse.semi_major_m") is None
    assert QApplication.focusWidget() is user.field("phase[2].coelliptic")


def test_a_vector_is_cleared_one_component_at_a_time(launch):
    user = launch("flyaround_close")
    user.menu("Hold")
    type_across(user, "phase[2].at_m", "", "-500", "")
    assert user.document.scenario.phase[1].at_m == [0, -500, 0]
    type_across(user, "phase[2].at_m", "", "", "")
    assert user.document.scenario.phase[1].at_m is None


def test_the_form_shows_the_keys_of_the_chosen_propulsion(launch):
    user = launch("flyaround_close")
    user.menu("Transfer")
    assert user.field("phase[2].thrust_n") is None
    user.choose("phase[2].propulsion", "electric")
    assert user.field("phase[2].thrust_n").text() == "0.5"
    assert user.field("phase[2].max_burns") is None


def test_the_tle_box_waits_through_other_edits_and_goes_on_undo(launch):
    user = launch("flyaround_close")
    user.select(1)
    user.choose("target.form", "TLE")
    user.type("target.mass_kg", "500")
    QApplication.clipboard().setText("\n".join(ISS_TLE))
    user.field("target.tle").paste()
    user.settle()
    assert user.document.scenario.target.tle == ISS_TLE
    user.menu("Undo")
    assert user.field("target.tle") is None
    assert user.field("target.form").currentText() == "Elements"
