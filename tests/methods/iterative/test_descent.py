import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from numpy.polynomial import Polynomial

import exactopt

ROSENBROCK = "min 100(x2 - x1^2)^2 + (1 - x1)^2"


def run(method, exercise, start, **options):
    return exactopt.solve(exercise, method=method, start=start, **options)


def random_quadratic(seed):
    """Its text, a start, and its minimiser."""
    rng = random.Random(seed)
    n = 1 + seed % 5
    root = sympy.Matrix(n, n, lambda i, j: rng.randint(-4, 4))
    a, b = root.T * root + sympy.eye(n), sympy.Matrix([rng.randint(-9, 9) for _ in range(n)])
    terms = [f"({a[i, j] / 2}) x{i + 1} x{j + 1}" for i in range(n) for j in range(n)]
    terms += [f"({-b[i]}) x{i + 1}" for i in range(n)]
    return "min " + " + ".join(terms), [rng.randint(-5, 5) for _ in range(n)], list(a.solve(b))


def test_the_conjugate_methods_end_a_quadratic_in_n_steps_along_the_same_points(sample):
    for seed in sample(100):
        exercise, start, minimiser = random_quadratic(seed)
        paths = []
        for method in ("conjugate-gradient", "dfp", "bfgs"):
            found = run(method, exercise, start, tolerance=0)
            assert (found.status, found.scope) == ("optimal", "global")
            assert list(found.x.values()) == minimiser
            assert found.iterations <= len(start)
            paths.append([step.next for step in found.steps])
        assert paths[0] == paths[1] == paths[2]
        assert all(isinstance(entry, Fraction) for point in paths[0] for entry in point)
        assert list(run("newton", exercise, start, iterations=1).x.values()) == minimiser


def test_a_long_run_agrees_with_one_in_floats():
    x = np.array([-1.2, 1.0])
    found = run("steepest-descent", ROSENBROCK, "(-1.2, 1)", iterations=200)
    assert len(found.steps) == 200
    for step in found.steps:
        d = np.array([400 * x[0] * (x[1] - x[0] ** 2) + 2 * (1 - x[0]), -200 * (x[1] - x[0] ** 2)])
        u, v = (Polynomial(pair) for pair in zip(x, d, strict=True))
        phi = 100 * (v - u**2) ** 2 + (1 - u) ** 2
        turns = [root.real for root in phi.deriv().roots() if not root.imag and root.real > 0]
        x = x + min(turns, key=phi) * d
        assert [float(entry) for entry in step.next] == pytest.approx(x, abs=1e-7)


def test_the_search_takes_the_least_value_and_not_the_first_dip():
    found = run("steepest-descent", "min 3x^4 - 4x^3 - 12x^2", -2, iterations=1)
    assert (found.x, found.status, found.scope) == ({"x": 2}, "optimal", "local")


def test_a_step_with_one_square_root_stays_exact():
    assert run("steepest-descent", "min x^4 - 4x^2", 1).x == {"x": sympy.sqrt(2)}


def test_damped_newton_may_step_backwards():
    assert run("damped-newton", "min x^4 - 2x^2 - x", "1/2", iterations=1).steps[0].step < 0


@pytest.mark.parametrize("method", ["conjugate-gradient", "dfp", "bfgs"])
def test_a_fresh_start_after_n_iterations(method):
    steps = run(method, ROSENBROCK, (0, 0), iterations=4).steps
    assert [bool(step.restart) for step in steps] == [False, False, True, False]
    assert [float(d) for d in steps[2].direction] == [-float(g) for g in steps[2].gradient]


def test_fractions_that_outgrow_exact_work_go_on_as_decimals():
    found = run("newton", "min x^4 - 5x", 2, iterations=6, digits=35)
    assert isinstance(found.steps[3].next[0], Fraction)
    assert len(found.x["x"].as_tuple().digits) == 35
    assert "Answer: the last point is x ≈" in str(found)


def test_round_changes_the_work_and_decimals_only_the_page():
    exercise = "min x^4 - 5x"
    exact = run("newton", exercise, 2, iterations=2)
    printed = run("newton", exercise, 2, iterations=2, decimals=2)
    assert printed.to_dict() == exact.to_dict()
    assert "x ≈ 1.16," in str(printed)
    by_hand = run("newton", exercise, 2, iterations=2, round=1)
    assert [step.next[0] for step in by_hand.steps] == [Fraction("1.4"), Fraction("1.1")]


