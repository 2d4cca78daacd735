import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import exactopt
from tests.support.programs import Program, highs, random_program

SIGNS = {"nonnegative": ">= 0", "nonpositive": "<= 0", "free": "free"}
LANGUAGES = ("en", "zh")
SMALL = "max 3x1 + 2x2; x1 + x2 <= 4; x1 <= 3; x >= 0"
OPEN_ROW = "parameters: b\nmin 2x1 + 3x2; x1 + x2 >= b; x1 + 2x2 >= 4; x >= 0"


def published_dual(program):
    """The dual as the JSON has it, with its coefficients found by putting in unit vectors."""
    dual = exactopt.solve(program.text, method="dual").to_dict()["dual"]
    origin = dict.fromkeys(dual["signs"], 0)

    def linear(text):
        constant = eval(text, {}, origin)
        return [eval(text, {}, origin | {w: 1}) - constant for w in origin], constant

    rows = []
    for constraint in dual["constraints"]:
        left, relation, right = constraint.rsplit(" ", 2)
        rows.append((linear(left)[0], relation, Fraction(right)))
    costs, constant = linear(dual["objective"])
    return Program(dual["sense"], costs, rows, [SIGNS[s] for s in dual["signs"].values()], constant)


def test_the_written_dual_has_the_same_optimal_value(sample):
    allowed = {"unbounded": {"infeasible"}, "infeasible": {"infeasible", "unbounded"}}
    for seed in sample(500):
        program = random_program(seed)
        (status, value), (dual_status, dual_value) = highs(program), highs(published_dual(program))
        assert dual_status in allowed.get(status, {"optimal"}), seed
        assert dual_value == pytest.approx(value, abs=1e-7)


@pytest.mark.parametrize("method", ["slackness", "primal-dual"])
def test_random_programs_agree_with_highs(method, sample):
    seen = Counter()
    for seed in sample(700):
        program = random_program(seed)
        solution = exactopt.solve(program.text, method=method, lang=LANGUAGES[seed % 2])
        status, value = highs(program)
        assert (solution.status, solution.objective) == (status, pytest.approx(value, abs=1e-7))
        assert ("Answer", "答")[seed % 2] in str(solution)
        seen[status] += 1
    assert len(seen) == 3


def test_slackness_tells_an_optimal_point_from_any_other(sample):
    seen = Counter()
    for seed in sample(500):
        program = random_program(seed)
        costs = random.Random(seed).choices(range(-3, 4), k=len(program.costs))
        if (x := exactopt.solve(replace(program, costs=costs).text).x) is None:
            continue
        value = program.constant + sum(map(Fraction.__mul__, x.values(), program.costs))
        solution = exactopt.solve(program.text, method="slackness", point=list(x.values()))
        assert solution.point_optimal == (highs(program)[1] == pytest.approx(value, abs=1e-7)), seed
        assert ("is not optimal" in str(solution)) != solution.point_optimal
        seen[solution.point_optimal] += 1
    assert len(seen) == 2


def test_the_dual_keeps_parameters_and_avoids_names_in_use():
    dual = exactopt.solve("parameters: a\nmax a w1 + 1; 2w1 <= 3", method="dual").to_dict()["dual"]
    assert dual == {
        "sense": "min",
        "objective": "1 + 3*u1",
        "constraints": ["2*u1 = a"],
        "signs": {"u1": "nonnegative"},
    }


@pytest.mark.parametrize("method", ["dual", "slackness", "primal-dual", "sensitivity"])
@pytest.mark.parametrize("sense", ["min", "max"])
def test_a_problem_with_no_rows(method, sense):
    solution = exactopt.solve(f"{sense} x1 + 2x2; x >= 0", method=method)
    assert solution.status in ("done", "optimal" if sense == "min" else "unbounded")
    assert "Answer" in solution.to_text()
    assert "Answer" in solution.to_latex()


def test_a_row_with_a_non_zero_multiplier_fixes_its_parameter():
    solution = exactopt.solve(OPEN_ROW, method="slackness", point="(2, 1)")
    assert (solution.parameter_values, solution.w) == ({"b": 3}, {"w1": 1, "w2": 1})


def test_a_row_that_need_not_be_tight_only_bounds_its_parameter():
    found = exactopt.solve(OPEN_ROW, method="slackness", point="(0, 2)").to_dict()
    assert (found["conditions"], found["w"]) == (["b <= 2"], {"w1": "0", "w2": "3/2"})
    assert "parameter_values" not in found


def test_an_assumption_can_rule_the_needed_value_out():
    solution = exactopt.solve(OPEN_ROW, method="slackness", point="(2, 1)", assume="b < 3")
    assert (solution.status, solution.point_optimal) == ("done", False)
    assert "No allowed value" in str(solution)


@pytest.mark.parametrize(
    ("exercise", "options", "words"),
    [
        (SMALL, {"point": "(4, 0)"}, "not feasible .* constraint 2 would read 4 <= 3"),
        (SMALL, {"dual_point": "(4, -1)"}, "not feasible for the dual: w2 must be >= 0"),
        (SMALL, {"point": "(1, 1, 1)"}, "2 entries, not 3"),
        (SMALL, {"point": "(3, 1)", "dual_point": "(2, 1)"}, "a point already"),
        (OPEN_ROW, {}, "b is a parameter"),
        (OPEN_ROW, {"dual_point": "(1, 1)"}, "only in a right-hand side of the dual"),
        (OPEN_ROW, {"point": "(2, 1)", "assume": "b > 3"}, "not feasible .* any assumed value"),
        (OPEN_ROW, {"point": "(2, 1)", "assume": "x1 > 3"}, "x1 is a variable"),
    ],
)
def test_slackness_refuses(exercise, options, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(exercise, method="slackness", **options)


def test_primal_dual_moves_w_between_restricted_problems():
    solution = exactopt.solve(exactopt.example("primal-dual"))
    updates = [step for step in solution.to_dict()["steps"] if step["kind"] == "dual-update"]
    assert [(step["theta"], step["v"], step["w"]) for step in updates] == [
        ("1", ["1", "1"], ["1", "1"]),
        ("2/3", ["1", "-1/2"], ["5/3", "2/3"]),
    ]
    assert solution.pivots == (("x1", "y2"), ("x2", "y1"))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"start": "(3, 0)"}, "not feasible for the dual"),
        ({"pivots": "x3/y2"}, "x3 is not active"),
        ({"pivots": "x1/y1"}, "y2 would go negative"),
    ],
)
def test_primal_dual_refuses(options, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(exactopt.example("primal-dual"), **options)
