"""Curvilinear coordinates, relative orbital elements and coelliptic orbits."""

import numpy as np
import pytest

from core.dynamics import ForceModel, propagate
from core.dynamics.relative.coelliptic import coelliptic_state
from core.dynamics.relative.curvilinear import CurvilinearFrame, bent, straightened
from core.dynamics.relative.elements import relative_elements_to_state, state_to_relative_elements
from core.orbit import Elements, elements_to_state, state_mean_to_osculating
from tests.support import J2, MU, RADIUS, heyoka_states, rtn_positions


def random_orbit(seed):
    dice = np.random.default_rng(seed)
    e = dice.choice([0.0, 1e-3, 0.05, 0.6])
    perigee = RADIUS + dice.uniform(4e5, 3e6)
    return Elements(perigee / (1 - e), e, dice.uniform(0.05, 3.09), *dice.uniform(0, 2 * np.pi, 3))


@pytest.mark.parametrize("seed", range(12))
def test_relative_elements_agree_with_brahe(seed):
    brahe = pytest.importorskip("brahe")
    orbit = random_orbit(seed)._replace(e=0.002 + 0.05 * seed)
    orbit = orbit._replace(a=7e6 / (1 - orbit.e))
    other = Elements(*(orbit + np.random.default_rng(seed).normal(size=6) * [500, *[2e-4] * 5]))
    expected = brahe.state_oe_to_roe(np.array(orbit), np.array(other), brahe.AngleFormat.RADIANS)
    expected = (expected + np.pi) % (2 * np.pi) - np.pi
    target, chaser = (state_mean_to_osculating(elements_to_state(one)) for one in (orbit, other))
    assert state_to_relative_elements(target, chaser, J2) == pytest.approx(orbit.a * expected, abs=1e-4)
    assert relative_elements_to_state(target, orbit.a * expected, J2) == pytest.approx(chaser, abs=1e-3)


@pytest.mark.parametrize("i_deg", [0, 1e-6, 0.1, 0.6, 51.6, 98, 179.9, 180])
def test_relative_elements_give_damicos_motion_at_any_inclination(i_deg):
    orbit = Elements(7e6, 0.0, np.radians(i_deg), 0.0, 0.0, 0.0)
    elements = np.array([-4.0, 90.0, 20.0, -30.0, 15.0, 25.0])
    target = elements_to_state(orbit)
    chaser = relative_elements_to_state(target, elements, 0.0)
    times = np.linspace(0, orbit.period, 20)
    flown = rtn_positions(*(heyoka_states(state, times, "two-body") for state in (target, chaser)))
    a, longitude, ex, ey, ix, iy = elements
    u = orbit.mean_motion * times
    radial = a - ex * np.cos(u) - ey * np.sin(u)
    along = longitude - 1.5 * a * u + 2 * ex * np.sin(u) - 2 * ey * np.cos(u)
    assert flown == pytest.approx(np.column_stack([radial, along, ix * np.sin(u) - iy * np.cos(u)]), abs=0.05)
    assert state_to_relative_elements(target, chaser, 0.0) == pytest.approx(elements, abs=1e-5)


def test_relative_elements_of_no_orbit_are_refused():
    target = elements_to_state(Elements(7e6, 0.0, 0.02, 0.0, 0.0, 0.0))
    with pytest.raises(ValueError, match="no closed orbit"):
        relative_elements_to_state(target, np.array([0, 0, 0, 0, 0, 1e6]), J2)


@pytest.mark.parametrize("seed", range(10))
def test_a_point_on_the_curvilinear_vbar_is_a_free_orbit(seed):
    orbit = random_orbit(seed)
    target = elements_to_state(orbit)
    point = np.array([0, (-1) ** seed * 52e3, 0, 0, 0, 0])
    times = np.linspace(0, 3 * orbit.period, 30)
    states = CurvilinearFrame(target, 0.0, times[-1], ForceModel(), 52e3).to_inertial(times, point)
    assert states == pytest.approx(heyoka_states(states[0], times), abs=0.01)
    assert state_to_relative_elements(target, states[0], J2)[1] == pytest.approx(point[1], abs=0.1)


@pytest.mark.parametrize("seed", range(10))
def test_curvilinear_positions_come_back_anywhere_on_the_orbit(seed):
    orbit = random_orbit(seed)
    frame = CurvilinearFrame(elements_to_state(orbit), 0.0, 5000.0, ForceModel())
    dice = np.random.default_rng(seed)
    times = dice.uniform(0, 5000, 50)
    states = dice.uniform(-1, 1, (50, 6)) * [1e5, 3 * orbit.a, 1e5, 1, 1, 1]
    assert frame.positions(times, frame.to_inertial(times, states)) == pytest.approx(states[:, :3], abs=1e-4)


def test_curvilinear_velocity_is_the_rate_of_the_position():
    frame = CurvilinearFrame(elements_to_state(random_orbit(3)), 0.0, 100.0, ForceModel())
    curvilinear = np.array([-3000, -80e3, 700, 1.0, 5.0, -2.0])
    flown = propagate(frame.to_inertial(10.0, curvilinear), 10.0, 10.01).final_state
    assert (frame.positions(10.01, flown) - curvilinear[:3]) / 0.01 == pytest.approx(
        curvilinear[3:], abs=1e-3
    )


def test_the_past_of_the_target_holds_under_the_full_model():
    model = ForceModel("full", "2026-03-20T12:00:00")
    path = propagate(elements_to_state(Elements(6.7e6, 1e-3, 0.9, 0, 0, 0)), 0.0, 4000.0, model)
    frame = CurvilinearFrame(path.final_state, 4000.0, 4000.0, model)
    radial, _, normal = frame.positions(4000.0, path.states(3900.0))
    assert np.hypot(radial, normal) < 1e-3


def test_bending_undoes_straightening():
    target = elements_to_state(Elements(9e6, 0.2, 1, 1, 1, 1))
    state = np.array([-3000, -80e3, 700, 1.0, 5.0, -2.0])
    assert bent(target, straightened(target, state)) == pytest.approx(state, abs=1e-6)


@pytest.mark.parametrize("e", [0.0, 0.001, 0.05])
def test_a_coelliptic_orbit_keeps_its_height(e):
    orbit = Elements(7.3e6, e, 0.9, 1.0, 2.0, 3.0)
    target = elements_to_state(orbit)
    times = np.linspace(0, 2 * orbit.period, 40)
    chasers = heyoka_states(coelliptic_state(target, -2000.0, ForceModel("two-body")), times, "two-body")
    radii = np.linalg.norm(chasers[:, :3], axis=1)
    momentum = np.cross(target[:3], target[3:])
    e_vector = np.cross(target[3:], momentum) / MU - target[:3] / np.linalg.norm(target[:3])
    beneath = orbit.a * (1 - e * e) / (1 + chasers[:, :3] @ e_vector / radii)
    assert radii - beneath == pytest.approx(-2000.0, abs=1e-3 + 2100 * e * e)
