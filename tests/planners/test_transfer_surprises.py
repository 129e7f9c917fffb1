"""The transfer solver does not surprise: looser limits cost no more, and a refusal names its true cause."""

import numpy as np
import pytest

from core.dynamics import ForceModel, propagate
from core.orbit import Elements, elements_to_state
from core.plan.measures import lowest_perigee
from core.planners.shared.impulsive import cone, search, solver
from core.planners.shared.impulsive.columns import A, no_burns
from core.planners.shared.impulsive.problem import Leg, Limits, Solution, total_dv
from core.planners.transfer import electric
from tests.planners import surprises
from tests.planners.lambert_scan import Rules, best_lambert_dv
from tests.support import MU, RADIUS, run
from tests.verdicts.missions import toml_text

EPOCH = "2026-03-20T12:00:00"
HOLD = {"hold_m": [0, -2000, 0]}
RENDEZVOUS = {"arrive": "rendezvous"}
ELECTRIC = {"propulsion": "electric", "thrust_n": 0.05}


def orbit(a_km, e, i_deg, raan_deg=0, argp_deg=0, mean_anomaly_deg=0, elements="mean", **keys):
    angles = {
        "i_deg": i_deg,
        "raan_deg": raan_deg,
        "argp_deg": argp_deg,
        "mean_anomaly_deg": mean_anomaly_deg,
    }
    return {"elements": elements, "a_km": a_km, "e": e} | angles | keys


def mission(dynamics, target, chaser, **phase):
    bodies = {"target": target, "chaser": chaser, "phase": [{"kind": "transfer"} | phase]}
    return run(toml_text({"format": 1, "epoch": EPOCH, "dynamics": dynamics} | bodies))


def to_geo(days, **keys):
    target = orbit(42164.17, 0.0002, 0.05, raan_deg=80)
    chaser = orbit(6678.137, 0, 28.5, mass_kg=500, isp_s=1500)
    return mission("j2", target, chaser, max_duration_days=days, **HOLD, **keys)


def under_drag(target_area_m2=2, **phase):
    """From 280 km to 300 km. The chaser would re-enter within three weeks."""
    target = orbit(6678.137, 0.001, 96.7, argp_deg=90, mass_kg=1000, area_m2=target_area_m2)
    chaser = orbit(6658.137, 0.001, 96.7, 0, 90, -30, mass_kg=100, isp_s=220, area_m2=1.5)
    return mission("full", target, chaser, **HOLD, **phase)


def low_leg(dynamics, days):
    """A leg from 280 km to 300 km, with a little of everything to change."""
    chaser = elements_to_state(Elements(RADIUS + 280e3, 0.002, 1.7, 0.0, 0.0, 0.0))
    goal = elements_to_state(Elements(RADIUS + 300e3, 0.001, 1.701, 0.02, 1.0, 2.0))
    limits = Limits(max_burns=5, first_revs=0.0, spacing_revs=0.0, perigee_radius=RADIUS)
    return Leg(
        start_s=0.0, end_s=days * 86400, chaser=chaser, goal=lambda _: goal, dynamics=dynamics, limits=limits
    )


@pytest.fixture
def no_search(monkeypatch):
    """Fails a test in which burns or thrust are sought."""

    def fail(*_, **__):
        pytest.fail("a search was made")

    monkeypatch.setattr(search.Search, "solutions", fail)
    monkeypatch.setattr(electric, "least_fuel", fail)
    monkeypatch.setattr(electric, "least_fuel_by", fail)


@pytest.mark.parametrize(("regime", "seed"), [("leo", 2), ("planes", 9), ("eccentric", 7), ("geo", 9)])
def test_more_time_and_more_burns_cost_no_more(regime, seed):
    scenario = surprises.transfer(seed, regime)
    full = surprises.solve(scenario)
    assert np.isfinite(full.dv_m_s)
    assert surprises.excess(full.dv_m_s, surprises.solve(scenario, 0.8).dv_m_s) < surprises.TOLERANCE
    assert surprises.excess(full.dv_m_s, surprises.solve(scenario, max_burns=3).dv_m_s) < surprises.TOLERANCE


def test_half_a_day_to_geo_costs_no_more_than_the_plan_that_takes_less():
    assert to_geo(0.5).total_dv_m_s < 4240


def test_the_scan_that_judges_finds_hohmanns_transfer():
    low, high = RADIUS + 500e3, RADIUS + 5000e3
    chaser = elements_to_state(Elements(low, 0.0, 0.5, 0.0, 0.0, 0.0))
    target = elements_to_state(Elements(high, 0.0, 0.5, 0.0, 0.0, 2.0))
    hohmann = sum(abs(np.sqrt(MU / r) - np.sqrt(MU * (2 / r - 2 / (low + high)))) for r in (low, high))
    assert best_lambert_dv(chaser, target, 9000, Rules(RADIUS)) == pytest.approx(hohmann, rel=1e-3)


@pytest.mark.parametrize(("regime", "seed"), [("leo", 0), ("planes", 8), ("eccentric", 2), ("geo", 0)])
def test_two_burns_are_no_dearer_than_the_best_lambert_arc(regime, seed):
    scenario = surprises.transfer(seed, regime)
    solved = surprises.solve(scenario, max_burns=2)
    lambert = surprises.lambert_dv(scenario, solved.initial)
    assert np.isfinite(lambert)
    assert solved.dv_m_s < 1.001 * lambert


def test_five_burns_to_geo_beat_the_lambert_arc_of_4314_m_s():
    target = orbit(42164, 0.0002, 0.05, mean_anomaly_deg=174.61, elements="osculating")
    chaser = orbit(6814.977, 0.001, 28.55, mean_anomaly_deg=333.57, elements="osculating")
    assert mission("two-body", target, chaser, max_duration_days=0.57, **RENDEZVOUS).total_dv_m_s < 4314


