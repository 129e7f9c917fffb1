import json
import math

import numpy as np
import pytest

from core.errors import InputError
from core.formats import result_to_json
from core.formats.scenario.editing import with_phases, with_values
from core.planners.vbar.planner import holding_acceleration
from tests.support import MU, check, example, fly_json, rtn_positions, run

A = 6778137.0
N = math.sqrt(MU / A**3)
BOX = {"box_half_m": [10, 20, 10]}


def approach(start=(0, 2000, 0), velocity=(0, 0, 0), dynamics="two-body", target=None, **phase):
    """The example's first phase alone."""
    chaser = {"relative_position_m": list(start), "relative_velocity_m_s": list(velocity), "mass_kg": 1000}
    return run(with_phases(example("vbar", target, chaser, phase, dynamics=dynamics), [0]))


def heyoka_path(result, start=0.0):
    return rtn_positions(
        *fly_json(json.loads(result_to_json(result)), np.linspace(start, result.duration_s, 300))
    )


@pytest.mark.parametrize(
    ("dynamics", "e", "side"),
    [("two-body", 0, 1), ("two-body", 0, -1), ("j2", 0, 1), ("j2", 0, -1), ("j2", 0.005, 1)],
)
def test_the_papers_approach(dynamics, e, side):
    text = example("vbar", {"e": e}, {"relative_position_m": [0, side * 2000, 0]}, dynamics=dynamics)
    ends = {(0, 0): 150, (1, 0): 55, (1, 1): 24}
    result = run(with_values(text, {("phase", p, "legs", k, "to_m"): side * y for (p, k), y in ends.items()}))
    far, near = (phase.metrics for phase in result.phases)
    path = heyoka_path(result)
    assert (
        result.ok
        and path[-1] == pytest.approx([0, side * 24, 0], abs=0.005)
        and abs(path[:, ::2]).max() < 0.05
    )
    assert (far["duration_s"], near["duration_s"]) == pytest.approx((925, 2213.33), abs=0.01)
    assert (far["dv_m_s"], near["dv_m_s"]) == pytest.approx((8.1861, 0.6051), rel=0.01)
    assert not check(result.phases[1], "passive safety").ok
    loose = 300 if dynamics == "j2" else 1
    assert (near["min_safe_switch_m"], near["first_unsafe_m"]) == pytest.approx(
        (54.686, 28.442), abs=1e-3 * loose
    )
    assert near["critical_point_m"] == pytest.approx(29.551, abs=1e-3)
    assert (near["critical_speed_m_s"], far["holding_accel_m_s2"]) == pytest.approx(
        (0.022627, 0.0045255), rel=5e-5 * loose
    )


def test_a_stop_costs_twice_the_speed_and_switching_at_30_m_takes_1130_s():
    stopping = approach(legs=[{"to_m": 1000, "speed_m_s": 2, "hold_s": 60}, {"to_m": 150, "time_s": 425}])
    assert (stopping.total_dv_m_s, stopping.duration_s) == pytest.approx((8.1861 + 4.0, 985), abs=0.01)
    assert sum(leg["dv_m_s"] for leg in stopping.phases[0].metrics["legs"]) == pytest.approx(
        stopping.total_dv_m_s
    )
    legs = [{"to_m": 30, "speed_m_s": 0.15, "hold_s": 30}, {"to_m": 24, "speed_m_s": 0.02}]
    late = approach((0, 150, 0), legs=legs, keep_out=BOX)
    assert late.duration_s == pytest.approx(1130) and not late.ok
    assert late.phases[0].metrics["first_unsafe_m"] == pytest.approx(54.686, abs=0.002)


def test_a_retreat_thrusts_downwards():
    result = approach((0, 150, 0), legs=[{"to_m": 2000, "speed_m_s": 2}])
    assert result.flight.maneuvers[1].dv_rtn_m_s[0] == pytest.approx(-4.186, abs=0.005)


def test_only_the_exact_holding_thrust_keeps_an_untrimmed_chaser_on_the_circle():
    assert holding_acceleration(N, -2.0) == pytest.approx(0.0045255, abs=1e-7)
    errors = {}
    for form in ("cw", "exact"):
        result = approach(
            (-(2000**2) / (2 * A), 2000, 0),
            (0, 0, 0),
            holding=form,
            trim=False,
            legs=[{"to_m": 150, "speed_m_s": 8}],
        )
        errors[form] = np.linalg.norm(result.flight.chaser.final_state[:3]) - A
    assert errors["cw"] - errors["exact"] == pytest.approx(8**2 / A * (1850 / 8) ** 2 / 2, rel=0.02)


