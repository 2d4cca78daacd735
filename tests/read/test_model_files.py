"""MPS and LP files."""

import gzip
from fractions import Fraction

import pytest

import exactopt
from tests.support.tools import compile_tex

FIXED = """\
NAME          BLEND
* a comment
ROWS
 N  COST
 N  UNUSED
 G  LOW ROW
 L  HIGH
 E  BOTH
COLUMNS
    ORE A     COST               .1    LOW ROW           1.
              BOTH                1    UNUSED             9
    MARKER    'MARKER'                 'INTORG'
    n(2)      COST             -1D1    HIGH               2
    n(2)      HIGH                1
    MARKER    'MARKER'                 'INTEND'
RHS
              LOW ROW             1    HIGH               8
              BOTH                5    COST              -3
RANGES
    R         LOW ROW            -9    HIGH               7
              BOTH               -2
BOUNDS
 UP B         n(2)             1e30
ENDATA
"""
LP = r"""
\* the same problem *\
MINIMISE
 cost: .1 a - 1e1 n[2]
   + 3
such that
 low: 1 <= a <= 10
 -2 n[2] - n[2] >= -8  \ unnamed
 high: 3n[2] => 1
 both: a - 1 >= 2 top: a < 5
generals n[2]
end"""


def solved(tmp_path, name, content):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return exactopt.solve(tmp_path / name)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.mps", FIXED),
        ("A.MPS.GZ", gzip.compress(FIXED.encode())),
        ("a", FIXED.replace("\n", "\r\n").encode("utf-16")),
        ("a.lp", LP),
        ("a.txt", LP),
    ],
)
def test_decimals_ranges_markers_and_constants(tmp_path, name, content):
    solution = solved(tmp_path, name, content)
    assert (solution.objective, *solution.x.values()) == (Fraction(-167, 10), 3, 2)


@pytest.mark.parametrize(
    ("bounds", "least", "most"),
    [
        ("", 0, 9),
        ("UP b x 2.5", 0, 2.5),
        ("UP b x -2", -9, -2),
        ("LO b x -4\n UP b x -2", -4, -2),
        ("FX x 3", 3, 3),
        ("FR b x", -9, 9),
        ("MI x", -9, 9),
        ("UP b x 1\n PL b x", 0, 9),
        ("BV b x 1", 0, 1),
        ("LI b x -1.5\n UI b x 2.5", -1, 2),
        ("LO b x -Inf\n UP other x 1", -9, 9),
    ],
)
def test_each_kind_of_bound(tmp_path, bounds, least, most):
    body = "ROWS\n N f\n G r\nCOLUMNS\n x f 1 r 1\nRHS\n r -9\nRANGES\n r 18\nBOUNDS\n"
    heads = ("OBJSENSE\n MIN\n", "OBJSENSE MAXIMIZE\n")
    ends = [solved(tmp_path, "a.mps", f"{head}{body} {bounds}\nENDATA").objective for head in heads]
    assert ends == [least, most]


def test_a_reading_on_which_programs_differ_gets_a_warning(tmp_path):
    (warning,) = solved(tmp_path, "a.mps", FIXED.replace("1e30", "  -1")).warnings
    assert "line 23: a negative upper bound alone is read with no lower bound" in warning


@pytest.mark.parametrize(
    ("name", "content", "line", "cause"),
    [
        ("a.mps", FIXED.replace("ENDATA\n", ""), 24, "without ENDATA"),
        ("a.mps", FIXED.replace("UNUSED   ", "UNKNOWN  "), 11, "no row 'UNKNOWN'"),
        ("a.mps", FIXED.replace("-1D1", " 1,5"), 13, "'1,5' is not a number"),
        ("a.mps", FIXED.replace("   -1D1", "1e99999"), 13, "exponent"),
        ("a.mps", FIXED.replace(" UP B", " SC B"), 23, "semi-continuous"),
        ("a.mps", FIXED.replace("BOUNDS", "QUADOBJ"), 22, "quadratic"),
        ("a.lp", LP.replace("end", ""), 11, "without End"),
        ("a.lp", LP.replace("+ 3", "+ [ a^2 ]"), 5, "not linear"),
        ("a.lp", LP.replace("=> 1", "=> 1 a"), 9, "syntax error at 'a'"),
        ("a.lp", LP.replace("+ 3", "3"), 5, "syntax error at '3'"),
        ("a.lp", LP.replace("generals", "SOS"), 11, "not read"),
        ("a.lp.gz", gzip.compress(LP.encode())[:-9], None, "damaged"),
        ("a.lp.gz", gzip.compress(b" " * 10**8), None, "limit of 5,000,000 bytes"),
    ],
    ids=range(13),
)
def test_refusals(tmp_path, name, content, line, cause):
    with pytest.raises(exactopt.InputError, match=cause) as refusal:
        solved(tmp_path, name, content)
    assert refusal.value.line == line


def test_names_stay_text_on_every_page(tmp_path):
    name = r"a_#\b{<i>$|&%"
    solution = solved(tmp_path, "a.mps", f"ROWS\n N f\n L r\nCOLUMNS\n {name} f -1 r 1\nENDATA")
    assert list(solution.x) == [name]
    assert name in solution.to_text()
    assert "<i>" not in solution.to_html() + solution.to_markdown()
    compile_tex(solution.to_latex(), tmp_path)


@pytest.mark.parametrize("format", ["lp", "mps"])
def test_a_fraction_survives_spaces_at_the_ends_of_lines(format):
    written = getattr(exactopt.Problem("max x; x + y <= 1/3; x, y >= 0"), f"to_{format}")()
    assert str(exactopt.solve(written.replace("\n", " \t\n")).objective) == "1/3"