@pytest.mark.parametrize("days", [4, 20])
def test_days_to_spare_under_drag_cost_no_more_than_a_day_and_a_half(days):
    result = under_drag(max_duration_days=days)
    assert result.ok
    assert result.total_dv_m_s < 14.5


def test_a_fixed_arrival_under_drag_is_met():
    result = under_drag(duration_days=4)
    assert result.ok
    assert result.total_dv_m_s < 18


def test_a_target_that_sinks_is_reached_while_it_is_still_above_the_floor():
    result = under_drag(target_area_m2=40, max_duration_days=20, min_perigee_km=200)
    assert result.ok


def test_thrust_arrives_early_under_drag():
    result = under_drag(max_duration_days=20, **ELECTRIC)
    assert result.ok
    assert result.total_dv_m_s < 17.5


def test_the_quick_model_sinks_as_the_flight_does():
    leg = low_leg(ForceModel("full", EPOCH, area_to_mass_m2_kg=0.015), days=4)
    flown = leg.mean_elements(propagate(leg.chaser, 0.0, leg.end_s, leg.dynamics).final_state)
    modelled, _ = leg.orbit_at(no_burns(), revs=64.2)
    flown_loss = leg.start_orbit[A] - flown[A]
    assert flown_loss > 5e3
    assert leg.start_orbit[A] - modelled[A] == pytest.approx(flown_loss, rel=0.1)


@pytest.mark.parametrize("has_phase", [True, False])
def test_the_dual_method_agrees_with_clarabel(monkeypatch, has_phase):
    leg = low_leg(ForceModel("j2"), days=1)
    coasting = Solution(no_burns(), np.zeros(0), leg.nearest_phasing_revs(no_burns()))
    phasing_revs = coasting.phasing_revs if has_phase else None

    def least_dv():
        return total_dv(cone.ConeProgram(leg, coasting, 0.0).solve(phasing_revs).impulses)

    with monkeypatch.context() as patch:
        patch.setattr(cone, "solve_cones", None)
        by_the_dual = least_dv()
    monkeypatch.setattr(cone, "least_impulses", lambda *_: (None, None, False))
    assert by_the_dual == pytest.approx(least_dv(), rel=1e-4)


def test_a_plan_on_its_floor_rides_above_it():
    target = orbit(7668.977, 0.001, 53.29, 1.88, 0, 182.53, elements="osculating")
    chaser = orbit(6974.347, 0.001, 53, 0, 0, 320.57, elements="osculating")
    result = mission("two-body", target, chaser, max_duration_days=0.22, **RENDEZVOUS)
    assert result.ok
    assert 10 < lowest_perigee(result.flight.chaser) - (RADIUS + 200e3) < 30


def test_a_chaser_just_above_its_floor_can_leave():
    chaser = orbit(6578.138, 0, 53)
    target = orbit(6778.137, 0, 53, mean_anomaly_deg=20)
    assert mission("two-body", target, chaser, max_duration_days=0.5, min_perigee_km=200, **RENDEZVOUS).ok


@pytest.mark.usefixtures("no_search")
@pytest.mark.parametrize(
    ("days", "keys", "cause"),
    [
        (0.03, {}, "max_duration_days = 0.03 binds"),
        (0.03, ELECTRIC, "max_duration_days = 0.03 binds: no closed orbit"),
        (1, {"max_dv_m_s": 1000}, "max_dv_m_s = 1000 binds: the transfer takes at least"),
        (100, ELECTRIC, "thrust_n = 0.05 with max_duration_days = 100 binds: the engine gives at most 890"),
    ],
)
def test_a_hopeless_transfer_is_refused_without_a_search(days, keys, cause):
    assert cause in to_geo(days, **keys).failure


@pytest.mark.usefixtures("no_search")
def test_a_plane_change_beyond_the_engine_is_refused_without_a_search():
    chaser = orbit(7000, 0.001, 52, mass_kg=500, isp_s=1500)
    result = mission("j2", orbit(7000, 0.001, 50), chaser, max_duration_days=10, **RENDEZVOUS, **ELECTRIC)
    assert "the engine gives at most 86.7 m/s" in result.failure


def test_a_budget_just_over_the_cheapest_plan_is_not_called_hopeless():
    chaser = orbit(6900, 0.001, 50)
    target = orbit(7000, 0.001, 50, mean_anomaly_deg=50)
    assert mission("j2", target, chaser, max_duration_days=1, max_dv_m_s=55.5, **RENDEZVOUS).ok


def test_a_design_that_cannot_be_corrected_blames_no_limit(monkeypatch):
    monkeypatch.setattr(solver, "correct", lambda *_: None)
    target = orbit(7000, 0.001, 50, mean_anomaly_deg=30)
    result = mission("j2", target, orbit(6900, 0.001, 50), max_duration_days=1, **RENDEZVOUS)
    assert "could not be corrected" in result.failure


def hop_failure(to_m, time_s, **keys):
    chaser = {"relative_position_m": [0, 2270, 0], "relative_velocity_m_s": [0, 0, 0]}
    waypoints = [{"to_m": to_m, "time_s": time_s}]
    return mission("j2", orbit(42164.17, 0.0001, 7), chaser, kind="hop", waypoints=waypoints, **keys).failure


def test_a_finite_hop_at_a_singular_time_blames_the_time():
    assert "singular" in hop_failure([0, 100, 50], 86164, burn_accel_m_s2=0.0355)


def test_a_hop_that_shooting_cannot_correct_is_not_called_singular(monkeypatch):
    monkeypatch.setattr("core.planners.shared.targeting._REACHED_M", -1.0)
    assert "too far from the real dynamics" in hop_failure([0, 100, 50], 20000)
