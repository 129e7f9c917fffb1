import csv
import json
import math
import threading

import numpy as np
import pytest

from core.errors import CancelledError
from core.formats import parse_scenario, result_to_json
from core.mission import run_mission
from core.orbit import state_osculating_to_mean, state_to_elements
from tests.support import MU, RADIUS, check, example, fly_json, rtn_positions, run, shared

ANYTIME = {"first_burn_after_revs": None, "min_spacing_revs": None}


def flown_again(result, times):
    return fly_json(json.loads(result_to_json(result)), times)


def assert_on_the_ellipse(result, cross_track_m):
    """Five revolutions, flown by heyoka and measured without the product's help."""
    start, end = result.phases[1].plan.start_s, result.phases[1].plan.end_s
    path = rtn_positions(*flown_again(result, np.linspace(start, end, 1000, endpoint=False)))
    assert 29e3 < np.hypot(path[:, 0], path[:, 1]).max() < 31e3
    assert abs(path[:, 2]).max() == pytest.approx(cross_track_m, rel=0.03)
    assert abs(np.diff(path[:, 1].reshape(5, -1).mean(axis=1))).max() < 10
    assert result.phases[1].metrics["max_cross_track_m"] == pytest.approx(abs(path[:, 2]).max(), rel=1e-3)


def test_the_papers_schedule_costs_what_the_paper_says():
    result = run(example("five_burn_paper"))
    burns = result.flight.maneuvers
    assert result.ok and result.total_dv_m_s == pytest.approx(189.54, rel=0.03)
    assert [int(burn.rev) for burn in burns] == [3, 26, 34, 38, 42]
    assert abs(burns[1].dv_rtn_m_s) == pytest.approx([0, 0, 28.65], abs=1.5)
    assert sum(burn.dv_m_s for burn in burns) - burns[1].dv_m_s == pytest.approx(160.89, abs=1.0)
    for burn, apsis, leeway in zip(burns[2:], (math.pi, 0, math.pi), (0.02, 0.8, 0.8), strict=True):
        mean = state_to_elements(state_osculating_to_mean(result.flight.chaser.states(burn.t_s, before=True)))
        assert math.cos(mean.mean_anomaly - apsis) > math.cos(leeway)
    assert_on_the_ellipse(result, 175)


@pytest.mark.parametrize("phase_deg", range(0, 360, 30))
def test_a_free_transfer_is_near_the_hohmann_floor_from_any_phase(phase_deg):
    result = run(example("flyaround_800km", target={"mean_anomaly_deg": phase_deg}))
    times = [impulse.t_s for impulse in result.flight.plan.impulses]
    assert result.ok and 160.55 < result.total_dv_m_s < 161.25
    assert (
        len(times) <= 5
        and np.diff([0, *times]).min() >= 3 * 5677
        and result.phases[0].plan.end_s <= 3 * 86400
    )
    assert_on_the_ellipse(result, 10e3)


@pytest.mark.parametrize("max_burns", [2, 5])
def test_a_rendezvous_arrives_when_heyoka_flies_its_json(max_burns):
    result = run(example("rendezvous", phase={"max_burns": max_burns}))
    target, chaser = flown_again(result, [12 * 86400.0])
    assert result.ok and len(result.flight.maneuvers) <= max_burns
    assert np.linalg.norm((chaser - target)[0, :3]) < 1 and np.linalg.norm((chaser - target)[0, 3:]) < 1e-3


@pytest.mark.parametrize(
    ("target", "chaser", "days", "most"),
    [
        ({"a_km": 24000, "e": 0.7, "i_deg": 63.4}, {"a_km": 23500, "e": 0.69, "i_deg": 63}, 10, 40),
        ({"a_km": 42164, "e": 0, "i_deg": 0, "mean_anomaly_deg": 5}, {"a_km": 42000, "i_deg": 0}, 3, 7),
        ({"i_deg": 90}, {"i_deg": 90}, 3, 163),
        ({"i_deg": 180}, {"i_deg": 180}, 3, 163),
        ({"a_km": 42164, "e": 0, "i_deg": 0}, {"i_deg": 28.5}, 3, 4200),
    ],
    ids=["eccentric", "geostationary", "polar", "retrograde-equatorial", "from-leo-to-geo"],
)
def test_awkward_orbits(target, chaser, days, most):
    result = run(example("flyaround_800km", target, chaser, ANYTIME | {"max_duration_days": days}))
    end, metrics = result.phases[0].plan.end_s, result.phases[1].metrics
    assert result.ok and result.total_dv_m_s < most and abs(metrics["drift_m_per_rev"]) < 10
    assert metrics["max_in_plane_m"] == pytest.approx(30e3, rel=0.06)
    assert rtn_positions(*flown_again(result, [end]))[0] == pytest.approx(
        result.phases[0].plan.aim.relative_state[:3], abs=1
    )


