import pytest

from core.formats.ctoc8.sc import sc_text
from tests.planners.test_tour import judged, tour_text
from tests.support import run

DAYS = 60


def test_an_electric_tour_passes_an_independent_judge():
    result = run(tour_text(propulsion="electric", duration_days=25, dry_mass_kg=940))
    metrics = result.phases[0].metrics
    assert result.ok and metrics["objects"] >= 3 and not result.flight.plan.impulses
    assert judged(sc_text(result), 25, 940) == pytest.approx(metrics["j1_m2"])


def test_where_time_is_short_both_engines_pay_for_their_70_kg():
    result = run(tour_text(propulsion="best", duration_days=DAYS, dry_mass_kg=350, min_reward_m2=4))
    metrics = result.phases[0].metrics
    scores = {row["propulsion"]: row["j1_m2"] for row in metrics["propulsions"]}
    assert result.ok and scores["hybrid"] > max(scores["impulsive"], scores["electric"])
    assert {leg["engine"] for leg in metrics["legs"]} == {"impulsive", "electric"}
    assert judged(sc_text(result), DAYS, 420) == pytest.approx(scores["hybrid"])
    assert metrics["legs"][-1]["mass_after_kg"] < 440
