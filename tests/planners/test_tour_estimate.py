import functools
import time

import numpy as np
import pytest

from core.planners.tour.estimate import Calibration
from core.planners.tour.problem import Tour
from tests.benchmarks.fit_estimate import fit, problems_for, random_leg
from tests.planners.tour_judge import CATALOGUE

cached_problems = functools.cache(problems_for)


def random_legs(catalogue, count, propulsion, least_cost=0):
    random = np.random.default_rng(7)
    return [random_leg(cached_problems(catalogue)[propulsion], random, least_cost) for _ in range(count)]


def estimate_errors(catalogue, count, propulsion="impulsive", least_cost=0):
    """For random legs: estimated over solved Δv, less one (NaN if unsolved); and each solve's seconds."""
    errors = []
    seconds = []
    for sample in random_legs(catalogue, count, propulsion, least_cost):
        began = time.perf_counter()
        errors.append(sample.estimate() / sample.solved().cost - 1)
        seconds.append(time.perf_counter() - began)
    return np.array(errors), np.array(seconds)


@pytest.mark.parametrize("propulsion", ["impulsive", "electric"])
def test_the_estimate_is_near_the_solved_legs(propulsion):
    errors, _ = estimate_errors(CATALOGUE, 12, propulsion)
    assert abs(errors).mean() < 0.08


def test_the_estimate_knows_that_a_high_drift_orbit_gives_less():
    """Linear drift would put such legs 15 % off."""
    errors, _ = estimate_errors(CATALOGUE, 8, "electric", least_cost=700)
    assert np.nanmean(abs(errors)) < 0.09


@pytest.mark.parametrize("propulsion", ["impulsive", "electric"])
def test_the_fit_works_on_the_estimate_that_the_search_uses(propulsion):
    for sample in random_legs(CATALOGUE, 5, propulsion):
        key = sample.key
        tour = Tour((key.origin, key.destination), (key.origin_arrive_s, key.arrive_s))
        assert sample.estimate() == sample.problem.estimate(tour, 1, sample.mass)


def test_the_fit_recovers_known_constants():
    known = Calibration(
        eccentricity_capacity=1.2,
        absorbed_eccentricity_weight=0.3,
        excess_eccentricity_weight=2.0,
        phasing_factor=1.4,
        size_drift_loss=0.35,
        inclination_drift_loss=0.6,
        low_duty_plane_loss=0.2,
        high_duty_plane_loss=0.4,
        eccentricity_arc_loss=1.1,
    )
    legs = random_legs(CATALOGUE, 60, "impulsive") + random_legs(CATALOGUE, 60, "electric")
    samples = [leg._replace(cost=leg.estimate(known)) for leg in legs]
    assert fit(samples).calibration == pytest.approx(known, rel=1e-3)
