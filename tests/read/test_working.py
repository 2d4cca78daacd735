import datetime
import io
from fractions import Fraction

import openpyxl
import pytest

import exactopt
from exactopt.numbers.polynomial import M
from exactopt.read.cells import figure_in

EXERCISE = "max x1 + x2; 3x1 + 4x2 <= 10; x >= 0"
GRID = [
    ["basis", "x1", "x2", "x3", "b"],
    ["x3", 3, 4, 1, 10],
    ["z", -1, -1, 0, 0],
    [],
    ["x1", 1, 4 / 3, "1/3", "=10/3"],
    ["z", 0, 0.33, 1 / 3, 3.33],
    ["answer: x = (10/3, 0)"],
]


def workbook(grid):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in grid:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("cell", "value", "marked"),
    [
        (r"$-\frac{3}{8}$", Fraction(-3, 8), False),
        ("2M/3-1", 2 * M / 3 - 1, False),
        (r"\frac{1}{2}M+3", M / 2 + 3, False),
        ("-м", -M, False),
        ("1½", Fraction(3, 2), False),
        ("0,67", Fraction(67, 100), False),
        ("<b>4</b>", 4, False),
        ("[ 10/3 ]", Fraction(10, 3), True),
        ("(-2)", -2, True),
        ("3*", 3, True),
        (r"\boxed{\dfrac{5}{3}}", Fraction(5, 3), True),
        ("③ 1", 3, True),
        ("⊖1", -1, True),
        (r"② $\frac{2}{3}$", Fraction(2, 3), True),
    ],
)
def test_a_cell(cell, value, marked):
    figure = figure_in(cell)
    assert (figure.value, figure.marked) == (value, marked)


@pytest.mark.parametrize("cell", ["1O", "3 4", "2026-01-02", "1,000", "1/0", "M*M", "③ 7", "x1"])
def test_a_cell_is_never_guessed(cell):
    assert figure_in(cell) is None


def test_two_places_or_more_may_be_rounded():
    third = Fraction(1, 3)
    agreeing = [
        text for text in ("0.3", "0.33", "0.34", "0.32", "0.333") if figure_in(text).agrees(third)
    ]
    assert agreeing == ["0.33", "0.34", "0.333"]
    assert figure_in("0.33M-2").agrees(M / 3 - 2)
    assert not figure_in("0.33M-2").agrees(M / 3 - Fraction(2001, 1000))


@pytest.mark.parametrize(
    "working",
    [
        workbook(GRID),
        "\t\tX1\tX2\tX3\nX1\t10/3\t1\t4/3\t1/3\n-Z\t-10/3\t0\t-1/3\t-1/3",
        "Name;Li\r\n;x1;x2;x3;b\r\nx1;1;1,33;0,33;3,33\r\nz;0;0,33;0,33;3,33\r\n;;;;\r\n".encode(
            "utf-16"
        ),
        "basis,x1,x2,x3,b\nx1,1,4/3,1/3,10/3\nz,0,1/3,1/3,10/3\n"
        '"answer: x = (10/3, 0), f = 10/3",,,,',
        "x1\t\tx2\tx3\nx1\t\t1\t4/3\t1/3\t10/3\n\t0\t\t1/3\t1/3\t10/3",
        "基 b x1 x2 x3 θ\nx1 10/3 1 4/3 1/3 -\n检验数 0 -1/3 -1/3\n答：x1＝10/3".encode("gb18030"),
        r"\begin{tabular}{c|ccc|c} & $x_1$ & $x_2$ & $x_3$ & \\ \hline"
        r" $x_1$ & 1 & 4/3 & 1/3 & 10/3 \\"
        r" & 0 & 1/3 & 1/3 & 10/3 \end{tabular}",
    ],
)
def test_a_working_as_people_save_it(working):
    report = exactopt.check(EXERCISE, working)
    assert (report.verdict, len(report._findings.tables) > 0) == ("correct", True)


def test_a_sentence_that_lists_names_is_no_header():
    exercise = "max -x1; -3/2 x1 = 0; 3x1 >= -1; -x1 <= 2; 0x1 >= 6; 3x1 <= -1; x1 free"
    page = exactopt.solve(exercise, method="big-m", style="cb", lang="zh").to_text()
    assert exactopt.check(exercise, page).verdict == "correct"


def test_a_formula_that_was_never_calculated_is_still_judged():
    grid = [*GRID[:4], ["x1", 1, "4/3", "1/3", "=11/3"], GRID[5]]
    assert [(m.line, m.found) for m in exactopt.check(EXERCISE, workbook(grid)).mistakes] == [
        (5, Fraction(11, 3))
    ]


@pytest.mark.parametrize(
    ("working", "words"),
    [
        ("I ran out of time.", "no table"),
        ("x1 x2 x3 b\nx3 3 4 10\nz -1 -1 0 0", "line 2.*3 cells"),
        ("x1 x2 x3 b\nx3 3 4 l 10\nz -1 -1 0 0", "line 2, column 8: the cell 'l'"),
        ("x1 x2 x3 b\nx3 3 4 1 10\nz -1 ?? 0 0", "line 3.*'\\?\\?'"),
        ("x1 x2 x3 b\nx3 3 4 1 10", "line 2.*table"),
        ("x1 x2 b\nx1 3 4 10\nz -1 -1 0", "needs 3"),
        ("answer: x = (1, banana)", "banana"),
        (
            workbook([*GRID[:4], ["x1", 1, datetime.date(2026, 4, 3), 1, 1], GRID[5]]),
            "line 5.*date",
        ),
        (b"PK\x03\x04 not a workbook", "not a workbook"),
    ],
)
def test_what_cannot_be_read_is_named(working, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.check(EXERCISE, working)
