import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from scipy.optimize import minimize

import exactopt

X = x1, x2 = sympy.symbols("x1 x2")
SIGMA, R = sympy.symbols("sigma r")


def solve(method, problem, **options):
    solution = exactopt.solve(problem, method=method, **options)
    assert "Answer" in str(solution)
    return solution


def random_problem(seed, equalities=True):
    """Strictly convex. A point chosen first is within every inequality, and meets the equality."""
    rng = random.Random(seed)
    a, b = (x - rng.randint(-3, 3) for x in X)
    inner = {x: rng.randint(-2, 2) for x in X}
    f = rng.randint(1, 3) * a**2 + rng.randint(-1, 1) * a * b + rng.randint(1, 2) * b**2
    forms = [rng.choice([-2, -1, 1, 2]) * x1 + rng.randint(-2, 2) * x2 for _ in range(3)]
    if seed % 4 == 3:
        forms[0] = x2 - x1**2
    g = [u - u.subs(inner) + rng.randint(1, 2) for u in forms[: rng.randint(1, 2)]]
    h = [forms[2] - forms[2].subs(inner)] if equalities and seed % 3 == 0 else []
    lines = [f"min {f}", *(f"{u} >= 0" for u in g), *(f"{u} = 0" for u in h)]
    return "\n".join(lines).replace("**", "^"), f, g, h


def numeric(function):
    return sympy.lambdify([X], function, "math")


def scipy_optimum(f, g, h):
    kinds = [*(("ineq", u) for u in g), *(("eq", u) for u in h)]
    constraints = [{"type": kind, "fun": numeric(u)} for kind, u in kinds]
    return minimize(numeric(f), [0.1, 0.2], method="SLSQP", constraints=constraints, tol=1e-12).x


def scipy_minimum(function, start):
    options = {"xatol": 1e-9, "fatol": 1e-14}
    return minimize(numeric(function), start, method="Nelder-Mead", options=options).x


def floats(values):
    return np.array([float(value) for value in values])


@pytest.mark.parametrize("method", ["exterior-penalty", "barrier", "multiplier"])
def test_limits_against_scipy(method, sample):
    for seed in sample(50):
        text, f, g, h = random_problem(seed, equalities=method != "barrier")
        solution = solve(method, text)
        assert solution.status == "optimal", text
        x = floats(solution.x.values())
        assert x == pytest.approx(scipy_optimum(f, g, h), abs=1e-4), text
        if solution.path and method != "multiplier":
            factor = {SIGMA: 10**14, R: sympy.Rational(1, 10**14)}
            path = [sympy.S(entry).subs(factor).evalf(60) for entry in solution.path]
            assert floats(path) == pytest.approx(x, abs=1e-5), text


def test_a_table_of_iterates_against_scipy(sample):
    for seed in sample(40):
        text, f, g, h = random_problem(seed)
        solution = solve("exterior-penalty", text, sigma=[1, 10])
        penalty = sum(sympy.Min(0, u) ** 2 for u in g) + sum(u**2 for u in h)
        assert (solution.status, len(solution.steps)) == ("stopped", 2)
        for step in solution.steps:
            expected = scipy_minimum(f + step.factor * penalty, floats(step.x) + 0.1)
            assert floats(step.x) == pytest.approx(expected, abs=1e-5), text


def test_rounds_against_scipy(sample):
    for seed in sample(40):
        text, f, g, h = random_problem(seed)
        w, v = [0] * len(g), [0] * len(h)
        for step in solve("multiplier", text, sigma=2, iterations=3).steps:
            assert floats((*step.w, *step.v)) == pytest.approx([*w, *v], abs=1e-4), text
            phi = f + sum(sympy.Max(0, m - 2 * u) ** 2 for m, u in zip(w, g, strict=True)) / 4
            phi += sum(u**2 - m * u for m, u in zip(v, h, strict=True))
            x = scipy_minimum(phi, floats(step.x) + 0.1)
            assert floats(step.x) == pytest.approx(x, abs=1e-4), text
            w = [max(0, m - 2 * numeric(u)(x)) for m, u in zip(w, g, strict=True)]
            v = [m - 2 * numeric(u)(x) for m, u in zip(v, h, strict=True)]


