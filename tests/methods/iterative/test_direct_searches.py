import random
from itertools import islice

import numpy as np
import pytest
from scipy.optimize import minimize

from exactopt import InputError, solve
from tests.support import searches

METHODS = ("hooke-jeeves", "rosenbrock", "nelder-mead", "powell", "modified-powell")


def random_bowl(seed, quartic=True):
    """A strictly convex function of two or three variables: its text, f, and a start."""
    rng = random.Random(seed)
    size = rng.choice([2, 2, 3])
    rows = np.round([[rng.uniform(-0.4, 0.4) for _ in range(size + 1)] for _ in range(size)], 4)
    rows += np.eye(size, size + 1)
    powers = [2] * size + [4] * quartic
    rows = np.round([*rows, rows.sum(axis=0) / 2][: len(powers)], 4)
    names = [*(f"x{j + 1}" for j in range(size)), "3"]
    terms = (" + ".join(map("({:.4f})*{}".format, row, names)) for row in rows)
    text = "min " + " + ".join(map("({})^{}".format, terms, powers))
    start = np.array([rng.choice([-3, -2, 2, 3]) for _ in range(size)])
    return text, lambda x: ((rows @ [*x, 3]) ** powers).sum(), start


def givens(method, start):
    if method == "nelder-mead":
        return {"simplex": [start, *(start + np.eye(len(start), dtype=int))]}
    return {"start": start}


def point(solution):
    return [float(value) for value in solution.x.values()]


@pytest.mark.parametrize("method", METHODS)
def test_a_whole_run_ends_at_the_minimum_that_scipy_finds(method, sample):
    for seed in sample(20):
        text, f, start = random_bowl(seed)
        options = {"tolerance": "1/10^5", "iterations": 400, **givens(method, start)}
        found = solve(text, method=method, **options)
        assert float(found.objective) == pytest.approx(minimize(f, start).fun, abs=1e-3), seed
        assert found.to_text(lang=("en", "zh")[seed % 2])


def test_the_iterates_are_those_of_a_run_in_floats(sample):
    for seed in sample(40):
        text, f, start = random_bowl(seed)
        for method, count, run in [
            ("hooke-jeeves", 12, searches.hooke_jeeves(f, start)),
            ("rosenbrock", 3, searches.rosenbrock(f, start)),
            ("powell", 2, searches.powell(f, start, modified=False)),
            ("modified-powell", 2, searches.powell(f, start, modified=True)),
        ]:
            *_, expected = islice(run, count)
            found = solve(text, method=method, start=start, iterations=count)
            assert point(found) == pytest.approx(expected, abs=1e-4), (seed, method)


def test_the_simplices_are_scipys(sample):
    """The two rules differ only in when they shrink, which neither does on a convex function."""
    for seed in sample(60):
        text, f, start = random_bowl(seed)
        simplex = givens("nelder-mead", start)["simplex"]
        found = solve(text, method="nelder-mead", simplex=simplex, iterations=15)
        options = {"initial_simplex": simplex, "maxiter": 16, "xatol": 0, "fatol": 0}
        expected = minimize(f, start, method="Nelder-Mead", options=options).final_simplex[0]
        assert np.allclose(sorted(np.array(found.simplex, dtype=float), key=f), expected), seed


def test_powell_finishes_a_quadratic_exactly_in_n_rounds(sample):
    for seed in sample(40):
        text, _, start = random_bowl(seed, quartic=False)
        found = solve(text, method="powell", start=start, iterations=len(start))
        assert (found.status, found.scope, found.objective) == ("optimal", "global", 0), seed


def test_a_failed_contraction_shrinks_the_simplex_towards_its_best_vertex():
    simplex = [(-2, 0), (2, 0), (2, 2)]
    found = solve("min (x^2 - 4)^2 + y^2", method="nelder-mead", simplex=simplex, iterations=1)
    assert found.steps[0].action == "shrink"
    assert found.simplex == ((-2, 0), (0, 0), (0, 1))
    assert "halfway" in str(found)


def test_rotated_directions_are_exactly_orthonormal():
    found = solve("min (x - 3)^2 + (y - 5)^2", method="rosenbrock", start=(0, 0), iterations=2)
    (a, b), (c, d) = next(step for step in found.steps if step.kind == "rotation").directions
    assert (a * a + b * b, a * c + b * d, c * c + d * d) == (1, 0, 1)
    assert not a.is_Rational


@pytest.mark.parametrize(
    ("text", "method", "start", "status", "words"),
    [
        ("min x + y", "rosenbrock", (0, 0), "stopped", "all the rounds allowed"),
        ("min x^2 + y^2", "rosenbrock", (0, 0), "optimal", "No trial has succeeded"),
        ("min x + y", "hooke-jeeves", (0, 0), "stopped", "last iteration allowed"),
        ("min x y", "hooke-jeeves", (0, 0), "undecided", "saddle"),
        ("min x + y^2 - ln(x)", "hooke-jeeves", (1, 1), "undecided", "outside the domain"),
        ("max x^2 - y^2", "modified-powell", (1, 1), "unbounded", "no lower bound"),
        ("min x^2 + y^2", "powell", (0, 0), "optimal", "global minimiser"),
        ("min abs(x - y) + abs(x + y)/2", "powell", (1, 1), "undecided", "No search has moved"),
    ],
)
def test_each_ending_is_explained(text, method, start, status, words):
    found = solve(text, method=method, start=start)
    assert found.status == status
    assert words in str(found)


def test_running_out_of_digits_is_not_taken_for_a_stall():
    found = solve("min x^4 + y^4 + (x - y)^2 - x", method="powell", start=(1, 2), iterations=50)
    assert found.iterations < 50
    assert found.status == "stopped"


@pytest.mark.parametrize(
    ("method", "options", "words"),
    [
        ("hooke-jeeves", {"start": (0, 0), "beta": 1}, "beta"),
        ("hooke-jeeves", {"start": (0, 0), "step": 0}, "step"),
        ("hooke-jeeves", {"start": (0, 0, 0)}, "start"),
        ("rosenbrock", {"start": (0, 0), "beta": "1/2"}, "beta"),
        ("rosenbrock", {"start": (0, 0), "step": (1, 1, 1)}, "step"),
        ("nelder-mead", {}, "needs the option 'simplex'"),
        ("nelder-mead", {"simplex": [(0, 0), (1, 0)]}, "simplex: give 3 vectors"),
        ("nelder-mead", {"simplex": [(0, 1), (1, 2), (3, 4)]}, "one hyperplane"),
        ("powell", {"start": (0, 0), "directions": [(1, 1), (-2, -2)]}, "independent"),
    ],
)
def test_what_is_refused(method, options, words):
    with pytest.raises(InputError, match=words):
        solve("min x^2 + y^2", method=method, **options)
