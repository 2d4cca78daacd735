"""The methods of feasible directions, against worked figures, HiGHS and the K-T test."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
import sympy

import exactopt
from tests.support.programs import Program, highs
from tests.support.quadratics import oracle, random_quadratic

METHODS = ("zoutendijk", "gradient-projection", "reduced-gradient", "frank-wolfe")
NOISE = Fraction(1, 10**40)
TRIANGLE = "min (x1 - 3)^2 + (x2 - 4)^2; x1 + 2x2 <= 6; x1, x2 >= 0"


def solved(text, method, start, **options):
    return exactopt.solve(text, method=method, start=start, **options).to_dict()


def iterations(result):
    return [step for step in result["steps"] if step["kind"] == "iteration"]


def number(text):
    return sympy.Rational(text) if "." in text else sympy.sympify(text)


def feasible_problem(seed, shapes, nonnegative):
    """A random quadratic program, with its rows moved where needed so that a start is feasible."""
    program = random_quadratic(seed, shapes, nonnegative=nonnegative)
    start = random.Random(seed).choices([0, 0, 1, 2], k=len(program.costs))
    rows = [
        (a, sign, b if replace(program, rows=[(a, sign, b)]).holds(start) else np.dot(a, start))
        for a, sign, b in program.rows
    ]
    return replace(program, rows=rows), f"({', '.join(map(str, start))})"


def assert_feasible_and_downhill(program, result):
    moves = [step for step in iterations(result) if "next" in step]
    for step in moves:
        x = [number(entry) for entry in step["next"]]
        for a, sign, b in program.rows:
            gap = sum(int(c) * entry for c, entry in zip(a, x, strict=False)) - int(b)
            assert {">=": gap, "<=": -gap, "=": -abs(gap)}[sign] > -NOISE
    heights = [step["phi"].replace("lambda", "0") for step in moves[:1]]
    heights += [step["next_value"] for step in moves]
    for earlier, later in pairwise(heights):
        assert sympy.N(later, 50) <= sympy.N(earlier, 50) + NOISE


@pytest.mark.parametrize("method", METHODS)
def test_random_quadratic_programs(method, sample):
    for seed in sample(100):
        program, start = feasible_problem(
            seed, ("definite", "semidefinite", "any"), method == "reduced-gradient" or seed % 2
        )
        solution = exactopt.solve(program.text, method=method, start=start, iterations=12)
        result = solution.to_dict()
        assert_feasible_and_downhill(program, result)
        assert solution.to_text().count("Answer") == 1
        if result["status"] == "optimal":
            point = f"({', '.join(result['x'].values())})"
            (test,) = exactopt.solve(program.text, method="kkt", point=point).to_dict()["points"]
            assert test["kt"]
            assert test["local"] is not False
        if program.is_convex and result["status"] in ("optimal", "unbounded"):
            status, best = oracle(program)
            assert result["status"] == status
            assert best is None or float(number(result["objective"])) == pytest.approx(best)


@pytest.mark.parametrize("method", METHODS)
def test_random_runs_in_decimals(method, sample):
    for seed in sample(20):
        program, start = feasible_problem(seed, ("definite",), nonnegative=True)
        text = replace(program, sense="min").text.replace("min", "min exp(x1/3) +")
        result = solved(text, method, start, iterations=12)
        assert_feasible_and_downhill(program, result)
        assert result["reason"] in ("iterations", "convex", "precision", "degenerate", "no-vertex")


def test_the_direction_problem_has_the_value_that_highs_finds(sample):
    for seed in sample(150):
        program, start = feasible_problem(seed, ("any",), nonnegative=False)
        result = exactopt.solve(program.text, method="feasible-direction", point=start).to_dict()
        x = np.array([int(entry) for entry in start.strip("()").split(",")])
        cone = [(a, sign, 0) for a, sign, b in program.rows if np.dot(a, x) == b]
        box = [(u, sign, b) for u in np.eye(len(x)) for sign, b in (("<=", 1), (">=", -1))]
        gradient = program.hessian @ x + program.costs
        least = highs(Program("min", list(gradient), cone + box, ["free"] * len(x)))[1]
        assert float(Fraction(result["slope"])) == pytest.approx(least, abs=1e-7)
        assert result["kt_point"] == (least > -1e-7)


@pytest.mark.parametrize("method", ["zoutendijk", "gradient-projection"])
def test_a_row_stays_active_in_decimals(method):
    text = "min exp(x1) + exp(2x2) + x3^4 + x1 x3/5; 3x1 + 7x2 + 11x3 >= 20; x1 - x4 = 1/3"
    steps = iterations(solved(text, method, "(3, 0, 1, 8/3)", iterations=15))
    first = next(k for k, step in enumerate(steps) if step["active"] and "." in step["x"][0])
    assert first < 5
    assert all(step["active"] == [1] for step in steps[first:])


def test_projection_drops_the_most_negative_multiplier():
    first, second, *_ = solved(TRIANGLE, "gradient-projection", "(0, 0)")["steps"]
    assert (first["w"], first["drop"]) == (["-6", "-8"], 3)
    assert (second["active"], second["direction"]) == ([2], ["0", "8"])


def test_a_tie_goes_to_the_greatest_direction_and_the_least_vertex():
    text = "min (x1 + x2 - 5)^2 + 0x3; x1 + x2 <= 2; x3 <= 1; x1, x2, x3 >= 0"
    assert solved(text, "zoutendijk", "(0, 0, 0)")["steps"][0]["direction"] == ["1", "1", "1"]
    assert solved(text, "frank-wolfe", "(0, 0, 0)")["steps"][0]["vertex"] == ["0", "2", "0"]


def test_a_tie_survives_an_irrational_gradient():
    text = "min exp(-x1 - 3x2); x1 + 3x2 <= 6; x1, x2 >= 0"
    for start in ("(1, 0)", "(2, 0)", "(1, 1)"):
        assert solved(text, "frank-wolfe", start)["steps"][0]["vertex"] == ["0", "2"]


def test_a_level_ray_does_not_make_the_linear_program_unbounded():
    text = "min exp(3x2 - x1); x1 - 3x2 <= 6; x1, x2 >= 0"
    for start in ("(1, 0)", "(2, 0)", "(1, 1)"):
        assert solved(text, "frank-wolfe", start)["x"] == {"x1": "6", "x2": "0"}


def test_an_optimal_face_with_no_least_point_gives_its_least_vertex():
    result = solved("min (x2 + 1)^2 + 0x1; x1 <= 3; x2 >= 0", "frank-wolfe", "(0, 1)")
    assert result["steps"][0]["vertex"] == ["3", "0"]


@pytest.mark.parametrize("method", METHODS)
def test_an_irrational_optimum_is_exact(method):
    result = solved("min x1^3 - 6x1; 0 <= x1 <= 3", method, "(0)")
    assert (result["scope"], result["x"]) == ("global", {"x1": "sqrt(2)"})


@pytest.mark.parametrize(
    ("text", "start", "status", "reason"),
    [
        ("min x1^2 - x2^2; -1 <= x2 <= 1", "(1, 0)", "undecided", "no-minimiser"),
        ("min x1^3; x1 >= -1", "(0)", "undecided", "inconclusive"),
        ("min -x1^2; -2 <= x1 <= 1", "(1/2)", "optimal", "second-order"),
        ("min x2^2 - x1; x1 >= 0", "(1, 0)", "unbounded", "unbounded"),
        ("min exp(x1) - 2x1; x1 >= 0", "(0)", "stopped", "precision"),
        ("min ln(x1); 0 <= x1 <= 2", "(1)", "unbounded", "unbounded"),
        ("min -sqrt(x1); 0 <= x1 <= 1", "(0)", "undecided", "domain"),
    ],
)
def test_the_endings(text, start, status, reason):
    solution = exactopt.solve(text, method="zoutendijk", start=start)
    assert (solution.status, solution.to_dict()["reason"]) == (status, reason)
    assert solution.to_text().count("Answer") == 1


def test_a_minimum_just_inside_the_domain_is_found():
    result = solved("min x1 - ln(x1)/100; 0 <= x1 <= 2", "zoutendijk", "(1)")
    assert (result["status"], result["x"]) == ("optimal", {"x1": "1/100"})


def test_a_basic_variable_at_zero_blocks_the_reduced_gradient():
    text = "min (x2 - 1)^2 + x1^2; x1 + x2 <= 0; x1, x2 >= 0"
    result = solved(text, "reduced-gradient", "(0, 0)")
    assert (result["reason"], result["steps"][-1]["step_max"]) == ("degenerate", "0")


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (TRIANGLE, {"method": "zoutendijk"}, "start"),
        (TRIANGLE, {"method": "frank-wolfe", "start": "(1, 3)"}, "not feasible"),
        (TRIANGLE, {"method": "feasible-direction", "point": "(-1, 0)"}, "not feasible"),
        (TRIANGLE, {"method": "feasible-direction", "point": "(0, 0)", "direction": "(1)"}, "x2"),
        ("min x1; x1^2 <= 1", {"method": "gradient-projection", "start": "(0)"}, "linear"),
        ("min x1^2; x1 < 1", {"method": "zoutendijk", "start": "(0)"}, "strict"),
        ("min x1 x2; x1 >= 0", {"method": "reduced-gradient", "start": "(0, 0)"}, "x2 is not"),
    ],
)
def test_refusals(text, options, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        exactopt.solve(text, **options)
