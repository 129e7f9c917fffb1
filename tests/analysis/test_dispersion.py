import math

import numpy as np
import pytest
from scipy import stats

from core.constraints.dispersed import confidence_interval
from core.dynamics import cw_transition
from core.errors import InputError
from core.formats import parse_scenario
from core.mission import run_mission
from tests.planners.test_tour import tour_text
from tests.support import MU, example, run

RATE = math.sqrt(MU / 6778137.0**3)
NO_ERRORS = {"navigation_m": 0, "navigation_m_s": 0, "burn_size_percent": 0, "pointing_deg": 0}
ERRORS = {"navigation_m": 0.5, "navigation_m_s": 0.002, "burn_size_percent": 1, "pointing_deg": 0.5}


def hop(**dispersion):
    phase = {"kind": "hop", "legs": None, "waypoints": [{"to_m": [0, 500, 0], "time_s": 2000}]}
    return example("vbar", phase=phase).partition('[[phase]]\nkind = "vbar"')[0] + table(dispersion)


def table(values):
    return "\n[dispersion]\n" + "".join(f"{key} = {value!r}\n" for key, value in values.items())


def burn_covariance(dv):
    along = np.outer(dv, dv)
    return 0.01**2 * along + math.radians(0.5) ** 2 * (dv @ dv * np.eye(3) - along)


@pytest.mark.parametrize("guidance", ["open-loop", "retarget"])
def test_a_hop_spreads_as_the_linear_covariance_of_cw(guidance):
    """The first burn is made on the estimate that the plan was, so re-targeting cannot move its end."""
    result = run(hop(samples=6000, guidance=guidance, **ERRORS))
    start = np.diag([0.5**2] * 3 + [0.002**2] * 3)
    start[3:, 3:] += burn_covariance(result.flight.maneuvers[0].dv_rtn_m_s)
    for row in (8, -1):
        matrix = cw_transition(RATE, result.spread.times[row])
        wanted = (matrix @ start @ matrix.T)[:3, :3]
        scale = np.sqrt(np.outer(np.diag(wanted), np.diag(wanted)))
        np.testing.assert_allclose(result.spread.covariances[row] / scale, wanted / scale, atol=0.06)


def test_the_99th_percentile_is_that_of_two_normal_burns():
    result = run(hop(samples=6000, **NO_ERRORS | {"burn_size_percent": 2}))
    sigma = 0.02 * math.hypot(*(burn.dv_m_s for burn in result.flight.maneuvers))
    assert result.dispersion["p99_dv_m_s"] - result.total_dv_m_s == pytest.approx(2.326 * sigma, rel=0.07)


def test_the_chance_of_entering_is_that_of_a_normal_tail():
    """A hold of a second, 15 m from a wide wall, with 10 m of error."""
    text = example("vbar", chaser={"relative_position_m": [0, 40, 0]}).partition("[[phase]]")[0]
    text += '[[phase]]\nkind = "hold"\nduration_s = 1\nkeep_out = { box_half_m = [500, 25, 500] }\n'
    found = run(text + table(NO_ERRORS | {"samples": 8000, "navigation_m": 10})).dispersion
    low, high = found["entry_interval"]
    assert low < stats.norm.cdf(-1.5) < high and low < found["entry_probability"] < high < low + 0.012


@pytest.mark.parametrize("entries", [0, 7, 200])
def test_the_interval_is_clopper_and_pearsons(entries):
    assert confidence_interval(entries, 200) == pytest.approx(
        list(stats.binomtest(entries, 200).proportion_ci())
    )


@pytest.mark.parametrize("name", ["capture", "geo_inspection", "electric_transfer"])
def test_without_errors_every_sample_is_the_plan(name):
    result = run_mission(
        parse_scenario(example(name) + table(NO_ERRORS | {"samples": 20, "guidance": "retarget"})),
        previous=run(example(name)),
    )
    assert result.dispersion["p99_miss_m"] < 0.05
    assert result.dispersion["mean_dv_m_s"] == pytest.approx(result.total_dv_m_s, rel=1e-4)


def test_retargeting_brings_a_whole_mission_home_for_a_little_dv():
    free, steered = (
        run_mission(
            parse_scenario(example("capture") + table({"samples": 250, "guidance": guidance})),
            previous=run(example("capture")),
        )
        for guidance in ("open-loop", "retarget")
    )
    assert steered.dispersion["p99_miss_m"] < 50 < 2000 < free.dispersion["p99_miss_m"]
    assert free.dispersion["p99_dv_m_s"] < steered.dispersion["p99_dv_m_s"] < 1.5 * free.total_dv_m_s


def test_a_seed_gives_one_result_on_any_number_of_cores():
    one, three = (run_mission(parse_scenario(hop(samples=700)), workers=n).dispersion for n in (1, 3))
    assert one == three != run(hop(samples=700, seed=2)).dispersion


def test_a_tour_is_not_dispersed():
    with pytest.raises(InputError, match="dispersion: a tour cannot"):
        parse_scenario(tour_text() + table({}))
