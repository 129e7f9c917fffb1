"""Coasts, curvilinear points, coelliptic drifts and relative elements in the window."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLineEdit

from tests.planners.relative_cases import STATION, at, body, on_orbit, scenario

FIRST_PHASE_ROW = 3


@pytest.fixture
def opened(launch, tmp_path):
    """Opens a scenario about the station, and selects its last phase."""

    def open_one(chaser, *phases):
        path = tmp_path / "case.toml"
        path.write_text(scenario(body(STATION), chaser, *phases), encoding="utf-8")
        app = launch()
        app.window.files.open_example(path)
        app.settle()
        app.select(FIRST_PHASE_ROW + len(phases) - 1)
        app.settle()
        return app

    return open_one


def choose_end(app, text):
    box = app.field("phase[1].until").findChild(QComboBox)
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())
    app.settle()


def test_a_coast_is_given_each_kind_of_end(opened):
    chaser = {"relative_elements": {"delta_a_m": -300, "delta_lambda_m": -4000}}
    app = opened(chaser, {"kind": "coast", "duration_s": 600})
    choose_end(app, "Range")
    assert app.field("phase[1].duration_s") is None
    assert app.workspace.phase_result(0).metrics["final_range_m"] == pytest.approx(1000)
    app.drag("range", -2000, 0)
    assert app.workspace.phase_result(0).metrics["final_range_m"] == pytest.approx(2000, rel=0.03)

    choose_end(app, "UTC time")
    line = app.field("phase[1].until").findChild(QLineEdit)
    assert line.isVisible()
    QTest.keyClicks(line, "2026-03-20 12:30")
    QTest.keyClick(line, Qt.Key.Key_Return)
    app.settle()
    assert app.workspace.phase_result(0).plan.end_s == 1800

    choose_end(app, "End of the duration")
    assert app.workspace.phase_result(0).plan.end_s == 3600


def test_a_curvilinear_point_is_drawn_on_the_orbit_and_snaps_to_it(opened):
    app = opened(on_orbit(-52000), {"kind": "hold", "duration_s": 3000, "at_m": [0, -52000, 0]})
    app.choose("phase[1].coordinates", "curvilinear")
    assert app.workspace.phase_result(0).metrics["dv_m_s"] == 0
    assert app.window.relative.handles["hold point", 0].pos().y() == pytest.approx(-199.5, abs=0.0005 * 52000)
    app.drag("hold point", -40000, -118)
    assert app.document.scenario.phase[0].at_m == pytest.approx([0, -40000, 0], rel=0.01)


def test_the_end_of_a_coelliptic_drift_is_dragged(opened):
    app = opened(on_orbit(-5000), {"kind": "coelliptic", "height_m": -400, "duration_s": 3000})
    app.drag("end", -1000, -600)
    metrics = app.workspace.phase_result(0).metrics
    assert metrics["drift_to_m"] == pytest.approx(-1000, abs=40)
    assert metrics["final_delta_a_m"] == pytest.approx(-600, abs=40)


def test_the_chaser_is_converted_to_relative_elements_and_plotted(opened):
    app = opened(at([0, -900, 300]), {"kind": "coast", "duration_s": 600})
    app.select(FIRST_PHASE_ROW - 1)
    app.choose("chaser.form", "Relative orbital elements")
    assert app.document.scenario.chaser.relative_elements.delta_iy_m == pytest.approx(-300, abs=2)
    app.type("chaser.relative_elements.delta_ey_m", "250")
    app.tab(app.window.plots, "e/i vectors")
    assert app.window.plots.shown[0].curves[0].y[-1] == pytest.approx(250, abs=1)


def test_a_coast_passes_the_handles_of_an_ellipse_on(opened):
    enter = {"kind": "flyaround", "ellipse": {"semi_major_m": 400}, "revolutions": 1}
    app = opened(on_orbit(-900), enter, {"kind": "coast", "duration_s": 600}, {"kind": "flyaround"})
    handles = set(app.window.relative.handles)
    app.select(FIRST_PHASE_ROW)
    app.settle()
    assert handles
    assert handles == set(app.window.relative.handles)
