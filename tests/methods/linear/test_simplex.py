from collections import Counter
from fractions import Fraction

import pytest
import sympy

import exactopt
from exactopt.numbers.polynomial import M
from tests.support.programs import has_one_optimum, highs, random_program

BEALE = """
min -3/4 x4 + 20x5 - 1/2 x6 + 6x7
x1 + 1/4 x4 - 8x5 - x6 + 9x7 = 0
x2 + 1/2 x4 - 12x5 - 1/2 x6 + 3x7 = 0
x3 + x6 = 1
x >= 0
"""
SMALL = "max 3x1 + 5x2; x1 + x2 <= 6; x1 + 3x2 <= 12; 2x1 + x2 <= 11; x >= 0"
REDUNDANT = "min x1 + 2x2 + 4x3; x1 + x2 + x3 = 6; 2x1 - x2 + 3x3 = 4; 3x1 + 4x3 = 10; x >= 0"


def test_random_programs_agree_with_highs(sample):
    seen = Counter()
    for seed in sample(2000):
        program = random_program(seed)
        status, value = highs(program)
        unique = has_one_optimum(program, value) if status == "optimal" else None
        rule = ("dantzig", "bland", "lexicographic")[seed % 3]
        for method in ("two-phase", "big-m", "revised", "revised-big-m"):
            solution = exactopt.solve(program.text, method=method, rule=rule)
            assert (solution.status, solution.unique) == (status, unique), seed
            assert solution.certificate is not None
            assert solution.objective == (
                value if value is None else pytest.approx(value, abs=1e-7)
            )
        seen.update([status, f"unique {unique}"])
        seen["redundant"] += bool(exactopt.solve(program.text).redundant)
    assert len(+seen) == 7, "every kind of ending must be among the programs"


def test_another_optimum_is_feasible_and_as_good(sample):
    found = 0
    for seed in sample(2000):
        solution = exactopt.solve(random_program(seed).text, method="big-m")
        if other := solution.alternative:
            way = other.direction or [0] * len(other.point)
            point = [p + 7 * d for p, d in zip(other.point, way, strict=True)]
            program = solution.certificate.program
            assert program.is_feasible(point)
            assert program.value(point) == solution.objective
            assert point != list(solution.x.values())
            found += 1
    assert found > 10


def test_every_table_is_the_inverse_of_its_basis_times_the_first(sample):
    for seed in sample(300):
        text = random_program(seed).text
        steps = exactopt.solve(text, method="big-m").steps
        revised = exactopt.solve(text, method="revised-big-m").steps
        first = sympy.Matrix(steps[0].rows).row_join(sympy.Matrix(steps[0].rhs))
        costs = sympy.Matrix([steps[0].tableau.costs])
        for step, twin in zip(steps, revised, strict=True):
            chosen = [step.columns.index(name) for name in step.basis]
            inverse = first[:, chosen].inv()
            assert sympy.Matrix(step.rows).row_join(sympy.Matrix(step.rhs)) == inverse * first
            assert sympy.Matrix(twin.inverse) == inverse
            reduced = costs[:, chosen] * inverse * first[:, :-1] - costs
            assert sympy.Matrix([step.reduced]) == reduced.expand()


def test_big_m_keeps_m_as_a_symbol():
    solution = exactopt.solve(exactopt.example("big-m"))
    assert solution.steps[0].reduced == (6 * M - 3, 1 - M, 1 - 3 * M, 0, M, 0, 0)
    assert solution.steps[0].value == -4 * M
    assert solution.pivots == (("x3", "x7"), ("x2", "x6"), ("x1", "x4"))
    assert (solution.x, solution.objective) == ({"x1": 4, "x2": 1, "x3": 9}, 2)
    assert solution.duals == (Fraction(1, 3), Fraction(-1, 3), Fraction(-2, 3))


def test_big_m_is_not_fooled_by_huge_costs():
    text = "max 1e60 x1; x1 + x2 = 1; 2x1 + 2x2 + 2x3 = 2; x1 - x3 <= 1/2; x >= 0"
    assert exactopt.solve(text, method="big-m").objective == 10**60 // 2


