import brahe as bh
import numpy as np
import pytest
from scipy.integrate import solve_ivp

from core.dynamics import ForceModel, propagate
from core.dynamics.forces.atmosphere import density
from core.dynamics.forces.geopotential import harmonics
from core.orbit import Elements, elements_to_state
from core.orbit.sky import shadow_margin
from tests.support import RADIUS

EPOCH = "2021-03-20T00:00:00"  # an equinox, so that GEO passes through the shadow
MODEL = ForceModel("full", EPOCH, 0.02)
ORBITS = {
    "LEO": Elements(RADIUS + 450e3, 0.001, 0.9, 1, 2, 3),
    "GEO": Elements(42164e3, 2e-4, 0.002, 1, 2, 3),
}


def brahe_day(state):
    """The same forces, except that its Sun and Moon are shorter series."""
    bh.set_global_eop_provider(bh.StaticEOPProvider.from_zero())
    value, series = bh.ParameterSource.value, bh.EphemerisSource.LowPrecision
    forces = bh.ForceModelConfig(
        gravity=bh.GravityConfiguration.spherical_harmonic(degree=6, order=6),
        drag=bh.DragConfiguration(model=bh.AtmosphericModel.HARRIS_PRIESTER, area=value(20.0), cd=value(2.2)),
        srp=bh.SolarRadiationPressureConfiguration(
            area=value(20.0), cr=value(1.3), eclipse_model=bh.EclipseModel.CONICAL
        ),
        third_body=[
            bh.ThirdBodyConfiguration(body, series) for body in (bh.ThirdBody.SUN, bh.ThirdBody.MOON)
        ],
        mass=value(1000.0),
    )
    epoch = bh.Epoch.from_datetime(2021, 3, 20, 0, 0, 0.0, 0.0, bh.TimeSystem.UTC)
    settings = bh.NumericalPropagationConfig.high_precision().with_max_step(20.0)
    propagator = bh.NumericalOrbitPropagator(epoch, state, settings, forces, None)
    propagator.propagate_to(epoch + 86400.0)
    return np.array(propagator.current_state())


def differences(name):
    """After a day: from brahe, and from the J2 model, which shows how much there was to get right."""
    state = elements_to_state(ORBITS[name])
    ours = propagate(state, 0, 86400, MODEL).final_state
    return [
        np.linalg.norm((ours - other)[:3])
        for other in (brahe_day(state), propagate(state, 0, 86400).final_state)
    ]


@pytest.mark.parametrize(("name", "metres"), [("LEO", 30), ("GEO", 30)])
def test_a_day_agrees_with_brahe(name, metres):
    from_brahe, from_j2 = differences(name)
    assert from_brahe < metres and from_j2 > 3000


def test_gravity_and_air_agree_with_brahe_point_by_point():
    random, field = np.random.default_rng(0), bh.GravityModel.from_model_type(bh.GravityModelType.EGM2008_120)
    for height in np.arange(105e3, 1000e3, 9.7e3):
        point, sun = (
            size * v / np.linalg.norm(v)
            for size, v in zip((RADIUS + height, 1.5e11), random.normal(size=(2, 3)), strict=True)
        )
        beyond = field.compute_spherical_harmonics(point, 6, 6) - field.compute_spherical_harmonics(
            point, 0, 0
        )
        np.testing.assert_allclose(harmonics(*point), beyond, atol=1e-12, rtol=0)
        assert density(*point, *sun) == pytest.approx(bh.density_harris_priester(point, sun), rel=1e-3, abs=0)


@pytest.mark.parametrize("name", ORBITS)
def test_the_integrator_does_not_stumble_at_the_shadow(name):
    state, end = elements_to_state(ORBITS[name]), 1.1 * ORBITS[name].period
    flown, times = propagate(state, 0, end, MODEL), np.linspace(0, end, 500)
    assert shadow_margin(EPOCH, times, flown.states(times)).min() < -0.05
    fine = solve_ivp(
        lambda t, s: [*s[3:], *MODEL.acceleration(t, s)],
        (0, end),
        state,
        "DOP853",
        rtol=1e-13,
        atol=1e-9,
        max_step=end / 1200,
    )
    assert np.linalg.norm((flown.final_state - fine.y[:, -1])[:3]) < 0.01
