"""Scenarios about any target, and their flights by heyoka."""

import numpy as np
import tomlkit
from scipy.optimize import brentq

from tests.support import MU, heyoka_states, run

STATION = {"a_km": 6778.137, "e": 0.0005, "i_deg": 51.6}
ORBITS = [
    STATION,
    {"a_km": 7178.0, "e": 0.0, "i_deg": 98.6},
    {"a_km": 8000.0, "e": 0.1, "i_deg": 63.4},
    {"a_km": 26560.0, "e": 0.6, "i_deg": 120.0},
    {"a_km": 42164.0, "e": 0.0002, "i_deg": 0.0},
]


def body(orbit, seed=None):
    """A body's keys. With a seed, its three angles are random."""
    angles = [0, 0, 0] if seed is None else np.random.default_rng(seed).uniform(0, 360, 3).tolist()
    keys = dict(zip(("raan_deg", "argp_deg", "mean_anomaly_deg"), angles, strict=True))
    return {"elements": "mean"} | keys | orbit


def period_s(orbit):
    return float(2 * np.pi * np.sqrt((1e3 * orbit["a_km"]) ** 3 / MU))


def at(position, velocity=(0, 0, 0), **keys):
    return {"relative_position_m": list(position), "relative_velocity_m_s": list(velocity)} | keys


def on_orbit(along_track_m):
    return at([0, along_track_m, 0], coordinates="curvilinear")


def scenario(target, chaser, *phases, **top):
    keys = {"format": 1, "epoch": "2026-03-20T12:00:00", **top}
    return tomlkit.dumps(keys | {"target": target, "chaser": chaser, "phase": list(phases)})


def mission(*parts, **top):
    return run(scenario(*parts, **top))


def flown(result, times):
    """The target's and the chaser's states at the times, by heyoka."""
    plans = [phase.plan for phase in result.phases]
    impulses = [vars(impulse) for plan in plans for impulse in plan.impulses]
    arcs = [vars(arc) for plan in plans for arc in plan.arcs]
    target = heyoka_states(result.initial_target, times, result.dynamics)
    return target, heyoka_states(result.initial_chaser, times, result.dynamics, impulses, arcs)


def place_on_the_targets_path(result, t_s, reach_s=300.0):
    """By heyoka: how much later the target is abreast of the chaser's place at a time; R and N there."""
    (target,), (chaser,) = flown(result, [t_s])

    def offset(shift_s):
        (state,) = heyoka_states(target, [shift_s], result.dynamics)
        radial = state[:3] / np.linalg.norm(state[:3])
        normal = np.cross(state[:3], state[3:])
        normal /= np.linalg.norm(normal)
        return np.array([radial, np.cross(normal, radial), normal]) @ (chaser - state)[:3]

    shift_s = brentq(lambda shift_s: offset(shift_s)[1], -reach_s, reach_s, xtol=1e-10)
    radial, _, normal = offset(shift_s)
    return shift_s, radial, normal
