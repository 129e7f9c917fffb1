import logging

import numpy as np
import pytest

from core.numerics.corrector import correct, correct_scalar

seeds = pytest.mark.parametrize("seed", range(10))


class Recorded:
    """A residual that keeps the controls at which it was called."""

    def __init__(self, residual):
        self.residual = residual
        self.calls = []

    def __call__(self, controls):
        self.calls.append(controls.copy())
        return self.residual(controls)


def linear_problem(seed, equations, unknowns):
    """Return the A and b of a problem A x = b."""
    random = np.random.default_rng(seed)
    return random.normal(size=(equations, unknowns)), random.normal(size=equations)


@seeds
@pytest.mark.parametrize(
    "shape", [(3, 3), (2, 5), (6, 3)], ids=["square", "underdetermined", "overdetermined"]
)
def test_a_linear_problem_gets_the_least_squares_solution_of_least_norm(seed, shape):
    matrix, goal = linear_problem(seed, *shape)
    found = correct(lambda x: matrix @ x - goal, np.zeros(shape[1]), tolerance=1e-10)
    np.testing.assert_allclose(found.controls, np.linalg.pinv(matrix) @ goal, atol=1e-7)


@seeds
def test_polar_coordinates_are_found_from_a_point(seed):
    random = np.random.default_rng(seed)
    radius = random.uniform(0.5, 5.0)
    angle = random.uniform(-1.0, 1.0)

    def point(polar):
        return polar[0] * np.array([np.cos(polar[1]), np.sin(polar[1])])

    found = correct(lambda polar: point(polar) - point([radius, angle]), [1, 0], tolerance=1e-12)
    np.testing.assert_allclose(found.controls, [radius, angle], atol=1e-11)


@pytest.mark.parametrize("guess", [1.5, -3.0, 10.0])
def test_shorter_steps_converge_where_newtons_own_diverge(guess):
    assert correct(np.arctan, [guess], tolerance=1e-12).controls == pytest.approx([0.0], abs=1e-12)


def test_a_step_into_undefined_values_is_shortened():
    with np.errstate(invalid="ignore"):
        found = correct(np.log, [10.0], tolerance=1e-12)
    assert found.controls == pytest.approx([1.0], abs=1e-11)


@seeds
def test_without_a_root_the_true_miss_comes_back_and_is_no_worse(seed):
    guess = np.random.default_rng(seed).uniform(-5.0, 5.0)
    found = correct(lambda x: x**2 + 1.0, [guess], tolerance=1e-9)
    assert found.miss == pytest.approx(found.controls[0] ** 2 + 1.0)
    assert found.miss <= guess**2 + 1.0


def test_a_control_with_next_to_no_effect_is_left_alone():
    found = correct(lambda x: np.array([1.0, 1e-9]) * x - [1.0, 1e-3], [0.0, 0.0], tolerance=1e-12)
    assert found.controls == pytest.approx([1.0, 0.0])


def test_an_undefined_miss_is_not_taken_for_success():
    assert np.isnan(correct(lambda x: x * np.nan, [1.0], tolerance=1e-9).miss)


def test_an_undefined_jacobian_leaves_the_guess():
    found = correct(lambda x: np.where(x > 1.0, np.nan, x), [1.0], tolerance=1e-9)
    assert found.controls == [1.0]


def test_a_guess_within_the_tolerance_costs_one_call():
    residual = Recorded(lambda x: x - 1.0)
    correct(residual, [1.05], tolerance=0.1)
    assert len(residual.calls) == 1


def test_a_given_jacobian_saves_the_differences():
    matrix, goal = linear_problem(0, 3, 3)
    residual = Recorded(lambda x: matrix @ x - goal)
    correct(residual, np.zeros(3), tolerance=1e-10, jacobian=matrix)
    assert len(residual.calls) == 2


def test_a_nearly_linear_problem_is_differenced_once():
    residual = Recorded(lambda x: x + 0.1 * x**2 - 1.0)
    correct(residual, np.zeros(3), tolerance=0.0, linear=True, max_iterations=5)
    assert len(residual.calls) == 1 + 3 + 5  # the guess, the columns, the iterations


def test_no_step_is_longer_than_allowed():
    residual = Recorded(lambda x: x - [3.0, 4.0])
    correct(residual, [0.0, 0.0], tolerance=1e-9, jacobian=np.eye(2), max_step=lambda _: 2.0)
    assert np.linalg.norm(np.diff(residual.calls, axis=0), axis=1) == pytest.approx([2.0, 2.0, 1.0])


def test_the_guess_is_not_changed():
    guess = np.zeros(2)
    correct(lambda x: x - 1.0, guess, tolerance=1e-9)
    assert not guess.any()


@pytest.mark.parametrize(("name", "lines"), [("the hop", ["the hop: iteration 1 misses by 0"]), (None, [])])
def test_only_a_named_problem_is_logged(name, lines, caplog):
    with caplog.at_level(logging.DEBUG, "core.numerics.corrector"):
        correct(lambda x: x - 1.0, [0.0], tolerance=1e-9, jacobian=np.eye(1), name=name)
    assert caplog.messages == lines


def test_a_scalar_within_its_tolerance_costs_two_evaluations_and_is_still_corrected():
    tried = []

    def miss(x):
        tried.append(x)
        return 4.0 * x - 0.5

    assert correct_scalar(miss, 0.0, tolerance=1.0) == pytest.approx(0.125)
    assert len(tried) == 2


def test_a_scalar_root_hardly_jumps_where_another_iteration_begins():
    def root(level):
        return correct_scalar(lambda x: x + 1e-4 * x * x - level, 0.0, tolerance=1.0)

    assert root(1.0 + 1e-9) == pytest.approx(root(1.0 - 1e-9), abs=2e-4)
