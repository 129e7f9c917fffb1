"""Tours judged by the outside checker. Arguments: `estimate`, `impulsive`, `electric`, `hybrid`,
`variants`, `tenfold`.
"""

import csv
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from core.formats import export_result, parse_scenario
from core.formats.catalogue.reader import read_catalogue
from core.formats.scenario.editing import with_values
from core.mission import run_mission
from core.planners.tour.beam import beam_search
from core.planners.tour.estimate import detours
from core.planners.tour.problem import make_problem
from core.planners.tour.search_task import reward_scale
from core.runtime.monitor import Monitor
from tests.planners.test_tour_estimate import estimate_errors
from tests.planners.tour_judge import CATALOGUE
from tests.support import ROOT

SHARED = ROOT.parent / "shared"
REAL = SHARED / "tour/sso_debris_2020.csv"


def scenario_for(catalogue, seconds, propulsion="impulsive"):
    text = (SHARED / f"scenarios/tour_{propulsion}.toml").read_text()
    text = text if seconds is None else with_values(text, {("phase", 0, "search_time_s"): seconds})
    return parse_scenario(text.replace("../tour/sso_debris_2020.csv", str(catalogue)))


def problem_for(catalogue, propulsion="impulsive"):
    scenario = scenario_for(catalogue, 0, propulsion)
    return make_problem(scenario.tour, read_catalogue(catalogue), scenario.epoch, Monitor())


def plain_beam(catalogue, propulsion="impulsive"):
    """The best estimate of beam searches alone, over the 250 largest objects, at five prices."""
    problem = problem_for(catalogue, propulsion)
    prices = reward_scale(problem, []).per_dv * np.array([0.3, 0.4, 0.55, 0.75, 1.0])
    return max(problem.score(beam_search(problem, np.arange(250), p, 120, 12, Monitor())[0]) for p in prices)


def tour(title, catalogue, seconds, folder, propulsion="impulsive"):
    began = time.perf_counter()
    store, sc = folder / f"{catalogue.stem}.{propulsion}.json", folder / "sc.txt"
    result = run_mission(scenario_for(catalogue, seconds, propulsion), tour_file=store)
    export_result(result, sc)
    took, megabytes = time.perf_counter() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    command = [sys.executable, SHARED / "tour/check_sc.py", sc, catalogue]
    judged = subprocess.run(command, capture_output=True, text=True)
    verdict = judged.stdout.strip()
    print(f"{title}: {took:.0f} s, {megabytes:.0f} MB, a file of {sc.stat().st_size / 1e6:.1f} MB, {verdict}")
    assert judged.returncode == 0, f"the judge rejects the tour: {verdict or judged.stderr}"
    assert result.ok, "the judge accepts a tour that Hillframe fails"
    stated_m2 = result.phases[0].metrics["j1_m2"]
    assert abs(json.loads(verdict)["j1_m2"] - stated_m2) < 1e-5, f"the judge's score is not {stated_m2} m²"
    preview = json.loads(store.read_text())["attempts"][propulsion]["history"][-1][1]
    print(
        f"  estimated: preview {preview:.1f} m², plain beam search "
        f"{plain_beam(catalogue, propulsion):.1f} m²",
        flush=True,
    )


def estimates():
    for propulsion, count in (("impulsive", 60), ("electric", 200)):
        for title, catalogue in (("real", REAL), ("synthetic", CATALOGUE)):
            errors, seconds = estimate_errors(catalogue, count, propulsion)
            solved = 100 * abs(errors[np.isfinite(errors)])
            print(
                f"{propulsion}, {title}: {len(solved)} of {count} solved, in a median of "
                f"{np.median(seconds):.2f} s"
            )
            print(
                f"  error mean {solved.mean():.1f} %, median {np.median(solved):.1f} %, worst "
                f"{solved.max():.0f} %"
            )
        problem, times = problem_for(REAL, propulsion), np.linspace(1e6, 2e6, 5000)
        detours(problem.orbits, problem.engines, 700.0, 0, 1, 0.0, 3e6, 0.0, times[:1].copy())
        began = time.perf_counter()
        count = 2 * detours(problem.orbits, problem.engines, 700.0, 0, 1, 0.0, 3e6, 0.0, times).size
        print(
            f"  {count / (time.perf_counter() - began) / 1e6:.0f} million legs a second on one core",
            flush=True,
        )


def variant(folder, name):
    with REAL.open() as file:
        header, *rows = csv.reader(file)
    random = np.random.default_rng(5)
    if name == "shuffled":
        rows = [[*row[:-1], rows[k][-1]] for row, k in zip(rows, random.permutation(len(rows)), strict=True)]
    elif name == "half":
        rows = [row for row in rows if random.random() < 0.5]
    else:
        rows = [
            [int(row[0]) + 100_000 * k, *row[1:6], random.uniform(0, 360), *row[7:]]
            for k in range(10)
            for row in rows
        ]
    with (folder / f"{name}.csv").open("w", newline="") as file:
        csv.writer(file).writerows([header, *rows])
    return folder / f"{name}.csv"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if "estimate" in sys.argv:
            estimates()
        for propulsion in {"impulsive", "electric", "hybrid"} & set(sys.argv):
            tour(f"tour_{propulsion}.toml", REAL, None, folder, propulsion)
        for name in ("shuffled", "half") * ("variants" in sys.argv):
            tour(name, variant(folder, name), 60, folder)
        if "tenfold" in sys.argv:
            tour("ten times the catalogue", variant(folder, "tenfold"), 60, folder)
