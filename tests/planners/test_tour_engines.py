import pytest

from core.formats.ctoc8.sc import sc_text
from core.planners.tour.engines import OUT_OF_REACH, Engines, mass_after_leg, quick_mass_after_leg
from tests.planners.test_tour import tour_text
from tests.planners.tour_judge import judged
from tests.support import run

ENGINES = Engines(
    impulse_weight=1.0, thrust_n=0.0, start_mass_kg=1000.0, exhaust_m_s=3000.0, device_mass_kg=1.0
)


@pytest.mark.parametrize("cost", [0.0, 100.0, 600.0])
def test_the_quick_mass_step_follows_the_rocket_equation(cost):
    exact = mass_after_leg(ENGINES, 800.0, cost)
    assert quick_mass_after_leg(ENGINES, 800.0, cost) == pytest.approx(exact, rel=1e-4)


def test_in_the_search_a_leg_out_of_reach_takes_only_the_device():
    assert quick_mass_after_leg(ENGINES, 800.0, OUT_OF_REACH) == 799.0


def test_an_electric_tour_passes_an_independent_judge():
    result = run(tour_text(propulsion="electric", duration_days=25, dry_mass_kg=940))
    metrics = result.phases[0].metrics
    assert result.ok
    assert metrics["objects"] >= 3
    assert not result.flight.plan.impulses
    assert judged(sc_text(result), days=25, dry_kg=940) == pytest.approx(metrics["j1_m2"])


def test_where_time_is_short_both_engines_pay_for_their_70_kg():
    result = run(tour_text(propulsion="best", duration_days=60, dry_mass_kg=350, min_reward_m2=4))
    metrics = result.phases[0].metrics
    scores = {row["propulsion"]: row["j1_m2"] for row in metrics["propulsions"]}
    assert result.ok
    assert scores["hybrid"] > max(scores["impulsive"], scores["electric"])
    assert {leg["engine"] for leg in metrics["legs"]} == {"impulsive", "electric"}
    assert judged(sc_text(result), days=60, dry_kg=420) == pytest.approx(scores["hybrid"])
    assert metrics["legs"][-1]["mass_after_kg"] < 440
