import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.orbit import Elements, elements_to_state, state_rtn_to_eci
from core.orbit.rtn import rtn_axes
from core.plan import Plan, fly
from core.plan.drifts import CLEARANCE, RANGE, Drifts
from core.plan.zone import Zone
from core.planners.vbar.passive_limit import safe_distance
from tests.planners.test_close_moves import PERIOD, move
from tests.support import check, example, heyoka_states, rtn_positions, run

sizes = st.tuples(*[st.floats(3, 40)] * 3).map(np.array)


def drifts_from(orbit, zone, dynamics):
    target = elements_to_state(orbit)
    return target, Drifts(fly(Plan(start_s=0, end_s=1), target, target, dynamics), zone, orbit.period)


@given(sizes, st.booleans(), st.floats(0.002, 1.0), st.floats(6.7e6, 9e6), st.sampled_from([-1, 1]))
def test_the_closed_form_limit_separates_safe_flown_drifts_from_unsafe_ones(half, is_box, speed, a, side):
    orbit, zone = Elements(a, 0, 1, 0, 0, 0), Zone(half, is_box)
    target, drifts = drifts_from(orbit, zone, "two-body")
    limit = safe_distance(zone, orbit.mean_motion, np.array(speed))
    relative = side * np.array([[0, limit * share, 0, 0, -speed, 0] for share in (0.998, 1.002)])
    inside, outside = drifts.approaches(np.zeros(2), state_rtn_to_eci(target, relative))[:, CLEARANCE]
    assert inside < 0 < outside


@settings(max_examples=15)
@given(
    st.tuples(*[st.floats(-300, 300)] * 3), st.floats(0.05, 5), st.floats(-0.05, 0.05), sizes, st.booleans()
)
def test_the_closest_approach_is_that_of_a_dense_heyoka_flight(position, speed, aside, half, is_box):
    orbit, zone = Elements(7e6, 0.01, 1, 0, 0, 0), Zone(half, is_box)
    target, drifts = drifts_from(orbit, zone, "j2")
    point = np.array(position) + np.array([0, 400, 0])
    chaser = state_rtn_to_eci(target, [*point, *(speed * (aside - point / np.linalg.norm(point)))])
    times = np.linspace(0, orbit.period, 1500)
    found = drifts.approaches(np.zeros(1), chaser[None])[0, [RANGE, CLEARANCE]]
    for value, shape in zip(found, (Zone(np.zeros(3)), zone), strict=True):

        def distances(t, shape=shape):
            return shape.clearance(rtn_positions(heyoka_states(target, t), heyoka_states(chaser, t)))

        best = distances(times).argmin()
        assert value == pytest.approx(
            distances(np.linspace(times[max(best - 1, 0)], times[min(best + 1, 1499)], 1500)).min(), abs=0.02
        )


@given(sizes, st.floats(0, math.pi), st.floats(0, math.tau), st.floats(0.01, 500))
def test_the_distance_from_an_ellipsoid_is_exact(half, polar, around, distance):
    unit = np.array([math.sin(polar) * math.cos(around), math.sin(polar) * math.sin(around), math.cos(polar)])
    normal = unit / half / np.linalg.norm(unit / half)
    assert Zone(half).clearance(unit * half + distance * normal) == pytest.approx(distance, abs=1e-6)


def test_a_missed_braking_burn_is_found():
    """The hop itself stays clear; without its last burn, a tangential hop goes on to the target."""
    hop = f'kind = "hop"\nwaypoints = [{{ to_m = [0, -250, 0], time_s = {PERIOD} }}]'
    hop += "\nkeep_out = { sphere_m = 10 }\nplan_for_safety = false"
    result = move(hop)
    phase = result.phases[0]
    assert check(phase, "keep-out").ok and not result.ok and phase.metrics["failure_min_range_m"] < 1
    assert phase.metrics["unsafe_stretches"][-1]["end_s"] == pytest.approx(PERIOD, abs=0.01)
    assert move(hop + "\ndrift_s = 2000").ok


def test_unsafe_stretches_narrower_than_the_sampling_are_found():
    circle = (
        'kind = "circle"\nradius_m = 150\nperiod_s = 2400\nkeep_out = { sphere_m = 30 }\nfailure_drifts = '
    )
    coarse, fine = (
        move(circle + count, (0, -150, 0)).phases[0].metrics["unsafe_stretches"] for count in ("120", "5000")
    )
    assert min(row["end_s"] - row["start_s"] for row in fine) < 2400 / 120
    assert [row["start_s"] for row in coarse] == pytest.approx([row["start_s"] for row in fine], abs=0.02)


def test_the_abort_on_the_vbar_is_the_papers_and_elsewhere_it_clears_the_zone():
    assert run(example("vbar", phase={"abort_at_s": 400})).phases[0].metrics[
        "abort_dv_rtn_m_s"
    ] == pytest.approx([0, 2, 0], abs=1e-3)
    # Stopped here, a chaser would swing through the target across track.
    result = move('kind = "hold"\nduration_s = 99\nkeep_out = { sphere_m = 20 }\nabort_at_s = 50', (0, 0, 60))
    target, chaser = result.flight.target.states(50.0), result.flight.chaser.states(50.0)
    chaser[3:] += result.phases[0].metrics["abort_dv_rtn_m_s"] @ rtn_axes(chaser)
    times = np.linspace(0, 2 * PERIOD, 2000)
    path = rtn_positions(*(heyoka_states(state, times, "two-body") for state in (target, chaser)))
    assert not result.ok and np.linalg.norm(path, axis=1).min() > 39.9


def test_the_flight_itself_is_held_to_the_zone_and_the_cone():
    hop = 'kind = "hop"\nwaypoints = [{ to_m = [0, -100, 0], time_s = 2776.8 }]\nplan_for_safety = false\n'
    wide, narrow = (move(hop + f"approach_cone = {{ half_angle_deg = {angle} }}") for angle in (25, 24))
    assert wide.ok and not narrow.ok  # the tangent from the target to a 200 by 100 m half ellipse at 300 m
    assert wide.phases[0].metrics["max_cone_angle_deg"] == pytest.approx(
        math.degrees(math.atan(100 / math.sqrt(300**2 - 200**2))), abs=0.05
    )
    around = run(
        example("flyaround_close", phase={"keep_out": {"sphere_m": 350}, "require_passive_safety": False})
    )
    assert not around.ok and around.phases[0].metrics["clearance_m"] == pytest.approx(-50, abs=3)
