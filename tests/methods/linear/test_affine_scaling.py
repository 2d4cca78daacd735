import random
from decimal import Decimal
from fractions import Fraction

import pytest

import exactopt
from tests.support.programs import Program, highs

EXAMPLE = exactopt.example("affine-scaling")


def test_the_first_move_is_exact():
    move = exactopt.solve(EXAMPLE, iterations=1).steps[0]
    assert move.direction == tuple(Fraction(n, 31) for n in (18, 459, -18, -459, -477))
    assert (move.step_max, move.value) == (Fraction(31, 159), Fraction(177623, 5300))


def test_long_fractions_give_way_to_decimals_and_the_page_says_so():
    solution = exactopt.solve(EXAMPLE, iterations=8)
    assert (solution.status, solution.exact) == ("stopped", False)
    assert round(solution.objective, 8) == Decimal("33.99999996")
    assert len(solution.x["x1"].as_tuple().digits) >= 50
    assert "x ≈ (2.0000000, 6.0000000)" in str(solution)


def test_it_converges_to_the_optimum_of_highs(sample):
    for seed in sample(100):
        rng = random.Random(seed)
        rows = [[rng.randint(1, 5) for _ in range(3)] for _ in range(2)]
        constraints = [(row, "<=", sum(row) + rng.randint(1, 9)) for row in rows]
        program = Program("max", [rng.randint(1, 5) for _ in range(3)], constraints, [">= 0"] * 3)
        options = {"start": (1, 1, 1), "alpha": 0.6, "tolerance": 1e-9}
        solution = exactopt.solve(program.text, method="affine-scaling", **options)
        assert float(solution.objective) == pytest.approx(highs(program)[1], abs=1e-6)


@pytest.mark.parametrize(
    ("text", "status"),
    [("min 2x1 + 2x2; x1 + x2 = 3", "optimal"), ("max x1 + x2; x1 - x2 = 1", "unbounded")],
)
def test_it_ends_with_a_proof_when_there_is_no_move(text, status):
    solution = exactopt.solve(f"{text}; x >= 0", method="affine-scaling", start=(2, 1))
    assert (solution.status, solution.iterations) == (status, 0)
    assert solution.certificate is not None


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"start": (4, 1)}, "not interior"),
        ({"start": (9, 1)}, "breaks constraint 1"),
        ({"start": (1,)}, "start"),
        ({"alpha": 1}, "alpha"),
        ({"iterations": 10**6}, "limit"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(EXAMPLE, **options)
