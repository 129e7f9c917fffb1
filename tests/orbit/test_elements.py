import math

import brahe
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.orbit import (
    Elements,
    elements_to_state,
    state_mean_to_osculating,
    state_osculating_to_mean,
    state_to_elements,
)
from core.orbit.equinoctial import equinoctial_to_state, mirror, six, state_to_equinoctial
from core.orbit.mean import secular_rates
from tests.support import J2, heyoka_states

angles = st.floats(0, math.tau)
orbits = st.builds(
    lambda perigee, e, *rest: Elements(perigee / (1 - e), e, *rest),
    st.floats(6.6e6, 4.3e7),
    st.just(0.0) | st.floats(0, 0.9),
    st.sampled_from([0.0, math.pi, math.pi / 2, math.acos(0.2**0.5)]) | st.floats(0, math.pi),
    angles,
    angles,
    angles,
)


@given(orbits)
def test_states_agree_with_brahe(orbit):
    expected = brahe.state_koe_to_eci(np.array(orbit), brahe.AngleFormat.RADIANS)
    state = elements_to_state(orbit)
    np.testing.assert_allclose(state[:3], expected[:3], atol=1e-9 * orbit.a)
    np.testing.assert_allclose(state[3:], expected[3:], atol=1e-4)  # its μ differs in the tenth digit


@given(orbits)
def test_every_kind_of_elements_gives_the_state_back(orbit):
    state = elements_to_state(orbit)
    flip = mirror(state)
    for again in (
        elements_to_state(state_to_elements(state)),
        flip * equinoctial_to_state(state_to_equinoctial(six(flip * state))),
        state_mean_to_osculating(state_osculating_to_mean(state)),
    ):
        np.testing.assert_allclose(again, state, atol=1e-10 * orbit.a)


@pytest.mark.parametrize(("i", "longitude"), [(0.0, 1.75), (math.pi, 0.75)])
def test_a_circular_equatorial_orbit_counts_its_anomaly_from_the_x_axis(i, longitude):
    found = state_to_elements(elements_to_state(Elements(7e6, 0.0, i, 0.5, 0.25, 1.0)))
    assert found[2:] == pytest.approx((i, 0.0, 0.0, longitude), abs=1e-9)


def test_an_open_orbit_has_no_elements():
    with pytest.raises(ValueError, match="elliptic"):
        state_to_elements([7e6, 0, 0, 0, 12e3, 0])


@pytest.mark.parametrize(
    "orbit",
    [
        Elements(7178137.0, 0.002, 1.7, 1, 2, 3),
        Elements(6.8e6, 0.0, 0.0, 0, 0, 1),
        Elements(6.8e6, 0.01, math.pi, 0, 1, 1),
        Elements(2.4e7, 0.7, math.acos(0.2**0.5), 1, 2, 3),
    ],
)
def test_mean_elements_stand_still_and_predict_a_heyoka_flight(orbit):
    times = np.linspace(0, 3 * 86400, 200)
    means = state_osculating_to_mean(heyoka_states(state_mean_to_osculating(elements_to_state(orbit)), times))
    a, e, i = np.ptp([state_to_elements(state)[:3] for state in means], axis=0)
    assert a < 0.1
    assert e < 1e-5
    assert i < 1e-6
    anomaly, perigee, node = times[-1] * np.array(secular_rates(orbit.a, orbit.e, math.cos(orbit.i), J2))
    later = Elements(*orbit[:3], orbit.raan + node, orbit.argp + perigee, orbit.mean_anomaly + anomaly)
    assert np.linalg.norm((elements_to_state(later) - means[-1])[:3]) < 150


@pytest.mark.parametrize(("latitude_argument", "swing_m"), [(0, 9e3), (math.pi / 2, -9e3)])
def test_the_osculating_axis_swings_nine_km_at_800_km(latitude_argument, swing_m):
    mean = Elements(7178137.0, 0.002, 1.7, 0, 0, latitude_argument)
    osculating = state_to_elements(state_mean_to_osculating(elements_to_state(mean)))
    assert osculating.a - mean.a == pytest.approx(swing_m, abs=150)
