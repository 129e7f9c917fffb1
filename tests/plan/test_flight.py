import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.constraints.altitude import Altitude
from core.constraints.propellant import Propellant
from core.dynamics import Impulse, ThrustArc, ya_transition
from core.orbit import Elements, elements_to_state
from core.plan import Aim, Ellipse, Plan, Spacecraft, fly
from core.plan.ellipse import ellipse_through
from core.runtime.monitor import Monitor

ORBIT = Elements(7e6, 0.0, 0.0, 0, 0, 0)
STATE = elements_to_state(ORBIT)


def burning(dry_mass_kg):
    plan = Plan(
        start_s=0,
        end_s=ORBIT.period,
        impulses=(Impulse(ORBIT.period / 4, [-100, 0, 0], "kick"),),
        arcs=(
            ThrustArc(2000, 2500, [0, 0, 0.1], label="push"),
            ThrustArc(2500, 3000, [0, 0, 0.1], label="push"),
        ),
    )
    return fly(
        plan,
        STATE,
        STATE,
        "two-body",
        spacecraft=Spacecraft(mass_kg=1000, isp_s=300, dry_mass_kg=dry_mass_kg),
    )


def test_the_table_gives_rtn_components_revolutions_and_the_rocket_equation():
    kick, push = burning(None).maneuvers
    assert kick.dv_rtn_m_s == pytest.approx([0, 100, 0], abs=1e-6) and kick.rev == pytest.approx(0.25)
    assert kick.propellant_kg == pytest.approx(33.4193, abs=1e-4)
    assert (push.duration_s, push.dv_m_s) == pytest.approx((1000, 100))
    assert push.mass_after_kg == pytest.approx(934.2782, abs=1e-3)


def test_running_out_of_propellant_names_the_burn():
    assert Propellant().judge(burning(930), Monitor()).checks[0].ok
    verdict = Propellant().judge(burning(950), Monitor()).checks[0]
    assert not verdict.ok and "push" in verdict.detail


def test_a_wrong_plan_shows_its_miss_and_a_dive_fails_the_altitude_check():
    assert fly(Plan(start_s=0, end_s=9, aim=Aim(9, np.array([3, 4, 0, 0, 0, 2]))), STATE, STATE).miss == (
        5,
        2,
    )
    dive = Plan(start_s=0, end_s=4000, impulses=(Impulse(0, [0, -300, 0]),))
    assert not Altitude().judge(fly(dive, STATE, STATE), Monitor()).checks[0].ok


@given(st.sampled_from([0.0, 0.2, 0.7]), *[st.floats(0.01, 6.27)] * 3)
def test_an_ellipse_is_closed_has_its_extents_and_is_recognised(e, phase, psi, anomaly):
    orbit = Elements(3e7, e, 1, 0, 0, anomaly)
    ellipse = Ellipse(
        semi_major_m=1000,
        cross_track_m=300,
        phase=phase,
        cross_track_phase=psi,
        eccentricity=e,
        true_anomaly=orbit.true_anomaly,
    )
    state = ellipse.state(orbit.mean_motion)
    path = ya_transition(orbit, np.linspace(0, orbit.period, 1500)) @ state
    np.testing.assert_allclose(path[-1], state, atol=1e-6)
    assert (path[:, 1].min(), path[:, 1].max(), abs(path[:, 2]).max()) == pytest.approx(
        (-1000, 1000, 300), rel=2e-3
    )
    found = ellipse_through(state, orbit.mean_motion, e, orbit.true_anomaly)
    assert (found.semi_major_m, found.phase, found.offset_m) == pytest.approx((1000, phase, 0), abs=1e-6)


def test_a_circular_targets_ellipse_follows_the_documented_formula():
    ellipse = Ellipse(semi_major_m=200, cross_track_m=30, cross_track_phase=0.5, offset_m=7)
    assert ellipse.positions(1.0) == pytest.approx(
        [100 * math.cos(1), 7 - 200 * math.sin(1), 30 * math.cos(1.5)]
    )
