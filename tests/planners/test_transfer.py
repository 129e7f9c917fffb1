"""Impulsive transfers: what they cost, where they end when heyoka flies them, and what they refuse."""

import csv
import json
import logging
import math
import threading

import numpy as np
import pytest

from core.errors import CancelledError
from core.formats import parse_scenario, result_to_json
from core.mission import run_mission
from core.orbit import state_osculating_to_mean, state_to_elements
from tests.support import MU, RADIUS, check, example, fly_json, rtn_positions, run, shared

DAY = 86400.0
ANYTIME = {"first_burn_after_revs": None, "min_spacing_revs": None}
RADIAL, ALONG, NORMAL = range(3)
# Of the examples: the chaser's first period in flyaround_800km, and the time of the rendezvous.
CHASER_PERIOD_S = 5677
RENDEZVOUS_S = 12 * DAY


def flown_again(result, times):
    """The target's and the chaser's states, flown by heyoka from the JSON result."""
    return fly_json(json.loads(result_to_json(result)), times)


def arrival_position(result):
    """The chaser's RTN position at the transfer's end, by heyoka."""
    return rtn_positions(*flown_again(result, [result.phases[0].plan.end_s]))[0]


def assert_on_the_ellipse(result, cross_track_m):
    """The fly-around's five revolutions, flown by heyoka and measured without the product's help."""
    flyaround = result.phases[1]
    times = np.linspace(flyaround.plan.start_s, flyaround.plan.end_s, 1000, endpoint=False)
    path = rtn_positions(*flown_again(result, times))
    centres = path[:, ALONG].reshape(5, -1).mean(axis=1)
    cross_track = abs(path[:, NORMAL]).max()
    assert np.hypot(path[:, RADIAL], path[:, ALONG]).max() == pytest.approx(30e3, abs=1e3)
    assert cross_track == pytest.approx(cross_track_m, rel=0.03)
    assert abs(np.diff(centres)).max() < 10
    assert flyaround.metrics["max_cross_track_m"] == pytest.approx(cross_track, rel=1e-3)


def test_the_papers_schedule_costs_what_the_paper_says():
    result = run(example("five_burn_paper"))
    burns = result.flight.maneuvers
    plane_change = burns[1]
    in_plane_dv = sum(burn.dv_m_s for burn in burns) - plane_change.dv_m_s
    assert result.ok
    assert result.total_dv_m_s == pytest.approx(189.54, rel=0.03)
    assert abs(plane_change.dv_rtn_m_s) == pytest.approx([0, 0, 28.65], abs=1.5)
    assert in_plane_dv == pytest.approx(160.89, abs=1.0)


def test_scheduled_burns_are_in_their_revolutions():
    burns = run(example("five_burn_paper")).flight.maneuvers
    assert [int(burn.rev) for burn in burns] == [3, 26, 34, 38, 42]


@pytest.mark.parametrize(("burn", "apsis", "leeway"), [(2, math.pi, 0.02), (3, 0, 0.8), (4, math.pi, 0.8)])
def test_scheduled_burns_are_at_their_apsides(burn, apsis, leeway):
    flight = run(example("five_burn_paper")).flight
    state = flight.chaser.states(flight.maneuvers[burn].t_s, before=True)
    mean = state_to_elements(state_osculating_to_mean(state))
    assert math.cos(mean.mean_anomaly - apsis) > math.cos(leeway)


def test_the_papers_schedule_ends_on_its_ellipse():
    assert_on_the_ellipse(run(example("five_burn_paper")), cross_track_m=175)


@pytest.mark.parametrize("phase_deg", range(0, 360, 30))
def test_a_free_transfer_is_near_the_hohmann_floor_from_any_phase(phase_deg):
    result = run(example("flyaround_800km", target={"mean_anomaly_deg": phase_deg}))
    times = [impulse.t_s for impulse in result.flight.plan.impulses]
    assert result.ok
    assert 160.55 < result.total_dv_m_s < 161.25
    assert len(times) <= 5
    assert np.diff([0, *times]).min() >= 3 * CHASER_PERIOD_S
    assert result.phases[0].plan.end_s <= 3 * DAY
    assert_on_the_ellipse(result, cross_track_m=10e3)


@pytest.mark.parametrize("max_burns", [2, 5])
def test_a_rendezvous_arrives_when_heyoka_flies_its_json(max_burns):
    result = run(example("rendezvous", phase={"max_burns": max_burns}))
    target, chaser = flown_again(result, [RENDEZVOUS_S])
    miss = (chaser - target)[0]
    assert result.ok
    assert len(result.flight.maneuvers) <= max_burns
    assert np.linalg.norm(miss[:3]) < 1
    assert np.linalg.norm(miss[3:]) < 1e-3


@pytest.mark.parametrize(
    ("target", "chaser", "days", "max_dv"),
    [
        ({"a_km": 24000, "e": 0.7, "i_deg": 63.4}, {"a_km": 23500, "e": 0.69, "i_deg": 63}, 10, 40),
        ({"a_km": 42164, "e": 0, "i_deg": 0, "mean_anomaly_deg": 5}, {"a_km": 42000, "i_deg": 0}, 3, 7),
        ({"i_deg": 90}, {"i_deg": 90}, 3, 163),
        ({"i_deg": 180}, {"i_deg": 180}, 3, 163),
        ({"a_km": 42164, "e": 0, "i_deg": 0}, {"i_deg": 28.5}, 3, 4200),
    ],
    ids=["eccentric", "geostationary", "polar", "retrograde-equatorial", "from-leo-to-geo"],
)
def test_awkward_orbits_are_reached(target, chaser, days, max_dv):
    result = run(example("flyaround_800km", target, chaser, ANYTIME | {"max_duration_days": days}))
    transfer, flyaround = result.phases
    assert result.ok
    assert result.total_dv_m_s < max_dv
    assert abs(flyaround.metrics["drift_m_per_rev"]) < 10
    assert flyaround.metrics["max_in_plane_m"] == pytest.approx(30e3, rel=0.06)
    assert arrival_position(result) == pytest.approx(transfer.plan.aim.relative_state[:3], abs=1)