@pytest.mark.parametrize(
    ("method", "exercise", "start", "status", "words"),
    [
        ("newton", "min x1 x2", (1, 2), "undecided", "saddle"),
        ("newton", "min 2x - x^2", 3, "undecided", "maximiser"),
        ("newton", "min x1^3 + x2^2", (0, 1), "undecided", "singular"),
        ("newton", "min x - ln(x)", 3, "undecided", "outside the domain"),
        ("newton", "min sqrt(1 + x^2)", 2, "undecided", "To the precision"),
        ("newton", "min exp(x) - x", -9, "undecided", "cannot go on"),
        ("damped-newton", "min x1^4 + x1 x2 + x2^2 + 4x2", (0, 0), "undecided", "step is 0"),
        ("steepest-descent", "min x1^3 + x2^2", (0, 1), "undecided", "do not show"),
        ("steepest-descent", "max x1^2 + x2", (1, 1), "unbounded", "no lower bound"),
        ("steepest-descent", "min x1^2 + ln(x2)", (1, 1), "unbounded", "no lower bound"),
        ("steepest-descent", "min exp(x)", 0, "undecided", "goes on falling"),
        ("steepest-descent", "min x - ln(x)", 3, "optimal", "local"),
        ("steepest-descent", "min exp(x) - 2x", 0, "stopped", "no proof"),
        ("bfgs", "min (x1 + x2 - 1)^2", (0, 0), "optimal", "convex"),
    ],
)
def test_each_ending_is_explained(method, exercise, start, status, words):
    found = run(method, exercise, start, iterations=20)
    assert found.status == status
    assert words in str(found)
    assert "答" in found.to_text(lang="zh")


def test_a_tiny_leading_coefficient_is_not_taken_for_zero():
    found = run("steepest-descent", "min x^6 + pi x^2", "1/10^210", iterations=2)
    assert found.status != "unbounded"


def test_a_long_page_is_shortened_and_says_so():
    page = str(run("steepest-descent", "min x1^2 + 9x2^2", (9, 1), iterations=40))
    assert "Iterations 6 to 39" in page
    assert page.count("Iteration ") == 6


@pytest.mark.parametrize("method", ["dfp", "bfgs"])
def test_a_single_update_maps_q_to_p(method):
    exercise = "matrix: [2 1 0; 1 2 0; 0 0 1]\np: (1, 0, 2)\nq: (3, -1, 1)"
    found = exactopt.solve(exercise, method=method)
    assert list(sympy.Matrix(found.matrix) * sympy.Matrix([3, -1, 1])) == [1, 0, 2]
    assert "p^T q = 5 > 0" in str(found)
    invalid = exactopt.solve(exercise, method=method, q=(-3, 1, 1))
    assert (invalid.valid, invalid.matrix) == (False, None)
    assert "not valid" in str(invalid)


def test_a_letter_in_the_gradient_is_found():
    found = exactopt.solve("method: conjugate-gradient\ndirection: (1, 2)\ngradient: (4, t)")
    assert (found.gradient, found.beta, found.direction) == ((4, -2), 4, (0, 10))
    assert "t = -2" in str(found)


def test_built_directions_are_conjugate():
    found = exactopt.solve(exactopt.example("conjugacy"), vectors=[(1, 1, 0), (0, 1, 2), (3, 0, 1)])
    d, a = sympy.Matrix(found.directions), sympy.Matrix([[2, 1, 0], [1, 2, 1], [0, 1, 2]])
    assert (d * a * d.T).is_diagonal()
    assert d.det() == 7
    tested = exactopt.solve(exactopt.example("conjugacy"), directions=[(1, 0, 0), (0, 1, 0)])
    assert "not conjugate" in str(tested)


def test_the_newton_direction_may_point_uphill():
    found = exactopt.solve("method: directions\nmin x1^2 - x2^2\npoint: (1, 2)")
    assert (found.steepest, found.newton, found.newton_descends) == ((-2, 4), (-1, -2), False)


@pytest.mark.parametrize(
    ("exercise", "words"),
    [
        ("method: newton\nmin x^2", "needs the option 'start'"),
        ("method: newton\nmin ln(x)\nstart: -1", "outside the domain"),
        ("method: newton\nmin sqrt(x)\nstart: 0", "derivatives"),
        ("method: newton\nmin x^2\nx >= 1\nstart: 1", "no constraint"),
        ("method: newton\nmin x^2\nstart: 1\ntolerance: -1", "negative"),
        ("method: newton\nmin x^2\nstart: 1\niterations: 5000", "0 to 1000"),
        ("method: dfp\nmin x^2\nstart: 1\nmatrix: [1 0; 0 1]", "a row for each variable"),
        ("method: dfp\nmin x^2\nstart: 1\np: (1)", "single update"),
        ("method: dfp\np: (1, 2)", "needs the option 'q'"),
        ("method: conjugate-gradient\ndirection: (1, 0)\ngradient: (0, t)", "cannot be found"),
        ("method: conjugacy\nmatrix: [0 1; 1 0]", "vectors"),
    ],
)
def test_refusals(exercise, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(exercise)