def test_a_coplanar_two_body_rendezvous_costs_a_hohmann_transfer():
    goal = ANYTIME | {"ellipse": None, "arrive": "rendezvous"}
    result = run(example("flyaround_800km", {"e": 0}, phase=goal, dynamics="two-body"))
    low, high = RADIUS + 500e3, RADIUS + 800e3
    hohmann = sum(abs(math.sqrt(MU / r) - math.sqrt(MU * (2 / r - 2 / (low + high)))) for r in (low, high))
    assert hohmann == pytest.approx(160.76, abs=0.005)
    assert result.phases[0].metrics["dv_m_s"] == pytest.approx(hohmann, abs=0.05)


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        ({"ellipse": None, "hold_m": [100, -2000, 50]}, [100, -2000, 50]),
        (
            {
                "ellipse": {
                    "semi_major_m": 8000,
                    "cross_track_m": 1000,
                    "phase_deg": 60,
                    "cross_track_phase_deg": 120,
                    "offset_m": 500,
                }
            },
            [2000, 500 - 4000 * 3**0.5, -1000],
        ),
    ],
)
def test_it_ends_at_the_point_asked_for(goal, expected):
    result = run(example("flyaround_800km", phase=goal))
    assert rtn_positions(*flown_again(result, [result.phases[0].plan.end_s]))[0] == pytest.approx(
        expected, abs=0.1
    )


def test_a_perigee_floor_is_kept_at_a_price():
    free, held = (
        run(example("rendezvous", {"raan_deg": 44}, phase={"min_perigee_km": km})) for km in (222, 650)
    )
    lowest = [
        np.linalg.norm(flown_again(r, np.linspace(0, 12 * 86400, 3000))[1][:, :3], axis=1).min()
        for r in (free, held)
    ]
    assert lowest[0] < RADIUS + 650e3 <= lowest[1]
    assert check(held.phases[0], "perigee").ok and held.total_dv_m_s > free.total_dv_m_s


def test_a_chaser_that_is_there_already_does_not_burn():
    there = {"a_km": 7150, "e": 0.004, "i_deg": 98.6, "raan_deg": 41, "argp_deg": 80, "mean_anomaly_deg": 200}
    result = run(example("rendezvous", chaser=there))
    assert result.ok and result.total_dv_m_s == 0


@pytest.mark.parametrize(
    ("name", "limit"),
    [
        ("rendezvous", {"max_burns": 1}),
        ("rendezvous", {"min_perigee_km": 690}),
        ("rendezvous", {"max_dv_m_s": 50}),
        ("rendezvous", {"duration_days": 0.02}),
        ("flyaround_800km", {"min_spacing_revs": 50}),
        ("flyaround_800km", {"first_burn_after_revs": 50}),
        ("five_burn_paper", {"max_duration_days": 1}),
    ],
)
def test_an_impossible_request_names_the_limit_that_binds(name, limit):
    result = run(example(name, phase=limit))
    assert not result.ok and next(iter(limit)) in result.failure


def test_cancel_stops_the_search_and_progress_rises_until_then():
    cancel, fractions = threading.Event(), []

    def progress(fraction, text):
        fractions.append(fraction)
        if text == "Choosing the burns":
            cancel.set()

    with pytest.raises(CancelledError):
        run_mission(parse_scenario(example("rendezvous")), progress=progress, cancel=cancel)
    assert fractions == sorted(fractions) and 0 < fractions[-1] < 0.5


def gtoc9_scenario(row):
    bodies = "".join(
        f"[{body}]\nposition_km = [{', '.join(row[f'{body}_{axis}_km'] for axis in 'xyz')}]\n"
        f"velocity_km_s = [{', '.join(row[f'{body}_v{axis}_km_s'] for axis in 'xyz')}]\n"
        for body in ("target", "chaser")
    )
    phase = f'kind = "transfer"\narrive = "rendezvous"\nduration_days = {row["duration_days"]}'
    phase += "\nmin_perigee_km = 222"
    return f'format = 1\nepoch = "2020-01-01"\n{bodies}[[phase]]\n{phase}'


def test_long_legs_cost_no_more_than_jpls():
    with shared("tour/gtoc9_legs.csv").open() as file:
        rows = list(csv.DictReader(file))[3::8]
    results = [run(gtoc9_scenario(row)) for row in rows]
    assert all(result.ok for result in results)
    assert sum(r.total_dv_m_s for r in results) < 1.02 * sum(float(row["jpl_dv_m_s"]) for row in rows)
