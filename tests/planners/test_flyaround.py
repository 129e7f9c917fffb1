import json
import math

import numpy as np
import pytest

from core.formats import result_to_json
from tests.support import MU, check, example, fly_json, rtn_positions, run

N = math.sqrt(MU / 7078137.0**3)
MOVING = {"relative_position_m": [100, -600, 0], "relative_velocity_m_s": [0.05, -0.1, 0]}


def flyaround(target=None, chaser=None, dynamics="j2", **phase):
    keys = {"envelope": None} | phase
    result = run(example("flyaround_close", target, chaser, keys, dynamics=dynamics, safety=None))
    assert result.failure is None
    return result, result.phases[0]


def last_rev(result):
    end = result.duration_s
    return rtn_positions(
        *fly_json(json.loads(result_to_json(result)), np.linspace(end - math.tau / N, end, 400))
    )


@pytest.mark.parametrize(
    ("entry", "centre", "radial"),
    [
        ("centre", 0, N * -600 / 2 - 0.05),
        ("centre", 250, N * -850 / 2 - 0.05),
        ("no-radial", None, 0),
        ("least-dv", None, 0),
    ],
)
def test_one_impulse_entries_follow_the_papers_equation_5(entry, centre, radial):
    result, _ = flyaround({"e": 0}, MOVING, "two-body", ellipse=None, entry=entry, centre_m=centre)
    (burn,) = result.flight.maneuvers
    assert burn.dv_rtn_m_s == pytest.approx([radial, -2 * N * 100 + 0.1, 0], abs=3e-4)
    along = last_rev(result)[:, 1]
    assert (along.max() + along.min()) / 2 == pytest.approx(
        -600 - 0.1 / N if centre is None else centre, abs=0.5
    )


def test_least_dv_waits_for_a_cheaper_moment_to_reach_a_centre():
    drifting = {"relative_position_m": [-100, -600, 0], "relative_velocity_m_s": [0, 150 * N, 0]}
    now, later = (
        flyaround(chaser=drifting, ellipse=None, entry=e, centre_m=0)[0] for e in ("centre", "least-dv")
    )
    assert later.total_dv_m_s == pytest.approx(50 * N, rel=0.03) and now.total_dv_m_s > 5 * later.total_dv_m_s


@pytest.mark.parametrize("method", ["cw", "elements"])
def test_two_impulses_reach_the_given_ellipse(method):
    ellipse = {
        "semi_major_m": 800,
        "cross_track_m": 200,
        "phase_deg": 30,
        "cross_track_phase_deg": 60,
        "offset_m": 100,
    }
    result, phase = flyaround(ellipse=ellipse, method=method, entry_s=2000)
    entry = rtn_positions(*fly_json(json.loads(result_to_json(result)), [2000.0]))[0]
    assert entry == pytest.approx([400 * math.cos(math.pi / 6), -300, 0], abs=1e-3 if method == "cw" else 2)
    assert result.ok and phase.metrics["miss_m"] < 0.01
    assert np.ptp(last_rev(result), axis=0) == pytest.approx([800, 1600, 400], rel=0.02)


def test_angles_left_out_are_chosen_for_less_dv():
    def cost(**angles):
        return flyaround(ellipse={"semi_major_m": 600, "cross_track_m": 200} | angles)[0].total_dv_m_s

    assert cost() <= 1.005 * min(
        cost(phase_deg=t, cross_track_phase_deg=p) for t in (0, 90, 180, 270) for p in (0, 90)
    )


def test_presets_have_their_shapes():
    planar, tilted, constant, safe = (
        flyaround(ellipse={"semi_major_m": 600, "preset": name})[1].metrics
        for name in ("planar", "tilted", "constant-range", "passively-safe")
    )
    assert planar["max_cross_track_m"] < 1 and tilted["max_cross_track_m"] == pytest.approx(300, rel=0.02)
    assert (constant["min_ellipse_range_m"], constant["max_range_m"]) == pytest.approx((600, 600), rel=0.02)
    assert tilted["min_vbar_clearance_m"] < 15 and safe["min_vbar_clearance_m"] > 285


def test_element_differences_are_the_recomputed_ones():
    """A 30 km ellipse with 10 km across track at 800 km: Δe = 0.0020897 and Δi = 0.0798°."""
    target = {"a_km": 7178.137, "e": 0.002, "argp_deg": 0, "mean_anomaly_deg": -90}
    ellipse = {"semi_major_m": 30000, "cross_track_m": 10000, "phase_deg": 180, "cross_track_phase_deg": 90}
    quarter = math.pi / 2 * math.sqrt(7178137.0**3 / MU)
    metrics = flyaround(target, dynamics="two-body", ellipse=ellipse, method="elements", entry_s=quarter)[
        1
    ].metrics
    assert metrics["delta_e"] == pytest.approx(0.0020897, abs=1e-6)
    assert metrics["delta_i_deg"] == pytest.approx(0.0798, abs=3e-4)
    assert [metrics[f"delta_{k}"] for k in ("a_m", "raan_deg", "argp_deg")] == pytest.approx(
        [0, 0, 0], abs=0.01
    )


def test_matching_the_drift_keeps_the_ellipse_in_its_envelope_for_longer():
    ellipse = {"semi_major_m": 20000, "cross_track_m": 5000, "phase_deg": 90, "cross_track_phase_deg": 0}
    matched, bare = (
        flyaround(ellipse=ellipse, match_drift=on, envelope={"in_plane_m": 22000}) for on in (True, False)
    )
    assert abs(matched[1].metrics["drift_m_per_rev"]) < 0.1 < 100 < abs(bare[1].metrics["drift_m_per_rev"])
    assert matched[1].metrics["inside_envelope_days"] > 10 * bare[1].metrics["inside_envelope_days"]
    leaves = bare[1].plan.aim.t_s + 86400 * bare[1].metrics["inside_envelope_days"]
    x, y, _ = rtn_positions(*fly_json(json.loads(result_to_json(bare[0])), [leaves]))[0]
    assert math.hypot(x, y) == pytest.approx(22000, abs=1)


@pytest.mark.parametrize(
    "entry", [{}, {"ellipse": None, "centre_m": 0}, {"ellipse": None, "entry": "no-radial"}]
)
def test_an_eccentric_target_gets_the_element_method(entry):
    result, phase = flyaround({"a_km": 24000, "e": 0.7, "mean_anomaly_deg": 100}, **entry)
    assert result.ok and phase.metrics["method"] == "elements" and abs(phase.metrics["drift_m_per_rev"]) < 0.1


def test_cw_warns_outside_its_validity():
    assert check(flyaround(method="cw")[1], "CW validity").ok
    result, phase = flyaround({"a_km": 8000, "e": 0.1}, method="cw")
    assert result.ok and not check(phase, "CW validity").ok


def test_a_singular_entry_time_and_a_far_chaser_are_refused():
    singular = example("flyaround_close", {"e": 0}, phase={"entry_s": math.tau / N}, dynamics="two-body")
    assert "singular" in run(singular).failure
    assert (
        "transfer phase"
        in run(example("flyaround_close", chaser={"relative_position_m": [0, -9e5, 0]})).failure
    )