def test_a_coplanar_two_body_rendezvous_costs_a_hohmann_transfer():
    goal = ANYTIME | {"ellipse": None, "arrive": "rendezvous"}
    result = run(example("flyaround_800km", {"e": 0}, phase=goal, dynamics="two-body"))
    radii = (RADIUS + 500e3, RADIUS + 800e3)
    hohmann = sum(abs(math.sqrt(MU / r) - math.sqrt(MU * (2 / r - 2 / sum(radii)))) for r in radii)
    assert hohmann == pytest.approx(160.76, abs=0.005)
    assert result.phases[0].metrics["dv_m_s"] == pytest.approx(hohmann, abs=0.05)


def test_it_ends_at_the_hold_point_asked_for():
    result = run(example("flyaround_800km", phase={"ellipse": None, "hold_m": [100, -2000, 50]}))
    assert arrival_position(result) == pytest.approx([100, -2000, 50], abs=0.1)


def test_it_ends_at_the_phase_of_the_ellipse_asked_for():
    ellipse = {
        "semi_major_m": 8000,
        "cross_track_m": 1000,
        "phase_deg": 60,
        "cross_track_phase_deg": 120,
        "offset_m": 500,
    }
    result = run(example("flyaround_800km", phase={"ellipse": ellipse}))
    assert arrival_position(result) == pytest.approx([2000, 500 - 4000 * math.sqrt(3), -1000], abs=0.1)


def lowest_radius(result):
    """The chaser's least distance from the Earth's centre during the rendezvous, by heyoka."""
    _, chaser = flown_again(result, np.linspace(0, RENDEZVOUS_S, 3000))
    return np.linalg.norm(chaser[:, :3], axis=1).min()


def test_a_perigee_floor_is_kept_at_a_price():
    free = run(example("rendezvous", {"raan_deg": 44}, phase={"min_perigee_km": 222}))
    held = run(example("rendezvous", {"raan_deg": 44}, phase={"min_perigee_km": 650}))
    assert lowest_radius(free) < RADIUS + 650e3
    assert lowest_radius(held) >= RADIUS + 650e3
    assert check(held.phases[0], "perigee").ok
    assert held.total_dv_m_s > free.total_dv_m_s


def test_a_chaser_that_is_there_already_does_not_burn():
    there = {"a_km": 7150, "e": 0.004, "i_deg": 98.6, "raan_deg": 41, "argp_deg": 80, "mean_anomaly_deg": 200}
    result = run(example("rendezvous", chaser=there))
    assert result.ok
    assert result.total_dv_m_s == 0


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("rendezvous", "max_burns", 1),
        ("rendezvous", "min_perigee_km", 690),
        ("rendezvous", "max_dv_m_s", 50),
        ("rendezvous", "duration_days", 0.02),
        ("flyaround_800km", "min_spacing_revs", 50),
        ("flyaround_800km", "first_burn_after_revs", 50),
        ("five_burn_paper", "max_duration_days", 1),
        ("five_burn_paper", "max_burns", 4),
    ],
)
def test_an_impossible_request_names_the_limit_that_binds(name, key, value):
    result = run(example(name, phase={key: value}))
    assert not result.ok
    assert key in result.failure


def test_cancel_stops_the_search_and_progress_rises_until_then():
    cancel = threading.Event()
    fractions = []

    def progress(fraction, text):
        fractions.append(fraction)
        if text == "Choosing the burns":
            cancel.set()

    with pytest.raises(CancelledError):
        run_mission(parse_scenario(example("rendezvous")), progress=progress, cancel=cancel)
    assert fractions == sorted(fractions)
    assert 0 < fractions[-1] < 0.5


def test_each_loop_logs_its_cost_and_miss_and_logging_changes_nothing(caplog):
    with caplog.at_level(logging.DEBUG, logger="core.planners.shared.impulsive"):
        logged = run_mission(parse_scenario(example("rendezvous")))
    lines = [line for line in caplog.messages if "cost" in line and "miss" in line]
    for loop in ("cone program", "phasing revolutions", "polish step", "defect correction"):
        assert any(loop in line for line in lines), loop
    assert logged.total_dv_m_s == run(example("rendezvous")).total_dv_m_s


def gtoc9_scenario(row):
    """The scenario of one leg of JPL's solution, from its row in the table."""
    lines = ["format = 1", 'epoch = "2020-01-01"']
    for body in ("target", "chaser"):
        position = ", ".join(row[f"{body}_{axis}_km"] for axis in "xyz")
        velocity = ", ".join(row[f"{body}_v{axis}_km_s"] for axis in "xyz")
        lines += [f"[{body}]", f"position_km = [{position}]", f"velocity_km_s = [{velocity}]"]
    lines += ["[[phase]]", 'kind = "transfer"', 'arrive = "rendezvous"']
    lines += [f"duration_days = {row['duration_days']}", "min_perigee_km = 222"]
    return "\n".join(lines)


def test_long_legs_cost_no_more_than_jpls():
    with shared("tour/gtoc9_legs.csv").open() as file:
        rows = list(csv.DictReader(file))[3::8]
    results = [run(gtoc9_scenario(row)) for row in rows]
    jpl_dv = sum(float(row["jpl_dv_m_s"]) for row in rows)
    assert all(result.ok for result in results)
    assert sum(result.total_dv_m_s for result in results) < 1.02 * jpl_dv
