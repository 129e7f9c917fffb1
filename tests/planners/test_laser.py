import json
import math
import threading

import numpy as np
import pytest

from core.errors import CancelledError, InputError
from core.formats import parse_scenario, result_to_json
from core.formats.export.sheets import sheets_of
from core.mission import run_mission
from core.orbit import state_to_elements
from tests.support import MU, RADIUS, check, example, heyoka_states, run

# Table 1 gives no anomalies. With these the two meet at the node, where their planes cross.
HEAD_ON = ({"e": 0, "i_deg": 130, "raan_deg": 180, "mean_anomaly_deg": 170}, {"i_deg": 51.6, "argp_deg": 0})
OPTICS = {
    "pulse_energy_j": 1000,
    "wavelength_nm": 355,
    "aperture_m": 1.5,
    "coupling_n_per_mw": 100,
    "threshold_j_cm2": 0.8,
    "fragment_size_m": 0.01,
    "fragment_mass_kg": 0.05,
}


def laser(target=None, chaser=None, dynamics="two-body", **phase):
    result = run(example("laser", target, chaser, phase, dynamics=dynamics))
    assert result.ok
    return result.phases[0]


def brute_force(flight, times, slew_deg_s=np.inf, range_km=100, out_of_plane_deg=30):
    """The window's conditions, written out again, at every one of the times."""
    debris, platform = flight.target.states(times), flight.chaser.states(times)
    beam, motion = (debris - platform)[:, :3], (debris - platform)[:, 3:]
    distance, normal = np.linalg.norm(beam, axis=1), np.cross(debris[:, :3], debris[:, 3:])
    aside = abs((beam * normal).sum(axis=1)) / distance / np.linalg.norm(normal, axis=1)
    slew = np.degrees(np.linalg.norm(np.cross(beam, motion), axis=1) / distance**2)
    horizons = sum(np.sqrt((body[:, :3] ** 2).sum(axis=1) - RADIUS**2) for body in (debris, platform))
    is_open = (distance <= np.minimum(1e3 * range_km, horizons)) & ((beam * debris[:, 3:]).sum(axis=1) < 0)
    is_open &= (aside <= math.sin(math.radians(out_of_plane_deg))) & (slew <= slew_deg_s)
    return times[
        np.flatnonzero(np.diff(np.concatenate([[False], is_open, [False]]))).clip(max=len(times) - 1)
    ].reshape(-1, 2)


def edges(phase):
    return np.array([[row["start_s"], row["end_s"]] for row in phase.metrics["windows"]]).reshape(-1, 2)


def test_the_papers_pass():
    phase = laser(fire_at_s=13899)
    values, first = phase.metrics, {key: column[0] for key, column in sheets_of(phase)["pulses"].items()}
    assert edges(phase) == pytest.approx(np.array([[13856.6, 13906.0]]), abs=0.1)
    assert (values["windows"][0]["min_range_km"], values["closest_at_s"]) == pytest.approx(
        (47.7, 13884), abs=0.05
    )
    assert (first["range_km"], first["out_of_plane_deg"], first["angle_to_velocity_deg"]) == pytest.approx(
        (50.58, 22.03, 105.26), abs=0.02
    )


def test_pulse_counts_are_the_recomputed_ones():
    assert laser().metrics["pulses"] == 387
    assert laser(dv_per_pulse_m_s=0.2, max_out_of_plane_deg=90).metrics["pulses"] == pytest.approx(
        1015, abs=1
    )
    assert not laser(dv_per_pulse_m_s=0.2).metrics["removed"]  # the 30° window closes on it first
    best = laser(fire_at_s=None).metrics
    assert best["pulses"] == 309 and best["fire_at_s"] == pytest.approx(13872, abs=1.5)


def test_one_pulse_many_pulses_and_a_retrograde_push():
    values = laser(max_pulses=160).metrics
    assert (values["single_pulse_perigee_km"], values["perigee_km"]) == pytest.approx(
        (290.1, 291.3), abs=0.06
    )
    assert values["gauss_perigee_km"] == pytest.approx(values["perigee_km"], abs=0.01)
    values = laser(push="retrograde", dv_per_pulse_m_s=0.2, max_pulses=376, burn_up_perigee_km=0).metrics
    assert (values["perigee_km"], values["apogee_km"]) == pytest.approx((136, 405), abs=0.6)


