from fractions import Fraction

import pytest

import exactopt
from tests.teach.test_keys import run

BIG_M = exactopt.example("big-m")


def has_a_tie(step):
    """Worked out from the published figures alone."""
    column = step.columns.index(step.pivot.entering)
    ratios = [
        b / row[column] for row, b in zip(step.rows, step.rhs, strict=True) if row[column] > 0
    ]
    return step.reduced.count(step.reduced[column]) > 1 or ratios.count(min(ratios)) > 1


def test_thirty_variants_are_as_hard_as_their_model():
    solutions = exactopt.key(exactopt.generate(BIG_M, 30, max_denominator=4)).solutions
    assert len({(*s.x.values(), s.objective) for s in solutions}) == 30
    for solution in solutions:
        assert (solution.method, solution.status, len(solution.pivots)) == ("big-m", "optimal", 3)
        assert not any(map(has_a_tie, solution.steps[:-1]))
        entries = [a for step in solution.steps for row in (*step.rows, step.rhs) for a in row]
        assert max(Fraction(entry).denominator for entry in entries) <= 4
        assert [row.relation for row in solution.certificate.program.rows] == ["<=", ">=", "="]


def test_the_seed_fixes_the_sheet():
    assert exactopt.generate(BIG_M, 3, seed=5) == exactopt.generate(BIG_M, 3, seed=5)
    assert exactopt.generate(BIG_M, 3, seed=5) != exactopt.generate(BIG_M, 3, seed=6)


@pytest.mark.parametrize(
    "exercise",
    [
        *map(exactopt.example, ["two-phase", "dual-simplex", "graphical", "bases", "dual"]),
        "max profit = 30 chairs + 50 tables; 2 chairs + 6 tables <= 120;"
        "chairs + tables <= 35; chairs, tables >= 0",
        "max x1 + x2; x1 + x2 <= 2; x1 + 2x2 <= 2; x >= 0",  # which itself has ties
        "max 2x1 + x2; x1 - x2 <= 3; 2x1 - 3x2 <= 12; x >= 0",
        "max 3x1 + x2; x1 + x2 <= 2; 2x1 + 3x2 >= 12; x1 >= 0",
    ],
)
def test_variants_of_other_kinds_keep_their_method_status_and_steps(exercise):
    model = exactopt.solve(exercise)
    for solution in exactopt.key(exactopt.generate(exercise, 4)).solutions:
        assert (solution.method, solution.status) == (model.method, model.status)
        assert len(solution.steps) == len(model.steps)


@pytest.mark.parametrize(
    ("exercise", "words"), [("max x1; x1 <= 1; x1 >= 0", r"only \d+ of 50"), ("min x1^2", "linear")]
)
def test_it_says_when_it_cannot(exercise, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.generate(exercise, 50)


def test_each_student_is_marked_against_their_own_variant(tmp_path):
    (tmp_path / "model.txt").write_text(BIG_M + "points: 20")
    sheet, folder = tmp_path / "exam.txt", tmp_path / "class"
    assert run("generate", tmp_path / "model.txt", "-n", 5, "-o", sheet).exit_code == 0
    pages = [s.to_text(title="Work", brief=True) for s in exactopt.key(sheet).solutions]
    workings = {
        "Variant 1": pages[0],
        "ann": "variant: 2\n" + pages[1],
        "bob_v3": pages[2],
        "copied": "variant: 2\n" + pages[3],
        "s2": pages[4],
        "unclear": "answer: f = 3",
    }
    folder.mkdir()
    for name, working in workings.items():
        (folder / f"{name}.txt").write_text(working, encoding="utf-8")
    rows = exactopt.mark(sheet, folder).rows
    assert [row.variant for row in rows] == [1, 2, 3, 2, 5, None]
    assert [row.score == 20 for row in rows] == [True, True, True, False, True, False]
    assert "which variant" in rows[-1].note
