import numpy as np
import pytest

from core.numerics.search import cell_floor, greatest, least, spans_below_zero

seeds = pytest.mark.parametrize("seed", range(20))

RIPPLE_PERIOD = 8.3
RIPPLE_TIMES = np.arange(4001.0)  # nearly 500 ripples, with eight samples on each


def ripples(t):
    return 10.0 + np.sin(2.0 * np.pi * t / RIPPLE_PERIOD)


def ripples_with_a_dip(seed, bottom):
    """Return a function that goes down to `bottom` in one steep V, and the time at which it does.

    Every sample near the V, midpoints included, is far higher than any of the ripples.
    """
    random = np.random.default_rng(seed)
    before = float(random.integers(10, 3990))
    at = before + random.choice([0.0, 0.5]) + random.uniform(0.05, 0.45)
    knots = np.array([before - 1.0, before, at, before + 1.0, before + 2.0])
    heights = bottom - ripples(at) + 1e4 * abs(knots - at)
    heights[[0, -1]] = 0.0
    return lambda t: ripples(t) + np.interp(t, knots, heights), at


@seeds
def test_the_floor_of_a_cell_is_under_any_convex_function(seed):
    slopes, offsets = np.random.default_rng(seed).normal(size=(2, 4, 1))
    values = (10.0 * slopes * np.linspace(-1.0, 1.0, 201) + offsets).max(axis=0)
    assert cell_floor(values[0], values[100], values[200], 0.0) <= values.min() + 1e-12


@seeds
def test_a_straight_pass_is_found_at_its_miss_distance(seed):
    random = np.random.default_rng(seed)
    distance = 10.0 ** random.uniform(-1.0, 4.0)
    speed = 10.0 ** random.uniform(-2.0, 4.0)
    at = random.uniform(0.0, 6000.0)
    found = least(lambda t: np.hypot(distance, speed * (t - at)), np.linspace(0.0, 6000.0, 13), 1e-3)
    assert found.value == pytest.approx(distance, abs=1e-3)


@seeds
def test_the_extremes_of_a_sinusoid_are_its_amplitude(seed):
    random = np.random.default_rng(seed)
    a, b = random.normal(size=2)
    times = np.sort(np.arange(0.0, 20.0, 0.7) + random.uniform(-0.3, 0.3, 29))

    def wave(t):
        return a * np.cos(t) + b * np.sin(t)

    assert least(wave, times, 1e-9).value == pytest.approx(-np.hypot(a, b), abs=1e-9)
    assert greatest(wave, times, 1e-9).value == pytest.approx(np.hypot(a, b), abs=1e-9)


@seeds
def test_a_narrow_dip_is_found_among_hundreds_of_ripples_whose_samples_are_lower(seed):
    function, at = ripples_with_a_dip(seed, bottom=8.9)
    found = least(function, RIPPLE_TIMES, 0.01)
    assert found.value == pytest.approx(8.9, abs=0.01)
    assert found.at == pytest.approx(at, abs=1e-5)


def test_the_extremes_of_a_monotonic_function_are_at_the_ends():
    times = np.linspace(1.0, 4.0, 5)
    assert least(np.sqrt, times, 1e-9) == (1.0, 1.0)
    assert greatest(np.sqrt, times, 1e-9) == (2.0, 4.0)


@pytest.mark.parametrize("times", [[3.0], [3.0, 3.0]])
def test_an_interval_of_no_length_has_its_one_value(times):
    assert least(np.square, np.array(times), 1e-9) == (9.0, 3.0)


def test_the_value_just_before_a_jump_is_found():
    times = np.array([0.0, 5.0 - 1e-6, 5.0, 10.0])
    found = least(lambda t: np.where(t < 5.0, -t, 1.0), times, 1e-9)
    assert found.value == pytest.approx(-5.0, abs=2e-6)


@seeds
def test_the_spans_of_a_sinusoid_end_at_its_roots(seed):
    half_width = 10.0 ** np.random.default_rng(seed).uniform(-3.0, 0.4)
    spans = spans_below_zero(lambda t: np.cos(half_width) - np.cos(t), np.linspace(np.pi, 11 * np.pi, 38))
    centres = 2.0 * np.pi * np.arange(1, 6)
    np.testing.assert_allclose(spans, centres[:, None] + [-half_width, half_width], atol=1e-6, rtol=0)


@seeds
def test_a_span_between_two_samples_is_found(seed):
    at = np.random.default_rng(seed).uniform(1.0, 599.0)
    spans = spans_below_zero(lambda t: np.hypot(30.0, 4000.0 * (t - at)) - 50.0, np.array([0.0, 600.0]))
    np.testing.assert_allclose(spans, [[at - 0.01, at + 0.01]], atol=1e-5, rtol=0)


@seeds
def test_a_gap_between_two_samples_is_found(seed):
    at = np.random.default_rng(seed).uniform(1.0, 599.0)
    spans = spans_below_zero(lambda t: 0.01 - abs(t - at), np.array([0.0, 600.0]))
    np.testing.assert_allclose(spans, [[0.0, at - 0.01], [at + 0.01, 600.0]], atol=1e-5, rtol=0)


@seeds
def test_a_narrow_span_is_found_among_ripples(seed):
    function, at = ripples_with_a_dip(seed, bottom=-1.0)
    np.testing.assert_allclose(
        spans_below_zero(function, RIPPLE_TIMES), [[at - 1e-4, at + 1e-4]], atol=1e-6, rtol=0
    )


@pytest.mark.parametrize(("level", "spans"), [(1.0, []), (0.0, []), (-1.0, [[2.0, 7.0]])])
def test_a_constant_is_below_zero_everywhere_or_nowhere(level, spans):
    assert spans_below_zero(lambda t: np.full_like(t, level), np.arange(2.0, 8.0)).tolist() == spans


def test_touching_zero_makes_no_span():
    assert spans_below_zero(lambda t: (t - np.e) ** 2, np.arange(6.0)).shape == (0, 2)


def rounding_noise(t):
    assert t.size < 1_000_000, "the search is running out of memory"
    return 1e-9 * np.sin(1e7 * t) ** 2


def test_noise_just_above_zero_is_not_split_without_end():
    assert spans_below_zero(rounding_noise, np.linspace(0.0, 6000.0, 30)).shape == (0, 2)


def test_noise_above_the_tolerance_is_not_split_without_end():
    assert least(rounding_noise, np.linspace(1.0, 6000.0, 30), 1e-12).value == pytest.approx(0.0, abs=1e-12)
