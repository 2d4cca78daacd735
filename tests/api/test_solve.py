import pickle
import subprocess
import sys
from fractions import Fraction

import pytest

import exactopt

SMALL = "max 3x1 + 2x2; x1 + x2 <= 4; 2x1 <= 3; x >= 0"


def test_the_public_names():
    classes = "Comparison InputError Key LinprogResult Marks Problem Report Solution Tableau"
    functions = (
        "check compare example explore generate key linprog mark matlab solve tableau template"
    )
    assert exactopt.__all__ == f"{classes} __version__ {functions}".split()


def test_keywords_override_the_file_and_take_python_values():
    solution = exactopt.solve(f"method: simplex\n{SMALL}", method="revised", basis=["x1", "x3"])
    assert (solution.method, solution.steps[0].basis) == ("revised", ("x1", "x3"))


def test_an_unknown_keyword_is_refused():
    with pytest.raises(exactopt.InputError, match="Did you mean 'rule'"):
        exactopt.solve(SMALL, rules="bland")


def test_the_json_of_a_solution():
    found = exactopt.solve(SMALL).to_dict()
    assert (found["schema"], found["scope"], found["objective"]) == (1, "global", "19/2")
    assert found["pivots"] == [["x1", "x4"], ["x2", "x3"]]
    assert found["steps"][1] == {
        "kind": "tableau",
        "columns": ["x1", "x2", "x3", "x4"],
        "basis": ["x3", "x1"],
        "rows": [["0", "1", "1", "-1/2"], ["1", "0", "0", "1/2"]],
        "rhs": ["5/2", "3/2"],
        "reduced": ["0", "-2", "0", "3/2"],
        "value": "9/2",
    }


def test_a_solution_says_which_method_its_shape_picked():
    assert "shape picks this one: Simplex" in str(exactopt.solve(SMALL))


def test_a_solution_can_be_pickled_and_saved(tmp_path):
    solution = pickle.loads(pickle.dumps(exactopt.solve(SMALL)))
    solution.save(tmp_path / "key.md", lang="zh")
    assert (tmp_path / "key.md").read_text(encoding="utf-8") == solution.to_markdown(lang="zh")


def test_fractions_are_made_only_for_a_step_that_is_looked_at():
    first, second, _ = exactopt.solve(SMALL).steps
    assert first.rows[0][0] == 1
    assert "rows" in vars(first.tableau)
    assert "rows" not in vars(second.tableau)


def test_a_linear_exercise_does_not_import_sympy():
    script = (
        "import exactopt, sys; s = exactopt.solve(exactopt.example('big-m'));"
        "s.to_dict(), s.to_text(), s.to_latex(), s.to_html(); print('sympy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


def test_a_tableau_is_worked_by_hand_and_never_changes():
    first = exactopt.tableau(SMALL)
    assert first.ratios("x1") == {"x3": 4, "x4": Fraction(3, 2)}
    second = first.pivot("x2", "x3")
    assert (first.basis, second.basis, second.x) == (("x3", "x4"), ("x2", "x4"), {"x1": 0, "x2": 4})
    assert (second.status, second.possible_entering(), second.suggestion()) == (
        None,
        ["x1"],
        ("x1", "x4"),
    )
    with pytest.raises(AttributeError):
        first.basis = ()


@pytest.mark.parametrize(
    ("pivot", "lang", "words"),
    [
        (("x1", "x3"), "en", "x4 would go negative. x4 could leave"),
        (("x2", "x4"), "en", "is 0, and a pivot must be positive"),
        (("x1", "x2"), "en", "x2 is not basic"),
        (("x1", "x3"), "zh", "会变成负数"),
    ],
)
def test_a_tableau_explains_a_refusal(pivot, lang, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.tableau(SMALL, lang=lang).pivot(*pivot)


@pytest.mark.parametrize("name", ["two-phase", "big-m"])
def test_following_the_suggestions_gives_the_solvers_path(name):
    tableau, made = exactopt.tableau(exactopt.example(name)), []
    while pivot := tableau.suggestion():
        made.append(pivot)
        tableau = tableau.pivot(*pivot)
    solution = exactopt.solve(exactopt.example(name))
    assert (tuple(made), tableau.x, tableau.status) == (solution.pivots, solution.x, "optimal")
