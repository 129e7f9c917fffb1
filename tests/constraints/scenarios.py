"""Small scenarios about one target in low orbit, for testing verdicts."""

import math

from tests.support import MU, run

PERIOD_S = math.tau * math.sqrt(6778137.0**3 / MU)
_TARGET = "a_km = 6778.137\ne = 0.0005\ni_deg = 51.6\nraan_deg = 0\nargp_deg = 0\nmean_anomaly_deg = 0"


def text(*phases, start=(0, -1000, 0), chaser="", tables="", dynamics="j2"):
    """`start` is the chaser's RTN position at rest, or its keys as text. `tables` come last."""
    if not isinstance(start, str):
        start = f"relative_position_m = {list(start)}\nrelative_velocity_m_s = [0, 0, 0]"
    lines = [
        f'format = 1\nepoch = "2026-03-20T12:00:00"\ndynamics = "{dynamics}"',
        f'[target]\nelements = "mean"\n{_TARGET}',
        f"[chaser]\n{start}\n{chaser}",
        *(f"[[phase]]\n{phase}" for phase in phases),
        tables,
    ]
    return "\n".join(lines) + "\n"


def mission(*phases, **options):
    """The result of `text`."""
    return run(text(*phases, **options))


def orbit(a_km=6778.137, e=0.0005, i_deg=51.6, raan_deg=0, mean_anomaly_deg=0):
    """The keys of a chaser that is given by mean elements; by default the target's."""
    return (
        f'elements = "mean"\na_km = {a_km}\ne = {e}\ni_deg = {i_deg}\nraan_deg = {raan_deg}\n'
        f"argp_deg = 0\nmean_anomaly_deg = {mean_anomaly_deg}"
    )


def levels(part):
    """The level of each check of a phase or a mission, by name."""
    return {check.name: check.level for check in part.checks}