def test_heyoka_brings_the_debris_to_the_same_orbit():
    result = run(
        example(
            "laser", dynamics="j2", phase={"fire_at_s": None, "max_range_km": 300, "max_out_of_plane_deg": 60}
        )
    )
    pulses, values = json.loads(result_to_json(result))["target_impulses"], result.phases[0].metrics
    orbit = state_to_elements(heyoka_states(result.initial_target, [pulses[-1]["t_s"]], "j2", pulses)[0])
    assert values["removed"] and (orbit.a * (1 - orbit.e) - RADIUS) / 1e3 == pytest.approx(
        values["perigee_km"], abs=1e-5
    )


@pytest.mark.parametrize(("anomaly", "range_km", "slew"), [(170, 100, None), (170, 100, 8.0), (0, 400, None)])
def test_head_on_windows_are_those_of_a_scan_every_10_ms(anomaly, range_km, slew):
    target = HEAD_ON[0] | {"mean_anomaly_deg": anomaly}
    phase = laser(target, HEAD_ON[1], fire_at_s=20000, max_range_km=range_km, max_slew_deg_s=slew)
    expected = np.concatenate(
        [
            brute_force(phase.flight, t + np.arange(0, 1000.005, 0.01), slew or np.inf, range_km)
            for t in range(0, 20000, 1000)
        ]
    )
    assert len(expected) >= 3 and np.diff(expected).min() < 6
    np.testing.assert_allclose(edges(phase), expected, atol=0.0101, rtol=0)


@pytest.mark.parametrize("seed", range(6))
def test_long_range_windows_of_random_orbits_match_a_scan(seed):
    random = np.random.default_rng(seed)
    target, chaser = (
        {
            "a_km": random.uniform(6900, 7200),
            "e": 0.01,
            "i_deg": random.uniform(0, 180),
            "argp_deg": random.uniform(0, 60),
        }
        for _ in "ab"
    )
    phase = laser(
        target, chaser, "j2", fire_at_s=20000, max_range_km=9000, max_out_of_plane_deg=20, max_slew_deg_s=0.2
    )
    np.testing.assert_allclose(
        edges(phase),
        brute_force(phase.flight, np.arange(0, 20000.05, 0.1), 0.2, 9000, 20),
        atol=0.101,
        rtol=0,
    )


def test_firing_carries_on_in_later_windows_and_never_raises_the_perigee():
    phase = laser(HEAD_ON[0] | {"e": 0.002}, HEAD_ON[1], fire_at_s=0, dv_per_pulse_m_s=0.05)
    values, log = phase.metrics, sheets_of(phase)["pulses"]
    assert len(values["bursts"]) > 1 and (np.diff(log["perigee_km"]) < 0).all()
    assert values["gauss_perigee_km"] == pytest.approx(values["perigee_km"], abs=0.01)
    assert log["range_km"].max() <= 100 and log["angle_to_velocity_deg"].min() > 89.99


def test_pulses_that_would_raise_the_perigee_are_held_back():
    """A falling fragment, pushed almost straight up, would have its orbit rounded."""
    target = {"a_km": 7000, "e": 0.05, "mean_anomaly_deg": 270}
    below = dict.fromkeys(["elements", "a_km", "e", "i_deg", "raan_deg", "argp_deg", "mean_anomaly_deg"])
    below |= {"relative_position_m": [-20000, 2000, 0], "relative_velocity_m_s": [0, 0, 0]}
    phase = laser(target, below, fire_at_s=0, search_s=5)
    assert len(edges(phase)) == 1 and phase.metrics["pulses"] == 0


def test_dv_follows_from_the_optics_and_falls_with_range():
    phase = laser(dv_per_pulse_m_s=None, optics=OPTICS, fire_at_s=0)
    log = sheets_of(phase)["pulses"]
    spot = 4 * 2 * 355e-9 * 1e3 * log["range_km"] / (math.pi * 1.5)
    np.testing.assert_allclose(log["dv_m_s"], 100e-6 * 1000 * (0.01 / spot) ** 2 / 0.05, rtol=1e-5)
    assert phase.metrics["energy_j"] == 1000 * phase.metrics["pulses"] > 0
    # 1,000 J over a spot 0.0287 m wide at the closest range is 154 J/cm².
    assert (
        "ablation"
        in check(laser(dv_per_pulse_m_s=None, optics=OPTICS | {"threshold_j_cm2": 156}), "windows").detail
    )
    assert len(edges(laser(dv_per_pulse_m_s=None, optics=OPTICS | {"threshold_j_cm2": 153}))) == 1


