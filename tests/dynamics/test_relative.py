import numpy as np
import pytest

from core.dynamics import cw_transition, ya_transition
from core.orbit import Elements, elements_to_state, state_eci_to_rtn, state_rtn_to_eci
from core.planners.shared.targeting import linear_burns
from tests.support import heyoka_states


def test_curtis_two_impulse_case():
    state = np.array([20e3, 20e3, 20e3, -20, 20, -5])
    first, second = linear_burns(cw_transition(0.00115697, 8 * 3600), state, np.zeros(6))
    assert first == pytest.approx([29.3575, -66.7512, 13.0297], abs=2e-3)
    assert second == pytest.approx([25.8208, 0.4724, 24.4930], abs=2e-3)


@pytest.mark.parametrize("e", [0.0, 0.1, 0.7])
def test_yamanaka_ankersen_follows_a_heyoka_flight(e):
    orbit = Elements(7e6 / (1 - e), e, 1, 1, 2, 1)
    relative = np.array([1, -2, 3, 1e-3, -2e-3, 1e-3])
    times = np.linspace(0, 2.3 * orbit.period, 30)
    target = elements_to_state(orbit)
    chaser = state_rtn_to_eci(target, relative)
    flown = state_eci_to_rtn(
        heyoka_states(target, times, "two-body"), heyoka_states(chaser, times, "two-body")
    )
    linear = ya_transition(orbit, times) @ relative
    assert (abs(flown - linear).max(axis=0) < 2e-4 * abs(flown).max(axis=0)).all()


def test_yamanaka_ankersen_is_cw_on_a_circle():
    orbit = Elements(7e6, 0.0, 1, 1, 2, 1)
    np.testing.assert_allclose(
        ya_transition(orbit, 4321.0), cw_transition(orbit.mean_motion, 4321.0), atol=1e-8
    )
