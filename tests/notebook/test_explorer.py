import re
from fractions import Fraction

import matplotlib
import pytest
import sympy

import exactopt
from exactopt.methods.linear.pivoting import Walk
from exactopt.model import extras

SIDES = """
parameters: lambda
assume: lambda >= 0
min -x1 - 3x2; x1 + x2 <= 6 - lambda; -x1 + 2x2 <= 6 + lambda; x >= 0
"""
THIRDS = "parameters: t\nmax 3t x1 + x2; x1 + x2 <= 4; x >= 0"
TWO = "parameters: a, b\nmax x1 + x2; x1 <= a; x1 + 3x2 <= b; x >= 0"
PLAIN = "max 3x1 + 2x2; x1 + x2 <= 4; 2x1 <= 3; x >= 0"


def words(panel):
    return " ".join(re.sub("<style>.*?</style>|<[^>]*>", "", panel.html, flags=re.S).split())


def stops(slider):
    return [value for _, value in slider.options]


def test_a_slider_snaps_to_a_breakpoint():
    values = stops(exactopt.explore(THIRDS).sliders["t"])
    assert all(type(value) is Fraction for value in values)
    at = values.index(Fraction(1, 3))
    step = values[1] - values[0]
    assert min(values[at] - values[at - 1], values[at + 1] - values[at]) > step / 2


def test_a_slider_looks_its_answer_up_and_never_solves(monkeypatch):
    explorer = exactopt.explore(SIDES)
    monkeypatch.delattr(Walk, "run")
    slider, seen = explorer.sliders["lambda"], set()
    for value in stops(slider):
        slider.value = value
        seen.add(explorer._answer.html)
        assert explorer._figures.html.count("<svg") == 2
    assert len(seen) == len(slider.options)
    assert "no feasible" in words(explorer._answer)


def test_one_parameter_moves_the_breakpoints_of_the_other():
    explorer = exactopt.explore(TWO)
    a, b = explorer.sliders.values()
    b.value = stops(b)[-3]
    assert b.value in stops(a)
    assert a.value == 0


def test_with_no_parameter_any_figure_can_be_moved():
    explorer = exactopt.explore(PLAIN, lang="zh")
    picker = explorer.children[0].children[0]
    assert explorer.sliders["c1"].value == 3
    picker.index = 3
    assert explorer.sliders["b2"].value == 3
    assert 8 in stops(explorer.sliders["b2"])


@pytest.mark.parametrize(
    ("style", "labels"), [("manual", 1), ("cb", 3), ("theta", 2), ("matrix", 1)]
)
def test_a_click_pivots_or_is_refused_and_can_be_undone(style, labels):
    explorer = exactopt.explore(PLAIN, style=style)
    board, first = explorer._board, explorer._table.html
    explorer._play(type(board).click, 0, labels)
    assert "not legal" in words(explorer._table)
    explorer._play(type(board).click, 1, labels)
    assert board.history[-1].tableau.basis == ("x3", "x1")
    explorer._play(type(board).undo)
    assert explorer._table.html == first


def test_the_board_follows_the_sliders():
    explorer = exactopt.explore(SIDES)
    explorer.sliders["lambda"].value = Fraction(2)
    explorer.selected_index = 1
    assert explorer._board.history[0].tableau.rhs == (4, 8)


def test_everything_displays_itself_with_no_kernel():
    shown = [exactopt.solve(PLAIN), exactopt.tableau(PLAIN), exactopt.check(PLAIN, "answer: f = 9")]
    pages = [thing._repr_html_() for thing in shown]
    pages.append(exactopt.explore(SIDES)._repr_mimebundle_()["text/html"])
    assert all("<math" in page and "<script" not in page for page in pages)


def test_without_the_extra_the_message_names_it(monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    with pytest.raises(ImportError, match=r'pip install "\.\[notebook\]"'):
        exactopt.explore(PLAIN)


def test_the_value_as_a_function():
    solution, name = exactopt.solve(SIDES), sympy.Symbol("lambda")
    for value in (0, Fraction(1, 2), 2, 5, 6):
        assert solution.piecewise().subs(name, value) == solution.at(value).objective
    assert solution.piecewise().subs(name, 7) == sympy.oo
    assert solution.at(0.1).objective == solution.at("1/10").objective
    with pytest.raises(exactopt.InputError, match="assumed"):
        solution.at(-1)
    both = exactopt.solve(TWO)
    assert both.piecewise().subs({"a": 1, "b": 7}) == both.at(1, 7).objective == 3


def test_the_plot_is_in_the_users_own_units():
    matplotlib.use("agg")
    lines = exactopt.solve(SIDES).plot().lines
    assert lines[0].get_xydata().ravel() == pytest.approx([0, -14, 2, -12])
    assert exactopt.solve(TWO).plot().get_xlabel() == "a"
