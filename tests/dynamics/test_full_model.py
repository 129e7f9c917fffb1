import brahe as bh
import numpy as np
import pytest
from scipy.integrate import solve_ivp

from core.dynamics import ForceModel, propagate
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
    """Return brahe's state after a day. Its forces are the same, but its Sun and Moon are shorter series."""
    bh.set_global_eop_provider(bh.StaticEOPProvider.from_zero())
    value = bh.ParameterSource.value
    series = bh.EphemerisSource.LowPrecision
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
    """Return the distances after a day from brahe, and from the J2 model, which shows what is at stake."""
    state = elements_to_state(ORBITS[name])
    ours = propagate(state, 0, 86400, MODEL).final_state
    return [
        np.linalg.norm((ours - other)[:3])
        for other in (brahe_day(state), propagate(state, 0, 86400).final_state)
    ]


@pytest.mark.parametrize(("name", "metres"), [("LEO", 6.45), ("GEO", 1.85)])
def test_a_day_agrees_with_brahe(name, metres):
    from_brahe, from_j2 = differences(name)
    assert from_brahe < metres
    assert from_j2 > 3000


@pytest.mark.parametrize("name", ORBITS)
def test_the_integrator_does_not_stumble_at_the_shadow(name):
    state = elements_to_state(ORBITS[name])
    end = 1.1 * ORBITS[name].period
    flown = propagate(state, 0, end, MODEL)
    times = np.linspace(0, end, 500)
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