def test_the_sweeps_of_section_2_1():
    values = laser(
        {"e": 0}, search_s=25000, sweep_phase_deg=[-10, -5, 5, 10, 15], sweep_inclination_deg=[45, 50, 55, 60]
    ).metrics
    assert [row["windows"] for row in values["phase_sweep"][:2]] == [0, 0]
    assert [row["closest_after_revs"] for row in values["phase_sweep"][2:]] == pytest.approx(
        [1.5, 2.5, 4.0], abs=0.06
    )
    assert [row["closest_after_revs"] for row in values["inclination_sweep"]] == pytest.approx(
        [2.5] * 4, abs=0.06
    )


@pytest.mark.parametrize(
    ("limits", "words"),
    [
        ({"max_range_km": 40}, "47.7 km at 13,884 s, and failed max_range_km"),
        ({"max_slew_deg_s": 0.01}, "failed max_slew_deg_s"),
        ({"min_beam_altitude_km": 420}, "the Earth blocks"),
    ],
)
def test_no_window_is_an_answer_that_names_the_limit(limits, words):
    phase = laser(**limits)
    assert (
        phase.metrics["windows"] == []
        and phase.metrics["pulses"] == 0
        and words in check(phase, "windows").detail
    )


def screening(tmp_path, rows, **phase):
    header = "id,name,epoch_mjd,a_km,e,i_deg,raan_deg,argp_deg,true_anomaly_deg,rcs_m2\n"
    (tmp_path / "objects.csv").write_text(header + "".join(row + "\n" for row in rows))
    return parse_scenario(
        example("laser", phase={"catalogue": "objects.csv", "dv_per_pulse_m_s": 0.01} | phase), tmp_path
    )


def test_screening_agrees_with_single_runs_and_carries_other_epochs(tmp_path):
    turned = math.degrees(math.sqrt(MU / 6778e3**3) * 43200) % 360
    rows = [
        "1,paper,57813,6778.14,0.00073821,51.6,0,0,0,1",
        "2,far,57813,8000,0,51.6,0,0,0,1",
        "3,now,57813,6778,0,51.6,0,0,0,1",
    ]
    rows += [f"4,later,57813.5,6778,0,51.6,0,0,{turned},1", f"5,earlier,57812.5,6778,0,51.6,0,0,{-turned},1"]
    values = run_mission(screening(tmp_path, rows, fire_at_s=0)).phases[0].metrics
    drops = {row["id"]: row["perigee_drop_km"] for row in values["ranking"]}
    assert list(drops.values()) == sorted(drops.values(), reverse=True) and "2" not in drops
    assert drops["1"] == pytest.approx(6778.14 * (1 - 0.00073821) - 6378.137 - values["perigee_km"], abs=1e-4)
    assert [drops["4"], drops["5"]] == pytest.approx([drops["3"]] * 2, abs=0.01)
    assert [row["start_s"] for row in values["catalogue_windows"] if row["id"] == "1"] == pytest.approx(
        [13856.6], abs=0.1
    )


def test_screening_reports_progress_cancels_and_notices_a_changed_file(tmp_path):
    scenario, cancel = (
        screening(tmp_path, [f"{k},x,57813,6778,0,51.6,0,0,{k},1" for k in range(200)]),
        threading.Event(),
    )
    with pytest.raises(CancelledError):
        run_mission(
            scenario, progress=lambda _, text: "object 65 of 200" in text and cancel.set(), cancel=cancel
        )
    first = run_mission(scenario)
    screening(tmp_path, ["1,x,57813,6778,0,51.6,0,0,0,1"])
    assert run_mission(scenario, previous=first).phases[0].metrics["objects_screened"] == 1


def test_a_catalogue_from_another_decade_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"phase\[1\].catalogue: object 7 is 3,000 days"):
        run_mission(screening(tmp_path, ["7,x,60813,6778,0,51.6,0,0,0,1"]))


def test_the_shipped_catalogue_has_objects_to_remove():
    assert run(example("laser_catalogue")).phases[0].metrics["objects_removable"] > 5
