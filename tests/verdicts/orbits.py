"""The judge's own curvilinear coordinates and relative orbital elements, as docs/scenario.md defines them."""

import math

import numpy as np

from tests.verdicts.replay import MU, RADIUS, Path, anomalistic_period, conic, norm, taylor_steps, to_rtn

ELEMENT_KEYS = ("delta_a_m", "delta_lambda_m", "delta_ex_m", "delta_ey_m", "delta_ix_m", "delta_iy_m")
_EQUATORIAL_SINE = 0.01
_AVERAGED_SAMPLES = 720
_NEWTON_STEPS = 6
_SECOND_ORDER = 20.0  # the most that the terms in J2² come to, in units of (J2 R²/p²)²


def free_path(state, at_s, start_s, end_s, j2):
    """Return the coast through a state, over a span that may begin before it."""
    return Path(taylor_steps(state, at_s, start_s, j2)[2], start_s, end_s, j2)


def semi_major_axis(states):
    return 1 / (2 / norm(states[..., :3]) - norm(states[..., 3:]) ** 2 / MU)


def oblateness_share(state, j2):
    """Return J2 (R/p)², the share by which first-order theories of a mean orbit may differ."""
    perigee, eccentricity = conic(state)
    return j2 * (RADIUS / (perigee * (1 + eccentricity))) ** 2


class Track:
    """The target's orbit through a phase, along which T is measured.

    Its speed is the mean semi-major axis times the mean angular rate. Those are taken to first order in J2,
    so T is known only to the share `doubt`.
    """

    def __init__(self, flight):
        state = flight.target.initial
        self.period_s = anomalistic_period(state, flight.j2)
        axis = (MU * (self.period_s / math.tau) ** 2) ** (1 / 3)
        share = oblateness_share(state, flight.j2)
        normal = np.cross(state[:3], state[3:])
        bulge = share * (1.5 * (normal[2] / norm(normal)) ** 2 - 0.5)
        mean_axis = axis * (1 + bulge * math.sqrt(1 - conic(state)[1] ** 2))
        self.speed_m_s = mean_axis * math.tau / self.period_s * (1 + 1.5 * bulge)
        self.doubt = _SECOND_ORDER * share**2
        span = (flight.start_s - self.period_s, flight.end_s + self.period_s)
        self._path = free_path(state, flight.start_s, *span, flight.j2)

    def place(self, point, t_s):
        """Return the inertial positions of a curvilinear point at the times."""
        states = self._path.states(np.asarray(t_s) + point[1] / self.speed_m_s)
        radial = states[..., :3] / norm(states[..., :3])[..., None]
        momentum = np.cross(states[..., :3], states[..., 3:])
        return states[..., :3] + point[0] * radial + point[2] * momentum / norm(momentum)[..., None]

    def velocity(self, point, t_s):
        """Return the inertial velocity of a curvilinear point at one time, by a five-point difference."""
        places = self.place(point, t_s + np.array([-2.0, -1.0, 1.0, 2.0]))
        return np.array([1, -8, 8, -1]) @ places / 12

    def coordinates(self, positions, t_s):
        """Return the curvilinear R, T and N of inertial positions (..., 3) at the times."""
        lead_s = np.zeros(np.shape(t_s))
        for _ in range(_NEWTON_STEPS):
            states = self._path.states(t_s + lead_s)
            local = to_rtn(states, positions)
            turn_rate = norm(np.cross(states[..., :3], states[..., 3:])) / norm(states[..., :3]) ** 2
            lead_s = lead_s + np.arctan2(local[..., 1], local[..., 0]) / turn_rate
        height = local[..., 0] - norm(states[..., :3])
        return np.stack([height, lead_s * self.speed_m_s, local[..., 2]], axis=-1)


def _elements(states):
    """Return osculating a, u = ω + M, e cos ω, e sin ω, i and Ω, each for all the states (n, 6)."""
    positions = states[:, :3]
    momentum = np.cross(positions, states[:, 3:])
    node = np.arctan2(momentum[:, 0], -momentum[:, 1])
    towards_node = np.column_stack([np.cos(node), np.sin(node), np.zeros_like(node)])
    past_node = np.cross(momentum / norm(momentum)[:, None], towards_node)
    towards_perigee = np.cross(states[:, 3:], momentum) / MU - positions / norm(positions)[:, None]
    ex, ey = ((towards_perigee * axis).sum(axis=1) for axis in (towards_node, past_node))
    latitude = np.arctan2((positions * past_node).sum(axis=1), (positions * towards_node).sum(axis=1))
    e = np.hypot(ex, ey)
    perigee = np.arctan2(ey, ex)
    anomaly = np.arctan2(np.sqrt(1 - e**2) * np.sin(latitude - perigee), e + np.cos(latitude - perigee))
    inclination = np.arccos(momentum[:, 2] / norm(momentum))
    return semi_major_axis(states), perigee + anomaly - e * np.sin(anomaly), ex, ey, inclination, node


def _turned_polar(target, chaser, always):
    """Return both bodies' states (n, 6) as they are, or turned about the node if near the equator."""
    normal = np.cross(target[len(target) // 2, :3], target[len(target) // 2, 3:])
    normal /= norm(normal)
    if math.hypot(*normal[:2]) >= _EQUATORIAL_SINE and not always:
        return target, chaser
    longitude = math.atan2(normal[0], -normal[1]) if normal[:2].any() else 0.0
    node = np.array([math.cos(longitude), math.sin(longitude), 0.0])
    turn = np.kron(np.eye(2), np.array([node, -normal, np.cross(normal, node)]).T)
    return target @ turn, chaser @ turn


def _wrapped(angles):
    return (angles + math.pi) % math.tau - math.pi


def mean_relative_elements(target, chaser, j2, as_if_polar=False):
    """Return two states' relative elements in metres, and the target's eccentricity vector.

    They are the osculating ones, averaged over the free revolution that is centred on the states.
    Only about a polar target is δe free of e ΔΩ cos i, and so the size of the relative ellipse.
    """
    half_s = anomalistic_period(target, j2) / 2
    times = half_s * (2 * (np.arange(_AVERAGED_SAMPLES) + 0.5) / _AVERAGED_SAMPLES - 1)
    bodies = [free_path(state, 0.0, -half_s, half_s, j2).states(times) for state in (target, chaser)]
    own, other = (np.array(_elements(states)) for states in _turned_polar(*bodies, as_if_polar))
    axis, _, ex, ey, inclination, _ = own
    d_axis, d_latitude, d_ex, d_ey, d_inclination, d_node = other - own
    d_node = _wrapped(d_node)
    d_longitude = _wrapped(d_latitude + d_node * np.cos(inclination))
    angles = np.array([d_longitude, d_ex, d_ey, d_inclination, d_node * np.sin(inclination)])
    return np.array([d_axis.mean(), *axis.mean() * angles.mean(axis=1)]), np.array([ex.mean(), ey.mean()])
