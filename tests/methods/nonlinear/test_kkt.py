from decimal import Decimal
from fractions import Fraction

import pytest
from sympy import E, Symbol, log, sqrt

import exactopt
from exactopt import InputError
from exactopt.model import limits

a = Symbol("a")


def solve(text, **options):
    """Also writes the page, so that every kind of ending is known to have one."""
    solution = exactopt.solve(text, **options)
    assert solution.to_text().count("Answer") == 1
    assert "答" in solution.to_latex(lang="zh")
    return solution


@pytest.mark.parametrize(
    ("text", "x", "objective", "proof"),
    [
        ("min x1^2 + x2^2; x1 + x2 = 1; 2x1 + 2x2 = 2", [0.5, 0.5], 0.5, "convex"),
        ("max x1 + x2; x1^2 + x2^2 <= 4", [sqrt(2), sqrt(2)], 2 * sqrt(2), "convex"),
        ("min exp(x1) + exp(x2); x1 + x2 = 2", [1, 1], 2 * E, "convex"),
        ("max ln(x1) + 2ln(x2); x1 + x2 <= 3", [1, 2], 2 * log(2), "convex-region"),
        ("min x + 4/x; x >= 0", [2], 4, "convex-region"),
        ("min x1^3 + x2^3; x1 + x2 = 2", [1, 1], 2, "convex-region"),
        ("min x2; x2 = exp(x1) - x1", [0, 1], 1, "lagrangian"),
        ("min abs(x1) + abs(x2); x1 + 2x2 >= 2", [0, 1], 1, "corner"),
        ("min sqrt(x1^2 + x2^2)", [0, 0], 0, "bound"),
        ("min 100(x2 - x1^2)^2 + (1 - x1)^2", [1, 1], 0, "bound"),
        ("min sqrt(x1) + x2; x1 + x2 = 4; x2 >= 0", [4, 0], 2, "bounded"),
        ("min x1 + x2; x1 x2 >= 1; x1, x2 >= 0", [1, 1], 2, "coercive"),
        ("min x1^4 + x2^4 - 4x1 x2", [-1, -1], -2, "coercive"),
    ],
)
def test_an_optimum_comes_with_its_proof(text, x, objective, proof):
    solution = solve(text)
    assert (solution.status, solution.scope, solution.proof) == ("optimal", "global", proof)
    assert (list(solution.x.values()), solution.objective) == (x, objective)


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("min x1^2; x1 + x2 >= 2; x1 + x2 <= 1", "infeasible"),
        ("min x1; x1 x2 >= 1; x1 >= 0; x2 <= 0", "infeasible"),
        ("min x1 x2; x2 = x1^2", "unbounded"),
        ("min (3x1 - 2x2)^2 - x1; x2 >= 0", "unbounded"),
        ("min x1; x1 x2 >= 1; x1, x2 >= 0", "done"),
        ("min exp(x)", "done"),
    ],
)
def test_no_optimum(text, status):
    solution = solve(text)
    assert (solution.status, solution.x) == (status, None)
    assert status == "infeasible" or solution.attained is False


def test_a_local_optimum_is_not_called_global():
    solution = solve("min (x2 - x1^2)(x2 - 2x1^2) + x1^2")
    assert (solution.status, solution.scope) == ("done", None)


def test_an_optimum_where_the_qualification_fails():
    solution = solve("min x1 + x2; x1^2 + x2^2 <= 0")
    assert (solution.status, solution.points) == ("optimal", ())
    assert [point.x for point in solution.fritz_john] == [(0, 0)]


def test_a_continuum_is_told_from_a_family_with_one_good_member():
    assert solve("max x1^2 + x2^2; x1^2 + x2^2 <= 1").continuum
    assert not solve("max x1 x2; x1 + x2 <= 2; x1, x2 >= 0").continuum


def test_each_rejected_solution_says_why():
    cases = solve("min (x1 - 2)^2 + x2^2; x1 <= 1; x2 >= -1").cases
    assert [(s.outcome, s.fault) for case in cases for s in case.solutions] == [
        ("infeasible", 1),
        ("kt", None),
        ("infeasible", 1),
        ("negative-multiplier", 2),
    ]


@pytest.mark.parametrize(
    ("text", "point", "kt", "second_order", "local"),
    [
        ("min x1 x2; x1, x2 >= 0", "(0, 0)", True, "inconclusive", None),
        ("min x1^2 + 3x1 x2 + x2^2; x1, x2 >= 0", "(0, 0)", True, "sufficient", True),
        ("min x1^2 - 3x1 x2 + x2^2; x1, x2 >= 0", "(0, 0)", True, "violated", False),
        ("min x1^2 + x1 x2; x1 >= 0", "(0, 0)", True, "violated", False),
        ("min 2x2 + x1^2; x1^2 + (x2 + 1)^2 = 1", "(0, 0)", True, "inconclusive", False),
        ("max x1 + x2; x1^2 + x2^2 = 4", "(sqrt(2), sqrt(2))", True, "sufficient", True),
        ("min x1; x2 <= x1^3; x2 >= 0", "(0, 0)", False, None, None),
        ("min ln(x1) + x2; x2 >= 0", "0, 0", False, None, False),
        ("min abs(x1) + x2; x2 >= 0", "(0, 0)", False, None, None),
    ],
)
def test_a_given_point(text, point, kt, second_order, local):
    (test,) = solve(text, point=point).points
    assert (test.kt, test.second_order, test.local) == (kt, second_order, local)


