"""Hillframe's figures in docs/validation.md are read from the page, and held to their last digit."""

import math
import re

import numpy as np
import pytest

from tests.support import MU, ROOT, example, run

PAGE = (ROOT / "docs/validation.md").read_text(encoding="utf-8")
FIGURES = {}  # by the first cell of a row: a function that returns the numbers in its last cell

LEAST_FUEL = {"objective": "fuel", "max_accel_m_s2": 1e-4}


def row(quantity):
    return lambda function: FIGURES.setdefault(quantity, function)


def printed(quantity):
    """Return the numbers in the last cell of a row, each with a tolerance of one in its last digit."""
    (cell,) = re.findall(rf"^\| {re.escape(quantity)} \|.*\| ([^|]+) \|$", PAGE, re.M)
    numbers = [text.replace(",", "") for text in re.findall(r"\d+(?:,\d{3})*(?:\.\d+)?", cell)]
    return [pytest.approx(float(text), abs=10.0 ** -len(text.partition(".")[2])) for text in numbers]


def metrics(name, *tables, number=0, **top):
    result = run(example(name, *tables, **top))
    assert result.failure is None
    return result.phases[number].metrics


def large_ellipse():
    target = {"a_km": 7178.137, "e": 0.002, "argp_deg": 0, "mean_anomaly_deg": -90}
    ellipse = {"semi_major_m": 30000, "cross_track_m": 10000, "phase_deg": 180, "cross_track_phase_deg": 90}
    quarter_s = math.pi / 2 * math.sqrt(7178137.0**3 / MU)
    phase = {"ellipse": ellipse, "method": "elements", "entry_s": quarter_s, "envelope": None}
    return metrics("flyaround_close", target, None, phase, dynamics="two-body")


@row("Δe for a 30 km ellipse at 800 km")
def eccentricity_difference():
    return [large_ellipse()["delta_e"]]


@row("Δi for 10 km across track")
def inclination_difference():
    return [large_ellipse()["delta_i_deg"]]


@row("five scheduled burns (m/s)")
def scheduled_burns():
    return [metrics("five_burn_paper")["dv_m_s"]]


@row("of which the plane change")
def scheduled_plane_change():
    return [run(example("five_burn_paper")).flight.maneuvers[1].dv_m_s]


@row("burns left to the planner (m/s)")
def free_burns():
    return [metrics("flyaround_800km")["dv_m_s"]]


@row("then, over five revolutions: in plane, across track, drift a revolution")
def flown_ellipse():
    found = metrics("flyaround_800km", number=1)
    return [found["max_in_plane_m"] / 1e3, found["max_cross_track_m"] / 1e3, abs(found["drift_m_per_rev"])]


def low_thrust_dv(target, days, **phase):
    circle = {"elements": "mean", "a_km": 7000, "e": 0, "i_deg": 51.6}
    circle |= {"raan_deg": 0, "argp_deg": 0, "mean_anomaly_deg": 0}
    phase |= {"propulsion": "electric", "thrust_n": 0.5, "max_duration_days": days}
    phase |= dict.fromkeys(["max_burns", "min_perigee_km", "duration_days"])
    chaser = circle | {"mass_kg": 1000, "isp_s": 1500}
    return [metrics("rendezvous", circle | target, chaser, phase, dynamics="two-body")["dv_m_s"]]


@row("spiral to 7,400 km in 8 days: the difference of the speeds")
def spiral():
    return low_thrust_dv({"a_km": 7400, "mean_anomaly_deg": 40}, 8)


@row("1° of plane in 6 days: arcs about the nodes")
def slow_plane_change():
    return low_thrust_dv({"i_deg": 52.6}, 6)


@row("2° of plane in least time, within 14 days: Edelbaum's π V Δi / 2")
def quickest_plane_change():
    return low_thrust_dv({"i_deg": 53.6}, 14, objective="time")


@row("2,000 → 150 m at 2 m/s")
def far_approach():
    return [metrics("vbar")[key] for key in ("dv_m_s", "duration_s")]


@row("150 → 55 → 24 m")
def near_approach():
    return [metrics("vbar", number=1)[key] for key in ("dv_m_s", "duration_s")]


