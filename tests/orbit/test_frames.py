import brahe
import numpy as np
import pytest
from astropy.coordinates import get_sun

from core.dynamics import ForceModel
from core.orbit import Elements, elements_to_state, state_eci_to_rtn, state_rtn_to_eci
from core.orbit.sky import rotation_gcrs_to_earth, rotation_teme_to_gcrs, sun_position
from core.orbit.time import instant, utc_texts
from tests.support import heyoka_states, rtn_positions


@pytest.mark.parametrize("i", [0.0, 0.9, np.pi])
def test_relative_velocity_is_the_derivative_of_relative_position_under_j2(i):
    starts = [elements_to_state(Elements(8e6, 0.1 + d, abs(i - d), 1, 2 + d, 3)) for d in (0.0, 0.004)]
    target, chaser = (heyoka_states(state, [99.9, 100.0, 100.1]) for state in starts)
    before, here, after = rtn_positions(target, chaser)
    acceleration = ForceModel("j2").acceleration(100.0, target[1])
    relative = state_eci_to_rtn(target[1], chaser[1], acceleration)
    np.testing.assert_allclose(relative, [*here, *(after - before) / 0.2], atol=2e-6)
    np.testing.assert_allclose(state_rtn_to_eci(target[1], relative, acceleration), chaser[1], atol=1e-8)


def test_relative_states_agree_with_brahe_where_the_frame_does_not_roll():
    target, chaser = (
        elements_to_state(Elements(7e6 + 5e5 * d, 0.01, 1 + d, 1, 2, 3 + d)) for d in (0, 0.002)
    )
    np.testing.assert_allclose(
        state_eci_to_rtn(target, chaser), brahe.state_eci_to_rtn(target, chaser), atol=1e-6
    )


def test_teme_to_gcrs_matches_vallados_worked_case():
    """Vallado, Crawford, Hujsak and Kelso (2006): the same position in TEME and in J2000, in km."""
    turned = rotation_teme_to_gcrs("2004-04-06T07:51:28.386009") @ [5094.1801621, 6127.6446595, 6380.3445327]
    np.testing.assert_allclose(turned, [5102.5096, 6123.01152, 6378.1363], atol=1.5e-3)


@pytest.mark.filterwarnings("ignore:.*dubious year")
@pytest.mark.parametrize("year", [1961, 2099])
def test_frames_hold_outside_the_bundled_tables(year):
    equinox = rotation_teme_to_gcrs(f"{year}-01-01T00:00:00")[:, 0]
    assert np.degrees(np.arccos(equinox[0])) == pytest.approx(abs(year - 2000) * 50.29 / 3600, abs=0.01)


def test_utc_counts_the_leap_second():
    assert utc_texts("2016-12-31T23:59:59", [1, 2]) == ["2016-12-31T23:59:60.000", "2017-01-01T00:00:00.000"]


def test_the_sun_agrees_with_astropy_and_stands_over_greenwich_at_apparent_noon():
    sun = sun_position("2021-06-12T12:00:00", 86400.0)
    seen = get_sun(instant("2021-06-13T12:00:00"))
    np.testing.assert_allclose(sun, seen.cartesian.xyz.to_value("m"), atol=2e-4 * 1.5e11)  # aberration
    x, y, _ = rotation_gcrs_to_earth("2021-06-12T12:00:00", 86400.0) @ sun
    assert abs(np.degrees(np.arctan2(y, x))) < 0.1  # the equation of time is zero on 13 June
