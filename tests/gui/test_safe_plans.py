"""Planning for safety and retargeting, in the window."""

from core.formats.export.maneuver_table import KEYS
from tests.gui.test_analyses import type_in_cell


def test_the_later_burns_are_retargeted_after_an_edit(launch):
    driver = launch("close_range_tour")
    assert not driver.action("Retarget later burns").isEnabled()
    type_in_cell(driver, 0, "dv_n_m_s", "0.02")
    type_in_cell(driver, 0, "dv_t_m_s", "0.01")
    assert not driver.workspace.result.phases[0].ok
    driver.menu("Retarget later burns")
    assert driver.action("Retarget later burns").isChecked()
    assert driver.workspace.result.phases[0].ok
    assert driver.table()[0][KEYS.index("dv_n_m_s")] == "0.0200"
    driver.menu("Drop the edits")
    assert "retarget" not in driver.document.text