def test_an_open_column_proves_nothing_while_an_artificial_is_positive():
    text = "max x1; x2 <= 1; 2x2 >= 3; x1, x2 >= 0"
    for rule in ("dantzig", "bland"):
        assert exactopt.solve(text, method="big-m", rule=rule).status == "infeasible"


@pytest.mark.parametrize(
    ("rule", "pivots", "cycled"),
    [("dantzig", 12, True), ("bland", 6, False), ("lexicographic", 2, False)],
)
def test_beales_example_ends_under_every_rule(rule, pivots, cycled):
    solution = exactopt.solve(BEALE, rule=rule)
    assert (solution.objective, len(solution.pivots), solution.cycled) == (
        Fraction(-5, 4),
        pivots,
        cycled,
    )


def test_a_redundant_row_is_dropped_and_gets_no_price():
    solution = exactopt.solve(REDUNDANT, method="revised")
    assert solution.redundant == (3,)
    assert solution.duals == (Fraction(5, 3), Fraction(-1, 3), 0)
    assert len(solution.steps[-1].inverse) == 2


def test_an_artificial_left_at_zero_is_driven_out():
    solution = exactopt.solve("max x1 + x2; -x1 - x2 = 0; x1 <= 3; x >= 0")
    assert solution.pivots[0] == ("x1", "y")
    assert [step.phase for step in solution.steps[:3]] == [1, 1, 2]


def test_a_zero_reduced_cost_alone_is_not_a_second_optimum():
    assert exactopt.solve("min x1; x1 >= -2").unique


def test_a_program_with_no_rows():
    assert exactopt.solve("min x1 + 2; x1 >= 0").objective == 2
    assert exactopt.solve("min -x1; x1 >= 0").ray.direction == (1,)


def test_forced_pivots_come_first_and_run_through_both_phases():
    assert exactopt.solve(SMALL, pivots="x1/x5").pivots[0] == ("x1", "x5")
    forced = (("x1", "y2"), ("x2", "y1"))
    assert exactopt.solve(REDUNDANT, pivots=forced).pivots == forced


def test_a_given_basis_keeps_its_row_order():
    first = exactopt.solve(SMALL, basis="x3, x4, x1").steps[0]
    assert (first.basis, first.rhs) == (
        ("x3", "x4", "x1"),
        tuple(Fraction(n, 2) for n in (1, 13, 11)),
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"pivots": "x1/x3"}, "ratio of x3 is 6, but that of x5 is only 11/2"),
        ({"pivots": "x3/x4"}, "x3 is basic already"),
        ({"pivots": "x9/x4"}, "x9 is not a column"),
        ({"pivots": "x2/x4, x1/x3, x4/x2"}, "does not improve"),
        ({"basis": "x1, x4, x5"}, "not feasible: x5 = -1"),
        ({"basis": "x3, x3, x5"}, "singular"),
        ({"basis": "x3"}, "one variable for each row"),
        ({"artificials": "z"}, "artificials"),
    ],
)
def test_an_illegal_start_or_pivot_is_refused(options, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(SMALL, **options)


@pytest.mark.parametrize(
    ("text", "options", "columns"),
    [
        ("min x1 + x2; 2x1 + 2x2 >= 1; x >= 0", {}, "x1 x2 x3 y"),
        ("min x1 + x2; 2x1 + 2x2 >= 1; x >= 0", {"style": "cb"}, "x1 x2 x3 x4"),
        ("min x + y; 2x + 2y >= 1; x, y >= 0", {}, "x y s1 a1"),
        ("max s1 + b; s1 + b <= 1; b <= 2; s1, b >= 0", {"artificials": "all"}, "b s1 s2 s3 y1 y2"),
        ("min x1 + x3; 2x1 + 2x3 <= 1; x3 >= 0", {}, "x3 x4 x5 x6"),
    ],
)
def test_added_variables_never_take_a_name_in_use(text, options, columns):
    assert exactopt.solve(text, **options).steps[0].columns == tuple(columns.split())
