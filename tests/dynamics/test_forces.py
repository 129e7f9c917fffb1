"""Each force alone, against brahe or a closed form."""

import brahe
import numpy as np
import pytest

from core.dynamics.forces.atmosphere import density
from core.dynamics.forces.drag import drag
from core.dynamics.forces.geopotential import harmonics
from core.dynamics.forces.gravity import gravity
from core.dynamics.forces.radiation import radiation_pressure
from core.dynamics.forces.third_body import MOON_MU, third_body
from core.orbit.constants import EARTH_J2, EARTH_MU, EARTH_RADIUS, EARTH_SPIN

AU = 149597870700.0
SUN = (AU, 0.0, 0.0)
GEO_RADIUS = 42164e3
INERTIAL_AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


def directions(seed, count):
    vectors = np.random.default_rng(seed).normal(size=(count, 3))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


HEIGHTS = np.arange(105e3, 1000e3, 9.7e3)
POSITIONS = (EARTH_RADIUS + HEIGHTS[:, None]) * directions(0, len(HEIGHTS))


def test_gravity_is_the_gradient_of_the_potential():
    def potential(position):
        r = np.linalg.norm(position)
        legendre = 1.5 * (position[2] / r) ** 2 - 0.5
        return EARTH_MU / r * (1.0 - EARTH_J2 * (EARTH_RADIUS / r) ** 2 * legendre)

    for position in POSITIONS:
        gradient = [
            (potential(position + step) - potential(position - step)) / 20.0 for step in 10.0 * np.eye(3)
        ]
        np.testing.assert_allclose(gravity(*position, EARTH_J2), gradient, atol=1e-8, rtol=0)


def test_the_harmonics_agree_with_brahe():
    field = brahe.GravityModel.from_model_type(brahe.GravityModelType.EGM2008_120)
    for position in POSITIONS:
        whole = field.compute_spherical_harmonics(position, 6, 6)
        point_mass = field.compute_spherical_harmonics(position, 0, 0)
        np.testing.assert_allclose(harmonics(*position), whole - point_mass, atol=1e-12, rtol=0)


def test_the_density_agrees_with_brahe():
    for position, sun in zip(POSITIONS, AU * directions(1, len(POSITIONS)), strict=True):
        expected = brahe.density_harris_priester(position, sun)
        assert density(*position, *sun) == pytest.approx(expected, rel=1e-3, abs=0)


def test_a_third_body_raises_a_tide():
    distance = 3.84e8
    offset = np.array([1e3, 2e3, 3e3])
    tide = MOON_MU / distance**3 * offset * [2.0, -1.0, -1.0]
    np.testing.assert_allclose(third_body(tuple(offset), (distance, 0.0, 0.0), MOON_MU), tide, rtol=1e-4)


@pytest.mark.parametrize(
    ("position", "sunlit"),
    [((GEO_RADIUS, 0.0, 0.0), 1.0), ((-GEO_RADIUS, EARTH_RADIUS, 0.0), 0.5), ((-GEO_RADIUS, 0.0, 0.0), 0.0)],
    ids=["sunlight", "penumbra", "umbra"],
)
def test_sunlight_pushes_away_from_the_sun_as_far_as_it_is_seen(position, sunlit):
    pressure = np.array(radiation_pressure(position, SUN, 0.02)) / 0.02
    np.testing.assert_allclose(pressure / 4.56e-6, [-sunlit, 0.0, 0.0], atol=0.01)


def test_drag_opposes_the_velocity_through_air_that_turns_with_the_earth():
    position = (EARTH_RADIUS + 400e3, 0.0, 0.0)
    airspeed = 7700.0 - EARTH_SPIN * position[0]
    expected = -0.5 * density(*position, *SUN) * 0.02 * airspeed**2
    np.testing.assert_allclose(
        drag(position, (0.0, 7700.0, 0.0), INERTIAL_AXES, SUN, 0.02), [0.0, expected, 0.0]
    )
