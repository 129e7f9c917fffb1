"""Fits the constants of the tour's leg estimate to random legs that the real solvers have solved.

Run it as `python -m tests.benchmarks.fit_estimate [CATALOGUE]`. It prints the fitted constants beside the
shipped ones, and the error of each set on legs that the fit has not seen. It changes no file.
"""

import argparse
import datetime
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from core.formats.catalogue.reader import read_catalogue
from core.orbit.constants import DAY
from core.planners.tour.engines import OUT_OF_REACH, shortfall
from core.planners.tour.estimate import CALIBRATION, Calibration, change_cost, orbit_change
from core.planners.tour.legs import LegKey, solve
from core.planners.tour.parameters import TourPhase
from core.planners.tour.problem import Problem, make_problem
from core.runtime.monitor import Monitor
from tests.support import ROOT

DEFAULT_CATALOGUE = ROOT.parent / "shared/tour/sso_debris_2020.csv"
MJD_ORIGIN = datetime.datetime(1858, 11, 17)

# The legs are drawn to be like those that a year's tour uses.
LATEST_DEPARTURE_S = 2.5e7
MASS_RANGE_KG = (360, 1000)
SHORTEST_DAYS = 2
LONGEST_DAYS = 50
# A leg is kept if its estimate is below a cap that is drawn between these, so that cheap legs are commoner.
LOWEST_CAP_M_S = 50
HIGHEST_CAP_M_S = {"impulsive": 300, "electric": 600}
MAX_DRAWS = 1_000_000  # for one leg; a catalogue that needs more has no neighbouring orbits

HELD_OUT_EVERY = 3  # every third leg is kept from the fit
FIRST_GUESS = Calibration(*[0.5] * len(Calibration._fields))  # it owes nothing to the shipped values


class Sample(NamedTuple):
    """A leg, the mass on departure, and its true cost once that is known."""

    problem: Problem
    key: LegKey
    mass: float
    cost: float = np.nan

    @property
    def duration_s(self):
        return self.key.arrive_s - self.key.origin_arrive_s - self.problem.stay

    def estimate(self, calibration=CALIBRATION):
        """The leg's estimated cost under these constants."""
        key = self.key
        leave_s = key.origin_arrive_s + self.problem.stay
        change = orbit_change(self.problem.orbits, key.origin, key.destination, leave_s, key.arrive_s)
        return change_cost(change, self.problem.engines, self.mass, self.duration_s, calibration)

    def solved(self):
        """The sample with the cost that the real solver finds, which is NaN if it finds no leg."""
        cost = solve(self.problem, self.key, self.mass, Monitor()).cost
        return self._replace(cost=cost if cost < OUT_OF_REACH else np.nan)


class Fit(NamedTuple):
    calibration: Calibration
    standard_errors: Calibration


def problems_for(path):
    """The default tour of a catalogue, from its median epoch, for each of the two single engines."""
    catalogue = read_catalogue(path)
    epoch = MJD_ORIGIN + datetime.timedelta(days=float(np.median(catalogue.epochs_mjd)))
    problem = make_problem(TourPhase(kind="tour"), catalogue, epoch.isoformat(), Monitor())
    return {propulsion: replace(problem, propulsion=propulsion) for propulsion in HIGHEST_CAP_M_S}


def random_leg(problem, random, least_cost=0):
    """An unsolved sample that the shipped estimate calls feasible, and dearer than `least_cost`."""
    for _ in range(MAX_DRAWS):
        origin, destination = random.choice(len(problem.ids), 2, replace=False).tolist()
        origin_arrive_s = float(random.integers(LATEST_DEPARTURE_S))
        mass = random.uniform(*MASS_RANGE_KG)
        interval_s = round(DAY * SHORTEST_DAYS * (LONGEST_DAYS / SHORTEST_DAYS) ** random.random())
        key = LegKey(origin, destination, origin_arrive_s, origin_arrive_s + interval_s)
        sample = Sample(problem, key, mass)

        estimate = sample.estimate()
        if estimate <= least_cost:
            continue
        cap = random.uniform(least_cost + LOWEST_CAP_M_S, least_cost + HIGHEST_CAP_M_S[problem.propulsion])
        if estimate < cap and not shortfall(problem.engines, mass, estimate, sample.duration_s):
            return sample
    raise SystemExit("The catalogue has no orbits near enough to one another for a leg.")


def relative_errors(samples, calibration=CALIBRATION):
    """For each sample, its estimate over its true cost, less one."""
    return np.array([sample.estimate(calibration) / sample.cost - 1 for sample in samples])


def fit(samples):
    """The constants, none negative, with the least sum of squared relative errors."""

    def residuals(values):
        return relative_errors(samples, Calibration(*values.tolist()))

    result = least_squares(residuals, FIRST_GUESS, bounds=(0, np.inf))
    variance = result.fun @ result.fun / (len(samples) - len(FIRST_GUESS))
    covariance = variance * np.linalg.pinv(result.jac.T @ result.jac)
    return Fit(Calibration(*result.x.tolist()), Calibration(*np.sqrt(np.diag(covariance)).tolist()))


def solved_samples(problem, count, seed):
    """Those of `count` random legs for which the solver finds a solution."""
    random = np.random.default_rng(seed)
    samples = [random_leg(problem, random).solved() for _ in range(count)]
    solved = [sample for sample in samples if np.isfinite(sample.cost)]
    print(f"{problem.propulsion}: {len(solved)} of {count} legs solved", flush=True)
    return solved


def print_constants(fitted):
    print(f"\n{'constant':<30}{'shipped':>9}{'fitted':>9}{'± 1σ':>8}")
    for name, shipped, value, error in zip(Calibration._fields, CALIBRATION, *fitted, strict=True):
        print(f"{name:<30}{shipped:>9.2f}{value:>9.2f}{error:>8.2f}")


def print_errors(held_out, fitted):
    print(f"\n{'error on held-out legs, %':<30}{'legs':>6}{'bias':>8}{'mean':>8}{'rms':>8}{'worst':>8}")
    for propulsion, samples in held_out.items():
        for name, calibration in (("shipped", CALIBRATION), ("fitted", fitted.calibration)):
            errors = 100 * relative_errors(samples, calibration)
            figures = (errors.mean(), abs(errors).mean(), np.sqrt(np.mean(errors**2)), abs(errors).max())
            columns = "".join(f"{figure:>8.1f}" for figure in figures)
            print(f"{f'{propulsion}, {name}':<30}{len(samples):>6}{columns}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalogue", nargs="?", type=Path, default=DEFAULT_CATALOGUE)
    parser.add_argument("--legs", type=int, default=240, help="for each engine (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="of the random legs (default: %(default)s)")
    arguments = parser.parse_args()
    if not arguments.catalogue.is_file():
        parser.error(f"there is no catalogue at {arguments.catalogue}")
    if arguments.legs < 2 * len(CALIBRATION):
        parser.error(f"--legs must be at least {2 * len(CALIBRATION)}")

    training = []
    held_out = {}
    for propulsion, problem in problems_for(arguments.catalogue).items():
        samples = solved_samples(problem, arguments.legs, arguments.seed)
        held_out[propulsion] = samples[::HELD_OUT_EVERY]
        training += [sample for number, sample in enumerate(samples) if number % HELD_OUT_EVERY]
    fitted = fit(training)
    print_constants(fitted)
    print_errors(held_out, fitted)


if __name__ == "__main__":
    main()
