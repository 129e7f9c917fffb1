import numpy as np
import pytest

from core.dynamics.propagation.batch import coast_many, coast_one, coast_together
from core.orbit import Elements, elements_to_state
from core.runtime.monitor import Monitor
from tests.support import heyoka_states

# Each is a, e and i.
SHAPES = [(6.6e6, 0, 0), (7.2e6, 0.02, 1.72), (8e6, 0.15, 0.9), (2.4e7, 0.7, 1.1), (4.2164e7, 0, np.pi)]
STATES = np.array([elements_to_state(Elements(*shape, 1, 2, k)) for shape in SHAPES for k in range(8)])
SUN_SYNCHRONOUS = STATES[9]


def test_a_mixed_batch_follows_heyoka_for_two_months():
    flown = coast_many(STATES, 60 * 86400.0, Monitor(), samples=3)
    for k in range(0, len(STATES), 3):
        error = flown[:, k] - heyoka_states(STATES[k], 20 * 86400.0 * np.arange(1, 4))
        assert abs(error[:, :3]).max() < 0.01
        assert abs(error[:, 3:]).max() < 1e-5


def test_a_year_is_within_5_cm_of_extended_precision():
    kernel = pytest.importorskip("tests.benchmarks.kernel")
    states = kernel.orbits(2)
    truth = kernel.heyoka_finals(kernel.precise(), states, kernel.YEAR)
    assert abs(coast_many(states, kernel.YEAR, Monitor())[0] - truth).max() < 0.05


def test_more_objects_than_one_batch_holds_coast_together_in_order():
    each_alone = [coast_one(state, 5000.0) for state in STATES]
    np.testing.assert_allclose(coast_together(STATES, 5000.0), each_alone, atol=1e-4, rtol=0)


@pytest.mark.parametrize("seconds", [0.0, 1e-3, 7.0, 86400.0])
def test_any_time_works_forwards_and_backwards(seconds):
    later = heyoka_states(SUN_SYNCHRONOUS, [seconds])[0]
    np.testing.assert_allclose(coast_one(SUN_SYNCHRONOUS, seconds), later, atol=1e-4, rtol=0)
    np.testing.assert_allclose(coast_one(later, -seconds), SUN_SYNCHRONOUS, atol=1e-4, rtol=0)
