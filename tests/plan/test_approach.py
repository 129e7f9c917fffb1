"""The search for a closest approach, and the bound behind the proof of passive safety."""

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from core.dynamics import Impulse, ThrustArc, propagate, ya_transition
from core.orbit import Elements, elements_to_state, state_rtn_to_eci
from core.plan import Plan, fly
from core.plan.drifts import displacement_bound
from tests.support import heyoka_states

ORBIT = Elements(7e6, 0.002, 1.0, 0.0, 0.0, 0.0)


@pytest.mark.parametrize("seed", range(20))
def test_a_pass_at_any_speed_is_found_where_it_was_built(seed):
    """The offset is at right angles to the relative velocity, so it is the closest approach."""
    rng = np.random.default_rng(seed)
    t_s = rng.uniform(100.0, 2000.0)
    distance = 10 ** rng.uniform(-1, 3)
    target = elements_to_state(ORBIT)
    met = heyoka_states(target, [t_s])[0]
    turn = 10 ** rng.uniform(-3, 0.45)  # from 7 m/s to nearly head-on
    up = met[:3] / np.linalg.norm(met[:3])
    velocity = np.cos(turn) * met[3:] + np.sin(turn) * np.cross(up, met[3:])
    aside = np.cross(velocity - met[3:], rng.normal(size=3))
    passing = np.concatenate([met[:3] + distance * aside / np.linalg.norm(aside), velocity])
    chaser = heyoka_states(passing, [-t_s])[0]
    found = fly(Plan(start_s=0, end_s=2100), target, chaser).closest_approach
    assert found.value == pytest.approx(distance, abs=1e-3)
    assert found.at == pytest.approx(t_s, abs=0.1)


def test_one_fast_pass_is_found_among_hundreds_of_slow_ripples():
    """The chaser wobbles 60 m from the target for hours, and then darts past at 20 m."""
    target = elements_to_state(ORBIT)
    chaser = state_rtn_to_eci(target, [0, -60, 0, 0, 0, 0])
    wobble = [1e-6 * (-1) ** ((step + 1) // 2) for step in range(800)]
    arcs = tuple(ThrustArc(10.0 * k, 10.0 * (k + 1), [0, push, 0]) for k, push in enumerate(wobble))
    at_dart = propagate(chaser, 0, 8000, arcs=arcs).final_state
    offset = heyoka_states(target, [8000.0])[0, :3] - at_dart[:3]
    aside = np.cross(offset, at_dart[:3])
    dart = Impulse(8000.0, 0.5 * (offset + 20 * aside / np.linalg.norm(aside)))
    flight = fly(Plan(start_s=0, end_s=8100, arcs=arcs, impulses=(dart,)), target, chaser)
    scanned = minimize_scalar(
        lambda t: np.linalg.norm(flight.relative_positions(8000 + t)), bounds=(0, 10), method="bounded"
    )
    assert scanned.fun < 20
    assert flight.closest_approach.value == pytest.approx(scanned.fun, abs=1e-3)


@pytest.mark.parametrize("e", [0.0, 0.01, 0.1, 0.4, 0.75])
@pytest.mark.parametrize("anomaly", np.linspace(0.0, 6.0, 7))
def test_no_small_burn_moves_a_body_further_than_the_bound(e, anomaly):
    orbit = Elements(6.8e6 / (1 - e), e, 1.0, 0.0, 0.0, anomaly)
    times = np.geomspace(1.0, 6 * orbit.period, 600)
    gains = np.linalg.norm(ya_transition(orbit, times)[:, :3, 3:], ord=2, axis=(1, 2))
    bounds = [displacement_bound(t_s, orbit.a * (1 - e), orbit.a * (1 + e)) for t_s in times]
    assert np.max(gains / bounds) < 1 + 1e-6