@pytest.mark.parametrize(
    ("start", "velocity"),
    [((80, 900, -40), (0.1, 0, 0.05)), ((0, 900, 0), (0.1, 0.2, 0)), ((600, -5, 0), (0, 0, 0))],
)
def test_a_start_off_the_line_or_moving_gets_an_entry(start, velocity):
    result = approach(start, velocity, "j2")
    path = heyoka_path(result, result.phases[0].metrics["legs"][0]["start_s"])
    assert result.flight.maneuvers[0].label.startswith("Entry")
    assert abs(path[:, ::2]).max() < 0.05 and path[-1, 1] == pytest.approx(150, abs=0.005)


def test_hops_are_cheaper_but_leave_the_line_of_sight():
    rows = {row["method"]: row for row in approach().phases[0].metrics["comparison"]}
    assert rows["radial hop, half a revolution"]["dv_m_s"] == pytest.approx(N * 1850 / 2, rel=0.01)
    assert rows["tangential hop, one revolution"]["dv_m_s"] == pytest.approx(
        N * 1850 / (3 * math.pi), rel=0.07
    )
    assert (
        rows["this plan"]["line_of_sight_deg"]
        < 0.1
        < rows["four hops, same time"]["line_of_sight_deg"]
        < rows["one hop, same time"]["line_of_sight_deg"]
    )


@pytest.mark.parametrize(
    ("name", "key", "enough", "too_little"),
    [
        ("docking speed", "max_docking_speed_m_s", 2, 1.9),
        ("thrust", "max_thrust_n", 4.6, 4.5),
        ("acceleration", "max_accel_m_s2", 0.0046, 0.0045),
    ],
)
def test_limits_are_checked(name, key, enough, too_little):
    failing = approach(**{key: too_little})
    assert approach(**{key: enough}).ok and not failing.ok and not check(failing.phases[0], name).ok


@pytest.mark.parametrize(
    ("zone", "dynamics", "side"),
    [(BOX, "two-body", 1), ({"sphere_m": 20}, "j2", -1), ({"ellipsoid_half_m": [8, 20, 5]}, "j2", 1)],
)
def test_the_fastest_safe_profile_is_safe_and_nearly_unsafe(zone, dynamics, side):
    common = {"start": (0, side * 150, 0), "dynamics": dynamics, "keep_out": zone, "target": {"e": 0.003}}
    legs = [{"to_m": side * 24, "speed_m_s": 0.15}]
    few, many = (approach(legs=legs, profile="fastest-safe", profile_legs=n, **common) for n in (2, 6))
    assert few.ok and many.ok and many.duration_s < few.duration_s
    designed = many.phases[0].metrics["legs"]
    assert designed[-1]["to_m"] == side * 24 and max(leg["speed_m_s"] for leg in designed) <= 0.15 + 1e-9
    assert not approach(
        legs=[{"to_m": leg["to_m"], "speed_m_s": 1.1 * leg["speed_m_s"]} for leg in designed], **common
    ).ok


def test_the_fastest_safe_profile_keeps_to_the_speeds_that_a_leg_may_have():
    legs = [{"to_m": 10_000, "time_s": 1}]
    result = approach(start=(0, 20_000, 0), legs=legs, profile="fastest-safe", keep_out=BOX)
    assert max(leg["speed_m_s"] for leg in result.phases[0].metrics["legs"]) == pytest.approx(1000)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"legs": [{"to_m": 150, "speed_m_s": 0}]}, r"phase\[1\].legs\[1\].speed_m_s: must be more than 0"),
        ({"legs": [{"to_m": 150, "speed_m_s": 1e-9}]}, r"legs\[1\].speed_m_s: .* limit"),
        (
            {"legs": [{"to_m": 99, "time_s": 9}, {"to_m": -50, "speed_m_s": 1}]},
            r"phase\[1\].legs\[2\].to_m: .* through the target",
        ),
        ({"start": (0, 15, 0), "keep_out": BOX}, r"phase\[1\].keep_out: the chaser starts inside"),
        ({"abort_at_s": 2000}, "abort_at_s: the phase lasts only 925"),
    ],
)
def test_bad_requests_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        approach(**arguments)
