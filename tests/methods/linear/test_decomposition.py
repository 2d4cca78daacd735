import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import exactopt
from tests.support.programs import highs, random_program

EXAMPLE = exactopt.example("dantzig-wolfe")


def with_blocks(seed):
    """Random linking rows over two random blocks; also the number of the linking rows."""
    links = random_program(seed, variables=4, nonnegative=True)
    rng, rows = random.Random(-seed), links.rows[:3]
    linking = len(rows)
    for start in (0, 2):
        for _ in range(rng.randint(0, 2)):
            own = [rng.randint(-1, 3) if start <= j < start + 2 else 0 for j in range(4)]
            relation = rng.choice(["<=", "<=", "<=", ">=", "="])
            rows.append((own, relation, rng.randint(0, 9 if relation == "<=" else 3)))
    return replace(links, rows=rows), linking


def test_random_programs_agree_with_highs(sample):
    seen = Counter()
    for seed in sample(500):
        program, linking = with_blocks(seed)
        solution = exactopt.solve(
            program.text,
            method="dantzig-wolfe",
            linking=linking,
            blocks=("split", "split", "single")[seed % 3],
            pricing=("first", "best")[seed % 5 < 2],
            lang=("en", "zh")[seed % 2],
        )
        status, value = highs(program)
        assert (solution.status, solution.objective) == (status, pytest.approx(value, abs=1e-7))
        assert ("Answer", "答")[seed % 2] in str(solution)
        seen.update([status, *(pivot.entering[0] for pivot in solution.pivots)])
    assert set(seen) == {"optimal", "infeasible", "unbounded", "l", "m", "v"}


def test_points_and_directions_are_weighed():
    found = exactopt.solve(EXAMPLE)
    assert found.blocks == (("x1", "x2"), ("x3", "x4"))
    assert found.pivots == (("lambda1_2", "lambda1_1"), ("mu1", "v"))
    assert found.weights == {"mu1": Fraction(5, 3), "lambda1_2": 1, "lambda2_1": 1}


def test_slacks_are_numbered_through_all_the_blocks():
    tables = [step for step in exactopt.solve(EXAMPLE).steps if step.kind == "tableau"]
    assert {step.block: step.columns for step in tables} == {
        1: ("x1", "x2", "x5", "x6"),
        2: ("x3", "x4", "x7"),
    }


def test_a_start_need_not_be_a_vertex():
    found = exactopt.solve(EXAMPLE, start=(1, 1, 5, 5))
    assert (found.steps[1].basis[0], found.steps[1].phase, found.objective) == ("y", 1, 16)


def test_the_master_gets_out_of_a_cycle():
    found = exactopt.solve(
        """min -2x1 - 3x2 + x3 + 12x4
        -2x1 - 9x2 + x3 + 9x4 <= 0; x1/3 + x2 - x3/3 - 2x4 <= 0
        2x1 + 3x2 - x3 - 12x4 <= 2; x >= 0""",
        method="dantzig-wolfe",
        linking=3,
        pricing="best",
    )
    assert any(step.wary for step in found.steps if step.kind == "master")
    assert found.objective == -2


@pytest.mark.parametrize(
    ("exercise", "options", "words"),
    [
        (EXAMPLE, {"linking": 0}, "linking rows must be from 1 to"),
        (EXAMPLE, {"linking": 5}, "number of rows, 4"),
        (EXAMPLE, {"start": (0, 0, 3, 0)}, "start: .* not feasible for block 2"),
        (EXAMPLE, {"start": (0, 0)}, "4 entries, not 2"),
        ("max x + y; x + y <= 1; x >= 0", {"method": "dantzig-wolfe"}, "and y is not"),
    ],
)
def test_refusals(exercise, options, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(exercise, **options)
