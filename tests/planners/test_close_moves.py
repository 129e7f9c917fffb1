import json
import math

import numpy as np
import pytest

from core.formats import result_to_json
from core.formats.scenario.editing import with_phases
from tests.support import MU, example, fly_json, rtn_positions, run

N = math.sqrt(MU / 6778137.0**3)
PERIOD = math.tau / N


def move(phase, start=(0, -500, 0), dynamics="two-body", e=0, velocity=(0, 0, 0), a_km=6778.137):
    chaser = {"relative_position_m": list(start), "relative_velocity_m_s": list(velocity)}
    return run(with_phases(example("vbar", {"e": e, "a_km": a_km}, chaser, dynamics=dynamics), [phase]))


def heyoka_at(result, times):
    return rtn_positions(*fly_json(json.loads(result_to_json(result)), times))


def test_curtis_case_is_the_design_and_the_flight_arrives():
    a_km = (MU / 0.00115697**2) ** (1 / 3) / 1e3
    result = move(
        'kind = "hop"\nwaypoints = [{ to_m = [0, 0, 0], time_s = 28800 }]',
        (2e4, 2e4, 2e4),
        velocity=(-20, 20, -5),
        a_km=a_km,
    )
    textbook = math.hypot(29.3575, 66.7512, 13.0297) + math.hypot(25.8208, 0.4724, 24.4930)
    assert result.phases[0].metrics["design_dv_m_s"] == pytest.approx(textbook, abs=0.005)
    assert heyoka_at(result, [28800.0])[0] == pytest.approx([0, 0, 0], abs=0.002)


@pytest.mark.parametrize("burns", ["", "burn_accel_m_s2 = 0.002"])
def test_hops_pass_through_their_waypoints(burns):
    points = "{ to_m = [50, -300, 20], time_s = 1000 }, "
    points += "{ to_m = [-80, -100, 0], time_s = 900, hold_s = 200 }, { to_m = [0, 90, 0] }"
    result = move(f'kind = "hop"\nwaypoints = [{points}]\n{burns}', dynamics="j2", e=0.01)
    expected = [[50, -300, 20], [-80, -100, 0], [-80, -100, 0], [0, 90, 0]]
    np.testing.assert_allclose(
        heyoka_at(result, [1000.0, 1900.0, 2100.0, result.duration_s]), expected, atol=0.01
    )
    assert result.ok and (
        not burns or all(np.linalg.norm(i.dv_m_s) < 1e-3 for i in result.flight.plan.impulses)
    )


def test_too_weak_an_engine_is_named():
    assert (
        "burn_accel_m_s2"
        in move(
            'kind = "hop"\nwaypoints = [{ to_m = [0, 0, 0], time_s = 600 }]\nburn_accel_m_s2 = 1e-4'
        ).failure
    )


@pytest.mark.parametrize("dynamics", ["two-body", "j2"])
@pytest.mark.parametrize(
    ("revs", "dv"), [(0.5, N * 400 / 2), (1, N * 400 / (3 * math.pi)), (2, N * 400 / (6 * math.pi))]
)
def test_a_singular_time_is_handled_where_the_point_can_be_reached(dynamics, revs, dv):
    result = move(
        f'kind = "hop"\nwaypoints = [{{ to_m = [0, -100, 0], time_s = {revs * PERIOD} }}]', dynamics=dynamics
    )
    assert result.ok and result.total_dv_m_s == pytest.approx(dv, abs=0.01)


@pytest.mark.parametrize(
    ("revs", "point"), [(1, [100, -100, 0]), (0.5, [0, -100, 80]), (1.40673, [0, -100, 0])]
)
def test_and_refused_where_it_cannot(revs, point):
    assert (
        "singular"
        in move(f'kind = "hop"\nwaypoints = [{{ to_m = {point}, time_s = {revs * PERIOD} }}]').failure
    )


def finite_hops(waypoints, accel, **orbit):
    rows = ", ".join(f"{{ to_m = {point}, time_s = {time_s} }}" for point, time_s in waypoints)
    return move(f'kind = "hop"\nwaypoints = [{rows}]\nburn_accel_m_s2 = {accel}', dynamics="j2", **orbit)


