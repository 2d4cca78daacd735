from fractions import Fraction

import pytest

import exactopt

EXERCISE = "max 4x1 + 3x2; 2x1 + x2 <= 10; x1 + x2 <= 7; x >= 0"
FIRST = """basis x1 x2 x3 x4 b
x3 2 1 1 0 10
x4 1 1 0 1 7
z -4 -3 0 0 0
"""
SECOND = """x1 1 1/2 1/2 0 5
x4 0 1/2 -1/2 1 2
z 0 -1 2 0 20
"""
THIRD = """x1 1 0 1 -1 3
x2 0 1 -1 2 4
z 0 0 1 2 24
"""
RIGHT = FIRST + SECOND + THIRD
BIG_M = "min 2x1 + 3x2; 2x1 + 2x2 >= 6; x >= 0"
DUAL = "min 3x1 + 4x2; x1 + 2x2 >= 4; x >= 0"


def found(working, exercise=EXERCISE, *keys):
    mistakes = exactopt.check(exercise, working).to_dict()["mistakes"]
    keys = keys or ("kind", "step", "row", "column", "found", "expected", "reason", "cause")
    return [" ".join(str(m[key]) for key in keys if key in m) for m in mistakes]


@pytest.mark.parametrize(
    ("working", "verdict", "answer_correct"),
    [
        (RIGHT, "correct", True),
        (FIRST + THIRD + "Answer: x* = (3, 4, 0, 0), z = 24.", "correct", True),
        (FIRST + SECOND, "incomplete", None),
        (FIRST + SECOND + "x1 1 0 1 -1 3\n", "incomplete", None),
        (FIRST + "answer: x = (3, 4)", "incomplete", True),
        ("answer: x2 = 4, x1 = 3", "correct", True),
        ("答：最优解为 x = (3, 4)，最优值为 24。", "correct", True),
        (r"最优解 $\bar{x} = (3, \frac{8}{2})^T$, 最优值 $f_{\max} = 24$.", "correct", True),
        ("Answer:\nx1 = 3\nx2 = 4\nmax z = 4*3 + 3*4 = 24", "correct", True),
        ("answer: x = (3,00; 4); f = 24", "correct", True),
        ("answer: (x2, x1) = (4, 3)", "correct", True),
        ("answer: x = (5, 0)", "incorrect", False),
    ],
)
def test_verdicts(working, verdict, answer_correct):
    report = exactopt.check(EXERCISE, working)
    assert (report.verdict, report.answer_correct) == (verdict, answer_correct)


@pytest.mark.parametrize(
    ("working", "mistakes"),
    [
        (RIGHT.replace("1/2 -1/2 1 2", "1/2 1/2 1 2"), ["arithmetic 2 x4 x3 1/2 -1/2 sign"]),
        (FIRST + SECOND.replace("1 2\n", "1 12\n"), ["arithmetic 2 x4 b 12 2 added"]),
        (FIRST + SECOND.replace("0 5", "0 10"), ["arithmetic 2 x1 b 10 5 not-divided"]),
        (FIRST + SECOND.replace("0 -1", "0 -3"), ["arithmetic 2 z x2 -3 -1 not-updated"]),
        (FIRST.replace("1 7", "1 9"), ["setup 1 x4 b 9 7"]),
        (RIGHT.replace("x1 1", "x3 1"), ["label 2 x1 x3 x1"]),
        (FIRST.replace("x4 1 1", "x4 [1] 1"), ["leaving 1 x4 x3 largest-ratio"]),
        (FIRST + SECOND.replace("1/2 1/2", "1/2 (1/2)"), ["entering 2 x3 x2 wrong-way"]),
        (FIRST + SECOND + "answer: x = (5, 0)", ["conclusion optimal unfinished"]),
        (RIGHT + "answer: unbounded", ["conclusion unbounded optimal"]),
        (RIGHT + "answer: x = (4, 3), f = 25", ["answer x infeasible"]),
        (RIGHT + "answer: x = (3, 4), f = -24", ["answer f -24 24 sign"]),
        ("cj 4 5 0 0\n" + FIRST.replace("-3", "-5"), ["setup 1 c x2 5 3"]),
    ],
)
def test_each_kind_of_mistake_and_its_likely_cause(working, mistakes):
    assert found(working) == mistakes


def test_a_slip_in_the_pivot_row_is_carried_within_its_own_table():
    second = "x1 1 1/2 1/2 0 6\nx4 0 1/2 -1/2 1 1\nz 0 -1 2 0 24\n"
    assert found(FIRST + second) == ["arithmetic 2 x1 b 6 5"]


def test_a_second_slip_is_found_on_top_of_the_first():
    third = "x1 1 0 1 -1 2\nx2 0 1 -1 2 7\nz 0 0 1 2 26\n"
    assert found(FIRST + SECOND.replace("1 2\n", "1 3\n") + third) == [
        "arithmetic 2 x4 b 3 2",
        "arithmetic 3 x2 b 7 6",
    ]


def test_dropping_m_is_recognised():
    working = "x1 x2 x3 y\ny 2 2 -1 1 6\n2M - 2  -3  -M  0  6M"
    assert found(working, BIG_M) == ["setup 1 z x2 -3 2*M - 3 m-dropped"]


