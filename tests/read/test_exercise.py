from fractions import Fraction

import pytest

import exactopt
from exactopt.api.posing import pose
from exactopt.model.linear import relaxation
from exactopt.read.exercise import read_exercise
from exactopt.read.passage import Source

CLEAN = "max 3/2 x1 + 4x2\ns.t. 2x1 + 3x2 <= 12\n     x1 - x2 >= -1/2\n     x1, x2 >= 0\n"


def program(exercise):
    return relaxation(pose(exercise, {}).page.problem)


def problem(text):
    return read_exercise(Source.of(text).whole().lines(), {}, {}).problem


@pytest.mark.parametrize(
    "text",
    [
        "max z=1.5*x1+4*x2 st 2*x1+3*x2=<12; x1-x2=>-.5, x>=0",
        "Maximise 1½x₁ + 4·x₂\nsubject to:\n2x₁ + 3x₂ ⩽ 12 ①\nx₁ − x₂ ≥ −½ ②\nx₁, x₂ ≧ 0",
        "第一题\n目标函数：最大化 z＝１.５ｘ１＋４ｘ２\n"
        "约束条件：２ｘ１＋３ｘ２≤１２，ｘ１－ｘ２≥－０.５；ｘ１、ｘ２≥０。",
        "Week: 3\nMax flow of cash\n\nMAX\n f(x1, x2) = 3/2x1 +\n 4x2\nSuch that\n"
        "2(x1 + x2) + x2 <= 12  (1)\n2x1 + 1/2 >= x1 + x2  (2)\nx_j >= 0 (j = 1, 2)  # signs",
        r"$$\begin{aligned} (3) \max_{x} \quad & \frac{3}{2}x_{1} + 4\,x_2 \\ \text{s. t.} \quad &"
        r" 2x_1 + 3 \cdot x_2 \leqslant 12, \\[2pt] & x_1 - x_2 \ge -\frac12 \tag{2} \\"
        r" & x_j \geq 0, \quad j = 1, \ldots, 2. \end{aligned}$$",
        r"\max 15e-1x1 + 2^2 x2 \\ \left\{\begin{array}{l} 2x1+3x2 \le 12 \\ x1-x2 \ge -0.5 \\"
        r" 0 \le x1, 0 \le x2 \end{array}\right.",
        "    Method: Two Phase\n    max 3x1/2 + 4x2\n"
        "    12 >= 2x1 + 3x2\n    x1 - x2 >= -1/2\n    xj >= 0",
    ],
)
def test_other_ways_of_writing_give_the_clean_problem(text):
    assert program(text) == program(CLEAN)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "gb18030", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_any_ordinary_encoding_and_line_end(encoding, newline, tmp_path):
    path = tmp_path / "exercise.txt"
    path.write_bytes(CLEAN.replace("4x2", "4×x2").replace("\n", newline).encode(encoding))
    assert program(path) == program(str(path)) == program(CLEAN)


def test_decimals_are_exact():
    assert exactopt.solve("max x1; 0.1x1 <= 0.3").objective == 3
    assert program("max 2.5E-1x1 + .1x2").costs == (Fraction(1, 4), Fraction(1, 10))


def test_variables_are_in_natural_order_and_free_unless_signed():
    found = program("min x10 + x2 + b; x2 >= 0; b <= 0")
    assert found.variables == ("b", "x2", "x10")
    assert found.signs == ("nonpositive", "nonnegative", "free")


def test_a_bound_is_a_row_at_its_place():
    found = program("min x1; 1 <= x1 <= 4; x2 + x1 <= 9; 0 <= x2 <= 3")
    assert [(row.relation, row.rhs) for row in found.rows] == [
        (">=", 1),
        ("<=", 4),
        ("<=", 9),
        ("<=", 3),
    ]


def test_both_signs_on_one_variable_fix_it():
    assert exactopt.solve("max x1; x1 >= 0; x1 <= 0").objective == 0


@pytest.mark.parametrize(
    ("signs", "signed"),
    [
        ("x1, ..., x3 >= 0", "x1 x2 x3"),
        ("x_j >= 0, j = 2,...,4", "x2 x3 x4"),
        ("x_j >= 0 (j = 1, 3)", "x1 x3"),
        ("xj>=0(j=1,2,…,3)", "x1 x2 x3"),
        ("x_i >= 0, i = 1, ..., n", "x1 x2 x3 x4"),
        ("x1, x2 >= 0, x3, x4 free", "x1 x2"),
    ],
)
def test_lists_of_names(signs, signed):
    found = program(f"min x1 + x2 + x3 + x4\n{signs}")
    assert len(found.variables) == 4
    assert [
        v for v, s in zip(found.variables, found.signs, strict=True) if s != "free"
    ] == signed.split()


@pytest.mark.parametrize(
    ("line", "kinds"),
    [
        ("x1, x2 >= 0 and integer", ["integer", "integer"]),
        ("x1, x2 ≥ 0，且为整数", ["integer", "integer"]),
        (r"x_j \in \{0,1\}", ["binary", "binary"]),
        ("x1 integer; x2 binary", ["integer", "binary"]),
    ],
)
def test_whole_variables(line, kinds):
    assert [domain.kind for domain in problem(f"max x1 + x2\n{line}").domains.values()] == kinds


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("x + y + xy^2", "x + y + x*y^2"),
        ("x₁² - x1x2", "x1^2 - x1*x2"),
        ("-x^2", "-(x^2)"),
        ("x^2^3", "x^8"),
        (r"e^{x} + √2 + \ln x", "exp(x) + sqrt(2) + ln(x)"),
    ],
)
def test_expressions_mean_what_they_do_on_paper(typed, meant):
    assert problem(f"min {typed}").objective == problem(f"min {meant}").objective