@pytest.mark.parametrize(("revs", "point"), [(0.5, [0, -100, 2]), (1, [2, -100, 0]), (2, [0, -100, 2])])
def test_a_finite_hop_at_a_singular_time_is_trimmed_like_an_impulsive_one(revs, point):
    time_s = revs * PERIOD
    impulsive = move(f'kind = "hop"\nwaypoints = [{{ to_m = {point}, time_s = {time_s} }}]', dynamics="j2")
    finite = finite_hops([(point, time_s)], 0.05)
    assert finite.ok
    assert "Mid-course trim" in [arc.label for arc in finite.flight.plan.arcs]
    assert finite.total_dv_m_s == pytest.approx(impulsive.total_dv_m_s, rel=0.1)
    assert heyoka_at(finite, [time_s])[0] == pytest.approx(point, abs=0.01)


def test_long_burns_that_make_a_time_singular_are_trimmed():
    point = [-20.2, 139.7, 1.5]
    result = finite_hops([(point, 2.02 * PERIOD)], 4e-4)
    assert result.ok
    assert heyoka_at(result, [2.02 * PERIOD])[0] == pytest.approx(point, abs=0.01)


def test_a_finite_hop_that_no_acceleration_can_make_blames_the_singular_time():
    sidereal_day = 86164
    waypoints = [([0, 681, 0], sidereal_day), ([0, 100, 50], sidereal_day)]
    orbit = {"start": (0, 2270, 0), "e": 0.000135, "a_km": 42164.17}
    assert finite_hops(waypoints[:1], 0.0355, **orbit).ok
    assert "singular" in finite_hops(waypoints, 0.0355, **orbit).failure


def test_too_weak_an_engine_is_named_at_a_singular_time_too():
    assert "burn_accel_m_s2" in finite_hops([([0, -100, 0], PERIOD)], 1e-6).failure


def test_a_hold_costs_the_gravity_gradient():
    steady, hopping = (
        move(f'kind = "hold"\nduration_s = 3000\nthrust = "{t}"\nhops = 20', (100, 0, 200))
        for t in ("continuous", "impulsive")
    )
    assert steady.total_dv_m_s == pytest.approx(N * N * math.hypot(300, 200) * 3000, rel=1e-3)
    assert (
        hopping.total_dv_m_s == pytest.approx(steady.total_dv_m_s, rel=0.02) and not hopping.flight.plan.arcs
    )
    assert abs(heyoka_at(steady, np.linspace(0, 3000, 50)) - [100, 0, 200]).max() < 0.03


def test_an_rbar_approach_is_straight_and_costs_what_cw_says():
    result = move('kind = "rbar"\nlegs = [{ to_m = -50, speed_m_s = 0.25 }]', (-300, 0, 0), "j2")
    x = np.linspace(-300, -50, 1001)
    assert result.total_dv_m_s == pytest.approx(
        0.5 + 1000 * np.hypot(3 * N * N * x, 2 * N * 0.25).mean(), rel=0.01
    )
    np.testing.assert_allclose(
        heyoka_at(result, np.linspace(0, 1000, 1001)), np.outer(x, [1, 0, 0]), atol=0.03
    )


@pytest.mark.parametrize(
    ("keys", "quarter"),
    [
        ("", [-100, 0, 0]),
        ("reverse = true\ntilt_deg = 90", [0, 0, 100]),
        ('thrust = "impulsive"', [-100, 0, 0]),
    ],
)
def test_a_forced_circle_keeps_its_radius_and_period(keys, quarter):
    result = move(f'kind = "circle"\nradius_m = 100\nperiod_s = 1200\n{keys}', (0, -100, 0), "j2")
    path = heyoka_at(result, np.linspace(0, 1200, 201))
    np.testing.assert_allclose(path[[50, 200]], [quarter, [0, -100, 0]], atol=0.03)
    assert result.ok and abs(np.linalg.norm(path, axis=1) - 100).max() < (10 if "impulsive" in keys else 0.03)


@pytest.mark.parametrize("burns", ["", "burn_accel_m_s2 = 0.02"])
def test_a_teardrop_returns_to_its_cusp(burns):
    result = move(f'kind = "teardrop"\ncusp_m = [-200, 0, 0]\nperiod_s = 1500\n{burns}', (-200, 0, 0), "j2")
    np.testing.assert_allclose(heyoka_at(result, [1500.0, 3000.0, 4500.0]), [[-200, 0, 0]] * 3, atol=0.01)
    assert result.ok and -200 < heyoka_at(result, [750.0])[0, 0] == pytest.approx(
        -result.phases[0].metrics["min_range_m"], abs=3
    )