def test_a_dual_pivot_is_judged_by_the_dual_rules():
    first = "x1 x2 x3\nx3 %s %s 1 -4\n-3 -4 0 0\n"
    assert found(first % ("-1", "[-2]"), DUAL) == []
    assert found(first % ("[-1]", "-2"), DUAL) == ["entering 1 x1 x2 largest-ratio"]


@pytest.mark.parametrize(
    ("exercise", "working"),
    [
        # The objective row is first written unpriced.
        (
            BIG_M,
            "x1 x2 s a\nz -2 -3 0 -M 0\na 2 2 -1 1 6\nz 2M-2 2M-3 -M 0 6M\na 2 2 -1 1 6\n"
            "z 0 -1 -1 1-M 6\nx1 1 1 -1/2 1/2 3",
        ),
        # The artificial column is kept through phase 2.
        (
            BIG_M,
            "x1 x2 s a\na 2 2 -1 1 6\nw 2 2 -1 0 6\nx1 1 1 -1/2 1/2 3\nw 0 0 0 -1 0\n"
            "x1 1 1 -1/2 1/2 3\nz 0 -1 -1 1 6",
        ),
        # A row is multiplied through to clear its fractions.
        (
            "max x1; x1/2 + x2/3 <= 1; x >= 0",
            "x1 x2 s\ns 3 2 1 6\n-1 0 0 0\nx1 1 2/3 1/3 2\n0 2/3 1/3 2",
        ),
        # The objective's constant is left out of the tables.
        (
            "max x1 + 5; 2x1 <= 4; x1 >= 0",
            "x1 s\ns 2 1 4\n-1 0 0\nx1 1 1/2 2\n0 1/2 2\nanswer: f = 7",
        ),
        # There is a column for z itself, and a variable is called b.
        ("max a + 2b; a + b <= 3; a, b >= 0", "Basic z a b s1 RHS\nz 1 1 0 2 6\nb 0 1 1 1 3"),
        # The rows are numbered, or c_B and the values stand between the labels and the columns.
        (
            EXERCISE,
            "Basic Eq. Z x1 x2 s t Right side\nZ (0) 1 0 0 1 2 24\n"
            "x1 (1) 0 1 0 1 -1 3\nx2 (2) 0 0 1 -1 2 4",
        ),
        (EXERCISE, "Basis CB XB x1 x2 s t\nx1 4 3 1 0 1 -1\nx2 3 4 0 1 -1 2\nZj-Cj 0 0 1 2"),
        # Only the last table is given, with its slacks in another order.
        (EXERCISE, "t x1 x2 u b\nx2 2 0 1 -1 4\nx1 -1 1 0 1 3\nz 2 0 0 1 24"),
        # A free variable is split under primed names.
        (
            "min x1; x1 >= -2",
            "x1' x1'' s\ns -1 1 1 2\n-1 1 0 0\nx1'' -1 1 1 2\n0 0 -1 -2\nanswer: x1 = -2",
        ),
    ],
)
def test_the_habits_of_other_books_are_no_mistakes(exercise, working):
    assert found(working, exercise) == []
    assert exactopt.check(exercise, working).verdict == "correct"


def test_a_leap_to_an_infeasible_basis_is_never_called_correct():
    first = "x1 x2 x3 x4\nx3 1 0 1 0 4\nx4 1 1 0 1 3\nz -2 -1 0 0 0\n"
    leap = "x1 1 0 1 0 4\nx2 0 1 -1 1 -1\nz 0 0 1 1 7"
    report = exactopt.check("max 2x1 + x2; x1 <= 4; x1 + x2 <= 3; x >= 0", first + leap)
    assert (report.verdict, report.answer_correct) == ("incomplete", False)


def test_the_misprint_in_the_manuals_table_is_found():
    exercise = "min -3x1 - x2; 3x1 + 3x2 + x3 = 30; 4x1 - 4x2 + x4 = 16; 2x1 - x2 <= 12; x >= 0"
    working = r"""
        x_1 x_2 x_3 x_4 x_5
        x_3 0 ⑥ 1 $-\frac{3}{4}$ 0 18
        x_1 1 -1 0 1/4 0 4
        x_5 0 1 0 -1/2 1 4
        0 4 0 -3/4 0 -12
        x_2 0 1 1/6 -3/24 0 3
        x_1 1 0 1/6 3/24 0 7
        x_5 0 0 -1/6 3/8 1 1
        0 0 -2/3 -1/4 0 -24"""
    assert found(working, exercise) == ["arithmetic 2 x5 x4 3/8 -3/8 sign"]


def test_the_report_shows_the_table_the_value_and_the_row_operation():
    report = exactopt.check(EXERCISE, FIRST + SECOND.replace("1 2\n", "1 12\n"))
    assert report.mistakes[0].expected == Fraction(2)
    page = str(report)
    assert ">>12<<" in page
    assert "Line 6: In the row of x4, on the right-hand side, 12 should be 2." in page
    assert "7 - 1 × 5 = 2" in page
    assert '<span class="wrong">' in report.to_html()
    assert "应为 $2$" in report.to_markdown(lang="zh")


def test_a_hint_gives_the_place_of_the_first_mistake_and_no_value():
    working = FIRST + SECOND.replace("0 20", "0 77") + "answer: infeasible"
    report = exactopt.check(EXERCISE, working, hint=True)
    assert "table 2, on line 7" in str(report)
    assert "20" not in report.to_text() + str(report.to_dict())
    assert [set(m) for m in report.to_dict()["mistakes"]] == [
        {"kind", "step", "row", "column", "line", "message"}
    ]
