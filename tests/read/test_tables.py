from fractions import Fraction

import openpyxl
import pytest

import exactopt
from exactopt.numbers.polynomial import M

COSTS = ((4, Fraction(5, 2)), (M, -6))
TABLE = "Depot,Leeds,York,Supply\nNorth,4,2.5,12\nSouth,M,-6,8\nDemand,10,9,\n"


def solved(tmp_path, text, encoding="utf-8", **options):
    (tmp_path / "table.csv").write_bytes(text.encode(encoding))
    return exactopt.solve(tmp_path / "table.csv", **options)


@pytest.mark.parametrize(
    "costs",
    [
        "[4 2.5; M -6]",
        "4, 5/2\nM, -6",
        "[[4,2.5],[M,-6]]",
        "4 2½\n∞ −6",
        r"\begin{bmatrix} 4 & \frac{5}{2} \\ M & -6 \end{bmatrix}",
        [[4, 2.5], [float("inf"), -6]],
    ],
)
def test_the_ways_to_write_a_matrix(costs):
    assert exactopt.solve("", costs=costs).steps[0].matrix == COSTS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("costs: [1 2; 3]", "row 2 has 1 entries"),
        ("costs: [1,5 2; 3 4]", "ambiguous"),
        ("costs: []", "empty"),
        ("costs: 1 2\n       3 4", "line 2.*outside the matrix"),
        ("costs:\n  1 2\n3 4", "line 3.*outside the matrix"),
    ],
)
def test_a_bad_matrix_is_refused(text, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        exactopt.solve(text)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (TABLE, "utf-8-sig"),
        (TABLE.replace(",", "\t"), "utf-16"),
        (TABLE.replace(",", ";").replace(".", ","), "cp1252"),
        (TABLE.replace("2.5", '"2,5"').replace("M", "-"), "utf-8"),
        ("Freight, week 3\n\n" + TABLE.replace("\n", "\n,,,\n") + "Prices in euros", "utf-8"),
        ("".join(f",{line}\r\n" for line in TABLE.splitlines()), "utf-8"),
        ("运价表\n,1,2,产量（吨）\n1,4,2.5,12\n2,M,-6,8\n销量,10,9,19", "gb18030"),
        (",North,South,Demand\nLeeds,4,M,10\nYork,2.5,-6,9\nSupply,12,8,", "utf-8"),
    ],
)
def test_a_transport_table_however_it_is_saved(text, encoding, tmp_path):
    typed = exactopt.solve("supply: 12 8\ndemand: 10 9", costs="[4 2.5; M -6]")
    assert solved(tmp_path, text, encoding).to_dict() == typed.to_dict()


@pytest.mark.parametrize("text", ["Who,Wash,Cook\nAnn,4,2.5\nBo,M,-6", "4,2.5\nM,-6"])
def test_a_table_without_margins_is_an_assignment(text, tmp_path):
    solution = solved(tmp_path, text)
    assert (solution.method, solution.steps[0].matrix) == ("hungarian", COSTS)
    assert solved(tmp_path, text, sense="max").to_dict()["assignment"] == [[1, 1], [2, 2]]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Freight"], [], *(line.split(",") for line in TABLE.splitlines())):
        book.active.append(row)
    book.active["C4"] = 2.5
    book.save(tmp_path / "table.xlsx")
    assert str(exactopt.solve(tmp_path / "table.xlsx")) == str(solved(tmp_path, TABLE))


def test_names_stay_text(tmp_path):
    solution = solved(tmp_path, TABLE.replace("Leeds", r'"<b>$x_1$, \bye ""α"""'))
    assert r'<b>$x_1$, \bye "α"' in solution.to_text()
    assert "<b>" not in solution.to_html()
    assert r"\bye" not in solution.to_latex()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("2.5", "", "line 2, column 9: this cell is empty"),
        ("2.5", "2-3", "'2-3' is not a number"),
        ("12", '"1,200"', "may be 1200 or 1.200"),
        ("Demand", "Total", "not clear what 'Total'"),
        ("Demand,10,9,", "", "no demand row"),
        ("North", "", "has no name"),
        ("Leeds,York,Supply", "1,2,3", "columns seem to have no names"),
        (TABLE, "", "holds no table"),
    ],
)
def test_a_doubtful_table_is_refused(old, new, cause, tmp_path):
    with pytest.raises(exactopt.InputError, match=cause):
        solved(tmp_path, TABLE.replace(old, new))