def test_the_ranges_of_a_parameter():
    ranges = solve(
        "min x1^2 + a x1 x2 + 2x2^2", method="kkt", parameters="a", point="(0, 0)"
    ).ranges
    assert str(ranges.sufficient) == "((-2*sqrt(2), 2*sqrt(2)),)"
    assert str(ranges.local) == "([-2*sqrt(2), 2*sqrt(2)],)"


def test_parameters_as_coefficients():
    solution = solve("max x1 x2; x1 + x2 <= a; x1, x2 >= 0", parameters="a", assume="a > 0")
    assert (solution.status, solution.objective) == ("optimal", a**2 / 4)
    points = solve("min (x - a)^2; x >= 0", parameters="a").points
    assert [(point.x, point.conditions) for point in points] == [
        ((a,), (a >= 0,)),
        ((0,), (-2 * a >= 0,)),
    ]


def test_without_a_closed_form_the_point_is_numerical():
    solution = solve("min exp(x) + x^2")
    assert (solution.status, solution.reason) == ("undecided", "equations")
    assert solution.x == {"x": Decimal("-0.3517337")}


def test_time_runs_out():
    solution = solve("min x^1000 - x", timeout="0.2")
    assert (solution.status, solution.reason) == ("undecided", "timeout")


def test_past_the_limit_on_cases_a_convex_program_is_still_solved(monkeypatch):
    monkeypatch.setattr(limits, "ACTIVE_SETS", 2)
    solution = solve("max x1 + x2; x1^2 + x2^2 <= 4; x1, x2 >= 0")
    assert (solution.status, solution.reason, solution.x["x1"]) == ("optimal", "cases", sqrt(2))


@pytest.mark.parametrize(
    ("text", "types"),
    [
        ("min x^3 - 3x", ["maximum", "minimum"]),
        ("min x1^3 - 3x1 x2^2", ["saddle"]),
        ("min x1^2 - x2^4", ["saddle"]),
        ("max x1^4 + x2^2", ["minimum"]),
        ("min x^5 - x^4", ["maximum", "minimum"]),
        ("min (x2 - x1^2)(x2 - 2x1^2)", ["undecided"]),
    ],
)
def test_the_types_of_stationary_points(text, types):
    assert [point.type for point in solve(text).points] == types


def test_the_dual_of_a_linear_program_has_its_equations():
    solution = solve("min 2x1 + 3x2; x1 + x2 >= 1; x1, x2 >= 0", method="lagrange-dual")
    assert (solution.w, solution.theta_max, solution.gap) == ((2, 0, 1), 2, 0)
    assert solution.to_dict()["finite_if"] == ["-w1 - w2 + 2 = 0", "-w1 - w3 + 3 = 0"]


def test_duals_of_programs_that_are_not_convex():
    closed = solve("min x1 x2; x1^2 + x2^2 <= 2", method="lagrange-dual")
    assert (closed.w, closed.gap) == ((Fraction(1, 2),), 0)
    assert closed.to_dict()["finite_if"] == ["(2*w1 - 1)*(2*w1 + 1) >= 0"]
    assert solve("min -x^2; -1 <= x <= 2", method="lagrange-dual").to_dict()["gap"] == "oo"
    assert solve("min -x^2; x <= 1", method="lagrange-dual", domain="0 <= x <= 2").gap is None


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("min x^2; x < 3", {}, "strict"),
        ("min x^2 + sqrt(-1)", {}, "no real value"),
        ("min x^2\ntimeout: 0", {}, "line 2, column 10: timeout"),
        ("min x^2; x >= 1", {"method": "stationary"}, "no constraint"),
        ("min x1^2 + x2; x2 >= 1", {"point": "(1, 2, 3)"}, "2 entries, not 3"),
        ("min x1^2 + x2; x2 >= 1", {"point": "(1, b)"}, "b is neither"),
        ("min x^2", {"assume": "x > 0"}, "x is not a parameter"),
        ("min a x^2", {"parameters": "a", "assume": "a > 1, a < 0"}, "no value"),
        ("min x^2", {"method": "lagrange-dual", "domain": "y >= 0"}, "y is not in the problem"),
    ],
)
def test_what_is_refused(text, options, cause):
    with pytest.raises(InputError, match=cause):
        exactopt.solve(text, **options)
