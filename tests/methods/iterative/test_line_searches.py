import random
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from math import exp

import pytest
from scipy.optimize import minimize_scalar

from exactopt import InputError, solve
from tests.support import searches

BRACKETS = {
    "golden-section": {"interval": (-3, 3)},
    "fibonacci": {"interval": (-3, 3)},
    "secant": {"start": (-1, 1)},
    "parabolic": {"start": (-3, 0, 3)},
    "cubic": {"interval": (-3, 3)},
}


def random_valley(seed):
    """A convex function with its minimiser between -1 and 1: its text, f and f'."""
    rng = random.Random(seed)
    a, b, c = (round(rng.uniform(*span), 5) for span in ((0.05, 0.2), (1, 2), (-1, 1)))
    text, curve, slope = rng.choice(
        [("x^4", lambda x: x**4, lambda x: 4 * x**3), ("exp(x)", exp, exp)]
    )
    body = f"{a} {text} + {b} x^2 + ({c:.5f}) x"
    return (
        rng.choice([f"min {body}", f"max -({body})"]),
        lambda x: a * curve(x) + b * x**2 + c * x,
        lambda x: a * slope(x) + 2 * b * x + c,
    )


@pytest.mark.parametrize("method", BRACKETS)
def test_a_whole_run_ends_at_the_minimiser_that_scipy_finds(method, sample):
    for seed in sample(30):
        text, f, _ = random_valley(seed)
        solution = solve(text, method=method, tolerance="1/10^8", **BRACKETS[method])
        best = minimize_scalar(f, tol=1e-12)
        assert float(solution.x["x"]) == pytest.approx(best.x, abs=1e-6)
        sense = 1 if text.startswith("min") else -1
        assert sense * float(solution.objective) == pytest.approx(best.fun)
        assert solution.to_text(lang=("en", "zh")[seed % 2])


def test_the_iterates_are_those_of_a_run_in_floats(sample):
    for seed in sample(100):
        text, f, slope = random_valley(seed)
        for method, count, run in [
            ("golden-section", 9, searches.golden_section(f, -3, 3)),
            ("secant", 3, searches.secant(slope, -1, 1)),
            ("parabolic", 3, searches.parabolic(f, -3, 0, 3)),
            ("cubic", 2, searches.cubic(f, slope, -3, 3)),
        ]:
            *_, expected = islice(run, count)
            found = solve(text, method=method, iterations=count, **BRACKETS[method])
            assert float(found.x["x"]) == pytest.approx(expected, abs=1e-8), (seed, method)


def test_fibonacci_cuts_as_a_run_in_floats_does(sample):
    for seed in sample(200):
        (text, f, _), n = random_valley(seed), 3 + seed % 9
        found = solve(text, method="fibonacci", interval=(-3, 3), evaluations=n, delta="0.001")
        ends = float(found.interval.lo), float(found.interval.hi)
        assert ends == pytest.approx(searches.fibonacci(f, -3, 3, n, 0.001))
        assert found.iterations == n - 1


def test_the_fitted_parabola_meets_its_three_conditions(sample):
    for seed in sample(100):
        text, f, slope = random_valley(seed)
        found = solve(text, method="quadratic-interpolation", start=(2, -1))
        a, b, c = map(float, found.coefficients)
        assert (a + 2 * b + 4 * c, b + 4 * c, a - b + c) == pytest.approx((f(2), slope(2), f(-1)))
        assert float(found.x["x"]) == pytest.approx(-b / (2 * c))


def test_rounded_figures_are_the_ones_compared():
    exercise = "min (x - 1)^2/100\nmethod: golden-section\ninterval: [0, 1]\niterations: 1"
    assert solve(exercise).interval.lo == Fraction("0.382")
    assert solve(exercise, round=2).interval.hi == Fraction("0.62")
    assert "may have lost the minimiser" in str(solve(exercise, round=2))


def test_trial_points_that_cross_swap_names():
    found = solve("min x^2", method="golden-section", interval=(-1, 9), ratio="3/4", iterations=6)
    assert all(step.lambda_ < step.mu for step in found.steps)
    assert 0 in found.interval
    assert "swap names" in str(found)


def test_trial_points_that_coincide_end_the_run():
    found = solve("min x^2", method="golden-section", interval=(-1, 2), round=1, iterations=50)
    assert (found.status, found.reason) == ("stopped", "crowded")


def test_the_true_golden_ratio_is_kept_exact():
    found = solve("min x^2", method="golden-section", interval=(0, 1), ratio="(sqrt(5) - 1)/2")
    assert str(found.steps[1].mu) == "3/2 - sqrt(5)/2"


def test_fibonacci_needs_a_number_strictly_above_the_reduction():
    found = solve("min x^2", method="fibonacci", interval=(0, 8), tolerance=1, iterations=1)
    assert (found.evaluations, found.iterations) == (6, 5)


def test_an_interval_with_decimal_ends_holds_the_minimiser_alone():
    exercise = "min (x - 2)^2\ninterval: [0, 5]"
    interval = solve(exercise, method="golden-section", iterations=150).interval
    assert isinstance(interval.lo, Decimal)
    assert (1 in interval, 2 in interval, 3 in interval) == (False, True, False)


def test_a_function_with_no_exact_values_goes_on_in_decimals():
    found = solve("min exp(x) - 2x", method="secant", start=(0, 1))
    assert isinstance(found.x["x"], Decimal)
    assert "x ≈ 0.693" in str(found)


@pytest.mark.parametrize(
    ("text", "method", "start", "status", "words"),
    [
        ("min x^2 - 2x", "secant", (3, 4), "optimal", "f' = 0"),
        ("min 2x - x^2", "secant", (3, 4), "undecided", "local maximiser"),
        ("min x^3", "secant", (-2, 2), "undecided", "divide by zero"),
        ("min x - ln(x)", "secant", (3, 4), "undecided", "outside the domain"),
        ("min x^2 - 2x", "parabolic", (3, -2, 0), "optimal", "the middle point itself"),
        ("min 3x", "quadratic-interpolation", (0, 1), "undecided", "no single lowest"),
        ("min x - ln(x)", "quadratic-interpolation", (3, 4), "undecided", "cannot be computed"),
    ],
)
def test_each_ending_is_explained(text, method, start, status, words):
    found = solve(text, method=method, start=start)
    assert found.status == status
    assert words in str(found)


@pytest.mark.parametrize(
    ("method", "options", "words"),
    [
        ("golden-section", {}, "needs the option 'interval'"),
        ("golden-section", {"interval": (1, 1)}, "interval: its left end"),
        ("golden-section", {"interval": (0, 1), "ratio": "0.382"}, "ratio"),
        ("fibonacci", {"interval": (0, 1), "evaluations": 2}, "evaluations"),
        ("fibonacci", {"interval": (0, 1), "tolerance": 0}, "tolerance"),
        ("fibonacci", {"interval": (0, 1), "evaluations": 5, "delta": 1}, "at most .* 1/8"),
        ("secant", {"start": (1, 1)}, "start: give 2 different"),
        ("parabolic", {"start": (1, 2)}, "start: give 3 numbers"),
        ("parabolic", {"start": (1, 2, 3)}, "start: .* lower at the middle"),
        ("cubic", {"interval": (0, 1)}, "interval: .* fall at its left end"),
    ],
)
def test_what_is_refused(method, options, words):
    with pytest.raises(InputError, match=words):
        solve("min x^2", method=method, **options)


def test_a_second_variable_is_refused():
    with pytest.raises(InputError, match="for one variable"):
        solve("min x^2 + y^2", method="secant", start=(0, 1))
