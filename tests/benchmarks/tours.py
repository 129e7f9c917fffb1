"""Tours judged by the outside checker. Arguments: `estimate`, `reference`, `variants`, `tenfold`."""

import csv
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from core._monitor import Monitor
from core.formats import export_result, parse_scenario
from core.formats._catalogue import read_catalogue
from core.mission import run_mission
from core.planners._tour._beam import beam_search
from core.planners._tour._estimate import detours
from core.planners._tour._problem import make_problem
from core.planners._tour._search import Progress, Search
from tests.planners.test_tour import CATALOGUE, estimate_errors
from tests.support import ROOT

SHARED = ROOT.parent / "shared"
REAL = SHARED / "tour/sso_debris_2020.csv"


def scenario_for(catalogue, seconds):
    text = (SHARED / "scenarios/tour_impulsive.toml").read_text().replace("= 300", f"= {seconds}")
    return parse_scenario(text.replace("../tour/sso_debris_2020.csv", str(catalogue)))


def problem_for(catalogue):
    scenario = scenario_for(catalogue, 0)
    return make_problem(scenario._tour, read_catalogue(catalogue), scenario.epoch, Monitor())


def plain_beam(catalogue):
    """The best estimate of beam searches alone, over the 250 largest objects, at four prices."""
    problem = problem_for(catalogue)
    prices = Search(problem, Progress()).price * np.array([0.5, 0.75, 1.0, 1.4])
    return max(
        problem.score(beam_search(problem, np.arange(250), p, 120, 12, problem.budgets, Monitor())[0])
        for p in prices
    )


def tour(title, catalogue, seconds, folder):
    began = time.perf_counter()
    store = folder / f"{catalogue.stem}.tour.json"
    result = run_mission(scenario_for(catalogue, seconds), tour_file=store)
    took, megabytes = time.perf_counter() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    export_result(result, folder / "sc.txt")
    command = [sys.executable, SHARED / "tour/check_sc.py", folder / "sc.txt", catalogue]
    verdict = subprocess.run(command, capture_output=True, text=True).stdout.strip()
    print(f"{title}: {took:.0f} s, {megabytes:.0f} MB, {verdict}", flush=True)
    print(f"  the search's preview, estimated: {json.loads(store.read_text())['history'][-1][1]:.1f} m²")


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
            for title, catalogue in (("real", REAL), ("synthetic", CATALOGUE)):
                errors = 100 * abs(estimate_errors(catalogue, 60))
                mean, median = errors.mean(), np.median(errors)
                print(f"{title}: error mean {mean:.1f} %, median {median:.1f} %, worst {errors.max():.0f} %")
            orbits, times = problem_for(REAL).orbits, np.linspace(1e6, 2e6, 5000)
            detours(orbits, 0, 1, 0.0, 3e6, 0.0, times[:1].copy())
            began = time.perf_counter()
            count = 2 * detours(orbits, 0, 1, 0.0, 3e6, 0.0, times).size
            print(f"{count / (time.perf_counter() - began) / 1e6:.0f} million legs a second on one core")
        if "reference" in sys.argv:
            tour("tour_impulsive.toml", REAL, 300, folder)
            print(f"  plain beam search, estimated: {plain_beam(REAL):.1f} m²")
        for name in ("shuffled", "half") * ("variants" in sys.argv):
            tour(name, variant(folder, name), 60, folder)
            print(f"  plain beam search, estimated: {plain_beam(folder / f'{name}.csv'):.1f} m²")
        if "tenfold" in sys.argv:
            tour("ten times the catalogue", variant(folder, "tenfold"), 60, folder)
