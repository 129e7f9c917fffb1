"""Δv and time of the transfer solver: the examples, every initial phase, random orbits and JPL's legs."""

import csv
import time

import numpy as np

from core.formats import parse_scenario
from core.mission import run_mission
from tests.planners.test_transfer import gtoc9_scenario
from tests.support import ROOT, example


def report(title, texts):
    rows = []
    for text in texts:
        began = time.perf_counter()
        result = run_mission(parse_scenario(text))
        rows.append((result.ok, result.total_dv_m_s, time.perf_counter() - began))
    ok, dv, seconds = np.array(rows).T
    print(
        f"{title}: {ok.sum():.0f} of {len(ok)} solved; Δv {dv.min():.1f} to {dv.max():.1f} m/s, "
        f"{dv.sum():.1f} in all; median {np.median(seconds):.2f} s, longest {seconds.max():.2f} s",
        flush=True,
    )


def random_pairs(count):
    random = np.random.default_rng(1)
    for _ in range(count):
        e, perigee, i = (
            random.choice([0.0, 0.01, 0.3, 0.7]),
            random.choice([7000, 8000, 12000]),
            random.uniform(0, 180),
        )
        orbit = np.array([perigee / (1 - e), e, i, *random.uniform(0, 360, 3)])
        other = abs(orbit + random.normal(size=6) * [50, 0.002, 0.3, 0.5, 1, 60])
        keys = ("a_km", "e", "i_deg", "raan_deg", "argp_deg", "mean_anomaly_deg")
        target, chaser = (dict(zip(keys, values.tolist(), strict=True)) for values in (orbit, other))
        chaser["i_deg"] = min(chaser["i_deg"], 180.0)
        limits = {
            "max_duration_days": float(random.uniform(2, 8) / (1 - e)),
            "min_spacing_revs": int(random.integers(2)),
        }
        yield example("flyaround_800km", target, chaser, limits | {"first_burn_after_revs": 0})


if __name__ == "__main__":
    run_mission(parse_scenario(example("five_burn_paper")))  # compiles or loads the kernels
    for name in ("five_burn_paper", "flyaround_800km", "rendezvous"):
        report(name, [example(name)])
    report(
        "every 30° of phase", (example("flyaround_800km", {"mean_anomaly_deg": m}) for m in range(0, 360, 30))
    )
    report("random orbits", random_pairs(40))
    if (legs := ROOT.parent / "shared/tour/gtoc9_legs.csv").exists():
        with legs.open() as file:
            report("GTOC9 legs (JPL: 14,608.1 m/s)", map(gtoc9_scenario, csv.DictReader(file)))