def test_nested_roots_are_found_and_the_table_follows_them():
    problem = "min (x1 + 1)^3/12 + x2; x1 >= 1; x2 >= 0"
    path = solve("barrier", problem, barrier="inverse").path
    assert path == (sympy.sqrt(1 + 2 * sympy.sqrt(R)), sympy.sqrt(R))
    table = solve("barrier", problem, barrier="inverse", r=["1", "1/4"])
    assert floats(table.x.values()) == pytest.approx([2**0.5, 0.5], abs=1e-9)
    assert "x1 ≈" in str(table)


def test_a_limit_is_exact_where_the_path_has_no_formula():
    solution = solve("barrier", "min (x + 1)^2; x >= 0", barrier="inverse")
    assert (solution.status, solution.x, solution.path) == ("optimal", {"x": 0}, None)
    assert solution.to_dict()["equation"] == "-r + 2*x**3 + 2*x**2 = 0"


@pytest.mark.parametrize("method", ["exterior-penalty", "barrier", "multiplier"])
def test_many_optima_no_feasible_point_and_no_optimum(method):
    assert solve(method, "min x1 + x2; x1 + x2 >= 1").objective == 1
    assert solve(method, "min x^2; x >= 2; x <= 1").status == "infeasible"
    unbounded = solve(method, "max x; x >= 0")
    assert (unbounded.status, unbounded.x) == ("undecided", None)


def test_a_local_optimum_is_not_called_optimal():
    solution = solve("exterior-penalty", "min x^3 - 3x; x <= 1/2")
    assert (solution.status, solution.x) == ("done", {"x": Fraction(1, 2)})
    assert (solution.unbounded_below, solution.ray) == (True, (-1,))


def test_with_no_closed_form_the_page_offers_the_table():
    solution = solve("barrier", "min exp(x); x >= 0")
    assert (solution.status, solution.reason) == ("undecided", "equations")
    assert "r: 1, 0.1, 0.01" in str(solution)


def test_a_search_leaves_a_saddle_and_gives_up_where_there_is_no_minimum():
    saddle = solve("exterior-penalty", "min -x1 x2; x1^2 + x2^2 <= 2", sigma=[1])
    assert abs(floats(saddle.x.values())) == pytest.approx([1.125**0.5] * 2)
    assert solve("barrier", "min -x; x >= 0", r=[1]).status == "undecided"


@pytest.mark.parametrize(("sigma", "converges"), [(1, False), (3, False), (6, True)])
def test_a_factor_that_is_too_small_is_pointed_out(sigma, converges):
    solution = solve("multiplier", "min x1^2 - 3x2 - x2^2; x2 = 0", sigma=sigma)
    assert (solution.convergence == "contraction") == converges
    assert ("too small" in str(solution)) != converges


def test_rounds_stop_when_the_update_changes_nothing():
    solution = solve("multiplier", "min x1 + 2x2; x1, x2 >= 0", sigma=1, iterations=9)
    assert (solution.status, len(solution.steps), solution.w) == ("optimal", 2, (1, 2))


def test_a_variable_keeps_its_name_from_the_factor():
    assert solve("barrier", "min r; r >= 1").to_dict()["path"] == ["rho + 1"]


@pytest.mark.parametrize(
    ("method", "options", "cause"),
    [
        ("exterior-penalty", {"sigma": [1, 0]}, "must be positive"),
        ("exterior-penalty", {"start": "(1)"}, "for a table"),
        ("barrier", {"r": [1], "start": "(1)"}, "not defined at this point"),
        ("barrier", {"r": [1], "start": "(2, 2)"}, "1 entries"),
        ("multiplier", {"iterations": 2}, "need sigma"),
        ("multiplier", {"iterations": 0, "sigma": 1}, "from 1 to"),
        ("multiplier", {"multipliers": "(1, 2)"}, "has 1 of them"),
        ("multiplier", {"multipliers": "(-1)"}, "cannot be negative"),
    ],
)
def test_refusals(method, options, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        exactopt.solve("min x^2; x >= 1", method=method, **options)
