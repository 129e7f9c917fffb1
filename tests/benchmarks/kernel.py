"""The J2 batch kernel beside heyoka, over a year, on sun-synchronous orbits."""

import time
from functools import partial

import heyoka as hy
import numpy as np

from core.dynamics.propagation.batch import coast_many, coast_one
from core.orbit import Elements, elements_to_state
from core.runtime.executor import in_parallel
from core.runtime.monitor import Monitor
from tests.support import J2, MU, RADIUS

YEAR = 365 * 86400.0


def orbits(count):
    random = np.random.default_rng(0)
    shapes = random.uniform([6.9e6, 0, 1.69, 0, 0, 0], [7.45e6, 0.02, 1.75, 6.28, 6.28, 6.28], (count, 6))
    return np.array([elements_to_state(Elements(*shape)) for shape in shapes])


def equations():
    x, y, z, vx, vy, vz = hy.make_vars("x", "y", "z", "vx", "vy", "vz")
    r2 = hy.sum([x**2, y**2, z**2])
    central, oblate = -MU * r2**-1.5, 1.5 * J2 * RADIUS**2 / r2
    planar = central * (1.0 + oblate * (1.0 - 5.0 * z**2 / r2))
    return [
        (x, vx),
        (y, vy),
        (z, vz),
        (vx, planar * x),
        (vy, planar * y),
        (vz, (planar + 2.0 * central * oblate) * z),
    ]


def heyoka_finals(taylor, states, seconds):
    """Takes a state, or a batch of them as columns."""
    finals, kind = [], taylor.state.dtype.type
    for state in states:
        taylor.state[:] = state
        if state.ndim == 1:
            taylor.time = kind(0)
        else:
            taylor.set_time(0.0)
        taylor.propagate_until(kind(seconds))
        finals.append(taylor.state.astype(float))
    return np.array(finals)


def precise():
    return hy.taylor_adaptive(equations(), np.ones(6, dtype=np.longdouble), fp_type=np.longdouble)


def seconds_each(work, count, repeats=3):
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append((time.perf_counter() - began) / count)
    return min(times)


if __name__ == "__main__":
    states = orbits(512)
    truth = heyoka_finals(precise(), states[:24], YEAR)
    for name, finals in (
        ("batch", coast_many(states, YEAR, Monitor())[0, :24]),
        ("single", [coast_one(state, YEAR) for state in states[:24]]),
    ):
        errors = 1e3 * np.linalg.norm((finals - truth)[:, :3], axis=1)
        print(f"{name}, error: median {np.median(errors):.1f} mm, worst {errors.max():.1f} mm")
    scalar, batches = hy.taylor_adaptive(equations(), np.ones(6)), []
    for width in (4, 8, 16):  # heyoka gets its best width
        taylor = hy.taylor_adaptive_batch(equations(), np.ones((6, width)))
        columns = states[:32].reshape(-1, width, 6).transpose(0, 2, 1)
        batches.append(seconds_each(partial(heyoka_finals, taylor, columns, YEAR), 32))
    one = seconds_each(lambda: coast_many(states, YEAR, Monitor(workers=1)), 512)
    for name, ours, theirs in (
        ("batch", one, min(batches)),
        (
            "single",
            seconds_each(lambda: [coast_one(state, YEAR) for state in states[:8]], 8),
            seconds_each(lambda: heyoka_finals(scalar, states[:8], YEAR), 8),
        ),
    ):
        print(f"{name}: {1e3 * ours:.2f} ms a year, heyoka {1e3 * theirs:.2f} ms: {ours / theirs:.2f} times")
    pair = [hy.taylor_adaptive_batch(equations(), np.ones((6, 16))) for _ in range(2)]
    work = partial(heyoka_finals, states=columns, seconds=YEAR)
    for name, run in (
        ("this kernel", lambda n: coast_many(states, YEAR, Monitor(workers=n))),
        ("heyoka's batches", lambda n: list(in_parallel(work, pair, n))),
    ):  # in turns, as a shared machine's speed wanders
        gains = [seconds_each(partial(run, 1), 1, 1) / seconds_each(partial(run, 2), 1, 1) for _ in range(7)]
        print(f"two cores, {name}: {np.median(gains):.2f} times ({min(gains):.2f} to {max(gains):.2f})")