@row("the same, switching at 30 m")
def late_switch():
    return [run(example("vbar").replace("to_m = 55", "to_m = 30")).phases[1].metrics["duration_s"]]


@row("critical point")
def critical_point():
    return [metrics("vbar", number=1)["critical_point_m"]]


@row("nearest safe point at 0.15 m/s")
def nearest_safe_point():
    return [metrics("vbar", number=1)["min_safe_switch_m"]]


@row("first unsafe point at 0.02 m/s")
def first_unsafe_point():
    return [metrics("vbar", number=1)["first_unsafe_m"]]


def inspection(chaser=None, **phase):
    return metrics("geo_inspection", None, chaser, phase)


def model_errors(found, models, column="final_along_track_m"):
    errors = {entry["model"]: entry[column] for entry in found["model_errors"]}
    return [errors[model] for model in models]


@row("along-track error after 3 revs: CW, eq. 10")
def errors_from_the_papers_start():
    return model_errors(inspection(), ["CW", "ICW, paper"])


@row("the same, 200 km ahead on one orbit: CW, eq. 10, `icw`")
def errors_on_one_orbit():
    ahead = {"e": 0, "i_deg": 0, "argp_deg": 0, "mean_anomaly_deg": math.degrees(200 / 42165)}
    return model_errors(inspection(ahead), ["CW", "ICW, paper", "ICW"])


@row("largest such error under `full`: μ scaled by the force, by the potential")
def errors_under_the_full_dynamics():
    found = metrics("geo_inspection", {"elements": "mean"}, {"elements": "mean"}, dynamics="full")
    return model_errors(found, ["ICW", "ICW, μ by the potential"], "max_along_track_m")


@row("least-energy Δv: CW, ICW (m/s)")
def least_energy():
    plans = [inspection(model="cw", refine=False), inspection(refine=False), inspection()]
    return [plan["dv_m_s"] for plan in plans]


@row("range on arrival, unrefined: CW, ICW")
def unrefined_arrivals():
    return [inspection(model=model, refine=False)["arrival_range_m"] / 1e3 for model in ("cw", "icw")]


@row("least fuel under 0.1 mm/s² (m/s)")
def least_fuel():
    return [inspection(refine=refine, **LEAST_FUEL)["dv_m_s"] for refine in (False, True)]


@row("the same, flown with the moving Sun")
def flown_sun_angle():
    return [inspection()["max_sun_angle_deg"]]


@row("phases lit all year")
def lit_phases():
    return [inspection()["phase_limit_deg"]]


def laser(target=None, **phase):
    return metrics("laser", target, None, phase)


@row("window")
def window():
    return [laser()["windows"][0][key] for key in ("start_s", "end_s")]


@row("angle to the velocity at the first pulse")
def first_pulse():
    flight = run(example("laser", phase={"fire_at_s": 13899})).phases[0].flight
    t_s, *push = flight.plan.target_pulses[0]
    velocity = flight.target.states(t_s, before=True)[3:]
    return [math.degrees(math.acos(velocity @ push / np.linalg.norm(velocity) / np.linalg.norm(push)))]


@row("pulses of 0.5 m/s from 13,900 s")
def strong_pulses():
    return [laser()["pulses"]]


@row("pulses of 0.2 m/s")
def weak_pulses():
    return [laser(dv_per_pulse_m_s=0.2, max_out_of_plane_deg=limit)["pulses"] for limit in (90, 30)]


@row("fewest pulses of 0.5 m/s")
def fewest_pulses():
    return [laser(fire_at_s=None)[key] for key in ("pulses", "fire_at_s")]


@row("perigee after 80 m/s as one pulse, as 160")
def perigees():
    return [laser(max_pulses=160)[key] for key in ("single_pulse_perigee_km", "perigee_km")]


@row("closest pass for a platform 5°, 10°, 15° ahead (revs)")
def closest_passes():
    sweep = laser({"e": 0}, search_s=25000, sweep_phase_deg=[5, 10, 15])["phase_sweep"]
    return [entry["closest_after_revs"] for entry in sweep]


@pytest.mark.parametrize("quantity", FIGURES, ids=[function.__name__ for function in FIGURES.values()])
def test_the_page_gives_the_figure(quantity):
    assert FIGURES[quantity]() == printed(quantity)
