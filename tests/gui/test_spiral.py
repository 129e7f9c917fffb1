"""The spiral and station keeping in the window."""

import pytest

from tests.gui.driver import pump
from tests.planners.ellipses import scenario

CROSS_TRACK = 2
SPIRAL = {"kind": "spiral", "semi_major_m": 400, "final_semi_major_m": 200, "revolutions": 4}
STAY = {"kind": "flyaround", "revolutions": 2}


@pytest.fixture
def user(launch, tmp_path):
    path = tmp_path / "spiral.toml"
    path.write_text(scenario(SPIRAL, STAY, behind_m=1500), encoding="utf-8")
    user = launch()
    user.window.files.open_example(path)
    user.settle()
    user.workspace.select(0)
    pump(0.1)
    return user


def test_both_ellipses_drag(user):
    user.drag("final centre", -300, 0)
    user.drag("first size", -2000, 0)
    user.drag("final cross-track", -100, 300, axis=CROSS_TRACK)
    keys = user.document.scenario.phase[0]
    assert keys.to_m == pytest.approx(-300, abs=15)
    assert keys.semi_major_m == pytest.approx(500, abs=15)
    assert keys.final_cross_track_m == pytest.approx(300, abs=15)
    assert user.workspace.exportable.phases[0].metrics["final_offset_m"] == pytest.approx(keys.to_m, abs=0.1)


def test_the_flyaround_after_it_has_the_final_ellipses_handles_only(user):
    user.workspace.select(1)
    pump(0.1)
    names = {name for name, _ in user.window.relative.handles}
    assert names == {"final centre", "final size", "final cross-track"}


def test_a_rate_clears_the_revolutions(user):
    user.type("phase[1].rate_m_per_rev", "500")
    assert user.document.scenario.phase[0].revolutions is None
    assert user.workspace.exportable.phases[0].metrics["walk_rate_m_per_rev"] == pytest.approx(500, abs=2)


def test_station_keeping_is_turned_on_in_the_form(user):
    user.workspace.select(1)
    pump(0.1)
    user.choose("phase[2].station_keeping", "on")
    assert "station_keeping_dv_m_s_per_day" in user.workspace.exportable.phases[1].metrics
