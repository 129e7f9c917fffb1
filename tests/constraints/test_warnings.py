"""With no zone given, what is plainly dangerous or not what was asked for is still said."""

import pytest

from tests.constraints.scenarios import PERIOD_S, levels, mission, orbit
from tests.support import check, example, run


def hop_to(point, time_s):
    return f'kind = "hop"\nwaypoints = [{{ to_m = {point}, time_s = {time_s} }}]'


def test_a_hop_that_grazes_the_target_is_a_close_pass():
    phase = mission(hop_to([0, 100, 0], 60), start=(0, -100, 0)).phases[0]
    assert phase.metrics["min_range_m"] < 5
    assert levels(phase)["close pass"] == "warning"
    assert check(phase, "close pass").at_s == phase.metrics["min_range_at_s"]
    assert phase.verdict == "warning"


def test_a_hop_that_swings_wide_is_not():
    phase = mission(hop_to([0, 100, 0], 0.49 * PERIOD_S), start=(0, -300, 0)).phases[0]
    assert 50 < phase.metrics["min_range_m"] < 100
    assert phase.verdict == "pass"


@pytest.mark.parametrize(("speed", "level"), [(0.5, "pass"), (3.0, "warning")])
def test_a_closing_speed_is_held_to_the_range(speed, level):
    phase = mission(f'kind = "vbar"\nlegs = [{{ to_m = -50, speed_m_s = {speed} }}]').phases[0]
    assert levels(phase)["closing speed"] == level


@pytest.mark.parametrize(("hops", "level"), [(1, "warning"), (40, "pass")])
def test_a_hold_of_too_few_hops_strays(hops, level):
    hold = f'kind = "hold"\nduration_s = 2000\nthrust = "impulsive"\nhops = {hops}'
    assert levels(mission(hold, start=(-200, 0, 0)).phases[0])["hold"] == level


def test_an_ellipse_that_an_edit_resizes_is_not_the_one_asked_for():
    flyaround = 'kind = "flyaround"\nellipse = { semi_major_m = 400 }\n'
    planned = mission(flyaround).phases[0]
    entry_s = planned.flight.maneuvers[-1].t_s
    edited = mission(flyaround + f"edits = [{{ at_s = {entry_s}, dv_rtn_m_s = [0, 0, 0.2] }}]").phases[0]
    assert levels(planned)["ellipse size"] == "pass"
    assert levels(edited)["ellipse size"] == "warning"


@pytest.mark.parametrize(("revolutions", "level"), [(3, "pass"), (300, "warning")])
def test_an_ellipse_whose_clearance_decays_under_j2_is_found_out(revolutions, level):
    ellipse = "semi_major_m = 400, cross_track_m = 200, cross_track_phase_deg = 90, phase_deg = 0"
    phase = mission(f'kind = "flyaround"\nrevolutions = {revolutions}\nellipse = {{ {ellipse} }}').phases[0]
    assert levels(phase)["ellipse clearance"] == level


def test_a_laser_that_never_fires_does_not_pass():
    phase = run(example("laser", phase={"max_range_km": 0.5})).phases[0]
    assert phase.metrics["pulses"] == 0
    assert levels(phase)["windows"] == "warning"


def test_a_plane_mismatch_that_eats_most_of_the_mass_is_named():
    transfer = 'kind = "transfer"\nduration_days = 0.1\nmax_burns = 2\nhold_m = [0, -5000, 0]'
    result = mission(transfer, start=orbit(raan_deg=30), chaser="mass_kg = 500\nisp_s = 220")
    warning = check(result.phases[0], "plane change")
    assert warning.level == "warning"
    assert "23.4° apart" in warning.detail


@pytest.mark.parametrize(("dynamics", "name"), [("j2", "J2"), ("two-body", "two-body motion")])
def test_a_miss_names_its_force_model(dynamics, name):
    phase = mission(hop_to([0, -500, 0], 900), dynamics=dynamics).phases[0]
    assert f"under {name}" in check(phase, "arrival").detail
    assert phase.quantities["miss_m"].label == f"Miss under {name}"


def test_a_hop_that_does_not_stop_is_measured_against_the_design_and_not_against_itself():
    phase = mission(hop_to([0, -500, 0], 2000) + "\nstop_at_end = false", start=(0, -20000, 0)).phases[0]
    assert phase.metrics["miss_m_s"] > 1e-3
    assert "no velocity was asked for" in check(phase, "arrival").detail
