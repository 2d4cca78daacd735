import random

import numpy as np
import pytest
import sympy

import exactopt
from exactopt.methods.nonlinear.region import Condition, Region
from exactopt.methods.nonlinear.signs import signs

X = x1, x2 = sympy.symbols("x1 x2")
TERMS = [
    x1**2, x2**2, x1 * x2, x1**3, x2**4, x1**2 * x2, (x1 - x2) ** 2, (x1 + 2 * x2) ** 4, x1,
    sympy.exp(x1 - x2), x1 * sympy.exp(x1), sympy.sqrt(1 + x2**2), sympy.sin(x1),
    sympy.log(1 + x1**2),
]  # fmt: skip
WALLS = [x1, x2 - 1, 2 - x1, -x2, x1 + x2 - 1, 4 - x1**2 - x2**2, x2 - x1**2, x1 + 1]
CLOUD = np.random.default_rng(0).normal(size=(2, 6000)) * np.repeat([0.5, 2, 6], 2000)


def typed(expression):
    return str(expression).replace("**", "^")


def solve(**options):
    return exactopt.solve("method: convexity", **options)


def values(expression, points):
    return sympy.lambdify(X, expression)(*points) + np.zeros(points.shape[1])


def inside(walls, points):
    return np.all([values(g, points) >= -1e-9 for g in [sympy.S.One, *walls]], axis=0)


def random_function(rng):
    return sum(rng.choice([1, 1, 2, 3, -1]) * t for t in rng.sample(TERMS, rng.randint(1, 3)))


def test_a_sign_that_is_ruled_out_never_occurs(sample):
    proved = 0
    for seed in sample(100):
        rng = random.Random(seed)
        walls, function = rng.sample(WALLS, rng.randint(0, 3)), random_function(rng)
        function += rng.randint(-2, 2)
        allowed = signs(function, Region(X, tuple(map(Condition, walls))))
        lattice = np.mgrid[-3:4, -3:4].reshape(2, -1).astype(float)
        points = np.hstack([CLOUD, lattice])
        seen = values(function, points[:, inside(walls, points)])
        assert set(np.sign(seen[(seen == 0) | (abs(seen) > 1e-9)])) <= allowed, (function, walls)
        proved += len(allowed) < 3
    assert proved > len(sample(100)) // 4


def test_functions_against_the_eigenvalues_of_sampled_hessians(sample):
    verdicts = []
    for seed in sample(100):
        rng = random.Random(seed)
        walls, function = rng.sample(WALLS, rng.randint(0, 2)), random_function(rng)
        points = CLOUD[:, inside(walls, CLOUD)]
        if not points.size or function.free_symbols != set(X):
            continue
        solution = solve(function=typed(function), set=[f"{typed(g)} >= 0" for g in walls] or None)
        assert "Answer" in str(solution)
        matrix = sympy.hessian(function, X)
        for step in (step for step in solution.steps if step.kind == "verdict"):
            at = np.array([step.point.x], float).T if step.point else points
            sampled = np.array([values(entry, at) for entry in matrix]).T.reshape(-1, 2, 2)
            roots = np.linalg.eigvalsh(sampled if step.property == "convex" else -sampled)
            assert (roots[:, 0] >= -1e-9 * abs(roots).max(axis=1)).all() == step.holds, seed
            assert inside(walls, at).all()
        verdicts += [solution.convex, solution.concave]
    assert {True, False} <= set(verdicts)
    assert verdicts.count(None) <= len(verdicts) // 10


def test_sets_against_sampled_midpoints(sample):
    verdicts = []
    for seed in sample(60):
        rng = random.Random(seed)
        walls = [rng.randint(0, 4) - random_function(rng), 5 - x1 - x2, rng.choice(WALLS)]
        solution = solve(set=[f"{typed(g)} >= 0" for g in walls])
        assert "Answer" in str(solution)
        verdicts.append(solution.convex)
        if solution.convex:
            members = CLOUD[:, inside(walls, CLOUD)]
            assert inside(walls, (members + members[:, ::-1]) / 2).all(), seed
        elif solution.convex is False:
            ends = np.array(solution.steps[0].ends, float).T
            assert inside(walls, ends).all()
            assert not inside(walls, ends.mean(axis=1, keepdims=True)).any()
    assert {True, False} <= set(verdicts)


@pytest.mark.parametrize(
    ("relations", "convex"),
    [
        ("x1 x2 >= 1; x1, x2 >= 0", True),
        ("x1 x2 >= 1", False),
        ("x1^2 + x2^2 <= x3^2; x3 >= 0", True),
        ("x1^2 + x2^2 = 3", False),
        ("100 <= x1^2 + x2^2 <= 101", False),
        ("x2 <= ln(x1)", True),
        ("x2 >= 1/x1", False),
        ("abs(x1) + 2abs(x2 - 1) < 3", True),
        ("x1 + x2 = 1; x1 x2 >= 0", True),
        ("x1^2 + x2^2 = 0", None),
    ],
)
def test_sets(relations, convex):
    solution = solve(set=relations)
    assert solution.convex is convex
    assert ("undecided" in str(solution)) == (convex is None)


@pytest.mark.parametrize(
    ("function", "relations", "convex", "concave"),
    [
        ("f(x, y) = x^2 + xy + y^2", None, True, False),
        ("x ln(x)", None, True, False),
        ("x1 x2", "x1 + x2 >= 1; x1 + x2 <= 1", False, True),
        ("x1 x2", "x1 = 1; x2 = 2", True, True),
        ("sqrt(x1 x2)", "x1, x2 >= 0", False, True),
        ("-sqrt(x^2)", None, False, True),
        ("abs(x1) - abs(x2)", None, False, False),
        ("sin(x)", "0 <= x <= pi", False, True),
        ("exp(x) - x^2", "x >= 1", True, False),
        ("x^4 - x^2/1000", None, False, False),
    ],
)
def test_functions(function, relations, convex, concave):
    solution = solve(function=function, set=relations)
    assert (solution.status, solution.convex, solution.concave) == ("done", convex, concave)
    assert ("neither" in str(solution)) == (not convex and not concave)


def test_a_point_outside_the_set_refutes_nothing():
    solution = solve(function="x^3", set="x >= 0", point="(-1)")
    assert solution.convex
    assert solution.steps[2].definiteness == "negative-definite"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "no set or function"),
        ({"function": "1/x^2"}, "is defined is not convex"),
        ({"function": "x^2", "set": "x^2 >= 1"}, "only on a convex set"),
        ({"function": "ln(x)", "set": "x <= 0"}, "no point"),
        ({"function": "x1^3", "set": "x >= 0"}, "not a variable"),
        ({"function": "xy", "set": "x, y >= 0"}, "may be a product"),
        ({"function": "x1 x2", "point": "(1)"}, "2 entries"),
        ({"function": "sqrt(x)", "point": "(0)"}, "no Hessian"),
        ({"set": "x >= 0", "point": "(1)"}, "needs a function"),
        ({"function": "a x^2", "parameters": "a"}, "needs numbers"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        solve(**options)
