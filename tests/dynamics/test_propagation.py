from dataclasses import asdict

import numpy as np
import pytest

from core.dynamics import Impulse, ThrustArc, propagate
from core.orbit import Elements, elements_to_state
from tests.support import heyoka_states

LEO = elements_to_state(Elements(6.8e6, 0.001, 0.9, 1, 2, 3))


@pytest.mark.parametrize("dynamics", ["two-body", "j2"])
@pytest.mark.parametrize(
    "orbit",
    [(6.6e6, 0, 0), (7.2e6, 0.01, 1.7), (2.4e7, 0.7, 1.1), (4.2164e7, 0, np.pi), (1.4e8, 0.95, 0.5)],
)
def test_dense_output_stays_within_a_centimetre_of_heyoka_for_twelve_days(orbit, dynamics):
    state = elements_to_state(Elements(*orbit, 1, 2, 3))
    times = np.linspace(0, 12 * 86400, 701)
    error = propagate(state, 0, times[-1], dynamics).states(times) - heyoka_states(state, times, dynamics)
    assert abs(error[:, :3]).max() < 0.01
    assert abs(error[:, 3:]).max() < 1e-5


def test_impulses_and_overlapping_arcs_agree_with_heyoka():
    impulses = [Impulse(0.0, [1, 2, 3]), Impulse(3000.5, [-20, 5, 0]), Impulse(9000.0, [0, 0, 7])]
    arcs = [
        ThrustArc(100.0, 5000.0, [1e-3, 2e-3, -3e-3]),
        ThrustArc(4000.0, 8000.0, [0, 1e-2, 0], "inertial"),
    ]
    times = np.linspace(0, 9000, 61)
    expected = heyoka_states(LEO, times, "j2", map(asdict, impulses), map(asdict, arcs))
    flown = propagate(LEO, 0, 9000, impulses=impulses, arcs=arcs)
    np.testing.assert_allclose(flown.states(times), expected, atol=1e-4, rtol=0)
    for impulse in impulses:
        jump = flown.states(impulse.t_s) - flown.states(impulse.t_s, before=True)
        np.testing.assert_allclose(jump, [0, 0, 0, *impulse.dv_m_s], atol=1e-5)


def test_an_arc_that_loses_mass_gains_the_speed_of_the_rocket_equation():
    far_away = [1e13, 0, 0, 0, 1, 0]  # where gravity is nil
    arcs = [ThrustArc(100.0, 1100.0, [0, 0, 0.3], "inertial", mass_loss_per_s=1e-4)]
    expected = 3000.0 * np.log(1 / 0.9)
    assert propagate(far_away, 0, 2000, arcs=arcs).final_state[5] == pytest.approx(expected)
    assert arcs[0].dv_m_s == pytest.approx(expected)


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: propagate(LEO, 10, 0),
        lambda: propagate(LEO, 0, np.inf),
        lambda: propagate(LEO, 0, 10, "j3"),
        lambda: propagate(LEO, 0, 10, impulses=[Impulse(11, [1, 0, 0])]),
        lambda: propagate(LEO, 0, 10).states(11),
        lambda: ThrustArc(0, 10, [1, 0, 0], "lvlh"),
        lambda: ThrustArc(0, 10, [1, 0, 0], "rtn", mass_loss_per_s=1e-3),
        lambda: propagate(
            LEO, 0, 10, arcs=2 * [ThrustArc(0, 10, [1, 0, 0], "inertial", mass_loss_per_s=1e-3)]
        ),
    ],
)
def test_impossible_requests_are_refused(attempt):
    with pytest.raises(ValueError, match="must"):
        attempt()