def test_a_parameter_is_split_off_a_name():
    assert problem("parameters: λ\nmin λx1 + lambdax2").variables == ("x1", "x2")


@pytest.mark.parametrize(
    ("line", "column", "word"),
    [
        ("2x1 + 1,5x2 <= 7", 8, "comma"),
        ("x1/(2 - 2) <= 7", 3, "zero"),
        ("x1^9999 <= 7", 3, "exponent"),
        ("9^9^9 x1 <= 7", 2, "exponent"),
        ("1e99999 x1 <= 7", 1, "exponent"),
        ("(9^999)^999 x1 <= 7", 8, "digits"),
        ("2x1 + x2 - 7", 13, "relation"),
        ("x1 x2 <= 7", 1, "linear"),
        ("sqrt(2) x1 <= 7", 1, "rational"),
        ("2(x1 + x2 <= 7", 2, "bracket"),
        ("x1 + x2) <= 7", 8, "bracket"),
        ("(" * 60 + "x1" + ")" * 60 + " <= 1", 51, "limit"),
        ("x1 < 7", 1, "strict"),
        ("x₁ + X2 <= 7", 6, "case"),
        ("x1 <= <= 7", 7, "syntax"),
        ("x1 <= 1 000", 9, "syntax"),
        ("x1.real <= 7", 3, "syntax"),
        ('__import__("os")', 1, "syntax"),
        (r"\sum x_j \le 4", 1, "syntax"),
        (r"2\frac{1}{2} x_1 \le 4", 1, r"2 \+ 1/2 or 2 \* 1/2"),
        ("0 <= x1, x2 <= 4", 10, "both bounds"),
        ("2e1 + e1 <= 4", 1, "power of ten"),
        ("min x1", 1, "objective"),
        ("rul: bland", 1, "'rul'(.|\n)*'rule'"),
        ("Methd: big-m", 1, "'method'"),
        ("method: simplx", 9, "'simplex'"),
        ("style: fancy", 8, "style"),
        ("pivots: x1/x3, x2", 16, "pivot"),
        ("x1 integer", 1, "integer"),
    ],
)
def test_a_refusal_names_the_line_the_column_and_the_cause(line, column, word):
    with pytest.raises(exactopt.InputError, match=word) as caught:
        exactopt.solve(
            f"# a comment\nmax x1 + x2\n{line}\nx1, x2 >= 0",
            method=None if "method" in line else "simplex",
        )
    assert (caught.value.line, caught.value.column) == (3, column)


def test_a_refusal_shows_the_line_with_a_caret():
    with pytest.raises(exactopt.InputError) as caught:
        exactopt.solve("max x1\n约束：x1 + ? <= 3")
    assert str(caught.value).splitlines()[1:3] == ["    约束：x1 + ? <= 3", "               ^"]


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("", "no objective"),
        ("x1 <= 3", "no objective"),
        ("max\ns.t. x1 <= 3", "empty"),
        ("max 5", "no variable"),
        ("max z = x1\nz <= 3", "names the objective"),
        ("rule: bland\nrule: dantzig\nmax x1", "twice"),
        ("missing.txt", "cannot read missing.txt"),
        (b"\x89PNG\x00\x00\x00\x00\x00", "not text"),
    ],
)
def test_an_exercise_that_poses_nothing_is_refused(text, word):
    with pytest.raises(exactopt.InputError, match=word):
        exactopt.solve(text)


@pytest.mark.parametrize(
    "text",
    [
        "max 1.5x1 + 4x2\ns.t. (1) 2x1 + 3x2 <= 12\n(2) x1 - x2 >= -1/2\nx >= 0",
        "max 1.5x1 + 4x2\n1. 2x1 + 3x2 <= 12\n2. x1 - x2 >= -1/2\n3. x1, x2 >= 0",
        "max 1.5x1 + 4x2\n① 2x1 + 3x2 <= 12\n② x1 - x2 >= -1/2\nx >= 0",
        "max (1.5) x1 + (4) x2\n(2) x1 + (3) x2 <= 12\n(1) x1 + (-1) x2 >= -1/2\nx >= 0",
    ],
)
def test_constraints_may_be_numbered_in_front(text):
    assert program(text) == program(CLEAN)


def test_bracketed_coefficients_that_happen_to_count_up_are_kept():
    assert exactopt.solve("max (1) x1 + (1) x2; (1) x1 <= 4; (2) x2 <= 12; x >= 0").objective == 10
    assert exactopt.solve("min (-1) x1 + (0); (1) x1 <= 4; (2) x1 <= 6").objective == -3
    with pytest.raises(exactopt.InputError, match=r"line 3.*number, or a coefficient"):
        exactopt.solve("max x1\n(1) x1 + (-2) x2 <= 4\n(2) x2 <= 12")
