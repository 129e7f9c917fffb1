import pytest

from core.formats import parse_scenario
from core.formats._editing import with_values
from core.mission import run_mission
from tests.support import example, run


def test_an_edit_plans_again_only_what_follows_it():
    text = example("tle_target")
    first = run(text)
    later = run_mission(
        parse_scenario(with_values(text, {("phase", 1, "centre_m"): 500})), previous=first, quick_only=True
    )
    assert later.ok and later.phases[0].flight is first.phases[0].flight
    assert later.phases[1].metrics["max_in_plane_m"] == pytest.approx(4000, abs=5)
    moved = run_mission(
        parse_scenario(example("tle_target", chaser={"e": 0.003})), previous=first, quick_only=True
    )
    assert not moved.complete and not moved.phases and moved.failure is None


def test_state_mass_and_revolutions_carry_from_phase_to_phase():
    result = run(example("tle_target"))
    transfer, flyaround = (phase.flight for phase in result.phases)
    assert (flyaround.chaser.states(transfer.plan.end_s, before=True) == transfer.chaser.final_state).all()
    last, whole = flyaround.maneuvers[-1], result.flight.maneuvers[-1]
    assert (last.mass_after_kg, last.rev) == pytest.approx((whole.mass_after_kg, whole.rev))
