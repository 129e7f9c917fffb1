import numpy as np
import pytest

from core.formats import parse_scenario
from core.formats.scenario.conversions import converted
from core.formats.scenario.editing import with_phases, with_values
from tests.support import example

TEXT = example("five_burn_paper")


def test_edits_keep_comments():
    text = with_values(
        TEXT + "# the end\n", {("phase", 1, "revolutions"): 2, ("phase", 0, "ellipse", "phase_deg"): 5}
    )
    text = with_phases(text, [1, 'kind = "flyaround"', 0])
    assert "# no ellipse of its own" in text
    assert "# the end" in text
    first, added, last = parse_scenario(text).phase
    assert (first.revolutions, added.revolutions, last.ellipse.phase_deg, len(last.schedule)) == (2, 3, 5, 5)


def test_phases_written_in_other_toml_styles_can_be_edited():
    head = TEXT[: TEXT.index("[[phase]]")]
    nested = (
        head
        + '[[phase]]\nkind = "flyaround"\n[phase.ellipse]\nsemi_major_m = 5\n[[phase]]\nkind = "flyaround"\n'
    )
    inline = (
        'phase = [{ kind = "flyaround", ellipse = { semi_major_m = 5 } }, { kind = "flyaround" }]\n' + head
    )
    dotted = head + '[[phase]]\nkind = "flyaround"\nellipse.semi_major_m = 5\n[[phase]]\nkind = "flyaround"\n'
    for text in (nested, inline, dotted):
        text = with_values(text, {("phase", 0, "ellipse", "offset_m"): 7, ("phase", 0, "revolutions"): 9})
        moved = parse_scenario(with_phases(text, [1, 0])).phase[1]
        assert (moved.ellipse.semi_major_m, moved.ellipse.offset_m, moved.revolutions) == (5, 7, 9)


@pytest.mark.parametrize("form", ["elements", "state", "relative"])
def test_converting_a_body_keeps_its_orbit(form):
    text = example("flyaround_close")
    scenario = parse_scenario(text)
    after = parse_scenario(with_values(text, converted(scenario, "chaser", form)))
    assert after.chaser.form == form
    np.testing.assert_allclose(after.initial_states(), scenario.initial_states(), atol=1e-3, rtol=0)
