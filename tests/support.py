"""Scenario builders, and references that share no code with the product."""

import contextlib
import functools
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from core.formats import parse_scenario
from core.formats.scenario.editing import with_values
from core.mission import run_mission

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "resources" / "examples"
MU, RADIUS, J2 = 398600.4418e9, 6378137.0, 0.001082629989052
ISS_TLE = [
    "1 25544U 98067A   08264.51782528 -.00002182  00000-0 -11606-4 0  2927",
    "2 25544  51.6416 247.4627 0006703 130.5360 325.0288 15.72125391563537",
]


def shared(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"the outside data ../shared/{name} is absent")
    return path


def example(name, target=None, chaser=None, phase=None, **top):
    """An example's text, with keys of the bodies and of the first phase changed; None removes one."""
    tables = {("target",): target, ("chaser",): chaser, ("phase", 0): phase, (): top}
    changes = {(*path, key): value for path, table in tables.items() for key, value in (table or {}).items()}
    return with_values((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"), changes)


@functools.cache
def run(text):
    return run_mission(parse_scenario(text, EXAMPLES))


def check(phase, name):
    return next(check for check in phase.checks if check.name == name)


@functools.cache
def _taylor():
    hy = pytest.importorskip("heyoka")
    x, y, z, vx, vy, vz = hy.make_vars("x", "y", "z", "vx", "vy", "vz")
    r2, p = x * x + y * y + z * z, hy.par
    potential = MU / hy.sqrt(r2) * (1 - p[0] * RADIUS**2 / r2 * (1.5 * z * z / r2 - 0.5))
    r, v = np.array([x, y, z]), np.array([vx, vy, vz])
    h = np.cross(r, v)
    radial, normal = r / hy.sqrt(r2), h / hy.sqrt(h @ h)
    steered = radial * p[4] + np.cross(normal, radial) * p[5] + normal * p[6]
    gain = 1 / (1 - p[7] * (hy.time - p[8]))
    forces = [(v[k], hy.diff(potential, r[k]) + gain * p[1 + k] + steered[k]) for k in range(3)]
    return hy.taylor_adaptive([(x, vx), (y, vy), (z, vz), *forces], np.ones(6), pars=np.zeros(9))


def heyoka_states(state, times, dynamics="j2", impulses=(), arcs=()):
    """States at the times, after any impulse there. Controls are given as in the JSON result."""
    taylor = _taylor()
    taylor.time, taylor.state[:], taylor.pars[:] = 0.0, state, 0.0
    taylor.pars[0] = J2 if dynamics == "j2" else 0.0
    events = {t: [] for t in times}
    for impulse in impulses:
        events.setdefault(impulse["t_s"], []).append((taylor.state, 3, np.array(impulse["dv_m_s"])))
    for arc in arcs:
        for key, sign in (("start_s", 1), ("end_s", -1)):
            change = (taylor.pars, 4 if arc["frame"] == "rtn" else 1, sign * np.array(arc["accel_m_s2"]))
            loss = [arc.get("mass_loss_per_s", 0), arc["start_s"]]
            events.setdefault(arc[key], []).extend([change, (taylor.pars, 7, sign * np.array(loss))])
    states = {}
    for t in sorted(events):
        taylor.propagate_until(float(t))
        for array, first, change in events[t]:
            array[first : first + len(change)] += change
        states[t] = taylor.state.copy()
    return np.array([states[t] for t in times])


def fly_json(document, times):
    """Both bodies' states, flown again by heyoka from a JSON result alone."""
    initial, dynamics = {k: 1e3 * np.array(v) for k, v in document["initial"].items()}, document["dynamics"]
    chaser = heyoka_states(initial["chaser"], times, dynamics, document["impulses"], document["thrust_arcs"])
    return heyoka_states(initial["target"], times, dynamics), chaser


def rtn_positions(target, chaser):
    radial = target[:, :3] / np.linalg.norm(target[:, :3], axis=1, keepdims=True)
    normal = np.cross(target[:, :3], target[:, 3:])
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    offset = (chaser - target)[:, :3]
    return np.column_stack(
        [(offset * axis).sum(axis=1) for axis in (radial, np.cross(normal, radial), normal)]
    )


@contextlib.contextmanager
def _server(command):
    """Run a program that prints a line when it is ready, and yield that line. It is ended on the way out."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process.stdout.readline()
        finally:
            process.terminate()


@contextlib.contextmanager
def virtual_display():
    """Start an Xvfb of our own and point Qt at it. Where there is none, the real display serves.

    It gets a window manager, as focus and the sizes of windows differ without one.
    """
    with contextlib.ExitStack() as servers:
        if shutil.which("Xvfb"):
            command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
            number = int(servers.enter_context(_server([*command, "-noreset"])))
            os.environ.update(DISPLAY=f":{number}", QT_QPA_PLATFORM="xcb")
            if shutil.which("openbox"):
                servers.enter_context(_server(["openbox", "--sm-disable", "--startup", "echo ready"]))
        yield
