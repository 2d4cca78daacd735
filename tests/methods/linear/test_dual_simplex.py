from collections import Counter
from fractions import Fraction

import pytest

import exactopt
from tests.support.programs import highs, random_program

EXAMPLE = exactopt.example("dual-simplex")


def test_random_programs_agree_with_highs(sample):
    seen = Counter()
    for seed in sample(2000):
        program = random_program(seed)
        solution = exactopt.solve(program.text, method="dual-simplex", lang=("en", "zh")[seed % 2])
        status, value = highs(program)
        assert solution.status == status, seed
        if status == "optimal":
            assert solution.objective == pytest.approx(value, abs=1e-7)
            assert solution.unique == exactopt.solve(program.text).unique
        assert ("Answer", "答")[seed % 2] in str(solution)
        seen[status, solution.extended] += 1
    assert len(seen) == 5, "every ending must be met, with and without the extension"


def test_the_most_negative_row_leaves():
    solution = exactopt.solve(EXAMPLE)
    assert solution.pivots == (("x1", "x5"), ("x2", "x4"))
    assert (solution.x["x2"], solution.objective, solution.extended) == (Fraction(5, 2), 16, False)


def test_the_extended_problem_has_m_on_the_right():
    found = exactopt.solve(
        "max x1 + 2x2; x1 + x2 <= 4; x1 >= 1; x >= 0", method="dual-simplex"
    ).to_dict()
    assert found["steps"][0] == {"kind": "extension", "constraint": "x1 + x2 + x5 = M"}
    assert (found["pivots"][0], found["steps"][2]["value"], found["objective"]) == (
        ["x2", "x5"],
        "2*M",
        "7",
    )


@pytest.mark.parametrize(
    ("pivots", "words"),
    [("x3/x5", "that of x1 is only 3/2"), ("x1/x5, x2/x1", "x1 = 9/2 is not negative")],
)
def test_an_illegal_dual_pivot_is_refused(pivots, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(EXAMPLE, pivots=pivots)


def test_it_can_be_worked_by_hand():
    first = exactopt.tableau(EXAMPLE)
    assert first.ratios("x5") == {"x1": Fraction(3, 2), "x2": 2, "x3": 5}
    assert first.possible_entering() == ["x1", "x3"]
    assert first.pivot("x1", "x5").pivot("x2", "x4").status == "optimal"
